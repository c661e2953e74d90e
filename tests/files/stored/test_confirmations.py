from dataclasses import replace

import pytest

from app.files.errors import FileError
from app.files.stored.confirmations import confirm, merged, read_confirmations, standing, write_confirmations
from app.files.stored.provisions import fingerprints

PROVISION = min(fingerprints())
OURS, THEIRS = confirm(PROVISION, "QB", "2 May", "9.7"), confirm(PROVISION, "梁", "3 May", "9.7.6")
LAPSED = replace(OURS, fingerprint="0" * 16)


def test_a_confirmation_needs_who_when_and_the_clause():
    with pytest.raises(ValueError, match="who confirmed it and the clause number"):
        confirm(PROVISION, " ", "2 May", "")
    assert standing([replace(OURS, by=""), LAPSED, replace(OURS, provision="No such thing")]) == {}


def test_one_that_is_held_gives_way_only_when_it_has_lapsed():
    assert (merged([OURS], [THEIRS]), merged([LAPSED], [THEIRS]), merged([], [THEIRS, OURS])) == (
        (OURS,),
        (THEIRS,),
        (THEIRS,),
    )


def test_a_file_passes_them_on(tmp_path):
    write_confirmations([THEIRS], tmp_path / "office.json")
    assert standing(read_confirmations(tmp_path / "office.json")) == {PROVISION: THEIRS}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"9.7"', '""', "lacks the clause"),
        ("-confirmations", "-project", "not a Shearwright confirmations"),
        ('"by"', '"who"', "unknown key"),
    ],
)
def test_a_bad_file_is_refused_by_name(tmp_path, old, new, cause):
    path = tmp_path / "office.json"
    write_confirmations([OURS], path)
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(FileError, match=f"office.json.*{cause}"):
        read_confirmations(path)

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from app.engine.model import Project
from app.files.errors import FileError
from app.files.stored import folders
from app.files.stored.recovery import Recovery, abandoned
from tests.beams import T_BEAM, TWO_SPANS

PROJECT = Project(members=(T_BEAM,))
KEEPER = """
import sys
from app.engine.model import Project
from app.files.stored.recovery import Recovery
from tests.beams import TWO_SPANS
recovery = Recovery()
recovery.keep(Project(members=(TWO_SPANS,)), "Nosn\\u00edk")
print("kept", flush=True)
sys.stdin.read()
"""


def test_a_copy_is_offered_only_once_its_program_is_killed():
    root, pipe = Path(__file__).parents[3], subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", KEEPER], cwd=root, stdin=pipe, stdout=pipe, text=True) as keeper:
        assert keeper.stdout.readline() == "kept\n"
        assert list(abandoned()) == []
        keeper.kill()
    (found,) = abandoned()
    assert (found.name, found.read()) == ("Nosník", Project(members=(TWO_SPANS,)))
    found.discard()
    assert list(folders.recovery_folder().iterdir()) == []


def test_two_starting_programs_cannot_both_claim_a_copy():
    left = Recovery()
    left.keep(PROJECT, "job")
    left.release()
    (claimed,) = abandoned()
    assert list(abandoned()) == []
    claimed.release()
    assert [recovery.path for recovery in abandoned()] == [left.path]


def test_discarding_leaves_another_programs_copy():
    mine, theirs = Recovery(), Recovery()
    mine.keep(PROJECT, "mine")
    theirs.keep(replace(PROJECT, units="us"), "theirs")
    mine.discard()
    Recovery(theirs.path).discard()
    assert not mine.path.exists()
    assert theirs.read().units == "us"
    theirs.discard()


def test_a_damaged_copy_is_set_aside_whole():
    path = folders.recovery_folder() / "old.shear"
    path.write_bytes(b'{"format": ')
    (found,) = abandoned()
    with pytest.raises(FileError):
        found.read()
    assert found.set_aside().read_bytes() == b'{"format": '
    assert list(abandoned()) == []


def test_a_folder_that_cannot_be_made_gives_a_plain_error(tmp_path, monkeypatch):
    (tmp_path / "file").write_text("")
    monkeypatch.setenv("SHEARWRIGHT_HOME", str(tmp_path / "file"))
    with pytest.raises(FileError, match="Cannot write"):
        Recovery().keep(PROJECT, "job")
    assert list(abandoned()) == []

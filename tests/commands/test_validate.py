import json
import re

import pytest

from app.cli import main
from app.engine.evidence import Evidence
from app.engine.evidence.wording import cells, ratio
from app.engine.methods.registry import METHODS
from app.files.tables.schedules.specimens import bundled_evidence
from app.paths import manual, resource
from tests.beams import with_zone
from tests.specimens import BARE, WRAPPED, table


@pytest.fixture
def own(tmp_path):
    def write(*rows):
        path = tmp_path / "tests.tsv"
        path.write_text(table(*rows), encoding="utf-8")
        return str(path)

    return write


def test_the_bundled_tests_as_json(capsys):
    assert main(["validate", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert list(answer["methods"]) == list(METHODS)
    assert answer["methods"]["nanni"]["small_sample"] is True
    assert answer["methods"]["azam-stm"]["mean"] is None
    (beam,) = (beam for beam in answer["specimens"] if beam["name"] == "S0-CM")
    assert (beam["Vf_test_kN"], beam["Vf_kN"], beam["gain"]) == pytest.approx((125.55, 76.3, 0.874), rel=1e-3)


def test_the_users_own_table_as_json(own, capsys):
    path = own(WRAPPED | {"Vf_test": 80}, WRAPPED | {"Vf_test": 120}, WRAPPED | {"Vf_test": 60, "failure": "flexure"})
    assert main(["validate", path, "--json"]) == 0
    entry = json.loads(capsys.readouterr().out)["methods"]["aci-440"]
    assert (entry["against"], entry["count"], entry["mean"], entry["unsafe"]) == ("Vf_test", 2, pytest.approx(1), 0.5)
    assert entry["points"][0] == {"name": "T1", "test_kN": 80, "predicted_kN": pytest.approx(100)}
    assert [beam["name"] for beam in entry["left_out"]] == ["T3"]


def test_the_text_shows_the_methods_concerned_and_what_was_left_out(own, capsys):
    assert main(["validate", own(BARE | {"V_test": 102, "colour": "grey"}, BARE | {"name": "untested"})]) == 0
    out, err = capsys.readouterr()
    assert re.search(r"aci-318-14 +1\* +1\.50 +– +0 %", out)
    assert "nanni" not in out
    assert "Beams: untested." in " ".join(out.split())
    assert "Unknown column" in err


@pytest.mark.parametrize(("row", "words"), [(BARE, "V_test"), (BARE | {"V_test": "lots"}, "row 2")])
def test_a_bad_table_is_refused_with_the_cause(own, capsys, row, words):
    assert main(["validate", own(row)]) == 2
    out, err = capsys.readouterr()
    assert not out and words in err


def test_a_table_in_a_named_code_page(tmp_path, capsys):
    (tmp_path / "a.tsv").write_text(table(BARE | {"name": "Δοκός", "V_test": 102}), encoding="cp1253")
    assert main(["validate", str(tmp_path / "a.tsv"), "--json", "--encoding", "cp1253"]) == 0
    assert json.loads(capsys.readouterr().out)["specimens"][0]["name"] == "Δοκός"


def test_a_project_is_no_table_of_tests(capsys):
    assert main(["validate", str(resource("examples", "t-beam.shear"))]) == 2
    assert "this is a project" in capsys.readouterr().err


@pytest.fixture(scope="module")
def page():
    return manual("validation.md").read_text(encoding="utf-8")


def test_the_manual_prints_what_the_command_prints(page, capsys):
    main(["validate"])
    tables = capsys.readouterr().out.partition("\n* A small sample")[0]
    assert tables in page, "Paste the tables of `shearwright validate` into docs/validation.md."


def test_the_manual_says_how_far_to_trust_every_method(page):
    trust = page.partition("## How far to trust")[2].partition("\n## ")[0]
    assert [method for method in METHODS if f"`{method}`" not in trust] == []


def test_the_manual_gives_nanni_with_the_papers_mean_values(page):
    beams = [
        member for member in bundled_evidence().specimens if member.name.startswith("2S-") and member.strengthening
    ]
    evidence = Evidence([with_zone(member, tau_b=16.1, eps_max=0.0059) for member in beams])
    entry = evidence.statistics_of(METHODS["nanni"])
    assert f"median is {ratio(entry.median)} and {cells(entry)[3]} are unsafe" in " ".join(page.split())


def test_the_manual_names_the_one_beam_that_failed_below_its_design_capacity(page):
    unsafe = {entry.basis: [member.name for member in entry.unsafe] for entry in bundled_evidence().margins}
    assert unsafe == {basis: [] if basis in ("ec2", "cnr") else ["C3"] for basis in unsafe}
    assert "One tested beam failed below its design capacity on every basis but `ec2` and `cnr`" in page

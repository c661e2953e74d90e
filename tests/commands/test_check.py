import json
from dataclasses import replace

import pytest

from app.engine.check.station import section_station
from app.engine.model import Concrete, Project
from app.files.stored.project_file import write_project
from app.files.tables.schedules.specimens import bundled_evidence
from tests.beams import T_BEAM, TWO_SPANS, with_zone
from tests.files.samples import BARE, WRAPPED


def test_json_gives_the_hand_calculation(run):
    status, out, err = run("check beams.csv --json", WRAPPED, BARE)
    wrapped, bare = json.loads(out)["members"]
    # Vc = 0.17 √20.7 × 450 × 559, Vs = 100 × 420 × 559/270, capacity = 0.75 (Vc + Vs + 0.85 Vf).
    figures = {"demand_kN": 253.3, "Vc_kN": 194.56, "Vs_kN": 86.96, "Vf_kN": 80.81, "capacity_kN": 262.65}
    assert {key: wrapped[key] for key in figures} == pytest.approx(figures, rel=1e-3)
    assert (wrapped["name"], wrapped["status"], wrapped["x_m"], bare["status"]) == ("B1", "pass", None, "fail")
    assert ("warning", "strip-spacing-stirrup-rule") in [(item["level"], item["code"]) for item in wrapped["messages"]]
    assert (status, err) == (1, "")


def test_text_gives_each_verdict_and_a_tally(run):
    out = run("check beams.csv", WRAPPED, BARE).out
    assert all(
        words in out
        for words in ("PASS, provided that…  B1", "253.3 kN ≤ capacity 262.7 kN", "FAIL  B2", "1 failed (B2)")
    )


def test_the_evidence_adds_its_note_on_stirrups(run):
    codes = {message.code for message in bundled_evidence().messages(section_station(T_BEAM), "si")}
    printed = json.loads(run("check beams.csv --json", WRAPPED).out)["members"][0]["messages"]
    assert codes and codes <= {message["code"] for message in printed}


def test_one_member_in_other_units(run):
    status, out, _ = run("check beams.csv --member B1 --units us", WRAPPED, BARE)
    assert (status, "56.94 kip" in out, "B2" in out) == (0, True, False)
    assert "the nearest is “B1”" in run("check beams.csv --member b1").err


def test_warnings_leave_the_json_clean(run):
    _, out, err = run("check beams.csv --json", WRAPPED | {"covr": 30})
    assert json.loads(out)["members"][0]["name"] == "B1"
    assert "warning" in err and "“cover”" in err


def test_a_blank_shear_is_named_by_row_and_column(run):
    status, out, err = run("check beams.csv --json", WRAPPED, BARE | {"V": ""})
    assert (status, out) == (2, "")
    assert "row 3 (“B2”), column V:" in err


def test_a_stand_in_never_passes(run):
    status, out, _ = run("check beams.csv", WRAPPED | {"Ef": "", "unknown": "Ef", "V": 10})
    assert (status, "stand-in" in out) == (1, True)


def test_every_impossible_member_of_a_project_is_named(run):
    members = (replace(T_BEAM, concrete=Concrete(fc=float("nan"))), T_BEAM, with_zone(TWO_SPANS, wf=400))
    write_project(Project(members=members), "job.shear")
    status, out, err = run("check job.shear")
    assert (status, out) == (2, "")
    assert "member 1 (“t-beam”), Concrete strength (fc)" in err
    assert "member 3 (“two spans”), Strengthening, Strip width (wf)" in err


@pytest.mark.parametrize(
    "line", ["check", "compare", "design -o a.shear", "report -o a.pdf", "export -o a.svg", "import -o a.shear"]
)
def test_every_command_names_an_impossible_row_and_column(run, line):
    status, out, err = run(f"{line} beams.csv", BARE | {"d": 900}, WRAPPED | {"wf": 400})
    assert (status, out) == (2, "")
    assert "row 2 (“B2”), column d:" in err and "row 3 (“B1”), column wf:" in err


def test_a_pass_in_shear_does_not_hide_that_bending_governs(run):
    assert "BENDING GOVERNS" in run("check beams.csv", WRAPPED | {"M": 900}).out.splitlines()[0]
    assert "BENDING GOVERNS" not in run("check beams.csv", WRAPPED).out

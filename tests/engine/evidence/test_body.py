from dataclasses import replace

import pytest

from app.engine.check.coverage import COVERAGE
from app.engine.check.member import check
from app.engine.check.station import section_station
from app.engine.evidence import Evidence, ordinary_member
from app.engine.evidence.wording import description
from app.files.tables.schedules.specimens import bundled_evidence
from tests.beams import T_BEAM
from tests.specimens import BARE, WRAPPED, evidence_of, specimen, station_of

STIRRUPS = {"Av": 100, "s": 200, "fyt": 400}


def texts(evidence, station, units="si"):
    return {message.code: message.text for message in evidence.messages(station, units)}


@pytest.mark.parametrize("name", ["VI-2", "C5", "2S-5LI60", "UW-CT1", "S150-CGM", "S0-CM deep", "S250-N"])
def test_a_tested_beam_is_most_like_itself_and_within_the_range(name):
    evidence, station = bundled_evidence(), section_station(specimen(name))
    similar = evidence.similar(station)
    assert similar[0].name == name
    assert len({member.strengthening[0].system if member.strengthening else None for member in similar}) == 1
    assert "outside-tested-range" not in texts(evidence, station)


def test_the_nearer_beam_comes_first():
    evidence = evidence_of(WRAPPED | {"d": 200}, WRAPPED | {"d": 450}, BARE, WRAPPED | {"d": 450, "scheme": "side"})
    assert [member.name for member in evidence.similar(station_of(WRAPPED))] == ["T2", "T4", "T1"]


def test_the_note_names_each_figure_outside_the_range():
    evidence = evidence_of(WRAPPED | {"d": 300}, WRAPPED | {"d": 400, "fc": 40})
    (message,) = evidence.messages(station_of(WRAPPED | {"bw": 301, "angle": 45, "tf": 0.1414, "fibre": "glass"}))
    assert (message.level, message.code) == ("note", "outside-tested-range")
    assert message.text == (
        "This beam lies outside the range of the 2 tested beams with bonded sheets: depth d 500 mm "
        "(tested: 300 to 400 mm); fibre angle 45° (tested: 90° only); fibre “Glass” (not tested)."
    )


def test_the_note_is_in_the_users_units():
    text = texts(bundled_evidence(), section_station(T_BEAM), "us")["outside-tested-range"]
    assert "depth d 22 in. (tested: 3.94 to 19.7 in.)" in text


def test_stand_ins_do_not_widen_the_range():
    evidence = evidence_of(WRAPPED | {"d": 300}, WRAPPED | {"unknown": "d"}, WRAPPED | {"fc": 60, "unknown": "tf"})
    text = texts(evidence, station_of(WRAPPED | {"fc": 60}))["outside-tested-range"]
    assert "(tested: 300 mm only)" in text and "(tested: 30 MPa only)" in text


def test_a_system_with_no_tests_is_outside_the_range():
    assert texts(evidence_of(BARE), station_of(WRAPPED)) == {
        "outside-tested-range": "None of the tested beams has bonded sheets."
    }


def test_a_bare_beam_gets_no_message():
    assert bundled_evidence().messages(station_of(BARE | STIRRUPS)) == ()


def test_the_stirrup_note_takes_its_figures_from_twins():
    rows = [WRAPPED | {"Vf_test": 100}, *(WRAPPED | STIRRUPS | {"s": s, "Vf_test": s / 4} for s in (160, 280))]
    evidence = evidence_of(*rows, WRAPPED | STIRRUPS | {"fc": 50, "Vf_test": 5})
    assert "In 2 beams with stirrups and bonded sheets, the gain was 40 % to 70 %" in texts(
        evidence, station_of(WRAPPED | STIRRUPS)
    ).get("stirrups-reduce-gain")
    assert "stirrups-reduce-gain" not in texts(evidence, station_of(WRAPPED))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        # Azam's Tables 6.4 and 7.4: 143.2/243.7 to 119/148.4, 157.1/251.1 to 213/273, and 50.3/136.3 to 63.5/136.3.
        ("VI-1", "3 beams with stirrups and bonded sheets (Azam), the gain was 59 % to 80 %"),
        ("S150-CM", "3 beams with stirrups and fabric in mortar (Azam), the gain was 63 % to 78 %"),
        ("S150-CGM", "3 beams with stirrups and FRP grid in mortar (Azam), the gain was 37 % to 47 %"),
        ("2S-5LV", "9 beams with stirrups and systems other than NSM (Azam), the gain was 37 % to 80 %"),
    ],
)
def test_the_bundled_stirrup_note(name, words):
    assert words in texts(bundled_evidence(), section_station(specimen(name)))["stirrups-reduce-gain"]


def test_messages_work_out_no_statistics(monkeypatch):
    monkeypatch.setattr("app.engine.evidence.statistics.predict", lambda *_: pytest.fail("a prediction was made"))
    assert len(Evidence(bundled_evidence().specimens).messages(section_station(T_BEAM))) == 2


@pytest.mark.parametrize("basis", ["aci-318-19", "csa", "ec2"])
def test_every_specimen_opens_as_a_member_that_can_be_checked(basis):
    for tested in bundled_evidence().specimens:
        member = replace(ordinary_member(tested), basis=basis)
        assert member.specimen is None
        assert check(member).governing.demand == pytest.approx(tested.specimen.V_test or tested.specimen.Vf_test)


def test_the_notes_of_an_opened_beam_name_its_source_and_stand_ins():
    member = ordinary_member(specimen("2S-5LV"), taken={"2S-5LV", "2S-5LV (2)"})
    assert member.name == "2S-5LV (3)"
    assert "Dias and Barros" in member.notes
    assert "stand-in here: h, hf, bf, aggregate, As, fy." in member.notes
    assert "V is a stand-in, the measured gain alone" in ordinary_member(specimen("K(CO2)")).notes


def test_a_description_shows_no_stand_in():
    text = description(specimen("C2.5-U-V"), "si")
    assert text.replace("\u00a0", " ") == "bw 150 mm, fc 30 MPa, stirrups, carbon, U-wrap"


def test_the_checks_own_table_is_that_of_the_bundled_beams():
    assert bundled_evidence().coverage == COVERAGE

from dataclasses import replace

import pytest

from app.engine.check.departures import accept, acceptable
from app.engine.check.member import check
from app.engine.check.results import VERDICTS, Message
from app.engine.formula.tape import tape
from app.engine.model import SectionForces, trial
from app.report import pdf
from tests.beams import T_BEAM, TWO_SPANS
from tests.report.reading import pages, squeezed

LEVELS = ("summary", "standard")


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(
    ("outcomes", "verdict"),
    [((), "pass"), (("condition",), "conditional"), (("incomplete",), "incomplete"), (("fail", "condition"), "fail")],
)
def test_each_verdict_stands_on_the_first_page_with_its_grounds(monkeypatch, outcomes, verdict, level):
    messages = tuple(Message(each, "rule", f"The {each} is 211 kN.") for each in outcomes)
    monkeypatch.setattr(pdf, "checked", lambda member, units: replace(check(member, units), messages=messages))
    first, *rest = pages(T_BEAM, level=level)
    assert squeezed(VERDICTS[verdict]) in first and all(squeezed(each.text) in first for each in messages)
    assert ("providedthat" in first) == (verdict == "conditional")
    if verdict in ("fail", "incomplete"):
        assert "PASS" not in first and all(VERDICTS[verdict] in page for page in rest)


def test_a_departure_is_printed_with_its_reason():
    result = check(replace(T_BEAM, forces=SectionForces(V=200e3, M=5000e6)))
    member = accept(result, acceptable(result)[0].code, "Plates are being added for bending")
    first = pages(member)[0]
    assert "Departure" in first and "Platesarebeingaddedforbending" in first


def test_the_headline_gives_the_need_the_capacities_and_what_to_build():
    # The example of ACI 440.2R: 253.3 kN, against 0.75 × (Vc + Vs) bare, with 254 mm strips at 304.8 mm.
    first, at = pages(T_BEAM)[0], check(T_BEAM).governing
    assert f"253.3kN{at.bare_capacity / 1000:.1f}kN262.7kN" in first
    assert "254mmstripsat305mmcentres" in first


def test_the_section_is_a_strengthened_one_though_a_bare_station_is_worst():
    result = check(TWO_SPANS)
    assert result.focus.station.strengthening
    assert squeezed(f"Section at x = {tape(result.focus.x, 'si')}") in pages(TWO_SPANS)[0]


def test_trial_values_are_flagged():
    member = trial.noting(replace(T_BEAM, forces=SectionForces()), T_BEAM)
    assert "restsonatrialshear" in pages(member)[0] and "trial" not in pages(T_BEAM)[0]

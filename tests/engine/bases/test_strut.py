"""By hand: tan θ = (900 − 100)/1000, so sin θ = 0.62470 and cos θ = 0.78087. Each end is 200 sin θ + 200 cos θ wide."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Bars, Concrete, Member, Options, Section, SectionForces, Stirrups, Strengthening
from tests.beams import FABRIC, with_zone
from tests.outcomes import codes

DEEP = Member(
    section=Section(bw=300, h=1000),
    concrete=Concrete(fc=30),
    bottom=(Bars(area=5000, d=900, fy=400),),
    strengthening=(Strengthening(material=FABRIC),),
    forces=SectionForces(V=300e3, M=300e6, a=1000, plate_load=200, plate_support=200, d_top=100),
)
AREA = 300 * 281.11 * 0.62470


@pytest.mark.parametrize(
    ("changes", "nominal", "governs"),
    [
        ({}, 0.85 * 0.4 * 30 * AREA, "the strut"),
        ({"basis": "ec2"}, 0.85 * 0.4 * 30 * AREA, "the strut"),
        ({"stirrups": (Stirrups(area=150, s=200, fyt=400),)}, 0.85 * 0.4 * 30 * AREA, "the strut"),
        ({"stirrups": (Stirrups(area=150, s=200, fyt=400, rho_h=0.0025),)}, 0.85 * 0.75 * 30 * AREA, "the strut"),
        ({"bottom": (Bars(area=1000, d=900, fy=400),)}, 1000 * 400 * 0.8, "the tie"),
        ({"options": Options(strengthened_strut=True)}, 0.85 * 0.8 * 30 * AREA, "a node"),
    ],
)
def test_the_strut_decides(changes, nominal, governs):
    result = check(replace(DEEP, **changes))
    assert result.governing.capacity == pytest.approx(0.75 * nominal, rel=1e-4)
    assert result.governing.governs == governs
    assert result.governing.strut.theta == pytest.approx(38.66, abs=0.005)
    assert ("research-strut" in codes(result)) == ("options" in changes)
    assert ("mixed-codes" in codes(result)) == ("basis" in changes)


def under(**forces):
    return check(replace(DEEP, stirrups=(Stirrups(area=150, s=200, fyt=400),), forces=replace(DEEP.forces, **forces)))


def test_the_narrower_end_governs():
    narrow = 100 * 0.62470 + 200 * 0.78087
    for end in ("plate_load", "plate_support"):
        capacity = under(**{end: 100}).governing.capacity
        assert capacity == pytest.approx(0.75 * 10.2 * 300 * narrow * 0.62470, rel=1e-4)


@pytest.mark.parametrize(("s", "beta"), [(300, 0.75), (301, 0.4)])
def test_web_steel_counts_only_where_it_is_close(s, beta):
    result = check(replace(DEEP, stirrups=(Stirrups(area=400, s=s, fyt=400, rho_h=0.003),)))
    assert result.governing.capacity == pytest.approx(0.75 * 0.85 * beta * 30 * AREA, rel=1e-4)


def test_the_tie_must_be_anchored():
    (condition,) = under().conditions
    assert (condition.code, "375 kN" in condition.text) == ("tie-anchorage", True)
    assert "425 kN" in under(N=-100e3).conditions[0].text


def test_axial_tension_takes_from_the_tie():
    member = replace(DEEP, bottom=(Bars(area=1000, d=900, fy=400),), forces=replace(DEEP.forces, N=-100e3))
    assert check(member).governing.capacity == pytest.approx((0.75 * 400e3 - 50e3) * 0.8)


def test_a_tie_too_small_for_any_steel_fails_without_its_strength():
    result = check(replace(DEEP, bottom=(Bars(area=400, d=900),)))
    assert result.governing.capacity == pytest.approx(0.75 * 400 * 1200 * 0.8)


@pytest.mark.parametrize(
    ("V", "verdict", "words"), [(220e3, "conditional", "at least 40 mm"), (300e3, "incomplete", "85 mm")]
)
def test_a_missing_bearing_is_bounded(V, verdict, words):
    # With no plate the strut carries 223.9 kN, and each mm adds 0.8956 kN. The node's face carries 5.7375 kN a mm.
    result = under(V=V, plate_load=None)
    (message,) = (message for message in result.messages if message.code == "bearing-needed")
    assert (result.verdict, message.path) == (verdict, ("forces", "plate_load"))
    assert words in message.text


def test_a_strut_that_no_bearing_can_save_fails():
    assert under(V=1000e3, plate_load=None).verdict == "fail"


def test_where_no_strut_fits_the_sectional_result_stands_on_a_condition():
    result = under(a=1900)
    assert result.governing.strut is None
    assert [(message.code, "25°" in message.text) for message in result.conditions] == [("deep-region", True)]


@pytest.mark.parametrize("changes", [{"df": 500}, {"wf": 100, "sf": 200}, {"material": replace(FABRIC, tf=0.05)}])
def test_azams_strut_needs_as_much_cover_as_he_tested(changes):
    result = check(with_zone(replace(DEEP, options=Options(strengthened_strut=True)), **changes))
    assert result.governing.capacity == pytest.approx(0.75 * 0.85 * 0.4 * 30 * AREA, rel=1e-4)


def test_a_slender_span_is_not_deep():
    assert "deep-region" not in codes(check(replace(DEEP, forces=replace(DEEP.forces, a=2200))))

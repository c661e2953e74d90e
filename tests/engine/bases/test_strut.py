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


@pytest.mark.parametrize(("changes", "why"), [({"plate_load": None}, "plates"), ({"a": 1900}, "25°")])
def test_otherwise_the_sectional_result_stands_with_a_warning(changes, why):
    result = check(replace(DEEP, forces=replace(DEEP.forces, **changes)))
    assert result.governing.strut is None
    assert any(message.code == "deep-region" and why in message.text for message in result.messages)


@pytest.mark.parametrize("changes", [{"df": 500}, {"wf": 100, "sf": 200}, {"material": replace(FABRIC, tf=0.05)}])
def test_azams_strut_needs_as_much_cover_as_he_tested(changes):
    result = check(with_zone(replace(DEEP, options=Options(strengthened_strut=True)), **changes))
    assert result.governing.capacity == pytest.approx(0.75 * 0.85 * 0.4 * 30 * AREA, rel=1e-4)


def test_a_slender_span_is_not_deep():
    assert "deep-region" not in codes(check(replace(DEEP, forces=replace(DEEP.forces, a=2200))))

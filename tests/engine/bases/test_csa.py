"""By hand, for the T-beam at V = 253.3 kN and M = 100 kN·m.

dv = 503.1, and M/dv < V, so εx = 2 × 253 300/(2 × 200 000 × 2500) = 0.0005066 and θ = 32.546°.
Av,min = 78.97 < 100, so sze = 300 and β = 0.22729. Vc = 234.11 kN and Vs = 122.63 kN.
"""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import SectionForces, Stirrups
from tests.beams import FABRIC, LAMINATE, T_BEAM, with_zone
from tests.outcomes import codes

CSA = replace(T_BEAM, basis="csa")
BARE = 0.65 * 234.11 + 0.85 * 122.63
COT = 1.5669


@pytest.mark.parametrize(
    ("member", "added", "code"),
    [
        (CSA, 0.75 * 0.75 * 80.81 * COT, "anchors"),
        (with_zone(CSA, scheme="side"), 0.75 * 0.75 * 69.0 * COT, "side-bonded"),
        (with_zone(CSA, material=FABRIC, wf=None, sf=None), 0.75 * 0.75 * 65.96, "mortar-at-45"),
        (with_zone(CSA, material=LAMINATE, scheme="side", wf=None, sf=100), 0.75 * 0.85 * 45.50, "mixed-codes"),
    ],
)
def test_each_system(member, added, code):
    result = check(member)
    assert result.governing.bare_capacity / 1000 == pytest.approx(BARE, rel=1e-4)
    assert result.governing.capacity / 1000 == pytest.approx(BARE + added, rel=1e-4)
    assert code in codes(result)


def test_a_typed_crack_angle_does_not_reach_the_design_check():
    member = replace(CSA, forces=replace(CSA.forces, theta=15))
    assert check(member).governing.capacity / 1000 == pytest.approx(BARE + 0.5625 * 80.81 * COT, rel=1e-4)


def test_web_crushing_caps_the_sum():
    result = check(replace(CSA, stirrups=(Stirrups(area=600, s=100, fyt=420),)))
    assert result.governing.capacity == pytest.approx(0.25 * 0.65 * 20.7 * 450 * 503.1)
    assert (result.governing.Vf, result.governing.governs) == (0, "the cap")
    assert "reinforcement-limit" in codes(result)


def test_the_existing_strength_is_worked_under_its_own_load():
    # V0 = 1.1 × 100 + 0.75 × 80 = 170 kN, so εx = 0.00034, β = 0.26490 and θ = 31.38°.
    (working,) = check(replace(CSA, forces=SectionForces(V=260e3, M=100e6, V_dead=100e3, V_live=80e3))).workings
    found = {line.symbol.name: line.value for line in working.lines if hasattr(line, "symbol")}
    assert found["ε_x"] == pytest.approx(0.00034)
    assert found["V_r"] / 1000 == pytest.approx(0.65 * 272.85 + 0.85 * 128.31, rel=1e-4)

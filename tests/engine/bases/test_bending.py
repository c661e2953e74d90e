"""Hand calculations with a rectangular stress block."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Bars, SectionForces
from tests.beams import T_BEAM
from tests.outcomes import codes, steps

HOGGING = SectionForces(V=100e3, M=-100e6)


@pytest.mark.parametrize(
    ("changes", "resistance"),
    [
        # a = 1 050 000/(17.595 × 1800) = 33.15, in the flange.
        ({}, 0.9 * 1050 * (559 - 33.15 / 2)),
        # The web alone is in compression: a = 132.61, and εt = 0.0077.
        ({"forces": HOGGING}, 0.9 * 1050 * (559 - 132.61 / 2)),
        # Over-reinforced: the block stops at the balanced 279.5, and φ is 0.65.
        ({"forces": HOGGING, "top": (Bars(area=9000, d=559, fy=420),)}, 0.65 * 17.595 * 0.45 * 279.5 * (559 - 139.75)),
        # A flange 600 wide carries 403.8 kN beside the web, which leaves a = 161.18.
        (
            {"section": replace(T_BEAM.section, bf=600), "bottom": (Bars(area=4000, d=559, fy=420),)},
            0.9 * (403.8 * (559 - 76.5) + 1276.2 * (559 - 80.59)),
        ),
        # α1 = 0.81895, so a = 892 500/(11.019 × 1800) = 45.00.
        ({"basis": "csa"}, 892.5 * (559 - 22.5)),
        ({"basis": "ec2"}, 913.04 * (559 - 36.757 / 2)),
    ],
)
def test_resistance(changes, resistance):
    assert steps(check(replace(T_BEAM, **changes)))["M_r"].value / 1000 == pytest.approx(resistance, rel=2e-4)


def test_without_the_steels_strength_it_says_so():
    assert "bending-not-checked" in codes(check(replace(T_BEAM, bottom=(Bars(area=2500, d=559),))))

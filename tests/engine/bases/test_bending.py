"""Hand calculations with a rectangular stress block, and a sweep against strain compatibility."""

import random
from dataclasses import replace

import pytest

from app.engine.check.assessment import bending_resistance
from app.engine.check.member import check
from app.engine.check.station import section_station
from app.engine.model import Bars, SectionForces
from tests.beams import T_BEAM
from tests.engine.bases import fibres
from tests.engine.bases.plain import CODES, beam, worked
from tests.outcomes import steps

HOGGING = {"forces": SectionForces(V=100e3, M=-100e6), "bottom": ()}


@pytest.mark.parametrize(
    ("changes", "resistance"),
    [
        # a = 1 050 000/(17.595 × 1800) = 33.15, in the flange.
        ({}, 0.9 * 1050 * (559 - 33.15 / 2)),
        # The web alone is in compression: a = 132.61, and εt = 0.0077.
        (HOGGING, 0.9 * 1050 * (559 - 132.61 / 2)),
        # Over-reinforced: the block stops at the balanced 279.5, and φ is 0.65.
        (HOGGING | {"top": (Bars(area=9000, d=559, fy=420),)}, 0.65 * 17.595 * 0.45 * 279.5 * (559 - 139.75)),
        # A flange 600 wide carries 403.8 kN beside the web, which leaves a = 161.18.
        (
            {"section": replace(T_BEAM.section, bf=600), "bottom": (Bars(area=4000, d=559, fy=420),), "top": ()},
            0.9 * (403.8 * (559 - 76.5) + 1276.2 * (559 - 80.59)),
        ),
        # α1 = 0.81895, so a = 892 500/(11.019 × 1800) = 45.00.
        ({"basis": "csa"}, 892.5 * (559 - 22.5)),
        ({"basis": "ec2"}, 913.04 * (559 - 36.757 / 2)),
    ],
)
def test_resistance(changes, resistance):
    assert steps(check(replace(T_BEAM, **changes)))["M_r"].value / 1000 == pytest.approx(resistance, rel=2e-4)


def test_compression_steel_counts():
    # Both yield. The top bars carry 1000 × (300 − 21.25) = 278.75 kN of 1200, so a = 144.5.
    member = beam("aci-318-19", bottom={"area": 4000, "fy": 300}, top={"area": 1000, "fy": 300})
    assert worked(member, "M_r") / 1000 == pytest.approx(0.9 * (921.25 * (500 - 72.25) + 278.75 * 450), rel=1e-4)


@pytest.mark.parametrize(("N", "C"), [(-90, 650), (90, 850)])
def test_an_axial_force_acts_at_the_centroid(N, C):
    expected = 0.9 * C * (500 - C / 6.375 / 2) - N * 225
    assert worked(beam("aci-318-19", N=N, pressed=True, top=()), "M_r") / 1000 == pytest.approx(expected)


def test_the_factor_on_compression_falls_with_that_on_the_moment():
    # At c = 250, εt = 0.003 and φ = 0.69167. The block carries 1354.7 kN, so N = φ × 604.7.
    member = beam("aci-318-19", N=0.691667 * 604.69, pressed=True, top=())
    expected = 0.691667 * (1354.69 * (275 - 106.25) + 750 * 225)
    assert worked(member, "M_r") / 1000 == pytest.approx(expected, rel=1e-4)


def test_compression_that_may_be_absent_counts_only_where_it_harms():
    def resistance(N, **options):
        return worked(beam("ec2", N=N, top=(), **options), "M_r")

    assert resistance(200) == resistance(0) < resistance(200, pressed=True)
    assert resistance(1000) == resistance(1000, pressed=True) < resistance(0)


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_never_more_than_strain_compatibility_gives(basis, annex):
    for seed in range(120):
        pick = random.Random(seed)
        size, bw, h, fc, fy = pick.uniform, *(pick.uniform(*r) for r in ((200, 600), (350, 1200), (20, 50), (250, 550)))
        area = bw * h * size(0.003, 0.035)
        N = pick.choice([0, -area * fy * size(0, 0.7), bw * h * fc * size(0, 0.3)])
        member = beam(
            basis,
            N=N / 1000,
            annex=annex,
            pressed=True,
            section={"bw": bw, "h": h, "shape": pick.choice(["rectangle", "t"]), "hf": 120, "bf": bw * size(1.2, 4)},
            concrete={"fc": fc},
            bottom={"area": area, "d": h - size(45, 90), "fy": fy},
            top=pick.choice([(), {"area": area * size(0.1, 0.8), "d": h - size(45, 70), "fy": fy}]),
        )
        exact, yields = fibres.resistance(member)
        found = bending_resistance(member, section_station(member), "si", N)
        assert found <= max(exact, 0) * (1 + 1e-6), seed
        if yields and exact > 0:
            # Top bars that lie in the tension zone are given no credit.
            assert found == pytest.approx(exact, rel=0.15 if member.top else 1e-6), seed

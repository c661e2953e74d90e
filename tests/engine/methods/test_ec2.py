"""Eurocode 2, by hand on the T-beam, and its 2023 edition against two public libraries."""

import pytest

from tests.engine.bases.plain import beam
from tests.engine.methods.cases import BARE, NO_STIRRUPS, assert_steps, run, steps, with_part


def test_concrete_and_stirrups_are_not_added():
    expected = {"k": 1.598, "V_Rd,c": 198_300, "cotθ": 2.5, "V_Rd,s": 195_650, "V_Rd,max": 889_300, "V": 198_300}
    assert_steps(run("ec2", BARE), expected)
    assert_steps(run("ec2", NO_STIRRUPS), {"V": 198_300})


@pytest.mark.parametrize("method", ["ec2", "ec2-2023"])
def test_lightweight_concrete_is_outside_its_range(method):
    assert "lightweight" in run(method, with_part(BARE, "concrete", lightweight=0.85)).not_applicable


def test_the_2023_edition_gives_the_libraries_stresses():
    # With γV = 1.4 and D = 16 they give 0.5465, and 0.4978 for the floor.
    bars, concrete = {"d": 550, "area": 1473, "fy": 500 / 1.15}, {"fc": 30, "aggregate": 16 / 0.7}
    found = steps(run("ec2-2023", beam("ec2", section={"h": 600}, bottom=bars, concrete=concrete)))
    assert (found["τ_Rd,c"] / 1.4, found["τ_min"] / 1.4) == pytest.approx((0.5465, 0.4978), abs=5e-5)


@pytest.mark.parametrize(
    ("fc", "area", "expected"),
    [
        (25, 100, {"d_dg": 30, "V": 2.5 * 90_000}),
        # ρw fy = 2.5, so cot θ = √(12.5/2.5 − 1) = 2.
        (25, 375, {"cotθ": 2, "V": 5 * 135_000}),
        (80, 4000, {"d_dg": 16 + 14 * 0.5625, "V": 0.5 * 63.496 * 135_000 / 2}),
    ],
)
def test_the_2023_truss(fc, area, expected):
    assert_steps(run("ec2-2023", beam("ec2", concrete={"fc": fc}, stirrups={"area": area})), expected)


def test_the_2023_edition_takes_no_axial_force():
    assert "axial" in run("ec2-2023", beam("ec2", N=-10)).not_applicable

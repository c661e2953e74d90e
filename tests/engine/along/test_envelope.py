"""Forces that are given along a member, against hand calculations."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import EnvelopePoint, LoadCase, Support
from tests.hand_beam import MEMBER, enveloped, governing, strengthened
from tests.outcomes import codes

SUPPORTS = (Support(x=0, width=300), Support(x=6000, width=300))


def uniform(w, name="", kind="factored"):
    """A simple span of 6 m under w kN/m."""
    points = (EnvelopePoint(x=x, V=w * (3000 - x), M=w * x * (6000 - x) / 2) for x in range(0, 6001, 500))
    return LoadCase(name=name, kind=kind, points=tuple(points))


def under(*cases, member=MEMBER):
    return replace(member, demand="envelope", cases=cases, supports=SUPPORTS)


def test_supports_bring_the_critical_section():
    assert governing(under(uniform(90))) == (700, 207)
    assert governing(replace(under(uniform(90)), supports=())) == (0, 270)
    assert governing(replace(under(uniform(90)), supports=tuple(replace(each, direct=False) for each in SUPPORTS))) == (
        150,
        256.5,
    )


def test_the_governing_case_is_named():
    assert check(under(uniform(60, "ULS 1"), uniform(70, "ULS 2"))).governing.case == "ULS 2"


def test_dead_and_live_cases_are_combined_by_the_basis():
    at = check(under(uniform(20, "G", "dead"), uniform(10, "Finishes", "dead"), uniform(25, "Q", "live"))).governing
    assert (at.demand, at.case) == (pytest.approx((1.2 * 30 + 1.6 * 25) * 2300), "1.2 D + 1.6 L")


def test_dead_and_live_cases_settle_the_existing_strength():
    # The bare beam carries 174.49/2.3 = 75.9 kN/m: 1.1 × 50 + 0.75 × 25 = 73.75, and 1.1 × 70 + 0.75 × 10 = 84.5.
    member = strengthened({})
    light, heavy = (
        under(uniform(D, "G", "dead"), uniform(L, "Q", "live"), member=member) for D, L in ((50, 25), (70, 10))
    )
    assert check(light).verdict == "pass"
    assert codes(check(heavy), "fail") == ["existing-strength"]
    assert [each.code for each in check(under(uniform(100), member=member)).conditions] == ["existing-strength"]


def test_inclined_fibres_do_not_count_on_unsigned_shear():
    member = strengthened({"angle": 45})
    result = check(enveloped((0, 200, 0), (3, 0, 300), (6, 200, 0), member=member))
    assert (result.status, result.governing.x, result.governing.Vf) == ("fail", 6000, 0)


@pytest.mark.parametrize(
    "rows",
    [
        [(0, 100, 0), (2, 180, 0), (4, -50, 0)],
        [(4, -50, 0), (2, 180, 0), (0, 100, 0)],
        [(2, 180, 0), (0, 100, 0), (4, -50, 0)],
        [(0, 100, 0), (2, 20, 0), (2, 180, 0), (2, 10, 0), (4, -50, 0)],
        [(0, 100, 0), (2, 20, 0), (4, 5, 0), (0, -10, 0), (2, -180, 0), (4, -50, 0)],
        [(0, 100, 0), (0, -10, 0), (2, 20, 0), (2, -180, 0), (4, 5, 0), (4, -50, 0)],
    ],
)
def test_no_row_of_an_envelope_is_lost_however_it_is_ordered(rows):
    assert governing(enveloped(*rows)) == (2000, 180)


@pytest.mark.parametrize("pair", [(-60, 60), (60, -60)])
def test_a_lone_row_does_not_turn_greatest_and_least_shears_into_jumps(pair):
    rows = [(0, 200, 0), (2, 20, 200), (2, 150, 250), *((4, V, 300) for V in pair), (6, -200, 0)]
    result = check(enveloped(*rows))
    assert [result.at(x).V / 1000 for x in (1000, 3000, 5000)] == pytest.approx([175, 105, -130])


def test_jumps_side_by_side_are_told_by_their_moments():
    result = check(enveloped((0, 100, 0), (2, 100, 200), (2, 0, 200), (4, 0, 200), (4, -100, 200), (6, -100, 0)))
    assert result.at(3000).V == 0


def test_an_envelope_is_linear_between_its_points_and_keeps_its_jumps():
    result = check(enveloped((0, 200, 0), (2, 100, 300), (2, -50, 300), (4, -250, 0)))
    assert pytest.approx((150e3, 150e6)) == (result.at(1000).V, result.at(1000).M)
    assert pytest.approx(-150e3) == result.at(3000).V
    assert "envelope-sign" not in codes(result)


def test_an_envelope_with_the_other_sign_convention_is_pointed_out():
    assert "envelope-sign" in codes(check(enveloped((0, -200, 0), (3, 0, 300), (6, 200, 0))))

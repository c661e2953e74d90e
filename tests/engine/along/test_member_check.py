"""The check along a member, against hand calculations."""

from dataclasses import replace

import numpy as np
import pytest

from app.engine.check.member import check
from app.engine.model import (
    Bars,
    Combination,
    InputError,
    LineLoad,
    PointLoad,
    SectionForces,
)
from tests.hand_beam import BARE, MEMBER, STIRRUPS, governing, loaded, strengthened
from tests.outcomes import codes

LIVE = (LineLoad(case="live", w=90),)


def test_the_critical_section_lies_at_d_from_the_face():
    assert governing(MEMBER) == (700, 207)
    assert check(MEMBER).governing.capacity / 1000 == pytest.approx(BARE)


@pytest.mark.parametrize(
    ("changes", "shear"),
    [
        ({"direct_supports": False}, 90 * 2.85),
        ({"point_loads": (PointLoad(P=60e3, x=600),)}, 90 * 2.85 + 54),
        ({"line_loads": (LineLoad(w=-90),)}, 90 * 2.85),
        ({"spans": (2600,)}, 90 * 1.15),
        ({"line_loads": (LineLoad(w=1000, start=400, end=600),)}, 200 * 5.5 / 6),
        ({"line_loads": (LineLoad(w=400, end=750),)}, 300 * 5.625 / 6 - 60),
    ],
)
def test_the_face_is_checked_where_the_code_allows_no_less(changes, shear):
    assert governing(loaded(**changes)) == (150, pytest.approx(shear))


def test_live_load_is_patterned_and_each_shear_keeps_its_moment():
    result = check(loaded(spans=(6000, 6000), support_widths=(0, 0, 0), direct_supports=False, line_loads=LIVE))
    end, middle = result.at(0), result.at(6000)
    assert (end.V / 1000, end.case) == (pytest.approx(7 / 16 * 540), "1 D + 1 L, live load on span 1")
    assert (abs(middle.V) / 1000, middle.M / 1e6) == pytest.approx((0.625 * 540, -405))
    assert middle.station.hogging and not end.station.hogging


@pytest.mark.parametrize(
    ("basis", "dead", "live", "x"),
    [("aci-318-19", 1.2, 1.6, 700), ("csa", 1.25, 1.5, 645), ("ec2", 1.35, 1.5, 700)],
)
def test_each_basis_has_its_usual_combinations(basis, dead, live, x):
    """The live load lies only beyond the critical section."""
    member = loaded(
        replace(MEMBER, basis=basis), combinations=(), line_loads=(LineLoad(w=10), LineLoad(case="live", w=20))
    )
    assert check(member).at(150).demand == pytest.approx(dead * 10 * (3000 - x) + live * 20 * (6000 - x) ** 2 / 12_000)


def test_a_zone_counts_only_where_it_covers_the_crack():
    # The bare beam is enough from x = 3 − 174.49/90 = 1.0613 m, and the crack reaches 275 mm further.
    assert check(strengthened({"end": 1337}, {"start": 4663})).utilisation <= 1
    short = check(strengthened({"end": 1335}, {"start": 4663}))
    assert (short.status, short.governing.x, short.governing.zone) == ("fail", 1060, None)
    assert "Zone 1 must cover the whole crack" in short.governing.advice
    assert check(strengthened({"start": 160, "end": 1337}, {"start": 4663})).utilisation > 1


def test_a_crack_across_two_zones_takes_the_weaker():
    result = check(strengthened({"end": 900, "plies": 3}, {"start": 900}))
    assert (result.at(400).zone, result.at(630).zone) == (0, 1)
    assert [zone.result.zone for zone in result.zones] == [0, 1]


def test_a_gap_in_the_stirrups_counts_within_a_cracks_reach():
    result = check(replace(MEMBER, stirrups=(replace(STIRRUPS, end=1000), replace(STIRRUPS, start=1100))))
    assert (result.governing.x, result.governing.Vs) == (725, 0)


def test_a_zone_shorter_than_a_crack_is_pointed_out():
    assert "short-zone" in codes(check(strengthened({"start": 1000, "end": 1500})))


def test_inclined_fibres_count_only_where_they_lean_across_the_crack():
    left, right = {"end": 2000, "angle": 45}, {"start": 4000, "angle": 45}
    assert check(strengthened(left, {**right, "lean": "right"})).utilisation <= 1
    result = check(strengthened(left, right))
    assert (result.status, result.governing.x, result.governing.Vf) == ("fail", 5300, 0)
    assert "wrong-lean" in codes(result)


def test_hogging_wraps_are_found_from_the_loads():
    assert "hogging-wrap" not in codes(check(strengthened({})))
    assert "hogging-wrap" in codes(check(loaded(strengthened({}), right="fixed")))


def test_combinations_lighter_than_the_usual_ones_are_pointed_out():
    assert "own-combinations" in codes(check(MEMBER), "warning")
    assert "own-combinations" not in codes(check(loaded(combinations=(Combination(dead=1.4, live=1.7),))))
    with pytest.raises(InputError, match="live load would be left out"):
        check(loaded(combinations=(Combination(dead=1.4),), line_loads=LIVE))


def test_the_check_that_falls_furthest_short_governs():
    # The bars resist 0.9 × 1260 × (0.55 − 0.0988) = 511.6 kN·m. At 9 m: 911.3/511.6 = 1.78, and 342/174.49 = 1.96.
    short = check(loaded(spans=(9000,)))
    assert any(message.code == "bending-governs" and "911.3 kN·m" in message.text for message in short.messages)
    assert (codes(short, "fail")[:2], short.bending_governs) == (["shear-capacity", "bending-governs"], False)
    assert short.workings[-1].x == pytest.approx(4500)
    # At 12 m under 40 kN/m: 720/511.6 = 1.41, and 212/174.49 = 1.21.
    assert check(loaded(spans=(12_000,), line_loads=(LineLoad(w=40),))).bending_governs


def test_missing_tension_steel_is_refused():
    with pytest.raises(InputError, match="Top steel: the beam hogs"):
        check(loaded(replace(MEMBER, top=()), left="fixed"))


def test_a_load_near_a_pinned_end_goes_by_a_strut():
    member = loaded(line_loads=(), point_loads=(PointLoad(P=300e3, x=900, bearing=200),))
    result = check(member)
    # tan θ = 500/900; the plate under the load gives this strut its share, 85 %, which is the narrower end.
    theta = np.arctan(500 / 900)
    strut = 0.85 * 0.4 * 25 * 300 * (170 * np.sin(theta) + 100 * np.cos(theta)) * np.sin(theta)
    assert (result.governing.demand, result.governing.capacity) == pytest.approx((255e3, 0.75 * strut))
    assert [(each.x_support, each.direction, each.a) for each in result.struts] == [(0, 1, 900)]
    without_plate = check(loaded(member, point_loads=(PointLoad(P=300e3, x=900),)))
    (needed,) = (each for each in without_plate.messages if each.code == "bearing-needed")
    assert (without_plate.status, needed.path) == ("fail", ("beam", "point_loads", 0, "bearing"))


def test_the_diagram_follows_the_zones():
    diagram = check(strengthened({"end": 2000})).diagram
    assert (diagram.x[0], diagram.x[-1]) == (150, 5850)
    assert diagram.bare / 1000 == pytest.approx(BARE)
    assert diagram.x[diagram.capacity > diagram.bare].max() == 1725
    assert np.interp(2000, diagram.x, diagram.demand) == pytest.approx(90e3)


@pytest.mark.parametrize("basis", ["aci-318-19", "csa", "ec2"])
def test_no_section_along_a_continuous_beam_is_worse_than_the_check_says(basis):
    """Closed forms for two equal spans, with one or both loaded, each checked as a section by itself."""
    member = replace(strengthened({"wf": 100, "sf": 200}), basis=basis, top=(Bars(area=1500, d=500, fy=420),))
    member = loaded(member, spans=(6000, 6000), support_widths=(0, 0, 0), direct_supports=False, line_loads=LIVE)
    worst = 0.0
    for x in np.linspace(0, 6000, 41):
        for reaction, w in ((7 / 16, 90), (3 / 8, 90), (-1 / 16, 0)):
            forces = SectionForces(V=reaction * 540e3 - w * x, M=reaction * 540e3 * x - w * x**2 / 2)
            worst = max(worst, check(replace(member, demand="section", forces=forces)).utilisation)
    assert check(member).utilisation == pytest.approx(worst)

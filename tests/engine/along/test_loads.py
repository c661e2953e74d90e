"""Patterns of live load, and what loads do at the supports."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pycba
import pytest

from app.engine.along.survey import demands_of
from app.engine.check.member import check
from app.engine.model import Bars, LineLoad, PointLoad
from tests.hand_beam import MEMBER, governing, loaded, strengthened
from tests.outcomes import codes, said


@pytest.mark.parametrize("seed", range(6))
def test_the_extremes_are_those_of_every_pattern_tried_in_pycba(seed):
    draw = random.Random(seed)
    spans = [draw.randrange(3, 8) for _ in range(draw.randint(1, 3))]
    places = [(draw.randrange(len(spans)), draw.uniform(0.1, 0.9), draw.uniform(-20, 150)) for _ in range(4)]
    points = tuple(PointLoad(case="live", P=1e3 * P, x=1e3 * (sum(spans[:n]) + t * spans[n])) for n, t, P in places)
    member = loaded(
        spans=tuple(1e3 * span for span in spans),
        support_widths=(0,) * (len(spans) + 1),
        line_loads=(LineLoad(w=12),),
        point_loads=points,
    )
    dead, analysed = [[n + 1, 1, 12.0] for n in range(len(spans))], []
    for acts in product((0, 1), repeat=4):
        live = [[n + 1, 2, P, t * spans[n]] for (n, t, P), on in zip(places, acts, strict=True) if on]
        reference = pycba.BeamAnalysis(spans, 1.0, [-1, 0] * (len(spans) + 1), dead + live)
        reference.analyze(7)
        analysed.append(
            np.hstack([np.array([each.x, each.V, each.M])[:, 2:-2] for each in reference.beam_results.vRes])
        )
    x, V, M = np.array(analysed).transpose(1, 0, 2)
    demands = demands_of(member, extra=1e3 * x[0])
    at = np.abs(demands.stations.x[:, None] - 1e3 * x[0]).argmin(axis=0)
    for extreme in (np.max, np.min):
        np.testing.assert_allclose(extreme(demands.V[:, at], axis=0) / 1e3, extreme(V, axis=0), atol=1e-5)
        np.testing.assert_allclose(extreme(demands.M[:, at], axis=0) / 1e6, extreme(M, axis=0), atol=1e-5)


def test_a_live_line_load_may_cover_one_side_of_the_station():
    assert check(loaded(line_loads=(LineLoad(case="live", w=40),))).at(3000).demand == pytest.approx(40 * 6000 / 8)


def test_each_live_point_load_acts_by_itself():
    loads = tuple(PointLoad(case="live", P=90e3, x=x) for x in (2000, 4000))
    assert check(loaded(line_loads=(), point_loads=loads)).at(3000).demand == pytest.approx(30e3)


@pytest.mark.parametrize(("basis", "dead", "live"), [("aci-318-19", 1.2, 1.6), ("csa", 0.9, 1.5), ("ec2", 1.0, 1.5)])
def test_uplift_takes_the_least_dead_load(basis, dead, live):
    """A span of 6 m, with 100 kN of live load at the tip of a 3 m overhang."""
    member = loaded(
        replace(MEMBER, basis=basis),
        spans=(6000, 3000),
        support_widths=(300, 300, 0),
        right="free",
        combinations=(),
        line_loads=(LineLoad(w=4),),
        point_loads=(PointLoad(case="live", P=100e3, x=9000),),
    )
    assert f"{live * 50 - dead * 9:.3g} kN" in said(check(member), "uplift").text
    assert said(check(member), "uplift").outcome == "condition"


def test_the_part_of_a_plate_that_lies_on_the_span_counts():
    member = loaded(line_loads=(), point_loads=(PointLoad(P=100e3, x=100, bearing=400),))
    assert "37.5 kN" in said(check(member), "load-on-support").text
    assert "left out" in said(check(loaded(member, point_loads=(PointLoad(P=100e3, x=100),))), "load-on-support").text


@pytest.mark.parametrize(("length", "deep"), [(1200, True), (1300, False)])
def test_a_cantilever_is_deep_up_to_2h(length, deep):
    result = check(loaded(spans=(length,), support_widths=(0, 0), left="fixed", right="free"))
    assert ("deep-region" in codes(result)) == deep
    assert result.governing.demand == pytest.approx(90 * (length - 550 * (not deep)))


def test_a_load_in_two_pieces_is_one_load():
    assert governing(loaded(line_loads=(LineLoad(w=90, end=500), LineLoad(w=90, start=500)))) == (700, 207)


@pytest.mark.parametrize(("cut", "fails"), [(400, False), (1200, True)])
def test_on_aci_bars_count_only_from_d_inside_a_cut_off(cut, fails):
    # The 1200 mm² that run on resist 0.9 × 504 × (0.55 − 0.0395) = 231.6 kN·m. At 0.95 m the moment is 167.9, at
    # 1.2 m 201.6, and at 1.75 m 260.3.
    light, heavy = Bars(area=1200, d=550, fy=420), MEMBER.bottom[0]
    bottom = (replace(light, end=cut), replace(heavy, start=cut))
    result = check(loaded(replace(MEMBER, bottom=bottom), line_loads=(LineLoad(w=70),)))
    assert codes(result, "fail") == ["longitudinal-tension"] * fails


def test_a_narrow_gap_between_zones_takes_its_share_of_the_crack():
    whole = check(strengthened({})).at(1000).Vf
    result = check(strengthened({"end": 950}, {"start": 1050}))
    assert result.at(1000).Vf == pytest.approx(whole * (1 - 100 / 550))
    # Strips may stand d/4 = 137.5 apart.
    assert check(strengthened({"end": 930}, {"start": 1070})).at(1000).Vf == 0

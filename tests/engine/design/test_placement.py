"""Hand calculations. The two-span beam's faces are at 150, 5800, 6200 and 11 850; its web is 500 mm high."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from app.engine.design.details import details_of, letters, what_to_build, zone_entries
from app.engine.design.placement import centres, covers, datum, runs
from app.engine.model import Obstruction
from tests.beams import LAMINATE, T_BEAM, TWO_SPANS, with_zone


def covered(member):
    return [(round(cover.start), round(cover.end)) for cover in covers(member)]


def test_a_zone_over_a_support_is_set_out_from_both_its_faces():
    left, right = runs(TWO_SPANS)
    assert (left.centres[-1], left.count, right.centres[0], right.count) == (5675, 7, 6325, 7)
    assert [datum(TWO_SPANS, run)[:3] for run in (left, right)] == [(5800, -1, 50), (6200, 1, 50)]
    assert covered(TWO_SPANS) == [(4050, 5800), (6200, 7950)]


def test_cover_stops_short_of_a_face_that_is_more_than_a_gap_away():
    assert covered(with_zone(TWO_SPANS, start=250, end=1150)) == [(150, 1150)]
    assert covered(with_zone(TWO_SPANS, start=260, end=1160)) == [(260, 1160)]


def test_wide_strips_over_a_whole_span_make_up_the_difference_in_the_middle():
    member = with_zone(TWO_SPANS, wf=250, sf=275, start=0, end=6000)
    left, right = runs(member)
    assert (left.start, left.count, right.count, right.end) == (175, 10, 10, 5775)


def test_strips_under_a_duct_are_cut_short_and_a_wrap_is_left_open():
    duct = Obstruction(start=850, end=1300, free_depth=300)
    member = replace(with_zone(TWO_SPANS, scheme="full", start=150, end=2050), obstructions=(duct,))
    assert [(run.count, run.top, run.built.scheme) for run in runs(member)] == [
        (3, 500, "full"),
        (2, 300, "u"),
        (3, 500, "full"),
    ]
    assert runs(member)[1].built.df == pytest.approx(599.5 - 350)
    assert covered(member) == [(150, 850), (850, 1350), (1350, 2050)]
    assert [detail.scheme for detail in details_of(member)] == ["full", "u"]


def test_inclined_strips_count_in_full_only_where_they_fill_the_height():
    member = with_zone(TWO_SPANS, wf=100, sf=200, angle=45, start=150, end=150 + 500 + 141.5 + 5 * 200)
    (run,) = runs(member)
    assert run.count == 6
    assert run.outlines()[0][3] == pytest.approx((150, 500))
    assert [(round(c.start), round(c.end), c.share) for c in covers(member)] == [
        (150, 621, pytest.approx(0.5)),
        (621, 1321, 1),
    ]


@pytest.mark.parametrize("seed", range(60))
def test_no_strip_lies_outside_its_zone_over_a_support_on_an_obstruction_or_across_another(seed):
    pick = random.Random(seed)
    edges = sorted(pick.uniform(-200, 12_200) for _ in range(4))
    first = TWO_SPANS.strengthening[0]
    zones = tuple(
        replace(
            first,
            start=start,
            end=end,
            wf=(wf := pick.uniform(30, 200)),
            sf=2 * wf + pick.uniform(1, 99),
            angle=pick.choice((90, 90, 60, 45, 30)),
            lean=pick.choice(("left", "right")),
        )
        for start, end in pairwise(edges)
    )
    starts = [pick.uniform(0, 11_000) for _ in range(3)]
    blocked = tuple(
        Obstruction(start=x, end=x + pick.uniform(20, 900), free_depth=pick.choice((None, 200, 350))) for x in starts
    )
    member = replace(TWO_SPANS, strengthening=zones, obstructions=blocked)
    strips = [(run, corners) for run in runs(member) for corners in run.outlines()]
    for run, corners in strips:
        low, high = min(x for x, _ in corners) + 0.01, max(x for x, _ in corners) - 0.01
        assert zones[run.zone].start <= low < high <= zones[run.zone].end
        assert any(start <= low and high <= end for start, end in member.clear_spans)
        assert all(high <= o.start or low >= o.end or run.top <= (o.free_depth or 0) for o in blocked)
    for (one, before), (other, after) in pairwise(strips):
        for height in (0, min(one.top, other.top)):
            assert before[1][0] + one.slope * height <= after[0][0] + other.slope * height + 0.01
    assert all(left.end <= right.start + 1e-6 for left, right in pairwise(covers(member)))


@pytest.mark.parametrize("x", [4321, 5000, 6000, 7777])
def test_splitting_a_zone_moves_no_strip(x):
    (zone,) = TWO_SPANS.strengthening
    split = replace(TWO_SPANS, strengthening=(replace(zone, end=x), replace(zone, start=x)))
    whole, parts = ([x for run in runs(member) for x in run.centres] for member in (TWO_SPANS, split))
    assert parts == pytest.approx(whole)
    assert sum(end - start for start, end in covered(split)) == 3500


def test_a_zone_is_described_as_a_tape_measures_it():
    member = with_zone(TWO_SPANS, wf=101.6, sf=228.6, plies=2, start=200.8, end=1445.4)
    assert what_to_build(member, 0, "us", letters([T_BEAM, member])) == (
        'Detail B. Carbon sheet: U-wrap, 2 plies, 4" strips at 9" centres. '
        "6 strips, the first 2\" from the left support's face in span 1."
    )
    grooves = with_zone(TWO_SPANS, material=LAMINATE, scheme="side", wf=None, sf=100, start=0, end=1020)
    assert "9 grooves on each face, the first centred 50 mm from" in what_to_build(grooves, 0, "si")
    assert "no room" in what_to_build(with_zone(TWO_SPANS, start=5750, end=6250), 0, "si")


def test_the_json_of_a_zone():
    (along,), (section,) = zone_entries(TWO_SPANS), zone_entries(T_BEAM)
    assert [along[key] for key in ("start_m", "end_m", "count", "df_mm")] == [4, 8, 14, 449.5]
    assert [section[key] for key in ("start_m", "end_m", "count", "df_mm")] == [None, None, None, 406]


def test_letters_skip_those_that_read_as_figures():
    found = list(letters(with_zone(T_BEAM, wf=50 + index) for index in range(26)).values())
    assert (found[7:9], found[-3:]) == (["H", "J"], ["Z", "AA", "AB"])


def test_stirrups_lie_centred_at_their_true_spacing():
    assert centres(0, 700, 250) == [100, 350, 600]

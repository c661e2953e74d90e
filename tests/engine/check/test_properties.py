"""What must hold for the verdict on any member."""

import random
from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import LineLoad
from app.engine.model.spec import replace_at
from tests.random_members import any_beam, any_section, near_its_limit, scaled

OPTIONAL = [
    [("forces", "V_dead")],
    [("forces", "V_live")],
    [("forces", "V_dead"), ("forces", "V_live")],
    [("forces", "plate_load")],
    [("forces", "plate_load"), ("forces", "plate_support")],
    [("fire", "concrete")],
    [("fire", "concrete"), ("fire", "steel")],
    [("strengthening", 0, "material", "Ef_cracked")],
]
MEMBERS = [(any_section, seed) for seed in range(60)] + [(any_beam, seed) for seed in range(20, 40)]


@pytest.mark.parametrize(("make", "seed"), MEMBERS)
def test_more_load_never_turns_a_fail_into_a_pass(make, seed):
    member = near_its_limit(make(seed), seed)
    statuses = [check(scaled(member, factor)).status for factor in (0.5, 0.8, 0.9, 1, 1.1, 1.3)]
    assert statuses == sorted(statuses, reverse=True)


@pytest.mark.parametrize("seed", [*range(60, 130), 396, 555])
def test_leaving_an_input_out_never_turns_a_fail_into_a_plain_pass(seed):
    member = any_section(seed)
    while (result := check(member)).verdict != "fail":
        member = scaled(member, 1.04)
    for paths in OPTIONAL[: None if member.strengthening else -1]:
        less = member
        for path in paths:
            less = replace_at(less, path, None)
        assert check(less).verdict != "pass", paths
    # Without a moment, nothing is known of the bars' own strength, and the result says so.
    without = check(replace_at(member, ("forces", "M"), 0.0))
    if {each.code for each in result.failures} <= {"bending-governs", "longitudinal-tension"}:
        assert "bending-not-checked" in [each.code for each in without.messages]
    else:
        assert without.verdict != "pass"


@pytest.mark.parametrize("seed", range(30))
def test_leaving_a_beams_bearings_out_never_turns_a_fail_into_a_plain_pass(seed):
    member = near_its_limit(any_beam(seed), seed)
    while check(member).verdict != "fail":
        member = scaled(member, 1.1)
    points = tuple(replace(load, bearing=None) for load in member.beam.point_loads)
    assert check(replace(member, beam=replace(member.beam, point_loads=points))).verdict != "pass"


def halves(member, zones, draw):
    for zone in zones:
        start, end = member.bounds(zone)
        x = draw.uniform(start + 1, end - 1)
        left, right = replace(zone, start=start, end=x), replace(zone, start=x, end=end)
        if isinstance(zone, LineLoad) and zone.w_end is not None:
            w = zone.w + (zone.w_end - zone.w) * (x - start) / (end - start)
            left, right = replace(left, w_end=w), replace(right, w=w)
        yield from (left, right)


@pytest.mark.parametrize("seed", range(30))
def test_splitting_a_load_or_a_zone_changes_nothing(seed):
    member, draw = near_its_limit(any_beam(seed), seed), random.Random(seed)
    points = tuple(replace(load, P=load.P / 2) for load in member.beam.point_loads for _ in range(2))
    beam = replace(member.beam, line_loads=tuple(halves(member, member.beam.line_loads, draw)), point_loads=points)
    kinds = ("bottom", "top", "stirrups", "strengthening")
    split = replace(member, beam=beam, **{kind: tuple(halves(member, getattr(member, kind), draw)) for kind in kinds})
    whole, parts = check(member), check(split)
    assert parts.utilisation == pytest.approx(whole.utilisation, rel=1e-3)
    assert (parts.verdict, {each.code for each in parts.failures}) == (
        whole.verdict,
        {each.code for each in whole.failures},
    )

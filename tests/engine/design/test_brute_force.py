"""On small cases the search gives what trying every layout through the ordinary check gives."""

import math
from dataclasses import replace
from itertools import product

import pytest

from app.engine.check.member import check
from app.engine.design.search import design
from app.engine.model import DesignLimits, Obstruction
from app.engine.model.basis import BASES
from tests.beams import LAMINATE, with_zone
from tests.engine.design.beams import effort, loaded, under, will_do

SMALL = DesignLimits(max_plies=2, min_width=75, max_width=150, continuous=False, spacing_step=50)
DETAILS = [(n, wf, sf) for n, wf, sf in product((1, 2), (75, 100, 125, 150), range(100, 301, 50)) if sf >= wf + 25]


def least(layouts, target=0.95):
    return effort(next(layout for layout in sorted(layouts, key=effort) if will_do(layout, target)))


def mirrored(member, *parts):
    """Zones from the left face, each as (plies, width, spacing, strips), and the same from the right face."""
    zones, reached, before = [], 200.0, None
    for plies, wf, sf, strips in parts:
        start = reached + ((sf - wf) // 2 // 50 * 50 if before is None else min(before, sf - wf))
        reached, before = start + wf + (strips - 1) * sf, sf - wf
        zones.append(replace(member.strengthening[0], plies=plies, wf=wf, sf=sf, start=start, end=reached))
    others = [replace(zone, start=7000 - zone.end, end=7000 - zone.start) for zone in zones[::-1]]
    return replace(member, strengthening=(*zones, *others))


@pytest.mark.parametrize("basis", BASES)
def test_one_section(basis):
    limits = replace(SMALL, schemes=("side", "u"), angles=(90, 45), inclined_wraps=True, spacing_step=None)
    bare = replace(under(1e3), basis=basis, strengthening=())
    V = next(V for V in range(100_000, 500_000, 5000) if check(under(V, bare)).utilisation > 1.05)
    member = replace(under(V), basis=basis, limits=limits)
    layouts = [
        with_zone(member, scheme=scheme, plies=plies, wf=wf, sf=sf, angle=angle)
        for scheme, plies, wf, sf, angle in product(
            ("side", "u"), (1, 2), range(75, 151, 25), range(100, 560, 25), (90, 45)
        )
        if sf * math.sin(math.radians(angle)) - wf >= 25
    ]
    assert effort(design(member).member) == pytest.approx(least(layouts))


def test_grooves():
    member = with_zone(under(235e3), material=LAMINATE, scheme="side", wf=None, sf=100)
    layouts = [
        with_zone(member, sf=sf, angle=angle)
        for sf, angle in product(range(25, 300, 25), (90, 60, 45))
        if sf * math.sin(math.radians(angle)) >= 75
    ]
    assert effort(design(member).member) == pytest.approx(least(layouts))


@pytest.mark.parametrize(
    ("basis", "live", "ducts"),
    [("aci-318-19", 28, ()), ("csa", 38, ()), ("aci-318-14", 28, ((500, 800), (6200, 6500)))],
)
def test_one_zone_at_each_end_of_a_span(basis, live, ducts):
    obstructions = tuple(Obstruction(start=start, end=end, free_depth=400) for start, end in ducts)
    member = loaded(live, basis=basis, limits=SMALL, obstructions=obstructions)
    proposed = design(member).member
    assert len(proposed.strengthening) == 2
    layouts = [mirrored(member, (*each, strips)) for each in DETAILS for strips in range(2, 2600 // each[2])]
    assert effort(proposed) == pytest.approx(least(layouts))


@pytest.mark.parametrize(("basis", "live"), [("aci-318-19", 29), ("csa", 40)])
def test_a_layout_that_meets_the_target_by_a_hair_may_be_passed_over(basis, live):
    """The search rounds a zone's end out to 10 mm, over which this shear changes by under 1 %."""
    member = loaded(live, basis=basis, limits=SMALL)
    layouts = [mirrored(member, (*each, strips)) for each in DETAILS for strips in range(6, 2600 // each[2])]
    assert effort(design(member).member) <= least(layouts, 0.94)


def test_two_zones_at_each_end_where_that_saves_a_tenth():
    limits = replace(SMALL, min_width=100, max_width=200, width_step=100, spacing_step=250, max_plies=2)
    member = loaded(42, dead=10, limits=replace(limits, spacing_step=50))
    details = [(n, wf, 250) for n, wf in product((1, 2), (100, 200))] + [
        (n, 100, sf) for n in (1, 2) for sf in (150, 200)
    ]
    ones = [mirrored(member, (*each, strips)) for each in details for strips in range(3, 2900 // each[2])]
    twos = [
        mirrored(member, (*first, a), (*second, b))
        for first, second in product(details, repeat=2)
        for a, b in product(range(3, 14), repeat=2)
        if first != second and 1500 < a * first[2] + b * second[2] < 2700
        if min((n - 1) * sf + wf for n, (_, wf, sf) in ((a, first), (b, second))) >= 574.5
    ]
    proposed = design(member).member
    assert len(proposed.strengthening) == 4
    assert effort(proposed) < 0.9 * least(ones)
    assert effort(proposed) == pytest.approx(least(each for each in twos if effort(each) > 0.9 * effort(proposed)))

import itertools
import math
from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.design.options import option_count, options
from app.engine.design.quantities import quantities
from app.engine.design.search import design
from app.engine.design.sweep import sweep
from app.engine.model import Concrete, DesignLimits, LineLoad, SectionForces, UnitCost, problems
from app.engine.model.spec import replace_at
from tests.beams import FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.outcomes import codes

SMALL = DesignLimits(
    schemes=("side", "u"), angles=(90, 45), max_plies=2, min_width=100, max_width=110, continuous=False
)


def volume(member):
    return sum(amount.fibre_volume for amount in quantities(member))


def acceptable(member):
    if problems(member):
        return False
    result = check(member)
    return result.status == "pass" and "strip-spacing-stirrup-rule" not in codes(result)


def under(V, member=T_BEAM):
    return replace(member, forces=SectionForces(V=V, M=100e6))


@pytest.mark.parametrize(("basis", "V"), [("aci-318-14", 250e3), ("csa", 300e3), ("ec2", 260e3)])
def test_a_section_gets_the_brute_force_optimum(basis, V):
    member = replace(under(V), basis=basis, limits=replace(SMALL, inclined_wraps=True))
    layouts = [
        with_zone(member, scheme=scheme, plies=plies, wf=wf, sf=sf, angle=angle)
        for scheme, plies, wf, sf, angle in itertools.product(
            ("side", "u"), (1, 2), (100, 105, 110), range(125, 300, 5), (90, 45)
        )
        if sf * math.sin(math.radians(angle)) - wf >= 25
    ]
    best = next(layout for layout in sorted(layouts, key=volume) if acceptable(layout))
    assert volume(design(member).member) == pytest.approx(volume(best))


def test_grooves_get_the_brute_force_optimum():
    member = with_zone(under(245e3), material=LAMINATE, scheme="side", wf=None, sf=100)
    layouts = [with_zone(member, sf=sf, angle=angle) for sf in range(50, 300, 5) for angle in (90, 60, 45)]
    best = next(layout for layout in sorted(layouts, key=volume) if acceptable(layout))
    assert volume(design(member).member) == pytest.approx(volume(best))


@pytest.mark.parametrize("basis", ["aci-318-19", "ec2"])
def test_along_a_member_nothing_shorter_or_leaner_passes(basis):
    member = replace(TWO_SPANS, basis=basis, limits=replace(SMALL, schemes=("u",), max_plies=1))
    proposed = design(member).member
    left, right = proposed.strengthening
    assert (left.end, right.start, left.start + right.end) == (5800, 6200, 12_000)
    assert not acceptable(with_zone(proposed, start=left.start + 5))
    layouts = [with_zone(proposed, wf=wf, sf=sf) for wf in (100, 105, 110) for sf in range(135, 300, 5)]
    best = next(layout for layout in sorted(layouts, key=volume) if acceptable(layout))
    assert volume(proposed) == pytest.approx(volume(best))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("basis", ["aci-318-19", "csa", "ec2"])
def test_every_option_passes_the_full_check_in_buildable_steps(basis, units):
    member = replace_at(replace(TWO_SPANS, basis=basis), ("beam", "line_loads", 1), LineLoad(case="live", w=38))
    found, costs = list(options(member, units, [LAMINATE, FABRIC])), [UnitCost(material="Laminate", cost=10)]
    assert len(found) == option_count(member, [LAMINATE, FABRIC]) == 6
    assert [option.own for option in found] == [True] + [False] * 5
    assert [option.cost(costs) is not None for option in found] == [False] * 4 + [True, False]
    step = 5 if units == "si" else 6.35
    for option in found:
        assert option.proposal.member.strengthening
        assert check(option.proposal.member, units).status == "pass"
        sizes = [size / step for zone in option.proposal.member.strengthening for size in (zone.wf, zone.sf) if size]
        assert sizes == pytest.approx([round(size) for size in sizes])


def test_inclined_strips_lean_with_the_shear():
    member = replace(with_zone(TWO_SPANS, scheme="side"), limits=DesignLimits(angles=(45,)))
    assert [zone.lean for zone in design(member).member.strengthening] == ["right", "left"]


def test_a_beam_that_needs_nothing_gets_nothing():
    assert design(under(200e3)).member.strengthening == ()


def test_a_margin_can_be_asked_for():
    proposal = design(replace(under(200e3), limits=DesignLimits(max_utilisation=0.8)))
    assert 0.78 < proposal.result.utilisation <= 0.8


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (with_zone(replace(under(800e3), limits=DesignLimits(max_plies=10)), scheme="full"), "cap on shear"),
        (under(400e3), "limit of 4 plies"),
        (under(800e3), "cap on shear"),
        (replace(under(200e3), concrete=Concrete(fc=14)), "at least 17 MPa"),
        (replace(T_BEAM, forces=SectionForces(V=253e3, V_dead=200e3, V_live=0)), "Without its strengthening"),
        (with_zone(replace(T_BEAM, limits=DesignLimits(through_slab=False)), scheme="full"), "through the slab"),
        (replace(T_BEAM, limits=DesignLimits(min_width=400, continuous=False)), "limits on width"),
        (replace(T_BEAM, strengthening=()), "names no system"),
    ],
)
def test_where_nothing_passes_it_says_what_stops_it(member, words):
    proposal = design(member)
    assert proposal.member is None
    assert words in proposal.reason


def test_the_sweep_shows_where_more_stops_helping():
    member = with_zone(T_BEAM, scheme="full", wf=None, sf=None)
    thin = replace(member, section=replace(member.section, bw=200))
    # One ply gives 2 × 0.1651 × 910.12 × 406 = 122.01 kN; the cap leaves 335.72 − 86.96 = 248.76 kN for all of them.
    added = sweep(check(thin), 0, "plies").capacity / 1000 - 0.75 * (86.47 + 86.96)
    assert added[:4] == pytest.approx([0.7125 * Vf for Vf in (122.01, 244.02, 248.76, 248.76)], rel=1e-3)
    assert sweep(check(thin), 0, "sf") is None
    spacings = sweep(check(T_BEAM), 0, "sf")
    assert spacings.values[spacings.allowed].max() == 275

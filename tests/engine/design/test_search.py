import random
from dataclasses import replace

import pytest

from app.engine.check import departures
from app.engine.check.member import check
from app.engine.design.candidates import widths
from app.engine.design.details import details_of
from app.engine.design.options import option_count, options
from app.engine.design.placement import datum, runs
from app.engine.design.search import design
from app.engine.design.sweep import sweep
from app.engine.formula.units import INCH
from app.engine.model import (
    Bars,
    Concrete,
    DesignLimits,
    EnvelopePoint,
    Obstruction,
    PointLoad,
    SectionForces,
    Support,
    UnitCost,
)
from app.engine.model.basis import BASES
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.engine.design.beams import SPAN, effort, loaded, under


def whole(values, step):
    return all(abs(value / step - round(value / step)) < 1e-4 for value in values)


@pytest.mark.parametrize(
    ("rolls", "units", "expected"),
    [
        ((12 * INCH, 24 * INCH), "us", [size * INCH for size in (2, 3, 4, 6, 8, 12)]),
        ((500,), "si", [50, 100, 125, 250, 500]),
        ((12 * INCH,), "si", [50, 60, 76, 101, 152, 304]),
        ((), "us", [size * INCH for size in range(2, 24)]),
    ],
)
def test_widths_divide_a_roll(rolls, units, expected):
    assert widths(replace(CARBON_SHEET, rolls=rolls), DesignLimits(), units).tolist() == pytest.approx(expected)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("basis", BASES)
def test_every_option_is_checked_and_can_be_set_out_with_a_tape(basis, units):
    bare = replace(SPAN, basis=basis, strengthening=())
    member = next(loaded(w, basis=basis) for w in range(14, 60, 2) if check(loaded(w, member=bare)).utilisation > 1.05)
    found, costs = list(options(member, units, [LAMINATE, FABRIC])), [UnitCost(material="Laminate", cost=10)]
    assert len(found) == option_count(member, [LAMINATE, FABRIC]) == 6
    assert [option.own for option in found] == [True] + [False] * 5
    assert found[0].proposal.member is not None
    assert not any(option.totals(costs).cost for option in found[:4])
    step, fine = (25, 1) if units == "si" else (INCH, INCH / 4)
    for result in filter(None, (option.proposal.result for option in found)):
        assert result.messages == check(result.member, units).messages
        zones, laid = result.member.strengthening, runs(result.member)
        assert whole((size for zone in zones for size in (zone.wf, zone.sf) if size), step)
        assert whole((datum(result.member, run).distance for run in laid), fine)
        ends = [x for zone in zones for x in (zone.start, zone.end)]
        assert [x for run in laid for x in (run.start, run.end)] == pytest.approx(ends)


def test_the_steps_can_be_changed():
    (zone,) = design(replace(under(240e3), limits=DesignLimits(width_step=40, spacing_step=70))).member.strengthening
    assert whole([zone.wf], 40) and whole([zone.sf], 70)


def test_it_aims_at_the_target_and_says_so_where_only_a_tighter_layout_passes():
    limits = DesignLimits(max_plies=1)
    most = check(with_zone(T_BEAM, wf=None, sf=None)).governing.capacity
    easy, tight = (design(replace(under(share * most), limits=limits)) for share in (0.9, 0.98))
    assert easy.result.utilisation <= 0.95 and not easy.tight
    assert 0.95 < tight.result.utilisation <= 1 and tight.tight
    assert "target utilisation of 0.95" in tight.reason


def test_a_tight_layout_comes_as_near_to_the_target_as_the_limits_allow():
    member = replace(T_BEAM, limits=DesignLimits(max_plies=1, min_gap=10, spacing_step=5))
    most = check(with_zone(T_BEAM, wf=None, sf=None)).governing.capacity
    assert 0.964 < design(under(0.965 * most, member)).result.utilisation <= 0.97


@pytest.mark.parametrize("live", range(36, 50, 2))
def test_the_target_holds_across_the_joint_between_two_zones(live):
    proposal = design(loaded(live, dead=10, limits=DesignLimits(continuous=False)))
    assert proposal.result.utilisation <= 0.95 and len(proposal.result.conditions) == 0


def test_no_continuous_wrap_is_cut_through_a_slab_unless_it_was_asked_for():
    limits = DesignLimits(max_plies=1, min_gap=100)
    strips = with_zone(replace(under(1e3), limits=limits), scheme="full")
    V = 0.94 * check(continuous := with_zone(strips, wf=None, sf=None)).governing.capacity
    assert design(under(V, continuous)).member.strengthening[0].continuous
    assert not design(under(V, strips)).member.strengthening[0].continuous


def test_a_locked_zone_that_breaks_a_rule_is_named():
    sparse = replace(SPAN.strengthening[0], plies=4, wf=100, sf=300, start=200, end=1000, locked=True)
    assert "the locked zone from 200 mm to 1000 mm stops it" in design(loaded(26, strengthening=(sparse,))).reason


def test_a_beam_that_passes_above_the_target_gets_nothing():
    proposal = design(loaded(23))
    assert (proposal.outcome, proposal.member.strengthening) == ("not-needed", ())
    assert proposal.result.utilisation > 0.95


def test_a_margin_can_be_asked_for():
    assert 0.74 < design(replace(under(200e3), limits=DesignLimits(max_utilisation=0.8))).result.utilisation <= 0.8


def test_grooves_leave_room_for_the_saw():
    member = with_zone(
        replace(under(1e3), limits=DesignLimits(angles=(90,))), material=LAMINATE, scheme="side", wf=None
    )
    needs_close = under(0.94 * check(with_zone(member, sf=50)).governing.capacity, member)
    assert "closest spacing" in design(needs_close).reason
    closer = replace(needs_close, limits=replace(member.limits, min_groove_spacing=50))
    assert design(closer).member.strengthening[0].sf == 50


def test_a_typed_bonded_depth_is_kept_even_where_it_fails():
    assert design(with_zone(under(225e3), df=300)).member.strengthening[0].df == 300
    assert design(under(260e3)).member is not None
    assert "bonded depth that is typed" in design(with_zone(under(260e3), df=120)).reason


def test_each_end_keeps_what_was_typed_there():
    (zone,) = SPAN.strengthening
    left, right = replace(zone, end=2000, df=350, corner_radius=30), replace(zone, start=5000, scheme="full")
    zones = design(loaded(28, strengthening=(left, right))).member.strengthening
    assert (zones[0].df, zones[0].corner_radius, zones[-1].df, zones[-1].scheme) == (350, 30, None, "full")


def test_a_bonded_depth_typed_where_nothing_is_needed_stays_as_an_obstruction():
    (zone,) = SPAN.strengthening
    typed = (replace(zone, end=2500), replace(zone, start=3000, end=4000, df=200), replace(zone, start=4500))
    (kept,) = design(loaded(28, strengthening=typed)).member.obstructions
    assert (kept.start, kept.end, kept.free_depth) == pytest.approx((3000, 4000, 275.5))


def test_a_locked_zone_stays_and_the_rest_is_laid_out_round_it():
    locked = replace(SPAN.strengthening[0], plies=3, wf=None, sf=None, start=200, end=800, locked=True)
    zones = design(loaded(30, strengthening=(locked,))).member.strengthening
    assert zones[0] == locked and len(zones) >= 3 and not any(zone.locked for zone in zones[1:])
    weak = replace(locked, plies=1, wf=50, sf=175)
    assert "the locked zone from 200 mm to 800 mm stops it" in design(loaded(34, strengthening=(weak,))).reason


def test_it_works_round_a_duct_and_a_pipe():
    duct, pipe = Obstruction(start=600, end=1000, free_depth=380), Obstruction(start=6000, end=6060)
    member = design(loaded(27, obstructions=(duct, pipe))).member
    assert check(member).utilisation <= 0.95
    assert {run.top for run in runs(member)} == {380, 500}
    assert all(zone.end <= 6000 or zone.start >= 6060 for zone in member.strengthening)


@pytest.mark.parametrize("free_depth", [None, 130])
def test_it_names_the_one_obstruction_that_stops_it(free_depth):
    harmless = Obstruction(name="Wall", start=3400, end=3600)
    beam = Obstruction(name="Secondary beam", start=600, end=1000, free_depth=free_depth)
    reason = design(loaded(32, obstructions=(harmless, beam))).reason
    assert "“Secondary beam” from 600 mm to 1000 mm stops it" in reason and "Wall" not in reason


def test_both_ends_of_a_span_get_one_detail_unless_a_second_saves_a_tenth():
    def with_load(P):
        member = loaded(26)
        return design(replace(member, beam=replace(member.beam, point_loads=(PointLoad(P=P, x=1700),)))).member

    assert len(details_of(with_load(8e3))) == 1
    assert len(details_of(with_load(50e3))) > 1


def test_inclined_strips_lean_with_the_shear_and_stay_within_the_span():
    member = design(replace(with_zone(loaded(27), scheme="u", angle=60), limits=DesignLimits(angles=(60,)))).member
    assert [(zone.angle, zone.lean) for zone in member.strengthening] == [(60, "left"), (60, "right")]
    assert all(200 <= x <= 6800 for run in runs(member) for strip in run.outlines() for x, _ in strip)


def envelope(signed, **changes):
    forces = ((x, 70 * (3500 - x), 35 * x * (7000 - x)) for x in range(0, 7001, 500))
    points = tuple(EnvelopePoint(x=x, V=V if signed else abs(V), M=M) for x, V, M in forces)
    return replace(SPAN, demand="envelope", envelope=points, **changes)


def test_fibres_stay_upright_where_the_sign_of_the_shear_is_not_that_of_statics():
    member = design(with_zone(envelope(False, limits=DesignLimits(angles=(60,))), angle=60)).member
    assert member.strengthening[-1].angle == 90


def test_on_an_envelope_no_wrap_runs_through_a_support():
    zones = design(envelope(True, supports=(Support(x=0, width=400), Support(x=7000, width=400)))).member.strengthening
    assert 200 <= zones[0].start <= 275 and 6725 <= zones[-1].end <= 6800


def test_it_makes_up_missing_stirrups_where_the_concrete_alone_would_carry_the_shear():
    member = replace(under(120e3), stirrups=())
    assert check(replace(member, strengthening=())).utilisation < 1
    proposal = design(member)
    assert proposal.outcome == "strengthened" and proposal.result.status == "pass"


def test_a_rule_that_no_layout_cures_is_offered_as_a_departure():
    member = loaded(28, bottom=(Bars(count=3, size="Ø25", fy=500),))
    proposal = design(member)
    assert proposal.member is None and "bending-governs" in {each.code for each in proposal.pending.failures}
    accepted = departures.accept(proposal.pending, "bending-governs", "Strengthened in bending separately")
    assert design(accepted).result.verdict == "conditional"


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (with_zone(replace(under(800e3), limits=DesignLimits(max_plies=10)), scheme="full"), "cap on shear"),
        (under(400e3), "limit of 4 plies"),
        (under(800e3), "cap on shear"),
        (replace(under(200e3), concrete=Concrete(fc=14)), "at least 17 MPa"),
        (replace(T_BEAM, forces=SectionForces(V=280e3, M=1e8, V_dead=200e3, V_live=0)), "Without its strengthening"),
        (with_zone(replace(T_BEAM, limits=DesignLimits(through_slab=False)), scheme="full"), "through the slab"),
        (replace(T_BEAM, limits=DesignLimits(min_width=590, continuous=False)), "limits on width"),
        (replace(T_BEAM, strengthening=()), "names no system"),
    ],
)
def test_where_nothing_passes_it_says_what_stops_it(member, words):
    proposal = design(member)
    assert proposal.member is None
    assert words in proposal.reason


@pytest.mark.parametrize("seed", range(12))
def test_laying_out_twice_changes_nothing(seed):
    pick = random.Random(seed)
    member = loaded(pick.uniform(26, 36), member=TWO_SPANS, dead=12, basis=pick.choice(list(BASES)))
    first = design(member).offered
    assert (
        first is None
        or not first.member.strengthening
        or effort(design(first.member).offered.member) == effort(first.member)
    )


def test_the_sweep_shows_where_more_stops_helping():
    member = with_zone(T_BEAM, scheme="full", wf=None, sf=None)
    thin = replace(member, section=replace(member.section, bw=200))
    # One ply gives 2 × 0.1651 × 910.12 × 406 = 122.01 kN; the cap leaves 335.72 − 86.96 = 248.76 kN for all of them.
    added = sweep(check(thin), 0, "plies").capacity / 1000 - 0.75 * (86.47 + 86.96)
    assert added[:4] == pytest.approx([0.7125 * Vf for Vf in (122.01, 244.02, 248.76, 248.76)], rel=1e-3)
    assert sweep(check(thin), 0, "sf") is None
    spacings = sweep(check(T_BEAM), 0, "sf")
    assert spacings.values[spacings.allowed].max() == 275

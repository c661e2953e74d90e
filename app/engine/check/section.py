"""The design check of a member that is described at one section."""

from dataclasses import replace

from app.engine.bases.registry import BASES
from app.engine.check import existing_strength
from app.engine.check.assessment import assess, assess_bending
from app.engine.check.existing_strength import SOURCE
from app.engine.check.results import Outline, StationResult, Stretch
from app.engine.check.station import section_station
from app.engine.check.station_result import station_result, with_working
from app.engine.check.verdict import Verdict
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Step
from app.engine.formula.units import FORCE, MOMENT, Units
from app.engine.model import InputError, Member
from app.engine.model.validation import problem
from app.engine.rules.shear import FIRST_ZONES, LEAN, NO_MOMENT


def check_section(verdict: Verdict) -> Outline:
    member, units = verdict.member, verdict.units
    V, M = member.forces.V, member.forces.M
    if V is None:
        raise InputError([problem(member, ("forces", "V"), "give the shear that the section must carry")])
    station = section_station(member)
    assessment = assess(member, station, units, V, M)
    result = station_result(assessment, V, M, zone=0 if station.strengthening else None)
    verdict.add(assessment.calc)
    further = [assess_bending(member, station, units, M)] if M else []
    if station.strengthening is not None:
        if existing := _existing_strength(member, result, units):
            further.insert(0, existing)
        else:
            verdict.flag(existing_strength.NOT_CHECKED)
        if station.strengthening.angle < 90:
            verdict.flag(LEAN)
    for calc in further:
        verdict.add(calc)
        result = with_working(result, calc)
    if M == 0 and BASES[member.basis].uses_moment:
        verdict.flag(NO_MOMENT)
    if max(map(len, (member.bottom, member.top, member.stirrups, member.strengthening))) > 1:
        verdict.flag(FIRST_ZONES)
    stretches = (Stretch(None, None, result),) if station.strengthening or result.utilisation > 1 else ()
    return Outline(
        governing=result, strengthened={0: station} if station.strengthening else {}, stretches=lambda: stretches
    )


def _existing_strength(member: Member, result: StationResult, units: Units) -> Calc | None:
    """None where the loads that are given do not settle it."""
    forces, factors, basis = member.forces, existing_strength.combination(member), BASES[member.basis]
    calc = Calc(units, inch_pound=basis.inch_pound)
    if forces.V_dead is None and forces.V_live is None:
        return None
    calc.heading("Existing strength")
    dead = calc.given("V_D", abs(forces.V_dead or 0.0), FORCE, "Unfactored dead-load shear")
    live = calc.given("V_L", abs(forces.V_live or 0.0), FORCE, "Unfactored live-load shear")
    V_0 = calc.step(
        "V_0", factors.dead * dead + factors.live * live, FORCE, "Shear that the bare beam must carry", SOURCE
    )
    shear = calc.stored(V_0)
    moment = forces.M * shear / result.demand if result.demand >= 1 else forces.M
    bare = assess(member, replace(result.station, strengthening=None), units, shear, moment, tag="0")
    if basis.uses_moment and bare.parts.strut is None:
        calc.given("M_0", abs(moment), MOMENT, "Moment with V0, in the ratio of the factored forces")
        *lines, last = (line for line in bare.calc.lines if isinstance(line, Step))
        printed = {(line.symbol.name, line.value) for line in result.lines if isinstance(line, Step)}
        calc.lines += [line for line in lines if (line.symbol.name, line.value) not in printed]
        assert last.term is not None
        limit = calc.step("V_r,e", last.term, FORCE, "Bare design capacity under that load", SOURCE)
    else:
        limit = calc.found("V_r,0", bare.parts.total.value, FORCE, "Bare design capacity, from above", SOURCE)
    calc.at_most(existing_strength.RULE, V_0, limit)
    # One load alone may already be too much, but cannot show that the limit is met.
    return calc if calc.findings[-1].broken or None not in (forces.V_dead, forces.V_live) else None

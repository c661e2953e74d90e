"""The design check of a member that is described at one section."""

from dataclasses import replace

from app.engine.check.assessment import assess, assess_bending, assess_tension
from app.engine.check.results import Outline, StationResult, Stretch, Working
from app.engine.check.station import section_station
from app.engine.check.station_result import station_result, with_working
from app.engine.check.verdict import Verdict
from app.engine.model import InputError, Member
from app.engine.model.validation import problem
from app.engine.rules.shear import FIRST_ZONES, LEAN


def check_section(verdict: Verdict) -> Outline:
    member = verdict.member
    if member.forces.V is None:
        raise InputError([problem(member, ("forces", "V"), "give the shear that the section must carry")])
    results = sorted((_check(verdict, each) for each in each_moment(member)), key=lambda result: -result.utilisation)
    governing, zone = results[0], results[0].station.strengthening
    for other in results[1:]:
        verdict.workings.append(Working(f"The same shear with the {other.case}", None, other.inputs, other.lines))
    if zone is not None and zone.angle < 90:
        verdict.flag(LEAN)
    if max(map(len, (member.bottom, member.top, member.stirrups, member.strengthening))) > 1:
        verdict.flag(FIRST_ZONES)
    figures = governing.zone, governing.demand, governing.bare_capacity, governing.capacity
    stretches = (Stretch(None, None, None, *figures, lambda: governing),) if zone or governing.utilisation > 1 else ()
    return Outline(
        governing=governing, strengthened={0: governing.station} if zone else {}, stretches=lambda: stretches
    )


def each_moment(member: Member) -> list[Member]:
    """The section under each of its moments in turn."""
    forces = member.forces
    if not forces.M_other:
        return [member]
    moments = dict.fromkeys(M for M in (forces.M, forces.M_other) if M)
    return [replace(member, forces=replace(forces, M=M, M_other=None)) for M in moments]


def _check(verdict: Verdict, member: Member) -> StationResult:
    units, station = verdict.units, section_station(member)
    V, M, N = member.forces.V or 0.0, member.forces.M, member.forces.N
    shear = assess(member, station, units, V, M, N=N)
    case = f"{'hogging' if station.hogging else 'sagging'} moment" if verdict.member.forces.M_other else ""
    result = station_result(shear, V, M, case=case, zone=0 if station.strengthening else None)
    verdict.add(shear.calc)
    bending = [assess_bending(member, station, units, M, N)] if M or N else []
    for calc in (*bending, assess_tension(member, station, units, V, M, N, shear=shear)):
        verdict.add(calc)
        result = with_working(result, calc)
    return result

"""The design check of a member along its whole length."""

from dataclasses import replace
from functools import partial

import numpy as np

from app.engine.along.rows import NONE, ZERO_MOMENT, State, station_of, steel_at
from app.engine.along.statics import statics
from app.engine.along.stations import reach
from app.engine.along.survey import Survey, demands_of
from app.engine.bases.registry import usual_combinations
from app.engine.check.assessment import assess_bending
from app.engine.check.results import Outline, StationResult, Stretch, ZoneResult
from app.engine.check.verdict import Verdict
from app.engine.formula.units import DISTANCE, LENGTH, Units, show
from app.engine.model import Member
from app.engine.model.strengthening import SYSTEMS
from app.engine.rules.rule import Rule

_BEAM = (
    "The analysis is linear elastic, with one stiffness, rigid supports and no redistribution. Live load is tried on "
    "every pattern of spans; dead load lies on all spans with one factor."
)
_AT_D = (
    "The beam sits on its supports and is loaded on top, so the shear between a support's face and its critical "
    "section is that of the critical section, unless a point load or a short line load lies between or the region "
    "is deep."
)
_ENVELOPE = (
    "The envelope is factored and varies linearly between its points. It shows no supports, so the shear is not "
    "reduced near them and deep regions are not found."
)


def check_along(verdict: Verdict) -> Outline:
    member, units = verdict.member, verdict.units
    survey = Survey(member, units, demands_of(member))
    for calc, group in survey.calcs:
        verdict.add(calc, survey.x[group])
    for rule, x in survey.demands.flags:
        verdict.flag(rule, x)
    _check_zones(survey, verdict)
    _check_combinations(member, verdict)
    _check_bending(survey, verdict)
    verdict.assumptions += _assumptions(member, units)
    row = survey.worst(np.arange(len(survey.x)))
    governing = _explained(survey, row, survey.result(row))
    if member.demand == "beam":
        governing = replace(governing, derivation=partial(statics, survey, row))
    return Outline(
        governing=governing,
        diagram=survey.diagram(),
        struts=tuple(survey.struts.values()),
        strengthened=survey.strengthened(),
        at=survey.at,
        zones=partial(_zones, survey),
        stretches=lambda: tuple(Stretch(z.start, z.end, z.result) for z in _zones(survey) if z.result.zone is not None),
    )


def _assumptions(member: Member, units: Units) -> list[str]:
    run = show(reach(member).strengthening, LENGTH, units, 3)
    crack = (
        f"A strengthening zone counts at a station only if it covers the crack through it, {run} each way or as far as "
        "the support's face. Where a crack meets several zones of steel or strengthening, the weakest counts."
    )
    if member.demand == "envelope":
        return [_ENVELOPE, crack]
    return [_BEAM, *([_AT_D] if member.beam.direct_supports else []), crack]


def _explained(survey: Survey, row: int, result: StationResult) -> StationResult:
    """Says why strengthening that lies at a failing station does not count there."""
    member, x = survey.member, survey.x[row]
    if result.utilisation <= 1 or result.zone is not None:
        return result
    if (against := survey.rows.against[row]) != NONE:
        return replace(result, advice=f"The fibres of zone {against + 1} lean the wrong way for this shear: turn them.")
    run = reach(member).strengthening
    for index, zone in enumerate(member.strengthening):
        start, end = member.bounds(zone)
        if start - 1 <= x <= end + 1:
            distance = show(run, LENGTH, survey.units, 3)
            why = f"Zone {index + 1} must cover the whole crack, {distance} each way, to count here: extend it."
            return replace(result, advice=f"{result.advice.partition(':')[0]}. {why}")
    return result


def _check_zones(survey: Survey, verdict: Verdict) -> None:
    """Warns of strengthening that does less than it seems to."""
    rows, size = survey.rows, np.abs(survey.rows.V)
    counted = rows.counted
    for index, zone in enumerate(survey.member.strengthening):
        own, against = counted == index, rows.against == index
        if against.any() and (size[against].max() > size[own].max(initial=0) or survey.utilisation[against].max() > 1):
            text = f"The fibres of zone {index + 1} lean the wrong way for the shear here, and are not counted."
            verdict.flag(Rule("warning", "wrong-lean", text), float(survey.x[survey.worst(np.flatnonzero(against))]))
        if not np.setdiff1d(rows.at[own | against], rows.at[(counted == NONE) & (rows.against == NONE)]).size:
            text = f"Zone {index + 1} does not cover the whole of any crack, so it counts nowhere."
            verdict.flag(Rule("warning", "short-zone", text), survey.member.bounds(zone)[0])


def _check_combinations(member: Member, verdict: Verdict) -> None:
    own = member.beam.combinations if member.demand == "beam" else ()
    for usual in usual_combinations(member.basis) if own else ():
        if not any(each.dead >= usual.dead and each.live >= usual.live for each in own):
            text = f"The engineer's load combinations leave out the basis's usual {usual.name}."
            verdict.flag(Rule("warning", "own-combinations", text))


def _check_bending(survey: Survey, verdict: Verdict) -> None:
    member, demands = survey.member, survey.demands
    for hogging, moments in enumerate((demands.M.max(axis=0), -demands.M.min(axis=0))):
        steel = steel_at(member, demands, hogging)
        for index in range(len(member.top if hogging else member.bottom)):
            own = np.where(steel == index, moments, 0)
            if own[at := int(np.argmax(own))] > ZERO_MOMENT:
                station = station_of(member, demands, State(hogging, index, NONE, NONE, NONE))
                x, kind = float(demands.stations.x[at]), "hogging" if hogging else "sagging"
                title = f"Greatest {kind} moment, at x = {show(x, DISTANCE, survey.units)}"
                verdict.add_working(assess_bending(member, station, survey.units, own[at]), x, title)


def _zones(survey: Survey) -> tuple[ZoneResult, ...]:
    member, stations = survey.member, survey.demands.stations
    counted = survey.rows.counted
    stretches, reached = [], member.extent[0]
    for (start, end), index in sorted((member.bounds(zone), index) for index, zone in enumerate(member.strengthening)):
        stretches += [(reached, start, NONE), (start, end, index)]
        reached = end
    stretches.append((reached, member.extent[1], NONE))
    run, zones = reach(member).strengthening, []
    for start, end, index in stretches:
        inside = (stations.x > start + 1) & (stations.x < end - 1)
        among = (counted == index) & (survey.x >= start - run - 1e-6) & (survey.x <= end + run + 1e-6)
        if among.any() and (index != NONE or inside.any()):
            kind = "Unstrengthened" if index == NONE else f"Zone {index + 1}, {_system(member, index)}"
            title = f"{kind}, from {show(start, DISTANCE, survey.units)} to {show(end, DISTANCE, survey.units)}"
            row = survey.worst(np.flatnonzero(among))
            zones.append(ZoneResult(title, start, end, _explained(survey, row, survey.result(row))))
    return tuple(zones)


def _system(member: Member, index: int) -> str:
    name = SYSTEMS[member.strengthening[index].system]
    return name if name.startswith("FRP") else name[0].lower() + name[1:]

"""What each zone of strengthening does along a member, and where one is still needed."""

from dataclasses import replace
from functools import partial

import numpy as np

from app.engine.along.cover import NONE, covering
from app.engine.along.stations import reach
from app.engine.along.survey import Survey
from app.engine.check.assessment import assess
from app.engine.check.results import StationResult, Stretch, ZoneResult
from app.engine.check.verdict import Verdict
from app.engine.design.placement import blocks
from app.engine.formula.tape import tape
from app.engine.formula.units import LENGTH, show
from app.engine.model import Member
from app.engine.model.strengthening import SYSTEMS
from app.engine.rules import zones
from app.engine.rules.rule import Finding


def explained(survey: Survey, row: int) -> StationResult:
    """A row's result. Where it fails, its advice says why strengthening that lies there does not count."""
    member, rows, result = survey.member, survey.rows, survey.result(row)
    if result.utilisation <= 1 or result.zone is not None or result.strut is not None:
        return result
    if (against := rows.against[row]) != NONE:
        if rows.lean[row]:
            return replace(
                result, advice=f"The fibres of zone {against + 1} lean the wrong way for this shear: turn them."
            )
        why = "count only where the moments bear out the sign of the shear: mend the envelope, or stand them upright."
        return replace(result, advice=f"The inclined fibres of zone {against + 1} {why}")
    short = result.advice.partition(":")[0]
    for index in blocks(member):
        block = member.obstructions[index]
        if block.start < rows.right[row] and block.end > rows.left[row]:
            name = block.name or f"obstruction {index + 1}"
            return replace(result, advice=f"{short}. The crack runs through {name}, where nothing can be bonded.")
    for index, zone in enumerate(member.strengthening):
        start, end = member.bounds(zone)
        if start - 1 <= survey.x[row] <= end + 1:
            distance = show(reach(member).strengthening, LENGTH, survey.units, 3)
            strips = "" if zone.continuous else " with whole strips"
            why = f"Zone {index + 1} must cover the whole crack{strips}, {distance} each way, to count here: extend it."
            return replace(result, advice=f"{short}. {why}")
    return result


def check_zones(survey: Survey, verdict: Verdict) -> None:
    """Warns of strengthening that does less than it seems to."""
    member, rows, size, laid = survey.member, survey.rows, np.abs(survey.rows.V), covering(survey.member)
    for index, zone in enumerate(member.strengthening):
        own, against = rows.counted == index, rows.against == index
        if against.any() and (size[against].max() > size[own].max(initial=0) or survey.utilisation[against].max() > 1):
            row = survey.worst(np.flatnonzero(against))
            verdict.flag(zones.WRONG_LEAN if rows.lean[row] else zones.UNKNOWN_LEAN, survey.x[row], zone=str(index + 1))
        if not own.any():
            x = member.bounds(zone)[0]
            if not against.any():
                verdict.flag(zones.SHORT_ZONE, x, zone=str(index + 1))
            # It is built all the same, so it must obey the rules on how it is built.
            station = replace(survey.station(int(np.argmin(np.abs(survey.x - x)))), strengthening=zone, a=None)
            verdict.add(assess(member, station, survey.units, 0.0, 0.0).calc, x)
    for joint in laid.joints:
        if (
            joint.gap > joint.allowed + 0.5
            and ((rows.left < joint.x) & (rows.right > joint.x) & (size > survey.bare)).any()
        ):
            where = (("at", f"{joint.x}"),)
            verdict.add_finding(Finding(zones.WIDE_JOINT, True, joint.gap, joint.allowed, words=where), joint.x)


def stretches(survey: Survey) -> tuple[Stretch, ...]:
    """Each zone at the worst station where it counts, and each length that falls short with none."""
    member, rows, stations = survey.member, survey.rows, survey.demands.stations
    found = [
        _stretch(survey, *member.bounds(zone), survey.worst(own))
        for index, zone in enumerate(member.strengthening)
        if len(own := np.flatnonzero(rows.counted == index))
    ]
    short = (rows.counted == NONE) & (survey.utilisation > 1)
    at = np.unique(rows.at[short])
    for run in (
        np.split(at, np.flatnonzero((np.diff(at) > 1) | (np.diff(stations.span[at]) > 0)) + 1) if len(at) else ()
    ):
        worst = survey.worst(np.flatnonzero(short & (rows.at >= run[0]) & (rows.at <= run[-1])))
        found.append(_stretch(survey, _limit(survey, run[0], -1), _limit(survey, run[-1], 1), worst))
    return tuple(sorted(found, key=lambda each: (each.start, each.end)))


def _stretch(survey: Survey, start: float, end: float, row: int) -> Stretch:
    x, V, bare, capacity = (float(each[row]) for each in (survey.x, survey.rows.V, survey.bare, survey.capacity))
    zone = None if (counted := int(survey.rows.counted[row])) == NONE else counted
    return Stretch(start, end, x, zone, abs(V), bare, capacity, partial(explained, survey, row))


def _limit(survey: Survey, at: int, outward: int) -> float:
    """Where a shortfall ends, between its last station and the next."""
    stations, beyond = survey.demands.stations, at + outward
    if not 0 <= beyond < len(stations.x) or stations.span[beyond] != stations.span[at]:
        return float(stations.x[at])
    inner, outer = (survey.utilisation[survey.rows.at == each].max() for each in (at, beyond))
    share = (inner - 1) / (inner - outer) if outer < 1 else 0.0
    return float(stations.x[at] + share * (stations.x[beyond] - stations.x[at]))


def zone_results(survey: Survey) -> tuple[ZoneResult, ...]:
    member, stations = survey.member, survey.demands.stations
    counted = survey.rows.counted
    pieces, reached = [], member.extent[0]
    for (start, end), index in sorted((member.bounds(zone), index) for index, zone in enumerate(member.strengthening)):
        pieces += [(reached, start, NONE), (start, end, index)]
        reached = end
    pieces.append((reached, member.extent[1], NONE))
    run, found = reach(member).strengthening, []
    for start, end, index in pieces:
        inside = (stations.x > start + 1) & (stations.x < end - 1)
        among = (counted == index) & (survey.x >= start - run - 1e-6) & (survey.x <= end + run + 1e-6)
        if among.any() and (index != NONE or inside.any()):
            kind = "Unstrengthened" if index == NONE else f"Zone {index + 1}, {_system(member, index)}"
            title = f"{kind}, from {tape(start, survey.units)} to {tape(end, survey.units)}"
            found.append(ZoneResult(title, start, end, explained(survey, survey.worst(np.flatnonzero(among)))))
    return tuple(found)


def _system(member: Member, index: int) -> str:
    name = SYSTEMS[member.strengthening[index].system]
    return name if name.startswith("FRP") else name[0].lower() + name[1:]

"""What the bare beam must carry, and how any number of layouts would fare there, by the ordinary check's equations."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from app.engine.along.bars import _peaks
from app.engine.along.rows import steel_at
from app.engine.along.stations import Indices, Mask
from app.engine.along.survey import Survey, demands_of
from app.engine.check.assessment import assess, assess_tension
from app.engine.check.results import Floats
from app.engine.check.section import each_moment
from app.engine.check.station import section_station
from app.engine.design.candidates import multiples
from app.engine.formula.terms import Value
from app.engine.formula.units import Units
from app.engine.methods.layout import Candidates
from app.engine.model import DesignLimits, Member, Strengthening
from app.engine.rules.rule import Finding, Rule

_WITHIN, _AT_AN_END = 50.0, 10.0
"""mm between the stations that are added within a shortfall, and where it ends."""
_Assessed = tuple[Indices, Value, list[Finding]]
"""Some of the needs, the capacity that meets them, and how the rules fared."""


class Trial(NamedTuple):
    """Arrays have a row for each layout and a column for each need."""

    utilisation: Floats
    broken: dict[Rule, Mask]
    """The rules that a layout bears on."""

    def fails(self, goal: float, obeyed: Callable[[Rule], bool]) -> Mask:
        # The margin keeps an array's last bit from passing what the full check then fails.
        found: Mask = self.utilisation > goal * (1 - 1e-12)
        for rule, broken in self.broken.items():
            found = found | broken if obeyed(rule) else found
        return found


class Needs(NamedTuple):
    """Each need is one demand on one state of the beam. It stands for the length out to the stations beside it."""

    V: Floats
    left: Floats
    right: Floats
    """With `left`: what strengthening must cover to count."""
    lean: Floats
    """1 where fibres with their top to the left cross the crack, -1 for the right, and 0 where that is unsure."""
    assess: Callable[[Strengthening | None, Candidates | None, Value], Iterator[_Assessed]]

    def trial(self, zone: Strengthening | None = None, values: Candidates | None = None, covered: Value = 1.0) -> Trial:
        shape = (1 if values is None else len(values.plies), len(self.V))
        columns = values and Candidates(*(None if each is None else each[:, None] for each in values))
        found = Trial(np.zeros(shape), {})
        for rows, capacity, findings in self.assess(zone, columns, covered):
            found.utilisation[:, rows] = np.maximum(found.utilisation[:, rows], self.V[rows] / capacity)
            for finding in findings:
                if finding.rule.curable and np.any(finding.broken):
                    found.broken.setdefault(finding.rule, np.zeros(shape, dtype=bool))[:, rows] |= finding.broken
        return found


def target(limits: DesignLimits) -> float:
    return min(limits.target_utilisation, limits.max_utilisation)


@lru_cache(maxsize=2)
def needs_of(bare: Member, units: Units) -> Needs:
    if bare.demand == "section":
        zero = np.zeros(1)
        return Needs(zero + abs(bare.forces.V or 0.0), zero, zero + 1, zero + 1, partial(_assess_section, bare, units))
    coarse = Survey(bare, units, demands_of(bare))
    trial, stations = _along(coarse).trial(), coarse.demands.stations
    x, extra = stations.x, list[float]()
    for goal in {target(bare.limits), bare.limits.max_utilisation}:
        short = np.isin(np.arange(len(x)), coarse.rows.at[trial.fails(goal, lambda rule: rule.level == "fail")[0]])
        for index in np.flatnonzero((short[:-1] | short[1:]) & (stations.span[:-1] == stations.span[1:])).tolist():
            step = _WITHIN if short[index] == short[index + 1] else _AT_AN_END
            # From the nearer end of the span, so that a symmetrical beam gets a symmetrical layout.
            first, last = stations.first[index], stations.last[index]
            end = first if x[index] + x[index + 1] < first + last else last
            extra += (end + multiples(x[index] - end, x[index + 1] - end, step)).tolist()
    return _along(Survey(bare, units, demands_of(bare, extra=extra)) if extra else coarse)


def _along(survey: Survey) -> Needs:
    rows, stations = survey.rows, survey.demands.stations
    before, after = (stations.x[np.clip(rows.at + side, 0, len(stations.x) - 1)] - survey.x for side in (-1, 1))
    left = np.maximum(rows.left + before, stations.first[rows.at])
    right = np.minimum(rows.right + after, stations.last[rows.at])
    return Needs(np.abs(rows.V), left, right, rows.lean, partial(_assess_along, survey, _peaks_of(survey)))


def _peaks_of(survey: Survey) -> Floats | None:
    rows, steel = survey.rows, steel_at(survey.member, survey.demands.stations)
    own = rows.column("steel") == steel[rows.column("hogging"), rows.at]
    return np.where(own, _peaks(survey), 0.0) if survey.demands.M.any() else None


def _assess_along(
    survey: Survey, peaks: Floats | None, zone: Strengthening | None, values: Candidates | None, covered: Value
) -> Iterator[_Assessed]:
    for group in survey.groups:
        own, rows = group.rows, survey.rows
        shear = survey.assess(group, zone, values, covered[:, own] if np.ndim(covered) else covered)
        forces, peak = (rows.V[own], rows.M[own], rows.N[own]), None if peaks is None else peaks[own]
        bars = assess_tension(survey.member, group.station, survey.units, *forces, M_peak=peak, shear=shear)
        yield own, shear.capacity, [*shear.calc.findings, *bars.findings]


def _assess_section(
    member: Member, units: Units, zone: Strengthening | None, values: Candidates | None, _: Value
) -> Iterator[_Assessed]:
    for each in each_moment(member):
        station, (V, M, N) = replace(section_station(each), strengthening=zone), attrgetter("V", "M", "N")(each.forces)
        shear = assess(each, station, units, V, M, N=N, candidates=values)
        bars = assess_tension(each, station, units, V, M, N, shear=shear)
        yield np.zeros(1, dtype=np.intp), shear.capacity, [*shear.calc.findings, *bars.findings]

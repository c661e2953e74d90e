"""A member checked again with something changed, to bound an input that is missing."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from app.engine.along.demands import Demands
from app.engine.along.survey import Survey, demands_of
from app.engine.check.assessment import assess, assess_tension
from app.engine.check.results import Floats, StationResult, utilisation
from app.engine.check.section import each_moment
from app.engine.check.station import section_station
from app.engine.check.station_result import station_result
from app.engine.formula.units import Units
from app.engine.model import Member
from app.engine.rules.rule import Finding

_CLOSE = 0.002
Reliance = Callable[[Member], float]
"""A further check that a verdict rests on, as the excess of a changed member."""


class Tried(NamedTuple):
    """The arrays have a value for each station and case."""

    V: Floats
    capacity: Floats
    x: Floats | None
    failing: frozenset[str]
    """The codes of the stations' rules that fail."""
    worst: Callable[[], StationResult]

    def excess(self, failing_anyway: Iterable[str] | None = None) -> float:
        """Positive where it fails, and linear in the capacity. With `failing_anyway`, other failing rules count."""
        excess = 1 - 1 / max(float(utilisation(self.V, self.capacity).max()), 1e-9)
        broken = failing_anyway is not None and self.failing.difference(failing_anyway)
        return max(excess, _CLOSE) if broken else excess


def tried(member: Member, units: Units, demands: Demands | None = None, *, tag: str = "") -> Tried:
    """`tag` is the subscript of a lesser demand, under which only the capacity matters."""
    if member.demand != "section":
        survey = Survey(member, units, demands or demands_of(member), with_rules=not tag)
        failing = _failing(finding for finding, _ in survey.findings())
        return Tried(np.abs(survey.rows.V), survey.capacity, survey.x, failing, lambda: survey.result(survey.governing))
    V, N, capacities, findings, results = member.forces.V or 0.0, member.forces.N, [], [], []
    for each in each_moment(member):
        station, M = section_station(each), each.forces.M
        found = assess(each, station, units, V, M, N=N, tag=tag)
        findings += [] if tag else [*found.calc.findings, *assess_tension(each, station, units, V, M, N).findings]
        capacities.append(float(found.capacity))
        results.append(partial(station_result, found, V, M))
    worst = results[int(np.argmin(capacities))]
    return Tried(np.full(len(results), abs(V)), np.array(capacities), None, _failing(findings), worst)


def with_forces(member: Member, **forces: float | None) -> Member:
    return replace(member, forces=replace(member.forces, **forces))  # type: ignore[arg-type]


def _failing(findings: Iterable[Finding]) -> frozenset[str]:
    return frozenset(each.rule.code for each in findings if each.rule.level == "fail" and np.any(each.broken))


def boundary(excess: Callable[[float], float], safe: tuple[float, float], unsafe: tuple[float, float]) -> float:
    """A value that passes, close to one that does not. Each end is a value and its excess.

    False position with the Illinois step: each trial may check a whole beam, and a straight line needs only one.
    """
    aim = _CLOSE / 10
    (good, below), (bad, above), last = (safe[0], safe[1] + aim), (unsafe[0], unsafe[1] + aim), None
    for _ in range(40):
        if below > -aim or abs(bad - good) <= _CLOSE * abs(good):
            break
        value = good + (bad - good) * below / (below - above)
        found = excess(value)
        passes = found <= 0
        if passes and found > -2 * aim:
            return value
        if passes:
            good, below, above = value, found + aim, above / (2 if last is True else 1)
        else:
            bad, above, below = value, found + aim, below / (2 if last is False else 1)
        last = passes
    return good

"""The capacity that meets every demand along a member."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from app.engine.along.demands import Demands
from app.engine.along.envelope import envelope_demands
from app.engine.along.loading import beam_demands
from app.engine.along.rows import NONE, ZERO_MOMENT, Indices, build_rows, station_of
from app.engine.bases.registry import BASES
from app.engine.check.assessment import assess
from app.engine.check.results import Diagram, Floats, StationResult, Strut
from app.engine.check.station import Station
from app.engine.check.station_result import station_result
from app.engine.formula.calc import Calc
from app.engine.formula.units import Units
from app.engine.model import Combination, Member
from app.engine.rules.rule import Finding


def demands_of(member: Member, combinations: Sequence[Combination] = (), extra: Iterable[float] = ()) -> Demands:
    """Under the given combinations, or else the member's own. `extra` adds stations."""
    if member.demand == "envelope":
        return envelope_demands(member, extra)
    return beam_demands(member, combinations or member.beam.combinations or BASES[member.basis].combinations, extra)


def has_parts(member: Member) -> bool:
    """Whether dead and live load are known apart."""
    return member.demand == "beam" or any(case.kind == "dead" for case in member.load_cases)


def greatest_torque(member: Member) -> tuple[float, float | None]:
    """Its size, factored, and where it acts."""
    points = [point for case in member.load_cases for point in case.points]
    worst = max(points, key=lambda point: abs(point.T), default=None)
    return (abs(member.beam.T), None) if worst is None else (abs(worst.T), worst.x)


class Survey:
    """Every row assessed. Rows that share a state go through the equations together, as arrays."""

    def __init__(self, member: Member, units: Units, demands: Demands) -> None:
        self.member, self.units, self.demands = member, units, demands
        self.rows = rows = build_rows(member, demands, units)
        self.x: Floats = demands.stations.x[rows.at]
        self.capacity, self.bare = np.empty((2, len(rows.at)))
        self.calcs: list[tuple[Calc, Indices]] = []
        """Each state's calculation, and its rows from the greatest shear down."""
        self.struts: dict[int, Strut] = {}
        actual = np.abs(demands.V[rows.case, rows.at])
        for state, group in rows.groups():
            group = group[np.argsort(-np.abs(rows.V[group]), kind="stable")]
            reduced = actual[group][actual[group] > np.abs(rows.V[group])]
            V_face = float(reduced.max()) if len(reduced) else None
            found = assess(
                member, station_of(member, demands, state), units, rows.V[group], rows.M[group], V_face=V_face
            )
            self.capacity[group], self.bare[group] = found.capacity, found.bare
            self.calcs.append((found.calc, group))
            if found.parts.strut is not None:
                self.struts[state.strut] = self._placed(found.parts.strut, state.strut)
        self.utilisation: Floats = np.abs(rows.V) / self.capacity
        self._actual = actual

    def _placed(self, strut: Strut, index: int) -> Strut:
        region = self.demands.struts[index]
        return replace(strut, x_support=region.support, direction=1 if region.load > region.support else -1)

    def findings(self) -> Iterator[tuple[Finding, Floats]]:
        """How each rule fared, with the x of each of its values."""
        return ((finding, self.x[group]) for calc, group in self.calcs for finding in calc.findings)

    @property
    def holds(self) -> bool:
        """Whether every shear is carried, and no rule of a station fails."""
        failing = (finding for finding, _ in self.findings() if finding.rule.level == "fail")
        return bool(self.utilisation.max() <= 1) and not any(np.any(finding.broken) for finding in failing)

    @property
    def governing(self) -> int:
        """The worst row of all."""
        return self.worst(np.arange(len(self.x)))

    def worst(self, among: Indices) -> int:
        """The row with the greatest utilisation. Of equals, the critical section rather than those it stands for."""
        ratios = self.utilisation[among]
        tied = among[ratios >= ratios.max() * (1 - 1e-12)]
        return int(tied[np.argmin(np.round(self._actual[tied] - np.abs(self.rows.V[tied]), 3))])

    def result(self, row: int) -> StationResult:
        """One row again, as scalars, so that it has its working."""
        rows, state = self.rows, self.rows.state(row)
        V, M = float(rows.V[row]), float(rows.M[row])
        station = replace(station_of(self.member, self.demands, state), moment_arm=abs(M / V) if abs(V) >= 1 else None)
        case = self.demands.case_name(int(rows.case[row]))
        if self._actual[row] > abs(V) * (1 + 1e-9):
            case += "; forces of the critical section"
        if state.hogging != (M < 0) and abs(M) > ZERO_MOMENT:
            case += f"; near contraflexure, so checked as {'hogging' if state.hogging else 'sagging'} too"
        zone = None if state.strengthening == NONE else state.strengthening
        found = station_result(
            assess(self.member, station, self.units, V, M), V, M, x=float(self.x[row]), case=case, zone=zone
        )
        return found if found.strut is None else replace(found, strut=self._placed(found.strut, state.strut))

    def at(self, x: float) -> StationResult:
        distance = np.abs(self.x - x)
        return self.result(self.worst(np.flatnonzero(distance <= distance.min() + 1e-6)))

    def strengthened(self) -> dict[int, Station]:
        """For each strengthening zone that counts, the beam where it is most highly used."""
        counted = self.rows.counted
        zones = [zone for zone in np.unique(counted).tolist() if zone != NONE]
        states = (self.rows.state(self.worst(np.flatnonzero(counted == zone))) for zone in zones)
        return {state.strengthening: station_of(self.member, self.demands, state) for state in states}

    def diagram(self) -> Diagram:
        rows, stations = self.rows, self.demands.stations
        order = np.lexsort((-self.capacity, self.utilisation, rows.at))
        worst = order[np.append(np.diff(rows.at[order]) > 0, True)]
        V, at = rows.V[worst], rows.at[worst]
        return Diagram(stations.x[at], np.abs(V), self.bare[worst], self.capacity[worst], np.sign(V), stations.span[at])

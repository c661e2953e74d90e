"""The capacity that meets every demand along a member."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from app.engine.along.cover import NONE, covering
from app.engine.along.demands import ZERO_MOMENT, Demands, Loading
from app.engine.along.envelope import EnvelopeLoading, envelope_changes, member_curves
from app.engine.along.loading import BeamLoading, load_changes
from app.engine.along.rows import State, build_rows, split, station_of
from app.engine.along.statics import STATICS
from app.engine.along.stations import Indices, Mask, ends_of, place_stations
from app.engine.along.supports import beside_supports
from app.engine.bases.registry import BASES
from app.engine.check.assessment import Assessment, assess
from app.engine.check.results import Diagram, Floats, StationResult, Strut, Working
from app.engine.check.station import Station
from app.engine.check.station_result import station_result
from app.engine.formula.calc import Calc
from app.engine.formula.terms import Value
from app.engine.formula.units import FORCE, Units
from app.engine.methods.layout import Candidates
from app.engine.model import Combination, Member, Strengthening
from app.engine.rules.rule import Finding


def demands_of(member: Member, combinations: Sequence[Combination] = (), extra: Iterable[float] = ()) -> Demands:
    """Under the given combinations of dead and live load alone, or else under all the member's own demands.

    `extra` adds stations.
    """
    is_beam, ends = member.demand == "beam", ends_of(member)
    changes = load_changes(member) if is_beam else envelope_changes(member)
    critical = [end.critical for end in ends if end.support.direct]
    stations = place_stations(member, [*changes, *critical, *covering(member).changes, *extra])
    chosen = combinations or (member.beam.combinations if is_beam else ()) or BASES[member.basis].combinations
    loading: Loading
    if is_beam:
        loading = BeamLoading(member, chosen, stations)
    else:
        loading = EnvelopeLoading(member, chosen, stations, bool(combinations) and has_parts(member))
    return beside_supports(member, stations, ends, loading)


def has_parts(member: Member) -> bool:
    """Whether dead and live load are known apart. Beside factored cases, a dead case alone does not tell the live."""
    kinds = {case.kind for case in member.load_cases if case.points}
    return member.demand == "beam" or kinds == {"dead"} or kinds >= {"dead", "live"}


def greatest_torque(member: Member) -> tuple[float, float | None]:
    """Its size, factored, and where it acts."""
    if member.demand == "beam":
        return abs(member.beam.T), None
    if not any(curve.forces[3].any() for curve in member_curves(member)):
        return 0.0, None
    stations = place_stations(member, envelope_changes(member))
    torques = np.abs(EnvelopeLoading(member, BASES[member.basis].combinations, stations, False).T).max(axis=0)
    return float(torques.max()), float(stations.x[torques.argmax()])


class Group(NamedTuple):
    """The rows of one state, from the greatest shear down."""

    state: State
    rows: Indices
    station: Station


class Survey:
    """Every row assessed. Rows on a like beam go through the equations together, as arrays."""

    def __init__(self, member: Member, units: Units, demands: Demands, *, with_rules: bool = True) -> None:
        self.member, self.units, self.demands, self._with_rules = member, units, demands, with_rules
        decided = {index: region.V for index, region in enumerate(demands.struts) if region.is_deep}
        self._assess_rows(decided)
        if len(decided) < len(demands.struts):
            self._try_struts(decided)

    def _assess_rows(self, struts: dict[int, float]) -> None:
        self.rows = rows = build_rows(self.member, self.demands, self.units, struts)
        self.x: Floats = self.demands.stations.x[rows.at]
        self.capacity, self.bare = np.empty((2, len(rows.at)))
        self.assessed: list[tuple[Group, Assessment]] = []
        """Zones that are built alike share a group here."""
        self.struts: dict[int, Strut] = {}
        self._actual, size = np.abs(self.demands.V[rows.case, rows.at]), np.abs(rows.V)
        self._at_face = np.where(self._actual > size, np.abs(self.demands.V).max(axis=0)[rows.at], 0.0)
        kinds = np.array([*covering(self.member).kinds, NONE])[rows.column("cover")]
        for own in split(np.column_stack([rows.states[:, :3], kinds, rows.states[:, 5:]]), size):
            group = self._group(own)
            found = self.assess(group)
            self.capacity[own], self.bare[own] = found.capacity, found.bare
            self.assessed.append((group, found))
            if found.parts.strut is not None:
                self.struts[group.state.strut] = self._placed(found.parts.strut, group.state.strut)
        self.utilisation: Floats = size / self.capacity

    def _try_struts(self, decided: dict[int, float]) -> None:
        """Where point loads give under half of the shear, the section or the strut may carry it."""
        regions, by_section = dict(enumerate(self.demands.struts)), dict(vars(self))
        x, V, failing = self.x, self.rows.V, self._failing()
        self._assess_rows({index: region.V for index, region in regions.items()})
        chosen = dict(decided)
        for index in self.struts.keys() - decided.keys():
            region, strut = regions[index], self.capacity[self.rows.column("strut") == index].min()
            inside = ((x - region.end.face) * (x - region.load) <= 0) & (V * region.V > 0)
            if strut >= abs(region.V) and failing[inside].any():
                chosen[index] = region.V
            elif strut < abs(region.V_deep):
                chosen[index] = region.V_deep
        if chosen == decided:
            vars(self).update(by_section)
        else:
            self._assess_rows(chosen)

    def _group(self, rows: Indices) -> Group:
        state = self.rows.state(int(rows[0]))
        return Group(state, rows, station_of(self.member, self.demands, state))

    @cached_property
    def groups(self) -> list[Group]:
        return [self._group(own) for own in split(self.rows.states, np.abs(self.rows.V))]

    def assess(
        self,
        group: Group,
        zone: Strengthening | None = None,
        candidates: Candidates | None = None,
        covered: Value = None,
    ) -> Assessment:
        """A group's rows as they stand, or with another zone in place of their own."""
        rows, own = self.rows, group.rows
        station = group.station if zone is None else replace(group.station, strengthening=zone)
        if covered is None:
            covered = rows.covered[own] if zone is None and rows.covered[own].min() < 1 else 1.0
        N, V_face = rows.N[own] if rows.N[own].any() else 0.0, float(self._at_face[own].max()) or None
        return assess(
            self.member,
            station,
            self.units,
            rows.V[own],
            rows.M[own],
            N=N,
            covered=covered,
            candidates=candidates,
            V_face=V_face,
            with_rules=self._with_rules,
        )

    def _placed(self, strut: Strut, index: int) -> Strut:
        end = self.demands.struts[index].end
        return replace(strut, x_support=end.support.x, direction=1 if end.inward > 0 else -1)

    @property
    def calcs(self) -> list[tuple[Calc, Indices]]:
        """Each calculation, and its rows."""
        return [(found.calc, group.rows) for group, found in self.assessed]

    def findings(self) -> Iterator[tuple[Finding, Floats]]:
        """How each rule fared, with the x of each of its values."""
        return ((finding, self.x[rows]) for calc, rows in self.calcs for finding in calc.findings)

    def _failing(self) -> Mask:
        """The rows whose shear is not carried, or that fail a rule of their station."""
        failing = self.utilisation > 1
        for calc, rows in self.calcs:
            for finding in calc.findings:
                if finding.rule.level == "fail":
                    failing[rows] |= finding.broken
        return failing

    @property
    def holds(self) -> bool:
        return not self._failing().any()

    @property
    def governing(self) -> int:
        """The worst row of all."""
        return self.worst(np.arange(len(self.x)))

    def worst(self, among: Indices) -> int:
        """The row with the greatest utilisation. Of equals, the critical section rather than those it stands for."""
        ratios = self.utilisation[among]
        tied = among[ratios >= ratios.max() * (1 - 1e-12)]
        stands_in = self.demands.critical[1, self.rows.at[tied]]
        away = np.where(stands_in == 0, 0, np.abs(stands_in - self.rows.at[tied]))
        return int(
            tied[np.lexsort((self.rows.at[tied], np.round(self._actual[tied] - np.abs(self.rows.V[tied]), 3), away))[0]]
        )

    def station(self, row: int) -> Station:
        return station_of(self.member, self.demands, self.rows.state(row))

    def _origin(self, row: int) -> tuple[int, int]:
        """The case and the station whose shear a row carries."""
        demands, case, at = self.demands, int(self.rows.case[row]), int(self.rows.at[row])
        if (strut := self.rows.state(row).strut) != NONE:
            end = demands.struts[strut].end
            at = demands.stations.find(end.span, end.face, end.inward)
            return int(np.argmax(demands.V[:, at] * end.inward)), at
        if demands.V[case, at] != self.rows.V[row]:
            case, at = demands.critical[:, at].tolist()
        return case, at

    def _derivation(self, row: int) -> Working:
        case, at = self._origin(row)
        working = self.demands.loading.derive(case, at, self.units)
        if self.demands.V[case, at] == self.rows.V[row]:
            return working
        calc = Calc(self.units, inch_pound=True)
        part = calc.given("V_P", self.rows.V[row] / 2, FORCE, "Shear from the point load within 2h")
        calc.step("V_deep", 2 * part, FORCE, "Greatest shear of which it gives half", STATICS)
        return replace(working, inputs=(*working.inputs, *calc.inputs), lines=(*working.lines, *calc.lines))

    def result(self, row: int) -> StationResult:
        """One row again, as scalars, so that it has its working."""
        rows, state, origin = self.rows, self.rows.state(row), self._origin(row)
        V, M, N, covered = (float(each[row]) for each in (rows.V, rows.M, rows.N, rows.covered))
        station = replace(self.station(row), moment_arm=abs(M / V) if abs(V) >= 1 else None)
        case = self.demands.loading.name(*origin)
        if state.strut == NONE and self._actual[row] > abs(V) * (1 + 1e-9):
            case += "; forces of the critical section"
        if state.strut != NONE and self.demands.V[origin] != V:
            case += "; with so much of the live load as leaves the region deep"
        if state.hogging != (M < 0) and abs(M) > ZERO_MOMENT:
            case += f"; near contraflexure, so checked as {'hogging' if state.hogging else 'sagging'} too"
        zone = None if state.strengthening == NONE else state.strengthening
        assessment = assess(self.member, station, self.units, V, M, N=N, covered=covered, with_rules=self._with_rules)
        found = station_result(assessment, V, M, x=float(self.x[row]), case=case, zone=zone)
        strut = None if found.strut is None else self._placed(found.strut, state.strut)
        return replace(found, strut=strut, derivation=partial(self._derivation, row))

    def at(self, x: float) -> StationResult:
        distance = np.abs(self.x - x)
        return self.result(self.worst(np.flatnonzero(distance <= distance.min() + 1e-6)))

    def strengthened(self) -> dict[int, Station]:
        """For each strengthening zone that counts, the beam where it is most highly used."""
        counted = self.rows.counted
        zones = [zone for zone in np.unique(counted).tolist() if zone != NONE]
        return {zone: self.station(self.worst(np.flatnonzero(counted == zone))) for zone in zones}

    def diagram(self) -> Diagram:
        rows, stations = self.rows, self.demands.stations
        order = np.lexsort((-self.capacity, self.utilisation, rows.at))
        worst = order[np.append(np.diff(rows.at[order]) > 0, True)]
        V, at = rows.V[worst], rows.at[worst]
        return Diagram(stations.x[at], np.abs(V), self.bare[worst], self.capacity[worst], np.sign(V), stations.span[at])

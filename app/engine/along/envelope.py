"""Forces from an envelope that another program made: its factored cases, and the combinations of its dead and live."""

from collections.abc import Sequence
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from app.engine.along.curves import Curve, curves_of
from app.engine.along.demands import PointShears, Uplift
from app.engine.along.statics import STATICS, demand_title
from app.engine.along.stations import End, Stations
from app.engine.check.results import Floats, Working
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, total
from app.engine.formula.units import FORCE, LENGTH, MOMENT, RATIO, Dimension, Units
from app.engine.model import Combination, Member
from app.engine.model.spec import FieldPath

_INTERPOLATION = Reference("Linear between the envelope's points")
_ENVELOPE = Reference("The envelope")
_MOST_SUMS = 64
"""Beyond this many ways to add up the dead and live cases, their extremes are paired instead."""
_HEAVIER = 1.3
"""A line load is concentrated by a support if it is this much heavier there than out to 2h."""
_FORCES: tuple[tuple[str, Dimension, str], ...] = (
    ("V", FORCE, "shear"),
    ("M", MOMENT, "moment"),
    ("N", FORCE, "axial force"),
)


class _Sum(NamedTuple):
    """One factored case. `factors` has a row for each of V, M, N and T, and a column for each curve."""

    combination: Combination | None
    factors: Floats
    """Where extremes are paired, it has a third axis for the stations."""
    concurrent: bool


def member_curves(member: Member) -> tuple[Curve, ...]:
    return curves_of(member.load_cases, bool(member.envelope))


def envelope_changes(member: Member) -> Floats:
    return np.unique(np.concatenate([curve.x for curve in member_curves(member)]))


class EnvelopeLoading:
    def __init__(
        self, member: Member, combinations: Sequence[Combination], stations: Stations, parts_only: bool
    ) -> None:
        self.member, self.stations, self.curves = member, stations, member_curves(member)
        self._values, slopes = self._interpolated()
        self._sums = [*(() if parts_only else self._factored()), *self._combined(combinations)]
        self.V, self.M, self.N, self.T = np.array([_added(each.factors, self._values) for each in self._sums]).swapaxes(
            0, 1
        )
        self._concurrent = np.array([each.concurrent for each in self._sums])
        self.slope = np.array([_added(each.factors[1:2], slopes[None])[0] for each in self._sums])
        """Of the moment."""
        self.sure = self.V * self.slope > 0
        for case, each in enumerate(self._sums):
            if not each.concurrent:
                # Extremes that were imported had their signs settled. Typed ones need a moment that bears them out.
                typed = each.combination is None and self._is_typed(int(np.argmax(_per_curve(each.factors[0]))))
                self.sure[case] = (self.V[case] * self.slope > 0).any(axis=0) | (not typed)

    def contradiction(self) -> int | None:
        """The station where a large shear runs most plainly against the slope of its own moment."""
        against = np.where(self.sure, 0, np.minimum(np.abs(self.V), -np.sign(self.V) * self.slope)).max(axis=0)
        return int(against.argmax()) if against.max() > 0.2 * np.abs(self.V).max() else None

    def _is_typed(self, curve: int) -> bool:
        return bool(self.member.envelope) and self.curves[curve].case is self.curves[0].case

    def _interpolated(self) -> tuple[Floats, Floats]:
        """Each force of each curve at the stations, and the slope of each curve's moment."""
        x, values, reached = self.stations.x, [], []
        for curve in self.curves:
            before, share = curve.between(x, self.stations.side)
            start, change = curve.forces[:, before], curve.forces[:, before + 1] - curve.forces[:, before]
            slope = change[1] / np.maximum(curve.x[before + 1] - curve.x[before], 1.0)
            values.append(np.vstack([start + change * share, slope]))
            reached.append((x >= curve.x[0] - 1e-3) & (x <= curve.x[-1] + 1e-3))
        found, self._source = np.array(values), np.repeat(np.arange(len(values))[:, None], len(x), axis=1)
        # Beyond its own ends, a typed curve repeats one that does reach the station. Any other keeps its last value.
        if typed := sum(map(self._is_typed, range(len(values)))):
            own = np.array(reached[:typed])
            self._source[:typed] = np.where(own | ~own.any(axis=0), self._source[:typed], own.argmax(axis=0))
            found = np.take_along_axis(found, self._source[:, None], axis=0)
        return found[:, :4].swapaxes(0, 1), found[:, 4]

    def _factored(self) -> list[_Sum]:
        unit, sums, loose = np.eye(len(self.curves)), [], []
        for index, curve in enumerate(self.curves):
            if self._is_typed(index) and not curve.concurrent:
                loose.append(index)
            elif curve.case.kind == "factored":
                sums.append(_Sum(None, np.tile(unit[index], (4, 1)), curve.concurrent))
        return sums + ([_Sum(None, factors, False) for factors in self._paired([unit[loose]])] if loose else [])

    def _combined(self, combinations: Sequence[Combination]) -> list[_Sum]:
        """All dead cases act, and each live case acts or not. Cases of one name and kind are alternatives."""
        unit, named = np.eye(len(self.curves)), dict[tuple[str, str | int], list[int]]()
        for index, curve in enumerate(self.curves):
            if curve.case.kind != "factored":
                named.setdefault((curve.case.kind, index if curve.concurrent else curve.case.name), []).append(index)
        sums = []
        for combination in combinations if named else ():
            groups = [combination.dead * unit[own] for (kind, _), own in named.items() if kind == "dead"]
            live = [own for (kind, _), own in named.items() if kind == "live" and combination.live]
            groups += [np.vstack([combination.live * unit[own], 0 * unit[0]]) for own in live]
            if prod(map(len, groups)) > _MOST_SUMS:
                sums += [_Sum(combination, factors, False) for factors in self._paired(groups)]
                continue
            for chosen in product(*groups) if groups else ():
                factors = np.sum(chosen, axis=0)
                concurrent = all(self.curves[index].concurrent for index in np.flatnonzero(factors))
                sums.append(_Sum(combination, np.tile(factors, (4, 1)), concurrent))
        return sums

    def _paired(self, groups: list[Floats]) -> list[Floats]:
        """Each extreme shear with each extreme moment, the least axial force and the greatest torque."""

        def extreme(force: int, sign: int) -> Floats:
            worst = [group[np.argmax(sign * group @ self._values[force], axis=0)].T for group in groups]
            total: Floats = np.sum(worst, axis=0)
            return total

        signs = product((1, -1), repeat=2)
        return [np.array([extreme(0, V), extreme(1, M), extreme(2, -1), extreme(3, V)]) for V, M in signs]

    def _parts(self, case: int, at: int, force: int) -> list[tuple[float, Curve]]:
        factors = self._sums[case].factors[force]
        factors = factors[:, at] if factors.ndim > 1 else factors
        return [(float(factors[index]), self.curves[self._source[index, at]]) for index in np.flatnonzero(factors)]

    def name(self, case: int, at: int) -> str:
        each, parts = self._sums[case], self._parts(case, at, 0)
        paired = ", extremes paired" if each.factors.ndim > 2 else ""
        if each.combination is None:
            return (parts[0][1].case.name or "Envelope") + paired
        live = [curve.case.name or "unnamed" for _, curve in parts if curve.case.kind == "live"]
        if not live:
            return f"{each.combination.dead:g} D{paired}"
        several = len({curve.case.name for curve in self.curves if curve.case.kind == "live"}) > 1
        return each.combination.name + (f", with {', '.join(live)}" if several else "") + paired

    def derive(self, case: int, at: int, units: Units) -> Working:
        calc, x = Calc(units, inch_pound=True), float(self.stations.x[at])
        rows = _Rows(calc, self.stations, at)
        for force, (name, dimension, words) in enumerate(_FORCES[: 3 if self.N[case, at] else 2]):
            parts = self._parts(case, at, force)
            if self._sums[case].combination is None:
                rows.value(parts[0][1], force, "", f"Factored {words}")
                continue
            terms = []
            for factor, curve in parts:
                tag = str(next(n for n, each in enumerate(self.curves, 1) if each is curve))
                value = rows.value(curve, force, tag, f"{words.capitalize()}, {curve.case.name or curve.case.kind}")
                symbol = f"γ_{curve.case.kind[0].upper()}"
                terms.append(rows.given(symbol, factor, RATIO, f"{curve.case.kind.capitalize()}-load factor") * value)
            calc.step(name, total(*terms), dimension, f"Factored {words} at the station", STATICS)
        return Working(demand_title(x, self.name(case, at), units), x, tuple(calc.inputs), tuple(calc.lines))

    def point_shears(self, end: End, face: int) -> PointShears | None:
        """A point load is a step down in the shear."""
        own = self.stations.of(end.span)
        x, V = self.stations.x[own], self.V[:, own]
        P = np.where(np.diff(x) == 0, -np.diff(V), 0)
        if len(extremes := V[~self._concurrent]):
            # Extremes change case at a load, so each bound shows only a part of it.
            most, least = extremes.max(axis=0), extremes.min(axis=0)
            whole = np.minimum(-np.diff(most + least), most[:-1] - least[1:])
            P[~self._concurrent] = np.maximum(P[~self._concurrent], np.where(np.diff(x) == 0, whole, -np.inf))
        if not len(places := np.flatnonzero(np.abs(P).max(axis=0) > 0.01 * np.abs(V).max())):
            return None
        path: FieldPath = ("supports", self.member.supports.index(end.support), "plate")
        part, shear = P[:, places] * (1 - np.abs(x[places] - end.support.x) / end.length), self.V[:, face] * end.inward
        bearings = [(end.support.plate, path)] * len(places)
        return PointShears(x[places], bearings, P[:, places], part, shear, shear, np.zeros(len(places), dtype=bool))

    def is_concentrated(self, end: End) -> bool:
        own = self.stations.of(end.span)
        x, sloping = self.stations.x[own], np.diff(self.stations.x[own]) > 1
        inside = ((x[1:] + x[:-1])[sloping] / 2 - end.face) * end.inward
        near = inside < abs(end.critical - end.face)
        far = ~near & (inside <= 2 * self.member.section.h + self.stations.band)
        if not near.any() or not far.any():
            return True
        V = self.V[int(np.argmax(self.V[:, own][:, 0 if end.inward > 0 else -1] * end.inward)), own]
        fall, run = -np.diff(V)[sloping], np.diff(x)[sloping]
        return bool(fall[near].sum() > _HEAVIER * (fall / run)[far].min() * run[near].sum() + 0.01 * np.abs(V).max())

    def uplifts(self) -> list[Uplift]:
        """Where statics bears out the shears on both sides. Paired extremes give a reaction only at a member's end."""
        x, found = self.stations.x, []
        for support in self.member.bearings:
            left = np.flatnonzero((x <= support.x) & (x == self.stations.last))[-1:]
            right = np.flatnonzero((x >= support.x) & (x == self.stations.first))[:1]
            sides = np.concatenate([left, right])
            known = self.sure[:, sides].all(axis=1) & (self._concurrent | (len(sides) == 1))
            reaction = np.where(known, self.V[:, right].sum(axis=1) - self.V[:, left].sum(axis=1), 0)
            if reaction[case := int(np.argmin(reaction))] < -1e-3 * np.abs(self.V).max():
                found.append(Uplift(support.x, self.name(case, int(sides[0])), (("", 1.0, float(reaction[case])),)))
        return found


def _added(factors: Floats, values: Floats) -> Floats:
    return np.asarray(np.einsum("fcs,fcs->fs" if factors.ndim > 2 else "fc,fcs->fs", factors, values))


def _per_curve(factors: Floats) -> Floats:
    return factors[:, 0] if factors.ndim > 1 else factors


class _Rows:
    """The envelope's rows on either side of one station, as inputs."""

    def __init__(self, calc: Calc, stations: Stations, at: int) -> None:
        self.calc, self.x, self.side = calc, stations.x[at : at + 1], stations.side[at : at + 1]
        self._known: dict[object, Symbol] = {}

    def given(self, name: str, value: float, dimension: Dimension, description: str) -> Symbol:
        if name not in self._known:
            self._known[name] = self.calc.given(name, value, dimension, description)
        return self._known[name]

    def _share(self, start: float, end: float) -> Symbol:
        if (start, end) not in self._known:
            tag = "′" * sum(isinstance(key, tuple) for key in self._known)
            x = self.given("x", float(self.x[0]), LENGTH, "The station")
            before = self.calc.given(f"x_a{tag}", start, LENGTH, "The point before it")
            after = self.calc.given(f"x_b{tag}", end, LENGTH, "The point after it")
            share = (x - before) / (after - before)
            self._known[start, end] = self.calc.step(f"t{tag}", share, RATIO, "Share of the way", _INTERPOLATION)
        return self._known[start, end]

    def value(self, curve: Curve, force: int, tag: str, words: str) -> Symbol:
        (letter, dimension, _), calc = _FORCES[force], self.calc
        name, (before, share) = f"{letter}_{tag}".rstrip("_"), (each[0] for each in curve.between(self.x, self.side))
        first, second = curve.forces[force, before : before + 2]
        if min(share, 1 - share) < 1e-9 or first == second:
            size = dimension.worked(calc.worked_in).size
            return calc.found(name, (second if share > 0.5 else first) / size, dimension, words, _ENVELOPE)
        a = calc.given(f"{letter}_{tag}a", first, dimension, f"{words}, before")
        b = calc.given(f"{letter}_{tag}b", second, dimension, f"{words}, after")
        return calc.step(
            name, a + self._share(*curve.x[before : before + 2]) * (b - a), dimension, words, _INTERPOLATION
        )

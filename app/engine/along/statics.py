"""Works a station's forces again from its span's loads and end moments, so that the analysis can be checked by hand."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.engine.along.analysis import Analysis
from app.engine.along.demands import ZERO_MOMENT
from app.engine.check.results import Floats, Working
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.tape import tape
from app.engine.formula.terms import Symbol, Term, total
from app.engine.formula.units import (
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    RATIO,
    UNIT_WEIGHT,
    Dimension,
    Units,
)
from app.engine.model import Combination, LineLoad, Member

ANALYSIS = Reference("Linear elastic analysis")
STATICS = Reference("Statics")


class Acting(NamedTuple):
    """One pattern of one combination, at one station."""

    combination: Combination
    span: int
    x: float
    side: float
    shares: Floats
    """How much of each load of the analysis acts. For the span's own live line load, of the part right of x."""
    left: float
    """And of the part left of x."""


class _Force(NamedTuple):
    P: Symbol
    a: Symbol
    passed: bool
    """Whether it lies left of the station."""


def demand_title(x: float, case: str, units: Units) -> str:
    return f"The demand at x = {tape(x, units)}, under {case}"


def statics(member: Member, analysis: Analysis, acting: Acting, case: str, units: Units) -> Working:
    calc = Calc(units, inch_pound=True)
    calc.heading(f"Span {acting.span + 1}, measured from its left end")
    loads = _Span(calc, member, analysis, acting)
    w, forces = loads.uniform(), [*loads.points(), *loads.others()]
    L = calc.given("L", loads.end - loads.start, LENGTH, "Span")
    z = calc.given("z", acting.x - loads.start, LENGTH, "Distance to the station")
    size = MOMENT.worked(calc.worked_in).size
    M_A, M_B = (
        calc.found(f"M_{name}", value / size, MOMENT, f"Moment at the {side} end", ANALYSIS) if value else None
        for name, side, value in zip("AB", ("left", "right"), _end_moments(analysis, acting), strict=True)
    )
    shares = [force.P * (L - force.a) / L for force in forces]
    if M_A is not None or M_B is not None:
        shares.insert(0, (M_B if M_A is None else (M_B or 0) - M_A) / L)  # type: ignore[operator]
    V_A = calc.step("V_A", total(w * L / 2, *shares), FORCE, "Shear at the left end", STATICS)
    V, M = V_A - w * z, (V_A * z if M_A is None else M_A + V_A * z) - w * z**2 / 2
    for force in forces:
        if force.passed:
            V, M = V - force.P, M - force.P * (z - force.a)
    calc.step("V", V, FORCE, "Factored shear at the station", STATICS)
    calc.step("M", M if abs(M.value * size) > ZERO_MOMENT else 0, MOMENT, "Factored moment at the station", STATICS)
    return Working(demand_title(acting.x, case, units), acting.x, tuple(calc.inputs), tuple(calc.lines))


def _end_moments(analysis: Analysis, acting: Acting) -> list[float]:
    span, combination = acting.span, acting.combination
    ends, line = np.array(analysis.nodes[span : span + 2]), span + len(analysis.beam.spans)
    factors = np.where(analysis.live, combination.live, combination.dead) * acting.shares
    moments = factors @ analysis.effects(span, ends, np.array([-1.0, 1.0]))[1]
    # The part of the live line load that lies left of the station has a share of its own.
    V, M, (_, M_A) = analysis.left_part(span, np.array([acting.x]))
    left = np.concatenate([M_A, M + V * (ends[1] - acting.x)])
    return list(np.round(moments + combination.live * (acting.left - acting.shares[line]) * left))


class _Span:
    """The factored loads on one span."""

    def __init__(self, calc: Calc, member: Member, analysis: Analysis, acting: Acting) -> None:
        self.calc, self.member, self.analysis, self.acting = calc, member, analysis, acting
        self.start, self.end = analysis.nodes[acting.span : acting.span + 2]
        self._sides = {"left": acting.left, "right": float(acting.shares[acting.span + len(member.beam.spans)])}
        self._given: dict[str, Symbol] = {}
        self.lines = dict(enumerate(member.beam.line_loads, 1))

    def _input(self, name: str, value: float, dimension: Dimension, description: str) -> Symbol:
        if name not in self._given:
            self._given[name] = self.calc.given(name, value, dimension, description)
        return self._given[name]

    def _factor(self, live: bool, share: float = 1.0) -> Term:
        combination = self.acting.combination
        if not live:
            return self._input("γ_D", combination.dead, RATIO, "Dead-load factor")
        factor = self._input("γ_L", combination.live, RATIO, "Live-load factor")
        return factor if share == 1 else self._input("ψ", share, RATIO, "Share of a live load that acts") * factor

    def _is_uniform(self, load: LineLoad) -> bool:
        start, end = self.member.bounds(load)
        alike = load.case == "dead" or self._sides["left"] == self._sides["right"]
        return alike and load.w_end in (None, load.w) and start <= self.start and end >= self.end

    def uniform(self) -> Symbol:
        calc, beam = self.calc, self.member.beam
        parts: list[Term] = []
        if beam.self_weight:
            weight = calc.given("γ", beam.unit_weight, UNIT_WEIGHT, "Unit weight")
            parts.append(
                self._factor(False) * weight * calc.given("A_c", self.member.section.area, AREA, "Section area")
            )
        for n, load in self.lines.items():
            if self._is_uniform(load) and (load.case == "dead" or self._sides["left"]):
                factor = self._factor(load.case == "live", self._sides["left"])
                parts.append(factor * calc.given(f"w_{n}", load.w, LINE_LOAD, f"Line load {n}"))
        return calc.step("w", total(*parts), LINE_LOAD, "Factored load over the whole span", STATICS)

    def points(self) -> Iterator[_Force]:
        calc, analysis, acting = self.calc, self.analysis, self.acting
        for load, point in enumerate(analysis.points, len(analysis.lines)):
            if analysis.span[load] == acting.span and (share := float(acting.shares[load])):
                tag, words = f"{point.number}", f"Point load {point.number}"
                typed = self.member.beam.point_loads[point.number - 1]
                if point.P != typed.P:
                    where = "support" if point.on_support else "left" if point.x < typed.x else "right"
                    tag, words = tag + where[0], f"{words}, part on the {where}"
                force = self._factor(point.live, share) * calc.given(f"P_{tag}", point.P, FORCE, words)
                P = calc.step(f"F_{tag}p", force, FORCE, f"{words}, factored", STATICS)
                a = calc.given(f"a_{tag}p", point.x - self.start, LENGTH, f"Distance to point load {point.number}")
                yield _Force(P, a, point.x < acting.x + 2e-6 * acting.side)

    def others(self) -> Iterator[_Force]:
        """Each other line load, as a force on either side of the station."""
        x = self.acting.x
        for n, load in self.lines.items():
            first, last = self.member.bounds(load)
            for side, low, high in (("left", self.start, x), ("right", x, self.end)):
                start, end = max(first, low), min(last, high)
                if not self._is_uniform(load) and end - start >= 1e-3 and (load.case == "dead" or self._sides[side]):
                    yield from self._resultants(n, side, start, end)

    def _resultants(self, n: int, side: str, start: float, end: float) -> Iterator[_Force]:
        """A trapezoid is two triangles, so that a load which changes sign needs no centroid."""
        calc, load = self.calc, self.lines[n]
        tag, where = f"{n}{side[0]}", f"line load {n}, {side} part"
        b = calc.given(f"b_{tag}", end - start, LENGTH, f"Length of {where}")
        if load.w_end in (None, load.w):
            parts = [("", "", load.w, 1 / 2)]
        else:
            w_1, w_2 = np.interp([start, end], self.member.bounds(load), [load.w, load.w_end or 0.0])
            parts = [("1", ": falling", w_1, 1 / 3), ("2", ": rising", w_2, 2 / 3)]
        for part, shape, size, centre in parts:
            name, words = (f"w_{tag}{part}", f"Peak of {where}{shape}") if part else (f"w_{n}", f"Line load {n}")
            force = self._factor(load.case == "live", self._sides[side]) * self._input(name, size, LINE_LOAD, words) * b
            P = calc.step(f"F_{tag}{part}", force / 2 if part else force, FORCE, f"Factored {where}{shape}", STATICS)
            a = calc.given(f"a_{tag}{part}", start + centre * (end - start) - self.start, LENGTH, "Distance to it")
            yield _Force(P, a, side == "left")

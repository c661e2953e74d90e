"""Works a row's shear again from its span's loads and end moments, so that the analysis can be checked by hand."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from app.engine.along.analysis import analyse, span_of
from app.engine.along.rows import ZERO_MOMENT
from app.engine.along.survey import Survey
from app.engine.check.results import Working
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, total
from app.engine.formula.units import AREA, DISTANCE, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, UNIT_WEIGHT, show
from app.engine.model import LineLoad, Member

_ANALYSIS = Reference("Linear elastic analysis")
_STATICS = Reference("Statics")


class _Force(NamedTuple):
    P: Symbol
    a: Symbol
    passed: bool
    """Whether it lies left of the station."""


def statics(survey: Survey, row: int) -> Working:
    demands, stations, rows, member = survey.demands, survey.demands.stations, survey.rows, survey.member
    assert demands.factors is not None
    # Beside a support and in a strut, the row's shear is that of another station.
    sources = np.argwhere((rows.V[row] == demands.V) & (stations.span == stations.span[rows.at[row]])).tolist()
    case, at = min(sources, key=lambda source: (source[0] != rows.case[row], abs(source[1] - rows.at[row])))
    span, x, factors = int(stations.span[at]), float(stations.x[at]), demands.factors[case]
    calc = Calc(survey.units, inch_pound=True)
    calc.heading(f"Span {span + 1}, measured from its left end")
    loads = _Span(calc, member, span, factors[0], factors[span + 1])
    w, forces = loads.uniform(), list(loads.others(x, stations.side[at]))
    L = calc.given("L", loads.end - loads.start, LENGTH, "Span")
    z = calc.given("z", x - loads.start, LENGTH, "Distance to the station")

    ends = np.array([loads.start, loads.end]), np.array([1.0, -1.0]), np.array([span, span])
    moments = np.round(factors @ analyse(member.beam, member.section.area).forces(*ends)[1]) + 0.0
    M_A, M_B = (
        calc.found(
            f"M_{name}", value / MOMENT.worked(calc.worked_in).size, MOMENT, f"Moment at the {side} end", _ANALYSIS
        )
        for name, side, value in zip("AB", ("left", "right"), moments, strict=True)
    )
    shares = [force.P * (L - force.a) / L for force in forces]
    V_A = calc.step("V_A", total((M_B - M_A) / L, w * L / 2, *shares), FORCE, "Shear at the left end", _STATICS)
    V, M = V_A - w * z, M_A + V_A * z - w * z**2 / 2
    for force in forces:
        if force.passed:
            V, M = V - force.P, M - force.P * (z - force.a)
    calc.step("V", V, FORCE, "Factored shear at the station", _STATICS)
    calc.step(
        "M", M if abs(demands.M[case, at]) > ZERO_MOMENT else 0, MOMENT, "Factored moment at the station", _STATICS
    )
    title = f"The governing shear: at x = {show(x, DISTANCE, survey.units)}, under {demands.case_name(case)}"
    return Working(title, x, tuple(calc.inputs), tuple(calc.lines))


class _Span:
    """The factored loads on one span."""

    def __init__(self, calc: Calc, member: Member, span: int, dead: float, live: float) -> None:
        self.calc, self.member, self.span = calc, member, span
        self.start, self.end = member.beam.nodes[span : span + 2]
        self.factors = {"dead": calc.given("γ_D", dead, RATIO, "Dead-load factor")}
        if live:
            self.factors["live"] = calc.given("γ_L", live, RATIO, "Live-load factor")
        self.lines = {n: load for n, load in enumerate(member.beam.line_loads, 1) if load.case in self.factors}

    def _is_uniform(self, load: LineLoad) -> bool:
        start, end = self.member.bounds(load)
        return load.w_end in (None, load.w) and start <= self.start and end >= self.end

    def uniform(self) -> Symbol:
        calc, beam = self.calc, self.member.beam
        parts: list[Term] = []
        if beam.self_weight:
            weight = calc.given("γ", beam.unit_weight, UNIT_WEIGHT, "Unit weight")
            parts.append(
                self.factors["dead"] * weight * calc.given("A_c", self.member.section.area, AREA, "Section area")
            )
        for n, load in self.lines.items():
            if self._is_uniform(load):
                parts.append(self.factors[load.case] * calc.given(f"w_{n}", load.w, LINE_LOAD, f"Line load {n}"))
        return calc.step("w", total(*parts), LINE_LOAD, "Factored load over the whole span", _STATICS)

    def others(self, x: float, side: float) -> Iterator[_Force]:
        """Each point load, and each other line load as a force on either side of x."""
        calc, beam = self.calc, self.member.beam
        for n, point in enumerate(beam.point_loads, 1):
            if point.case in self.factors and span_of(beam, point.x) == self.span:
                load = self.factors[point.case] * calc.given(f"P_{n}", point.P, FORCE, f"Point load {n}")
                P = calc.step(f"F_{n}", load, FORCE, f"Point load {n}, factored", _STATICS)
                yield _Force(
                    P,
                    calc.given(f"a_{n}", point.x - self.start, LENGTH, f"Distance to point load {n}"),
                    point.x < x + 1e-6 * side,
                )
        for n, line in self.lines.items():
            if not self._is_uniform(line):
                yield from self._resultants(n, line, x)

    def _resultants(self, n: int, load: LineLoad, x: float) -> Iterator[_Force]:
        """A trapezoid is two triangles, so that a load which changes sign needs no centroid."""
        calc, (first, last) = self.calc, self.member.bounds(load)
        for side, low, high in (("left", self.start, x), ("right", x, self.end)):
            start, end = max(first, low), min(last, high)
            if end - start < 1e-3:
                continue
            tag, where = f"{n}{side[0]}", f"line load {n}, {side} of the station"
            b = calc.given(f"b_{tag}", end - start, LENGTH, f"Length of {where}")
            if load.w_end in (None, load.w):
                parts = [("", "", load.w, 1 / 2)]
            else:
                w_1, w_2 = np.interp([start, end], [first, last], [load.w, load.w_end or 0.0])
                parts = [("1", ": falling triangle", w_1, 1 / 3), ("2", ": rising triangle", w_2, 2 / 3)]
            for part, shape, size, centre in parts:
                w = calc.given(f"w_{tag}{part}", size, LINE_LOAD, f"Intensity of {where}{shape}")
                force = self.factors[load.case] * w * b
                P = calc.step(
                    f"F_{tag}{part}", force / 2 if part else force, FORCE, f"Factored {where}{shape}", _STATICS
                )
                a = calc.given(f"a_{tag}{part}", start + centre * (end - start) - self.start, LENGTH, "Distance to it")
                yield _Force(P, a, side == "left")

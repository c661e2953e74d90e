"""What the papers derive from one test: the gain, the strain ratio, the efficiency and the shares of shear."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from app.engine.check.traits import fibre_area
from app.engine.evidence.records import record
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Line, Reference, Step
from app.engine.formula.terms import Symbol, Term, cos, cot, minimum, sin
from app.engine.formula.units import (
    ANGLE,
    FORCE,
    LINE_LOAD,
    PERCENT,
    RATIO,
    STRAIN,
    STRENGTH,
    Dimension,
    Units,
    show,
)
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model import Member

_GAIN = Reference("Dias and Barros, Tab. 4", "T")
_RATIO = Reference("Bukhari et al., Equations 2 and 3", "T")
_EFFICIENCY = Reference("Azam, section 6.3.4, with the gain in shear", "T")
_FIBRE_SHARE = Reference("Azam, Equation 4.2", "T")
_STIRRUP_SHARE = Reference("Azam, Equations 4.1 and 4.7", "P")
_CONCRETE_SHARE = Reference("Azam, Equation 4.3", "P")


class Figure(NamedTuple):
    key: str
    value: float
    """In stored units."""
    dimension: Dimension

    def text(self, units: Units) -> str:
        return show(self.value, self.dimension, units, 4 if self.dimension is FORCE else 3)


@dataclass(frozen=True)
class Findings:
    """The figures that a record has the data for, with their working."""

    figures: tuple[Figure, ...]
    inputs: tuple[Step, ...]
    lines: tuple[Line, ...]


def findings(member: Member, units: Units = "si") -> Findings:
    test = _Test(member, Calc(units))
    figures: list[Figure] = []
    for part in (test.capacity, test.gain, test.strain_ratio, test.measured_ratio, test.efficiency, test.shares):
        with suppress(NotApplicable):
            for figure in part():
                figures.append(figure)
    return Findings(tuple(figures), tuple(test.calc.inputs), tuple(test.calc.lines))


class _Test:
    """Each part yields its figures, until it needs a value that the record lacks."""

    def __init__(self, member: Member, calc: Calc) -> None:
        tested = record(member)
        self.calc, self.measured, self.web = calc, tested.test, Web(calc, tested.station)

    @cached_property
    def frp(self) -> Layout:
        return Layout(self.web)

    @cached_property
    def area(self) -> Term:
        return fibre_area(self.frp)

    @cached_property
    def V(self) -> Symbol:
        return self.web.given("V_test", "V_test", self.measured.V_test, FORCE, "Measured capacity")

    @cached_property
    def V_f(self) -> Symbol:
        return self.web.given("Vf_test", "V_f,test", self.measured.Vf_test, FORCE, "Measured gain")

    @cached_property
    def strain(self) -> Symbol:
        value = self.measured.strain_test
        return self.web.given("strain_test", "ε_test", value, STRAIN, "Measured strain in the strengthening")

    def _figure(
        self, key: str, name: str, formula: Term, dimension: Dimension, label: str, reference: Reference
    ) -> tuple[Symbol, Figure]:
        symbol = self.calc.step(name, formula, dimension, label, reference)
        return symbol, Figure(key, float(symbol.value), dimension)

    def capacity(self) -> Iterator[Figure]:
        yield Figure("V_test", float(self.V.value), FORCE)

    def gain(self) -> Iterator[Figure]:
        yield Figure("Vf_test", float(self.V_f.value), FORCE)
        if self.V_f < self.V:
            ratio = self.V_f / (self.V - self.V_f)
            yield self._figure("gain", "g", ratio, PERCENT, "Gain over the control beam", _GAIN)[1]

    def strain_ratio(self) -> Iterator[Figure]:
        gain, frp = self.V_f, self.frp
        at_rupture = self.area * frp.E_f * frp.eps_fu * 0.9 * frp.d_f * (sin(frp.alpha) + cos(frp.alpha))
        yield self._figure("R", "R", gain / at_rupture, RATIO, "Strain ratio R, from the gain", _RATIO)[1]

    def measured_ratio(self) -> Iterator[Figure]:
        ratio = self.strain / self.frp.eps_fu
        yield self._figure("R_strain", "R_ε", ratio, RATIO, "Strain ratio R, as measured", _RATIO)[1]

    def efficiency(self) -> Iterator[Figure]:
        gain, span, frp = self.V_f, self.web.a, self.frp
        per_width = frp.material.strength_per_width
        if per_width is None or frp.material.tf is None:
            strength = self.area * frp.f_fu
        else:
            given = self.web.given("strength_per_width", "p_fu", per_width, LINE_LOAD, "Strength per width")
            stress = self.calc.step("f_p", given / frp.t_f, STRENGTH, "Strength, from that per width", _EFFICIENCY)
            strength = self.area * stress
        total = self.calc.step("T_f", strength * span, FORCE, "Strength of the fibres in the shear span", _EFFICIENCY)
        yield self._figure("efficiency", "η", gain / total, PERCENT, "System efficiency", _EFFICIENCY)[1]

    def shares(self) -> Iterator[Figure]:
        web = self.web
        theta = web.given("theta_test", "θ_test", self.measured.theta_test, ANGLE, "Measured crack angle")
        rest: Term = self.V
        if web.station.strengthening:
            strain, frp = self.strain, self.frp
            force = self.area * frp.E_f * strain * frp.d_f * (cot(theta) + cot(frp.alpha)) * sin(frp.alpha)
            share, figure = self._figure("Vf", "V_f", force, FORCE, "Strengthening's share", _FIBRE_SHARE)
            rest -= share
            yield figure
        if web.has_stirrups:
            force = web.A_v * self._stirrup_stress() * web.d * cot(theta) / web.s
            share, figure = self._figure("Vs", "V_s", force, FORCE, "Stirrups' share", _STIRRUP_SHARE)
            rest -= share
            yield figure
        yield self._figure("Vc", "V_c", rest, FORCE, "Concrete's share", _CONCRETE_SHARE)[1]

    def _stirrup_stress(self) -> Symbol:
        web, measured = self.web, self.measured.stirrup_strain_test
        if measured is None:
            return self.calc.step("f_v", web.f_yt, STRENGTH, "Stirrup stress, taken at yield", _STIRRUP_SHARE)
        strain = web.given("stirrup_strain_test", "ε_s,test", measured, STRAIN, "Measured stirrup strain")
        return self.calc.step("f_v", minimum(web.E_s * strain, web.f_yt), STRENGTH, "Stirrup stress", _STIRRUP_SHARE)

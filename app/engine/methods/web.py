"""A station's concrete and steel as symbols. Each enters the calculation when an equation first uses it."""

from typing import NoReturn

import numpy as np

from app.engine.check.station import Station
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.symbols import Symbols, on_first_use
from app.engine.formula.terms import Symbol, Value
from app.engine.formula.units import AREA, FORCE, LENGTH, MODULUS, PSI, RATIO, STRENGTH, STRESS, Dimension
from app.engine.model import Stirrups


class MissingInput(NotApplicable):
    """A method needs a value that the member does not give."""

    def __init__(self, station: Station, column: str, description: str) -> None:
        super().__init__(f"It needs the {description[0].lower()}{description[1:]} ({column}), which is not given.")
        self.station, self.column = station, column


class Web(Symbols):
    calc: Calc
    station: Station

    def __init__(self, calc: Calc, station: Station) -> None:
        super().__init__(calc=calc, station=station)

    @property
    def has_stirrups(self) -> bool:
        return self.station.stirrups is not None

    def given(self, column: str, name: str, value: Value, dimension: Dimension, description: str) -> Symbol:
        """An input that the beam table calls `column`."""
        if value is None or column in self.station.unknown:
            self.missing(column, description)
        return self.calc.given(name, value, dimension, description)

    def missing(self, column: str, description: str) -> NoReturn:
        raise MissingInput(self.station, column, description)

    @on_first_use
    def b_w(self) -> Symbol:
        return self.given("bw", "b_w", self.station.section.bw, LENGTH, "Web width")

    @on_first_use
    def h(self) -> Symbol:
        return self.given("h", "h", self.station.section.h, LENGTH, "Height")

    @on_first_use
    def h_f(self) -> Symbol:
        return self.given("hf", "h_f", self.station.section.flange_depth, LENGTH, "Flange depth")

    @on_first_use
    def c(self) -> Symbol:
        return self.given("cover", "c", self.station.section.cover, LENGTH, "Clear cover")

    @on_first_use
    def d(self) -> Symbol:
        face = "top" if self.station.hogging else "bottom"
        return self.given("d", "d", self.station.d, LENGTH, f"Effective depth of the {face} steel")

    @on_first_use
    def f_c(self) -> Symbol:
        return self.given("fc", "f_c", self.station.concrete.fc, STRESS, "Concrete strength")

    @on_first_use
    def lam(self) -> Symbol:
        return self.given("lambda", "λ", self.station.concrete.lightweight, RATIO, "Lightweight factor")

    @on_first_use
    def a_g(self) -> Symbol:
        return self.given("aggregate", "a_g", self.station.concrete.aggregate, LENGTH, "Aggregate size")

    @on_first_use
    def A_s(self) -> Symbol:
        return self.given("As", "A_s", self.station.bars.total_area, AREA, "Area of tension steel")

    @on_first_use
    def f_y(self) -> Symbol:
        return self.given("fy", "f_y", self.station.bars.fy, STRENGTH, "Yield strength of the tension steel")

    @on_first_use
    def E_s(self) -> Symbol:
        modulus = 200_000 if self.calc.worked_in == "si" else 29e6 * PSI
        return self.calc.given("E_s", modulus, MODULUS, "Modulus of the steel")

    @on_first_use
    def a(self) -> Symbol:
        return self.given("a", "a", self.station.a, LENGTH, "Shear span")

    @on_first_use
    def has_axial(self) -> bool:
        N = self.station.N
        return bool(N.any() if isinstance(N, np.ndarray) else N)

    @on_first_use
    def N(self) -> Symbol:
        return self.calc.given("N", self.station.N, FORCE, "Axial force, compression positive")

    @on_first_use
    def b_f(self) -> Symbol:
        return self.given("bf", "b_f", self.station.section.flange_width, LENGTH, "Flange width")

    @on_first_use
    def A_g(self) -> Symbol:
        section, area = self.station.section, self.b_w * self.h
        if section.flange_width > section.bw:
            area = area + (self.b_f - self.b_w) * self.h_f
        return self.calc.step("A_g", area, AREA, "Gross area of the section", GEOMETRY)

    @property
    def _stirrups(self) -> Stirrups:
        return self.station.stirrups or self.missing("Av", "Area of stirrups")

    @on_first_use
    def A_v(self) -> Symbol:
        stirrups = self._stirrups
        if not stirrups.loss:
            return self.given("Av", "A_v", stirrups.total_area, AREA, "Area of a stirrup's legs")
        sound = self.given("Av", "A_v0", stirrups.total_area, AREA, "Area of a stirrup's legs when new")
        loss = self.calc.given("η", stirrups.loss, RATIO, "Corrosion loss")
        return self.calc.step("A_v", (1 - loss) * sound, AREA, "Stirrup area left after corrosion", GEOMETRY)

    @on_first_use
    def s(self) -> Symbol:
        return self.given("s", "s", self._stirrups.s, LENGTH, "Stirrup spacing")

    @on_first_use
    def f_yt(self) -> Symbol:
        return self.given("fyt", "f_yt", self._stirrups.fyt, STRENGTH, "Yield strength of the stirrups")

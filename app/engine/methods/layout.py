"""A station's strengthening as symbols, and the truss term that most methods share."""

from typing import NamedTuple

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.symbols import Symbols, on_first_use
from app.engine.formula.terms import Constant, Symbol, Term, Value, cos, cot, sin
from app.engine.formula.units import ANGLE, AREA, COUNT, FORCE, LENGTH, LINE_LOAD, MODULUS, RATIO, STRAIN, STRENGTH
from app.engine.methods.web import Web
from app.engine.model.strengthening import FREE_ENDS, Material, Strengthening

_ELASTIC = Reference("Linear elastic fibres")


class Candidates(NamedTuple):
    """Arrays that stand in for a zone's own values, to work many layouts at once."""

    plies: Value
    wf: Value
    sf: Value
    angle: Value


class Layout(Symbols):
    web: Web
    calc: Calc
    zone: Strengthening
    material: Material
    free_ends: int
    _values: Candidates

    def __init__(self, web: Web, candidates: Candidates | None = None) -> None:
        zone = web.station.strengthening
        if zone is None:
            raise NotApplicable("The beam has no strengthening.")
        values = candidates or Candidates(zone.plies, zone.wf, zone.sf, zone.angle)
        super().__init__(
            web=web, calc=web.calc, zone=zone, material=zone.material, free_ends=FREE_ENDS[zone.scheme], _values=values
        )

    @on_first_use
    def continuous(self) -> bool:
        if self.web.station.unknown & {"wf", "sf"}:
            self.web.missing("wf, sf", "Width and spacing of the strips")
        return self._values.sf is None

    @on_first_use
    def n(self) -> Symbol:
        return self.web.given("plies", "n", self._values.plies, COUNT, "Plies on each face")

    @on_first_use
    def n_e(self) -> Symbol:
        return self.web.given("scheme", "n_e", self.free_ends, COUNT, "Free ends of the fibres on each face")

    @on_first_use
    def w_f(self) -> Symbol:
        return self.web.given("wf", "w_f", self._values.wf, LENGTH, "Strip width")

    @on_first_use
    def s_f(self) -> Symbol:
        return self.web.given("sf", "s_f", self._values.sf, LENGTH, "Spacing of the strengthening")

    @on_first_use
    def alpha(self) -> Symbol:
        return self.web.given("angle", "α", self._values.angle, ANGLE, "Fibre angle")

    @on_first_use
    def t_f(self) -> Symbol:
        material, given = self.material, self.web.given
        if material.tf is not None:
            return given("tf", "t_f", material.tf, LENGTH, "Thickness of one ply")
        if material.tow_area and material.tow_spacing:
            area = given("tow_area", "A_t", material.tow_area, AREA, "Tow area")
            formula = area / given("tow_spacing", "s_t", material.tow_spacing, LENGTH, "Tow spacing")
        else:
            strength = given("strength_per_width", "p_fu", material.strength_per_width, LINE_LOAD, "Strength per width")
            formula = strength / (self.E_product * self.eps_product)
        return self.calc.step("t_f", formula, LENGTH, "Equivalent thickness of one layer", GEOMETRY)

    @on_first_use
    def t(self) -> Term:
        """The thickness of all plies on one face."""
        return self.n * self.t_f

    @on_first_use
    def E_product(self) -> Symbol:
        return self.web.given("Ef", "E_f", self.material.Ef, MODULUS, "Modulus of the strengthening")

    @on_first_use
    def E_f(self) -> Symbol:
        return self.E_product

    @on_first_use
    def eps_product(self) -> Symbol:
        if self.material.efu is not None:
            return self.web.given("efu", "ε_fu", self.material.efu, STRAIN, "Rupture strain")
        return self.calc.step("ε_fu", self.f_fu / self.E_product, STRAIN, "Rupture strain", _ELASTIC)

    @on_first_use
    def eps_fu(self) -> Symbol:
        return self.eps_product

    @on_first_use
    def f_fu(self) -> Symbol:
        if self.material.ffu is not None:
            return self.web.given("ffu", "f_fu", self.material.ffu, STRENGTH, "Tensile strength")
        return self.calc.step("f_fu", self.E_product * self.eps_product, STRENGTH, "Tensile strength", _ELASTIC)

    @on_first_use
    def d_f(self) -> Symbol:
        web = self.web
        if self.zone.df is not None or "df" in web.station.unknown:
            return web.given("df", "d_f", self.zone.df, LENGTH, "Bonded depth")
        formula = web.d - web.h_f if web.station.section.flange_depth else web.d
        return self.calc.step("d_f", formula, LENGTH, "Bonded depth, to the tension steel", GEOMETRY)

    @on_first_use
    def area_per_length(self) -> Term:
        """Fibre area on both faces for each unit length of beam."""
        if self.continuous:
            return 2 * self.t * sin(self.alpha)
        return self.calc.step("A_fv", 2 * self.t * self.w_f, AREA, "Area of one strip, both faces", GEOMETRY) / self.s_f

    @on_first_use
    def rho_f(self) -> Symbol:
        area = 2 * self.t * (sin(self.alpha) if self.continuous else self.w_f)
        web = self.web.b_w if self.continuous else self.web.b_w * self.s_f
        return self.calc.step("ρ_f", area / web, RATIO, "Strengthening ratio", GEOMETRY)

    @on_first_use
    def R(self) -> Symbol:
        return self.web.given("corner_radius", "R", self.zone.corner_radius, LENGTH, "Corner radius")

    @property
    def covered(self) -> Term:
        """The share of the web that the fibres cover."""
        return Constant(1) if self.continuous else self.w_f / (self.s_f * sin(self.alpha))

    def stress(self, strain: Term, reference: Reference, name: str = "f_fe") -> Symbol:
        return self.calc.step(name, self.E_f * strain, STRENGTH, "Effective stress", reference)

    def truss(
        self, stress: Term, depth: Term, reference: Reference, theta: Term | None = None, name: str = "V_f"
    ) -> Symbol:
        """Shear that fibres at `stress` carry over `depth`, across a crack at `theta`, or else at 45°."""
        force, alpha = self.area_per_length * stress * depth, self.alpha
        formula = force * (sin(alpha) + cos(alpha)) if theta is None else force * (cot(theta) + cot(alpha)) * sin(alpha)
        return self.calc.step(name, formula, FORCE, "Shear carried by the strengthening", reference)

"""A section's bending resistance, from a rectangular stress block, its compression steel and any axial force."""

import numpy as np

from app.engine.bases.base import StressBlock
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.solve import crossing
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.symbols import Symbols, on_first_use
from app.engine.formula.terms import Symbol, Term, Value, choose, maximum, minimum
from app.engine.formula.units import AREA, FORCE, LENGTH, MOMENT, RATIO, STRAIN, STRENGTH, STRESS
from app.engine.methods.web import Web
from app.engine.model import Bars


def face(station: Station, *, far: bool = False) -> str:
    return "top" if station.hogging != far else "bottom"


def centroid(web: Web) -> Symbol:
    """From the compressed face."""
    section, depth = web.station.section, web.h / 2
    if section.flange_width > section.bw:
        shift = (web.b_f - web.b_w) * web.h_f * (web.h - web.h_f) / (2 * web.A_g)
        depth = depth + shift if web.station.hogging else depth - shift
    return web.calc.step("y_g", depth, LENGTH, "Depth to the centroid, where N acts", GEOMETRY)


class Flexure(Symbols):
    """The far face is the one that the moment compresses. The yield strength of the near bars may be an array."""

    calc: Calc
    web: Web
    block: StressBlock
    flanged: bool
    """Whether a flange is compressed."""
    far: Bars | None
    """Where they are given in full."""

    def __init__(self, web: Web, block: StressBlock) -> None:
        station, far = web.station, web.station.compression
        flanged = not station.hogging and station.section.flange_width > station.section.bw
        known = far if far and far.total_area and far.fy and station.d_compression else None
        super().__init__(calc=web.calc, web=web, block=block, flanged=flanged, far=known)

    @on_first_use
    def d_2(self) -> Symbol:
        station = self.web.station
        depth = min(station.d_compression or station.section.h - station.d, 0.99 * station.d)
        return self.web.calc.given("d_2", depth, LENGTH, f"Depth to the {face(station, far=True)} steel")

    @on_first_use
    def far_steel(self) -> tuple[Symbol, Term]:
        """Its area and design stress."""
        assert self.far is not None
        given, name = self.web.calc.given, face(self.web.station, far=True)
        area = given("A_s2", self.far.total_area, AREA, f"Area of the {name} steel")
        return area, self.block.steel(given("f_y2", self.far.fy, STRENGTH, f"Yield strength of the {name} steel"))

    @on_first_use
    def y_g(self) -> Symbol:
        return centroid(self.web)

    @on_first_use
    def T(self) -> Symbol:
        force = self.web.A_s * self.block.steel(self.web.f_y)
        return self.calc.step("T", force, FORCE, "Force in the steel at yield", self.block.reference)

    def factored(self, force: Term) -> Term:
        """Of steel that yields amply."""
        return force if self.block.ductile_factor == 1 else self.block.ductile_factor * force

    @on_first_use
    def moment(self) -> Term:
        """About the centroid. It is negative where the axial force alone is too much."""
        web, block = self.web, self.block
        if not web.has_axial:
            return self._about_steel(self.T)
        N, y_g = web.N, self.y_g
        nominal = N / self._own_factor() if block.reduction else N
        push = self.calc.step("C", self.T + nominal, FORCE, "Compression that balances T and N", block.reference)

        def both_faces_pull() -> Term:
            return self.factored(self.T) * (web.d - self.d_2) + N * (y_g - self.d_2)

        if push.is_scalar:
            return both_faces_pull() if push <= 0 else self._about_steel(push) - N * (web.d - y_g)
        pushed = self._about_steel(Symbol("C", np.maximum(push.value, 1e-6))) - N * (web.d - y_g)
        return choose(push <= 0, both_faces_pull(), pushed)

    def _own_factor(self) -> Symbol:
        """The factor on N, which must be the one that the block balancing that N earns."""
        T, N, reduction, trial = self.T, self.web.N, self.block.reduction, self.having(calc=Calc())
        assert reduction is not None

        def excess(phi: Value) -> Value:
            _, eps_y, a, _ = trial._block(Symbol("C", np.maximum(T.value + N.value / phi, 1e-6)))
            return phi - reduction(trial.calc, a, eps_y).value

        phi = crossing(excess, np.float64(0.5), np.float64(self.block.ductile_factor))
        return self.calc.found("φ_N", phi, RATIO, "Factor on N, equal to that on the moment", self.block.reference)

    def resistance(self) -> Symbol:
        moment = maximum(self.moment, 0) if self.web.has_axial else self.moment
        return self.calc.step("M_r", moment, MOMENT, "Design bending resistance", self.block.reference)

    def _block(self, push: Symbol) -> tuple[Symbol, Symbol, Symbol, bool]:
        """Its stress, the bars' yield strain, the depth that carries `push` if any can, and whether steel helps."""
        calc, web, block = self.calc, self.web, self.block
        source, strain = block.reference, block.ultimate_strain
        stress = calc.step("σ_c", block.stress, STRESS, "Stress in the block", source)
        eps_y = calc.step("ε_y", web.f_y / web.E_s, STRAIN, "Yield strain", source)
        needed = push / (stress * web.b_w)
        if self.flanged:
            needed = maximum(push / (stress * web.b_f), (push / stress - (web.b_f - web.b_w) * web.h_f) / web.b_w)
        shared = needed.value if self.far is None else self._depth_with_steel(push.value, stress.value)
        if helped := bool(np.any(shared < needed.value * (1 - 1e-9))):
            needed = calc.found("a_e", shared, LENGTH, "Depth at which the forces balance, by trial", source)
        balanced = block.depth_ratio * web.d * (strain / (strain + eps_y))
        a = calc.step("a_c", minimum(needed, balanced), LENGTH, "Depth of the block, at most the balanced one", source)
        return stress, eps_y, a, helped

    def _about_steel(self, push: Symbol) -> Term:
        """The design moment about the near bars of a compression zone that carries `push`, or all that it can."""
        calc, web, block = self.calc, self.web, self.block
        source, strain, (stress, eps_y, a, helped) = block.reference, block.ultimate_strain, self._block(push)
        moment = stress * web.b_w * a * (web.d - a / 2)
        if self.flanged:
            deep = stress * (web.b_w * a * (web.d - a / 2) + (web.b_f - web.b_w) * web.h_f * (web.d - web.h_f / 2))
            moment = choose(a <= web.h_f, stress * web.b_f * a * (web.d - a / 2), deep)
        if helped:
            area, yielding = self.far_steel
            elastic = block.modulus * strain * (1 - block.depth_ratio * self.d_2 / a)
            sigma = calc.step("σ_s2", minimum(elastic, yielding), STRENGTH, "Stress in the compression steel", source)
            force = calc.step("C_s", area * maximum(sigma - stress, 0), FORCE, "Its force, less the concrete's", source)
            moment = calc.step("M_c", moment, MOMENT, "Moment of the block", source) + force * (web.d - self.d_2)
        return block.reduction(calc, a, eps_y) * moment if block.reduction else moment

    def _depth_with_steel(self, push: Value, stress: Value) -> Value:
        """The root of the balance of forces, which is a quadratic while the compression steel is elastic."""
        web, block, (area, yielding) = self.web, self.block, (each.value for each in self.far_steel)
        stiff, lever = block.modulus.value * block.ultimate_strain, block.depth_ratio.value * self.d_2.value

        def depth(width: Value, force: Value) -> Value:
            k, b = stress * width, area * (stiff - stress) - force
            elastic = (np.sqrt(b * b + 4 * k * area * stiff * lever) - b) / (2 * k)
            return np.minimum(np.maximum(elastic, (force - area * (yielding - stress)) / k), force / k)

        if not self.flanged:
            return depth(web.b_w.value, push)
        overhang = stress * (web.b_f.value - web.b_w.value) * web.h_f.value
        return np.maximum(depth(web.b_f.value, push), depth(web.b_w.value, push - overhang))

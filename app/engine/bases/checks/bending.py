"""The existing section in bending, with a rectangular stress block, its compression steel and any axial force."""

from dataclasses import replace

import numpy as np

from app.engine.bases.base import Basis, Design, StressBlock
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import Symbol, Term, Value, choose, maximum, minimum
from app.engine.formula.units import AREA, FORCE, LENGTH, MOMENT, STRAIN, STRENGTH, STRESS, Dimension
from app.engine.methods.web import Web
from app.engine.model import Bars
from app.engine.model.spec import specs
from app.engine.rules import bars
from app.engine.rules.rule import Finding

WEAKEST, STRONGEST = specs(Bars)["fy"].low or 0.0, specs(Bars)["fy"].high or 0.0
"""The bounds on a yield strength that is not given."""
_STRENGTHS = np.arange(WEAKEST, STRONGEST + 1, 5.0)
_MOST_STEEL = specs(Bars)["area"].high


def face(station: Station, *, far: bool = False) -> str:
    return "top" if station.hogging != far else "bottom"


def check_bending(basis: Basis, design: Design) -> Value:
    """Answers with the resistance in stored units: the greatest possible one, where the steel is not given in full."""
    calc, web, station = design.calc, design.web, design.web.station
    calc.heading("Bending of the existing section")
    if station.bars.total_area is None or station.bars.fy is None:
        return _bounded(basis, design)
    section = _Section(basis, design)
    M_r, source = section.resistance(), section.block.reference
    calc.at_most(bars.BENDING_GOVERNS._replace(reference=source), design.M, M_r)
    if web.has_axial:
        section.check_axial(design.M, M_r)
    return calc.stored(M_r)


def _bounded(basis: Basis, design: Design) -> Value:
    """Tries every yield strength, and as much steel as can yield, in place of those that are not given."""
    calc, station = design.calc, design.web.station
    given = station.bars
    trial = replace(given, area=given.total_area or _MOST_STEEL, fy=_STRENGTHS if given.fy is None else given.fy)  # type: ignore[arg-type]
    scratch = Calc(calc.shown_in, inch_pound=basis.inch_pound)
    section = _Section(
        basis, replace(design, calc=scratch, web=Web(scratch, replace(station, bars=trial)), _factors={})
    )
    resistances, source = np.atleast_1d(section.resistance().value), section.block.reference
    holds, words = (design.M.value <= resistances) & (resistances > 0), (("face", face(station)),)
    if not holds.any():
        best = calc.found("M_r", resistances.max(), MOMENT, "Greatest resistance that any steel could give", source)
        rule = bars.BENDING_GOVERNS._replace(reference=source)
        calc.findings.append(Finding(rule, True, calc.stored(design.M), calc.stored(best)))
    elif given.total_area is None:
        calc.lines.pop()
        axial = ("axial", " with the axial force" * design.web.has_axial)
        acts = design.M.value > 0 or design.web.has_axial
        calc.findings.append(Finding(bars.AREA_UNKNOWN, acts, calc.stored(design.M), words=(*words, axial)))
    else:
        least = int(np.argmax(holds))
        f_y = calc.given(
            "f_y,min", _STRENGTHS[least], STRENGTH, "Least yield strength that will do, as fy is not given"
        )
        calc.found("M_r", resistances[least], MOMENT, "Design resistance with that steel, by trial", source)
        calc.findings.append(Finding(bars.STRENGTH_UNKNOWN, least > 0, calc.stored(f_y), words=words))
    if design.web.has_axial and holds.any():
        _Section(basis, design).check_far_face(design.M)
    return resistances.max() * MOMENT.worked(calc.worked_in).size


class _Section:
    def __init__(self, basis: Basis, design: Design) -> None:
        self.calc, self.web, station = design.calc, design.web, design.web.station
        self.block: StressBlock = basis.stress_block(design)
        self.flanged = not station.hogging and station.section.flange_width > station.section.bw
        far = station.compression
        self._far = far if far and far.total_area and far.fy and station.d_compression else None
        self._symbols: dict[str, Symbol] = {}

    def _given(self, name: str, value: Value, description: str, dimension: Dimension = LENGTH) -> Symbol:
        if name not in self._symbols:
            self._symbols[name] = self.calc.given(name, value, dimension, description)
        return self._symbols[name]

    def _far_depth(self) -> Symbol:
        station = self.web.station
        depth = station.d_compression or station.section.h - station.d
        return self._given("d_2", min(depth, 0.99 * station.d), f"Depth to the {face(station, far=True)} steel")

    def _far_steel(self) -> tuple[Symbol, Term]:
        """Its area and design stress."""
        assert self._far is not None
        name = face(self.web.station, far=True)
        area = self._given("A_s2", self._far.total_area, f"Area of the {name} steel", AREA)
        return area, self.block.steel(
            self._given("f_y2", self._far.fy, f"Yield strength of the {name} steel", STRENGTH)
        )

    def _centroid(self) -> Symbol:
        """From the compressed face."""
        if "y_g" not in self._symbols:
            web, section = self.web, self.web.station.section
            depth = web.h / 2
            if section.flange_width > section.bw:
                shift = (web.b_f - web.b_w) * web.h_f * (web.h - web.h_f) / (2 * web.A_g)
                depth = depth + shift if web.station.hogging else depth - shift
            self._symbols["y_g"] = self.calc.step("y_g", depth, LENGTH, "Depth to the centroid, where N acts", GEOMETRY)
        return self._symbols["y_g"]

    def _factored(self, force: Term) -> Term:
        return force if self.block.ductile_factor == 1 else self.block.ductile_factor * force

    def resistance(self) -> Symbol:
        calc, web, block = self.calc, self.web, self.block
        source = block.reference
        self._T = T = calc.step("T", web.A_s * block.steel(web.f_y), FORCE, "Force in the steel at yield", source)
        if not web.has_axial:
            return calc.step("M_r", self._about_steel(T), MOMENT, "Design bending resistance", source)
        N, y_g = web.N, self._centroid()
        nominal = N if block.ductile_factor == 1 else N / block.ductile_factor
        push = calc.step("C", T + nominal, FORCE, "Compression that balances T and N", source)

        def both_faces_pull() -> Term:
            return self._factored(T) * (web.d - self._far_depth()) + N * (y_g - self._far_depth())

        if push.is_scalar:
            moment = both_faces_pull() if push <= 0 else self._about_steel(push) - N * (web.d - y_g)
        else:
            pushed = self._about_steel(Symbol("C", np.maximum(push.value, 1e-6))) - N * (web.d - y_g)
            moment = choose(push <= 0, both_faces_pull(), pushed)
        self._moment = moment
        return calc.step("M_r", maximum(moment, 0), MOMENT, "Design bending resistance with N", source)

    def _about_steel(self, push: Symbol) -> Term:
        """The design moment about the tension steel of a compression zone that carries `push`, or all that it can."""
        calc, web, block = self.calc, self.web, self.block
        source, strain = block.reference, block.ultimate_strain
        stress = calc.step("σ_c", block.stress, STRESS, "Stress in the block", source)
        eps_y = calc.step("ε_y", web.f_y / web.E_s, STRAIN, "Yield strain", source)
        needed = push / (stress * web.b_w)
        if self.flanged:
            needed = maximum(push / (stress * web.b_f), (push / stress - (web.b_f - web.b_w) * web.h_f) / web.b_w)
        shared = self._depth_with_steel(push.value, stress.value)
        helped = shared is not None and np.any(shared < needed.value * (1 - 1e-9))
        if helped:
            needed = calc.found("a_e", shared, LENGTH, "Depth at which the forces balance, by trial", source)
        balanced = block.depth_ratio * web.d * (strain / (strain + eps_y))
        a = calc.step("a_c", minimum(needed, balanced), LENGTH, "Depth of the block, at most the balanced one", source)
        moment = stress * web.b_w * a * (web.d - a / 2)
        if self.flanged:
            deep = stress * (web.b_w * a * (web.d - a / 2) + (web.b_f - web.b_w) * web.h_f * (web.d - web.h_f / 2))
            moment = choose(a <= web.h_f, stress * web.b_f * a * (web.d - a / 2), deep)
        if helped:
            d_2, (area, yielding) = self._far_depth(), self._far_steel()
            elastic = block.modulus * strain * (1 - block.depth_ratio * d_2 / a)
            sigma = calc.step("σ_s2", minimum(elastic, yielding), STRENGTH, "Stress in the compression steel", source)
            force = calc.step("C_s", area * maximum(sigma - stress, 0), FORCE, "Its force, less the concrete's", source)
            moment = calc.step("M_c", moment, MOMENT, "Moment of the block", source) + force * (web.d - d_2)
        return block.reduction(a, eps_y) * moment if block.reduction else moment

    def _depth_with_steel(self, push: Value, stress: Value) -> Value:
        """The root of the balance of forces, which is a quadratic while the compression steel is elastic."""
        if self._far is None:
            return None
        web, block, inputs = self.web, self.block, len(self.calc.inputs)
        before = dict(self._symbols)
        d_2, (area, yielding) = self._far_depth().value, (each.value for each in self._far_steel())
        stiff, lever = block.modulus.value * block.ultimate_strain, block.depth_ratio.value * d_2
        # They are inputs of the sheet only if the steel turns out to help.
        del self.calc.inputs[inputs:]
        self._symbols = before

        def depth(width: Value, force: Value) -> Value:
            k, b = stress * width, area * (stiff - stress) - force
            elastic = (np.sqrt(b * b + 4 * k * area * stiff * lever) - b) / (2 * k)
            return np.minimum(np.maximum(elastic, (force - area * (yielding - stress)) / k), force / k)

        if not self.flanged:
            return depth(web.b_w.value, push)
        overhang = stress * (web.b_f.value - web.b_w.value) * web.h_f.value
        return np.maximum(depth(web.b_f.value, push), depth(web.b_w.value, push - overhang))

    def check_axial(self, M: Symbol, M_r: Symbol) -> None:
        """What a resistance of nothing cannot show against a moment of nothing, and the far face's tension."""
        calc, web = self.calc, self.web
        if M_r.value <= 0 and web.N > 0:
            rule = bars.AXIAL_COMPRESSION._replace(reference=self.block.reference)
            calc.at_most(rule, web.N, web.N + self._moment / (web.d - self._centroid()))
        elif M_r.value <= 0:
            near = (0 - web.N) * (self._centroid() - self._far_depth()) / (web.d - self._far_depth())
            self._pulls(calc.step("F_s", near, FORCE, "Axial tension in the bars", GEOMETRY), self._T, far=False)
        self.check_far_face(M)

    def check_far_face(self, M: Symbol) -> None:
        calc, web = self.calc, self.web
        if web.N >= 0 or (moment := (0 - web.N) * (web.d - self._centroid()) - M) <= 0:
            return
        force = calc.step(
            "F_s2", moment / (web.d - self._far_depth()), FORCE, "Tension left for the far face", GEOMETRY
        )
        if self._far is None:
            words = (("face", face(web.station, far=True)),)
            calc.findings.append(Finding(bars.FAR_FACE_UNKNOWN, True, calc.stored(force), words=words))
        else:
            area, yielding = self._far_steel()
            self._pulls(force, area * yielding, far=True)

    def _pulls(self, force: Symbol, yields: Term, *, far: bool) -> None:
        calc, source = self.calc, self.block.reference
        limit = calc.step(
            "T_r2" if far else "T_r", self._factored(yields), FORCE, "Force that those bars carry", source
        )
        calc.at_most(bars.AXIAL_TENSION._replace(reference=source), force, limit, face=face(self.web.station, far=far))

"""What the bases that rest on EN 1992-1-1:2004 share: the existing beam, its truss and its rules."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from app.engine.bases import aci_strengthening
from app.engine.bases.base import Capacity, Design, Pull, StirrupRules, StressBlock, factor, recalled
from app.engine.bases.counted import short_span_limit, with_stirrup_limit
from app.engine.check.results import Factor
from app.engine.formula.calc import Calc
from app.engine.formula.solve import crossing
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Constant, Symbol, Term, Value, maximum, minimum, sqrt
from app.engine.formula.units import FORCE, LENGTH, RATIO
from app.engine.methods.base import Share
from app.engine.methods.ec2 import NORMAL_WEIGHT_ONLY, SHEAR, Beam, PartialFactors
from app.engine.methods.layout import Layout
from app.engine.model import Combination, Member, Problem, Strengthening
from app.engine.model.validation import problem
from app.engine.rules.sums import ADDS_NOTHING, BELOW_CONCRETE, REINFORCEMENT_LIMIT

_MATERIALS = Reference("EN 1992-1-1:2004, recommended factors", "U")
_BENDING = Reference("EN 1992-1-1:2004, section 3, bending", "U")
_STEEL = Reference("EN 1992-1-1:2004, section 3, steel grades", "U")
_TENSION = Reference("EN 1992-1-1:2004, section 6, longitudinal tension", "U")
PARTIAL = (1.0, 4.0)
GAMMA_C = factor("gamma_c", "γ_c", "Partial factor, concrete", 1.5, PARTIAL, _MATERIALS)
GAMMA_S = factor("gamma_s", "γ_s", "Partial factor, steel", 1.15, PARTIAL, _MATERIALS)
ALPHA_CC = factor("alpha_cc", "α_cc", "Long-term factor on the concrete", 1.0, (0.5, 1.0), _MATERIALS)
COMBINATIONS = (Combination(dead=1.35, live=1.5), Combination(dead=1.0, live=1.5))

Parts = tuple[Value, Value, Value]


class DesignBeam(Beam):
    """The existing beam with the recommended values. A country's own values are a subclass."""

    ALPHA_SHEAR = ALPHA_BENDING = ALPHA_CC
    DETAILING = Reference("EN 1992-1-1:2004, section 9, stirrups", "U")

    def __init__(self, design: Design) -> None:
        self.design = design
        self.partial = PartialFactors(*map(design.factor, (GAMMA_C, GAMMA_S, self.ALPHA_SHEAR)))
        super().__init__(design.calc, with_stirrup_limit(design.web, Constant(600), _STEEL), self.partial)

    @classmethod
    def own_factors(cls) -> tuple[Factor, ...]:
        return GAMMA_C, GAMMA_S, cls.ALPHA_SHEAR, cls.ALPHA_BENDING

    def _national_limit(self) -> Term:
        return Constant(self.FLATTEST)

    def _least_stirrups(self) -> Term:
        """ρw,min fyk."""
        return 0.08 * sqrt(self.web.f_c)

    @cached_property
    def cot_limit(self) -> Term:
        allowed, fits = self._national_limit(), short_span_limit(self.web, self.z, self.FLATTEST)
        return allowed if fits is None else minimum(allowed, fits)

    @classmethod
    def stress_block(cls, design: Design) -> StressBlock:
        calc, web = design.calc, design.web
        eta = calc.step("η_c", minimum(1 - (web.f_c - 50) / 200, 1), RATIO, "Stress block's stress ratio", _BENDING)
        ratio = calc.step(
            "λ_c", minimum(0.8 - (web.f_c - 50) / 400, 0.8), RATIO, "Stress block's depth ratio", _BENDING
        )
        stress, gamma_s = (
            eta * design.factor(cls.ALPHA_BENDING) * web.f_c / design.factor(GAMMA_C),
            design.factor(GAMMA_S),
        )
        strain = 0.0035 if web.f_c <= 50 else 0.0026
        return StressBlock(stress, lambda f_y: f_y / gamma_s, web.E_s, ratio, strain, _BENDING)

    def stirrup_rules(self, V_f: Symbol | None) -> StirrupRules:
        web = self.web
        least = self._least_stirrups() / self.partial.gamma_s * web.b_w * self.z
        rules = StirrupRules(self.DETAILING, least, None, V_f, self.V_c, "the shear exceeds VRd,c", always_asked=True)
        if not web.has_stirrups:
            return rules
        return rules._replace(stirrups=self.stirrups(), spacing=0.75 * web.d, leg_spacing=minimum(0.75 * web.d, 600))

    def pull(self, V_f: Symbol | None, calc: Calc) -> Pull:
        V, z = self.design.V, recalled(calc, Symbol("z", self.z.value, LENGTH), "Lever arm")
        if not self.web.has_stirrups:
            force = calc.step("ΔF", V * self.web.d / z, FORCE, "Pull of the shear: the moment shifts by d", _TENSION)
            return Pull(force, z, _TENSION)
        V_s = recalled(calc, Symbol("V_s,45", self.stirrups().value, FORCE), "Resistance of the stirrups at 45°")
        left = V if V_f is None else V - recalled(calc, V_f, "Shear carried by the strengthening")
        steepest = minimum(maximum(left / V_s, 1), self.FLATTEST)
        cot_theta = calc.step("cotθ_t", steepest, RATIO, "Steepest strut that carries the shear", _TENSION)
        return Pull(calc.step("ΔF", 0.5 * V * cot_theta, FORCE, "Pull of the shear", _TENSION), z, _TENSION, True)


class Sum(NamedTuple):
    """A strengthened beam's resistance, and what concrete and stirrups give to it where it beats the bare beam's."""

    total: Symbol
    Vc: Value
    Vs: Value
    capped: Value


class Truss(NamedTuple):
    total: Symbol
    Vs: Value
    capped: Value


def strengthened_truss(beam: DesignBeam, V_f: Symbol, source: Reference) -> Truss:
    """The greatest, over θ, of the lesser of VRd,s + Vf and VRd,max."""
    calc = beam.calc
    if not beam.web.has_stirrups:
        V_max = beam.V_max_45
        total = calc.step("V_Rd,t", minimum(V_f, V_max), FORCE, "Truss of the strengthening alone", source)
        return Truss(total, 0.0, V_f.value >= V_max.value)

    def excess(value: Value) -> Value:
        trial = Symbol("cotθ", value)
        return beam.stirrups(trial).value + V_f.value - beam.crushing(trial).value

    flattest = crossing(excess, np.float64(1), beam.cot_limit.value)
    cot_theta = calc.found("cotθ_f", flattest, RATIO, "Flattest strut under the whole shear, by trial", source)
    V_s = calc.step("V_Rd,s,f", beam.stirrups(cot_theta), FORCE, "Resistance of the stirrups there", SHEAR)
    V_max = calc.step("V_max,θ", beam.crushing(cot_theta), FORCE, "Shear that crushes those struts", beam.STRUTS)
    total = calc.step("V_Rd,t", minimum(V_s + V_f, V_max), FORCE, "Truss with the strengthening", source)
    return Truss(total, V_s.value, (cot_theta.value <= 1) & (V_s.value + V_f.value >= V_max.value))


def _borrowed(design: Design, frp: Layout, bare: Symbol) -> Share:
    calc = design.calc
    (_, governs), full = aci_strengthening.borrowed(design, frp)
    if not frp.material.in_mortar:
        return Share(full, governs)
    limited = minimum(full, design.factor(aci_strengthening.MORTAR_SHARE) * bare)
    V_f = calc.step("V_f,lim", limited, FORCE, "Its share within the cap", aci_strengthening.MORTAR)
    calc.flag(REINFORCEMENT_LIMIT, V_f.value < full.value)
    return Share(V_f, "the cap" if np.all(V_f.value < full.value) else governs)


class Code(NamedTuple):
    """How a basis adds strengthening to the Eurocode's beam."""

    beams: Mapping[str | None, type[DesignBeam]]
    """By national annex."""
    sheet_factors: Callable[[Member, Strengthening], tuple[Factor, ...]]
    sheet: Callable[[Design, Layout], Share]
    """The design value of a bonded sheet."""
    add: Callable[[DesignBeam, Symbol, Symbol], Sum]
    """From the bare beam's resistance and Vf."""

    def _beam(self, member: Member) -> type[DesignBeam]:
        return self.beams.get(member.annex, self.beams[None])

    def factors(self, member: Member) -> Iterator[Factor]:
        yield from self._beam(member).own_factors()
        for zone in member.strengthening:
            yield from (self.sheet_factors if zone.system == "sheet" else aci_strengthening.factors)(member, zone)

    def stress_block(self, design: Design) -> StressBlock:
        return self._beam(design.member).stress_block(design)

    def sectional(self, design: Design) -> Capacity:
        calc, frp = design.calc, design.frp
        calc.heading("Existing beam")
        beam = self._beam(design.member)(design)
        crushing, existing = beam.V_max_45, beam.variable_angle("V_Rd" if frp is None else "V_Rd,0")
        bare = existing.V
        assert bare is not None
        by_concrete = bare.value <= beam.V_c.value
        parts: Parts = (bare.value * by_concrete, bare.value * ~by_concrete, 0.0)
        total, V_f = bare, None
        governs = "the cap" if existing.governs == "web crushing" else "the existing beam"
        if frp is not None:
            calc.heading("Strengthening")
            V_f, governs = self.sheet(design, frp) if frp.zone.system == "sheet" else _borrowed(design, frp, bare)
            calc.heading("Strengthened beam")
            total, V_c, V_s, capped = self.add(beam, bare, V_f)
            helps = total.value > bare.value * (1 + 1e-9)
            idle = ~helps & ~capped & (V_f.value > 0)
            calc.flag(ADDS_NOTHING, idle & ~by_concrete)
            calc.flag(BELOW_CONCRETE, idle & by_concrete)
            calc.flag(REINFORCEMENT_LIMIT, capped)
            V_c = np.minimum(V_c, total.value)
            V_s = np.minimum(V_s, total.value - V_c)
            summed = (V_c, V_s, total.value - V_c - V_s)
            parts = tuple(np.where(helps, new, old)[()] for new, old in zip(summed, parts, strict=True))
            if np.all(capped):
                governs = "the cap"
            elif np.all(idle):
                governs = "the concrete alone" if np.all(by_concrete) else "the existing stirrups"
        rules, pull = partial(beam.stirrup_rules, V_f), partial(beam.pull, V_f)
        return Capacity(total, bare.value, parts, parts, governs, crushing, stirrup_rules=rules, pull=pull)


def fire(member: Member) -> Combination:
    return Combination(dead=1.0, live=member.fire.psi)


def problems(member: Member) -> Iterator[Problem]:
    if member.concrete.lightweight < 1:
        yield problem(member, ("concrete", "lightweight"), NORMAL_WEIGHT_ONLY)
    if member.concrete.fc > 90:
        yield problem(member, ("concrete", "fc"), "Eurocode 2 covers concrete up to 90 MPa")

"""EN 1992-1-1:2004, shear of members with vertical stirrups or none."""

from functools import cached_property
from typing import NamedTuple

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Constant, Symbol, Term, arctan, fraction, governing, maximum, minimum, sqrt
from app.engine.formula.units import ANGLE, FORCE, RATIO, STRENGTH, STRESS
from app.engine.methods.base import Method, Prediction
from app.engine.methods.web import Web

SHEAR = Reference("EN 1992-1-1:2004, section 6", "X")
NORMAL_WEIGHT_ONLY = "Eurocode 2 has other rules for lightweight concrete, which Shearwright lacks."


class PartialFactors(NamedTuple):
    gamma_c: Term
    gamma_s: Term
    alpha_cc: Term


def mean_tensile_strength(calc: Calc, web: Web, source: Reference) -> Symbol:
    return calc.step("f_ctm", 0.3 * web.f_c ** fraction(2, 3), STRESS, "Mean tensile strength of the concrete", source)


class Beam:
    """The three resistances of a web. Without `factors` they are predictions. A national annex is a subclass."""

    CONCRETE = STRUTS = SHEAR
    C_RD_C, K_1, FLATTEST = 0.18, 0.15, 2.5

    def __init__(self, calc: Calc, web: Web, factors: PartialFactors | None = None) -> None:
        if web.station.concrete.lightweight < 1:
            raise NotApplicable(NORMAL_WEIGHT_ONLY)
        self.calc, self.web, self.factors = calc, web, factors
        self.f_ck = self.f_cd = self._strength()
        if factors:
            strength = factors.alpha_cc * self.f_ck / factors.gamma_c
            self.f_cd = calc.step("f_cd", strength, STRESS, "Design strength of the concrete", SHEAR)
        self.V_c = self._concrete()
        self.nu = calc.step("ν", self._cracked(), RATIO, "Factor for cracked concrete", self.STRUTS)
        self.z = self._lever_arm()
        if web.has_stirrups:
            self.f_ywd = web.f_yt
            if factors:
                strength = web.f_yt / factors.gamma_s
                self.f_ywd = calc.step("f_ywd", strength, STRENGTH, "Design strength of the stirrups", SHEAR)

    def _strength(self) -> Symbol:
        return self.web.f_c

    def _least_stress(self, k: Symbol) -> Term:
        return 0.035 * k**1.5 * sqrt(self.f_ck)

    def _cracked(self) -> Term:
        return 0.6 * (1 - self.f_ck / 250)

    def _lever_arm(self) -> Term:
        return 0.9 * self.web.d

    def _concrete(self) -> Symbol:
        calc, web, source = self.calc, self.web, self.CONCRETE
        k = calc.step("k", minimum(1 + sqrt(200 / web.d), 2), RATIO, "Size factor", SHEAR)
        rho = calc.step("ρ_l", minimum(web.A_s / (web.b_w * web.d), 0.02), RATIO, "Tension steel ratio", SHEAR)
        scaled = self.C_RD_C / self.factors.gamma_c * k if self.factors else self.C_RD_C * k
        stress = maximum(scaled * (100 * rho * self.f_ck) ** fraction(1, 3), self._least_stress(k))
        if web.has_axial:
            alone = calc.step("v_Rd,c", stress, STRESS, "Shear stress without the axial force", source)
            axial = calc.step("σ_cp", minimum(web.N / web.A_g, 0.2 * self.f_cd), STRESS, "Axial stress", SHEAR)
            stress = maximum(alone + self.K_1 * axial, 0)
        return calc.step("V_Rd,c", stress * web.b_w * web.d, FORCE, "Resistance without shear reinforcement", source)

    @cached_property
    def cot_limit(self) -> Term:
        """Of the flattest strut that is allowed."""
        return Constant(self.FLATTEST)

    @cached_property
    def V_max_45(self) -> Symbol:
        return self.calc.step("V_max,45", self.crushing(), FORCE, "Shear that crushes struts at 45°", self.STRUTS)

    def stirrups(self, cot_theta: Term | None = None) -> Term:
        """At 45° unless an angle is given."""
        web = self.web
        force = web.A_v / web.s * self.z * self.f_ywd
        return force if cot_theta is None else force * cot_theta

    def crushing(self, cot_theta: Term | None = None) -> Term:
        """At 45° unless an angle is given."""
        force = self.z * self.web.b_w * self.nu * self.f_cd
        return force / (2 if cot_theta is None else cot_theta + 1 / cot_theta)

    def variable_angle(self, name: str) -> Prediction:
        """The bare beam, at the strut angle that gives the most."""
        calc, web = self.calc, self.web
        if not web.has_stirrups:
            total = calc.step(name, self.V_c, FORCE, "Resistance of the bare beam, with no stirrups", SHEAR)
            return Prediction(Vc=self.V_c, Vs=Symbol("V_s", 0 * total.value, FORCE), V=total, governs="the concrete")
        balance = web.b_w * web.s * self.nu * self.f_cd / (web.A_v * self.f_ywd) - 1
        best = minimum(sqrt(maximum(balance, 1)), self.cot_limit)
        cot_theta = calc.step("cotθ", best, RATIO, "Flattest strut that does not crush first", SHEAR)
        V_s = calc.step("V_Rd,s", self.stirrups(cot_theta), FORCE, "Resistance of the stirrups", SHEAR)
        V_max = calc.step("V_Rd,max", self.crushing(cot_theta), FORCE, "Shear that crushes the struts", self.STRUTS)
        steel = minimum(V_s, V_max)
        greater = maximum(self.V_c, steel)
        total = calc.step(name, greater, FORCE, "Resistance of the bare beam", SHEAR)
        theta = Symbol("θ", arctan(1 / cot_theta).value, ANGLE)
        governs = governing(greater, "the concrete", governing(steel, "the stirrups", "web crushing"))
        return Prediction(Vc=self.V_c, Vs=V_s, V=total, theta=theta, governs=governs)


METHOD = Method(
    id="ec2",
    title="Eurocode 2 (2004)",
    source="EN 1992-1-1:2004, section 6",
    evidence="X",
    predicts="existing",
    scope="Normal-weight concrete. The capacity is the greater of the concrete's and the stirrups', not their sum.",
    research=False,
    axial=True,
    predict=lambda calc, web: Beam(calc, web).variable_angle("V"),
)

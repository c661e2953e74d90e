"""Where the national annexes to EN 1992-1-1:2004 depart from its recommended values."""

from dataclasses import replace

import numpy as np

from app.engine.bases.eurocode import ALPHA_CC, DesignBeam
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Constant, Symbol, Term, choose, fraction, maximum, minimum, sqrt
from app.engine.formula.units import FORCE, LENGTH, RATIO, STRESS
from app.engine.methods.ec2 import mean_tensile_strength

_UK = Reference("UK national annex to EN 1992-1-1:2004, shear and αcc", "U")
_GERMAN = Reference("German national annex to EN 1992-1-1:2004, shear and αcc", "X")
_GERMAN_ARM = Reference("German national annex to EN 1992-1-1:2004, lever arm", "U")
_FRENCH = Reference("French national annex to EN 1992-1-1:2004, shear", "X")


class UkBeam(DesignBeam):
    ALPHA_SHEAR = replace(ALPHA_CC, label="Long-term factor on the concrete, in shear", reference=_UK)
    ALPHA_BENDING = replace(
        ALPHA_SHEAR,
        key="alpha_cc.bending",
        symbol="α_cc,b",
        label="Long-term factor on the concrete, in bending",
        default=0.85,
        value=0.85,
    )

    def _strength(self) -> Symbol:
        f_c = self.web.f_c
        return (
            f_c
            if f_c <= 50
            else self.calc.step("f_ck,v", minimum(f_c, 50), STRESS, "Strength that counts in shear", _UK)
        )

    def _national_limit(self) -> Term:
        if not self.web.has_axial:
            return super()._national_limit()
        return self.calc.step("cotθ_max", choose(self.web.N < 0, 1.25, 2.5), RATIO, "Flattest strut allowed", _UK)


class GermanBeam(DesignBeam):
    ALPHA_SHEAR = ALPHA_BENDING = replace(ALPHA_CC, default=0.85, value=0.85, reference=_GERMAN)
    CONCRETE = STRUTS = _GERMAN
    C_RD_C, K_1, FLATTEST = 0.15, 0.12, 3.0

    def _least_stress(self, k: Symbol) -> Term:
        between = minimum(maximum(0.0525 - 0.015 * (self.web.d - 600) / 200, 0.0375), 0.0525)
        kappa = self.calc.step("κ_1", between, RATIO, "Factor on the least shear stress", _GERMAN)
        return kappa / self.partial.gamma_c * k**1.5 * sqrt(self.f_ck)

    def _cracked(self) -> Term:
        return 0.75 * minimum(1.1 - self.f_ck / 500, 1)

    def _lever_arm(self) -> Term:
        d, c = self.web.d, self.calc.given("c_l", self.design.member.bar_cover, LENGTH, "Cover to the bars")
        arm = minimum(0.9 * d, maximum(d - 2 * c, d - c - 30))
        # A cover that leaves no lever arm is reported as implausible; the arithmetic must still run.
        return self.calc.step("z", arm if arm > 1 else maximum(arm, 1), LENGTH, "Lever arm", _GERMAN_ARM)

    def _least_stirrups(self) -> Term:
        return 0.16 * mean_tensile_strength(self.calc, self.web, _GERMAN)

    def _national_limit(self) -> Term:
        calc, web, acting = self.calc, self.web, self.design.N_acting
        limit = self._flattest(web.N if web.has_axial else None, "")
        if np.any(acting > web.station.N):
            # Compression lessens the friction, so one that earns no credit can still steepen the strut.
            N = calc.given("N_c", acting, FORCE, "Axial compression that may act")
            return minimum(limit, self._flattest(N, ",c"))
        return limit

    def _flattest(self, N: Symbol | None, tag: str) -> Symbol:
        calc, web, V = self.calc, self.web, self.design.V
        friction = 0.24 * self.f_ck ** fraction(1, 3) * web.b_w * self.z
        top: Term = Constant(1.2)
        if N is not None:
            sigma = calc.step(f"σ_cd{tag}", N / web.A_g, STRESS, "Axial stress", _GERMAN)
            friction, top = friction * maximum(1 - 1.2 * sigma / self.f_cd, 0), 1.2 + 1.4 * sigma / self.f_cd
        V_cc = calc.step(f"V_Rd,cc{tag}", friction, FORCE, "Shear carried by friction in the crack", _GERMAN)
        safe = Symbol(V.name, maximum(V, V_cc * (1 + 1e-9) + 1e-9).value, FORCE, V.digits)
        limit = choose(V_cc >= V, 3, minimum(maximum(top / (1 - V_cc / safe), 1), 3))
        return calc.step(f"cotθ_max{tag}", limit, RATIO, "Flattest strut allowed under this shear", _GERMAN)


class FrenchBeam(DesignBeam):
    CONCRETE = _FRENCH

    def _least_stress(self, k: Symbol) -> Term:
        return 0.053 / self.partial.gamma_c * k**1.5 * sqrt(self.f_ck)


BEAMS: dict[str | None, type[DesignBeam]] = {None: DesignBeam, "uk": UkBeam, "de": GermanBeam, "fr": FrenchBeam}
ANNEXES = tuple(filter(None, BEAMS))
ASSUMPTION = (
    "The recommended values of EN 1992-1-1:2004 apply, those on stirrup spacing among them, except where a step "
    "cites a national annex or a factor is overridden."
)

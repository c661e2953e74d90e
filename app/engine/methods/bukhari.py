"""Bukhari, Vollum, Ahmad and Sagaseta, "Shear strengthening of reinforced concrete beams with CFRP": the strain."""

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Operand, fraction, governing, minimum
from app.engine.formula.units import PSI, RATIO, STRAIN
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout

EQUATION_12 = Reference("Bukhari et al., Eq. 12", "T")


def share(calc: Calc, frp: Layout, tag: str = "") -> Share:
    """`tag` ends the names of the results, where another method is worked beside this one."""
    limits: list[Operand] = [0.4 * frp.eps_fu, 0.004]
    if frp.free_ends:
        rigidity = frp.rho_f * frp.E_f / frp.web.f_c ** fraction(2, 3)
        if calc.worked_in == "us":
            rigidity = rigidity * round(PSI ** (1 / 3), 4)
        x = calc.step("x", rigidity, RATIO, "Normalised axial rigidity, as in MPa", EQUATION_12)
        limits.append(0.7 * (0.04025 * x**-0.70) if frp.free_ends == 2 else 0.8 * (0.02914 * x**-0.48))
    least = minimum(*limits)
    strain = calc.step(f"ε_fe{tag}", least, STRAIN, "Effective strain", EQUATION_12)
    V_f = frp.truss(frp.stress(strain, EQUATION_12, f"f_fe{tag}"), 0.9 * frp.d_f, EQUATION_12, name=f"V_f{tag}")
    return Share(V_f, governing(least, "rupture", "the strain limit", "debonding"))


METHOD = Method(
    id="bukhari",
    title="Bukhari et al.",
    source="Bukhari et al., Shear strengthening of reinforced concrete beams with CFRP, Equation 12",
    evidence="T",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips. The regression is on carbon side bonding and U-wraps.",
    predict=gain_from(share),
)

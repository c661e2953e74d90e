"""Concrete Society Technical Report 55, third edition."""

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import governing, maximum, minimum, sin, sqrt
from app.engine.formula.units import LENGTH, STRAIN
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.methods.tr55 import anchorage
from app.engine.rules.bond import NO_BOND_LENGTH

SHEAR = Reference("TR55 3rd edition, shear", "U")


def share(calc: Calc, frp: Layout) -> Share:
    f_ct, l_t = anchorage(calc, frp, SHEAR)
    anchored = maximum(frp.d_f - frp.n_e * l_t * sin(frp.alpha) / 3, 0)
    depth = calc.step("z_f", anchored, LENGTH, "Depth that is anchored", SHEAR)
    calc.flag(NO_BOND_LENGTH, depth.value <= 0)
    least = minimum(frp.eps_fu / 2, 0.5 * sqrt(f_ct / (frp.E_f * frp.t)), 0.004)
    strain = calc.step("ε_fe", least, STRAIN, "Effective strain", SHEAR)
    V_f = frp.truss(frp.stress(strain, SHEAR), depth, SHEAR)
    return Share(V_f, governing(least, "rupture", "debonding", "the strain limit"))


METHOD = Method(
    id="tr55-3",
    title="TR55, 3rd edition",
    source="Concrete Society Technical Report 55, third edition",
    evidence="U",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips in any scheme. Where bond governs it gives 22 % less than the second edition.",
    research=False,
    predict=gain_from(share),
)

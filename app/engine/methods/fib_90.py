"""fib Bulletin 90, with mean values: U-wraps and closed wraps."""

import numpy as np

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Reference
from app.engine.formula.terms import PI, Symbol, Term, choose, cot, floor, fraction, governing, minimum, sin, sqrt
from app.engine.formula.units import COUNT, LENGTH, RATIO, STRENGTH, STRESS
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.ec2 import mean_tensile_strength
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

SHEAR = Reference("fib Bulletin 90, shear", "U")


def _developed(calc: Calc, frp: Layout, l_e: Symbol) -> Term:
    """The mean share of the bond strength that the fibres across the crack develop."""
    x = calc.step("x", frp.d_f / sin(frp.alpha), LENGTH, "Longest bonded fibre", SHEAR)
    if frp.continuous:
        return choose(x >= l_e, 1 - l_e / (3 * x), 2 * x / (3 * l_e))
    p = calc.step("p", frp.s_f / ((1 + cot(frp.alpha)) * sin(frp.alpha)), LENGTH, "Step along the strips", SHEAR)
    N = calc.step("n_s", floor(x / p), COUNT, "Strips crossed", SHEAR)
    m = calc.step("m_s", floor(l_e / p), COUNT, "Strips with less than the bond length", SHEAR)
    short = fraction(2, 3) * N * p / l_e
    some = Symbol(N.name, np.maximum(N.value, 1), COUNT)
    return choose(N < 1, 0, choose(x < l_e, short, 1 - (1 - fraction(2, 3) * m * p / l_e) * m / some))


def share(calc: Calc, frp: Layout) -> Share:
    if frp.free_ends == 2:
        raise NotApplicable("It does not admit side bonding.")
    corner = choose(frp.R < 50, 0.5 * (frp.R / 50) * (2 - frp.R / 50), 0.5)
    k_R = calc.step("k_R", corner, RATIO, "Corner factor", SHEAR)
    rupture = calc.step("f_fw,c", 0.8 * k_R * frp.f_fu, STRENGTH, "Stress at rupture round a corner", SHEAR)
    if frp.free_ends == 0:
        return Share(frp.truss(rupture, frp.d_f, SHEAR), "rupture")
    f_ctm = mean_tensile_strength(calc, frp.web, SHEAR)
    tau = calc.step("τ_b", 0.72 * sqrt(frp.web.f_c * f_ctm), STRESS, "Greatest bond stress", SHEAR)
    l_e = calc.step("l_e", PI / 2 * sqrt(0.24 * frp.E_f * frp.t / tau), LENGTH, "Effective bond length", SHEAR)
    f_b = calc.step("f_fb", sqrt(0.24 * frp.E_f * tau / frp.t), STRENGTH, "Debonding stress", SHEAR)
    k = calc.step("k_b", _developed(calc, frp, l_e), RATIO, "Share of it that develops", SHEAR)
    calc.flag(NO_BOND_LENGTH, k.value <= 0)
    least = minimum(k * f_b, rupture)
    stress = calc.step("f_fe", least, STRENGTH, "Effective stress", SHEAR)
    return Share(frp.truss(stress, frp.d_f, SHEAR), governing(least, "debonding", "rupture"))


METHOD = Method(
    id="fib-90",
    title="fib Bulletin 90",
    source="fib Bulletin 90, with mean values",
    evidence="U",
    predicts="gain",
    systems=("sheet",),
    scope="U-wraps and closed wraps, with mean values and no strain limit. For comparison only.",
    predict=gain_from(share),
)

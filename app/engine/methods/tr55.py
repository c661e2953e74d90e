"""Concrete Society Technical Report 55, second edition, as given by Bukhari et al."""

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, fraction, governing, maximum, minimum, sqrt
from app.engine.formula.units import LENGTH, STRAIN, STRESS
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

SHEAR = Reference("TR55, 2nd ed.; Bukhari et al., Eq. 9 and 10", "T")


def anchorage(calc: Calc, frp: Layout, source: Reference) -> tuple[Symbol, Symbol]:
    """The concrete's tensile strength, and the length that anchors the fibres."""
    f_ct = calc.step("f_ct", 0.21 * frp.web.f_c ** fraction(2, 3), STRESS, "Tensile strength of the concrete", source)
    return f_ct, calc.step("l_t", 0.7 * sqrt(frp.E_f * frp.t / f_ct), LENGTH, "Anchorage length", source)


def share(calc: Calc, frp: Layout, tag: str = "") -> Share:
    """`tag` ends the names of the results, where another method is worked beside this one."""
    f_ct, l_t = anchorage(calc, frp, SHEAR)
    depth = calc.step("z_f", maximum(frp.d_f - frp.n_e * l_t / 3, 0), LENGTH, "Depth that is anchored", SHEAR)
    calc.flag(NO_BOND_LENGTH, depth.value <= 0)
    least = minimum(frp.eps_fu / 2, 0.64 * sqrt(f_ct / (frp.E_f * frp.t)), 0.004)
    strain = calc.step(f"ε_fe{tag}", least, STRAIN, "Effective strain", SHEAR)
    V_f = frp.truss(frp.stress(strain, SHEAR, f"f_fe{tag}"), depth, SHEAR, name=f"V_f{tag}")
    return Share(V_f, governing(least, "rupture", "debonding", "the strain limit"))


METHOD = Method(
    id="tr55",
    title="TR55, 2nd edition",
    source="Concrete Society Technical Report 55, second edition, as given by Bukhari et al.",
    evidence="T",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips in any scheme.",
    research=False,
    predict=gain_from(share),
)

"""Khalifa, Gold, Nanni and Abdel-Aziz (1998), as given by Bukhari et al.: bonded FRP sheets and strips."""

import numpy as np

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, exp, fraction, governing, ln, maximum, minimum
from app.engine.formula.units import LENGTH, RATIO, STRAIN, number
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

_MOST_RIGIDITY = 1.1


def _reference(equation: str) -> Reference:
    return Reference(f"Khalifa et al. (1998), in Bukhari et al., Eq. {equation}", "T")


def rigidity(calc: Calc, frp: Layout, reference: Reference) -> Symbol:
    """ρf Ef in GPa, as the regressions take it."""
    return calc.step("x", frp.rho_f * frp.E_f / 1000, RATIO, "Axial rigidity, in GPa", reference)


def stiffness(calc: Calc, frp: Layout, reference: Reference) -> Symbol:
    return calc.step("K", frp.t * frp.E_f / 1000, RATIO, "Stiffness of the sheet, in GPa·mm", reference)


def rupture_ratio(calc: Calc, frp: Layout, reference: Reference) -> Symbol:
    """Beyond its range the parabola turns up again, so more fibre would seem to raise the strain."""
    x = rigidity(calc, frp, reference)
    if np.any(x.value > _MOST_RIGIDITY):
        raise NotApplicable(f"ρf Ef is {number(np.max(x.value))} GPa; its regression stops at {_MOST_RIGIDITY} GPa.")
    return calc.step("R_1", 0.5622 * x**2 - 1.2188 * x + 0.778, RATIO, "Strain ratio at rupture", reference)


def effective_width(calc: Calc, frp: Layout, K: Symbol, reference: Reference) -> Symbol:
    L_e = calc.step("L_e", exp(6.134 - 0.58 * ln(K)), LENGTH, "Effective bond length", reference)
    width = maximum(frp.d_f - frp.n_e * L_e, 0)
    calc.flag(NO_BOND_LENGTH, width.value <= 0)
    return calc.step("w_fe", width, LENGTH, "Effective width", reference)


def least_ratio(calc: Calc, frp: Layout, ratios: dict[str, Term | float], reference: Reference) -> Share:
    """Vf at the least of some ratios of effective to rupture strain, each under the name of its limit."""
    least = minimum(*ratios.values())
    R = calc.step("R", least, RATIO, "Strain ratio", reference)
    strain = calc.step("ε_fe", R * frp.eps_fu, STRAIN, "Effective strain", reference)
    return Share(frp.truss(frp.stress(strain, reference), frp.d_f, reference), governing(least, *ratios))


def share(calc: Calc, frp: Layout) -> Share:
    ratios: dict[str, Term | float] = {"the strain limit": 0.5, "rupture": rupture_ratio(calc, frp, _reference("4a"))}
    if frp.free_ends:
        K = stiffness(calc, frp, _reference("4b"))
        w_fe = effective_width(calc, frp, K, _reference("5 and 6"))
        bond = 0.0042 * frp.web.f_c ** fraction(2, 3) * w_fe / (K**0.58 * frp.eps_fu * frp.d_f)
        ratios["debonding"] = calc.step("R_2", bond, RATIO, "Strain ratio at debonding", _reference("4b"))
    return least_ratio(calc, frp, ratios, _reference("2 and 3"))


METHOD = Method(
    id="khalifa-1998",
    title="Khalifa et al. 1998",
    source="Khalifa, Gold, Nanni and Abdel-Aziz (1998), as given by Bukhari et al.",
    evidence="T",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips in any scheme, with ρf Ef up to 1.1 GPa. Fitted to carbon and aramid.",
    predict=gain_from(share),
)

"""Mofidi and Chaallal (2011): debonding, in which stirrups spread the cracks and so lower the gain."""

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import choose, governing, minimum, sin, sqrt
from app.engine.formula.units import RATIO, STRAIN
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.chen_teng import bond_length, width_factor
from app.engine.methods.layout import Layout

SHEAR = Reference("Mofidi and Chaallal (2011)", "U")


def share(calc: Calc, frp: Layout) -> Share:
    if frp.free_ends == 0:
        raise NotApplicable("It covers side bonding and unanchored U-wraps only.")
    web, rigidity = frp.web, frp.rho_f * frp.E_f
    if web.has_stirrups:
        rigidity = rigidity + calc.step("ρ_s", web.A_v / (web.b_w * web.s), RATIO, "Stirrup ratio", GEOMETRY) * web.E_s
    cracking = minimum((0.6 if frp.free_ends == 1 else 0.43) / sqrt(rigidity / 1000), 1)
    beta_c = calc.step("β_c", cracking, RATIO, "Cracking factor, with moduli in GPa", SHEAR)
    ratio = frp.d_f / (frp.n_e * bond_length(calc, frp) * sin(frp.alpha))
    lam = calc.step("λ_L", ratio, RATIO, "Bond length ratio", SHEAR)
    beta_L = calc.step("β_L", choose(lam < 1, lam * (2 - lam), 1), RATIO, "Bond length factor", SHEAR)
    bond = 0.31 * beta_c * beta_L * width_factor(calc, frp) * sqrt(sqrt(web.f_c) / (frp.t * frp.E_f))
    least = minimum(bond, frp.eps_fu)
    strain = calc.step("ε_fe", least, STRAIN, "Effective strain", SHEAR)
    return Share(frp.truss(frp.stress(strain, SHEAR), frp.d_f, SHEAR), governing(least, "debonding", "rupture"))


METHOD = Method(
    id="mofidi-chaallal",
    title="Mofidi and Chaallal",
    source="Mofidi and Chaallal (2011); the paper was not at hand",
    evidence="U",
    predicts="gain",
    systems=("sheet",),
    scope="Side bonding and unanchored U-wraps. Stirrups lower its gain. For comparison only.",
    predict=gain_from(share),
)

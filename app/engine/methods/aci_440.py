"""ACI 440.2R-08 and -17, section 11.4: bonded FRP sheets and strips."""

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, fraction, governing, maximum, minimum
from app.engine.formula.units import LENGTH, RATIO, STRAIN
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

SHEAR = Reference("ACI 440.2R, 11.4", "T")
ANCHORED = Reference("ACI 440.2R, 11.4, anchored U-wraps", "U")


def effective_strain(calc: Calc, frp: Layout) -> tuple[Symbol, str]:
    """The strain that the sheet reaches, and the limit that sets it."""
    if frp.free_ends == 0:
        strain = minimum(0.004, 0.75 * frp.eps_fu)
        reference = ANCHORED if frp.zone.scheme == "u-anchored" else SHEAR
        step = calc.step("ε_fe", strain, STRAIN, "Effective strain, with no free end", reference)
        return step, governing(strain, "the strain limit", "rupture")
    stiffness = frp.t * frp.E_f
    L_e = calc.step("L_e", calc.constant(23_300, 2500) / stiffness**0.58, LENGTH, "Active bond length", SHEAR)
    k_1 = calc.step("k_1", (frp.web.f_c / calc.constant(27, 4000)) ** fraction(2, 3), RATIO, "Concrete factor", SHEAR)
    k_2 = calc.step("k_2", maximum((frp.d_f - frp.n_e * L_e) / frp.d_f, 0), RATIO, "Wrapping factor", SHEAR)
    calc.flag(NO_BOND_LENGTH, k_2.value <= 0)
    bond = minimum(k_1 * k_2 * L_e / (calc.constant(11_900, 468) * frp.eps_fu), 0.75)
    kappa = calc.step("κ_v", bond, RATIO, "Bond-reduction coefficient", SHEAR)
    strain = minimum(kappa * frp.eps_fu, 0.004)
    step = calc.step("ε_fe", strain, STRAIN, "Effective strain", SHEAR)
    return step, governing(strain, governing(bond, "debonding", "rupture"), "the strain limit")


def share(calc: Calc, frp: Layout) -> Share:
    strain, governs = effective_strain(calc, frp)
    return Share(frp.truss(frp.stress(strain, SHEAR), frp.d_f, SHEAR), governs)


METHOD = Method(
    id="aci-440",
    title="ACI 440.2R",
    source="ACI 440.2R-08 and -17, section 11.4",
    evidence="T",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips in any scheme. Anchored U-wraps: confirm against the standard.",
    research=False,
    inch_pound=True,
    predict=gain_from(share),
)

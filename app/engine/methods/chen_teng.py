"""Chen and Teng (2003): debonding, as given by Spagnolo et al., and rupture of bonded FRP."""

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import PI, Constant, Symbol, choose, cos, governing, maximum, minimum, sin, sqrt
from app.engine.formula.units import LENGTH, RATIO, STRENGTH
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

_DEBONDING = Reference("Chen and Teng (2003), debonding", "T")
_RUPTURE = Reference("Chen and Teng (2003), rupture", "X")
_RIGHT_ANGLE = Constant(90, "90°")
_NO_HEIGHT = 1e-6
"""In mm. Less is only the rounding of df − 0.1 d, and would make the distribution factor 0/0."""


def _reference(equation: str) -> Reference:
    return Reference(f"Chen and Teng (2003), in Spagnolo et al., Eq. {equation}", "T")


def effective_height(calc: Calc, frp: Layout) -> Symbol:
    height = maximum(frp.d_f - 0.1 * frp.web.d, 0)
    return calc.step("h_fe", height, LENGTH, "Height of bonded fibres that the crack crosses", _DEBONDING)


def width_factor(calc: Calc, frp: Layout) -> Symbol:
    r = calc.step("r", frp.covered, RATIO, "Share of the web that is covered", _reference("15"))
    return calc.step("β_w", sqrt((2 - r) / (1 + r)), RATIO, "Strip width factor", _reference("15"))


def bond_length(calc: Calc, frp: Layout) -> Symbol:
    length = sqrt(frp.E_f * frp.t / sqrt(frp.web.f_c))
    return calc.step("L_e", length, LENGTH, "Effective bond length", _reference("16"))


def debonding_stress(calc: Calc, frp: Layout, h_fe: Symbol, name: str = "f_fe") -> Symbol:
    """The mean stress along the crack when fibres with a free end peel off."""
    no_height = h_fe.value < _NO_HEIGHT
    calc.flag(NO_BOND_LENGTH, no_height)
    if no_height:
        return calc.step(name, 0, STRENGTH, "Mean stress, with no bond length", _DEBONDING)
    root_fc = sqrt(frp.web.f_c)
    L_e = bond_length(calc, frp)
    L_max = calc.step("L_max", h_fe / (frp.n_e * sin(frp.alpha)), LENGTH, "Greatest bond length", _DEBONDING)
    lam = calc.step("λ_L", L_max / L_e, RATIO, "Bond length ratio", _reference("17"))
    short, angle = lam < 1, _RIGHT_ANGLE * lam
    beta_L = calc.step("β_L", choose(short, sin(angle), 1), RATIO, "Bond length factor", _reference("18"))
    bond = 0.427 * width_factor(calc, frp) * beta_L * sqrt(frp.E_f * root_fc / frp.t)
    sigma = calc.step("σ_f,max", minimum(bond, frp.f_fu), STRENGTH, "Greatest stress in the fibres", _reference("14"))
    spread = choose(short, 2 / (PI * lam) * ((1 - cos(angle)) / beta_L), 1 - (PI - 2) / (PI * lam))
    D = calc.step("D_f", spread, RATIO, "Stress distribution factor", _DEBONDING)
    return calc.step(name, D * sigma, STRENGTH, "Mean stress at debonding", _reference("13"))


def _rupture_stress(calc: Calc, frp: Layout, name: str = "f_fe") -> Symbol:
    d = frp.web.d
    # Fibres above the crack's tip are not strained, so a bonded depth beyond d counts as d.
    zeta = calc.step(
        "ζ", maximum((d - frp.d_f) / (0.9 * d), 0), RATIO, "Unbonded share of the crack's height", _RUPTURE
    )
    return calc.step(name, frp.f_fu * (1 + zeta) / 2, STRENGTH, "Mean stress at rupture", _RUPTURE)


def share(calc: Calc, frp: Layout) -> Share:
    h_fe = effective_height(calc, frp)
    if frp.free_ends == 0:
        calc.flag(NO_BOND_LENGTH, h_fe.value < _NO_HEIGHT)
        return Share(frp.truss(_rupture_stress(calc, frp), h_fe, _RUPTURE), "rupture")
    if frp.free_ends == 2:
        return Share(frp.truss(debonding_stress(calc, frp, h_fe), h_fe, _DEBONDING), "debonding")
    lesser = minimum(debonding_stress(calc, frp, h_fe, "f_fe,b"), _rupture_stress(calc, frp, "f_fe,r"))
    stress = calc.step("f_fe", lesser, STRENGTH, "Effective stress of a U-wrap", _DEBONDING)
    return Share(frp.truss(stress, h_fe, _DEBONDING), governing(lesser, "debonding", "rupture"))


METHOD = Method(
    id="chen-teng",
    title="Chen and Teng",
    source="Chen and Teng (2003); debonding as given by Spagnolo et al.",
    evidence="T",
    predicts="gain",
    systems=("sheet",),
    scope="Bonded sheets and strips in any scheme, with no strain limit. The rupture branch is cross-checked only.",
    predict=gain_from(share),
)

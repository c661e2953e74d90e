"""CNR-DT 200 R1/2013: U-wraps and full wraps. The truss term at 45° and its depth are a cautious reading."""

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import PI, Symbol, Term, governing, maximum, minimum, sin, sqrt
from app.engine.formula.units import LENGTH, LINE_LOAD, RATIO, STRENGTH, STRESS
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.ec2 import mean_tensile_strength
from app.engine.methods.layout import Layout
from app.engine.rules.bond import NO_BOND_LENGTH

BOND = Reference("CNR-DT 200 R1/2013, debonding", "U")
SHEAR = Reference("CNR-DT 200 R1/2013, shear", "U")


def _bond(calc: Calc, frp: Layout, f_cm: Term, gamma_fd: Term | None) -> tuple[Symbol, Symbol]:
    """The length that anchors the fibres, and the stress at which they peel."""
    f_ctm = mean_tensile_strength(calc, frp.web, BOND)
    r = calc.step("r", maximum(frp.covered, 0.25), RATIO, "Share of the web that is covered", BOND)
    k_b = calc.step("k_b", maximum(sqrt((2 - r) / (1 + r)), 1), RATIO, "Strip width factor", BOND)
    constant, made = (0.023, "preformed") if frp.material.precured else (0.037, "laid on site")
    k_G = calc.step("k_G", constant, LENGTH, f"Bond constant, {made}", BOND)
    energy = calc.step("Γ_F", k_b * k_G * sqrt(f_cm * f_ctm), LINE_LOAD, "Fracture energy, with FC = 1", BOND)
    f_b = calc.step("f_bd", 2 * energy / 0.25, STRESS, "Bond strength, at a slip of 0.25 mm", BOND)
    length = maximum(sqrt(PI**2 * frp.E_f * frp.t * energy / 2) / (1.25 * f_b), 200)
    l_e = calc.step("l_ed", length, LENGTH, "Optimal bond length", BOND)
    stress = sqrt(2 * frp.E_f * energy / frp.t)
    return l_e, calc.step(
        "f_fdd", stress if gamma_fd is None else stress / gamma_fd, STRENGTH, "Debonding stress", BOND
    )


def share(calc: Calc, frp: Layout, f_cm: Term | None = None, gamma_fd: Term | None = None) -> Share:
    """A design check gives the mean strength and the factor on debonding, and hands in a factored `f_fu`."""
    if frp.free_ends == 2:
        raise NotApplicable("It does not admit side bonding.")
    web = frp.web
    l_e, f_fdd = _bond(calc, frp, web.f_c if f_cm is None else f_cm, gamma_fd)
    h_w = calc.step("h_w", frp.d_f + web.h - web.d, LENGTH, "Bonded height", GEOMETRY)
    z = calc.step("z_f", minimum(0.9 * web.d, h_w), LENGTH, "Depth that the fibres work over", SHEAR)
    q = calc.step("q", l_e * sin(frp.alpha) / z, RATIO, "Bond length over that depth", SHEAR)
    if frp.zone.scheme == "full":
        phi = calc.step("φ_R", minimum(0.2 + 1.6 * frp.R / web.b_w, 1), RATIO, "Corner factor", SHEAR)
        more = maximum(phi * frp.f_fu - f_fdd, 0) * maximum(1 - q, 0) / 2
        stress = f_fdd * (1 - q / 6) + calc.step("Δf", more, STRENGTH, "Stress that closing the wrap adds", SHEAR)
    else:
        stress = f_fdd * (1 - q / 3)
    least = minimum(maximum(stress, 0), frp.f_fu)
    f_fe = calc.step("f_fe", least, STRENGTH, "Effective stress", SHEAR)
    calc.flag(NO_BOND_LENGTH, f_fe.value <= 0)
    return Share(frp.truss(f_fe, z, SHEAR), governing(least, "debonding", "rupture"))


METHOD = Method(
    id="cnr-dt-200",
    title="CNR-DT 200 R1",
    source="CNR-DT 200 R1/2013",
    evidence="U",
    predicts="gain",
    systems=("sheet",),
    scope="U-wraps, which gain nothing from anchors, and full wraps. The fibres cross a crack at 45°.",
    research=False,
    predict=gain_from(share),
)

"""Nanni, Di Ludovico and Parretti's model for near-surface-mounted FRP, as given by Dias and Barros."""

import numpy as np

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import PI, Symbol, choose, cos, cot, floor, maximum, minimum, sin, total
from app.engine.formula.units import COUNT, FORCE, LENGTH, STRAIN, STRESS
from app.engine.methods.base import Method, Share, gain_from
from app.engine.methods.layout import Layout
from app.engine.model.strengthening import NSM_BOND_STRESS, NSM_STRAIN_LIMIT
from app.engine.rules.bond import NOT_CROSSED

DEFAULTS = Reference("Default NSM bond stress and strain limit", "U")
ROUND_BARS = Reference("Nanni et al., for round bars", "U")


def _equation(number: int) -> Reference:
    return Reference(f"Nanni et al.; Dias and Barros, Eq. {number}", "T")


def _bonded_length(calc: Calc, frp: Layout, l_max: Symbol) -> Symbol:
    """The sum, over the laminates that the crack crosses, of the shorter length on either side of it."""
    alpha = frp.alpha
    l_eff = calc.step("l_eff", maximum(frp.d_f - 2 * frp.web.c, 0), LENGTH, "Height that bonds", _equation(6))
    l_net = calc.step("l_net", l_eff / sin(alpha), LENGTH, "Net length of a laminate", _equation(4))
    N = calc.step("N", floor(l_eff * (1 + cot(alpha)) / frp.s_f), COUNT, "Laminates crossed", _equation(5))
    parts = []
    if (most := int(np.max(N.value))) > 0:
        pitch = calc.step("Δx", frp.s_f / (cos(alpha) + sin(alpha)), LENGTH, "Step along the laminates", _equation(3))
        for i in range(1, most + 1):
            below, above = minimum(i * pitch, l_max), minimum(maximum(l_net - i * pitch, 0), l_max)
            length = choose(2 * i <= N, below, above)
            parts.append(calc.step(f"L_{i}", length, LENGTH, f"Bonded length of laminate {i}", _equation(3)))
    return calc.step("L_tot", total(*parts), LENGTH, "Total bonded length", _equation(3))


def share(calc: Calc, frp: Layout) -> Share:
    zone, given = frp.zone, frp.web.given
    tau = calc.given("τ_b", zone.tau_b or NSM_BOND_STRESS, STRESS, "Bond stress", None if zone.tau_b else DEFAULTS)
    limit = zone.eps_max or NSM_STRAIN_LIMIT
    strain = calc.given("ε_max", limit, STRAIN, "Strain limit", None if zone.eps_max else DEFAULTS)
    strain = calc.step("ε_fe", minimum(strain, frp.eps_fu), STRAIN, "Effective strain", _equation(7))
    if frp.material.diameter:
        d_b = given("diameter", "d_b", frp.material.diameter, LENGTH, "Bar diameter")
        developed, perimeter = strain * d_b * frp.E_f / (4 * tau), 2 * PI * d_b
        length_source = force_source = ROUND_BARS
    else:
        a = given("tf", "a_l", frp.material.tf, LENGTH, "Laminate thickness")
        b = given("wf", "b_l", frp.material.width, LENGTH, "Laminate width")
        developed, perimeter = strain / 2 * (a * b / (a + b)) * (frp.E_f / tau), 4 * (a + b)
        length_source, force_source = _equation(7), _equation(2)
    l_max = calc.step("l_max", developed, LENGTH, "Length that develops that strain", length_source)
    L_tot = _bonded_length(calc, frp, l_max)
    calc.flag(NOT_CROSSED, L_tot.value <= 0)
    V_f = calc.step("V_f", perimeter * tau * L_tot, FORCE, "Shear carried by the strengthening", force_source)
    return Share(V_f, "bond in the grooves")


METHOD = Method(
    id="nanni",
    title="Nanni et al.",
    source="Nanni et al., in Dias and Barros, NSM CFRP Laminates for the Shear Strengthening of T Section RC Beams",
    evidence="T",
    predicts="gain",
    systems=("nsm",),
    scope="One laminate or round bar in each groove, on both faces. Round bars: confirm against the standard.",
    inch_pound=True,
    predict=gain_from(share),
)

"""The CSA basis: the general method of CSA A23.3, with CSA S6 for the strengthening."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from app.engine.bases import aci_strengthening
from app.engine.bases.base import Basis, Capacity, Design, Pull, StirrupRules, StressBlock, factor, recalled
from app.engine.bases.counted import counted_share, short_span_limit, with_stirrup_limit
from app.engine.check.results import Factor
from app.engine.formula.calc import Calc
from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.terms import Constant, Symbol, Term, arctan, choose, cot, maximum, minimum, sqrt
from app.engine.formula.units import ANGLE, FORCE, RATIO
from app.engine.methods import csa_a23_3, csa_s6
from app.engine.methods.base import Share
from app.engine.methods.csa_a23_3 import SHEAR
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model import Combination, Material, Member
from app.engine.rules.bond import SIDE_BONDED
from app.engine.rules.sums import MORTAR_AT_45, REINFORCEMENT_LIMIT

_RESISTANCE = Reference("CSA A23.3-04, resistance factors", "U")
_FRP = Reference("CSA S6-06, FRP factors", "U")
_BENDING = Reference("CSA A23.3-04, clause 10, bending", "U")
_STIRRUPS = Reference("CSA A23.3-04, clause 11, stirrups", "U")
_TENSION = Reference("CSA A23.3-04, clause 11, longitudinal tension", "U")
_FLATTEST = 1.8
"""cot 29°."""
_REDUCTION = (0.1, 1.0)
_PHI_C = factor("phi_c", "φ_c", "Resistance factor, concrete", 0.65, _REDUCTION, _RESISTANCE)
_PHI_S = factor("phi_s", "φ_s", "Resistance factor, steel", 0.85, _REDUCTION, _RESISTANCE)
_ON_SITE = factor("k_site", "k_site", "Factor for FRP laid up on site", 0.75, _REDUCTION, _FRP)
_PHI_FRP = {"carbon": 0.75, "glass": 0.65, "aramid": 0.50}


def _phi_frp(material: Material) -> Factor:
    fibre = material.fibre
    default = _PHI_FRP.get(fibre, min(_PHI_FRP.values()))
    return factor(f"phi_frp.{fibre}", "φ_frp", f"Resistance factor, {fibre}", default, _REDUCTION, _FRP)


def _factors(member: Member) -> Iterator[Factor]:
    yield from (_PHI_C, _PHI_S)
    for zone in member.strengthening:
        if zone.system == "nsm":
            yield from aci_strengthening.factors(member, zone)
        else:
            yield _phi_frp(zone.material)
            yield from () if zone.material.precured else (_ON_SITE,)


def _strengthening(design: Design, frp: Layout, theta: Symbol) -> tuple[Share, Symbol]:
    """The nominal value and the design value."""
    calc = design.calc
    if frp.zone.system == "nsm":
        return aci_strengthening.borrowed(design, frp)
    if frp.material.in_mortar:
        calc.flag(MORTAR_AT_45)
        nominal = aci_strengthening.mortar_share(design, frp)
    else:
        calc.flag(SIDE_BONDED, frp.zone.scheme == "side")
        nominal = counted_share(design, frp, csa_s6.share(calc, frp, theta))
    phi = design.factor(_phi_frp(frp.material))
    value = phi * nominal.Vf if frp.material.precured else design.factor(_ON_SITE) * phi * nominal.Vf
    return nominal, calc.step("V_fd", value, FORCE, "Its design value", _FRP)


def _stirrup_rules(design: Design, web: Web, truss: csa_a23_3.Truss, V_c: Symbol, V_f: Term | None) -> StirrupRules:
    phi_c, d_v = design.factor(_PHI_C), truss.d_v
    above, why = (Constant(0), "h exceeds 750 mm") if web.h > 750 else (phi_c * V_c, "the shear exceeds φc Vc")
    rules = StirrupRules(_STIRRUPS, 0.06 * sqrt(web.f_c) * web.b_w * d_v, None, V_f, above, why)
    if not web.has_stirrups:
        return rules
    usual = minimum(0.7 * d_v, 600)
    spacing = choose(0.125 * web.lam * phi_c * web.f_c * web.b_w * d_v < design.V, usual / 2, usual)
    return rules._replace(stirrups=web.A_v * web.f_yt * d_v / web.s, spacing=spacing)


def _pull(design: Design, d_v: Symbol, V_s: Symbol, theta: Symbol, calc: Calc) -> Pull:
    d_v, theta = recalled(calc, d_v, "Effective shear depth"), recalled(calc, theta, "Crack angle")
    steel = minimum(design.factor(_PHI_S) * recalled(calc, V_s, "Shear carried by the stirrups"), design.V)
    force = calc.step("ΔF", (design.V - 0.5 * steel) * cot(theta), FORCE, "Pull of the shear", _TENSION)
    return Pull(force, d_v, _TENSION)


def _sectional(design: Design) -> Capacity:
    calc, frp = design.calc, design.frp
    calc.heading("Existing beam")
    web = with_stirrup_limit(design.web, Constant(500), _STIRRUPS)
    truss = csa_a23_3.truss(calc, web)
    if (run := short_span_limit(web, truss.d_v, _FLATTEST)) is not None:
        truss = truss._replace(flattest=calc.step("θ_a", arctan(1 / run), ANGLE, "Its angle", OWN_CHOICE))
    V_c, V_s, theta = csa_a23_3.resistances(calc, web, truss, design.V, design.M)
    phi_c, phi_s = design.factor(_PHI_C), design.factor(_PHI_S)
    existing, cap = phi_c * V_c + phi_s * V_s, phi_c * truss.V_max
    name, description = ("V_r", "Design capacity") if frp is None else ("V_r,0", "Design capacity before strengthening")
    total = bare = calc.step(name, minimum(existing, cap), FORCE, description, SHEAR)
    V_f, governs = 0.0, "the existing beam"
    at_45: Term | None = None
    if frp is not None:
        calc.heading("Strengthening")
        (full, governs), V_fd = _strengthening(design, frp, theta)
        at_45 = full * ((1 + cot(frp.alpha)) / (cot(theta) + cot(frp.alpha))) if frp.zone.system == "sheet" else full
        calc.heading("Strengthened beam")
        total = calc.step("V_r", minimum(existing + V_fd, cap), FORCE, "Design capacity", csa_s6.SHEAR)
        calc.flag(REINFORCEMENT_LIMIT, total.value >= cap.value)
        V_f = full.value * (total.value - bare.value) / np.maximum(V_fd.value, 1e-9)
    concrete = np.minimum(phi_c.value * V_c.value, bare.value)
    shares = (concrete, bare.value - concrete, total.value - bare.value)
    nominal = (concrete / phi_c.value, shares[1] / phi_s.value, V_f)
    return Capacity(
        total,
        bare.value,
        nominal,
        shares,
        "the cap" if np.all(total.value >= cap.value) else governs,
        stirrup_rules=partial(_stirrup_rules, design, web, truss, V_c, at_45),
        pull=partial(_pull, design, truss.d_v, V_s, theta),
    )


def _stress_block(design: Design) -> StressBlock:
    calc, web = design.calc, design.web
    alpha = calc.step("α_1", maximum(0.85 - 0.0015 * web.f_c, 0.67), RATIO, "Stress block's stress ratio", _BENDING)
    beta = calc.step("β_1", maximum(0.97 - 0.0025 * web.f_c, 0.67), RATIO, "Stress block's depth ratio", _BENDING)
    stress, phi_s = alpha * design.factor(_PHI_C) * web.f_c, design.factor(_PHI_S)
    return StressBlock(stress, lambda f_y: phi_s * f_y, phi_s * web.E_s, beta, 0.0035, _BENDING)


CSA = Basis(
    id="csa",
    title="CSA A23.3-04 with the CSA S6-06 strain",
    region="Canada",
    editions="CSA A23.3-04, with the FRP strain of CSA S6-06. It is no bridge check",
    shear_symbol="V_u",
    moment_symbol="M_u",
    combinations=(Combination(dead=1.4), Combination(dead=1.25, live=1.5), Combination(dead=0.9, live=1.5)),
    fire=lambda member: Combination(dead=1.0, live=0.5),
    factors=_factors,
    sectional=_sectional,
    stress_block=_stress_block,
    sheet_method="csa-s6",
    assumptions=(
        "The general method is worked at the factored demand, so the capacity changes with the load.",
        "CSA S6-06 gives only the FRP's strain and factors. This is no bridge check.",
        aci_strengthening.BORROWED_RULES,
    ),
    uses_moment=True,
    critical_depth=lambda d, h: min(max(0.9 * d, 0.72 * h), d),
    stirrup_run=_FLATTEST,
    strengthening_run=_FLATTEST,
)

"""The Eurocode basis: EN 1992-1-1, with bonded FRP added as Bukhari et al. propose."""

from collections.abc import Iterator

import numpy as np

from app.engine.bases import aci_strengthening
from app.engine.bases.base import Basis, Capacity, Design, StressBlock, factor
from app.engine.check.results import Factor
from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.terms import Symbol, choose, maximum, minimum
from app.engine.formula.units import FORCE, MODULUS, RATIO, STRAIN
from app.engine.methods import bukhari_ec2
from app.engine.methods.ec2 import NORMAL_WEIGHT_ONLY, Beam, PartialFactors
from app.engine.methods.layout import Layout
from app.engine.model import Combination, Material, Member, Problem
from app.engine.model.validation import problem
from app.engine.rules.stirrups import WIDE_STIRRUPS
from app.engine.rules.sums import ADDS_NOTHING, METHOD_1, PROPOSAL, REINFORCEMENT_LIMIT, SUM_GIVES_MOST

_MATERIALS = Reference("EN 1992-1-1:2004, recommended factors", "U")
_FRP = Reference("TR55, 2nd ed., material factors", "U")
_BENDING = Reference("EN 1992-1-1:2004, section 3, bending", "U")
_SPACING = WIDE_STIRRUPS._replace(reference=Reference("EN 1992-1-1:2004, section 9", "U"))
_PARTIAL = (1.0, 4.0)
_GAMMA_C = factor("gamma_c", "γ_c", "Partial factor, concrete", 1.5, _PARTIAL, _MATERIALS)
_GAMMA_S = factor("gamma_s", "γ_s", "Partial factor, steel", 1.15, _PARTIAL, _MATERIALS)
_ALPHA_CC = factor("alpha_cc", "α_cc", "Long-term factor on the concrete", 1.0, (0.5, 1.0), _MATERIALS)
_WET_LAY_UP = factor("gamma_m.wet", "γ_m", "Partial factor, wet lay-up", 1.2, _PARTIAL, _FRP)
_PLATE = factor("gamma_m.plate", "γ_m", "Partial factor, factory-made plate", 1.05, _PARTIAL, _FRP)
_FIBRES = {"carbon": (1.1, 1.25), "aramid": (1.1, 1.35), "glass": (1.8, 1.95)}


def _frp_factors(material: Material) -> tuple[Factor, Factor, Factor]:
    fibre = material.fibre
    on_modulus, on_strain = _FIBRES.get(fibre, _FIBRES["glass"])
    return (
        factor(f"gamma_E.{fibre}", "γ_E", f"Partial factor on the modulus, {fibre}", on_modulus, _PARTIAL, _FRP),
        factor(f"gamma_eps.{fibre}", "γ_ε", f"Partial factor on the strain, {fibre}", on_strain, _PARTIAL, _FRP),
        _PLATE if material.precured else _WET_LAY_UP,
    )


def _factors(member: Member) -> Iterator[Factor]:
    yield from (_GAMMA_C, _GAMMA_S, _ALPHA_CC)
    for zone in member.strengthening:
        yield from _frp_factors(zone.material) if zone.system == "sheet" else aci_strengthening.factors(member, zone)


def _strengthening(design: Design, frp: Layout, bare: Symbol) -> tuple[Symbol, str]:
    calc = design.calc
    if frp.zone.system == "sheet":
        gamma_E, gamma_eps, gamma_m = map(design.factor, _frp_factors(frp.material))
        E_fd = calc.step("E_fd", frp.E_product / (gamma_E * gamma_m), MODULUS, "Design modulus", _FRP)
        eps_fd = calc.step("ε_fd", frp.eps_fu / (gamma_eps * gamma_m), STRAIN, "Design rupture strain", _FRP)
        return bukhari_ec2.lesser_share(calc, frp.having(E_f=E_fd, eps_fu=eps_fd))
    (_, governs), full = aci_strengthening.borrowed(design, frp)
    if not frp.material.in_mortar:
        return full, governs
    limited = minimum(full, design.factor(aci_strengthening.MORTAR_SHARE) * bare)
    V_f = calc.step("V_f,lim", limited, FORCE, "Its share within the cap", aci_strengthening.MORTAR)
    calc.flag(REINFORCEMENT_LIMIT, V_f.value < full.value)
    return V_f, "the cap" if np.all(V_f.value < full.value) else governs


def _sectional(design: Design) -> Capacity:
    calc, web, frp = design.calc, design.web, design.frp
    calc.heading("Existing beam")
    beam = Beam(calc, web, PartialFactors(*map(design.factor, (_GAMMA_C, _GAMMA_S, _ALPHA_CC))))
    if web.has_stirrups:
        calc.at_most(_SPACING, web.s, 0.75 * web.d)
    existing = beam.variable_angle("V_Rd" if frp is None else "V_Rd,0")
    bare, crushing = existing.V, Symbol("V_max,45", beam.crushing().value, FORCE)
    assert bare is not None
    alone = (bare.value, 0.0, 0.0) if bare <= beam.V_c else (0.0, bare.value, 0.0)
    if frp is None:
        governs = "the cap" if existing.governs == "web crushing" else "the existing beam"
        return Capacity(bare, bare.value, alone, alone, governs, crushing)

    calc.heading("Strengthening")
    V_f, governs = _strengthening(design, frp, bare)
    calc.heading("Strengthened beam")
    calc.flag(PROPOSAL)
    if design.member.options.ec2_method == "method-1":
        calc.flag(METHOD_1)
        parts = bukhari_ec2.at_variable_angle(beam, V_f, "V_Rd,f")
    else:
        parts = bukhari_ec2.at_45_degrees(beam, V_f, "V_Rd,f")
    # The sum is only proposed for beams with working FRP: without any, it would raise the bare beam's capacity.
    greater = choose(V_f > 0, maximum(parts.total, bare), bare)
    total = calc.step("V_Rd", greater, FORCE, "Design capacity, never less than the bare beam's", OWN_CHOICE)
    helps, capped = total.value > bare.value, parts.Vc + parts.Vs + parts.Vf > parts.V_max.value * (1 + 1e-6)
    calc.flag(ADDS_NOTHING, ~helps)
    calc.flag(SUM_GIVES_MOST, total.value - bare.value > 2 * V_f.value)
    calc.flag(REINFORCEMENT_LIMIT, capped)
    V_c = np.minimum(parts.Vc, total.value)
    V_s = np.minimum(parts.Vs, total.value - V_c)
    summed = (V_c, V_s, total.value - V_c - V_s)
    first, second, third = (np.where(helps, new, old)[()] for new, old in zip(summed, alone, strict=True))
    governs = "the cap" if np.all(capped) else governs if np.all(helps) else "the existing stirrups"
    return Capacity(total, bare.value, (first, second, third), (first, second, third), governs, crushing)


def _stress_block(design: Design) -> StressBlock:
    calc, web = design.calc, design.web
    eta = calc.step("η_c", minimum(1 - (web.f_c - 50) / 200, 1), RATIO, "Stress block's stress ratio", _BENDING)
    ratio = calc.step("λ_c", minimum(0.8 - (web.f_c - 50) / 400, 0.8), RATIO, "Stress block's depth ratio", _BENDING)
    stress = eta * design.factor(_ALPHA_CC) * web.f_c / design.factor(_GAMMA_C)
    return StressBlock(stress, web.f_y / design.factor(_GAMMA_S), ratio, 0.0035 if web.f_c <= 50 else 0.0026, _BENDING)


def _problems(member: Member) -> Iterator[Problem]:
    if member.concrete.lightweight < 1:
        yield problem(member, ("concrete", "lightweight"), NORMAL_WEIGHT_ONLY)
    if member.concrete.fc > 90:
        yield problem(member, ("concrete", "fc"), "Eurocode 2 covers concrete up to 90 MPa")


EC2 = Basis(
    shear_symbol="V_Ed",
    moment_symbol="M_Ed",
    combinations=(Combination(dead=1.35, live=1.5), Combination(dead=1.0, live=1.5)),
    fire=lambda member: Combination(dead=1.0, live=member.fire.psi),
    problems=_problems,
    factors=_factors,
    sectional=_sectional,
    stress_block=_stress_block,
    assumptions=("The recommended values of EN 1992-1-1 apply unless overridden; no national annex is built in.",),
    stirrup_run=2.25,
)

"""The ACI bases: ACI 318-14 or 318-19, with ACI 440.2R and ACI 549.4R."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from app.engine.bases import aci_strengthening
from app.engine.bases.aci_strengthening import FACTORS, MORTAR, MORTAR_SHARE, PHI
from app.engine.bases.base import Basis, Capacity, Design, StressBlock
from app.engine.bases.rules import half_depth
from app.engine.check.results import Factor
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, maximum, minimum
from app.engine.formula.units import FORCE, RATIO, STRAIN, STRENGTH
from app.engine.methods import aci_318
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model import Combination, Member
from app.engine.rules.stirrups import FEW_STIRRUPS, WIDE_STIRRUPS
from app.engine.rules.sums import REINFORCEMENT_LIMIT

_SPACING = WIDE_STIRRUPS._replace(reference=Reference("ACI 318, chapter 9", "U"))
_BENDING = Reference("ACI 318, chapters 21 and 22, bending", "U")


def _factors(member: Member) -> Iterator[Factor]:
    yield PHI
    for zone in member.strengthening:
        yield from aci_strengthening.factors(member, zone)


def _existing(design: Design, concrete: Callable[[Calc, Web], Symbol], source: Reference) -> tuple[Symbol, ...]:
    """Vc, Vs within the cap, and the cap."""
    calc, web = design.calc, design.web
    if web.has_stirrups and web.f_yt > (ceiling := calc.constant(420, 60_000)) * (1 + 1e-9):
        web = web.having(
            f_yt=calc.step("f_yt,d", minimum(web.f_yt, ceiling), STRENGTH, "Stirrup strength that counts", source)
        )
    V_c, V_s = concrete(calc, web), aci_318.stirrups(calc, web, source)
    limit = calc.constant(0.66, 8) * aci_318.root_strength(calc, web) * web.b_w * web.d
    cap = calc.step("V_max", limit, FORCE, "Cap on all shear reinforcement together", source)
    calc.flag(FEW_STIRRUPS, not web.has_stirrups or bool(web.A_v < aci_318.minimum_stirrups(calc, web)))
    if web.has_stirrups:
        calc.at_most(_SPACING, web.s, half_depth(calc, web) / (2 if V_s > cap / 2 else 1))
    if V_s > cap:
        V_s = calc.step("V_s,lim", minimum(V_s, cap), FORCE, "Stirrups' share within the cap", source)
    return V_c, V_s, cap


def _strengthening(design: Design, frp: Layout, V_c: Symbol, V_s: Symbol, cap: Symbol) -> tuple[Symbol, str]:
    calc = design.calc
    calc.heading("Strengthening")
    full, governs = aci_strengthening.share(design, frp)
    limits: list[Term] = [cap - V_s]
    if frp.material.in_mortar:
        most = design.factor(MORTAR_SHARE) * (V_c + V_s)
        limits.append(calc.step("V_f,max", most, FORCE, "Most that a mortar system may add", MORTAR))
    V_f = calc.step("V_f,lim", minimum(full, *limits), FORCE, "Its share within the cap", FACTORS)
    capped = V_f.value < full.value
    calc.flag(REINFORCEMENT_LIMIT, capped)
    return V_f, "the cap" if np.all(capped) else governs


def _sectional(concrete: Callable[[Calc, Web], Symbol], source: Reference, design: Design) -> Capacity:
    calc, frp = design.calc, design.frp
    calc.heading("Existing beam")
    V_c, V_s, cap = _existing(design, concrete, source)
    phi = design.factor(PHI)
    existing = (phi.value * V_c.value, phi.value * V_s.value)
    if frp is None:
        total = calc.step("V_r", phi * (V_c + V_s), FORCE, "Design capacity, φVn", source)
        governs = "the cap" if V_s >= cap else "the existing beam"
        return Capacity(total, total.value, (V_c.value, V_s.value, 0.0), (*existing, 0.0), governs)
    bare = calc.step("V_r,0", phi * (V_c + V_s), FORCE, "Design capacity before strengthening", source)
    V_f, governs = _strengthening(design, frp, V_c, V_s, cap)
    calc.heading("Strengthened beam")
    psi = design.factor(aci_strengthening.psi(frp.zone))
    total = calc.step("V_r", phi * (V_c + V_s + psi * V_f), FORCE, "Design capacity, φVn", FACTORS)
    added = phi.value * psi.value * V_f.value
    return Capacity(total, bare.value, (V_c.value, V_s.value, V_f.value), (*existing, added), governs)


def _stress_block(year: int, design: Design) -> StressBlock:
    calc, web = design.calc, design.web
    falling = 0.85 - 0.05 * (web.f_c - calc.constant(28, 4000)) / calc.constant(7, 1000)
    beta = calc.step("β_1", minimum(maximum(falling, 0.65), 0.85), RATIO, "Stress block's depth ratio", _BENDING)

    def reduction(depth: Symbol, eps_y: Symbol) -> Term:
        eps_t = calc.step("ε_t", 0.003 * (beta * web.d / depth - 1), STRAIN, "Strain in the steel", _BENDING)
        transition = 0.003 if year == 19 else maximum(0.005 - eps_y, 0.001)
        phi = minimum(maximum(0.65 + 0.25 * (eps_t - eps_y) / transition, 0.65), 0.9)
        return calc.step("φ_b", phi, RATIO, "Strength-reduction factor in bending", _BENDING)

    return StressBlock(0.85 * web.f_c, web.f_y, beta, 0.003, _BENDING, reduction)


def _basis(year: int, concrete: Callable[[Calc, Web], Symbol], source: Reference) -> Basis:
    return Basis(
        shear_symbol="V_u",
        moment_symbol="M_u",
        combinations=(Combination(dead=1.4), Combination(dead=1.2, live=1.6)),
        fire=lambda member: Combination(dead=1.2, live=0.5),
        truss_tension=False,
        factors=_factors,
        sectional=partial(_sectional, concrete, source),
        stress_block=partial(_stress_block, year),
        inch_pound=True,
    )


ACI_318_14 = _basis(14, aci_318.concrete_14, aci_318.SHEAR_14)
ACI_318_19 = _basis(19, aci_318.concrete_19, aci_318.SHEAR_19)

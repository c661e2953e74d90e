"""The ACI bases: ACI 318-14, -19 or -25, with ACI 440.2R and ACI 549.4R."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from app.engine.bases import aci_strengthening
from app.engine.bases.aci_strengthening import FACTORS, MORTAR, MORTAR_SHARE, PHI
from app.engine.bases.base import Basis, Capacity, Design, StirrupRules, StressBlock
from app.engine.bases.counted import half_depth, halved_if_heavy, with_stirrup_limit
from app.engine.check.results import Factor
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, maximum, minimum
from app.engine.formula.units import FORCE, PSI, RATIO, STRAIN, Units
from app.engine.methods import aci_318
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model import Combination, Member
from app.engine.rules.stirrups import BETWEEN_EDITIONS
from app.engine.rules.sums import REINFORCEMENT_LIMIT


class _Edition(NamedTuple):
    year: int
    concrete: Callable[[Calc, Web], Symbol]
    shear: Reference
    stirrups: Reference
    bending: Reference


def _factors(member: Member) -> Iterator[Factor]:
    yield PHI
    for zone in member.strengthening:
        yield from aci_strengthening.factors(member, zone)


def _strongest_stirrups(calc: Calc) -> Term:
    return calc.constant(420, 60_000)


def _meets_minimum(web: Web, units: Units) -> bool:
    """With one system's constants. The two are rounded differently, by about 2 %."""
    zone, station, calc = web.station.stirrups, web.station, Calc(units, inch_pound=True)
    assert zone is not None
    size = 1 if units == "si" else PSI
    strength = min(zone.fyt / size, _strongest_stirrups(calc).value)
    stress = (1 - zone.loss) * zone.total_area * strength / (station.section.bw * zone.s)
    return bool(stress >= aci_318.minimum_stress(calc, Web(calc, station)).value)


def _is_exempt(web: Web) -> bool:
    """From minimum stirrups: a shallow beam, or a squat one that is cast with a slab."""
    calc, section, h = web.calc, web.station.section, web.h.value * (1 - 1e-9)
    squat = section.flange_depth > 0 and section.h <= max(2.5 * section.flange_depth, 0.5 * section.bw) * (1 + 1e-9)
    return bool(h <= calc.constant(250, 10).value or (squat and h <= calc.constant(600, 24).value))


def _stirrup_rules(edition: _Edition, design: Design, V_c: Symbol, V_s: Symbol, V_f: Symbol | None) -> StirrupRules:
    calc, web, phi = design.calc, design.web, design.factor(PHI)
    least = aci_318.minimum_stress(calc, web) * web.b_w * web.d
    if edition.year == 14:
        above, why = 0.5 * phi * V_c, "the shear exceeds 0.5 φ Vc"
    else:
        constant = calc.constant(0.083, 1)
        above = phi * constant * web.lam * aci_318.root_strength(calc, web) * web.b_w * web.d
        why = f"the shear exceeds {'0.083 ' * (calc.worked_in == 'si')}φ λ √fc bw d"
    rules = StirrupRules(edition.stirrups, least, None, V_f, None if _is_exempt(web) else above, why)
    if not web.has_stirrups:
        return rules
    if 0.95 < V_s.value / least.value < 1.05 and (si := _meets_minimum(web, "si")) != _meets_minimum(web, "us"):
        meets, fails = ("SI", "inch-pound") if si else ("inch-pound", "SI")
        calc.flag(BETWEEN_EDITIONS, meets=meets, fails=fails)
    # Stirrups that are heavier than the shear needs do not halve their own spacing.
    spacing = halved_if_heavy(web, half_depth(calc, web), minimum(V_s, design.V / phi - V_c))
    legs = None if edition.year == 14 else halved_if_heavy(web, minimum(web.d, calc.constant(600, 24)), V_s)
    return rules._replace(stirrups=V_s, spacing=spacing, leg_spacing=legs)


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


def _sectional(edition: _Edition, design: Design) -> Capacity:
    calc, frp, source = design.calc, design.frp, edition.shear
    calc.heading("Existing beam")
    web = with_stirrup_limit(design.web, _strongest_stirrups(calc), source)
    V_c, V_s = edition.concrete(calc, web), aci_318.stirrups(calc, web, source)
    rules = partial(_stirrup_rules, edition, design, V_c, V_s)
    limit = calc.constant(0.66, 8) * aci_318.root_strength(calc, web) * web.b_w * web.d
    cap = calc.step("V_max", limit, FORCE, "Cap on all shear reinforcement together", source)
    if V_s > cap:
        V_s = calc.step("V_s,lim", minimum(V_s, cap), FORCE, "Stirrups' share within the cap", source)
    phi = design.factor(PHI)
    existing = (phi.value * V_c.value, phi.value * V_s.value)
    if frp is None:
        total = calc.step("V_r", phi * (V_c + V_s), FORCE, "Design capacity, φVn", source)
        governs = "the cap" if V_s >= cap else "the existing beam"
        nominal = (V_c.value, V_s.value, 0.0)
        return Capacity(total, total.value, nominal, (*existing, 0.0), governs, stirrup_rules=partial(rules, None))
    bare = calc.step("V_r,0", phi * (V_c + V_s), FORCE, "Design capacity before strengthening", source)
    V_f, governs = _strengthening(design, frp, V_c, V_s, cap)
    calc.heading("Strengthened beam")
    psi = design.factor(aci_strengthening.psi(frp.zone))
    total = calc.step("V_r", phi * (V_c + V_s + psi * V_f), FORCE, "Design capacity, φVn", FACTORS)
    shares = (*existing, phi.value * psi.value * V_f.value)
    nominal = (V_c.value, V_s.value, V_f.value)
    return Capacity(total, bare.value, nominal, shares, governs, stirrup_rules=partial(rules, V_f))


def _stress_block(edition: _Edition, design: Design) -> StressBlock:
    calc, web, source = design.calc, design.web, edition.bending
    falling = 0.85 - 0.05 * (web.f_c - calc.constant(28, 4000)) / calc.constant(7, 1000)
    beta = calc.step("β_1", minimum(maximum(falling, 0.65), 0.85), RATIO, "Stress block's depth ratio", source)

    def reduction(calc: Calc, depth: Symbol, eps_y: Symbol) -> Term:
        eps_t = calc.step("ε_t", 0.003 * (beta * web.d / depth - 1), STRAIN, "Strain in the steel", source)
        transition = maximum(0.005 - eps_y, 0.001) if edition.year == 14 else 0.003
        phi = minimum(maximum(0.65 + 0.25 * (eps_t - eps_y) / transition, 0.65), 0.9)
        return calc.step("φ_b", phi, RATIO, "Strength-reduction factor in bending", source)

    return StressBlock(0.85 * web.f_c, lambda f_y: f_y, web.E_s, beta, 0.003, source, reduction, 0.9)


def _basis(year: int, concrete: Callable[[Calc, Web], Symbol], shear: Reference) -> Basis:
    stirrups = Reference(f"ACI 318-{year}, chapter 9, stirrups", "U")
    bending = Reference(f"ACI 318-{year}, chapters 21 and 22, bending", "U")
    edition = _Edition(year, concrete, shear, stirrups, bending)
    return Basis(
        id=f"aci-318-{year}",
        title=f"ACI 318-{year} with ACI 440.2R-17",
        region="United States",
        editions=f"ACI 318-{year}, ACI 440.2R-17 and ACI 549.4R-13",
        shear_symbol="V_u",
        moment_symbol="M_u",
        combinations=(Combination(dead=1.4), Combination(dead=1.2, live=1.6)),
        fire=lambda member: Combination(dead=1.2, live=0.5),
        factors=_factors,
        sectional=partial(_sectional, edition),
        stress_block=partial(_stress_block, edition),
        sheet_method="aci-440",
        uses_exposure=True,
        own_strut=True,
        truss_tension=False,
        inch_pound=True,
    )


ACI_318_14 = _basis(14, aci_318.concrete_14, aci_318.SHEAR_14)
ACI_318_19 = _basis(19, aci_318.concrete_19, aci_318.SHEAR_19)
ACI_318_25 = _basis(25, aci_318.concrete_25, aci_318.SHEAR_25)

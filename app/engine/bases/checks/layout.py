"""The rules on a zone of strengthening: its spacing, its substrate and its product."""

from app.engine.bases.base import Basis, Capacity, Design
from app.engine.bases.counted import half_depth, halved_if_heavy
from app.engine.formula.terms import Symbol, Term, sin
from app.engine.formula.units import FORCE, LENGTH, STRESS
from app.engine.methods.layout import Layout
from app.engine.model.strengthening import NSM_BOND_STRESS, NSM_STRAIN_LIMIT
from app.engine.rules import bond, products, strips
from app.engine.rules.rule import Finding, Rule

# Above these, a hand-laid ply is too thick to be dry fibre and too stiff to be a cured laminate.
_DRY_PLY = 0.75
_CURED_MODULUS = {"carbon": 170_000, "glass": 55_000, "aramid": 85_000, "basalt": 65_000, "pbo": 170_000}


def check_layout(basis: Basis, design: Design, frp: Layout, parts: Capacity) -> None:
    calc, web, zone, material = frp.calc, frp.web, frp.zone, frp.material
    if zone.system == "nsm":
        _grooves(frp)
    else:
        (basis.sheet_rules if basis.sheet_rules and zone.system == "sheet" else _usual_rules)(frp)
        _as_stirrups(frp, parts)
        _mixed_properties(design, frp)
    if material.in_mortar:
        calc.flag(bond.SIDE_MORTAR, zone.scheme == "side")
    else:
        calc.at_least(bond.WEAK_CONCRETE, web.f_c, calc.constant(17, 2500))
        if (pull_off := web.station.concrete.pull_off) is not None:
            tested = calc.given("f_po", pull_off, STRESS, "Pull-off strength")
            calc.at_least(bond.WEAK_SURFACE, tested, calc.constant(1.4, 200))
        calc.flag(products.UNTABULATED_FIBRE, material.fibre in ("basalt", "pbo"))
    calc.flag(bond.ANCHORS, zone.scheme == "u-anchored")
    calc.flag(bond.INCLINED_WRAP, zone.scheme != "side" and zone.angle < 90)
    calc.flag(bond.THROUGH_SLAB, zone.scheme == "full" and web.station.section.flange_depth > 0)
    calc.flag(products.GENERIC, material.generic)


def usual_spacing(frp: Layout) -> None:
    if not frp.continuous:
        limit_spacing(frp, strips.STRIP_SPACING, frp.w_f + frp.web.d / 4)


def limit_spacing(frp: Layout, rule: Rule, limit: Term, name: str = "s_f,lim", spacing: Term | None = None) -> None:
    """Works the limit as a step, and holds the spacing along the beam, or else the one given, to it."""
    assert rule.reference is not None
    frp.calc.at_most(rule, spacing or frp.s_f, frp.calc.step(name, limit, LENGTH, rule.title, rule.reference))


def usual_corners(frp: Layout) -> None:
    if frp.zone.scheme != "side":
        least, radius = 13.0 if frp.calc.shown_in == "si" else 12.7, frp.zone.corner_radius
        frp.calc.findings.append(Finding(bond.CORNERS, True, least))
        frp.calc.findings.append(Finding(bond.SHARP_CORNERS, radius < 12.7 * (1 - 1e-9), radius, least, "≥"))


def _usual_rules(frp: Layout) -> None:
    usual_spacing(frp)
    usual_corners(frp)


def _as_stirrups(frp: Layout, parts: Capacity) -> None:
    if frp.continuous:
        return
    force: Term = Symbol("V_s", parts.nominal[1], FORCE) + Symbol("V_f", parts.nominal[2], FORCE)
    limit_spacing(frp, strips.STIRRUP_RULE, halved_if_heavy(frp.web, half_depth(frp.calc, frp.web), force), "s_f,max")


def _grooves(frp: Layout) -> None:
    calc, zone = frp.calc, frp.zone
    limit_spacing(frp, strips.GROOVE_SPACING, half_depth(calc, frp.web))
    depth = calc.given("d_g", zone.groove, LENGTH, "Groove depth")
    calc.at_most(strips.GROOVE_COVER, depth, frp.web.c)
    width = calc.given("w_g", zone.groove_width, LENGTH, "Groove width")
    calc.at_least(strips.CLOSE_GROOVES, frp.s_f * sin(frp.alpha) - width, 2 * depth)
    calc.flag(products.OPTIMISTIC_BOND, (zone.tau_b or 0) > NSM_BOND_STRESS or (zone.eps_max or 0) > NSM_STRAIN_LIMIT)


def _mixed_properties(design: Design, frp: Layout) -> None:
    material = frp.material
    thick, stiff = material.thickness / _DRY_PLY, material.Ef / _CURED_MODULUS[material.fibre]
    if not material.precured and thick > 1 and stiff > 1:
        index = next((i for i, zone in enumerate(design.member.strengthening) if zone.material == material), 0)
        path = ("strengthening", index, "material", "tf")
        frp.calc.findings.append(
            Finding(products.MIXED_PROPERTIES, True, material.thickness, _DRY_PLY, path=path, breach=thick * stiff)
        )

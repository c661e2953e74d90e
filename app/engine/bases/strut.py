"""The design check of a deep region that one direct strut describes. It is ACI's on every basis."""

import numpy as np

from app.engine.bases.aci_strengthening import PHI
from app.engine.bases.base import Basis, Capacity, Design
from app.engine.bases.checks.bending import STRONGEST
from app.engine.check.results import Strut
from app.engine.check.station import Station
from app.engine.formula.steps import GEOMETRY, OWN_CHOICE, Reference
from app.engine.formula.terms import Constant, Symbol, Term, choose, cos, governing, maximum, minimum, sin, tan
from app.engine.formula.units import FORCE, LENGTH, PSI, STRENGTH
from app.engine.methods import aci_318, aci_stm, azam_stm
from app.engine.methods.aci_stm import STRUT_AND_TIE
from app.engine.model import Member
from app.engine.rules.deep import (
    BEARING_NEEDED,
    MIXED_STRUT,
    NO_CREDIT,
    RESEARCH_STRUT,
    SHORT_BEARING,
    STRUT_DECIDES,
    TIE_FORCE,
    TOO_LIGHT,
    TOP_CHORD,
)
from app.engine.rules.rule import Finding

_DEEP_LIMIT = Reference("ACI 318-19, chapter 9, deep beams", "U")
_LIGHTEST_TESTED = 80.0
"""ρf Ef in MPa, just under that of Azam's grid: 2 × 0.0436 × 234 500/250."""


def decides(station: Station) -> bool:
    """Whether one strut describes the station. A support of unknown length may bring the load within 2h of its face."""
    return not aci_stm.misfit(station) and (aci_stm.is_deep(station) or station.plate_support is None)


def credits_strengthening(member: Member, station: Station) -> bool:
    zone = station.strengthening
    if zone is None or not member.options.strengthened_strut:
        return False
    return azam_stm.confines(zone) and station.df >= (station.d - station.section.flange_depth) * (1 - 1e-9)


def _bearing(design: Design, end: int, theta: Symbol, inset: Term, f_ce: Symbol) -> Symbol:
    """In place of a length that is not given: nothing if the strut is then wide enough, or else the least that does."""
    calc, web, name = design.calc, design.web, f"l_b{end + 1}"
    where, beta = (("under the load", aci_stm.LOAD_NODE), ("at the support", aci_stm.SUPPORT_NODE))[end]
    V = design.V if design.V.is_scalar else Symbol(design.V.name, design.V.value.max(), FORCE)
    force, node = V / (design.factor(PHI) * web.b_w), 0.85 * Constant(beta) * web.f_c
    face = calc.step(f"{name},n", force / node, LENGTH, f"Bearing that the node {where} needs", STRUT_AND_TIE)
    formula = (force / (minimum(f_ce, node) * sin(theta)) - 2 * inset * cos(theta)) / sin(theta)
    wide = calc.step(f"{name},s", formula, LENGTH, f"Bearing that the strut needs {where}", STRUT_AND_TIE)
    step = calc.constant(5, 0.25).value
    least = Symbol(name, (np.floor(max(face.value, wide.value) / step) + 1) * step, LENGTH)
    rule = BEARING_NEEDED if wide > 0 else SHORT_BEARING
    calc.findings.append(
        Finding(rule, True, calc.stored(least), words=(("where", where),), path=web.station.plate_paths[end])
    )
    if wide > 0:
        return calc.found(name, least.value, LENGTH, "Not given: taken as the least that does", OWN_CHOICE)
    return calc.step(name, 0, LENGTH, "Not given: taken as nothing", OWN_CHOICE)


def _tie(design: Design, shape: aci_stm.Geometry) -> list[Term]:
    """The shear at which it yields. A strength that is not given is the best, and the condition gives the force."""
    calc, web, bars = design.calc, design.web, design.web.station.bars
    force = design.V / tan(shape.theta)
    pull = 0.5 * minimum(web.N, 0) if web.has_axial else None
    force = calc.step("F_tie", force if pull is None else force - pull, FORCE, "Force in the tie", GEOMETRY)
    calc.at_most(TIE_FORCE, force, 0)
    if bars.total_area is None:
        return []
    if bars.fy is None:
        web = web.having(f_y=calc.given("f_y,max", STRONGEST, STRENGTH, "Strongest steel, as fy is not given"))
    if pull is None:
        return [aci_stm.tie(calc, web, shape)]
    left = maximum(web.A_s * web.f_y + pull / design.factor(PHI), 0) * tan(shape.theta)
    return [calc.step("V_tie", left, FORCE, "Shear at yield of the tie, with half of N", STRUT_AND_TIE)]


def capacity(basis: Basis, design: Design) -> Capacity:
    calc, web, station = design.calc, design.web, design.web.station
    calc.heading("Deep region: strut and tie")
    calc.flag(STRUT_DECIDES)
    calc.flag(MIXED_STRUT, not basis.own_strut)
    (theta, d_top), phi = aci_stm.slope(calc, web), design.factor(PHI)
    f_ce = aci_stm.strut_stress(calc, web)
    load = aci_stm.load_plate(web) if station.plate_load else _bearing(design, 0, theta, d_top, f_ce)
    support = aci_stm.support_plate(web) if station.plate_support else _bearing(design, 1, theta, web.h - web.d, f_ce)
    shape = aci_stm.between(calc, web, theta, d_top, load, support)
    strut = aci_stm.strut(calc, web, shape, f_ce)
    limit = calc.constant(0.83, 10) * aci_318.root_strength(calc, web) * web.b_w * web.d
    cap = calc.step("V_max", limit, FORCE, "Cap on the shear of a deep beam", _DEEP_LIMIT)
    others = (aci_stm.nodes(calc, web, shape), cap, *_tie(design, shape))
    back = phi * 0.85 * web.f_c * web.b_w * 2 * shape.d_top * tan(shape.theta)
    calc.at_most(
        TOP_CHORD, design.V, calc.step("V_top", back, FORCE, "Shear that the top chord balances", STRUT_AND_TIE)
    )
    least = minimum(strut, *others)
    if design.frp is not None:
        bare = calc.step("V_r,0", phi * least, FORCE, "Design capacity before strengthening", STRUT_AND_TIE)
        calc.heading("Strengthened strut: research, by the engineer's choice")
        enough = design.frp.rho_f * design.frp.E_f >= calc.constant(_LIGHTEST_TESTED, round(_LIGHTEST_TESTED / PSI, -2))
        calc.flag(RESEARCH_STRUT, enough.value)
        calc.flag(TOO_LIGHT, ~enough.value)
        least = minimum(choose(enough, azam_stm.strut(calc, web, shape, "V_strut,f"), strut), *others)
        total = calc.step("V_r", phi * least, FORCE, "Design capacity", azam_stm.STRUT)
    else:
        calc.flag(NO_CREDIT, station.strengthening is not None)
        total = bare = calc.step("V_r", phi * least, FORCE, "Design capacity", STRUT_AND_TIE)
    h, stored = station.section.h, calc.stored
    drawn = Strut(
        a=float(stored(web.a)),
        theta=float(shape.theta.value),
        plate_support=float(stored(shape.plate_support)),
        plate_load=float(stored(shape.plate_load)),
        tie_height=h - station.d,
        top_height=h - float(stored(shape.d_top)),
        width_support=float(stored(shape.width_support)),
        width_load=float(stored(shape.width_load)),
    )
    gain = total.value - bare.value
    nominal = (bare.value / phi.value, 0.0, gain / phi.value)
    governs = governing(least, "the strut", "a node", "the cap", "the tie")
    return Capacity(total, bare.value, nominal, (bare.value, 0.0, gain), governs, strut=drawn)

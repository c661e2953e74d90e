"""The design check of a deep region that one direct strut describes. It is ACI's on every basis."""

from app.engine.bases.aci_strengthening import PHI
from app.engine.bases.base import Capacity, Design
from app.engine.check.results import Strut
from app.engine.check.station import Station
from app.engine.formula.steps import Reference
from app.engine.formula.terms import choose, governing, minimum, tan
from app.engine.formula.units import FORCE, PSI
from app.engine.methods import aci_318, aci_stm, azam_stm
from app.engine.methods.aci_stm import STRUT_AND_TIE
from app.engine.model import Member
from app.engine.rules.deep import MIXED_STRUT, NO_CREDIT, RESEARCH_STRUT, STRUT_DECIDES, TOO_LIGHT, TOP_CHORD
from app.engine.rules.rule import Rule

_DEEP_LIMIT = Reference("ACI 318-19, chapter 9, deep beams", "U")
_LIGHTEST_TESTED = 80.0
"""ρf Ef in MPa, just under that of Azam's grid: 2 × 0.0436 × 234 500/250."""


def sectional_stands(reason: str) -> Rule:
    text = f"The region is deep and needs its own strut-and-tie model; the sectional result stands. {reason}"
    return Rule("warning", "deep-region", text)


def credits_strengthening(member: Member, station: Station) -> bool:
    zone = station.strengthening
    if zone is None or not member.options.strengthened_strut:
        return False
    return azam_stm.confines(zone) and station.df >= (station.d - station.section.flange_depth) * (1 - 1e-9)


def capacity(design: Design) -> Capacity:
    calc, web, station = design.calc, design.web, design.web.station
    calc.heading("Deep region: strut and tie")
    calc.flag(STRUT_DECIDES)
    calc.flag(MIXED_STRUT, not design.member.basis.startswith("aci"))
    shape, phi = aci_stm.geometry(calc, web), design.factor(PHI)
    f_ce = aci_stm.strut_stress(calc, web)
    strut = aci_stm.strut(calc, web, shape, f_ce, STRUT_AND_TIE)
    tie, nodes = aci_stm.tie(calc, web, shape), aci_stm.nodes(calc, web, shape)
    limit = calc.constant(0.83, 10) * aci_318.root_strength(calc, web) * web.b_w * web.d
    cap = calc.step("V_max", limit, FORCE, "Cap on the shear of a deep beam", _DEEP_LIMIT)
    least = minimum(strut, tie, nodes, cap)
    if design.frp is not None:
        bare = calc.step("V_r,0", phi * least, FORCE, "Design capacity before strengthening", STRUT_AND_TIE)
        calc.heading("Strengthened strut: research, by the engineer's choice")
        enough = design.frp.rho_f * design.frp.E_f >= calc.constant(_LIGHTEST_TESTED, round(_LIGHTEST_TESTED / PSI, -2))
        calc.flag(RESEARCH_STRUT, enough.value)
        calc.flag(TOO_LIGHT, ~enough.value)
        stress = choose(enough, azam_stm.strut_stress(calc, web), f_ce)
        strut = aci_stm.strut(calc, web, shape, stress, azam_stm.STRUT, "V_strut,f")
        least = minimum(strut, tie, nodes, cap)
        total = calc.step("V_r", phi * least, FORCE, "Design capacity", azam_stm.STRUT)
    else:
        calc.flag(NO_CREDIT, station.strengthening is not None)
        total = bare = calc.step("V_r", phi * least, FORCE, "Design capacity", STRUT_AND_TIE)
    calc.at_most(TOP_CHORD, design.V, phi * 0.85 * web.f_c * web.b_w * 2 * shape.d_top * tan(shape.theta))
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
    governs = governing(least, "the strut", "the tie", "a node", "the cap")
    return Capacity(total, bare.value, nominal, (bare.value, 0.0, gain), governs, strut=drawn)

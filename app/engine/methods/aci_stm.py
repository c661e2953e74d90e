"""ACI 318-19 strut-and-tie: one direct strut from a point load to an end support."""

import math
from typing import NamedTuple

from app.engine.check.station import Station
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import Symbol, Term, arctan, cos, governing, minimum, sin, tan
from app.engine.formula.units import ANGLE, FORCE, LENGTH, RATIO, STRESS
from app.engine.methods.base import Method, Prediction
from app.engine.methods.web import Web

STRUT_AND_TIE = Reference("ACI 318-19, chapter 23", "X")
FLATTEST = 25.0
_DISTRIBUTED = 0.0025
LOAD_NODE, SUPPORT_NODE = 1.0, 0.8


class Geometry(NamedTuple):
    theta: Symbol
    d_top: Symbol
    plate_support: Symbol
    plate_load: Symbol
    width_support: Symbol
    width_load: Symbol

    @property
    def narrower(self) -> Term:
        return minimum(self.width_load, self.width_support)


def is_deep(station: Station) -> bool:
    """Whether the load lies within 2h of the support's face."""
    return station.a is not None and station.a - (station.plate_support or 0) / 2 <= 2 * station.section.h


def misfit(station: Station) -> str:
    """Why one direct strut cannot run from the load to the support. Empty where it can."""
    if station.a is None:
        return "It needs the shear span (a), which is not given."
    if station.hogging:
        return "One direct strut needs a sagging span beside an end support."
    d_top = station.section.h - station.d if station.d_top is None else station.d_top
    if math.degrees(math.atan2(station.d - d_top, station.a)) < FLATTEST:
        return "The direct strut would be flatter than 25°."
    return ""


def obstacle(station: Station) -> str:
    """Why one direct strut does not describe this station. Empty where it does."""
    if station.a is not None and not is_deep(station):
        return "The load is more than 2h from the support, so the region is not deep."
    if station.a is not None and (station.plate_load is None or station.plate_support is None):
        return "It needs the lengths of both bearing plates (plate_load, plate_support)."
    return misfit(station)


def slope(calc: Calc, web: Web) -> tuple[Symbol, Symbol]:
    """The strut's angle, and the depth to its upper end."""
    if web.station.d_top is None:
        d_top = calc.step("d′", web.h - web.d, LENGTH, "Depth to the top steel, taken as for the bottom", GEOMETRY)
    else:
        d_top = web.given("d_top", "d′", web.station.d_top, LENGTH, "Depth to the compression steel")
    return calc.step("θ", arctan((web.d - d_top) / web.a), ANGLE, "Angle of the strut", GEOMETRY), d_top


def load_plate(web: Web) -> Symbol:
    return web.given("plate_load", "l_b1", web.station.plate_load, LENGTH, "Bearing length of the load on this strut")


def support_plate(web: Web) -> Symbol:
    return web.given("plate_support", "l_b2", web.station.plate_support, LENGTH, "Bearing length at the support")


def between(calc: Calc, web: Web, theta: Symbol, d_top: Symbol, load: Symbol, support: Symbol) -> Geometry:
    lower = support * sin(theta) + 2 * (web.h - web.d) * cos(theta)
    w_2 = calc.step("w_2", lower, LENGTH, "Strut width at the support", GEOMETRY)
    w_1 = calc.step("w_1", load * sin(theta) + 2 * d_top * cos(theta), LENGTH, "Strut width at the load", GEOMETRY)
    return Geometry(theta, d_top, support, load, w_2, w_1)


def geometry(calc: Calc, web: Web) -> Geometry:
    if reason := obstacle(web.station):
        raise NotApplicable(reason)
    return between(calc, web, *slope(calc, web), load_plate(web), support_plate(web))


def strut(calc: Calc, web: Web, shape: Geometry, f_ce: Term) -> Symbol:
    width = calc.step("w_s", shape.narrower, LENGTH, "Width of the strut's narrower end", STRUT_AND_TIE)
    return calc.step(
        "V_strut", f_ce * web.b_w * width * sin(shape.theta), FORCE, "Shear at strut failure", STRUT_AND_TIE
    )


def tie(calc: Calc, web: Web, shape: Geometry) -> Symbol:
    return calc.step("V_tie", web.A_s * web.f_y * tan(shape.theta), FORCE, "Shear at yield of the tie", STRUT_AND_TIE)


def nodes(calc: Calc, web: Web, shape: Geometry) -> Symbol:
    """The bearing face and the strut face of each node. A bearing of no length has only the second."""

    def node(name: str, where: str, beta: float, plate: Symbol, width: Symbol) -> Symbol:
        beta_n = calc.step(f"β_n{name}", beta, RATIO, f"Node factor {where}", STRUT_AND_TIE)
        face = minimum(plate, width * sin(shape.theta)) if plate.value else width * sin(shape.theta)
        formula = 0.85 * beta_n * web.f_c * web.b_w * face
        return calc.step(f"V_n{name}", formula, FORCE, f"Shear that crushes the node {where}", STRUT_AND_TIE)

    upper = node("1", "under the load", LOAD_NODE, shape.plate_load, shape.width_load)
    lower = node("2", "at the support", SUPPORT_NODE, shape.plate_support, shape.width_support)
    return calc.step("V_node", minimum(upper, lower), FORCE, "The weaker node", STRUT_AND_TIE)


def strut_stress(calc: Calc, web: Web) -> Symbol:
    stirrups, distributed, widest = web.station.stirrups, False, calc.constant(300, 12).value
    if stirrups is not None:
        rho_v = calc.step("ρ_v", web.A_v / (web.b_w * web.s), RATIO, "Vertical web steel", GEOMETRY)
        rho_h = web.given("rho_h", "ρ_h", stirrups.rho_h, RATIO, "Horizontal web steel")
        close = web.s.value <= widest * (1 + 1e-9)
        distributed = close and min(rho_v.value, rho_h.value) >= _DISTRIBUTED * (1 - 1e-9)
    steel = f"web steel of {_DISTRIBUTED} each way, at most {widest:g} {LENGTH.worked(calc.worked_in).label} apart"
    case = f"Strut factor, {'with' if distributed else 'without'} {steel}"
    beta = calc.step("β_s", 0.75 if distributed else 0.4, RATIO, case, STRUT_AND_TIE)
    return calc.step("f_ce", 0.85 * beta * web.f_c, STRESS, "Effective strength of the strut", STRUT_AND_TIE)


def _predict(calc: Calc, web: Web) -> Prediction:
    shape = geometry(calc, web)
    crushing = strut(calc, web, shape, strut_stress(calc, web))
    least = minimum(crushing, tie(calc, web, shape), nodes(calc, web, shape))
    V = calc.step("V", least, FORCE, "Capacity, with no credit for strengthening", STRUT_AND_TIE)
    return Prediction(V=V, theta=shape.theta, governs=governing(least, "the strut", "the tie", "a node"))


METHOD = Method(
    id="aci-stm",
    title="ACI 318-19 strut-and-tie",
    source=STRUT_AND_TIE.text,
    evidence="X",
    predicts="whole",
    scope="A point load within 2h of an end support, with both plates known and a strut of at least 25°.",
    research=False,
    inch_pound=True,
    predict=_predict,
)

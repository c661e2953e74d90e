"""CSA A23.3-04, the general method of clause 11.3.6.4."""

from typing import NamedTuple

from app.engine.formula.calc import Calc
from app.engine.formula.solve import largest
from app.engine.formula.steps import GEOMETRY, OWN_CHOICE, Reference
from app.engine.formula.terms import Symbol, Term, Value, choose, cot, maximum, minimum, sqrt
from app.engine.formula.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, RATIO, STRAIN
from app.engine.methods.base import Method, Prediction
from app.engine.methods.web import Web

GENERAL = Reference("CSA A23.3-04, 11.3.6.4", "T")
SHEAR = Reference("CSA A23.3-04, clause 11", "T")
_AXIAL = Reference("CSA A23.3-04, clause 11, axial force", "U")


class Truss(NamedTuple):
    """What the general method needs that does not depend on the load."""

    d_v: Symbol
    s_ze: Symbol
    V_max: Symbol
    flattest: Symbol | None = None
    """A design check's limit on the crack angle."""


def truss(calc: Calc, web: Web) -> Truss:
    d_v = calc.step("d_v", maximum(0.9 * web.d, 0.72 * web.h), LENGTH, "Effective shear depth", SHEAR)
    V_max = calc.step("V_max", 0.25 * web.f_c * web.b_w * d_v, FORCE, "Shear that crushes the web", SHEAR)
    return Truss(d_v, _crack_spacing(calc, web, d_v), V_max)


def _crack_spacing(calc: Calc, web: Web, d_v: Symbol) -> Symbol:
    if web.has_stirrups:
        least = 0.06 * sqrt(web.f_c) * (web.b_w * web.s / web.f_yt)
        if web.A_v >= calc.step("A_v,min", least, AREA, "Minimum stirrup area", SHEAR):
            return calc.step("s_ze", 300, LENGTH, "Crack spacing, with at least minimum stirrups", GENERAL)
    size = web.a_g
    if web.f_c > 60:
        fading = size * maximum((70 - web.f_c) / 10, 0)
        size = calc.step("a_g,eff", fading, LENGTH, "Aggregate size that counts in strong concrete", GENERAL)
    spacing = maximum(35 * d_v / (15 + size), 0.85 * d_v)
    return calc.step("s_ze", spacing, LENGTH, "Crack spacing, with less than minimum stirrups", GENERAL)


def _strain(calc: Calc, web: Web, d_v: Symbol, V: Term, M: Term) -> Symbol:
    force, stiffness = maximum(M / d_v, V) + V, 2 * web.E_s * web.A_s
    if not web.has_axial:
        return calc.step("ε_x", minimum(force / stiffness, 0.003), STRAIN, "Strain at mid-depth", GENERAL)
    cracked = choose(M / d_v < -0.5 * web.N, 2, 1)
    k = calc.step("k_N", cracked, RATIO, "2 if tension cracks the compression face", _AXIAL)
    strain = minimum(k * maximum(force - 0.5 * web.N, 0) / stiffness, 0.003)
    return calc.step("ε_x", strain, STRAIN, "Strain at mid-depth", _AXIAL)


def resistances(calc: Calc, web: Web, truss: Truss, V: Term, M: Term) -> tuple[Symbol, Symbol, Symbol]:
    """Vc, Vs and θ under a shear and a moment, both as magnitudes."""
    d_v = truss.d_v
    eps_x = _strain(calc, web, d_v, V, M)
    factor = 0.40 / (1 + 1500 * eps_x) * (1300 / (1000 + truss.s_ze))
    beta = calc.step("β", factor, RATIO, "Factor for cracked concrete", GENERAL)
    theta = calc.step("θ", 29 + 7000 * eps_x, ANGLE, "Crack angle", GENERAL)
    if truss.flattest is not None:
        theta = calc.step("θ_lim", maximum(theta, truss.flattest), ANGLE, "Crack angle that fits the span", OWN_CHOICE)
    concrete = web.lam * beta * minimum(sqrt(web.f_c), 8) * web.b_w * d_v
    V_c = calc.step("V_c", concrete, FORCE, "Shear carried by the concrete", SHEAR)
    if not web.has_stirrups:
        return V_c, calc.step("V_s", 0, FORCE, "No stirrups count", SHEAR), theta
    steel = web.A_v * web.f_yt * d_v * cot(theta) / web.s
    return V_c, calc.step("V_s", steel, FORCE, "Shear carried by the stirrups", SHEAR), theta


def _predict(calc: Calc, web: Web) -> Prediction:
    frame = truss(calc, web)
    if web.station.a is None and web.station.moment_arm is not None:
        arm = calc.given("a_M", web.station.moment_arm, LENGTH, "M/V of the demand")
    else:
        arm = calc.step("a_M", maximum(web.a - frame.d_v, 0), LENGTH, "M/V at dv from the load", GEOMETRY)

    def carries(shear: Value) -> Value:
        trial = Symbol("V", shear)
        V_c, V_s, _ = resistances(Calc(), web, frame, trial, trial * arm)
        return V_c.value + V_s.value >= shear

    V = calc.found("V_u", largest(carries, 0.0, frame.V_max.value), FORCE, "Shear at failure, by iteration", GENERAL)
    M = calc.step("M_u", V * arm, MOMENT, "Moment at failure", GEOMETRY)
    V_c, V_s, theta = resistances(calc, web, frame, V, M)
    total = calc.step("V", minimum(V_c + V_s, frame.V_max), FORCE, "Capacity of the bare beam", SHEAR)
    return Prediction(Vc=V_c, Vs=V_s, V=total, theta=theta)


def crack_angle(calc: Calc, web: Web) -> Symbol:
    """The engineer's own angle, or else that of the bare beam at failure."""
    if web.station.theta is not None:
        return calc.given("θ", web.station.theta, ANGLE, "Crack angle, as given")
    theta = _predict(calc, web).theta
    assert theta is not None
    return theta


METHOD = Method(
    id="csa-a23.3",
    title="CSA A23.3 general method",
    source="CSA A23.3-04, clause 11.3.6.4",
    evidence="T",
    predicts="existing",
    scope="Slender beams. It needs the tension steel, and the shear span or the demand's M/V.",
    research=False,
    axial=True,
    predict=_predict,
)

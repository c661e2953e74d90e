"""ACI 318-14, -19 and -25, one-way shear of members with no prestress."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, choose, fraction, maximum, minimum, sqrt
from app.engine.formula.units import AREA, FORCE, RATIO, STRESS
from app.engine.methods.base import Method, Prediction
from app.engine.methods.web import Web

SHEAR_14 = Reference("ACI 318-14, chapter 22", "X")
SHEAR_19 = Reference("ACI 318-19, chapter 22", "X")
SHEAR_25 = Reference("ACI 318-25, chapter 22", "X")
_AXIAL_14 = Reference("ACI 318-14, chapter 22, axial force", "U")
_FLOOR_25 = Reference("ACI 318-25, 22.5.5.1.1", "X")
_CONCRETE = "Shear carried by the concrete"


class _Sources(NamedTuple):
    shear: Reference
    table: Reference
    minimum: Reference


_19 = _Sources(SHEAR_19, Reference("ACI 318-19, Table 22.5.5.1", "X"), Reference("ACI 318-19, chapter 9", "X"))
_25 = _Sources(SHEAR_25, Reference("ACI 318-25, Table 22.5.5.1", "X"), Reference("ACI 318-25, chapter 9", "X"))


def root_strength(calc: Calc, web: Web) -> Term:
    """√fc, written with its limit only where the limit applies."""
    root, limit = sqrt(web.f_c), calc.constant(8.3, 100)
    return minimum(root, limit) if root > limit else root


def concrete_14(calc: Calc, web: Web) -> Symbol:
    formula = calc.constant(0.17, 2) * web.lam * root_strength(calc, web) * web.b_w * web.d
    if web.has_axial:
        pushed = 1 + web.N / (calc.constant(14, 2000) * web.A_g)
        pulled = maximum(1 + web.N / (calc.constant(3.5, 500) * web.A_g), 0)
        formula = calc.step("k_N", choose(web.N >= 0, pushed, pulled), RATIO, "Axial force factor", _AXIAL_14) * formula
    return calc.step("V_c", formula, FORCE, _CONCRETE, SHEAR_14)


def minimum_stress(calc: Calc, web: Web) -> Term:
    """Av fyt/(bw s) of the minimum stirrups."""
    return maximum(calc.constant(0.062, 0.75) * sqrt(web.f_c), calc.constant(0.35, 50))


def _coefficient(calc: Calc, web: Web, sources: _Sources) -> Symbol:
    enough = False
    if web.has_stirrups:
        area = minimum_stress(calc, web) * (web.b_w * web.s / web.f_yt)
        enough = bool(web.A_v >= calc.step("A_v,min", area, AREA, "Minimum stirrup area", sources.minimum))
    if enough and web.station.bars.total_area is None:
        factor, case = calc.constant(0.17, 2), "with at least minimum stirrups, and As not given"
    else:
        rho = calc.step("ρ_w", web.A_s / (web.b_w * web.d), RATIO, "Tension steel ratio", sources.table)
        if enough:
            factor = maximum(calc.constant(0.17, 2), calc.constant(0.66, 8) * rho ** fraction(1, 3))
            case = "with at least minimum stirrups"
        else:
            depth = 0.004 * web.d if calc.worked_in == "si" else web.d / 10
            size = calc.step("λ_s", minimum(sqrt(2 / (1 + depth)), 1), RATIO, "Size-effect factor", sources.shear)
            factor, case = calc.constant(0.66, 8) * size * rho ** fraction(1, 3), "with less than minimum stirrups"
    if not web.has_axial:
        factor = minimum(factor, calc.constant(0.42, 5))
    return calc.step("k_c", factor, RATIO, f"Concrete coefficient, {case}", sources.table)


def _tabulated(calc: Calc, web: Web, sources: _Sources, name: str, description: str) -> Symbol:
    k, root = _coefficient(calc, web, sources), root_strength(calc, web)
    stress = k * web.lam * root
    if web.has_axial:
        axial = minimum(web.N / (6 * web.A_g), 0.05 * web.f_c)
        added = stress + calc.step("v_N", axial, STRESS, "Stress added by the axial force", sources.table)
        within = minimum(maximum(added, 0), calc.constant(0.42, 5) * web.lam * root)
        stress = calc.step("v_c", within, STRESS, "Shear stress of the concrete", sources.table)
    return calc.step(name, stress * web.b_w * web.d, FORCE, description, sources.table)


def concrete_19(calc: Calc, web: Web) -> Symbol:
    return _tabulated(calc, web, _19, "V_c", _CONCRETE)


def concrete_25(calc: Calc, web: Web) -> Symbol:
    table = _tabulated(calc, web, _25, "V_c,t", "Concrete's share by the table")
    floored = maximum(table, calc.constant(0.083, 1) * web.lam * root_strength(calc, web) * web.b_w * web.d)
    return calc.step(
        "V_c", choose(web.N < 0, table, floored) if web.has_axial else floored, FORCE, _CONCRETE, _FLOOR_25
    )


def stirrups(calc: Calc, web: Web, reference: Reference) -> Symbol:
    if not web.has_stirrups:
        return calc.step("V_s", 0, FORCE, "No stirrups count", reference)
    return calc.step("V_s", web.A_v * web.f_yt * web.d / web.s, FORCE, "Shear carried by the stirrups", reference)


def _predict(concrete: Callable[[Calc, Web], Symbol], reference: Reference, calc: Calc, web: Web) -> Prediction:
    V_c, V_s = concrete(calc, web), stirrups(calc, web, reference)
    return Prediction(Vc=V_c, Vs=V_s, V=calc.step("V", V_c + V_s, FORCE, "Capacity of the bare beam", reference))


def _edition(year: int, concrete: Callable[[Calc, Web], Symbol], reference: Reference) -> Method:
    return Method(
        id=f"aci-318-{year}",
        title=f"ACI 318-{year}",
        source=reference.text,
        evidence="X",
        predicts="existing",
        scope="Slender beams with no prestress.",
        research=False,
        inch_pound=True,
        axial=True,
        predict=partial(_predict, concrete, reference),
    )


METHOD_14 = _edition(14, concrete_14, SHEAR_14)
METHOD_19 = _edition(19, concrete_19, SHEAR_19)
METHOD_25 = _edition(25, concrete_25, SHEAR_25)

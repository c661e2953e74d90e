"""Azam's strut for strengthened deep beams, from chapter 7 of his thesis."""

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, governing, minimum, sin
from app.engine.formula.units import FORCE, LENGTH, STRESS
from app.engine.methods import aci_stm
from app.engine.methods.base import Method, Prediction
from app.engine.methods.web import Web
from app.engine.model import Strengthening

STRUT = Reference("Azam, chapter 7", "P")


def confines(zone: Strengthening) -> bool:
    """Whether the strengthening covers the whole strut, as it did in the tests."""
    return zone.system != "nsm" and zone.continuous


def strut_stress(calc: Calc, web: Web) -> Symbol:
    zone = web.station.strengthening
    if zone is None:
        return calc.step("f_ce", 0.6 * web.f_c, STRESS, "Effective strength of a bare strut", STRUT)
    if not confines(zone):
        raise NotApplicable("The tested struts were covered continuously; strips and grooves were not tested.")
    return calc.step("f_ce,f", 0.7 * web.f_c, STRESS, "Effective strength of a strengthened strut", STRUT)


def strut(calc: Calc, web: Web, shape: aci_stm.Geometry, name: str = "V_strut") -> Symbol:
    f_ce = strut_stress(calc, web)
    width = calc.step("w_m", (shape.width_load + shape.width_support) / 2, LENGTH, "Mean strut width", STRUT)
    return calc.step(name, f_ce * web.b_w * width * sin(shape.theta), FORCE, "Shear at strut failure", STRUT)


def _predict(calc: Calc, web: Web) -> Prediction:
    shape = aci_stm.geometry(calc, web)
    least = minimum(strut(calc, web, shape), aci_stm.tie(calc, web, shape))
    V = calc.step("V", least, FORCE, "Capacity", STRUT)
    return Prediction(V=V, theta=shape.theta, governs=governing(least, "the strut", "the tie"))


METHOD = Method(
    id="azam-stm",
    title="Azam's strengthened strut",
    source="Azam, Behaviour of Shear-Critical Reinforced Concrete Beams Strengthened with FRCM, chapter 7",
    evidence="P",
    predicts="whole",
    scope="As the ACI strut but with its mean width, bare or continuously covered. It is drawn from six beams.",
    inch_pound=True,
    predict=_predict,
)

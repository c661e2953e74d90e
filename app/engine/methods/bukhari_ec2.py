"""Bukhari et al.'s three ways to add bonded FRP to Eurocode 2."""

from functools import partial
from typing import NamedTuple

import numpy as np

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.solve import largest
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, Value, cot, governing, maximum, minimum
from app.engine.formula.units import FORCE, RATIO
from app.engine.methods import bukhari, tr55
from app.engine.methods.base import Method, Prediction, Share
from app.engine.methods.ec2 import SHEAR, Beam
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web

PROPOSALS = {number: Reference(f"Bukhari et al., method {number}", "P") for number in (1, 2, 3)}
_LESSER = Reference("Bukhari et al., Eq. 15", "P")


class Sum(NamedTuple):
    """The parts before the limit of web crushing, that limit, and the total within it."""

    Vc: Value
    Vs: Value
    Vf: Value
    V_max: Symbol
    total: Symbol


def lesser_share(calc: Calc, frp: Layout) -> Share:
    first, second = tr55.share(calc, frp, ",TR55"), bukhari.share(calc, frp, ",B")
    least = minimum(first.Vf, second.Vf)
    V_f = calc.step("V_f", least, FORCE, "Shear carried by the strengthening: the lesser", _LESSER)
    return Share(V_f, governing(least, first.governs, second.governs))


def at_45_degrees(beam: Beam, V_f: Term, name: str) -> Sum:
    """Method 2."""
    calc, reference = beam.calc, PROPOSALS[2]
    steel = beam.stirrups() if beam.web.has_stirrups else 0
    V_s = calc.step("V_s,45", steel, FORCE, "Resistance of the stirrups at 45°", SHEAR)
    V_max = beam.V_max_45
    total = calc.step(name, minimum(beam.V_c + V_s + V_f, V_max), FORCE, "Sum of the three, all at 45°", reference)
    return Sum(beam.V_c.value, V_s.value, V_f.value, V_max, total)


def at_variable_angle(beam: Beam, V_f: Term, name: str, alpha: Term | None = None) -> Sum:
    """Method 1; or, given the fibre angle, method 3, in which the FRP too crosses the flatter crack."""
    calc, reference = beam.calc, PROPOSALS[1 if alpha is None else 3]

    def existing(cot_theta: Term) -> Term:
        return maximum(beam.V_c, beam.stirrups(cot_theta)) if beam.web.has_stirrups else beam.V_c

    def fibres(cot_theta: Term) -> Term:
        return V_f if alpha is None else V_f * ((cot_theta + cot(alpha)) / (1 + cot(alpha)))

    def stands(value: Value) -> Value:
        trial = Symbol("cotθ", value)
        return (existing(trial) + fibres(trial) <= beam.crushing(trial)).value

    flattest = largest(stands, np.float64(1), beam.cot_limit.value)
    cot_theta = calc.found("cotθ_f", flattest, RATIO, "Flattest strut under the whole shear, by iteration", reference)
    V_cs = calc.step("V_cs", existing(cot_theta), FORCE, "The greater of concrete and stirrups", reference)
    V_max = calc.step("V_max,θ", beam.crushing(cot_theta), FORCE, "Shear that crushes those struts", beam.STRUTS)
    added = fibres(cot_theta)
    total = calc.step(name, minimum(V_cs + added, V_max), FORCE, "Sum with the strengthening", reference)
    concrete = V_cs.value <= beam.V_c.value
    return Sum(V_cs.value * concrete, V_cs.value * ~concrete, added.value, V_max, total)


def _predict(number: int, calc: Calc, web: Web) -> Prediction:
    frp = Layout(web)
    if frp.zone.system != "sheet":
        raise NotApplicable("It covers bonded sheets and strips only.")
    beam = Beam(calc, web)
    V_f, governs = lesser_share(calc, frp)
    if number == 2:
        parts = at_45_degrees(beam, V_f, "V")
    else:
        parts = at_variable_angle(beam, V_f, "V", frp.alpha if number == 3 else None)
    crushes = np.all(parts.total.value >= parts.V_max.value * (1 - 1e-6))
    return Prediction(V=parts.total, governs="web crushing" if crushes else governs)


_SCOPES = {
    1: "Bonded sheets. Stirrups at the flattest permitted angle, FRP at 45°.",
    2: "Bonded sheets. Concrete, stirrups and FRP summed at 45°; the authors recommend this one.",
    3: "Bonded sheets. Stirrups and FRP at the flattest permitted angle; the authors found it unsafe.",
}
METHODS = tuple(
    Method(
        id=f"bukhari-ec2-{number}",
        title=f"Eurocode 2 with FRP, method {number}",
        source=f"Bukhari et al., Shear strengthening of reinforced concrete beams with CFRP, method {number}",
        evidence="P",
        predicts="whole",
        systems=("sheet",),
        scope=scope,
        axial=True,
        predict=partial(_predict, number),
    )
    for number, scope in _SCOPES.items()
)

"""Every method's prediction for one station, with all factors 1 and none of a design check's caps or rules."""

import math
from dataclasses import dataclass

import numpy as np

from app.engine.check.member import check
from app.engine.check.station import Station, section_station
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Evidence, Line, Step
from app.engine.formula.units import Units
from app.engine.methods.base import Method, Prediction
from app.engine.methods.registry import METHODS
from app.engine.methods.web import Web
from app.engine.model import InputError, Member, problems
from app.engine.model.strengthening import SYSTEM_WORDS
from app.engine.rules.bond import NO_BOND_LENGTH


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """One method's answer, in stored units. It is a prediction, and never a design capacity."""

    method: Method
    not_applicable: str = ""
    """Why it gives no answer. Empty where it gives one."""
    Vc: float | None = None
    Vs: float | None = None
    Vf: float | None = None
    V: float | None = None
    theta: float | None = None
    governs: str = ""
    note: str = ""
    """Why the strengthening carries nothing, where that is so."""
    inputs: tuple[Step, ...] = ()
    lines: tuple[Line, ...] = ()

    @property
    def value(self) -> float | None:
        """The force that the method is there to predict."""
        return self.Vf if self.method.predicts == "gain" else self.V

    @property
    def evidence(self) -> Evidence:
        """The method's mark, or U where this beam takes it through a provision that is to be confirmed."""
        references = (line.reference for line in (*self.inputs, *self.lines) if isinstance(line, Step))
        return "U" if any(item and item.evidence == "U" for item in references) else self.method.evidence


def compare(member: Member, units: Units = "si", station: Station | None = None) -> tuple[Comparison, ...]:
    """All methods at `station`: by default the member's one section, or else the one that its check shows first."""
    if faults := problems(member, units):
        raise InputError(faults)
    if station is None:
        station = section_station(member) if member.demand == "section" else check(member, units).focus.station
    return tuple(predict(method, station, units) for method in METHODS.values())


def predict(method: Method, station: Station, units: Units = "si") -> Comparison:
    calc = Calc(units, inch_pound=method.inch_pound)
    try:
        _require_scope(method, station)
        with np.errstate(all="ignore"):
            prediction = method.predict(calc, Web(calc, station))
        Vc, Vs, Vf, V, theta = _stored(calc, prediction)
    except NotApplicable as reason:
        return Comparison(method=method, not_applicable=str(reason))
    notes = (item.rule.text for item in calc.findings if item.rule.code == NO_BOND_LENGTH.code and item.broken)
    return Comparison(
        method=method,
        Vc=Vc,
        Vs=Vs,
        Vf=Vf,
        V=V,
        theta=theta,
        governs=prediction.governs,
        note=next(notes, ""),
        inputs=tuple(calc.inputs),
        lines=tuple(calc.lines),
    )


def _require_scope(method: Method, station: Station) -> None:
    if method.predicts != "gain":
        if station.N and not method.axial:
            raise NotApplicable("It has no term for an axial force.")
        return
    if station.strengthening is None:
        raise NotApplicable("The beam has no strengthening here.")
    if station.strengthening.system not in method.systems:
        covered = " and ".join(SYSTEM_WORDS[system] for system in method.systems)
        raise NotApplicable(f"It covers {covered}, not {SYSTEM_WORDS[station.strengthening.system]}.")


def _stored(calc: Calc, prediction: Prediction) -> list[float | None]:
    symbols = (prediction.Vc, prediction.Vs, prediction.Vf, prediction.V, prediction.theta)
    values = [None if symbol is None else float(calc.stored(symbol)) for symbol in symbols]
    if not all(value is None or 0 <= value < math.inf for value in values):
        raise NotApplicable("Its equations give no meaningful resistance for this beam.")
    return values

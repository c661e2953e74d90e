"""Gathers the findings of a check, wherever they arose, into its checks, messages and sources."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.bases.registry import BASES, factors
from app.engine.check import advice
from app.engine.check.assessment import Assessment
from app.engine.check.results import Check, Message, Result, StationResult, Working, gravest_first
from app.engine.check.station import Station
from app.engine.formula.calc import Calc, Finding, Rule
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import Value
from app.engine.formula.units import DISTANCE, FORCE, RATIO, Units, number, rounded, show
from app.engine.model import Member

_SHEAR = Rule("fail", "shear-capacity", "The shear, {value}, exceeds the design capacity, {limit}.", "Shear", FORCE)
_RATIO = Reference("Demand over capacity")
_ASSUMPTIONS = (
    "The beam has no prestress, axial load or torsion, and the load is static.",
    "Shear alone decides the verdict. Deflection, cracking, fire, fatigue and the bars' anchorage are not checked.",
    "No standard's own text was at hand: provisions come from the literature, and each carries its evidence mark.",
)


class _Worst(NamedTuple):
    broken: bool
    severity: float
    finding: Finding
    x: float | None


def station_result(
    assessment: Assessment, V: float, M: float, *, x: float | None = None, case: str = "", zone: int | None = None
) -> StationResult:
    """The result of an assessment of one demand."""
    design, parts, calc = assessment.design, assessment.parts, assessment.calc
    calc.step("U", design.V / parts.total, RATIO, "Utilisation: at most 1 to pass", _RATIO)
    capacity = float(assessment.capacity)
    V_c, V_s, V_f = (float(assessment.stored(part)) for part in parts.nominal)
    concrete, stirrups, added = (float(assessment.stored(part)) for part in parts.shares)
    unbonded = any(finding.broken and finding.rule.code == "no-bond-length" for finding in calc.findings)
    governs = "the bond length" if unbonded else parts.governs
    station: Station = design.web.station
    continuous = station.strengthening is not None and station.strengthening.continuous
    return StationResult(
        x=x,
        case=case,
        station=station,
        zone=zone,
        V=V,
        M=M,
        demand=abs(V),
        capacity=capacity,
        bare_capacity=float(assessment.bare),
        Vc=V_c,
        Vs=V_s,
        Vf=V_f,
        shares=(concrete, stirrups, added),
        governs=governs,
        advice=advice.advice(governs, abs(V) - capacity, calc.shown_in, continuous=continuous),
        inputs=tuple(calc.inputs),
        lines=tuple(calc.lines),
        strut=parts.strut,
    )


def with_working(result: StationResult, calc: Calc) -> StationResult:
    """A station's result with a further calculation after its own."""
    known = {step.symbol.name for step in result.inputs}
    inputs = [step for step in calc.inputs if step.symbol.name not in known]
    return replace(result, inputs=(*result.inputs, *inputs), lines=(*result.lines, *calc.lines))


class Verdict:
    def __init__(self, member: Member, units: Units) -> None:
        self.member, self.units = member, units
        self.assumptions = [*_ASSUMPTIONS, *BASES[member.basis].assumptions]
        self._worst: dict[Rule, _Worst] = {}
        self._references: dict[Reference | None, None] = {}
        self.workings: list[Working] = []

    def add(self, calc: Calc, x: Value = None) -> None:
        """Take in a calculation that was made at the stations `x`."""
        for finding in calc.findings:
            self.add_finding(finding, x)
        self._references.update(calc.references)

    def add_working(self, calc: Calc, x: float, title: str) -> None:
        """Take in a calculation, other than a station's shear, that the sheet should print."""
        self.add(calc, x)
        if calc.lines:
            self.workings.append(Working(title, x, tuple(calc.inputs), tuple(calc.lines)))

    def add_finding(self, finding: Finding, x: Value = None) -> None:
        rule, broken, value, limit, relation = finding
        if not rule.title and not (broken.any() if isinstance(broken, np.ndarray) else broken):
            return
        if any(isinstance(part, np.ndarray) for part in (broken, value, limit)):
            broken, value, limit = np.broadcast_arrays(broken, value, limit)
            index = int(np.argmax(_severity(value, limit, relation) if rule.title else broken))
            finding = Finding(rule, broken[index], value[index], limit[index], relation)
            x = None if x is None else x[index]
        elif isinstance(x, np.ndarray):
            x = x[0]
        severity = float(_severity(finding.value, finding.limit, relation)) if rule.title else 0.0
        worst = _Worst(bool(finding.broken), severity, finding, x if x is None else float(x))
        if rule not in self._worst or worst[:2] > self._worst[rule][:2]:
            self._worst[rule] = worst
        self._references[rule.reference] = None

    def flag(self, rule: Rule, x: float | None = None) -> None:
        self.add_finding(Finding(rule, True), x)

    def result(self, governing: StationResult) -> Result:
        shear = Finding(_SHEAR, governing.utilisation > 1, governing.demand, governing.capacity)
        found = [_Worst(shear.broken, 0, shear, governing.x), *self._worst.values()]
        used = factors(self.member)
        messages = [self._message(worst) for worst in found if worst.broken]
        for factor in used:
            if factor.value != factor.default:
                text = f"{factor.label}: overridden as {number(factor.value)}, in place of {number(factor.default)}."
                messages.append(Message("warning", "overridden-factor", text))
        for key in sorted({override.key for override in self.member.overrides} - {factor.key for factor in used}):
            messages.append(Message("note", "unused-factor", f"The override “{key}” does not apply to this member."))
        if cures := _unique(advice.for_rule(message.code) for message in messages if message.level == "fail"):
            governing = replace(governing, advice=" ".join([governing.advice] * shear.broken + cures))
        return Result(
            member=self.member,
            units=self.units,
            governing=governing,
            checks=tuple(self._check(worst) for worst in found if worst.finding.rule.title),
            messages=gravest_first(messages),
            factors=used,
            workings=tuple(self.workings),
            assumptions=tuple(self.assumptions),
            references=tuple(source for source in self._references if source and source not in (GEOMETRY, _RATIO)),
        )

    def _sides(self, finding: Finding) -> tuple[str, str]:
        """Value and limit, with enough digits to differ where the rule is broken."""
        size = finding.rule.dimension.shown(self.units).size
        digits = 4
        while (
            finding.broken
            and digits < 9
            and rounded(finding.value / size, digits) == rounded(finding.limit / size, digits)
        ):
            digits += 1
        value, limit = (
            show(side, finding.rule.dimension, self.units, digits) for side in (finding.value, finding.limit)
        )
        return value, limit

    def _message(self, worst: _Worst) -> Message:
        rule, text = worst.finding.rule, worst.finding.rule.text
        if "{value}" in text:
            value, limit = self._sides(worst.finding)
            text = text.format(value=value, limit=limit).replace("in..", "in.")
        if worst.x is not None and rule.level != "note":
            text = f"At x = {show(worst.x, DISTANCE, self.units)}: {text}"
        return Message(rule.level, rule.code, text)

    def _check(self, worst: _Worst) -> Check:
        rule, relation = worst.finding.rule, worst.finding.relation
        value, limit = self._sides(worst.finding)
        sign = {"≤": ">", "≥": "<"}[relation] if worst.broken else relation
        status = rule.level if worst.broken else "pass"
        return Check(rule.code, rule.title, status, f"{value} {sign} {limit}", rule.reference, worst.x)


def _severity(value: Value, limit: Value, relation: str) -> Value:
    """Greater for the worse of two findings on one rule. A limit may be zero, as where there is no cover."""
    ratio = value / np.maximum(limit, 1e-9)
    return ratio if relation == "≤" else -ratio


def _unique(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]

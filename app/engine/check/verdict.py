"""Gathers the findings of a check, wherever they arose, into its checks, messages and sources."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.bases.registry import BASES, factors
from app.engine.check import advice
from app.engine.check.assessment import Assessment
from app.engine.check.results import Result, StationResult, Working, gravest_first
from app.engine.check.station import Station
from app.engine.check.wording import comparison, message
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import Value
from app.engine.formula.units import RATIO, Units, number
from app.engine.model import Member
from app.engine.model.spec import FieldPath
from app.engine.rules import shear
from app.engine.rules.rule import Finding, Rule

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
        self._worst: dict[tuple[Rule, object], _Worst] = {}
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
        rule, broken, value, limit, relation = finding[:5]
        if not rule.title and not (broken.any() if isinstance(broken, np.ndarray) else broken):
            return
        if any(isinstance(part, np.ndarray) for part in (broken, value, limit)):
            broken, value, limit = np.broadcast_arrays(broken, value, limit)
            index = int(np.argmax(_severity(value, limit, relation) if rule.title else broken))
            finding = finding._replace(broken=broken[index], value=value[index], limit=limit[index])
            x = None if x is None else x[index]
        elif isinstance(x, np.ndarray):
            x = x[0]
        severity = float(_severity(finding.value, finding.limit, relation)) if rule.title else 0.0
        worst, key = (
            _Worst(bool(finding.broken), severity, finding, x if x is None else float(x)),
            (rule, finding.words),
        )
        if key not in self._worst or worst[:2] > self._worst[key][:2]:
            self._worst[key] = worst
        self._references[rule.reference] = None

    def flag(self, rule: Rule, x: float | None = None, path: FieldPath | None = None, **words: str) -> None:
        self.add_finding(Finding(rule, True, words=tuple(words.items()), path=path), x)

    def result(self, governing: StationResult) -> Result:
        short = Finding(shear.CAPACITY, governing.utilisation > 1, governing.demand, governing.capacity)
        used = factors(self.member)
        for factor in used:
            if factor.value != factor.default:
                self.flag(
                    shear.OVERRIDDEN, factor=factor.label, typed=number(factor.value), default=number(factor.default)
                )
        for key in sorted({override.key for override in self.member.overrides} - {factor.key for factor in used}):
            self.flag(shear.UNUSED_OVERRIDE, key=key)
        found = [_Worst(short.broken, 0, short, governing.x), *self._worst.values()]
        messages = [message(worst.finding, self.units, worst.x) for worst in found if worst.broken]
        if cures := _unique(advice.for_rule(each.code) for each in messages if each.level == "fail"):
            governing = replace(governing, advice=" ".join([governing.advice] * short.broken + cures))
        return Result(
            member=self.member,
            units=self.units,
            governing=governing,
            checks=tuple(comparison(each.finding, self.units, each.x) for each in found if each.finding.rule.title),
            messages=gravest_first(messages),
            factors=used,
            workings=tuple(self.workings),
            assumptions=tuple(self.assumptions),
            references=tuple(source for source in self._references if source and source not in (GEOMETRY, _RATIO)),
        )


def _severity(value: Value, limit: Value, relation: str) -> Value:
    """Greater for the worse of two findings on one rule. A limit may be zero, as where there is no cover."""
    ratio = value / np.maximum(limit, 1e-9)
    return ratio if relation == "≤" else -ratio


def _unique(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]

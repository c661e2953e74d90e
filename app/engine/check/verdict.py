"""Gathers the findings of a check, wherever they arose, into its checks, messages and sources."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.bases.registry import BASES, factors
from app.engine.check import departures
from app.engine.check.results import Message, Outline, Result, Working, gravest_first
from app.engine.check.station_result import UTILISATION
from app.engine.check.wording import comparison, message
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY, Reference
from app.engine.formula.terms import Value
from app.engine.formula.units import Units, number
from app.engine.model import Member
from app.engine.model.spec import FieldPath
from app.engine.rules import shear
from app.engine.rules.rule import Finding, Rule

_ASSUMPTIONS = (
    "The beam has no prestress, and the load is static. Torsion is not designed.",
    "The verdict is for shear, and for the bars that it relies on. Deflection, cracking and fatigue are not checked, "
    "and bars are taken as fully anchored where they are given.",
)
_ALIKE = 1e-9


class _Worst(NamedTuple):
    broken: bool
    severity: float
    finding: Finding
    x: float | None

    def outranks(self, other: "_Worst") -> bool:
        """Of two that are as bad, the one further left, so that mirrored ends are always named alike."""
        if self.broken == other.broken and abs(self.severity - other.severity) <= _ALIKE:
            return (self.x or 0.0) < (other.x or 0.0)
        return self[:2] > other[:2]


class Verdict:
    def __init__(self, member: Member, units: Units) -> None:
        self.member, self.units = member, units
        self.assumptions = [*_ASSUMPTIONS, *BASES[member.basis].assumptions]
        self.workings: list[Working | Callable[[], Working]] = []
        self._worst: dict[tuple[Rule, object], _Worst] = {}
        self._references: dict[Reference | None, None] = {}
        self._breaches: dict[str, np.ndarray] = {}
        self._supports = [support.x for support in member.bearings]

    def add(self, calc: Calc, x: Value = None) -> None:
        """Take in a calculation that was made at the stations `x`."""
        for finding in calc.findings:
            self.add_finding(finding, x)
        self._references.update(calc.references)

    def add_working(self, calc: Calc, x: float | None, title: str) -> None:
        """Take in a calculation, other than the governing shear, that the sheet should print."""
        self.add(calc, x)
        if calc.lines:
            self.workings.append(Working(title, x, tuple(calc.inputs), tuple(calc.lines)))

    def add_finding(self, finding: Finding, x: Value = None) -> None:
        rule = finding.rule
        broken = bool(finding.broken.any() if isinstance(finding.broken, np.ndarray) else finding.broken)
        if not broken and not rule.title:
            return
        severity = _severity(finding)
        if broken and rule.acceptable:
            self._add_breach(finding, severity, x)
        if isinstance(severity, np.ndarray) or isinstance(finding.broken, np.ndarray):
            each, value, limit, severity = np.broadcast_arrays(finding.broken, finding.value, finding.limit, severity)
            ranked = np.where(each, severity, -np.inf) if broken else severity
            index = int(ranked.argmax())
            if isinstance(x, np.ndarray):
                index = int(np.where(ranked >= ranked[index] - _ALIKE, x, np.inf).argmin())
            finding = finding._replace(broken=broken, value=value[index], limit=limit[index])
            severity, x = severity[index], x[index] if isinstance(x, np.ndarray) else x
        elif isinstance(x, np.ndarray):
            x = x.min()
        worst, key = _Worst(broken, float(severity), finding, x if x is None else float(x)), (rule, finding.words)
        if key not in self._worst or worst.outranks(self._worst[key]):
            self._worst[key] = worst
        self._references[rule.reference] = None

    def flag(self, rule: Rule, x: float | None = None, path: FieldPath | None = None, **words: str) -> None:
        self.add_finding(Finding(rule, True, words=tuple(words.items()), path=path), x)

    @property
    def failing(self) -> set[str]:
        """The codes of the rules that fail so far, whether or not they are accepted."""
        return {rule.code for (rule, _), worst in self._worst.items() if worst.broken and rule.level == "fail"}

    def _add_breach(self, finding: Finding, severity: Value, x: Value) -> None:
        spans = self._breaches.setdefault(finding.rule.code, np.zeros(len(self._supports) + 1))
        size = np.where(finding.broken, np.clip(severity if finding.breach is None else finding.breach, 1e-6, 1e9), 0)
        if x is None:
            np.maximum(spans, size.max(), out=spans)
        else:
            np.maximum.at(spans, *np.broadcast_arrays(np.searchsorted(self._supports, np.atleast_1d(x)), size))

    def result(self, outline: Outline) -> Result:
        governing, used = outline.governing, factors(self.member)
        for factor in used:
            if factor.value != factor.default:
                typed, default = number(factor.value), number(factor.default)
                self.flag(shear.OVERRIDDEN, factor=factor.label, typed=typed, default=default)
        for key in sorted({override.key for override in self.member.overrides} - {factor.key for factor in used}):
            self.flag(shear.UNUSED_OVERRIDE, key=key)
        breaches = {code: tuple(spans.tolist()) for code, spans in self._breaches.items()}
        reasons, remarks = departures.standing(self.member, breaches)
        for remark in remarks:
            self.add_finding(remark)
        short = Finding(shear.CAPACITY, not governing.utilisation <= 1, governing.demand, governing.capacity)
        found = [_Worst(short.broken, governing.utilisation, short, governing.x), *self._worst.values()]

        def reason(worst: _Worst) -> str:
            rule = worst.finding.rule
            return reasons.get(rule.code, "") if worst.broken and rule.acceptable else ""

        def said(worst: _Worst) -> Message:
            text = message(worst.finding, self.units, worst.x, reason(worst))
            return replace(text, breach=breaches[text.code]) if worst.finding.rule.acceptable else text

        broken = sorted((worst for worst in found if worst.broken), key=_precedence)
        failing = (worst.finding.rule for worst in broken if worst.finding.rule.level == "fail" and not reason(worst))
        if cures := _unique(rule.advice for rule in failing):
            governing = replace(governing, advice=" ".join([governing.advice] * short.broken + cures))
        return Result(
            member=self.member,
            units=self.units,
            governing=governing,
            checks=tuple(
                comparison(worst.finding, self.units, worst.x, accepted=bool(reason(worst)))
                for worst in found
                if worst.finding.rule.title
            ),
            messages=gravest_first(dict.fromkeys(map(said, broken))),
            factors=used,
            _workings=tuple(self.workings),
            assumptions=tuple(self.assumptions),
            references=tuple(each for each in self._references if each and each not in (GEOMETRY, UTILISATION)),
            diagram=outline.diagram,
            struts=outline.struts,
            strengthened=outline.strengthened,
            _outline=outline,
        )


def _severity(finding: Finding) -> Value:
    """Above 1 where a limit is passed. A limit may be zero, as where there is no cover."""
    over, under = (finding.value, finding.limit) if finding.relation == "≤" else (finding.limit, finding.value)
    return over / np.maximum(under, 1e-9)


def _precedence(worst: _Worst) -> float:
    """The check of strength that falls furthest short governs. Other rules follow as they arose."""
    return -worst.severity if worst.finding.rule.code in shear.STRENGTH_CODES else 0.0


def _unique(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]

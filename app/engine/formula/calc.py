"""A calculation in progress: it converts inputs to working units, and records steps and findings."""

from typing import Literal

import numpy as np

from app.engine.formula.steps import Heading, Line, Reference, Step
from app.engine.formula.terms import Constant, Operand, Symbol, Term, Value, term
from app.engine.formula.units import Dimension, Units
from app.engine.model.spec import FieldPath
from app.engine.rules.rule import Finding, Rule

_INPUT_DIGITS = 6


class NotApplicable(Exception):
    """The beam lies outside a method's range, or lacks an input that it needs. The text says which."""


class Calc:
    """Works in N, mm and MPa, or with `inch_pound` and US units in lb, in. and psi."""

    def __init__(self, units: Units = "si", *, inch_pound: bool = False) -> None:
        self.shown_in: Units = units
        self.worked_in: Units = units if inch_pound else "si"
        self.inputs: list[Step] = []
        self.lines: list[Line] = []
        self.findings: list[Finding] = []
        self.references: dict[Reference | None, None] = {}
        """The sources in order of first use, those of array steps too."""

    def constant(self, si: float, us: float) -> Term:
        """A code's constant in its SI or its inch-pound form."""
        return Constant(si if self.worked_in == "si" else us)

    def given(
        self, name: str, stored: Value, dimension: Dimension, description: str, reference: Reference | None = None
    ) -> Symbol:
        """An input, from stored units."""
        size = dimension.worked(self.worked_in).size
        value = np.float64(stored) if not isinstance(stored, np.ndarray) else stored
        symbol = Symbol(name, value if size == 1 else value / size, dimension, _INPUT_DIGITS)
        self.references[reference] = None
        if symbol.is_scalar:
            self.inputs.append(Step(symbol, None, description, reference, self.worked_in, self.shown_in))
        return symbol

    def step(self, name: str, formula: Operand, dimension: Dimension, description: str, reference: Reference) -> Symbol:
        formula = term(formula)
        symbol = Symbol(name, formula.value, dimension)
        self.references[reference] = None
        if symbol.is_scalar:
            self.lines.append(Step(symbol, formula, description, reference, self.worked_in, self.shown_in))
        return symbol

    def found(self, name: str, value: Value, dimension: Dimension, description: str, reference: Reference) -> Symbol:
        """A value in working units that was found by iteration; later steps show that it fits."""
        symbol = Symbol(name, value if np.ndim(value) else np.float64(value), dimension)
        if symbol.is_scalar:
            self.lines.append(Step(symbol, None, description, reference, self.worked_in, self.shown_in))
        return symbol

    def heading(self, text: str) -> None:
        self.lines.append(Heading(text))

    def stored(self, symbol: Symbol) -> Value:
        """A symbol's value in stored units."""
        size = symbol.dimension.worked(self.worked_in).size
        return symbol.value if size == 1 else symbol.value * size

    def at_most(
        self, rule: Rule, value: Operand, limit: Operand, when: Value = True, breach: Value = None, **words: str
    ) -> None:
        """The rule holds only `when`. `breach` and `words` are those of a `Finding`."""
        self._compare(rule, term(value).value, term(limit).value, "≤", when, breach, words)

    def at_least(
        self, rule: Rule, value: Operand, limit: Operand, when: Value = True, breach: Value = None, **words: str
    ) -> None:
        self._compare(rule, term(value).value, term(limit).value, "≥", when, breach, words)

    def flag(self, rule: Rule, when: Value = True, path: FieldPath | None = None, **words: str) -> None:
        self.findings.append(Finding(rule, when, words=tuple(words.items()), path=path))

    def _compare(
        self,
        rule: Rule,
        value: Value,
        limit: Value,
        relation: Literal["≤", "≥"],
        when: Value,
        breach: Value,
        words: dict[str, str],
    ) -> None:
        if when is not True and not np.any(when):
            return
        # The slack only absorbs the rounding of unit conversion, so that 12 in. meets a limit of 12 in.
        broken = value > limit * (1 + 1e-9) if relation == "≤" else value < limit * (1 - 1e-9)
        size = rule.dimension.worked(self.worked_in).size
        if isinstance(when, np.ndarray):
            # Where the rule does not hold, it is met with all the room there is.
            broken, value = broken & when, np.where(when, value, 0.0 if relation == "≤" else np.inf)
        self.findings.append(
            Finding(rule, broken, value * size, limit * size, relation, tuple(words.items()), None, breach)
        )

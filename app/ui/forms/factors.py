"""The factors of the design basis, each with its default, its evidence and the engineer's own value."""

from dataclasses import replace
from functools import partial
from html import escape

from app.engine.bases.registry import factors
from app.engine.check.results import Factor
from app.engine.formula.steps import EVIDENCE
from app.engine.formula.units import RATIO, number
from app.engine.model import Member, Override
from app.engine.model.spec import FieldPath, Spec
from app.ui.forms.field import Binding
from app.ui.forms.parts import GAP, Bar, Hint, Part, button
from app.ui.forms.row import Row
from app.ui.forms.subject import Subject
from app.ui.forms.typed import NumberField
from app.ui.widgets.theme import colour

_PATH = "overrides"


def _with_override(member: Member, key: str, value: float | None) -> Member:
    values = {override.key: override.value for override in member.overrides} | {key: value}
    kept = (Override(key=name, value=own) for name, own in values.items() if own is not None)
    return replace(member, overrides=tuple(kept))


def _stressed(text: str) -> str:
    return f'<span style="color: {colour("warning").name()}">{text}</span>'


class _FactorField(NumberField):
    """Its path ends in the override's index while there is one, as a fault's does."""

    def __init__(self, subject: Subject, factor: Factor) -> None:
        self._key = factor.key
        tip = f"From {number(factor.low)} to {number(factor.high)}. Empty for the default"
        spec = Spec(factor.label, factor.symbol, RATIO, tip, factor.low, factor.high, number(factor.default))
        super().__init__(subject, Binding(spec, self._path, self._read, self._write, optional=True))

    def _path(self) -> FieldPath:
        keys = [override.key for override in self.subject.root.overrides]
        return (_PATH, keys.index(self._key)) if self._key in keys else (_PATH, len(keys), self._key)

    def _read(self, member: Member, _: FieldPath) -> float | None:
        return next((override.value for override in member.overrides if override.key == self._key), None)

    def _write(self, member: Member, _: FieldPath, value: float | None) -> Member:
        return _with_override(member, self._key, value)


class _FactorRow(Part):
    def __init__(self, subject: Subject, factor: Factor) -> None:
        super().__init__(subject)
        self._factor, self.field = factor, _FactorField(subject, factor)
        row = self.add(Row(self.field, "Factor"))
        self.reset_button = button("Reset", f"Reset {factor.label} to {number(factor.default)}", self._reset)
        row.replace_unit(self.reset_button)
        self.column.setSpacing(1)
        self.column.setContentsMargins(0, 0, 0, GAP)
        self.add(Hint(subject, self._origin, rich=True))

    def refresh(self) -> None:
        super().refresh()
        self.reset_button.setEnabled(self.field.value is not None)

    def _origin(self) -> str:
        reference, words = self._factor.reference, []
        if self.field.value is not None:
            words.append(_stressed(f"● Overridden; the default is {number(self._factor.default)}."))
        words.append(escape(reference.text) + ":" * bool(reference.evidence))
        if reference.evidence:
            mark = EVIDENCE[reference.evidence]
            words.append(_stressed(mark) if reference.evidence == "U" else mark)
        return " ".join(words)

    def _reset(self) -> None:
        self.field.widget.setFocus()
        self.subject.store(_with_override(self.subject.root, self._factor.key, None), "Reset factor")
        self.field.reset()


class FactorsForm(Part):
    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self._factors: tuple[Factor, ...] = ()
        self.reset_button = button("Reset all", "Reset every factor to its default", self._reset)
        self.add(Bar(subject, "Factors", self.reset_button)).offer(self.reset_button, lambda: subject.root.overrides)
        self.add(Hint(subject, self._idle))
        self._list = self.add(Part(subject))
        self._listed: set[Factor] = set()

    def refresh(self) -> None:
        self._factors = factors(replace(self.subject.root, overrides=()))
        for factor in self._factors:
            if factor not in self._listed:
                self._listed.add(factor)
                self._list.add(_FactorRow(self.subject, factor), partial(self._applies, factor))
        super().refresh()

    def _applies(self, factor: Factor) -> bool:
        return factor in self._factors

    def _idle(self) -> str:
        used = {factor.key for factor in self._factors}
        idle = [override.key for override in self.subject.root.overrides if override.key not in used]
        return f"Overridden, but not used by this member: {', '.join(idle)}." if idle else ""

    def _reset(self) -> None:
        self.drop()
        self.subject.store(replace(self.subject.root, overrides=()), "Reset factors")

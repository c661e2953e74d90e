"""A member's verdict in the few words that a row has room for."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from app.engine.check.results import Result
from app.engine.formula.units import show_utilisation
from app.engine.model import trial
from app.ui.shell.document import Document
from app.ui.widgets.icons import Mark

WORDS: dict[Mark, str] = {
    "pass": "PASS",
    "conditional": "PASS, provided…",
    "incomplete": "INCOMPLETE",
    "fail": "FAIL",
    "warning": "Bad input",
}
"""From the best to the worst."""


class Verdict(NamedTuple):
    mark: Mark
    utilisation: float | None = None
    reasons: tuple[str, ...] = ()
    """What governs comes first."""
    trial: str = ""

    @property
    def word(self) -> str:
        return WORDS.get(self.mark, "…") + " (trial)" * bool(self.trial)

    @property
    def text(self) -> str:
        """An incomplete check has no utilisation to rely on."""
        if self.utilisation is None or self.mark == "incomplete":
            return self.word
        return f"{self.word} {show_utilisation(self.utilisation)}"

    @property
    def remarks(self) -> tuple[str, ...]:
        return (self.trial, *self.reasons) if self.trial else self.reasons


PENDING = Verdict("muted")


def verdict_of(result: Result) -> Verdict:
    reasons = tuple(message.text for message in (*result.failures, *result.conditions))
    return Verdict(result.verdict, result.utilisation, reasons, trial.caution(result.member))


def bad_input(reasons: Iterable[object]) -> Verdict:
    return Verdict("warning", reasons=tuple(map(str, reasons)))


def current_verdict(document: Document) -> Verdict:
    if document.result is not None:
        return verdict_of(document.result)
    return PENDING if document.checking else bad_input(document.stale_reasons)


def tally(verdicts: Iterable[Verdict]) -> str:
    """As in `9 PASS · 3 FAIL`."""
    counts = Counter(verdict.mark for verdict in verdicts)
    words: dict[Mark, str] = {**WORDS, "muted": "being checked"}
    return " · ".join(f"{counts[mark]} {word}" for mark, word in words.items() if counts[mark])

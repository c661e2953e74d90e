"""Every comparison that the check made, and its warnings and notes."""

from collections.abc import Sequence

from app.drawing.boxes import Font, word
from app.engine.check.results import Check, Message, Result
from app.engine.formula.tape import tape
from app.engine.rules.inputs import TRIAL
from app.report.flow import Block, item
from app.report.look import DENSE
from app.report.provisions import Confirmed, reference_cell
from app.report.tables import Cell, Column, Styled, table

_WORDS = {
    "pass": ("OK", "pass"),
    "fail": ("FAIL", "fail"),
    "incomplete": ("Needed", "incomplete"),
    "condition": ("Condition", "warning"),
    "departure": ("Departure", "warning"),
    "warning": ("Warning", "warning"),
    "note": ("Note", "note"),
}


def status_cell(outcome: str, size: float = DENSE.size) -> Styled:
    text, ink = _WORDS[outcome]
    return Styled(text, Font(size, "regular" if outcome in ("pass", "note") else "bold", ink))


def label_of(message: Message, size: float = DENSE.size) -> Styled:
    return status_cell("departure" if message.departure else message.outcome, size)


def check_table(
    result: Result, checks: Sequence[Check], confirmed: Confirmed, width: float, font: Font = DENSE
) -> list[Block]:
    along = any(check.x is not None for check in checks)
    accepted = {message.code for message in result.conditions if message.departure}
    columns = [Column("Check"), Column("Comparison"), *[Column("At", "right")] * along]
    rows: list[list[Cell]] = [
        [
            check.title,
            check.comparison,
            *["" if check.x is None else tape(check.x, result.units)] * along,
            status_cell(
                "departure" if check.outcome == "condition" and check.code in accepted else check.outcome, font.size
            ),
            reference_cell(check.reference, confirmed),
        ]
        for check in checks
    ]
    return table([*columns, Column("Result"), Column("Reference")], rows, width, font=font) if rows else []


def grounds(result: Result, most_failures: int | None = None) -> list[Message]:
    """What stands beside the verdict: the failures, gravest first, the conditions, and any use of trial values."""
    return [*result.failures[:most_failures], *result.conditions, *(m for m in result.messages if m.code == TRIAL.code)]


def remarks(result: Result, *, research: bool) -> list[Message]:
    """The messages that do not stand beside the verdict: either those on research, or the others."""
    found = (each for each in result.messages if each.outcome in ("warning", "note") and each.code != TRIAL.code)
    return [each for each in found if each.research == research]


def messages(listed: Sequence[Message], width: float) -> list[Block]:
    return [item(word(*label_of(message)), message.text, 40.0, width, DENSE) for message in listed]

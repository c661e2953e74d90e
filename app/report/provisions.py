"""The provisions that a checker must confirm against the standard, and those that the office has confirmed."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from app.drawing.boxes import Box, Font, rectangle
from app.drawing.working import citation
from app.engine.check.results import Result, StationResult, Working
from app.engine.formula.steps import Reference, Step
from app.engine.formula.units import number
from app.engine.model.project import Confirmation
from app.report.flow import Block, prose
from app.report.look import DENSE, SMALL
from app.report.tables import Cell, Column, Styled, table

Confirmed: TypeAlias = Mapping[str, Confirmation]
"""The confirmations that stand, by their provisions."""
Uses: TypeAlias = dict[str, list[str]]
"""What each provision was used for."""

TASK = "Checker: compare each provision, as it is worked here, with your copy of the standard, and initial its box."
_DONE = "Each provision has been compared with the office's copy of the standard."
_MOST_USES = 3
_BOX = Box(34.0, 7.0, 2.4, ((0.0, -7.0, rectangle(34.0, 9.4, "text", 0.5)),))


def reference_cell(reference: Reference | None, confirmed: Confirmed) -> Styled:
    if reference is not None and reference.text in confirmed:
        return Styled(f"{standard_of(reference.text)}, {confirmed[reference.text].clause} (confirmed)", SMALL)
    doubtful = reference is not None and reference.evidence == "U"
    return Styled(citation(reference), SMALL._replace(ink="warning" if doubtful else "muted"))


def standard_of(provision: str) -> str:
    """The standard and its edition, with which a reference begins."""
    return provision.partition(", ")[0]


def _steps(result: Result) -> Iterator[Step]:
    worked: list[StationResult | Working] = [result.governing, *(zone.result for zone in result.zones)]
    for each in (*worked, *result.workings):
        yield from (line for line in (*each.inputs, *each.lines) if isinstance(line, Step))


def uses(result: Result) -> Uses:
    """Every source marked U that the check drew on, anywhere along the member."""
    named = [(each.reference, each.title) for each in result.checks]
    named += [(each.reference, each.label) for each in result.factors]
    # A source that a check or a factor already explains needs no list of its steps.
    found = _uses((step.reference, step.description) for step in _steps(result)) | _uses(named)
    return {each.text: [] for each in result.references if each.evidence == "U"} | found


def _uses(cited: Iterable[tuple[Reference | None, str]]) -> Uses:
    found: Uses = {}
    for reference, use in dict.fromkeys(cited):
        if reference is not None and reference.evidence == "U":
            found.setdefault(reference.text, []).append(use)
    return found


def as_worked(result: Result) -> Uses:
    """The same sources, each with its values, equations and checks in full."""
    texts: list[tuple[Reference | None, str]] = [
        (each.reference, f"{each.label}: {each.symbol} = {number(each.default, 6)}") for each in result.factors
    ]
    factors = {each.symbol for each in result.factors}
    steps = {(step.reference, step.description): step for step in reversed(list(_steps(result)))}
    texts += [
        (step.reference, f"{step.description}: {step}")
        for step in reversed(steps.values())
        if step.symbol.name not in factors
    ]
    texts += [(each.reference, f"{each.title}: {each.comparison}") for each in result.checks]
    return {provision: [] for provision in uses(result)} | _uses(texts)


def merged(several: Iterable[Uses]) -> Uses:
    found: Uses = {}
    for each in several:
        for provision, texts in each.items():
            found[provision] = list(dict.fromkeys((*found.get(provision, ()), *texts)))
    return found


def cited(confirmation: Confirmation) -> str:
    return f"{confirmation.clause}, confirmed by {confirmation.by}, {confirmation.date}"


def provision_table(
    used: Uses, confirmed: Confirmed, width: float, font: Font = DENSE, *, brief: bool = False
) -> list[Block]:
    """A `brief` one leaves out the uses, and has two provisions abreast."""
    rows: list[list[Cell]] = []
    for provision in sorted(used):
        standard, texts = standard_of(provision), used[provision]
        more = f"; and {len(texts) - _MOST_USES} more" * (len(texts) > _MOST_USES)
        sign = cited(confirmed[provision]) if provision in confirmed else _BOX
        rows.append(
            [standard, provision.removeprefix(standard).lstrip(", "), "; ".join(texts[:_MOST_USES]) + more, sign]
        )
    columns = [Column("Standard and edition"), Column("Provision"), Column("Used for"), Column("Initials", "right")]
    if brief:
        short: list[list[Cell]] = [[provision, row[-1]] for provision, row in zip(sorted(used), rows, strict=True)]
        half = (len(short) + 1) // 2
        short.append(["", ""])
        rows = [left + right for left, right in zip(short[:half], short[half:], strict=False)]
        columns = [Column("Standard, edition and provision"), columns[-1]] * 2
    task = _DONE if all(each in confirmed for each in used) else TASK
    return [*prose(task, width, font, 3.0, keep=True), *table(columns, rows, width, font=font)]

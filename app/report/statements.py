"""What the signer takes responsibility for: assumptions, factors, unconfirmed provisions and the engineer's notes."""

from collections.abc import Iterable, Sequence

from app.drawing.boxes import Font, word
from app.engine.check.results import Result, StationResult, Working
from app.engine.formula.steps import Reference, Step
from app.engine.formula.units import number
from app.report.flow import Block, item
from app.report.inputs import symbol
from app.report.look import BODY, STRONG
from app.report.tables import Cell, Column, Styled, table
from app.report.verdict import reference_cell

UNCONFIRMED = "No copy of these provisions was at hand when the program was written."


def bullets(texts: Sequence[str], width: float, font: Font = BODY) -> list[Block]:
    return [item(word("•", font), text, 1.2 * font.size, width, font) for text in texts]


def factor_table(result: Result, width: float) -> list[Block]:
    columns = [Column("Factor"), Column(""), Column("Used", "right"), Column(""), Column("Reference")]
    rows: list[list[Cell]] = []
    for factor in result.factors:
        own = factor.value != factor.default
        font = STRONG if own else BODY
        remark = Styled(f"OVERRIDDEN: the usual value is {number(factor.default, 6)}" if own else "", font)
        value = Styled(number(factor.value, 6), font)
        rows.append([factor.label, symbol(factor.symbol), value, remark, reference_cell(factor.reference)])
    return table(columns, rows, width)


def unconfirmed(result: Result) -> list[str]:
    """Every source marked U that the check drew on, anywhere along the member, with what it was used for."""
    worked: list[StationResult | Working] = [result.governing, *(zone.result for zone in result.zones)]
    worked += result.workings
    steps = [line for each in worked for line in (*each.inputs, *each.lines) if isinstance(line, Step)]
    named = [(each.reference, each.title) for each in result.checks]
    named += [(each.reference, each.label) for each in result.factors]
    # A source that a check or a factor already explains needs no list of its steps.
    uses = _uses(named)
    uses |= {
        text: each
        for text, each in _uses((step.reference, step.description) for step in steps).items()
        if text not in uses
    }
    uses |= {each.text: [] for each in result.references if each.evidence == "U" and each.text not in uses}
    return [f"{text}: {'; '.join(each)}" if each else text for text, each in uses.items()]


def _uses(cited: Iterable[tuple[Reference | None, str]]) -> dict[str, list[str]]:
    uses: dict[str, list[str]] = {}
    for reference, use in dict.fromkeys(cited):
        if reference is not None and reference.evidence == "U":
            uses.setdefault(reference.text, []).append(use[:1].lower() + use[1:] if use[1:2].islower() else use)
    return uses

"""The one-page summary: the verdict and drawings, then the inputs, checks and cautions in brief."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.drawing.boxes import Box, Font, Text, aligned, beside, marks, padded, stack, underlined, word
from app.drawing.paragraphs import lines
from app.engine.check.results import Result
from app.report import figures, statements, verdict
from app.report.facts import Fact, Listing, listings
from app.report.flow import Block, Page, height, paginate, run_in
from app.report.inputs import symbol
from app.report.tables import Styled, row_padding

_TITLES = 10.2
"""The width of the margin that holds the titles, in text sizes."""
_LEADING = 0.22
_SMALLEST_LABEL = 6.0


class _Plan(NamedTuple):
    text: float
    section: float
    elevation: float
    diagram: float
    every_input: bool


_PLANS = (
    _Plan(7.4, 115, 150, 70, every_input=True),
    _Plan(7.0, 105, 135, 60, every_input=True),
    _Plan(6.6, 95, 125, 50, every_input=True),
    _Plan(7.0, 105, 135, 60, every_input=False),
    _Plan(6.6, 95, 125, 50, every_input=False),
    _Plan(6.4, 88, 115, 42, every_input=False),
)
"""Tried in turn. The last has the smallest type that stays easy to read."""
_NOT_DRAWN = ("Basis", "Concrete", "Product", "Demand")


def summary_pages(result: Result, width: float, room: float) -> Iterator[Page]:
    """What fits one page on no plan runs on, on the first."""
    chosen: list[Block] = []
    for plan in _PLANS:
        above, below = _overview(result, width, plan), list(_text(result, width, plan))
        left = room - height([*above, *below])
        elevation = _elevation(result, width, plan, left)
        if height([elevation]) <= left:
            chosen = [*above, elevation, *below]
            if _is_legible(elevation):
                break
    plan = _PLANS[0]
    return paginate(
        chosen or [*_overview(result, width, plan), _elevation(result, width, plan, room), *_text(result, width, plan)],
        room,
    )


def _overview(result: Result, width: float, plan: _Plan) -> list[Block]:
    banner, outcome = verdict.overview(result, width, plan.section, Font(plan.text))
    return [banner._replace(space=0.0), outcome]


def _elevation(result: Result, width: float, plan: _Plan, room: float) -> Block:
    """A short, deep beam needs more than the usual height for its labels, and takes it from what room is left."""

    def drawn(tallest: float) -> Block:
        return figures.elevation(result, width, tallest, plan.diagram)._replace(space=3.0)

    usual = plan.elevation * (1.0 if result.diagram else 0.8)
    block = drawn(usual)
    spare = room - height([block])
    return block if spare <= 0 or _is_legible(block) else drawn(usual + min(spare, usual) - 1.0)


def _is_legible(block: Block) -> bool:
    words = (mark for *_, mark in marks(block.box) if isinstance(mark, Text) and " " in mark.text)
    return all(each.font.size >= _SMALLEST_LABEL for each in words)


def _text(result: Result, width: float, plan: _Plan) -> Iterator[Block]:
    font = Font(plan.text)
    parts = verdict.checks(result, width, font), _cautions(result, width, font), _inputs(result, width, plan)
    for first, *rest in parts:
        yield from (first._replace(space=0.8 * font.size), *rest)


def _cautions(result: Result, width: float, font: Font) -> list[Block]:
    bold, room = font._replace(face="bold"), width - _TITLES * font.size
    said = [(verdict.status_cell(each.level, font.size), each.text) for each in result.messages if each.level != "note"]
    said += [
        (Styled("Notes", bold), _listed([each.text for each in result.messages if each.level == "note"])),
        (Styled("Engineer's notes", bold), result.member.notes.strip("\n")),
        (Styled("Assumptions", bold), _listed(result.assumptions)),
        (Styled("To confirm [U]", bold), _listed(statements.unconfirmed(result))),
    ]
    return [_titled(title, lines(text, font, room), width, font) for title, text in said if text.strip()]


def _listed(texts: Sequence[str]) -> str:
    return " ".join(f"•\u00a0{text}" for text in texts)


def _inputs(result: Result, width: float, plan: _Plan) -> list[Block]:
    """Each zone, product and load on a line, in symbols."""
    member, font, room = result.member, Font(plan.text), width - _TITLES * plan.text
    found = listings(member, result.units)
    if not plan.every_input:
        found = [each for each in found if each.title.startswith(_NOT_DRAWN)]
        found.append(Listing("Other inputs", [], "As drawn above. The standard sheet lists them all."))
    elif member.demand == "envelope":
        found.append(Listing("Envelope", [], f"{len(member.envelope)} points, drawn in the shear diagram"))
    blocks = []
    for listing in found:
        phrases = ([_phrase(each, room, font) for each in facts if each.given] for facts in listing.rows)
        rows = [line for boxes in phrases for line in run_in(boxes, room, 1.3 * font.size)]
        rows += lines(listing.remark, font, room)
        blocks.append(_titled(Styled(listing.title, font._replace(face="bold")), rows, width, font))
    return blocks


def _titled(title: Styled, rows: Sequence[Box], width: float, font: Font) -> Block:
    body = beside((aligned(word(*title), _TITLES * font.size), stack(rows, _LEADING * font.size)))
    return Block(underlined(padded(aligned(body, width), top=row_padding(font) + 0.4, bottom=row_padding(font))))


def _phrase(each: Fact, width: float, font: Font) -> Box:
    if each.symbol and not each.worded:
        return beside((symbol(each.symbol, font), word(f" = {each.value}", font)))
    return stack(lines(each.value if each.worded else f"{each.label}: {each.value}", font, width), _LEADING * font.size)

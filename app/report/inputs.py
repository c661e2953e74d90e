"""Lays out the inputs: one thing as a run of phrases, and several of a kind as a table."""

import math
from collections.abc import Iterable, Iterator, Sequence

from app.drawing.boxes import Align, Box, Font, aligned, beside, padded, stack, underlined, word
from app.drawing.equations import typeset
from app.drawing.fonts import DESCENT
from app.drawing.paragraphs import lines
from app.engine.check.results import Factor
from app.engine.formula import notation
from app.engine.formula.units import number
from app.report.facts import Fact, Listing
from app.report.flow import Block, run_in
from app.report.look import BODY, DENSE, SMALL
from app.report.tables import Cell, Column, table

_TITLES = 9.6
"""The width of the margin that holds the titles, in text sizes."""
_LEADING = 0.3
_MOST_COLUMNS, _SIDE_BY_SIDE = 11, 5


def symbol(name: str, font: Font = BODY) -> Box:
    """Its subscript takes no room, so that rows with and without one are of one height."""
    return typeset(notation.name(name), font)._replace(descent=DESCENT * font.size) if name else Box(0.0)


def beside_titles(width: float, font: Font = DENSE) -> float:
    return width - _TITLES * font.size


def titled(title: str, blocks: Sequence[Block], width: float, font: Font = DENSE, ink: str = "text") -> Iterator[Block]:
    """The title stands in the margin, beside the first block, and a rule closes the last."""
    margin = _TITLES * font.size
    for index, block in enumerate(blocks):
        box = aligned(padded(block.box, left=margin), width)
        if index == 0:
            name = word(title, Font(font.size, "bold", ink))
            box = box._replace(parts=((0.0, min(name.ascent + 2.0 - box.ascent, 0.0), name), *box.parts))
        if index == len(blocks) - 1 and not block.header:
            box = underlined(padded(box, bottom=0.25 * font.size))
        header = padded(block.header, left=margin) if block.header else None
        yield block._replace(box=box, header=header, space=block.space if index else 0.33 * font.size)


def as_lines(boxes: Iterable[Box], font: Font = DENSE) -> list[Block]:
    return [Block(box, _LEADING * font.size) for box in boxes]


def inputs(found: Iterable[Listing], width: float, font: Font = DENSE, *, brief: bool = False) -> Iterator[Block]:
    """`brief` leaves out the label of whatever has a symbol."""
    for listing in found:
        yield from titled(listing.title, _listing(listing, beside_titles(width, font), font, brief), width, font)


def factor_listing(factors: Sequence[Factor]) -> Listing:
    def told(factor: Factor) -> Fact:
        own = f" (OVERRIDDEN: usually {number(factor.default, 6)})" * bool(factor.value != factor.default)
        return Fact(factor.label, factor.symbol, number(factor.value, 6) + own)

    return Listing("Factors", [[told(each) for each in factors]])


def _listing(listing: Listing, width: float, font: Font, brief: bool) -> list[Block]:
    if len(listing.rows) > 1 and not brief:
        columns = [column for column in zip(*listing.rows, strict=True) if any(each.given for each in column)]
        blocks = _by_rows(columns, width) if len(columns) <= _MOST_COLUMNS else _by_columns(columns, width)
    else:
        rows = (
            [box for each in facts if each.given for box in _phrase(each, width, font, brief)] for facts in listing.rows
        )
        blocks = as_lines((line for boxes in rows for line in run_in(boxes, width, 1.5 * font.size)), font)
    return blocks + as_lines(lines(listing.remark, font, width), font)


def _phrase(each: Fact, width: float, font: Font, brief: bool) -> list[Box]:
    if each.worded:
        return lines(each.value, font, width)
    label = font._replace(ink="muted")
    if each.symbol:
        named = [] if brief else [word(f"{each.label} ", label)]
        box = beside((*named, symbol(each.symbol, font), word(f" = {each.value}", font)))
    else:
        box = beside((word(f"{each.label}: ", label), word(each.value, font)))
    return [box] if box.width <= width else lines(f"{each.label}: {each.value}", font, width)


def _by_rows(fields: Sequence[Sequence[Fact]], width: float) -> list[Block]:
    rows = [[each.text for each in facts] for facts in zip(*fields, strict=True)]
    return table([column_of(field) for field in fields], rows, width, font=DENSE)


def _by_columns(fields: Sequence[Sequence[Fact]], width: float) -> list[Block]:
    """Things with too many facts for a row stand side by side, under their first fact."""
    blocks = []
    count = len(fields[0])
    each_table = math.ceil(count / math.ceil(count / _SIDE_BY_SIDE))
    for start in range(0, count, each_table):
        names, *rest = (field[start : start + each_table] for field in fields)
        columns = [Column(""), Column(""), *(Column(f"{each.label} {each.text}", "right") for each in names)]
        rows: list[list[Cell]] = [
            [field[0].label, symbol(field[0].symbol, DENSE), *(each.value for each in field)] for field in rest
        ]
        blocks += table(columns, rows, width, font=DENSE)
    return blocks


def column_of(facts: Sequence[Fact]) -> Column:
    """The label over the symbol and the unit."""
    first, unit = facts[0], max(each.unit.label for each in facts)
    worded = all(each.worded for each in facts if each.given)
    below = [symbol(first.symbol, SMALL)] if first.symbol else []
    below += [word(f"({unit})", SMALL)] if unit else []
    align: Align = "left" if worded else "right"
    title = stack([*lines(first.label, SMALL, 46.0), *([beside(below, 2.0)] if below else [])], 1.6, align)
    return Column(title, align)

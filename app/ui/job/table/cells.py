"""Blocks of cells on their way into members, and to and from a spreadsheet. Nothing here knows a widget."""

import csv
import io
import re
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from app.engine.formula.units import GROUP, Units
from app.engine.model import Member
from app.files.errors import FileError, listed, quoted, some
from app.files.tables.quantity import QuantityError, is_number
from app.files.tables.schedules.cells import cell_of, with_cell
from app.ui.job.table.columns import COLUMNS, NAME, Column

Block = list[list[str]]
_FORMULA = re.compile(r"\s*(?:[=+@]|-(?![\d.]+$))")


class Entry(NamedTuple):
    """Text for one member's cell."""

    member: int
    column: Column
    text: str


class Outcome(NamedTuple):
    changed: dict[int, Member]
    skipped: list[str]
    """The members that have no such value of their own, as a continuous beam has no one span."""
    notices: list[str]


def entered(members: Sequence[Member], entries: Iterable[Entry], units: Units) -> Outcome:
    """Raises FileError with every bad cell. A cell that reads as it did keeps its unrounded value."""
    changed: dict[int, Member] = {}
    faults: list[str] = []
    skipped: dict[str, None] = {}
    notices: dict[str, None] = {}
    for index, column, text in entries:
        member, text = changed.get(index, members[index]), text.strip()
        if not column.edits(member):
            skipped[member.name] = None
        elif column is NAME:
            if not text:
                faults.append(f"{quoted(member.name)}: a member needs a name")
            elif text != member.name:
                changed[index] = replace(member, name=text)
        elif text != cell_of(members[index], column.field, units):
            try:
                changed[index], said = with_cell(member, column.field, text, units)
                notices.update(dict.fromkeys(said))
            except QuantityError as error:
                faults.append(f"{quoted(member.name)}, {column.label}: {error}")
    if faults:
        causes = {fault.partition(", ")[2] for fault in faults}
        raise listed(faults[:1] if len(causes) == 1 and len(faults) > 20 else faults)
    return Outcome(changed, list(skipped), list(notices))


def to_text(block: Iterable[Iterable[str]]) -> str:
    """Numbers as a spreadsheet reads them, and no text that it would take for a formula."""

    def plain(cell: str) -> str:
        cell = re.sub(r"^−(?=\d)", "-", cell.replace(GROUP, ""))
        return f"'{cell}" if _FORMULA.match(cell) else cell

    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(plain, row) for row in block)
    return text.getvalue()


def from_text(text: str) -> Block:
    """An empty line within it is an empty cell, so that the rows below stay in their places."""
    try:
        rows = list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), delimiter="\t"))
    except csv.Error as error:
        raise FileError(f"The clipboard does not hold cells: {error}.") from None
    return [[_unquoted(cell.strip()) for cell in row] or [""] for row in rows]


def _unquoted(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell[1:]) else cell


def has_header(block: Block) -> bool:
    """Whether one of its first rows names three things and holds no number, as no row of the table does."""

    def names(row: list[str]) -> bool:
        cells = row if len(row) > 1 else re.split(r"[,;|]", row[0])
        return sum(map(bool, cells)) >= 3 and not any(map(is_number, cells))

    return any(map(names, block[:-1][:10]))


def by_name(block: Block, members: Sequence[Member], order: Sequence[int], units: Units) -> list[Entry] | None:
    """Rows that were copied from this table with their header, each for the member of its name. Otherwise None."""
    titles = {column.label: column for column in COLUMNS}
    labels = [cell.partition(" [")[0] for cell in block[0]]
    if NAME.label not in labels or sum(label in titles for label in labels) < max(len(labels) - 2, 2):
        return None
    place, waiting = labels.index(NAME.label), defaultdict[str, deque[int]](deque)
    for index in dict.fromkeys((*order, *range(len(members)))):
        waiting[members[index].name].append(index)
    rows = [row + [""] * (len(labels) - len(row)) for row in block[1:] if any(row)]
    if not any(waiting[row[place]] for row in rows):
        return None
    columns = [(at, titles[label]) for at, label in enumerate(labels) if label in titles and titles[label].field]
    for at, column in columns:
        if block[0][at] != column.title(units):
            raise FileError(f"The column {quoted(block[0][at])} must be headed {quoted(column.title(units))}.")
    if unknown := [quoted(row[place]) for row in rows if not waiting[row[place]]]:
        raise FileError(f"No member is named {some(unknown)}. Paste new members by themselves, as a schedule.")
    entries = []
    for row in rows:
        if not waiting[row[place]]:
            raise FileError(f"More rows than members are named {quoted(row[place])}.")
        index = waiting[row[place]].popleft()
        entries += [Entry(index, column, row[at]) for at, column in columns if column.edits(members[index])]
    return entries


def by_place(block: Block, order: Sequence[int], row: int, column: int) -> list[Entry]:
    """A block with its first cell at a row and column of the table. Columns of results take nothing."""
    if row + len(block) > len(order) or column + max(map(len, block)) > len(COLUMNS):
        size = f"{len(block)} by {max(map(len, block))}"
        raise FileError(f"The cells, {size}, run past the table's edge. To add members, copy their header row too.")
    return [
        Entry(order[row + down], COLUMNS[column + across], text)
        for down, cells in enumerate(block)
        for across, text in enumerate(cells)
        if COLUMNS[column + across].field
    ]

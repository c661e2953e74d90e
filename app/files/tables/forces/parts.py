"""Takes a sheet's rows as they come, and keeps the cells that matter, in parts with one header and caption each."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from app.files.errors import FileError, quoted
from app.files.tables.forces.head import Head, Setting, family, is_units_row, read_head, row_text
from app.files.tables.forces.titles import known_titles
from app.files.tables.grid import TITLE_ROWS, Cell, Row, Sheet, Unreadable
from app.files.tables.quantity import bare_number
from app.files.tables.upper_rows import units_in

_NUMBER = re.compile(r"[-+−–]? ?[.,]?\d")
WITH_UNIT = re.compile(r"[-+−–]?[\d.,]+ ?[a-zA-Z·*. -]{1,8}")
_PAGE = re.compile(r"page \d+.*|.*\bcontinued\W*", re.I)


@dataclass
class Part:
    head: Head
    sheet: Sheet
    caption: str = ""
    """A line of its own within the table, which names the beam or the load case that follows."""
    numbers: "array[int]" = field(default_factory=lambda: array("i"))
    """Of its rows."""
    cells: dict[int, list[Cell]] = field(default_factory=dict)
    """By column."""

    def place(self, row: int, column: int | None = None) -> str:
        title = "" if column is None else f", column {quoted(self.head.columns[column].title)}"
        return _place(self.sheet, self.numbers[row]) + title


def _place(sheet: Sheet, number: int) -> str:
    return f"sheet {quoted(sheet.name)}, row {number}" if sheet.name else f"row {number}"


def _numbers_in(row: Row) -> int:
    return sum(
        bare_number(cell) is not None or (isinstance(cell, str) and bool(WITH_UNIT.fullmatch(cell)))
        for cell in row.cells[:200]
    )


def _is_header(row: Row) -> bool:
    return known_titles(row.cells) > 1 and _numbers_in(row) < 2


def first_head(sheet: Sheet, setting: Setting) -> tuple[Head, list[Row]] | None:
    """The head of a sheet's table, and the rows that were read beyond it. None if it has no numbers."""
    rows: list[Row] = []
    for row in sheet.rows:
        rows.append(row)
        if len(rows) > TITLE_ROWS:
            break
    header = next((at for at, row in enumerate(rows) if _is_header(row)), -1)
    start = next((at for at, row in enumerate(rows) if at > header and _starts_table(row, header >= 0)), None)
    if start is None:
        return None
    head = read_head(rows[:start], rows[start], setting)
    for row in rows[:start] if header >= 0 else ():
        if _numbers_in(row) == sum(cell != "" for cell in row.cells) >= max(len(head.columns), 2):
            raise FileError(f"{_place(sheet, row.number)} holds numbers, but lies above the header")
    return head, rows[start:]


def _starts_table(row: Row, headed: bool) -> bool:
    """Under a header, a row with one sound number is a faulty row of the table, and no caption."""
    filled = sum(cell != "" for cell in row.cells)
    unread = any(isinstance(cell, Unreadable) and not cell.text for cell in row.cells)
    return _numbers_in(row) >= (1 if headed and filled > 1 else 2) or (headed and unread)


def parts_of(sheet: Sheet, head: Head, rows: Iterator[Row], setting: Setting, room: int) -> Iterator[Part]:
    """Stops after `room` rows and one more."""
    part, lead = _part(head, sheet, head.below), list[Row]()
    shear, width, shared = head.of("V")[0], len(head.columns), dict[Cell, Cell]()
    for row in rows:
        cells = row.cells
        cell = cells[shear] if shear < len(cells) else ""
        plain = isinstance(cell, float) or (isinstance(cell, str) and _NUMBER.match(cell))
        if (lead or not plain) and not _is_data(row, part.head, lead):
            lead.append(row)
            continue
        if lead:
            if part.numbers:
                yield part
            part, lead = _next_part(part, lead, row, setting), []
            if not part.head.of("V"):
                part.numbers.append(row.number)
                break
            shear, width = part.head.of("V")[0], len(part.head.columns)
        if len(cells) != width:
            cells = _fitted(row, part)
        part.numbers.append(row.number)
        for index, kept in part.cells.items():
            cell = cells[index]
            kept.append(shared.setdefault(cell, cell) if len(shared) < 100_000 else shared.get(cell, cell))
        if (room := room - 1) < 0:
            break
    _check_captions(part, [row for row in lead if not _is_header(row)])
    yield part


def _is_data(row: Row, head: Head, lead: Sequence[Row]) -> bool:
    if _is_header(row) or is_units_row(row.cells):
        return False
    forces = [at for at, column in enumerate(head.columns[: len(row.cells)]) if family(column.role)]
    filled = [row.cells[at] for at in forces if row.cells[at] != ""]
    if any(map(_is_header, lead)):
        return _starts_table(row, True)
    return any(not isinstance(cell, str) or bare_number(cell) is not None for cell in filled) or (
        len(set(filled)) > 1 and _numbers_in(row) > 0
    )


def _part(head: Head, sheet: Sheet, caption: str) -> Part:
    return Part(head, sheet, caption, cells={at: [] for at, each in enumerate(head.columns) if each.role != "skip"})


def _next_part(part: Part, lead: Sequence[Row], first: Row, setting: Setting) -> Part:
    lead = [row for row in lead if not _PAGE.fullmatch(row_text(row))]
    if any(map(_is_header, lead)):
        head = read_head(lead, first, setting, part.head)
        own = " ".join(text for text in head.above if text not in part.head.above)
        return _part(head, part.sheet, head.below or own or part.caption)
    _check_captions(part, lead)
    return _part(part.head, part.sheet, " ".join(map(row_text, lead)) or part.caption)


def _check_captions(part: Part, rows: Sequence[Row]) -> None:
    """Words within the table or under it must not stand for forces, or change the units."""
    used = {column.unit.label.lower() for column in part.head.columns if column.unit and column.stated}
    for row in rows:
        place, text = _place(part.sheet, row.number), row_text(row)
        units = is_units_row(row.cells) or re.search(r"\b(units?|are in)\b", text, re.I)
        named = text.split() if is_units_row(row.cells) else units_in(text)
        if units and {name.strip("[]()").lower() for name in named} - used - {"text"}:
            raise FileError(f"{place} gives units away from the header: {quoted(text)}. Put them in the header")
        filled = all(at < len(row.cells) and row.cells[at] != "" for at in (*part.head.of("x"), *part.head.of("V")))
        if not units and filled and len(set(row.cells)) > 1 and part.sheet.delimiter not in (" ", ","):
            raise FileError(f"{place} has no numbers where the forces should be: {quoted(text)}")


def _fitted(row: Row, part: Part) -> Sequence[Cell]:
    """In text, a cell too many or too few puts values under the wrong columns."""
    cells, columns = row.cells, part.head.columns
    last = max(at for at, column in enumerate(columns) if family(column.role))
    if any(cell != "" for cell in cells[len(columns) :]) or (part.sheet.delimiter and len(cells) <= last):
        words = all(isinstance(cell, str) and bare_number(cell) is None for cell in cells[len(columns) :])
        if part.sheet.delimiter or not words:
            hint = "; a number or a name with a comma in it needs quotation marks" * (part.sheet.delimiter == ",")
            count = f"has {len(cells)} cells, but the table has {len(columns)} columns"
            raise FileError(f"{_place(part.sheet, row.number)}: {count}{hint * (len(cells) > len(columns))}")
    return [*cells, *[""] * (len(columns) - len(cells))]

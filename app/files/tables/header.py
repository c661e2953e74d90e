"""Finds a grid's header, and which column and unit each of its cells names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from app.engine.formula.units import AREA, LENGTH, Unit
from app.engine.model.validation import out_of_range
from app.files.errors import FileError, listed, quoted
from app.files.tables.columns import Column, Columns, Heading, Title, Titles, plain
from app.files.tables.grid import BLANKS, TITLE_ROWS, Cell, Grid, Row
from app.files.tables.quantity import bare_number, is_number
from app.files.tables.unit_names import find_unit, is_unit, not_a_unit
from app.files.tables.upper_rows import spanning, units_above

__all__ = ["Column", "Columns", "Heading", "plain"]

_NO_UNIT = BLANKS | {"1"}


@dataclass(frozen=True)
class Header:
    row: Row
    headings: dict[int, Heading]
    """By position in the row."""
    above: Sequence[Row]
    body: Sequence[Row]


def find_header(grid: Grid, columns: Columns) -> Header | None:
    scores = [columns.score(row.cells) for row in grid.rows[:TITLE_ROWS]]
    if not any(scores):
        return None
    first = next(index for index, score in enumerate(scores) if 2 * score > max(scores))
    at, row = _with_second_row(grid.rows, first, columns)
    above, body = grid.rows[:at], grid.rows[at + 1 :]
    repeated = [each.cells for each in grid.rows[min(first, at - (row is not grid.rows[at])) : at + 1]]
    named = {index: found for index, cell in enumerate(row.cells) if (found := columns.match(cell))}
    if body and (units := _units_row(body[0].cells, row.cells, named)):
        repeated.append(body[0].cells)
    else:
        units = _units_row(above[-1].cells, row.cells, named) if above else {}
    body = [each for each in body if each.cells not in repeated]
    named = {index: title._replace(unit=units.get(index, title.unit)) for index, title in named.items()}
    named = {
        index: title._replace(unit=title.unit or _inherited(title.column, above, body, index))
        for index, title in columns.settle(named, row.cells, body).items()
    }
    if faults := list(_faults(named.values())):
        raise listed([f"row {row.number}, {fault}" for fault in faults])
    return Header(row, {index: _heading(title.column, title.unit) for index, title in named.items()}, above, body)


def _with_second_row(rows: Sequence[Row], at: int, columns: Columns) -> tuple[int, Row]:
    """The header's last row, with the titles that two rows make together where that names more columns."""
    pairs = [
        (lower, _joined(rows[lower - 1], rows[lower], columns))
        for lower in (at, at + 1)
        if 0 < lower < len(rows)
        and all(_holds_titles(rows[each].cells) for each in (lower - 1, lower))
        and any(map(columns.match, rows[lower].cells))
    ]
    return max([(at, rows[at]), *pairs], key=lambda pair: sum(map(bool, map(columns.match, pair[1].cells[:500]))))


def _holds_titles(cells: Sequence[Cell]) -> bool:
    texts = [cell for cell in cells if cell != ""]
    return len(texts) > 1 and all(isinstance(cell, str) and not is_number(cell) for cell in texts)


def _joined(upper: Row, lower: Row, columns: Columns) -> Row:
    cells: list[Cell] = []
    for index, (over, under) in enumerate(zip_longest(upper.cells[:500], lower.cells[:500], fillvalue="")):
        own, group = cell_text(under), re.sub(r"\s*[\[(].*", "", spanning(upper.cells, index))
        if not own or own == over:
            cells.append(over)
        elif group and (both := next(filter(columns.match, (f"{group} {own}", f"{own} {group}")), "")):
            cells.append(both)
        elif is_unit(unit := own.strip("[]() ")) and not columns.match(own):
            cells.append(f"{group} [{unit}]")
        else:
            cells.append(own if columns.match(own) else f"{group} {own}".strip())
    return Row(lower.number, cells)


def _inherited(column: Column, above: Sequence[Row], body: Sequence[Row], index: int) -> str:
    """The unit that an upper row gives a column, unless its numbers rule that out.

    Of several, the usual one; or else all, which is then refused.
    """
    if (dimension := column.spec.dimension) is None or dimension.si == dimension.us:
        return ""
    labels = units_above(above, index, dimension)
    if len(labels) == 1 and (only := find_unit(labels[0], dimension)):
        numbers = [size for cell in cells_under(body, index) if (size := bare_number(cell))]
        if numbers and all(out_of_range(column.spec, size * only.size) for size in numbers):
            return ""
    sizes = (dimension.si.size, dimension.us.size)
    usual = [label for label in labels if (unit := find_unit(label, dimension)) and unit.size in sizes]
    return usual[0] if len(usual) == 1 else "; ".join(labels)


def cells_under(body: Sequence[Row], index: int) -> list[Cell]:
    """A column's filled cells, each once."""
    cells = dict.fromkeys(row.cells[index] for row in body if index < len(row.cells))
    return [cell for cell in cells if cell not in BLANKS]


def _units_row(cells: Sequence[Cell], header: Sequence[Cell], named: Titles) -> dict[int, str]:
    """The units in a row next to the header that holds them in place of numbers. Nothing if it is another row."""
    units, known = {}, False
    for index, (column, own, _) in named.items():
        cell = cells[index] if index < len(cells) and cells[index] != header[index] else ""
        if (dimension := column.spec.dimension) is None:
            continue
        if not isinstance(cell, str) or is_number(cell):
            return {}
        if (unit := cell.strip("[]() ")) not in _NO_UNIT:
            if own and find_unit(own, dimension) != find_unit(unit, dimension):
                return {}
            units[index], known = unit, known or find_unit(unit, dimension) is not None
    return units if known else {}


def unit_fits(title: Title) -> bool:
    """A column of callouts may name the unit of their sizes, as in `Links (mm)`."""
    dimension = title.column.spec.dimension
    if dimension is None or title.unit in _NO_UNIT or find_unit(title.unit, dimension):
        return True
    return bool(title.column.callout and dimension is AREA and find_unit(title.unit, LENGTH))


def _faults(titles: Iterable[Title]) -> Iterable[str]:
    seen: dict[Column, str] = {}
    for title in titles:
        column = title.column
        if column in seen:
            twice = f", as {quoted(seen[column])} and {quoted(title.word)}" * (plain(seen[column]) != plain(title.word))
            yield f"column {column.name}: comes twice in the header{twice}; keep one"
        seen[column] = title.word
        if column.spec.dimension and not unit_fits(title):
            yield f"column {column.name}: {quoted(title.unit)} {not_a_unit(column.spec.dimension)}"


def _heading(column: Column, label: str) -> Heading:
    typed = find_unit(label, column.spec.dimension) if column.spec.dimension else None
    return Heading(column, Unit(label, typed.size), typed.system) if typed else Heading(column, column.unit, None)


def no_header(grid: Grid, wanted: str) -> FileError:
    if not grid.rows:
        return FileError("the table is empty")
    first = quoted(", ".join(cell_text(cell) for cell in grid.rows[0].cells[:12]))
    return FileError(f"no row names the columns, such as {wanted}. The first row reads {first}")


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}" if isinstance(cell, float) else cell.text

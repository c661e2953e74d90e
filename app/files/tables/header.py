"""Finds a grid's header, and which column and unit each of its cells names."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from app.engine.formula.units import Unit, Units
from app.engine.model.spec import Spec
from app.engine.model.validation import out_of_range
from app.files.errors import FileError, listed, nearest, quoted
from app.files.tables.grid import BLANKS, TITLE_ROWS, Cell, Grid, Row
from app.files.tables.quantity import bare_number, is_number
from app.files.tables.unit_names import find_unit, not_a_unit
from app.files.tables.upper_rows import units_above

Kind = Literal["number", "choice", "flag", "text", "columns"]
_BRACKETED = re.compile(r"(.*?)[\s,/]*[\[({](.*)[\])}]")
_NO_UNIT = BLANKS | {"1"}


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    spec: Spec
    kind: Kind
    unit: Unit
    """Of its numbers, unless the header names another."""
    aliases: tuple[str, ...] = ()
    zero_is_blank: bool = False


class Heading(NamedTuple):
    column: Column
    unit: Unit
    system: Units | None
    """That of the unit which the header names, if it names one."""


@lru_cache(maxsize=1024)
def plain(word: str) -> str:
    """A name without what people vary in it, so that `F'c`, `f_c` and `fc` are one."""
    return re.sub(r"[\s_'’′.,#\"\u200b\ufeff-]", "", unicodedata.normalize("NFKC", word).lower())


@dataclass(frozen=True)
class Columns:
    """The columns that one kind of table may have."""

    all: tuple[Column, ...]
    least: int
    """How many of them a row must name to be a header."""

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {plain(name): column for column in self.all for name in (column.name, *column.aliases)}

    def nearest(self, text: str) -> str:
        """The name of the column that an unknown title may mean, by its first word, its spelling or its meaning."""
        text = re.sub(r"\s*[\[(].*", "", text)
        names = {column.spec.label: column.name for column in reversed(self.all)}
        names |= {column.name: column.name for column in self.all}
        first = self.by_name.get(plain(text.partition(" ")[0]))
        return first.name if first else names[nearest(text, names)]

    def match(self, cell: Cell) -> tuple[Column, str] | None:
        """The column that a cell names, and the text of its unit: `bw [in]`, `fc (psi)`, `V, kN` or `h_mm`."""
        if not isinstance(cell, str) or not 0 < len(cell) <= 60 or cell[0].isdigit():
            return None
        text = " ".join(cell.split())
        name, unit = found.groups() if (found := _BRACKETED.fullmatch(text)) else (text, "")
        if column := self.by_name.get(plain(name)):
            return column, unit.strip()
        for gap in re.finditer(r"[ _,/]+", text):
            column, unit = self.by_name.get(plain(text[: gap.start()])), text[gap.end() :]
            subscript = len(unit) == 1 and unit.isalpha() and unit != "m"  # V_n is no shear in newtons
            if column and column.spec.dimension and not subscript and find_unit(unit, column.spec.dimension):
                return column, unit
        return None

    def score(self, cells: Sequence[Cell]) -> int:
        count = len({found[0] for found in map(self.match, cells[:500]) if found})
        return count if count >= self.least else 0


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
    at = next(index for index, score in enumerate(scores) if 2 * score > max(scores))
    above, row, body = grid.rows[:at], grid.rows[at], grid.rows[at + 1 :]
    named = {index: found for index, cell in enumerate(row.cells) if (found := columns.match(cell))}
    if body and (units := _units_row(body[0].cells, row.cells, named)):
        body = body[1:]
    else:
        units = _units_row(above[-1].cells, row.cells, named) if above else {}
    named = {index: (column, units.get(index, unit)) for index, (column, unit) in named.items()}
    named = {index: (column, unit or _inherited(column, above, body, index)) for index, (column, unit) in named.items()}
    if faults := list(_faults(named.values())):
        raise listed([f"row {row.number}, {fault}" for fault in faults])
    headings = {index: _heading(*found) for index, found in named.items()}
    return Header(row, headings, above, [each for each in body if each.cells != row.cells])


def _inherited(column: Column, above: Sequence[Row], body: Sequence[Row], index: int) -> str:
    """The unit that an upper row gives a column. Of several, the usual one; else all, which is then refused."""
    if (dimension := column.spec.dimension) is None or dimension.si == dimension.us:
        return ""
    labels = units_above(above, index, dimension)
    if len(labels) == 1 and (only := find_unit(labels[0], dimension)):
        numbers = [size for row in body[:50] for cell in row.cells[index : index + 1] if (size := bare_number(cell))]
        if numbers and all(out_of_range(column.spec, size * only.size) for size in numbers):
            return ""
    sizes = (dimension.si.size, dimension.us.size)
    usual = [label for label in labels if (unit := find_unit(label, dimension)) and unit.size in sizes]
    return usual[0] if len(usual) == 1 else "; ".join(labels)


def _units_row(cells: Sequence[Cell], header: Sequence[Cell], named: dict[int, tuple[Column, str]]) -> dict[int, str]:
    """The units in a row next to the header that holds them in place of numbers. Nothing if it is another row."""
    units, known = {}, False
    for index, (column, own) in named.items():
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


def _faults(named: Iterable[tuple[Column, str]]) -> Iterable[str]:
    seen = set()
    for column, unit in named:
        if column in seen:
            yield f"column {column.name}: comes twice in the header; keep one"
        seen.add(column)
        dimension = column.spec.dimension
        if dimension and unit not in _NO_UNIT and not find_unit(unit, dimension):
            yield f"column {column.name}: {quoted(unit)} {not_a_unit(dimension)}"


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

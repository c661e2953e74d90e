"""Turns the rows under a header into values, and collects every bad cell on the way."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from app.engine.formula.units import COUNT, PERCENT, Units
from app.engine.model.validation import out_of_range
from app.files.errors import FileError, quoted
from app.files.limits import MAX_MEMBERS
from app.files.reading import any_text, read_bytes
from app.files.tables.columns import Column, Columns, Heading, marked, plain
from app.files.tables.grid import BLANKS, TOO_MANY_ROWS, Cell, Grid, Row, Unreadable, text_grid
from app.files.tables.header import Header, cell_text
from app.files.tables.quantity import Ambiguous, Mark, QuantityError, decimal_mark, is_number, read_quantity, scaled
from app.files.tables.workbook import is_workbook, workbook_grids

_FLAGS = {"yes": True, "y": True, "true": True, "1": True, "no": False, "n": False, "false": False, "0": False}
_ZERO = re.compile(r"0([.,]0+)?")


@dataclass
class Record:
    row: int
    place: str
    """As in `row 7`, with the sheet where that is needed."""
    values: dict[str, Any] = field(default_factory=dict)
    """By column, in stored units. Blank and bad cells are left out."""
    faults: dict[str, str] = field(default_factory=dict)
    """The cause by column, or by no column for the whole row."""
    zeros: set[str] = field(default_factory=set)
    """The columns whose fault is that they hold 0."""
    warnings: list[str] = field(default_factory=list)

    def where(self) -> str:
        return f"{self.place} ({quoted(self.values['name'])})" if "name" in self.values else self.place

    def fault_lines(self) -> list[str]:
        return [f"{self.where()}{f', column {name}' if name else ''}: {cause}" for name, cause in self.faults.items()]


def read_grids(path: Path, columns: Columns, encoding: str | None = None) -> tuple[list[Grid], list[str]]:
    """The tables in a text file or a workbook, known by content and not by name, and warnings."""
    data = read_bytes(path)
    if is_workbook(data):
        return workbook_grids(data, columns.score)
    text, warnings = any_text(data, encoding)
    return [text_grid(text, columns.score)], list(warnings)


@dataclass(frozen=True)
class Reader:
    grid: Grid
    header: Header
    columns: Columns
    units: Units
    """For messages."""
    system: Units = "si"
    """That of the table, for callouts."""
    _known: dict[tuple[Column, Cell], Any] = field(default_factory=dict, init=False)
    """Schedules repeat most of their cells."""

    def records(self) -> list[Record]:
        if len(self.header.body) > MAX_MEMBERS:
            raise FileError(TOO_MANY_ROWS)
        return [self._record(row) for row in self.header.body]

    def unknown_columns(self) -> Iterator[tuple[str, str, list[Cell]]]:
        """The place, the title and the filled cells of each column that is not read."""
        titles = self.header.row.cells
        width = len(titles) if self.grid.delimiter else max(len(row.cells) for row in self.grid.rows)
        for index in sorted(set(range(width)) - set(self.header.headings)):
            title = cell_text(titles[index]) if index < len(titles) else ""
            cells = [row.cells[index] for row in self.header.body if index < len(row.cells) and row.cells[index] != ""]
            if title or cells:
                yield quoted(title) if title else f"number {index + 1}", title, cells

    def _record(self, row: Row) -> Record:
        record = Record(row.number, self.grid.place(row))
        for index, heading in self.header.headings.items():
            cell, column = row.cells[index] if index < len(row.cells) else "", heading.column
            if cell not in BLANKS:
                try:
                    if (column, cell) not in self._known:
                        self._known[column, cell] = self._value(cell, heading)
                    if (value := self._known[column, cell]) is not None:
                        record.values[column.name] = value
                except QuantityError as error:
                    record.faults[column.name] = str(error)
                    if cell == 0 or (isinstance(cell, str) and _ZERO.fullmatch(cell)):
                        record.zeros.add(column.name)
        if record.faults and self.columns.score(row.cells):
            record.values, record.faults = {}, {"": "is a second header, unlike the first; give the table one header"}
        elif self.grid.delimiter:
            self._check_width(row, record)
        return record

    def _check_width(self, row: Row, record: Record) -> None:
        """A cell too many or too few puts values under the wrong columns."""
        count, wanted = len(row.cells), len(self.header.row.cells)
        commas = self.grid.delimiter == ","
        if count > wanted and (any(row.cells[wanted:]) or (commas and count > self._narrowest)):
            hint = "; a number or a name with a comma in it needs quotation marks" if commas else ""
            record.faults = {"": f"has {count} cells, but the header has {wanted}{hint}"}
        elif count <= max(self.header.headings):
            record.warnings.append(f"the row has fewer cells than the header's {wanted}; the last are taken as blank")

    @cached_property
    def _narrowest(self) -> int:
        return min(len(row.cells) for row in self.header.body)

    @cached_property
    def _convention(self) -> tuple[str, Mark | None]:
        """The marks that leave `1,250` and `1.250` open, and the one that groups, as the other numbers show."""
        numeric = [index for index, heading in self.header.headings.items() if heading.column.kind == "number"]
        cells = {row.cells[index] for row in self.header.body for index in numeric if index < len(row.cells)}
        marks = {decimal_mark(cell) for cell in cells if isinstance(cell, str)} - {None}
        if len(marks) == 1 and self.grid.delimiter:
            return "", "." if "," in marks else ","
        return "," if self.grid.delimiter in (",", " ", "") and "," not in marks else ",.", None

    def _value(self, cell: Cell, heading: Heading) -> Any:
        column = heading.column
        if isinstance(cell, Unreadable) and not (column.kind == "text" and cell.text):
            raise QuantityError(cell.cause)
        if column.kind == "number" and not isinstance(cell, Unreadable):
            if column.callout and (called := column.callout(cell_text(cell), heading.unit, self.system)) is not None:
                return called
            value = self._number(cell, heading)
            if heading.otherwise and out_of_range(column.spec, value):
                other = self._number(cell, heading._replace(unit=heading.otherwise))
                value = value if out_of_range(column.spec, other) else other
            if value == 0 and column.zero_is_blank:
                return None
            if cause := out_of_range(column.spec, value, self.units):
                ratio = column.spec.dimension is PERCENT and heading.unit.size == 1
                raise QuantityError(cause + (". Give a ratio, or type the % sign" if ratio else ""))
            return int(value) if column.spec.dimension is COUNT else value
        text = cell_text(cell)
        if column.kind == "columns":
            return tuple(self._column_name(word) for word in text.replace(",", " ").replace(";", " ").split())
        return text.replace("\r\n", "\n").replace("\u00a0", " ") if column.kind == "text" else read_word(text, column)

    def _number(self, cell: str | float, heading: Heading) -> float:
        spec = heading.column.spec
        assert spec.dimension is not None
        if isinstance(cell, float):
            return scaled(cell, spec.dimension, heading.unit)
        unsure, grouping = self._convention
        try:
            return read_quantity(cell, spec.dimension, heading.unit, unsure=unsure, grouping=grouping)
        except Ambiguous as error:
            possible = [value for _, value in error.readings if not out_of_range(spec, value)]
            if len(possible) == 1:
                return possible[0]
            hint = "the other numbers do not settle the decimal mark. Drop the thousands separator, or add a decimal"
            raise QuantityError(f"{error}, and {hint}") from None

    def _column_name(self, word: str) -> str:
        if (column := self.columns.by_name.get(marked(word))) is None:
            hint = f"; the nearest is “{near}”" if (near := self.columns.nearest(word)) else ""
            raise QuantityError(f"{quoted(word)} is not a column{hint}")
        return column.name


def holds_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and is_number(cell))


def read_word(text: str, column: Column) -> str | bool:
    word = plain(text)
    if column.kind == "flag":
        if word not in _FLAGS:
            raise QuantityError(f"{quoted(text)} is not yes or no")
        return _FLAGS[word]
    choices = column.spec.choices or {}
    if (key := (column.words or {}).get(word, word)) in choices:
        return key
    for key, label in choices.items():
        if word in (plain(key), plain(label), plain(label.partition(" with ")[0])):
            return key
    raise QuantityError(f"{quoted(text)} is not one of {', '.join(choices)}")

"""Turns a table's columns of cells into numbers: quickly where they are plain, and as a schedule's are where not."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from app.engine.formula.units import RATIO, Unit
from app.engine.statics.trace import Floats
from app.files.errors import quoted
from app.files.tables.forces.head import DIMENSIONS, family
from app.files.tables.forces.parts import Part
from app.files.tables.grid import BLANKS, Cell, Unreadable
from app.files.tables.quantity import Ambiguous, Mark, QuantityError, decimal_mark, read_quantity

_NAMED = {"i": 0.0, "iend": 0.0, "start": 0.0, "origin": 0.0, "left": 0.0, "mid": 0.5, "middle": 0.5, "midspan": 0.5}
_NAMED |= {"centre": 0.5, "center": 0.5, "j": 1.0, "jend": 1.0, "end": 1.0, "right": 1.0, "l": 1.0}
_SHARE = re.compile(r"(\d*[.,]?\d*)(l|%|l?/(\d+)l?)")
_POINT_OF = re.compile(r"(\d+)/(\d+)")
_ENOUGH = 1000
"""Faults, after which no more are looked for."""


def split_place(cell: Cell) -> tuple[str, str, str]:
    """The beam, the position and the load case in one cell, as in ` 7/ 0.25/ 3 (C)`."""
    found = re.fullmatch(r"([^/]+)/\s*(\d+/\d+(?=/)|[^/]+)/(.+)", cell if isinstance(cell, str) else "")
    return (found[1].strip(), found[2].strip(), found[3].strip()) if found else ("", "", "")


@dataclass
class Numbers:
    """Reads the columns of one table, whose numbers share a decimal mark."""

    mark: Mark | None
    unsure: str
    faults: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, parts: Sequence[Part]) -> "Numbers":
        delimiter = parts[0].sheet.delimiter
        cells = (
            cell
            for part in parts
            for index, column in part.cells.items()
            if family(role := part.head.columns[index].role) and role != "beam/x/case"
            for cell in column
            if isinstance(cell, str) and ("." in cell or "," in cell)
        )
        mark = next(filter(None, map(decimal_mark, cells)), None)
        return cls(mark, "" if mark else "," if delimiter in (",", " ", "") else ",.")

    def forces(self, part: Part, index: int) -> Floats:
        """In stored units, with NaN for a blank."""
        column, cells = part.head.columns[index], part.cells[index]
        assert column.unit is not None
        quick = self._quick(cells)
        if quick is not None:
            return quick * column.unit.size
        return self._each(part, index, cells, column.unit)

    def positions(self, part: Part, index: int) -> tuple[Floats, bool]:
        """And whether they are fractions of the length."""
        column, cells = part.head.columns[index], part.cells[index]
        if column.role == "beam/x/case":
            places = {cell: _robot_place(split_place(cell)[1], column.stated) or cell for cell in set(cells)}
            cells = [places[cell] for cell in cells]
        shares = {cell: _share(cell) for cell in set(cells)}
        if any(share is not None for share in shares.values()):
            known = [0.0 if cell in ("0", 0.0) else shares[cell] for cell in cells]
            for row in (row for row, share in enumerate(known) if share is None):
                self.fault(part, row, index, "is no fraction of the length, as the other positions are")
            return np.array([share or 0.0 for share in known]), True
        assert column.unit is not None
        quick = self._quick(cells)
        x = self._each(part, index, cells, column.unit) if quick is None else quick * column.unit.size
        return x, column.role == "x/L"

    def fault(self, part: Part, row: int, index: int, cause: str) -> None:
        if len(self.faults) < _ENOUGH:
            self.faults.append(f"{part.place(row, index)}: {cause}")

    def _quick(self, cells: Sequence[Cell]) -> Floats | None:
        plain: Iterable[Cell] = cells
        if self.mark != "." and any(isinstance(cell, str) and "." in cell for cell in cells):
            return None
        if self.mark == ",":
            plain = (cell.replace(",", ".") if isinstance(cell, str) else cell for cell in cells)
        try:
            values = np.fromiter(map(float, plain), np.float64, len(cells))  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return None
        return values if (np.abs(values) < 1e30).all() else None

    def _each(self, part: Part, index: int, cells: Sequence[Cell], unit: Unit) -> Floats:
        role = part.head.columns[index].role
        known: dict[Cell, float | str] = {}
        for row, cell in enumerate(cells):
            if cell not in known:
                known[cell] = self._value(cell, role, unit)
            if isinstance(cause := known[cell], str):
                self.fault(part, row, index, cause)
        return np.array([0.0 if isinstance(value := known[cell], str) else value for cell in cells])

    def _value(self, cell: Cell, role: str, unit: Unit) -> float | str:
        """Or why it has none."""
        if isinstance(cell, Unreadable):
            return cell.cause
        if isinstance(cell, str) and cell in BLANKS:
            return math.nan
        if isinstance(cell, str) and self.mark and decimal_mark(cell) not in (None, self.mark):
            return f"{quoted(cell)} has another decimal mark than the table's other numbers"
        dimension = RATIO if role == "x/L" else DIMENSIONS[family(role)]
        grouping: Mark | None = self.mark and ("," if self.mark == "." else ".")
        try:
            value = cell * unit.size if isinstance(cell, float) else None
            if isinstance(cell, str):
                value = read_quantity(cell, dimension, unit, unsure=self.unsure, grouping=grouping)
        except Ambiguous as error:
            return f"{error}, and the other numbers do not settle the decimal mark. Add a decimal to one of them"
        except QuantityError as error:
            return str(error)
        return value if value is not None and abs(value) < 1e30 else "must be a finite number"


def _robot_place(text: str, absolute: bool) -> str:
    """Points are counted from 1, as in `2/5`. A number with no unit in the header is a fraction."""
    if (point := _POINT_OF.fullmatch(text)) and 0 < int(point[1]) <= int(point[2]) > 1:
        return f"{int(point[1]) - 1}/{int(point[2]) - 1}"
    return f"{text}L" if not absolute and re.fullmatch(r"0([.,]\d+)?|1([.,]0+)?", text) else text


def _share(cell: Cell) -> float | None:
    """A position such as `I[4]`, `1/4`, `0.25L`, `L/2` or `25 %`."""
    if not isinstance(cell, str) or (cell[-1:].isdigit() and "/" not in cell):
        return None
    word = re.sub(r"[\[(]\d+[\])]|[\s-]", "", cell[:30].lower())
    if word in _NAMED:
        return _NAMED[word]
    found = _SHARE.fullmatch(word)
    if not found or cell.startswith("-") or not re.search(r"\d|l", found[1] + found[2][:1]):
        return None
    over = float((found[1].replace(",", ".").strip(".") and found[1].replace(",", ".")) or 1)
    under = 100 if found[2] == "%" else int(found[3] or 1)
    return over / under if 0 <= over <= under and under else None

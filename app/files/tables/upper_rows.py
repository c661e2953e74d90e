"""What the rows over a header say of the columns beneath them: a group's title, and its units."""

import re
from collections.abc import Sequence

from app.engine.formula.units import FORCE, LINE_LOAD, MOMENT, Dimension
from app.files.tables.grid import Cell, Row
from app.files.tables.quantity import is_number
from app.files.tables.unit_names import TONS, find_unit, is_unit

_REACH = 3
"""Rows over the header."""
_LISTS = re.compile(r"[\[({]([^\])}]*)[\])}]|(?:\bunits?\b(?: in\b| are\b)?|\bin\b):?\s*([^\[({]+)", re.I)


def spanning(cells: Sequence[Cell], index: int) -> str:
    """The text over a column. A merged cell is saved in its first column, with blanks after it."""
    cell = next((cell for cell in reversed(cells[: index + 1]) if cell != ""), "")
    return cell if isinstance(cell, str) and not is_number(cell) else ""


def units_in(title: str) -> list[str]:
    """As in `Forces [kN]`, `Steel (mm2; MPa)`, `Shears in kips`, `Forces, kN` or a unit alone."""
    title = title[:200]
    lists = [first or second for first, second in _LISTS.findall(title)] or [title]
    parts = [part.strip() for text in lists for part in re.split(r"[;,&]| and | / ", text)]
    words = [word for part in parts if (word := part if is_unit(part) else _leading_unit(part, lists != [title]))]
    return [word for word in words if len(word) > 1 or word == "m" or lists != [title]]


def _leading_unit(part: str, announced: bool) -> str:
    """As in `mm unless noted`, or `moments in kNm` within a list."""
    words = part.split()
    if len(words) > 2 and words[-2] == "in" and is_unit(words[-1]):
        return words[-1]
    return words[0] if announced and words and len(words[0]) > 1 and is_unit(words[0]) else ""


def units_above(above: Sequence[Row], index: int, dimension: Dimension) -> list[str]:
    """The units that fit a column, from the nearest upper row that has any. Several leave the column in doubt.

    A ton is among them, for the caller to refuse: `find_unit` does not know it.
    """
    for row in reversed(above[-_REACH:]):
        labels = units_in(spanning(row.cells, index))
        fitting = {find_unit(label, dimension): label for label in labels if find_unit(label, dimension)}
        tons = [label for label in labels if TONS.fullmatch(label)] if dimension in (FORCE, MOMENT, LINE_LOAD) else []
        if fitting or tons:
            return list(fitting.values()) or tons[:1]
    return []

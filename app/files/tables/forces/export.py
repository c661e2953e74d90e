"""Reads an analysis program's table, in any layout, into the rows of each beam and load case."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

import numpy as np

from app.engine.formula.units import Unit
from app.engine.statics.trace import Floats
from app.files.errors import FileError, listed, quoted, some
from app.files.limits import MAX_EXPORT_BYTES, MAX_FORCE_ROWS, MAX_FORCE_ROWS_TEXT, MAX_UNPACKED_EXPORT_BYTES, too_large
from app.files.reading import any_text, read_bytes
from app.files.tables.forces.answers import Column, Question
from app.files.tables.forces.groups import Beam, Grouping
from app.files.tables.forces.head import Head, Setting, check_head, columns_named, family, with_assumed_units
from app.files.tables.forces.kinds import Kind, kind_of, names_a_case
from app.files.tables.forces.layouts import Layout
from app.files.tables.forces.numbers import Numbers
from app.files.tables.forces.parts import WITH_UNIT, Part, first_head, parts_of
from app.files.tables.forces.titles import score
from app.files.tables.grid import BLANKS, Progress, Sheet, Unreadable, text_sheet, unwatched
from app.files.tables.header import cell_text
from app.files.tables.quantity import bare_number, is_number
from app.files.tables.workbook import is_workbook, workbook_sheets

_EXTREME = re.compile(r"(max|min)(imum)?\b.{0,6}", re.I)


@dataclass(frozen=True)
class Export:
    file: str
    """Its name. Nothing for pasted text."""
    layout: Layout
    columns: tuple[Column, ...]
    by_hand: bool
    beams: dict[str, Beam]
    """By name, in the table's order."""
    cases: dict[str, Kind]
    assumed: dict[str, Unit]
    """The units of those of x, V and M that the table leaves open."""
    rows: int
    warnings: tuple[str, ...]

    @property
    def described(self) -> str:
        if self.by_hand:
            return "with its columns named by hand"
        return self.layout.name and f"laid out like {self.layout.name}"


def read_export(
    source: Path | str, setting: Setting, encoding: str | None = None, progress: Progress = unwatched
) -> Export:
    """A `source` that is no path is pasted text. Raises FileError, which may be a Question, without the file's name."""
    sheets, warnings = _sheets(source, encoding, progress)
    parts = _parts(sheets, setting, warnings)
    titles = [column.title for column in parts[0].head.columns]
    for name in setting.answers.columns:
        if not columns_named(name, titles):
            text = f"no column is titled {quoted(name)}. The columns are {some([*map(quoted, titles)], 12)}"
            raise Question("column", text, parts[0].head.columns)
    try:
        grouping = _grouped(parts, setting)
    except Question:
        raise
    except FileError as error:
        raise Question("", str(error), parts[0].head.columns) from None
    assumed = {
        family(column.role): column.unit
        for part in parts
        for column in part.head.columns
        if column.unit and not column.stated and column.role != "lateral" and family(column.role) in "xVM"
        if not WITH_UNIT.fullmatch(column.sample)
    }
    head, rows = parts[0].head, sum(len(part.numbers) for part in parts)
    file = source.name if isinstance(source, Path) else ""
    beams, cases = grouping.beams(), grouping.kinds
    return Export(file, head.layout, head.columns, head.by_hand, beams, cases, assumed, rows, tuple(warnings))


def _sheets(source: Path | str, encoding: str | None, progress: Progress) -> tuple[list[Sheet], list[str]]:
    if isinstance(source, str):
        if len(source) > MAX_EXPORT_BYTES:
            raise FileError(f"the text is {too_large(MAX_EXPORT_BYTES)}")
        return [text_sheet(source, score, progress)], []
    data = read_bytes(source, MAX_EXPORT_BYTES)
    if is_workbook(data):
        return workbook_sheets(data, MAX_UNPACKED_EXPORT_BYTES, progress), []
    text, warnings = any_text(data, encoding)
    return [text_sheet(text, score, progress)], list(warnings)


def _parts(sheets: Sequence[Sheet], setting: Setting, warnings: list[str]) -> list[Part]:
    parts: list[Part] = []
    others: list[Head] = []
    room = MAX_FORCE_ROWS
    for sheet in sheets:
        if (found := first_head(sheet, setting)) is None:
            continue
        head, rows = found
        bare = len(sheets) > 1 and all(column.title.startswith("Column ") for column in head.columns)
        if sheet.hidden or not head.of("x") or not head.of("V") or (bare and not head.by_hand):
            others += [] if sheet.hidden else [head]
            if head.of("V") or head.of("M"):
                why = "is hidden" if sheet.hidden else "has no header with positions and shears"
                warnings.append(f"The sheet {quoted(sheet.name)} {why}, and was not read.")
            continue
        check_head(head)
        try:
            for part in parts_of(sheet, head, chain(rows, sheet.rows), setting, room):
                check_head(part.head)
                parts += [part] if part.numbers else []
                room -= len(part.numbers)
        except Question:
            raise
        except FileError as error:
            raise Question("", str(error), head.columns) from None
        if room < 0:
            raise FileError(f"the table has more than the limit of {MAX_FORCE_ROWS_TEXT} rows; export fewer beams")
    if not parts:
        for head in sorted(others, key=lambda head: -len(head.columns) - 100 * len(head.of("V")))[:1]:
            check_head(head)
        raise FileError("there is no table of forces: it needs a header, and rows of x, V and M under it")
    return parts


def _grouped(parts: Sequence[Part], setting: Setting) -> Grouping:
    for part in parts:
        _find_extremes(part)
        part.head = with_assumed_units(part.head, setting.units)
    numbers, grouping = Numbers.of(parts), Grouping(parts)
    for part in parts:
        column = part.head.of("x")[0]
        x, relative = numbers.positions(part, column)
        _no_blanks(numbers, part, column, np.isnan(x))
        bounds = [_bounds(numbers, part, letter) for letter in "VMNT"]
        sideways = [np.abs(np.nan_to_num(numbers.forces(part, index))) for index in part.head.find("lateral")]
        if not numbers.faults:
            lateral = np.max([0 * x, *sideways], axis=0)
            least, most = (np.column_stack([x, *(each[side] for each in bounds), lateral]) for side in (0, 1))
            groups = grouping.add(part, least, most, relative)
            for fault in _unknown(part, x, groups):
                raise Question("column", fault, part.head.columns)
    if numbers.faults:
        raise listed(numbers.faults)
    return grouping


def _find_extremes(part: Part) -> None:
    """A column that says only Max and Min needs no title."""
    columns = list(part.head.columns)
    for index in part.head.find(""):
        words = set(map(cell_text, set(part.cells[index]))) - BLANKS
        if words and all(map(_EXTREME.fullmatch, words)):
            columns[index] = columns[index]._replace(role="step")
    part.head = replace(part.head, columns=tuple(columns))


def _no_blanks(numbers: Numbers, part: Part, index: int, blank: Sequence[bool] | np.ndarray) -> None:
    for row in np.flatnonzero(blank)[:1000].tolist():
        numbers.fault(part, row, index, "is blank")


def _bounds(numbers: Numbers, part: Part, letter: str) -> tuple[Floats, Floats]:
    """The least and the greatest of one force in each row."""
    found = []
    for index in part.head.of(letter):
        role, values = part.head.columns[index].role, numbers.forces(part, index)
        if role[-1] in "+-":
            # A sagging or hogging column is blank or zero where the beam does neither.
            values = np.where(values == 0, np.nan, np.abs(values) * (1 if role[-1] == "+" else -1))
        elif letter in "VM" and (letter == "V" or not np.isnan(values).all()):
            _no_blanks(numbers, part, index, np.isnan(values))
        found.append(values)
    layers = np.array(found or [np.zeros(len(part.numbers))])
    return np.nan_to_num(np.fmin.reduce(layers)), np.nan_to_num(np.fmax.reduce(layers))


def _unknown(part: Part, x: Floats, groups: Floats) -> Iterator[str]:
    """Columns that could change the verdict: by their numbers, or by telling beams or load cases apart."""
    for index in part.head.find(""):
        cells, title = part.cells[index], quoted(part.head.columns[index].title)
        distinct = set(cells) - BLANKS
        texts = {cell_text(cell) for cell in distinct}
        if any(isinstance(cell, Unreadable) and not cell.text for cell in distinct):
            yield f"column {title} holds formulas or errors, and its title does not say what they are"
        if any(bare_number(text) != 0 and is_number(text) for text in texts) and not _counts(cells):
            yield f"column {title} holds numbers that could matter, and its title does not say what they are"
        if not part.head.find("case", "combination", "beam/x/case"):
            for text in (text for text in sorted(texts) if names_a_case(text) and kind_of(text) != "factored"):
                yield f"column {title} may name load cases, as in {quoted(text)}"
        if len(texts) > 1 and not _counts(cells):
            order = np.argsort(groups, kind="stable")
            same, run = np.diff(groups[order]) == 0, np.diff(x[order])
            if ((run[same] < 0).any() and (run[same] > 0).any()) or 2 * (run[same] == 0).sum() >= same.sum():
                yield f"column {title} may tell beams or load cases apart, since the positions repeat"


def _counts(cells: Sequence[object]) -> bool:
    """Whether a column only numbers the rows."""
    first = bare_number(cells[0])
    return first in (0, 1) and len(cells) > 2 and all(bare_number(cell) == first + at for at, cell in enumerate(cells))

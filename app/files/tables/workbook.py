"""Reads the tables of an xlsx workbook as grids."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice, repeat
from typing import Any

from app.files.errors import FileError, quoted
from app.files.limits import MAX_BYTES, TOO_LARGE
from app.files.tables.grid import MOST_ROWS, TITLE_ROWS, TOO_MANY_ROWS, Cell, Grid, Row, Score, Unreadable, filled

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FILLED_ROW = re.compile(rb"</(?:v(?<!<v></v)|is)></c></row>")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_NO_VALUE = Unreadable("is a formula with no saved value; open the workbook in a spreadsheet program and save it again")


def workbook_grids(data: bytes, score: Score) -> tuple[list[Grid], list[str]]:
    """Every visible sheet that has a header, or else the first filled one, and warnings."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
                raise FileError(f"unpacked, the workbook is {TOO_LARGE}")
            if "xl/workbook.xml" not in archive.namelist():
                raise FileError("this is not an xlsx workbook; save it as xlsx or CSV")
            return _tables(_Workbook(data, archive), score)
    except FileError:
        raise
    except Exception as error:  # openpyxl lets through whatever zip, zlib and XML raise on a damaged file
        raise FileError("the workbook is damaged and cannot be read") from error


def _tables(book: "_Workbook", score: Score) -> tuple[list[Grid], list[str]]:
    heads = {sheet: list(islice(book.rows(sheet), TITLE_ROWS)) for sheet in book.values.worksheets}
    headed = [sheet for sheet, rows in heads.items() if any(score(row.cells) for row in rows)]
    shown = [sheet for sheet in headed if sheet.sheet_state == "visible"]
    notes = [f"The hidden sheet {quoted(sheet.title)} was not read." for sheet in headed if sheet not in shown]
    if len(shown) > 1:
        notes.append(f"Tables were read from {len(shown)} sheets: {', '.join(quoted(s.title) for s in shown)}.")
    chosen = shown or [sheet for sheet, rows in heads.items() if rows and sheet.sheet_state == "visible"][:1]
    grids = [Grid(book.table(sheet), sheet=sheet.title if len(heads) > 1 else "") for sheet in chosen]
    return grids or [Grid([])], notes


class _Workbook:
    def __init__(self, data: bytes, archive: zipfile.ZipFile) -> None:
        self._data, self._archive = data, archive
        self.values = self._load(formulas=False)
        self._placeholders = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
        """Programs that write formulas without working them out save 0 for each, and ask for a calculation."""

    def rows(self, sheet: Any, formulas: Any = None) -> Iterator[Row]:
        written = repeat(None) if formulas is None else formulas.iter_rows()
        return filled(
            [self._cell(cell, source) for cell, source in zip(cells, sources or repeat(None), strict=False)]
            for cells, sources in zip(sheet.iter_rows(), written, strict=False)
        )

    def table(self, sheet: Any) -> list[Row]:
        xml = self._archive.read(sheet._worksheet_path)
        if len(_FILLED_ROW.findall(xml)) > MOST_ROWS:
            raise FileError(TOO_MANY_ROWS)
        formulas = self._load(formulas=True)[sheet.title] if _FORMULA.search(xml) else None
        rows = list(islice(self.rows(sheet, formulas), MOST_ROWS + 1))
        if len(rows) > MOST_ROWS:
            raise FileError(TOO_MANY_ROWS)
        return _fill_merged(rows, [area.decode() for area in _MERGED.findall(xml)])

    def _load(self, *, formulas: bool) -> Any:
        from openpyxl import load_workbook

        book: Any = load_workbook(io.BytesIO(self._data), read_only=True, data_only=not formulas, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state too small a size, which would cut off rows
        return book

    def _cell(self, cell: Any, source: Any) -> Cell:
        value = cell.value
        unsaved = (value is None and cell.data_type != "str") or (value == 0 and self._placeholders)
        if unsaved and source is not None and source.data_type == "f":
            return _NO_VALUE
        if value is None:
            return ""
        if cell.data_type == "e":
            return Unreadable(f"holds the spreadsheet error {value}")
        if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            text = str(value).removesuffix(" 00:00:00")
            return Unreadable(f"is the date or time {text}; format the cell as a number and type it again", text)
        if isinstance(value, bool) or not isinstance(value, int | float):
            return str(value).strip()
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", cell.number_format):
            return f"{value * 100:.14e} %"
        return float(value)


def _fill_merged(rows: list[Row], areas: list[str]) -> list[Row]:
    """A cell that is merged down several rows holds for each of them, as it appears to."""
    from openpyxl.utils.cell import range_boundaries

    cells = {row.number: list(row.cells) for row in rows}
    for area in areas:
        left, top, _, bottom = (edge or 0 for edge in range_boundaries(area))
        if top in cells and left <= len(cells[top]):
            for below in filter(None, map(cells.get, range(top + 1, min(bottom, rows[-1].number) + 1))):
                below += [""] * (left - len(below))
                below[left - 1] = cells[top][left - 1]
    return [Row(number, row) for number, row in cells.items()]

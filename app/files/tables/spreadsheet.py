"""Writes tables as CSV, TSV or xlsx. Text stays text: no cell becomes a formula."""

import csv
import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from app.files.errors import FileError
from app.files.stored.safe_write import write_bytes

Value = str | float | None
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Sheet(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]


def is_workbook(path: Path) -> bool:
    """By its name. Raises FileError for a name that is no kind of table."""
    if path.suffix.lower() not in (".csv", ".tsv", ".xlsx"):
        raise FileError(f"Cannot write {path}: the name must end in .csv, .tsv or .xlsx.")
    return path.suffix.lower() == ".xlsx"


def write_sheets(sheets: Sequence[Sheet], path: Path) -> None:
    """A text file takes the first sheet alone."""
    delimiter = "\t" if path.suffix.lower() == ".tsv" else ","
    write_bytes(path, _workbook(sheets) if is_workbook(path) else _text(sheets[0], delimiter))


def _text(sheet: Sheet, delimiter: str) -> bytes:
    def safe(value: Value) -> Value:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip(" ").startswith(_FORMULA_STARTS) else value
        return None if value is None else f"{value:.12g}"

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(safe, row) for row in (sheet.header, *sheet.rows))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _workbook(sheets: Sequence[Sheet]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in sheets:
        page = book.create_sheet(sheet.title)
        page.freeze_panes = "B2"
        for number, row in enumerate((sheet.header, *sheet.rows), 1):
            for index, value in enumerate(row, 1):
                cell = page.cell(number, index, _NOT_XML.sub(" ", value) if isinstance(value, str) else value)
                if isinstance(value, str):
                    cell.data_type = "s"
                    if value.startswith(_FORMULA_STARTS):
                        cell.quotePrefix = True
        for index, title in enumerate(sheet.header):
            texts = (len(value) for row in sheet.rows if isinstance(value := row[index], str))
            page.cell(1, index + 1).font = Font(bold=True)
            page.column_dimensions[get_column_letter(index + 1)].width = min(max(len(title), 8, *texts) + 2, 70)
    data = io.BytesIO()
    try:
        book.save(data)
    except OSError as error:  # openpyxl drafts each sheet in the system's temporary folder
        raise FileError(f"Cannot make the workbook: {error.strerror or error}. Nothing was changed.") from None
    return data.getvalue()

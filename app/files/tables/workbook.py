"""Reads the sheets of an xlsx workbook, Transitional or Strict, row by row.

openpyxl's reader makes an object of every cell, formatted blanks included, and takes several times as long over a
building's forces. So the cells are taken from the XML here, and openpyxl says what their formats mean.
"""

import datetime
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain, islice
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from app.files.errors import FileError, quoted
from app.files.limits import MAX_BYTES, too_large
from app.files.tables.grid import (
    TITLE_ROWS,
    Cell,
    Grid,
    Progress,
    Row,
    Score,
    Sheet,
    Unreadable,
    all_rows,
    is_filled,
    unwatched,
)

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']""")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NO_VALUE = Unreadable("is a formula with no saved value; open the workbook in a spreadsheet program and save it again")
_DAMAGE = (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, EOFError, OSError, RuntimeError)
_MOST_CELLS = 20_000_000
"""Blanks before a filled cell count, since a row holds them."""


def is_workbook(data: bytes) -> bool:
    """By content, and not by name."""
    if data.startswith(_OLD_OFFICE):
        raise FileError("this is an old xls workbook, or one with a password; save it as plain xlsx or CSV")
    return data.startswith(b"PK\x03\x04")


def workbook_grids(data: bytes, score: Score) -> tuple[list[Grid], list[str]]:
    """Every visible sheet that has a header, or else the first filled one, and warnings."""
    heads = [(sheet, list(islice(sheet.rows, TITLE_ROWS))) for sheet in workbook_sheets(data)]
    headed = [(sheet, rows) for sheet, rows in heads if any(score(row.cells) for row in rows)]
    shown = [(sheet, rows) for sheet, rows in headed if not sheet.hidden]
    notes = [f"The hidden sheet {quoted(sheet.name)} was not read." for sheet, _ in headed if sheet.hidden]
    if len(shown) > 1:
        notes.append(f"Tables were read from {len(shown)} sheets: {', '.join(quoted(s.name) for s, _ in shown)}.")
    chosen = shown or [(sheet, rows) for sheet, rows in heads if rows and not sheet.hidden][:1]
    grids = [Grid(all_rows(chain(rows, each.rows)), sheet=each.name if len(heads) > 1 else "") for each, rows in chosen]
    return grids or [Grid([])], notes


def workbook_sheets(data: bytes, limit: int = MAX_BYTES, progress: Progress = unwatched) -> list[Sheet]:
    """`limit` is on the unpacked size."""
    with _damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > limit:
            raise FileError(f"unpacked, the workbook is {too_large(limit)}")
        if "xl/workbook.xml" not in archive.namelist():
            raise FileError("this is not an xlsx workbook; save it as xlsx or CSV")
        return _Workbook(archive, progress).sheets


@contextmanager
def _damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise FileError("the workbook is damaged and cannot be read") from error


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        self._archive, self._progress = archive, progress
        book = self._part("xl/workbook.xml")
        self._space = book.tag.removesuffix("workbook")
        """The namespace, which is all that sets a Strict workbook's cells apart."""
        links = [
            (link.get("Id"), link.attrib["Type"].rpartition("/")[2], posixpath.join("/xl", link.attrib["Target"]))
            for link in self._part("xl/_rels/workbook.xml.rels")
        ]
        parts = {key: (kind, posixpath.normpath(target)[1:]) for key, kind, target in links}
        by_kind = dict(parts.values())
        self._strings = list(self._shared(by_kind["sharedStrings"])) if "sharedStrings" in by_kind else []
        self._styles = _styles(self._part(by_kind["styles"])) if "styles" in by_kind else {}
        self._placeholders = _is_set(book, "calcPr", "fullCalcOnLoad")
        """Programs that write formulas without working them out save 0 for each, and ask for a calculation."""
        self._from_1904 = _is_set(book, "workbookPr", "date1904")
        self._done = self._cells = 0
        self._total = sum(archive.getinfo(path).file_size for kind, path in parts.values() if kind == "worksheet")
        self.sheets = []
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            kind, path = parts[{key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]]
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                self.sheets.append(Sheet(self._rows(path), name=_clean(sheet.get("name", "")), hidden=hidden))

    def _part(self, path: str) -> Element:
        if self._archive.getinfo(path).file_size > MAX_BYTES:
            raise FileError(f"unpacked, a part of the workbook is {too_large(MAX_BYTES)}")
        return fromstring(self._archive.read(path))

    def _shared(self, path: str) -> Iterator[str]:
        with self._archive.open(path) as file:
            for _, element in iterparse(file):
                if element.tag == f"{self._space}si":
                    yield self._text(element)
                    element.clear()

    def _text(self, holder: Element) -> str:
        """Without the guides to pronunciation that may follow it."""
        runs = (holder, *holder.findall(f"{self._space}r"))
        return _clean("".join(run.findtext(f"{self._space}t", "") for run in runs))

    def _merges(self, path: str) -> dict[int, list[tuple[int, int]]]:
        """By top row, the column and the last row of each cell that is merged down. They follow the rows."""
        merges: dict[int, list[tuple[int, int]]] = {}
        with self._archive.open(path) as file:
            tail = b""
            while chunk := file.read(1 << 20):
                self._progress(self._done, self._total)
                for letters, top, bottom in _MERGED.findall(tail + chunk) if b"mergeCell" in tail + chunk else ():
                    if int(bottom) > int(top):
                        merges.setdefault(int(top), []).append((_column(letters.decode()), int(bottom)))
                tail = chunk[-80:]
        return merges

    def _rows(self, path: str) -> Iterator[Row]:
        """A cell that is merged down several rows holds for each of them, as it appears to."""
        number, tag, held = 0, f"{self._space}row", dict[int, tuple[int, Cell]]()
        with _damage(), self._archive.open(path) as file:
            merges, read = self._merges(path), 0
            for _, element in iterparse(file):
                if element.tag != tag:
                    continue
                number = int(element.get("r") or number + 1)
                cells = self._row(element)
                element.clear()
                self._done, read = self._done + file.tell() - read, file.tell()
                self._progress(self._done, self._total)
                if is_filled(cells):
                    held = {column: kept for column, kept in held.items() if kept[0] >= number}
                    for column, (_, cell) in held.items():
                        cells += [""] * (column + 1 - len(cells))
                        cells[column] = cell
                    held |= {at: (last, cells[at]) for at, last in merges.get(number, ()) if at < len(cells)}
                    yield Row(number, cells)

    def _row(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        column = -1
        for element in row:
            place = element.get("r")
            if len(element) or not place:
                column = _column(place.rstrip("0123456789")) if place else column + 1
                if (cell := self._cell(element)) != "":
                    if column != len(cells):
                        cells += [""] * (column - len(cells))
                    cells[column : column + 1] = (cell,)
        self._cells += len(cells)
        if self._cells > _MOST_CELLS:
            raise FileError(f"the workbook has more than the limit of {_MOST_CELLS // 10**6} million cells")
        return cells

    def _cell(self, cell: Element) -> Cell:
        kind, value = cell.get("t", "n"), cell.findtext(self._space + "v")
        if kind == "inlineStr":
            return "".join(map(self._text, cell.findall(self._space + "is")))
        if not value or (value == "0" and self._placeholders and kind == "n"):
            if kind != "str" and cell.find(self._space + "f") is not None:
                return _NO_VALUE
            if not value:
                return ""
        if kind == "n":
            style = self._styles.get(cell.get("s", "0"))
            if style == "%":
                return f"{float(value) * 100:.14e} %"
            return self._date(float(value)) if style else float(value)
        if kind == "s":
            return self._strings[int(value)]
        if kind == "e":
            return Unreadable(f"holds the spreadsheet error {value}")
        if kind == "d":
            return _a_date(value.replace("T", " "))
        return str(value == "1") if kind == "b" else _clean(value)

    def _date(self, serial: float) -> Cell:
        from openpyxl.utils.datetime import from_excel

        epoch = datetime.datetime(1904, 1, 1) if self._from_1904 else datetime.datetime(1899, 12, 30)
        try:
            return _a_date(str(from_excel(serial, epoch)))
        except (OverflowError, ValueError):
            return _a_date(f"{serial:g}")


def _a_date(text: str) -> Unreadable:
    text = text.removesuffix(" 00:00:00")
    return Unreadable(f"is the date or time {text}; format the cell as a number and type it again", text)


def _is_set(book: Element, tag: str, flag: str) -> bool:
    return any(each.get(flag) in ("1", "true") for each in book.iterfind(f"{{*}}{tag}"))


def _styles(sheet: Element) -> dict[str, str]:
    """By number, the styles that show a number as a date or as a percentage."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
    codes |= {each.attrib["numFmtId"]: each.get("formatCode", "") for each in sheet.iterfind("{*}numFmts/{*}numFmt")}
    styles = {}
    for index, style in enumerate(sheet.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(style.get("numFmtId", "0"), "")
        if is_date_format(code):
            styles[str(index)] = "date"
        elif "%" in re.sub(r'"[^"]*"|[\\_*].', "", code):
            styles[str(index)] = "%"
    return styles


@cache
def _column(letters: str) -> int:
    from openpyxl.utils.cell import column_index_from_string

    return column_index_from_string(letters) - 1


def _clean(text: str) -> str:
    """A workbook writes a carriage return as `_x000D_`, and other control characters likewise."""
    if "_x" in text:
        text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
        text = (
            re.sub("[\0-\x08\x0b\x0c\x0e-\x1f]", "", text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()

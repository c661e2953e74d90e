"""Splits delimited text into a grid of cells, however a spreadsheet or a person wrote it."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, TypeAlias

from app.files.errors import FileError, quoted
from app.files.limits import MAX_BYTES, MAX_MEMBERS, MAX_MEMBERS_TEXT, TOO_LARGE

TITLE_ROWS = 100
"""How many filled rows are searched for the header."""
MOST_ROWS = MAX_MEMBERS + TITLE_ROWS
TOO_MANY_ROWS = f"the table has more than the limit of {MAX_MEMBERS_TEXT} rows"
BLANKS = frozenset(("", "-", "–", "—"))

_DELIMITERS = ("\t", ";", ",", "|", " ")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_WORD = re.compile(r"[^\s\[(]+(?: *[\[(][^\])]*[\])])?|[\[(][^\])]*[\])]|\S+")


class Unreadable(NamedTuple):
    """A workbook's cell that holds no number. `text` is what it says, if it can serve as a label."""

    cause: str
    text: str = ""


Cell: TypeAlias = str | float | Unreadable
Score: TypeAlias = Callable[[Sequence[Cell]], int]
"""How many known columns a row names. Nothing for a row that is no header."""


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Row]
    """Those with more than blanks in them."""
    delimiter: str = ""
    """Nothing for a workbook."""
    sheet: str = ""
    """Named where a workbook has more than one."""

    def place(self, row: Row) -> str:
        return f"sheet {quoted(self.sheet)}, row {row.number}" if self.sheet else f"row {row.number}"


@dataclass(frozen=True)
class Sheet:
    """A table that is read row by row, once, because it may be too long to hold."""

    rows: Iterator[Row]
    delimiter: str = ""
    name: str = ""
    hidden: bool = False


Progress: TypeAlias = Callable[[int, int], None]
"""Told how much is done, of how much."""


def unwatched(done: int, total: int) -> None:
    """Progress that nobody follows."""


def text_grid(text: str, score: Score) -> Grid:
    if len(text) > MAX_BYTES:
        raise FileError(f"the text is {TOO_LARGE}")
    sheet = text_sheet(text, score)
    return Grid(all_rows(sheet.rows), sheet.delimiter)


def all_rows(rows: Iterable[Row]) -> list[Row]:
    kept = list(islice(rows, MOST_ROWS + 1))
    if len(kept) > MOST_ROWS:
        raise FileError(TOO_MANY_ROWS)
    return kept


def text_sheet(text: str, score: Score, progress: Progress = unwatched) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise FileError("this is not a text table: it holds binary data")
    if declared := re.match(r'"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', text, re.I):
        text = text[declared.end() :]
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _likely_delimiter(text[:100_000], score)
    return Sheet(filled(_split(text, delimiter, progress, strict=True)), delimiter)


def filled(rows: Iterable[Sequence[Cell]]) -> Iterator[Row]:
    return (Row(number, cells) for number, cells in enumerate(rows, 1) if is_filled(cells))


def is_filled(cells: Sequence[Cell]) -> bool:
    return not all(map(_is_empty, cells))


def _is_empty(cell: Cell) -> bool:
    """Or part of a line that is ruled with dashes."""
    return isinstance(cell, str) and not cell.strip("-–—=_:")


def _likely_delimiter(head: str, score: Score) -> str:
    """The one that gives the best header or, with no header, the first that is there."""
    scores = {
        delimiter: max((score(row.cells) for row in islice(filled(_split(head, delimiter)), TITLE_ROWS)), default=0)
        for delimiter in _DELIMITERS
    }
    # A title of two words scores twice when it is split, so spaces count only where nothing else gives a header.
    best = max(_DELIMITERS, key=lambda delimiter: (bool(scores[delimiter]) and delimiter != " ", scores[delimiter]))
    if scores[best]:
        return best
    inner = "\n".join(line.strip() for line in head.splitlines())
    spaced = re.search(r"[^,\s] +[^,\s]", inner)
    return next((delimiter for delimiter in "\t;|" if delimiter in inner), " " if spaced else ",")


def _lines(text: str, progress: Progress) -> Iterator[str]:
    for count, line in enumerate(_LINE.finditer(text)):
        if not count % 2000:
            progress(line.start(), len(text))
        yield line[0]


def _split(text: str, delimiter: str, progress: Progress = unwatched, *, strict: bool = False) -> Iterator[list[str]]:
    if delimiter == " ":
        yield from map(_WORD.findall, _lines(text, progress))
        return
    text = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|\Z)', '"', text)
    count = 0
    try:
        for cells in csv.reader(_lines(text, progress), delimiter=delimiter, skipinitialspace=True, strict=strict):
            count += 1
            yield [cell.strip() for cell in cells]
    except csv.Error:
        if strict:
            raise FileError(
                f"row {count + 1}: a cell begins with a quotation mark, but does not end with one"
            ) from None

"""Titles whose meaning hangs on the rest of the table."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from app.engine.formula.units import AREA, MOMENT
from app.files.tables import callouts, grades
from app.files.tables.columns import Columns, Title, Titles, marked, plain
from app.files.tables.grid import Cell, Row
from app.files.tables.header import cell_text, cells_under, unit_fits
from app.files.tables.quantity import QuantityError, bare_number
from app.files.tables.records import read_word
from app.files.tables.schedules.beam_columns import COLUMNS, SIZES
from app.files.tables.unit_names import find_unit

_FIRM = {plain(name) for name in (*COLUMNS, "Vu", "VEd", "Mu", "MEd")} - {"n", "t", "size", "steel", "layers"}
"""Titles that mean their column wherever they stand. Any other gives way to one of these."""
_SIDES = {"M": ("M_hog", "M_sag"), "As": ("As_top", "As_bottom"), "V": ("V_other", "V"), "N": ("", "")}
_DRAWN = re.compile(r"bar|stirrup|link|tie|top|bot|btm", re.I)
_MOST_DRAWN = 50


def _settle(found: Titles, header: Sequence[Cell], body: Sequence[Row]) -> Titles:
    words = {title.word for title in found.values()}
    firm = {title.column.name for title in found.values() if marked(title.word) in _FIRM and title.word != "D"}
    titles: Titles = {}
    for index, title in found.items():
        texts = [cell_text(cell) for cell in cells_under(body[:200], index)]
        name = _meaning(title, texts, words, firm, found)
        if not name:
            continue
        title = title._replace(column=COLUMNS[name])
        if marked(title.word) in _FIRM or (name not in firm and unit_fits(title)):
            titles[index] = title
    names = [index for index, title in titles.items() if title.column.name == "name" and "name" not in firm]
    return {index: title for index, title in titles.items() if index not in names[1:]}


def _meaning(title: Title, texts: list[str], words: set[str], firm: set[str], found: Titles) -> str:
    """The name of a title's column. Nothing where the title is to count as unknown."""
    name, word, key = title.column.name, title.word, marked(title.word)
    others = {each.column.name for each in found.values() if each is not title}
    if word == "D" and not others & {"h", *SIZES}:
        return "h"
    if word == "D" and "d" in others:
        return "" if "h" in others else "h"
    if word == "Df" and "D" in words and "hf" not in others:
        return "hf"
    if word == "Tf" and ("tf" in words or find_unit(title.unit, MOMENT) or not others & {"Ef", "product"}):
        return "T"
    if word in ("n", "t") and not title.unit and not words & {"v", "vu", "ved"}:
        return ""
    if key in ("n", "t", "size", "layers") and not unit_fits(title):
        return ""
    if key == "b" and "bw" in firm:
        return "bf" if "hf" in others and "bf" not in others else ""
    if key == "grade":
        concrete = not others & {"fc", "fcu"}
        return "fc" if concrete else "steel" if "steel" not in others else ""
    if key == "steel":
        bars = _any(lambda text: callouts.bars(text, "us"), texts) or (title.unit and unit_fits(_as(title, "As")))
        if bars or not (title.unit or _any(grades.steel_grade, texts)):
            return "As" if bars and "As" not in others else ""
    if name in ("Av", "As", "As_top", "As_bottom") and _DRAWN.search(word) and not find_unit(title.unit, AREA):
        # Under such a title, 4 is a count or a size and no area.
        small = [size for size in map(bare_number, texts) if size and size.is_integer() and size <= _MOST_DRAWN]
        if small and not key.startswith(("as", "av")):
            return "stirrup_size" if name == "Av" and title.unit and "stirrup_size" not in others else ""
    if key == "w" and others & {"bw", *SIZES}:
        return ""
    if name in SIZES and ({"bw", "h"} <= others or not (key == "size" or _any(callouts.size_parts, texts))):
        return ""
    if key == "layers" and others & {"Ef", "product"}:
        return "" if "plies" in others else "plies"
    if name == "basis" and key != "basis" and "V_test" in others:
        return ""
    if key in ("code", "standard", "na") and not _any(lambda text: read_word(text, title.column), texts):
        return ""
    return name


def _as(title: Title, name: str) -> Title:
    return title._replace(column=COLUMNS[name])


def _any(read: Callable[[str], object], texts: list[str]) -> bool:
    for text in texts:
        with suppress(QuantityError):
            if read(text):
                return True
    return False


BEAM_COLUMNS = Columns(tuple(COLUMNS.values()), least=3, settle=_settle, sides=_SIDES)

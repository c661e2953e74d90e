"""Titles whose meaning hangs on the rest of the table, and unknown ones that must not be passed over."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from app.engine.formula.units import FORCE, LINE_LOAD, MOMENT
from app.files.tables import callouts, grades
from app.files.tables.columns import Columns, Title, Titles, marked, plain
from app.files.tables.grid import BLANKS, Cell, Row
from app.files.tables.header import cell_text, cells_under, unit_fits
from app.files.tables.quantity import QuantityError, bare_number
from app.files.tables.records import Reader, read_word
from app.files.tables.schedules.beam_columns import COLUMNS
from app.files.tables.unit_names import find_unit
from app.files.tables.upper_rows import units_in

_FIRM = {plain(name) for name in (*COLUMNS, "Vu", "VEd", "Mu", "MEd")} - {"n", "t", "size", "steel", "layers"}
"""Titles that mean their column wherever they stand. Any other gives way to one of these."""
_DEMAND = re.compile(
    r"[-+±]?(?:[VMNPTQF](?:u|f|d|ed|sd|\*)?[xyztijlr123]?(?:ed|u)?|w[uf]?|udl|sfd?|bmd?)"
    r"(?:[-+]|max|min|left|right|mid|span|sup|support|start|end|top|bot|uls|face|d|l|dl|ll|e|w|eq|wind|\d)*",
    re.I,
)
_DEMAND_WORDS = re.compile(r"shear|moment|axial|tors?ion|torque|load|force|dead|live|imposed|hogging|sagging", re.I)
_RESULTS = re.compile(
    r"[φϕΦ]|phi|capacit|resist|strength|ratio|utili|check|test|exp|pred|case|combo|combination|span|Rd|^[VMT]_?[rnc]\b",
    re.I,
)
_BUILT = re.compile(
    r"stirrup|\blinks?\b|\bties\b|^as[vw]?/s|^av/s|corro|slab|flange|cover|^steel$|^depth$|^d['′]?$", re.I
)
_REQUIRED = re.compile(r"req|min|max|limit", re.I)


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
    if word == "D" and not others & {"h", "size"}:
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
    if name == "size" and ({"bw", "h"} <= others or not (key == "size" or _any(callouts.size_parts, texts))):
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


BEAM_COLUMNS = Columns(tuple(COLUMNS.values()), least=3, settle=_settle)


def unknown_columns(reader: Reader) -> tuple[list[str], list[str]]:
    """Faults for the columns that could change a verdict, and warnings for the others."""
    present = {heading.column.name for heading in reader.header.headings.values()}
    checked = bool(present & {"V", "V_other", "dead", "live"}) or not present & {"V_test", "Vf_test"}
    titles = {plain(cell_text(cell)) for cell in reader.header.row.cells}
    faults, warnings = [], []
    for place, title, cells in reader.unknown_columns():
        filled = any(
            re.search(r"\d", cell_text(cell)) and bare_number(cell) != 0 for cell in cells if cell not in BLANKS
        )
        share = plain(title) == "vf" and titles & {"vc", "vs"}
        if checked and filled and not share and (advice := next(_advice(title, present), "")):
            where = reader.grid.place(reader.header.row)
            faults.append(f"{where}, column {place}: is not understood, and could change the verdict. {advice}")
        elif not title:
            warnings.append(f"Column {place} has no header, and was ignored.")
        else:
            near = BEAM_COLUMNS.nearest(title)
            warnings.append(f"Unknown column {place} was ignored.{f' The nearest known one is “{near}”.' * bool(near)}")
    return faults, warnings


def _advice(title: str, present: set[str]) -> Iterator[str]:
    name = re.sub(r"\s*[\[(][^\])]*[\])]$", "", title[:100])
    forces = any(find_unit(unit, kind) for unit in units_in(title) for kind in (FORCE, MOMENT, LINE_LOAD))
    symbol = _DEMAND.fullmatch(re.sub(r"[\s_,.()]|\b(?:at|kn|knm|kip|kips)\b", "", name.lower().replace("_", " ")))
    if _BUILT.search(name) and not _REQUIRED.search(name):
        yield "A row is one section: give its values under the template's titles, and remove this column"
    elif (symbol or forces or _DEMAND_WORDS.search(name)) and not _RESULTS.search(name):
        yield (
            "Name it V or V_other (shear), M (sagging positive), Mu- or Mu+, N (compression positive), T, "
            "dead or live; or remove it"
        )
    elif name == "L" and present & {"dead", "span"}:
        yield "Name it span or live, or remove it"

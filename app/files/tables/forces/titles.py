"""Takes a column's title apart: its name, which extreme it holds, and its unit."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from app.files.tables.forces.layouts import LAYOUTS, USUAL
from app.files.tables.grid import Cell
from app.files.tables.quantity import is_number
from app.files.tables.unit_names import is_unit

_KNOWN = {
    title
    for titles in (USUAL, *(each.titles for each in LAYOUTS))
    for names in titles.values()
    for title in names.split()
}
_BRACKETS = re.compile(r"[\[({]([^\])}]*)[\])}]")
_EXTREMES = {"max": "max", "maximum": "max", "min": "min", "minimum": "min", "+": "+", "pos": "+", "positive": "+"}
_EXTREMES |= {"sag": "+", "sagging": "+", "-": "-", "neg": "-", "negative": "-", "hog": "-", "hogging": "-"}
_EXTREME = "|".join(map(re.escape, _EXTREMES))
_DESIGN = "ed|sd|uls|ult|ultimate|factored|design|\\*"
_AFFIXES = re.compile(rf"({_EXTREME})?(?:{_DESIGN})?(.+?)(?:{_DESIGN}|u|no|nr|number|id|name)?({_EXTREME})?")
_NAMED_TWICE = re.compile(
    r"(?:shear|shearforce|moment|bendingmoment|axial|axialforce|torsion|distance|position)(.{1,3})"
)


class Title(NamedTuple):
    name: str
    """As the layouts spell it. Nothing if none of them knows it."""
    extreme: str = ""
    unit: str = ""


def spelling(text: str) -> str:
    """Without what people vary. A hyphen at the end is a minus sign."""
    text = unicodedata.normalize("NFKC", text).lower().replace("−", "-").replace("–", "-")
    return re.sub(r"-(?=.)", "", re.sub(r"[\s_.,:#()\[\]{}\u200b\ufeff]", "", text))


@lru_cache(maxsize=4096)
def title_of(text: str) -> Title:
    """As in `Vz,max [kN]`, `Dist m` or `Bar/Point (m)/Case`."""
    text = " ".join(text[:80].split())
    readings = [(text, "")]
    for found in _BRACKETS.finditer(text):
        if is_unit(found[1]):
            readings = [(text[: found.start()] + text[found.end() :], found[1].strip())]
        elif found[1] == "-" and not _name(text).name:
            readings.append((text[: found.start()], ""))
    for gap in re.finditer(r"(?: in)?[ _,/]+", text):
        # V_n is no shear in newtons.
        if is_unit(unit := text[gap.end() :]) and (len(unit) > 1 or unit == "m" or gap[0] != "_"):
            readings.append((text[: gap.start()], unit))
    for name, unit in readings:
        if (title := _name(name)).name:
            return title._replace(unit=unit)
    return Title("", "", next((unit for _, unit in readings if unit), ""))


def _name(text: str) -> Title:
    word = spelling(text)
    if word in _KNOWN or not (found := _AFFIXES.fullmatch(word)):
        return Title(word)
    if (name := found[2]) not in _KNOWN and (twice := _NAMED_TWICE.fullmatch(name)):
        name = twice[1]
    extreme = _EXTREMES.get(found[1] or found[3], "")
    clear = not (found[1] and found[3]) and (not extreme or name not in USUAL["x"].split())
    return Title(name, extreme) if name in _KNOWN and clear else Title("")


def known_titles(cells: Sequence[Cell]) -> int:
    names = {title_of(cell).name for cell in cells[:200] if isinstance(cell, str) and not is_number(cell)}
    return len(names - {""})


def score(cells: Sequence[Cell]) -> int:
    """How much a row is like a header. Words alone count a little, so that an unknown layout is split rightly."""
    words = [cell for cell in cells[:200] if cell != ""]
    if any(not isinstance(cell, str) or is_number(cell) for cell in words):
        return 0
    return count if (count := known_titles(words)) > 1 else int(len(words) > 2)

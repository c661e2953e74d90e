"""Reads sizes, bars and stirrups as drawings call them out: `300x600`, `2T25+2T20`, `#3 @ 12"`.

Each reader gives None for text that is not of its kind, so that the caller can try it as a number.
"""

import math
import re
from typing import NamedTuple

from app.engine.formula.units import INCH, LENGTH, Unit, Units, show
from app.engine.model.bar_sizes import BAR_SIZES
from app.files.errors import quoted
from app.files.tables.grades import KSI
from app.files.tables.quantity import QuantityError, bare_number, read_quantity, stated_unit, tidied

_GRADES = {
    "R": 250.0,
    "RB": 235.0,
    "Y": 410.0,
    "TOR": 415.0,
    "HA": 400.0,
    "T": 460.0,
    "H": 500.0,
    "B": 500.0,
    "N": 500.0,
}
"""The lowest usual yield strength for each letter."""
_LEAST_GRADES = {"#": 40 * KSI, "M": 300.0, "Ø": 220.0}
"""The same for each series of sizes, whose callouts name no grade."""
_SOFT_METRIC = {10: "#3", 13: "#4", 16: "#5", 19: "#6", 29: "#9", 36: "#11"}
"""Inch bars under metric names, some of which are smaller than the name."""

_DIAMETER = re.compile(r"[ØΦ⌀∅]|(?<![A-Z])(?:DIA(?:METER)?\.?|PHI|FI)(?![A-Z])")
_BAR = (
    r"(?:(?P<letter>TOR|H[AD]|[DR]B|NO\.?|[THBRYND#Ø]) ?-?[Ø#]? ?(?P<size>\d\d?)(?!\d)(?: ?MM)?(?: ?Ø)?"
    r"|(?<!\d)(?P<before>\d\d?) ?(?P<suffix>MM(?: ?Ø)?|M|Ø|#|TOR|T))"
)
_COUNT = r"\(?(?P<count>\d{1,3})\)? ?(?:NOS?\.? ?(?:OF )?)?[-X]? ?"
_BARS = re.compile(rf"{_COUNT}{_BAR}(?:-\d{{1,3}})?(?:[ -]?\(?[BT](?P<layer>[1-6])\)?)?")
_BAR_WORDS = re.compile(r"\(?\b(?:BARS?|BOT|BOTT|BOTTOM|BTM|TOP|CONT|CONTINUOUS|THRU|THROUGHOUT)\b\.?\)?")
_LAYERS = re.compile(r",? ?\(?(?:IN )?\b([1-6]) ?(?:LAYERS?|ROWS?)\)?$")
_SPACING = r"(?P<spacing>[\d.,][\d.,/ ]*?(?:[-' ]+\d[\d/ ]*?)? ?(?:MM|CM|M|IN\.?|INCH(?:ES)?|\"|'')?)"
_LINKS = re.compile(rf"(?:{_COUNT})??{_BAR}(?:(?:-\d\d(?=[-@]))? ?(?:@|AT|C/|[-/CS]) ?{_SPACING})?")
_ONE_SPACING = 'stirrups at one spacing, such as R8-150, 4L-H10@200 or #3 @ 12"'
_UNLETTERED = re.compile(r"\d\d? ?(?:@|AT|[-/] ?(?=\d{3}))")
_LEGS = re.compile(r"\(?(?<![\dA-Z#Ø])(\d\d?)[ -]?(?:LEGGED|LEGS?|LGD\.?|L|BR\.?)\)?(?: OF)?[ ,-]*")
_LINK_WORDS = re.compile(r"\b(?:LINKS?|STIRRUPS?|STIRR?|STRPS?|TIES?|HOOPS?|RINGS?|CLOSED|THROUGHOUT|TYP)\b\.?")
_CENTRES = re.compile(r" ?(?:C ?[/.-]? ?C|O ?[./]? ?C|CRS|CTRS|CTS|CENTRES|CENTERS)\.?(?![A-Z])")
_SIDE = r"([\d.,][^X*]*?) ?(W|WIDE|DP?|DEEP|H)?"
_SIZE = re.compile(rf"(?:[A-Z]{{1,4}}[ _-]?)?\(?{_SIDE} ?(?:[X*]|BY) ?{_SIDE}\)?")
_SLASHED = re.compile(r"(\d{2,4})() ?/ ?(\d{2,4}(?: ?[CM]M)?)()")


class Size(NamedTuple):
    bw: float
    h: float


class Steel(NamedTuple):
    """Bars, or the legs of one stirrup."""

    size: str
    """The listed size of the thickest bar, or the next above it."""
    each: float
    """The mean area of one."""
    number: int | None = None
    letter: str = ""
    """That of the lowest grade. Nothing unless every bar's letter names a grade."""
    layers: int | None = None
    spacing: float | None = None
    notices: tuple[str, ...] = ()

    def area(self, count: int) -> float | None:
        """For the model, which needs none where the count and the size give it."""
        return None if math.isclose(self.each, BAR_SIZES[self.size].area) else count * self.each

    @property
    def grade(self) -> float | None:
        return _GRADES.get(self.letter)

    @property
    def least_grade(self) -> float:
        return self.grade or next(grade for mark, grade in _LEAST_GRADES.items() if mark in self.size)


def size_parts(text: str) -> tuple[str, str] | None:
    """The width and the height, as typed. The width comes first, unless a W says otherwise."""
    word = _upper(text)
    if (found := _SIZE.fullmatch(word) or _SLASHED.fullmatch(word)) is None:
        return None
    turned = (found[4] or "").startswith("W") or (found[2] or "W")[0] != "W"
    return (found[3], found[1]) if turned else (found[1], found[3])


def section_size(text: str, unit: Unit) -> Size | None:
    """A unit that is typed once holds for both numbers."""
    if (parts := size_parts(text)) is None:
        return None
    for part in parts:
        if (stated := stated_unit(part, LENGTH)) and "'" not in part.replace("''", ""):
            unit = Unit("", stated.size)
    return Size(*(read_quantity(part, LENGTH, unit, unsure=",") for part in parts))


def bars(text: str, units: Units) -> Steel | None:
    """A `/` between groups, a tag such as B2, or `in 2 layers` gives the layers."""
    word = _upper(_BAR_WORDS.sub("", _upper(re.sub(r"\s*\n\s*\+?", "+", text.strip()))))
    said = _LAYERS.search(word)
    word = word[: said.start()] if said else word
    matches = [_BARS.fullmatch(part.strip()) for part in re.split(r"[+&,;/]+| AND ", word)]
    groups = [found for found in matches if found and int(found["count"])]
    if len(groups) < len(matches):
        return _refuse(text, "bars, such as 3T20, 4-#8 or 2T25+2T20") if _BARS.match(word) else None
    counts, kinds = [int(found["count"]) for found in groups], [_bar(found, text, units) for found in groups]
    layers = int(said[1]) if said else max(word.count("/") + 1, *(int(found["layer"] or 1) for found in groups))
    return Steel(
        max((kind.size for kind in kinds), key=lambda size: BAR_SIZES[size].diameter),
        sum(count * kind.each for count, kind in zip(counts, kinds, strict=True)) / sum(counts),
        sum(counts),
        min(kinds, key=lambda kind: kind.grade or 0).letter,
        layers if said or layers > 1 else None,
    )


def one_bar(text: str, units: Units, *, link: bool = False) -> Steel:
    """A size alone. A bare number is a diameter in mm, or in inch-pound units a bar's number."""
    word = _upper(text)
    found = re.fullmatch(_BAR, f"{'#' if units == 'us' else 'Ø'}{word}" if word.isdecimal() else word)
    return _bar(found, text, units, link=link) if found else _refuse(text, "a bar size, such as 10, T20, #4 or 15M")


def links(text: str, units: Units) -> Steel | None:
    """`count` is the legs, where they are stated."""
    word = _LINK_WORDS.sub("", _CENTRES.sub("", _upper(text)))
    said = _LEGS.search(word)
    word = _upper(_LEGS.sub(" ", word, 1)).strip(" ,-")
    if _UNLETTERED.match(word):
        word = ("#" if units == "us" else "Ø") + word
    if (found := _LINKS.fullmatch(word)) is None:
        return _refuse(text, _ONE_SPACING) if _LINKS.match(word) and (word[0].isalpha() or "@" in word) else None
    if re.search(r"\d\d ?/ ?\d\d", found["spacing"] or "") and not re.search("/ ?(16|32)", found["spacing"]):
        _refuse(text, _ONE_SPACING)
    typed = bare_number(found["spacing"])
    kind = _bar(found, text, "si" if (typed or 0) >= 50 else units, link=True)
    legs, before, notices = int(said[1]) if said else None, int(found["count"] or 0), kind.notices
    if not found["spacing"]:
        return kind._replace(number=legs or before or None)
    if before > 2 and not said:
        notices += (f"{quoted(text)} is taken as {before} stirrups of two legs; for {before} legs, write {before}L",)
    unit = _spacing_unit(typed or 0, inches=units == "us" or kind.size[0] == "#")
    spacing = read_quantity(found["spacing"], LENGTH, unit, unsure=",")
    if typed and unit.size != LENGTH.shown(units).size:
        notices += (f"the spacing in {quoted(text)} is taken as {show(spacing, LENGTH, units)}",)
    return kind._replace(number=legs, spacing=spacing, notices=notices)


def without_centres(text: str) -> str:
    """The length in `200 c/c` or `@ 12" o.c.`"""
    word = _upper(text)
    length = _CENTRES.sub("", word).removeprefix("@").removeprefix("AT ").strip()
    return text if length == word else length.lower()


def _upper(text: str) -> str:
    return _DIAMETER.sub("Ø", tidied(text).upper().replace("×", "X").replace("—", "-"))


def _refuse(text: str, wanted: str) -> Steel:
    raise QuantityError(f"{quoted(text)} cannot be read as {wanted}")


def _spacing_unit(typed: float, *, inches: bool) -> Unit:
    """No stirrups stand under 50 mm apart, so a smaller number is in a larger unit."""
    if typed >= 50 or not typed:
        return Unit("mm")
    return Unit("m", 1000) if typed < 1 else Unit("in.", INCH) if inches else Unit("cm", 10)


def _bar(found: re.Match[str], text: str, units: Units, *, link: bool = False) -> Steel:
    letter, size = found["letter"] or found["suffix"], int(found["size"] or found["before"])
    numbered = letter[:2] in ("#", "NO") and "MM" not in found[0]
    name = f"Ø{size}"
    if letter == "M":
        name = f"{size}M"
    elif numbered and f"#{size}" in BAR_SIZES and (units == "us" or size < 6 or (size < 12 and not link)):
        if units == "si" and size == 10:
            raise QuantityError(f"#10 in {quoted(text)} could be 10 mm or 32 mm thick; write Ø10 or Ø32, or the area")
        name = f"#{size}"
    elif numbered or letter == "D":
        name = _SOFT_METRIC.get(size, name)
    kind = Steel(name, 0.0, letter=letter if letter in _GRADES else "")
    if numbered and size < 12 and name != f"#{size}":
        kind = kind._replace(notices=(f"#{size} in {quoted(text)} is taken as a bar of {size} mm",))
    if name in BAR_SIZES:
        return kind._replace(each=BAR_SIZES[name].area)
    if letter == "M" or not 4 <= size < 50:
        raise QuantityError(f"{quoted(text)} names a bar size that is not made")
    above = next(each for each, bar in BAR_SIZES.items() if each[0] == "Ø" and bar.diameter > size)
    return kind._replace(size=above, each=math.pi * size**2 / 4)

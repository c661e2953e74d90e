"""Reads a number as people type it: either decimal mark, grouped digits, fractions, and a unit."""

import math
import re
import unicodedata
from typing import Literal

from app.engine.formula.units import COUNT, FOOT, INCH, Dimension, Unit, Units, number, rounded, with_unit
from app.files.errors import quoted
from app.files.tables.unit_names import TypedUnit, find_unit, not_a_unit

Mark = Literal[".", ","]

_LONGEST = 100
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)  # so that stirrups written as 8/200 are no fraction
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "′": "'", "″": '"', "”": '"', "⁄": "/", "．": ".", "，": ",", "\u200b": None}
)
_FRACTION = r"(?:(?P<whole>\d+)[ -])?(?P<over>\d+) ?/ ?(?P<under>\d+)"
_DIGITS = r"(?P<digits>[.,]?\d(?:[\d.,]|[ '](?=\d{3}(?!\d)))*)(?P<exponent>[eE][+-]?\d+)?"
_QUANTITY = re.compile(rf"(?:{_FRACTION}|{_DIGITS}) ?(?P<unit>[^\d.,+ -].*)?")
_FEET_AND_INCHES = re.compile(
    r"(\d+) ?(?:'(?!\d{3})|ft\.?|feet|foot) ?-? ?(\d[\d.,/ -]*?) ?(?:\"|''|in\.?|inch|inches)?", re.I
)
_BOOKKEEPING = re.compile(r"\(([\d., ]+)\)|([\d., ]+)-")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3}")


class QuantityError(ValueError):
    """Text is not a value of the wanted kind. `str()` says why."""


class Ambiguous(QuantityError):
    """Text has two readings. Each is a text that says it plainly, and its stored value."""

    def __init__(self, text: str, readings: tuple[tuple[str, float], ...]) -> None:
        super().__init__(f"{quoted(text)} could mean {' or '.join(plain for plain, _ in readings)}")
        self.readings = readings


def parse_quantity(text: str, dimension: Dimension, units: Units) -> float:
    """The stored value of what was typed in a field. With no unit typed, it is in the unit that the field shows."""
    return read_quantity(text, dimension, dimension.shown(units), unsure=",")


def read_quantity(text: str, dimension: Dimension, unit: Unit, *, unsure: str, grouping: Mark | None = None) -> float:
    """In `1,250` or `1.250` the mark groups thousands if it is `grouping`, and is Ambiguous if it is in `unsure`."""
    sign, rest = _split_sign(text)
    if (both := _FEET_AND_INCHES.fullmatch(rest)) and find_unit("ft", dimension):
        inches = read_quantity(both[2], dimension, Unit("in.", INCH), unsure=unsure)
        if inches >= FOOT:
            raise QuantityError(f"{quoted(text)} has 12 or more inches after the feet")
        return rounded(sign * (int(both[1]) * FOOT + inches), 15)
    found = _QUANTITY.fullmatch(rest)
    if found is None:
        if negative := _BOOKKEEPING.fullmatch(rest):
            raise QuantityError(
                f"{quoted(text)} is not a number; if it is negative, write -{negative[1] or negative[2]}"
            )
        raise QuantityError(f"{quoted(text)} is not a number" if text.strip() else "give a number")
    if label := found["unit"]:
        if (typed := find_unit(label, dimension)) is None:
            raise QuantityError(f"{quoted(label)} in {quoted(text)} {not_a_unit(dimension)}")
        unit = Unit(label, typed.size)
    sizes = [sign * size for size in _readings(found, text, unsure, grouping)]
    if len(sizes) > 1:
        plain = [with_unit(number(size, 12), unit) for size in sizes]
        raise Ambiguous(text, tuple(zip(plain, (scaled(size, dimension, unit) for size in sizes), strict=True)))
    return scaled(sizes[0], dimension, unit)


def scaled(size: float, dimension: Dimension, unit: Unit) -> float:
    """The stored value of so many of a unit, without the binary noise that would make 12 in. 304.79999999999995."""
    value = size if unit.size == 1 else rounded(size * unit.size, 15)
    if not math.isfinite(value):
        raise QuantityError("must be a finite number")
    if dimension is COUNT and not value.is_integer():
        raise QuantityError(f"must be a whole number, not {number(value, 12)}")
    return value + 0.0


def decimal_mark(text: str) -> Mark | None:
    """The decimal mark that a number shows its writer to use, if it shows one."""
    found = _QUANTITY.fullmatch(_split_sign(text)[1])
    digits = found["digits"] if found else None
    if found is None or not digits or (_EITHER.fullmatch(digits) and not found["exponent"]):
        return None
    whole, mark, _ = _parts(digits)
    return mark or ("." if "," in whole else "," if "." in whole else None)


def bare_number(cell: object) -> float | None:
    """The number in a cell that holds nothing else, for judging its size. `1,250` is taken as 1250."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, float) else None
    sign, rest = _split_sign(cell)
    found = _QUANTITY.fullmatch(rest)
    try:
        return sign * _readings(found, cell, "", ",")[0] if found and not found["unit"] else None
    except QuantityError:
        return None


def is_number(text: str) -> bool:
    """Whether text begins as a number does."""
    return bool(re.match(r"[.,]?\d", _split_sign(text)[1]))


def tidied(text: str) -> str:
    """With plain signs and single spaces. Nothing of a text that is too long to be a value."""
    if len(text) > _LONGEST:
        return ""
    if not text.isascii():
        text = re.sub("[¼½¾⅛⅜⅝⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text).translate(_SIGNS)
    return " ".join(text.split())


def stated_unit(text: str, dimension: Dimension) -> TypedUnit | None:
    """The unit that is typed after a number."""
    rest = _split_sign(text)[1]
    found = _QUANTITY.fullmatch(rest)
    return find_unit("ft" if _FEET_AND_INCHES.fullmatch(rest) else (found and found["unit"]) or "", dimension)


def _split_sign(text: str) -> tuple[int, str]:
    text = tidied(text)
    return (-1 if text[:1] == "-" else 1), text[1:].lstrip() if text[:1] in ("+", "-") else text


def _parts(digits: str) -> tuple[str, Mark | None, str]:
    """The whole part, the decimal mark and the decimals. The last mark is the decimal one, unless it repeats."""
    mark: Mark = "." if digits.rfind(".") > digits.rfind(",") else ","
    if digits.count(mark) != 1:
        return digits, None, ""
    whole, _, decimals = digits.partition(mark)
    return whole, mark, decimals


def _readings(found: re.Match[str], text: str, unsure: str, grouping: Mark | None) -> list[float]:
    if found["under"]:
        whole, over, under = (int(found[part] or 0) for part in ("whole", "over", "under"))
        if over >= under or under not in _DENOMINATORS:
            raise QuantityError(f"{quoted(text)} is not a number, nor a fraction such as 3/8 or 1 1/2")
        return [whole + over / under]
    units, mark, decimals = _parts(found["digits"])
    if units and not units.isdecimal() and not _GROUPED.fullmatch(units):
        raise QuantityError(f"{quoted(text)} is not a number: its digits are not grouped in threes")
    units, decimals = re.sub(r"\D", "", units), re.sub(r"\D", "", decimals)
    value = float(f"{units or 0}.{decimals or 0}{found['exponent'] or ''}")
    if mark and not found["exponent"] and _EITHER.fullmatch(found["digits"]):
        if mark == grouping:
            return [float(units + decimals)]
        if mark in unsure:
            return [float(units + decimals), value]
    return [value]

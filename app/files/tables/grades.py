"""Reads the classes of concrete and the grades of steel that drawings name."""

import re
from typing import NamedTuple

from app.engine.formula.units import PSI, STRESS, Units, rounded, show
from app.files.errors import quoted
from app.files.tables.quantity import QuantityError, tidied

CUBE_TO_CYLINDER = 0.8
KSI = 1000 * PSI

_CLASS = re.compile(r"C? ?(\d{1,3}) ?/ ?(\d{1,3})(?: ?MPA)?")
_CYLINDER = re.compile(r"(?:N|S|HA?-)(\d{2})")
"""As Australia and Spain write it."""
_CUBE = re.compile(r"(?:GRADE |GR\.? ?)?(?:M|C|B|G|RCK|FCU|GRADE|GR\.?)[ =-]{0,3}(\d{2,3})|M[ -]?(\d{2,3}) GRADE")
_STANDARD = re.compile(r"^(?:ASTM ?)?A ?(?:615|706|996)M?,? ?")
_NUMBERED = re.compile(r"(?:GRADE|GR\.?|G)[ -]?(\d{2,3})[RWBC]?")
_NAMED = re.compile(
    r"(?:GRADE )?(?:(?:FE ?E?|BST|B|S|SD|SR|HRB|HPB|TMT|HYSD)[ -]?(\d{3}) ?(?:[A-E]|SD?|NC|SP)?|[DR]?(\d{3}) ?[RWNEB])"
)
_ITALIAN = {"FEB22K": 215.0, "FEB32K": 315.0, "FEB38K": 375.0, "FEB44K": 430.0}


class Strength(NamedTuple):
    value: float
    system: Units
    notice: str = ""


def concrete_class(text: str) -> Strength | None:
    """The cylinder strength of `C25/30`, or of a class that names a cube strength alone, as `M25` and `C30` do."""
    word = tidied(text).upper()
    if both := _CLASS.fullmatch(word):
        cylinder, cube = float(both[1]), float(both[2])
        if not 0.7 * cube <= cylinder < cube:
            raise QuantityError(
                f"{quoted(text)} is no class of concrete; the cylinder strength comes first, as in C25/30"
            )
        return Strength(cylinder, "si")
    if normal := _CYLINDER.fullmatch(word):
        return Strength(float(normal[1]), "si")
    found = _CUBE.fullmatch(word)
    return from_cube(float(found[1] or found[2]), quoted(text)) if found else None


def from_cube(cube: float, typed: str, units: Units = "si") -> Strength:
    value = rounded(CUBE_TO_CYLINDER * cube, 12)
    notice = f"{typed} is taken as a cube strength, so fc is {CUBE_TO_CYLINDER} of it, {show(value, STRESS, units)}"
    return Strength(value, units, notice)


def steel_grade(text: str) -> Strength | None:
    """The yield strength of `Grade 60`, `Fe415`, `B500B` or `400W`."""
    word = _STANDARD.sub("", tidied(text).upper())
    if found := _NUMBERED.fullmatch(word):
        size = float(found[1])
        return Strength(rounded(size * KSI, 15), "us") if size <= 120 else Strength(size, "si")
    if found := _NAMED.fullmatch(word):
        return Strength(float(found[1] or found[2]), "si")
    strength = _ITALIAN.get(word.replace(" ", ""))
    return Strength(strength, "si") if strength else None

"""The units that people type, in fields and in table headers."""

import re
import unicodedata
from typing import NamedTuple

from app.engine.formula import units as dimensions
from app.engine.formula.units import FOOT, INCH, POUND, PSI, Dimension, Units


class TypedUnit(NamedTuple):
    size: float
    """Stored units in one of it."""
    system: Units | None


_Names = dict[str, TypedUnit]


def _names(system: Units | None, sizes: dict[str, float]) -> _Names:
    return {name: TypedUnit(size, system) for names, size in sizes.items() for name in names.split()}


def _power(power: int, *prefixes: str) -> _Names:
    return {
        spelling: TypedUnit(unit.size**power, unit.system)
        for name, unit in _LENGTHS.items()
        for spelling in (f"{name}{power}", *(prefix + name for prefix in prefixes))
    }


def _per(tops: _Names, bottoms: _Names) -> _Names:
    return {
        f"{top}/{bottom}": TypedUnit(over.size / under.size, over.system)
        for top, over in tops.items()
        for bottom, under in bottoms.items()
        if over.system == under.system
    }


_LENGTHS = _names("si", {"mm": 1, "cm": 10, "m": 1000}) | _names(
    "us", {"in inch inches \" ''": INCH, "ft foot feet '": FOOT}
)
_KGF = 9.80665
_FORCES = _names(
    "si", {"n": 1, "dan": 10, "kn": 1e3, "mn": 1e6, "kgf kg kp": _KGF, "tonf tonnef tonne tonnes mton tf t": 1e3 * _KGF}
) | _names("us", {"lb lbs lbf": POUND, "kip kips k": 1000 * POUND})
_AREAS, _VOLUMES = _power(2, "sq"), _power(3, "cu") | _names("si", {"l": 1e6})
_STRESSES = (
    _per(_FORCES, _AREAS)
    | _names("si", {"pa": 1e-6, "kpa": 1e-3, "mpa": 1, "gpa": 1e3, "ksc": _KGF / 100})
    | _names("us", {"psi": PSI, "ksi": 1e3 * PSI, "msi": 1e6 * PSI})
)
_MOMENTS = {
    spelling: TypedUnit(force.size * arm.size, force.system)
    for force_name, force in _FORCES.items()
    for arm_name, arm in _LENGTHS.items()
    if force.system == arm.system
    for spelling in (force_name + arm_name, *([arm_name + force_name] if arm.system == "us" else []))
}
_RATIOS = _names(None, {"ratio": 1, "% percent": 0.01})
_STRAINS = _RATIOS | _names(None, {"mm/mm in/in": 1, "‰ mm/m": 1e-3, "με ue microstrain μm/m": 1e-6})

_UNITS: dict[Dimension, _Names] = {
    dimensions.RATIO: _RATIOS,
    dimensions.PERCENT: _RATIOS,
    dimensions.STRAIN: _STRAINS,
    dimensions.COUNT: _names(None, {"n no nr nos min mins minutes": 1}),
    dimensions.ANGLE: _names(None, {"° o deg degree degrees": 1}),
    dimensions.LENGTH: _LENGTHS,
    dimensions.DISTANCE: _LENGTHS,
    dimensions.AREA: _AREAS,
    dimensions.SURFACE: _AREAS,
    dimensions.VOLUME: _VOLUMES,
    dimensions.AREA_PER_LENGTH: _per(_AREAS, _LENGTHS),
    dimensions.STRESS: _STRESSES,
    dimensions.STRENGTH: _STRESSES,
    dimensions.MODULUS: _STRESSES,
    dimensions.FORCE: _FORCES,
    dimensions.MOMENT: _MOMENTS,
    dimensions.LINE_LOAD: _per(_FORCES, _LENGTHS) | _names("us", {"plf": POUND / FOOT, "klf": 1000 * POUND / FOOT}),
    dimensions.UNIT_WEIGHT: _per(_FORCES, _VOLUMES) | _names("us", {"pcf": POUND / FOOT**3}),
}
_ANY = frozenset(name for names in _UNITS.values() for name in names)
TONS = re.compile(r"tons?\W?(m|cm|ft|in)?|mt", re.I)
_PRIMES = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "˚": "°"})


def find_unit(text: str, dimension: Dimension) -> TypedUnit | None:
    """A unit of this dimension in any letter case and spelling, such as `kN·m`, `kNm` or `KN-M`."""
    return _UNITS.get(dimension, {}).get(_spelling(text))


def is_unit(text: str) -> bool:
    """Of any dimension. A ton counts, although it is never read: it may be short, long or metric."""
    return _spelling(text) in _ANY or bool(TONS.fullmatch(_spelling(text)))


def _spelling(text: str) -> str:
    return re.sub(r"[\s.·⋅•*×^_-]", "", unicodedata.normalize("NFKC", text.translate(_PRIMES)).lower())


def not_a_unit(dimension: Dimension) -> str:
    """The end of a sentence about a unit that does not fit."""
    labels = dict.fromkeys(unit.label for unit in (dimension.si, dimension.us) if unit.label)
    if not labels:
        return "is not a unit that fits here; give a plain number"
    metric = {dimensions.FORCE: ["tonf"], dimensions.MOMENT: ["tonf·m"]}.get(dimension, [])
    *some, last = [*labels, *metric]
    return f"is not a unit of {dimension.name}; use one such as {', '.join(some)}{' or ' * bool(some)}{last}"

"""What has been tested of one system, and where a beam lies outside it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from app.engine.check.station import Station
from app.engine.check.traits import Traits, traits
from app.engine.formula.units import ANGLE, LENGTH, MODULUS, RATIO, STRESS, Dimension, Units, counted, number, show
from app.engine.model.strengthening import FIBRES, SCHEMES, SYSTEM_WORDS
from app.engine.rules.rule import Finding
from app.engine.rules.tested import NONE_TESTED, OUTSIDE_RANGE, STIRRUPS_REDUCE_GAIN

_SLACK = 0.005  # so that a value never lies outside a range that prints as the same three digits
FIGURES: dict[str, tuple[str, Dimension]] = {
    "d": ("depth d", LENGTH),
    "bw": ("web width bw", LENGTH),
    "fc": ("concrete fc", STRESS),
    "lightweight": ("lightweight factor λ", RATIO),
    "stirrups": ("stirrups ρv fyt", STRESS),
    "rigidity": ("stiffness ρf Ef", MODULUS),
    "angle": ("fibre angle", ANGLE),
}
KINDS = {"scheme": SCHEMES, "fibre": FIBRES}


class Coverage(NamedTuple):
    """The tested beams of one system, in brief."""

    beams: int
    limits: Mapping[str, tuple[float, float]]
    kinds: Mapping[str, tuple[str, ...]]
    stirrups: tuple[str, str] | None
    """The beams that have a twin without stirrups, and their gain as a share of the twin's, in words."""


def remarks(coverage: Mapping[str, Coverage], stations: Mapping[int, Station], units: Units) -> Iterator[Finding]:
    """On the strengthened station of each zone. A remark on the range that only some zones earn names them."""
    zones: dict[Finding, list[str]] = {}
    for index, station in stations.items():
        if station.strengthening is not None:
            system = station.strengthening.system
            tested = coverage[system]
            if outside := _range(system, tested, traits(station), units):
                zones.setdefault(outside, []).append(str(index + 1))
            if station.stirrups and tested.stirrups:
                beams, spread = tested.stirrups
                yield Finding(STIRRUPS_REDUCE_GAIN, True, words=(("beams", beams), ("spread", spread)))
    for finding, own in zones.items():
        named = "" if len(own) == len(stations) else f"Zone{'s' * (len(own) > 1)} {', '.join(own)}: "
        yield finding._replace(words=(*finding.words, ("zones", named)))


def _range(system: str, tested: Coverage, beam: Traits, units: Units) -> Finding | None:
    words = (("system", SYSTEM_WORDS[system]), ("tested", counted(tested.beams, "tested beam")))
    if not tested.beams:
        return Finding(NONE_TESTED, True, words=words)
    outside = "; ".join(_outside(tested, beam, units))
    return Finding(OUTSIDE_RANGE, True, words=(*words, ("outside", outside))) if outside else None


def _outside(tested: Coverage, beam: Traits, units: Units) -> Iterator[str]:
    for name, (low, high) in tested.limits.items():
        value = getattr(beam, name)
        if value is not None and not low * (1 - _SLACK) <= value <= high * (1 + _SLACK):
            label, dimension = FIGURES[name]
            first, last = number(low / dimension.shown(units).size, 3), show(high, dimension, units, 3)
            span = f"{last} only" if show(low, dimension, units, 3) == last else f"{first} to {last}"
            yield f"{label} {show(value, dimension, units, 3)} (tested: {span})"
    for name, words in KINDS.items():
        if (kind := getattr(beam, name)) not in tested.kinds[name]:
            yield f"{name} “{words[kind]}” (not tested)"

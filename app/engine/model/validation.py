"""Finds impossible input. A member may hold it, so that nothing typed is lost, but no check runs on it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, is_dataclass
from itertools import pairwise

from app.engine.formula.units import (
    DISTANCE,
    LENGTH,
    MODULUS,
    PERCENT,
    PSI,
    STRAIN,
    STRENGTH,
    STRESS,
    Units,
    number,
    show,
)
from app.engine.model.loads import MAX_SPANS, Beam
from app.engine.model.member import Member, Zone
from app.engine.model.section import Bars
from app.engine.model.spec import FieldPath, Spec, specs, value_at
from app.engine.model.strengthening import SCHEMES, SCHEMES_OF, SYSTEMS, Material, Strengthening

_GROUPS = {
    "bottom": "Bottom steel",
    "top": "Top steel",
    "stirrups": "Stirrups",
    "strengthening": "Strengthening",
    "envelope": "Envelope point",
    "cases": "Load case",
    "points": "Point",
    "supports": "Support",
    "obstructions": "Obstruction",
    "departures": "Departure",
    "line_loads": "Line load",
    "point_loads": "Point load",
    "combinations": "Combination",
    "overrides": "Factor",
}
_ENVELOPE = ("envelope", "cases", "supports")
_ZONED = ("bottom", "top", "stirrups", "strengthening")
_Faults = Iterator[tuple[FieldPath, str]]


@dataclass(frozen=True)
class Problem:
    path: FieldPath
    place: str
    """The field in words, as in `Stirrups 2, Stirrup spacing (s)`."""
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


class InputError(ValueError):
    """A member cannot be checked as it stands."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = tuple(problems)


def problem(member: Member, path: FieldPath, cause: str) -> Problem:
    words: list[str] = []
    for depth, key in enumerate(path):
        parent = value_at(member, path[:depth])
        if isinstance(key, int):
            words[-1] += f" {key + 1}" if len(parent) > 1 else ""
        elif spec := specs(type(parent)).get(key):
            words.append(f"{spec.label} ({key})")
        elif key in _GROUPS:
            words.append(_GROUPS[key])
    return Problem(path, ", ".join(words) or str(path[-1]), cause)


def problems(member: Member, units: Units = "si") -> list[Problem]:
    """Everything impossible about a member. Relations are looked at once each value is sound by itself."""
    unused = {"section": (*_ENVELOPE, "beam"), "envelope": ("beam",), "beam": _ENVELOPE}.get(member.demand, ())
    faults = list(value_faults(member, (), units, unused)) or list(_relations(member, units))
    return [problem(member, path, cause) for path, cause in faults]


def material_faults(material: Material, units: Units = "si") -> list[tuple[FieldPath, str]]:
    """What is impossible about a product by itself, as (field, cause)."""
    return list(value_faults(material, (), units)) or list(_material(material, ()))


def value_faults(node: object, path: FieldPath, units: Units, skip: tuple[str, ...] = ()) -> _Faults:
    described = specs(type(node))
    for key, value in vars(node).items():
        if value is None or key in skip:
            continue
        spec = described.get(key)
        for index, item in enumerate(value) if isinstance(value, tuple) else ((None, value),):
            if spec is not None:
                if cause := out_of_range(spec, item, units):
                    yield ((*path, key) if index is None else (*path, key, index)), cause
            elif is_dataclass(item):
                yield from value_faults(item, (*path, key) if index is None else (*path, key, index), units)


def out_of_range(spec: Spec, value: object, units: Units = "si") -> str:
    """Why a field cannot hold a stored value, with the likely meaning of a unit slip. Empty if it can."""
    if spec.choices is not None:
        return "" if value in spec.choices else f"“{value}” is not one of {', '.join(spec.choices)}"
    if spec.dimension is None or spec.low is None or spec.high is None:
        return ""
    if not isinstance(value, int | float) or not abs(value) < 1e300:
        return "must be a finite number"
    if spec.low * (1 - math.copysign(1e-9, spec.low)) <= value <= spec.high * (1 + 1e-9):
        return ""
    low, high, got = (show(size, spec.dimension, units, 6) for size in (spec.low, spec.high, value))
    if value <= 0 < spec.low:
        return f"must be greater than zero, not {got}"
    return f"{got} is outside the range {low} to {high}{_likely_meaning(spec, value, units)}"


def _likely_meaning(spec: Spec, value: float, units: Units) -> str:
    assert spec.dimension is not None and spec.low is not None and spec.high is not None
    slips = {
        MODULUS: (("GPa", 1000), ("Msi", 1e6 * PSI), ("ksi", 1000 * PSI), ("MPa", 1), ("psi", PSI)),
        STRENGTH: (("MPa", 1), ("ksi", 1000 * PSI), ("psi", PSI), ("GPa", 1000)),
        STRESS: (("MPa", 1), ("psi", PSI), ("ksi", 1000 * PSI)),
        STRAIN: (("%", 0.01), ("‰", 0.001), ("µε", 1e-6)),
        PERCENT: (),
        LENGTH: (("m", 1000), ("mm", 1), ("in.", 25.4)),
        DISTANCE: (("mm", 1),) if units == "si" else (("in.", 25.4),),
    }
    typed = value / spec.dimension.shown(units).size
    for label, size in slips.get(spec.dimension, ()):
        if spec.low <= typed * size <= spec.high:
            return f". Did you mean {number(typed, 6)} {label}?"
    return ""


def _relations(member: Member, units: Units) -> _Faults:
    section = member.section
    if section.flange_depth >= section.h:
        yield ("section", "hf"), f"must be less than the height h, {show(section.h, LENGTH, units)}"
    if section.flange_width < section.bw:
        yield ("section", "bf"), f"must be at least the web width bw, {show(section.bw, LENGTH, units)}"
    if 2 * section.cover >= min(section.bw, section.h):
        yield ("section", "cover"), "leaves no concrete inside the stirrups"
    if not member.bottom and not member.top:
        yield ("bottom",), "give the tension steel, or at least its effective depth d"
    for face in ("bottom", "top"):
        for index, bars in enumerate(getattr(member, face)):
            yield from _bars(member, bars, (face, index), units)
    for index, stirrups in enumerate(member.stirrups):
        if not stirrups.total_area:
            yield ("stirrups", index, "area"), "give a bar size or the area of the legs"
        elif stirrups.total_area > 0.1 * section.bw * stirrups.s:
            yield ("stirrups", index, "area"), "is more than a tenth of the web between two stirrups"
    for index, zone in enumerate(member.strengthening):
        yield from _strengthening(member, zone, ("strengthening", index), units)
    if member.limits.min_width > member.limits.max_width:
        yield ("limits", "min_width"), "is more than the widest strip"
    yield from _demand(member, units)


def _bars(member: Member, bars: Bars, path: FieldPath, units: Units) -> _Faults:
    section = member.section
    if bars.d is None and bars.size is None:
        yield (*path, "d"), "give a bar size or the effective depth"
    elif bars.layers > bars.count:
        yield (*path, "layers"), "is more than the number of bars"
    elif member.depth(bars) >= section.h:
        yield (*path, "d"), f"must be less than the height h, {show(section.h, LENGTH, units)}"
    elif member.depth(bars) <= section.flange_depth or (bars.d is None and member.depth(bars) <= section.h / 2):
        yield (*path, "d"), "the bars must lie beyond the flange depth hf, in their own half of the section"
    if (bars.total_area or 0) > 0.15 * section.area:
        yield (*path, "area"), "is more than 15 % of the section"


def _material(material: Material, path: FieldPath) -> _Faults:
    if material.ffu is None and material.efu is None:
        yield (*path, "ffu"), "give the strength or the rupture strain"
        return
    if material.ffu is not None:
        implied = material.ffu / material.Ef
        if not 0.001 <= implied <= 0.08:
            yield (*path, "ffu"), f"strength over modulus is a strain of {number(implied)}; check the units of both"
        elif not 0.5 <= implied / material.rupture_strain <= 2:
            yield (
                (*path, "efu"),
                f"is far from strength over modulus, {number(implied)}; take all three from one source",
            )
    if material.system == "nsm":
        if material.diameter is None:
            for key in ("tf", "width"):
                if getattr(material, key) is None:
                    yield (*path, key), "give the laminate's thickness and width, or a round bar's diameter"
    elif material.tf is None and not (material.in_mortar and material.thickness):
        others = ", or the tow area and spacing, or the strength per width" if material.in_mortar else ""
        yield (*path, "tf"), f"give the thickness of one layer{others}"
    if (material.cross_tow_area is None) != (material.cross_tow_spacing is None):
        yield (*path, "cross_tow_area"), "give both the area and the spacing of the cross tows, or neither"
    if material.Ef_cracked is not None and material.Ef_cracked > 1.25 * material.Ef:
        yield (*path, "Ef_cracked"), "is well above the modulus of the fibres"


def _strengthening(member: Member, zone: Strengthening, path: FieldPath, units: Units) -> _Faults:
    yield from _material(zone.material, (*path, "material"))
    if zone.scheme not in SCHEMES_OF[zone.system]:
        yield (*path, "scheme"), f"{SCHEMES[zone.scheme]} is not possible with {SYSTEMS[zone.system]}; use side"
    if zone.df is not None and zone.df > member.section.h:
        yield (*path, "df"), f"must not exceed the height h, {show(member.section.h, LENGTH, units)}"
    if zone.system == "nsm":
        size = zone.material.diameter or zone.material.width or 0.0
        if zone.sf is None:
            yield (*path, "sf"), "give the spacing of the grooves"
        elif zone.sf * math.sin(math.radians(zone.angle)) <= zone.groove_width:
            yield (*path, "sf"), f"the grooves overlap: each is {show(zone.groove_width, LENGTH, units)} wide"
        if zone.plies != 1:
            yield (*path, "plies"), "must be 1: a groove holds one laminate or bar"
        if zone.groove < size:
            yield (*path, "groove_depth"), f"is less than the laminate or bar, {show(size, LENGTH, units)}"
    elif (zone.wf is None) != (zone.sf is None):
        yield (*path, "sf" if zone.sf is None else "wf"), "give both width and spacing, or neither for continuous cover"
    elif zone.wf and zone.sf and zone.wf > (room := zone.sf * math.sin(math.radians(zone.angle))) * (1 + 1e-9):
        yield (
            (*path, "wf"),
            f"the strips overlap: at this spacing and angle there is room for {show(room, LENGTH, units)}",
        )


def _demand(member: Member, units: Units) -> _Faults:
    if member.demand == "section":
        depths = [member.depth(bars) for bars in (*member.bottom[:1], *member.top[:1])]
        if member.forces.d_top is not None and depths and member.forces.d_top >= min(depths):
            yield ("forces", "d_top"), "must be less than the effective depth d"
        return
    if member.demand == "beam":
        faults = list(_beam(member.beam, units))
    else:
        faults = [] if member.extent[0] < member.extent[1] else [(("envelope",), "give at least two different x")]
    yield from faults
    for group in () if faults else _ZONED:
        yield from _zones(member, group, units)


def _zones(member: Member, group: str, units: Units) -> _Faults:
    zones: tuple[Zone, ...] = getattr(member, group)
    placed = sorted((member.bounds(zone), index) for index, zone in enumerate(zones))
    first, last = (show(x, DISTANCE, units) for x in member.extent)
    for (start, end), index in placed:
        if end <= start:
            yield (
                (group, index, "end"),
                f"must lie after the zone's start, on a member that runs from {first} to {last}",
            )
    for ((_, end), earlier), ((start, _), index) in pairwise(placed):
        if start < end - 1e-6:
            yield (group, index, "start"), f"overlaps zone {earlier + 1}, which ends at {show(end, DISTANCE, units)}"


def _beam(beam: Beam, units: Units) -> _Faults:
    count = len(beam.spans)
    if not 1 <= count <= MAX_SPANS:
        yield ("beam", "spans"), f"give 1 to {MAX_SPANS} spans"
        return
    if len(beam.support_widths) != count + 1:
        yield ("beam", "support_widths"), f"give {count + 1} widths, one for each end of a span"
        return
    if sum(map(beam.is_supported, range(count + 1))) < 2 and "fixed" not in (beam.left, beam.right):
        yield ("beam", "left" if beam.left == "free" else "right"), "the beam is unstable: fix an end or add a support"
    for span in range(count):
        start, end = beam.clear_span(span)
        if end - start < 50:
            yield ("beam", "spans", span), "leaves no clear span between the supports"
    length = beam.nodes[-1] + 1e-6
    off = f"must lie on the beam, from 0 to {show(length, DISTANCE, units)}"
    for index, line in enumerate(beam.line_loads):
        start, end = line.start or 0.0, beam.nodes[-1] if line.end is None else line.end
        if start < 0 or end > length:
            yield ("beam", "line_loads", index, "start" if start < 0 else "end"), off
        elif end <= start:
            yield ("beam", "line_loads", index, "end"), "must lie after the load's start"
    for index, point in enumerate(beam.point_loads):
        if not 0 <= point.x <= length:
            yield ("beam", "point_loads", index, "x"), off
    if beam.has_live_load and beam.combinations and not any(each.live for each in beam.combinations):
        yield ("beam", "combinations", 0, "live"), "is zero in every combination, so the live load would be left out"

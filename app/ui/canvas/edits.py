"""Edits of strengthening zones. From a sound member, each makes a sound one."""

import math
from dataclasses import replace
from itertools import pairwise

from app.engine.design.placement import STEP
from app.engine.formula.units import Units
from app.engine.model import Member, Strengthening
from app.engine.model.spec import replace_at, specs
from app.engine.model.starters import helpful_lean
from app.engine.model.strengthening import Lean
from app.ui.canvas.snapping import stepped

SHORTEST = 100.0
_TOUCHING = 1e-6
Stretch = tuple[float, float]


def _range(field: str) -> tuple[float, float]:
    spec = specs(Strengthening)[field]
    assert spec.low is not None and spec.high is not None
    return spec.low, spec.high


def with_zone(member: Member, index: int, zone: Strengthening) -> Member:
    return replace_at(member, ("strengthening", index), zone)


def without_zone(member: Member, index: int) -> Member:
    return replace(member, strengthening=(*member.strengthening[:index], *member.strengthening[index + 1 :]))


def inserted(member: Member, zone: Strengthening) -> tuple[Member, int]:
    """The member with one more zone in its place from left to right, and that zone's index."""
    zones = member.strengthening
    index = sum(member.bounds(other)[0] < member.bounds(zone)[0] for other in zones)
    return replace(member, strengthening=(*zones[:index], zone, *zones[index:])), index


def gaps(member: Member) -> list[Stretch]:
    """The stretches with no strengthening."""
    first, last = member.extent
    taken = [(first, first), *sorted(map(member.bounds, member.strengthening)), (last, last)]
    return [(start, end) for (_, start), (end, _) in pairwise(taken) if end - start > _TOUCHING]


def gap_at(member: Member, x: float) -> Stretch | None:
    return next((gap for gap in gaps(member) if gap[0] <= x <= gap[1]), None)


def room(member: Member, index: int) -> Stretch:
    """How far a zone can reach before it meets a neighbour or an end."""
    start, end = member.bounds(member.strengthening[index])
    return gap_at(without_zone(member, index), (start + end) / 2) or (start, end)


def placed(member: Member, zone: Strengthening, start: float, end: float) -> Strengthening:
    """An end that has not moved stays as it was typed, and one at the member's end follows that end."""
    ends = [
        typed if abs(x - was) < _TOUCHING else None if abs(x - limit) < _TOUCHING else x
        for x, was, typed, limit in zip(
            (start, end), member.bounds(zone), (zone.start, zone.end), member.extent, strict=True
        )
    ]
    return replace(zone, start=ends[0], end=ends[1])


def with_start(member: Member, index: int, x: float) -> Strengthening:
    zone = member.strengthening[index]
    start, end = member.bounds(zone)
    return placed(member, zone, max(min(x, max(end - SHORTEST, start)), room(member, index)[0]), end)


def with_end(member: Member, index: int, x: float) -> Strengthening:
    zone = member.strengthening[index]
    start, end = member.bounds(zone)
    return placed(member, zone, start, min(max(x, min(start + SHORTEST, end)), room(member, index)[1]))


def moved(member: Member, index: int, shift: float) -> Strengthening:
    zone = member.strengthening[index]
    (start, end), (low, high) = member.bounds(zone), room(member, index)
    shift = min(max(shift, low - start), high - end)
    return placed(member, zone, max(round(start + shift, 6), low), min(round(end + shift, 6), high))


def _closest_spacing(zone: Strengthening) -> float:
    return max((zone.wf or 0.0) / math.sin(math.radians(zone.angle)) if zone.system != "nsm" else 0.0, _range("sf")[0])


def with_spacing(zone: Strengthening, spacing: float, units: Units) -> Strengthening:
    """Strips may touch, but never overlap."""
    return replace(zone, sf=stepped(spacing, STEP[units], _closest_spacing(zone), _range("sf")[1]))


def with_width(zone: Strengthening, width: float, units: Units) -> Strengthening:
    low, high = _range("wf")
    widest = min(high, (zone.sf or 0.0) * math.sin(math.radians(zone.angle)))
    return replace(zone, wf=stepped(width, STEP[units], low, widest))


def with_angle(zone: Strengthening, angle: float, lean: Lean, step: float, units: Units) -> Strengthening:
    """Strips that would overlap at the new angle move apart."""
    angle = stepped(angle, step, *_range("angle"))
    turned = replace(zone, angle=angle, lean=zone.lean if angle == 90 else lean)
    if turned.sf is not None and turned.sf < _closest_spacing(turned) * (1 - 1e-10):
        return with_spacing(turned, turned.sf, units) if _closest_spacing(turned) <= _range("sf")[1] else zone
    return turned


def flipped(zone: Strengthening) -> Strengthening:
    return replace(zone, lean="right" if zone.lean == "left" else "left")


def mirrored(member: Member, index: int) -> tuple[Member, int] | None:
    """The member with a zone's mirror image and that image's index, or None where it has no room.

    The image takes the place of one zone of the same product that it overlaps, which may be the zone itself.
    """
    zone, (first, last) = member.strengthening[index], member.extent
    start, end = member.bounds(zone)
    mirror = _mirror(member, (start + end) / 2)
    low, high = max(round(2 * mirror - end, 6), first), min(round(2 * mirror - start, 6), last)
    bounds = enumerate(map(member.bounds, member.strengthening))
    met = [other for other, (left, right) in bounds if left < high - _TOUCHING and low + _TOUCHING < right]
    image = placed(member, flipped(zone), low, high)
    if not met:
        return inserted(member, image)
    if len(met) == 1 and member.strengthening[met[0]].material == zone.material:
        return with_zone(member, met[0], image), met[0]
    return None


def _mirror(member: Member, x: float) -> float:
    """The middle of the member, or where its spans are not symmetric, of the span that holds x."""
    first, last = member.extent
    nodes = sorted({first, last, *(support.x for support in member.bearings if first < support.x < last)})
    if any(abs(one + other - first - last) > 1e-3 for one, other in zip(nodes, reversed(nodes), strict=True)):
        return next((start + end) / 2 for start, end in pairwise(nodes) if x <= end + _TOUCHING)
    return (first + last) / 2


def duplicated(member: Member, index: int) -> tuple[Member, int] | None:
    """A copy in the nearest gap that holds it, or else cut down to the longest. It leans across the cracks there."""
    zone = member.strengthening[index]
    start, end = member.bounds(zone)
    free = [gap for gap in gaps(member) if gap[1] - gap[0] >= SHORTEST]
    if not free:
        return None
    low, high = min(free, key=lambda gap: (max(end - start - gap[1] + gap[0], 0), max(gap[0] - end, start - gap[1])))
    ends = (low, min(low + end - start, high)) if low >= start else (max(high - end + start, low), high)
    copy = placed(member, zone, *ends)
    return inserted(member, replace(copy, lean=helpful_lean(member, copy)))

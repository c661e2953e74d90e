"""A member's side, set out from the faces of its supports. x is the member's x, and y rises from the soffit."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise
from typing import TypeAlias

from app.drawing import captions
from app.drawing.band import clip, endless_band, run_band
from app.drawing.elevation import draw_obstruction, obstruction_box
from app.drawing.shapes import Point
from app.drawing.site.setting_out import marks, pieces
from app.drawing.site.view import SiteSketch, View, scale_for
from app.drawing.sketch import Typed
from app.engine.design.placement import FIT, Run, runs, width_along
from app.engine.formula.tape import tape
from app.engine.formula.units import ANGLE, INCH, Units, show
from app.engine.model import Member, Strengthening

Namer: TypeAlias = Callable[[Strengthening, float], str]
"""The name of the detail for a zone as built and its top edge."""

_SMALLEST: dict[Units, float] = {"si": 40, "us": 48}
"""Spans share a row as long as its scale stays at this or better."""
_TALLEST = 36.0
"""The beam's depth, in mm on paper."""
_ROW = 3.4
"""From one line of dimensions to the next, in text sizes."""


def elevations(member: Member, units: Units, room: float, name: Namer) -> list[View]:
    """One view for each row of spans that has strengthening, all at one scale. `room` is a row's length on paper."""
    by_depth = scale_for(member.section.h, _TALLEST, units)
    if member.demand == "section":
        return [_typical(member, units, room, by_depth, name)]
    rows: list[list[int]] = []
    for span in range(len(member.clear_spans)):
        left, right = _reach(member, [*rows[-1], span] if rows else [span])
        if rows and right - left <= room * max(_SMALLEST[units], by_depth):
            rows[-1].append(span)
        else:
            rows.append([span])
    laid = runs(member)
    rows = [row for row in rows if not laid or any(run.span in row for run in laid)]
    lengths = [right - left for left, right in (_reach(member, row) for row in rows)]
    scale = max(scale_for(max(lengths, default=0.0), room, units), by_depth)
    return [_Row(member, units, scale, row, [run for run in laid if run.span in row]).view(name) for row in rows]


def _reach(member: Member, spans: Sequence[int]) -> tuple[float, float]:
    """Out to the far faces of their supports."""
    first, last = member.clear_spans[spans[0]][0], member.clear_spans[spans[-1]][1]
    faces = [each.faces for each in member.bearings if each.faces[1] > first - FIT and each.faces[0] < last + FIT]
    return min([first, *(left for left, _ in faces)]), max([last, *(right for _, right in faces)])


def _beam(sketch: SiteSketch, member: Member, units: Units, ends: tuple[float, float], broken: Sequence[bool]) -> None:
    (left, right), h = ends, member.section.h
    sketch.rectangle("concrete", left, 0, right, h)
    for y in sorted({0.0, h - member.section.flange_depth, h}):
        sketch.line("outline", (left, y), (right, y))
    for x, goes_on in zip(ends, broken, strict=True):
        if goes_on:
            sketch.break_line(x, 0, h)
        else:
            sketch.line("outline", (x, 0), (x, h))
    sketch.reserve((left, 0, right, h))
    sketch.dimension((left, 0), (left, h), left - 2 * sketch.t, captions.length(h, units, bare=True), upright=True)


def _piece(sketch: SiteSketch, zone: Strengthening, outline: Sequence[Point], slope: float) -> None:
    """A groove is too narrow to hatch. Hatching runs against the lean, and is crossed for more than one ply."""
    if zone.system == "nsm":
        sketch.polygon("laminate", outline)
    else:
        sketch.polygon("mortar" if zone.material.in_mortar else "sheet", outline)
        sketch.hatch(outline, falling=slope > 0)
        if zone.plies > 1:
            sketch.hatch(outline, falling=slope <= 0)


def _callouts(sketch: SiteSketch, notes: Sequence[tuple[str, Point]], level: float, edge: float) -> None:
    """Each over its target, on the lowest line that has room. None covers the place of a leader that is yet to come."""
    t, waiting = sketch.t, sorted(notes, key=lambda note: note[1][0])
    while waiting:
        text, target = waiting.pop()
        x, width, next_x = target[0], sketch.width(Typed(text)), waiting[-1][1][0] if waiting else -math.inf
        starts = [x - share * width for share in (0.5, 0.0, 1.0)]
        clear = [start for start in starts if start == x or start > next_x + 0.3 * t]
        starts = [start for start in clear if start + width < edge] or [
            min(clear) if x + width < edge + 4 * t else starts[-1]
        ]
        spots = ((start, level + 1.5 * t * tier) for tier in count() for start in starts)
        start, y = next(spot for spot in spots if sketch.text(Typed(text), *spot, "left"))
        sketch.line("dimension", target, (x, y - 0.35 * t))
        sketch.line("dimension", (start, y - 0.35 * t), (start + width, y - 0.35 * t))
        sketch.circle("anchor", *target, 0.1 * t)
        sketch.keep_clear(target, (x, y - 0.35 * t))


def _angle(zone: Strengthening, units: Units) -> str:
    return "" if zone.angle == 90 else f" at {show(zone.angle, ANGLE, units)}"


class _Row:
    def __init__(self, member: Member, units: Units, scale: float, spans: Sequence[int], laid: Sequence[Run]) -> None:
        self._member, self._units, self._spans, self._laid = member, units, spans, laid
        self._sketch, self._ends = SiteSketch(scale), _reach(member, spans)
        self._level = member.section.h
        """Of the highest line of dimensions over the beam."""

    def view(self, name: Namer) -> View:
        member, sketch, (left, right) = self._member, self._sketch, self._ends
        cut = self._spans[0] > 0, self._spans[-1] < len(member.clear_spans) - 1
        _beam(sketch, member, self._units, self._ends, cut if member.bearings else (True, True))
        for run in self._laid:
            for outline in run.outlines():
                _piece(sketch, run.built, outline, run.slope)
            self._anchors(run)
        for span in self._spans:
            self._set_out(span)
        self._tops()
        notes = self._obstructions()
        for run in self._laid:
            centres = run.centres or [(run.start + run.end) / 2]
            target = run_band(run).point(centres[len(centres) // 2], run.top) if run.count else (centres[0], run.top)
            notes.append((f"{name(run.built, run.top)}: {pieces(run)}{_angle(run.built, self._units)}", target))
        level = self._level + (2.6 if self._level > member.section.h else 1.3) * sketch.t
        for number, support in enumerate(member.bearings, 1):
            if left - FIT <= support.x <= right + FIT:
                self._support(number, support.faces, level)
        _callouts(sketch, notes, level, right + 2 * sketch.t)
        return sketch.view()

    def _support(self, number: int, faces: tuple[float, float], level: float) -> None:
        sketch, t, h, x = self._sketch, self._sketch.t, self._member.section.h, sum(faces) / 2
        if faces[1] - faces[0] > FIT:
            sketch.rectangle("support", faces[0], -1.2 * t, faces[1], 0)
        else:
            sketch.polygon("support", ((x, 0), (x - 0.6 * t, -1.2 * t), (x + 0.6 * t, -1.2 * t)))
        for face in dict.fromkeys(faces):
            sketch.line("axis", (face, 0), (face, h))
        sketch.line("dimension", (x, h + 0.3 * t), (x, level - 0.5 * t))
        sketch.circle("outline", x, level + 0.35 * t, 0.85 * t)
        sketch.text(str(number), x, level)
        sketch.reserve((x - 0.9 * t, level - 0.5 * t, x + 0.9 * t, level + 1.2 * t))
        sketch.keep_clear((x, h), (x, level))

    def _anchors(self, run: Run) -> None:
        """Their number and size are not the program's to give, so continuous cover gets only a line."""
        if run.built.scheme == "u-anchored":
            radius = min(0.22 * self._sketch.t, run.top / 12)
            y = run.top - 2.5 * radius
            for centre in run.centres:
                self._sketch.circle("anchor", *run_band(run).point(centre, y), radius)
            if not run.count:
                self._sketch.line("anchor", (run.start, y), (run.end, y))

    def _set_out(self, span: int) -> None:
        """A chain runs in from each face. What is left in the middle takes up any error in the span."""
        member, t, (first, last) = self._member, self._sketch.t, self._member.clear_spans[span]
        for direction in (1, -1):
            found = [(run, marks(member, run)) for run in self._laid[::direction] if run.span == span]
            origin = first if direction > 0 else last
            found = [(run, each) for run, each in found if each.origin.direction == direction]
            stops = [x for _, each in found for x in each.feet]
            # The far edge of the last strip gives its width.
            stops += [
                each.feet[-1] + direction * run.width for run, each in found[-1:] if run.built.wf and not run.slope
            ]
            self._chain(
                origin, [(x, 0.0) for x in (origin, *stops)], -2.9 * t, [run.built.sf or 0.0 for run, _ in found]
            )
        clear = tape(last - first, self._units, bare=True)
        texts = [f"{clear} clear", clear] if member.bearings else [clear]
        self._sketch.dimension((first, 0), (last, 0), -(2.9 + 1.1 * _ROW * bool(self._laid)) * t, *texts)

    def _tops(self) -> None:
        """The top corner of the first of each run of inclined strips."""
        found = [(run, marks(self._member, run)) for run in self._laid if run.count and run.slope]
        self._chains_above([(each.origin.x, (each.feet[0] + each.lean, run.top)) for run, each in found])

    def _obstructions(self) -> list[tuple[str, Point]]:
        """Draw and dimension them, and give their callouts."""
        member, notes, points = self._member, [], list[tuple[float, Point]]()
        faces = [x for support in member.bearings for x in support.faces]
        for blocked in member.obstructions:
            left, bottom, right, top = obstruction_box(member, blocked)
            left, right = max(left, self._ends[0]), min(right, self._ends[1])
            if left >= right:
                continue
            draw_obstruction(self._sketch, member, replace(blocked, start=left, end=right))
            ends = [x for span in self._spans for x in member.clear_spans[span]]
            origin = min(ends, key=lambda x: (all(abs(x - face) > FIT for face in faces), abs(x - (left + right) / 2)))
            points += (origin, (left, top)), (origin, (right, top))
            free = f"{captions.length(bottom, self._units)} free below" if bottom else "nothing is bonded"
            notes.append((f"{captions.obstruction(blocked)}: {free}", (left + 0.15 * (right - left), top)))
        self._chains_above(points)
        return notes

    def _chains_above(self, points: Sequence[tuple[float, Point]]) -> None:
        """Each point comes with the x that it is measured from."""
        h = self._member.section.h
        if points:
            self._level += (_ROW - 0.8 if self._level > h else 1.3) * self._sketch.t
        for origin in dict.fromkeys(x for x, _ in points):
            self._chain(origin, [(origin, h), *(point for x, point in points if x == origin)], self._level)

    def _chain(self, origin: float, stops: Sequence[Point], line: float, spacings: Sequence[float] = ()) -> None:
        """Each stop is rounded from the origin, so that the figures add up to what a tape reads.

        Steps in a row that are one of `spacings` share a dimension.
        """
        units = self._units
        step = 1.0 if units == "si" else INCH / 16
        read = {
            math.floor(abs(x - origin) / step + 0.5) * (1 if x > origin else -1): (x, y) for x, y in reversed(stops)
        }

        def spacing(pair: tuple[int, int]) -> object:
            gap = read[pair[1]][0] - read[pair[0]][0]
            return next((each for each in spacings if abs(each - gap) < 0.01), pair)

        for _, alike in groupby(pairwise(sorted(read)), spacing):
            pairs = list(alike)
            low, high = pairs[0][0], pairs[-1][1]
            texts = [tape((high - low) * step, units, bare=True)]
            if len(pairs) > 1:
                each = captions.length((high - low) * step / len(pairs), units, bare=True)
                exact = len({other - one for one, other in pairs}) == 1
                texts.insert(0, f"{len(pairs)} {f'× {each}' if exact else 'equal spaces'} = {texts[0]}")
            self._sketch.dimension(read[low], read[high], line, *texts)


def _typical(member: Member, units: Units, room: float, least: float, name: Namer) -> View:
    """A member that is described at one section has no length, so a few spacings stand for it."""
    h, zone = member.section.h, member.strengthening[0] if member.strengthening else None
    spacing = zone.sf if zone and zone.sf else 0.0
    length = max(3.5 * h, 3.5 * spacing)
    sketch = SiteSketch(max(least, scale_for(length, room, units)))
    _beam(sketch, member, units, (0.0, length), (True, True))
    if zone is None:
        return sketch.view()
    band = endless_band(member, 0.0, length, 0.5 * length)
    half, past = width_along(zone) / 2, band.reach + band.width
    whole = [(0.0, 0.0), (length, 0.0), (length, band.top), (0.0, band.top)]
    strips = [band.between(u - half, u + half) for u in band.centres(-past, length + past)] if spacing else [whole]
    for outline in strips:
        _piece(sketch, zone, clip(outline, 0.0, length), band.slope)
    if spacing:
        x, y = band.point(0.5 * length, 0.0)[0] - half * (zone.system != "nsm"), -2 * sketch.t
        sketch.dimension((x - spacing, 0), (x, 0), y, captions.length(spacing, units, bare=True))
        if zone.system != "nsm":
            sketch.dimension((x, 0), (x + 2 * half, 0), y, captions.length(2 * half, units, bare=True))
    text = f"Detail {name(zone, band.top)}{_angle(zone, units)}" + ", top leaning towards the support" * (
        zone.angle != 90
    )
    _callouts(sketch, [(text, band.point(0.5 * length, band.top))], h + 1.3 * sketch.t, math.inf)
    return sketch.view()

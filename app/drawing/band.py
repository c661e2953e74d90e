"""Where a zone's strengthening lies on the side of the web."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from app.drawing.shapes import Point
from app.engine.design.placement import Run, bonded_top, cotangent
from app.engine.model import Member, Strengthening


@dataclass(frozen=True)
class Band:
    """A fibre is named by its x at the band's mid-height, which is called u."""

    zone: Strengthening
    start: float
    end: float
    top: float
    slope: float
    """The change in x along a fibre for each mm of height."""
    first: float
    """u of the first strip or groove."""
    count: int
    """Of strips or grooves. Nothing for continuous cover."""
    laid: tuple["Band", ...] = ()
    """Of a whole zone: its runs of real strips, or its pieces of continuous cover."""

    @property
    def width(self) -> float:
        """Of one strip, along the beam."""
        return (self.zone.wf or 0.0) * math.hypot(1, self.slope)

    @property
    def reach(self) -> float:
        """How far along the beam a fibre's ends lie from its middle."""
        return abs(self.slope) * self.top / 2

    def point(self, u: float, y: float) -> Point:
        return u + (y - self.top / 2) * self.slope, y

    def fibre_through(self, point: Point) -> float:
        return point[0] - (point[1] - self.top / 2) * self.slope

    def between(self, first: float, last: float) -> list[Point]:
        """The corners of the band between two fibres, anticlockwise."""
        return [self.point(first, 0), self.point(last, 0), self.point(last, self.top), self.point(first, self.top)]

    def centres(self, low: float, high: float) -> list[float]:
        """u of the strips or grooves from `low` to `high`."""
        spacing = self.zone.sf or math.inf
        first = max(math.ceil((low - self.first) / spacing), 0)
        last = min(math.floor((high - self.first) / spacing), self.count - 1)
        return [self.first + index * spacing for index in range(first, last + 1)]


def _slope(zone: Strengthening, leans_left: bool) -> float:
    return (-1 if leans_left else 1) * cotangent(zone.angle)


def run_band(run: Run) -> Band:
    return Band(run.built, run.start, run.end, run.top, run.slope, run.start + (run.skew + run.width) / 2, run.count)


def zone_band(member: Member, zone: Strengthening, runs: Iterable[Run]) -> Band:
    (start, end), slope = member.bounds(zone), _slope(zone, zone.lean == "left")
    return Band(zone, start, end, bonded_top(member, zone), slope, start, 0, tuple(map(run_band, runs)))


def endless_band(member: Member, start: float, end: float, through: float) -> Band:
    """The strengthening of one section, which runs on past both ends of the drawing, with one strip at `through`.

    The check of one section takes inclined fibres to lean across the crack, so they are drawn that way.
    """
    zone, past = member.strengthening[0], 2 * member.section.h
    first, count = start, 0
    if zone.sf:
        first = through - math.ceil((through - start + past) / zone.sf) * zone.sf
        count = math.ceil((end + past - first) / zone.sf) + 1
    slope = _slope(zone, (member.forces.V or 0.0) >= 0)
    band = Band(zone, start, end, bonded_top(member, zone), slope, first, count)
    return replace(band, laid=(band,))


def clip(points: Sequence[Point], left: float, right: float) -> list[Point]:
    """The part of a convex polygon, or of a segment, that lies between two values of x."""
    kept = list(points)
    for limit, side in ((left, 1), (right, -1)):
        if all(side * (x - limit) >= 0 for x, _ in kept):
            continue
        edges, kept = list(zip(kept, kept[1:] + kept[:1], strict=True)), []
        for (x1, y1), (x2, y2) in edges:
            if side * (x1 - limit) >= 0:
                kept.append((x1, y1))
            if (x1 - limit) * (x2 - limit) < 0:
                kept.append((limit, y1 + (y2 - y1) * (limit - x1) / (x2 - x1)))
    if len(points) == 2:
        return [min(kept), max(kept)] if len(kept) > 1 else []
    return kept

"""A view at a scale, whose dimensions and hatching stay known as such, so that a CAD file can have real ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from app.drawing.shapes import Drawing, Label, Point, Polyline, Shape
from app.drawing.sketch import Sketch, Spot, Typed
from app.engine.formula.tape import tape
from app.engine.formula.units import FOOT, Units

TEXT = 2.7
"""The size of the labels, in mm on paper."""
HATCH = 1.1
"""Between hatch lines, in mm on paper."""
_SCALES: dict[Units, tuple[float, ...]] = {
    "si": (0.5, 1, 2, 5, 10, 20, 25, 30, 40, 50, 100, 200, 500, 1000, 5000),
    "us": (0.5, 1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 192, 480, 960, 4800),
}


def scale_for(length: float, room: float, units: Units) -> float:
    """The n of the largest usual scale 1:n at which a length fits so many mm of paper."""
    return next((n for n in _SCALES[units] if length / n <= room), _SCALES[units][-1])


def scale_name(scale: float, units: Units) -> str:
    if units == "us" and 1 < scale <= 192:
        return f"{tape(FOOT / scale, units, feet=False)} = 1'-0\""
    return f"1:{scale:g}" if scale >= 1 else f"{1 / scale:g}:1"


@dataclass(frozen=True)
class Dimension:
    ends: tuple[Point, Point]
    """Where its extension lines come from."""
    line: float
    """The y of its line, or the x of an upright one."""
    upright: bool
    label: Label
    lines: tuple[Shape, ...]


@dataclass(frozen=True)
class Hatch:
    outline: tuple[Point, ...]
    """Convex."""
    falling: bool
    """Whether its lines fall to the right, at 45°."""


@dataclass(frozen=True)
class View:
    drawing: Drawing
    """Its box holds the dimensions too."""
    scale: float
    dimensions: tuple[Dimension, ...] = ()
    hatches: tuple[Hatch, ...] = ()

    def flat(self) -> Drawing:
        """With its dimensions and hatching as plain lines and labels."""
        hatching = (line for hatch in self.hatches for line in _hatch_lines(hatch, HATCH * self.scale))
        dimensions = (shape for each in self.dimensions for shape in (*each.lines, each.label))
        return replace(self.drawing, shapes=(*self.drawing.shapes, *hatching, *dimensions))


def _hatch_lines(hatch: Hatch, spacing: float) -> Iterator[Polyline]:
    corners, pitch = hatch.outline, spacing * 2**0.5
    levels = [(y + x if hatch.falling else y - x) / pitch for x, y in corners]
    edges = list(zip(corners, corners[1:] + corners[:1], levels, levels[1:] + levels[:1], strict=True))
    for level in range(int(min(levels)) - 1, int(max(levels)) + 2):
        ends = tuple(
            (x1 + (x2 - x1) * (level - one) / (other - one), y1 + (y2 - y1) * (level - one) / (other - one))
            for (x1, y1), (x2, y2), one, other in edges
            if (one <= level) != (other <= level)
        )
        if len(ends) == 2:
            yield Polyline(ends, "hatch")


class SiteSketch(Sketch):
    """Figures are written last, where they cross no extension line, leader or other label."""

    def __init__(self, scale: float) -> None:
        super().__init__(TEXT * scale)
        self._scale = scale
        self._hatches: list[Hatch] = []
        self._dimensions: list[tuple[Dimension, Sequence[str]]] = []

    def hatch(self, outline: Sequence[Point], *, falling: bool = False) -> None:
        if len(outline) > 2:
            self._hatches.append(Hatch(tuple(outline), falling))

    def keep_clear(self, one: Point, other: Point) -> None:
        """Of a level or an upright line."""
        (left, right), (bottom, top) = sorted((one[0], other[0])), sorted((one[1], other[1]))
        self.reserve((left, bottom, right + 1e-6, top + 1e-6))

    def dimension(self, one: Point, other: Point, line: float, *texts: str, upright: bool = False) -> None:
        """It gets the first of `texts` that fits between its ends, or else the last, beside them."""
        along, first = int(upright), len(self._shapes)
        one, other = sorted((one, other), key=lambda point: point[along])
        feet = [(line, y) if upright else (x, line) for x, y in (one, other)]
        self.line("dimension", *feet)
        self.ticks(*feet)
        for x, y in (one, other):
            start, end = ((at, y) if upright else (x, at) for at in self._extension(x if upright else y, line))
            self.line("dimension", start, end)
            self.keep_clear(start, end)
        self.keep_clear(*feet)
        lines, self._shapes[first:] = tuple(self._shapes[first:]), []
        self._dimensions.append((Dimension((one, other), line, upright, Label("", one, self.t), lines), texts))

    def view(self) -> View:
        waiting = sorted(self._dimensions, key=lambda each: self._fitting(*each) is None)
        dimensions = tuple(self._figured(*each) for each in waiting)
        return View(self.finish(), self._scale, dimensions, tuple(self._hatches))

    def _fitting(self, dimension: Dimension, texts: Sequence[str]) -> str | None:
        start, end = (point[dimension.upright] for point in dimension.ends)
        return next((text for text in texts if self.width(text) < end - start - 0.5 * self.t), None)

    def _figured(self, dimension: Dimension, texts: Sequence[str]) -> Dimension:
        text, t, upright = Typed(self._fitting(dimension, texts) or texts[-1]), self.t, dimension.upright
        middle = sum(point[upright] for point in dimension.ends) / 2
        for along, across, far in self._spots(dimension, self.width(text)):
            spot: Spot = (across, along, "centre") if upright else (along, across, "centre")
            if self.text(text, *spot, upright=upright):
                if far:
                    near = across + (0.9 * t if across < dimension.line else -0.3 * t) * (not upright)
                    leader = (middle, dimension.line), (along, near)
                    self.line("dimension", *(point[::-1] if upright else point for point in leader))
                break
        return replace(dimension, label=self._labels.pop())

    def _spots(self, dimension: Dimension, width: float) -> Iterator[tuple[float, float, bool]]:
        """Along the line, across it, and whether that is so far off as to need a leader. They never run out."""
        t, upright, line = self.t, dimension.upright, dimension.line
        start, end = (point[upright] for point in dimension.ends)
        middle, spare, over = (start + end) / 2, end - start - width, line + (-0.4 if upright else 0.4) * t
        if spare > 0:
            yield from ((middle + share * spare, over, False) for share in (0, 0.15, -0.15, 0.3, -0.3, 0.42, -0.42))
        away = 1 if line > dimension.ends[0][not upright] else -1
        first = line + away * (0.6 if (away > 0) != upright else 1.15) * t
        for tier in count():
            shifts = (0.0, 0.3, -0.3, 0.6, -0.6)
            yield from ((middle + shift * width, first + away * tier * 1.3 * t, tier > 0) for shift in shifts)

"""A drawing in the making: lines, dimensions, and labels that keep clear of each other."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from app.drawing.boxes import SHIFT, Align
from app.drawing.fonts import text_width
from app.drawing.shapes import Circle, Drawing, Label, Point, Polyline, Role, Shape

Box: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top."""
Spot: TypeAlias = tuple[float, float, Align]

LINE = 1.25
"""From one baseline to the next, in text sizes."""
ASCENT, DESCENT = 0.8, 0.28
_SUBSCRIPT, _DROP = 0.78, 0.18


class Typed(str):
    """Text that holds a user's words, in which `_` starts no subscript."""

    __slots__ = ()


@lru_cache(maxsize=2048, typed=True)
def _runs(text: str) -> tuple[tuple[str, float], ...]:
    """Plain runs and subscripts in turn, each with its width at a size of 1. `b_w` has a subscript."""
    parts = [str(text)] if isinstance(text, Typed) else re.split(r"_(\w+)", text)
    return tuple((part, text_width(part, _SUBSCRIPT if index % 2 else 1.0)) for index, part in enumerate(parts))


class Sketch:
    def __init__(self, text_size: float) -> None:
        self.t = text_size
        self._shapes: list[Shape] = []
        self._labels: list[Label] = []
        self._taken: list[Box] = []
        self._corners: list[Point] = []

    def line(self, role: Role, *points: Point) -> None:
        self._shapes.append(Polyline(points, role))
        self._corners += points

    def polygon(self, role: Role, points: Sequence[Point]) -> None:
        if len(points) > 2:
            self._shapes.append(Polyline(tuple(points), role, closed=True))
            self._corners += points

    def rectangle(self, role: Role, left: float, bottom: float, right: float, top: float) -> None:
        self.polygon(role, ((left, bottom), (right, bottom), (right, top), (left, top)))

    def circle(self, role: Role, x: float, y: float, radius: float) -> None:
        self._shapes.append(Circle((x, y), radius, role))
        self._corners += ((x - radius, y - radius), (x + radius, y + radius))

    def arrows(self, xs: Sequence[float], tails: Sequence[float], tips: Sequence[float], head: float) -> None:
        """Upright arrows of loads."""
        for x, tail, tip in zip(xs, tails, tips, strict=True):
            back = tip + math.copysign(min(head, abs(tail - tip)), tail - tip)
            self.line("load", (x, tail), (x, back))
            self.polygon("load", ((x, tip), (x - 0.3 * head, back), (x + 0.3 * head, back)))

    def break_line(self, x: float, bottom: float, top: float) -> None:
        """The upright edge where the drawing stops and the concrete goes on."""
        middle, size, past = (bottom + top) / 2, min(0.35 * self.t, (top - bottom) / 5), 0.25 * self.t
        kink = (x, middle - size), (x - size, middle - size / 3), (x + size, middle + size / 3), (x, middle + size)
        self.line("dimension", (x, bottom - past), *kink, (x, top + past))

    def width(self, text: str) -> float:
        return self.t * sum(width for _, width in _runs(text))

    def reserve(self, box: Box) -> None:
        """Keep labels out of a box."""
        self._taken.append(box)

    def text(self, text: str, x: float, y: float, align: Align = "centre", *, upright: bool = False) -> bool:
        """Write a label, unless it would touch another. An upright one reads from below."""
        t, width = self.t, self.width(text)
        along = (y if upright else x) - width * SHIFT[align]
        if upright:
            box = x - ASCENT * t, along, x + DESCENT * t, along + width
        else:
            box = along, y - DESCENT * t, along + width, y + ASCENT * t
        left, bottom, right, top = box[0] - 0.2 * t, box[1], box[2] + 0.2 * t, box[3]
        for other in reversed(self._taken):
            if left < other[2] and other[0] < right and bottom < other[3] and other[1] < top:
                return False
        self._taken.append(box)
        self._corners += (box[:2], box[2:])
        runs, angle = _runs(text), 90.0 if upright else 0.0
        if len(runs) == 1:
            self._labels.append(Label(runs[0][0], (x, y), t, align, angle))
            return True
        for index, (run, advance) in enumerate(runs):
            size, drop = (_SUBSCRIPT * t, _DROP * t) if index % 2 else (t, 0.0)
            start = along + self.width(" ") * run.startswith(" ")
            if run.strip():
                at = (x + drop, start) if upright else (start, y - drop)
                self._labels.append(Label(run.strip(), at, size, "left", angle))
            along += advance * t
        return True

    def text_at_any(self, text: str, spots: Iterable[Spot]) -> bool:
        """Write a label at the first of these spots that is free."""
        return any(self.text(text, *spot) for spot in spots)

    def ticks(self, *points: Point) -> None:
        size = 0.22 * self.t
        for x, y in points:
            self.line("dimension", (x - size, y - size), (x + size, y + size))

    def across(self, left: float, right: float, y: float, origin: float | None = None) -> None:
        """A level dimension line, with extension lines that come from the level `origin`."""
        self.line("dimension", (left, y), (right, y))
        self.ticks((left, y), (right, y))
        for x in (left, right):
            self.line("dimension", *((x, level) for level in self._extension(origin, y)))

    def upright(self, bottom: float, top: float, x: float, origins: tuple[float, float]) -> None:
        """An upright dimension line, with extension lines that come from an x for each end."""
        self.line("dimension", (x, bottom), (x, top))
        self.ticks((x, bottom), (x, top))
        for y, origin in zip((bottom, top), origins, strict=True):
            self.line("dimension", *((place, y) for place in self._extension(origin, x)))

    def _extension(self, origin: float | None, line: float) -> tuple[float, float]:
        if origin is None:
            return line - 0.35 * self.t, line + 0.35 * self.t
        step = math.copysign(0.25 * self.t, line - origin)
        return origin + step, line + step

    def finish(self) -> Drawing:
        xs, ys = zip(*self._corners, strict=True)
        edge = 0.15 * self.t
        shapes = (*self._shapes, *self._labels)
        return Drawing(shapes, min(xs) - edge, min(ys) - edge, max(xs) + edge, max(ys) + edge)


def notice(text: str, text_size: float) -> Drawing:
    """Words in place of a drawing."""
    sketch = Sketch(text_size)
    sketch.text(text, 0, 0)
    return sketch.finish()

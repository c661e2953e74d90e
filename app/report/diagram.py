"""Demand and capacity along the member. Lines differ in weight and dash, so that they read in black and white."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from app.drawing.boxes import Box, Disc, Font, Part, Path, aligned, beside, rectangle, stack, word
from app.drawing.curves import curves
from app.drawing.shapes import Point
from app.engine.check.results import Floats, Result
from app.engine.formula.units import DISTANCE, FORCE, number
from app.report.look import LABEL_SIZE

AXIS_WIDTH = 26.0
"""The room that the shear axis needs on the left."""

_FONT = Font(LABEL_SIZE)
_DEMAND = Path((), "text", 0.8)
_BARE = Path((), "muted", 0.7, dash=(3.0, 1.8))
_CAPACITY = Path((), "strengthening", 1.7)
_NEEDED = Path((), None, fill="concrete", closed=True)
_SHORT = Path((), None, fill="fail", closed=True)


def shear_diagram(result: Result, origin: float, scale: float, width: float, height: float) -> Box:
    """The member's x is drawn at `origin + scale * x`."""
    diagram = result.diagram
    assert diagram is not None
    force = FORCE.shown(result.units)
    highest = float(max(diagram.demand.max(), diagram.capacity.max(), diagram.bare.max())) / force.size
    step = _round_step(1.04 * highest, height / 16)
    levels = [index * step for index in range(math.floor(1.04 * highest / step) + 2)]
    rise = height / levels[-1]
    left, right = (origin + scale * x for x in result.member.extent)
    x = origin + scale * diagram.x
    demand, bare, capacity = (-rise / force.size * each for each in (diagram.demand, diagram.bare, diagram.capacity))
    spans = [diagram.span == span for span in np.unique(diagram.span)]
    strengthened = bool(result.member.strengthening)

    parts: list[Part] = [(left - 3 - (title := word(force.label, _FONT)).width, -height - 7.0, title)]
    for level in levels:
        label = word(number(level), _FONT)
        parts.append((0.0, -level * rise, Path(((left, 0.0), (right, 0.0)), "rule" if level else "text", 0.3)))
        parts.append((left - 3 - label.width, 2.2 - level * rise, label))
    lines = curves(result, result.member.extent)
    needed, short = (
        [_points(origin + scale * xs, -rise / force.size * ys) for xs, ys in lines.excess(over)]
        for over in (lines.bare, lines.capacity)
    )
    parts += [
        (0.0, 0.0, look._replace(points=area)) for look, areas in ((_NEEDED, needed), (_SHORT, short)) for area in areas
    ]
    for look, y in ((_CAPACITY, capacity), *[(_BARE, bare)] * strengthened, (_DEMAND, demand)):
        parts += [(0.0, 0.0, look._replace(points=_points(x[inside], y[inside]))) for inside in spans]
    at = result.governing
    parts.append((origin + scale * (at.x or 0.0), -rise / force.size * at.demand, Disc(2.0, "text", 0.7, "paper")))
    parts += _x_axis(result, origin, scale)
    key = _key(strengthened=strengthened, needed=strengthened and bool(needed), short=bool(short))
    return stack((Box(width, height + 13.0, 11.0, tuple(parts)), aligned(key, width, "centre")), 3.0)


def _round_step(extent: float, most: float) -> float:
    """1, 2, 2.5 or 5 times a power of ten, that cuts `extent` into no more than `most` steps."""
    least = max(extent, 1e-9) / max(most, 1.0)
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in (1, 2, 2.5, 5, 10) if step * decade >= least)


def _points(x: Floats, y: Floats) -> tuple[Point, ...]:
    """Without the points that lie on a level stretch."""
    keep = np.ones(len(x), dtype=bool)
    keep[1:-1] = (y[1:-1] != y[:-2]) | (y[1:-1] != y[2:])
    return tuple(zip(x[keep].tolist(), y[keep].tolist(), strict=True))


def _x_axis(result: Result, origin: float, scale: float) -> Iterator[Part]:
    unit = DISTANCE.shown(result.units)
    first, last = (x / unit.size for x in result.member.extent)
    step = _round_step(last - first, (last - first) * unit.size * scale / 30)
    ticks = range(math.ceil(first / step - 1e-6), math.floor(last / step + 1e-6) + 1)
    for index, following in pairwise([*ticks, None]):
        value = (index or 0) * step
        x, label = origin + scale * value * unit.size, word(number(value, 6), _FONT)
        yield x, 0.0, Path(((0.0, 0.0), (0.0, 2.5)), "text", 0.3)
        yield (
            x - label.width / 2,
            9.0,
            label if following is not None else beside((label, word(f" {unit.label}", _FONT))),
        )


def _key(*, strengthened: bool, needed: bool, short: bool) -> Box:
    def line(look: Path) -> Part:
        return 0.0, -2.2, look._replace(points=((0.0, 0.0), (14.0, 0.0)))

    def patch(look: Path) -> Part:
        return 0.0, -5.0, rectangle(14.0, 5.5, None, fill=look.fill)

    entries = [
        ("Demand, either sign", line(_DEMAND)),
        ("Capacity", line(_CAPACITY)),
        *[("Bare beam", line(_BARE))] * strengthened,
        *[("Needs strengthening", patch(_NEEDED))] * needed,
        *[("Shortfall", patch(_SHORT))] * short,
        ("Governs", (11.0, -2.2, Disc(2.0, "text", 0.7, "paper"))),
    ]
    return beside((beside((Box(17.0, 5.0, 0.0, (sample,)), word(text, _FONT))) for text, sample in entries), 10.0)

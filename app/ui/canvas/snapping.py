"""The buildable steps that a drag moves in, and the places that a zone's ends cling to."""

import math
from dataclasses import dataclass

from app.drawing import captions
from app.engine.formula.tape import tape
from app.engine.formula.units import INCH, Units
from app.engine.model import Member

ANGLE_STEP = 5.0


def end_step(units: Units) -> float:
    return 50.0 if units == "si" else 3 * INCH


def stepped(value: float, step: float, low: float, high: float) -> float:
    """The nearest whole step within a range, or the range's low end if it holds none."""
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return low if first > last else round(min(max(round(value / step), first), last) * step, 6)


@dataclass(frozen=True)
class Snap:
    """How the ends of zones land."""

    step: float
    reach: float = 0.0
    """From how far a landmark attracts."""
    landmarks: tuple[tuple[float, str], ...] = ()

    def pull(self, *xs: float) -> float | None:
        """The least shift that puts one of `xs` on a landmark, if any is within reach."""
        shift = min((mark - x for mark, _ in self.landmarks for x in xs), key=abs, default=math.inf)
        return shift if abs(shift) <= self.reach else None

    def shift(self, *xs: float) -> float:
        """What puts one of `xs` on a landmark, or else the first on a whole step."""
        pull = self.pull(*xs)
        return round(xs[0] / self.step) * self.step - xs[0] if pull is None else pull

    def place(self, x: float) -> float:
        return round(x + self.shift(x), 6)

    def name(self, x: float) -> str:
        """Of the landmark at x, if there is one."""
        return next((name for mark, name in self.landmarks if abs(mark - x) < 1e-3), "")

    def readout(self, start: float, end: float, units: Units) -> str:
        first, last = (tape(x, units) + (f" ({name})" if (name := self.name(x)) else "") for x in (start, end))
        return f"From {first} to {last}\nLength {tape(end - start, units)}"


def landmarks(member: Member, moving: int | None, obstruction: int | None = None) -> tuple[tuple[float, str], ...]:
    """Those of the zone or the obstruction that is moving are left out."""
    marks: list[tuple[float, str]] = []
    for support in member.bearings:
        marks += [*((x, "support face") for x in support.faces), (support.x, "support centre")]
    if member.demand == "beam":
        marks += [(load.x, "point load") for load in member.beam.point_loads]
    for index, blocked in enumerate(member.obstructions):
        if index != obstruction:
            marks += [(x, captions.obstruction(blocked)) for x in member.bounds(blocked)]
    for index, zone in enumerate(member.strengthening):
        if index != moving:
            marks += [(x, f"zone {index + 1}") for x in member.bounds(zone)]
    first, last = member.extent
    return tuple(mark for mark in (*marks, (first, "end"), (last, "end")) if first <= mark[0] <= last)

"""What a drag makes of the member. Each step starts again from the member as it was at the press."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF

from app.drawing.captions import length
from app.engine.design.placement import STEP
from app.engine.formula.units import ANGLE, Units, show
from app.engine.model import Material, Member, Strengthening
from app.engine.model.starters import new_zone
from app.ui.canvas import edits
from app.ui.canvas.handles import Grip
from app.ui.canvas.painter import Mapping
from app.ui.canvas.snapping import ANGLE_STEP, Snap, end_step, landmarks

Kind = Grip | Literal["draw", "move"]

UNDO_TEXTS: dict[Kind, str] = {
    "draw": "Draw zone",
    "move": "Move zone",
    "start": "Move the zone's start",
    "end": "Move the zone's end",
    "spacing": "Change the spacing",
    "width": "Change the strip width",
    "angle": "Change the fibre angle",
}
MAGNET = 6.0
"""In pixels."""


class Step(NamedTuple):
    member: Member
    selected: int
    readout: str


@dataclass(frozen=True, eq=False)
class Drag:
    """Also the gesture that makes its steps one edit."""

    kind: Kind
    member: Member
    index: int
    units: Units
    press: QPointF
    pivot: QPointF
    mapping: Mapping
    product: Material | None = None
    """Of a first zone that is drawn."""

    @property
    def undo_text(self) -> str:
        return UNDO_TEXTS[self.kind]

    def step(self, pixel: QPointF, *, fine: bool = False) -> Step:
        """With `fine`, ends ignore landmarks and take small steps, as does the angle."""
        shift = (pixel.x() - self.press.x()) / self.mapping.scale
        if self.kind == "draw":
            return self._draw(shift, self._snap(None, fine))
        if self.kind in ("move", "start", "end"):
            zone, readout = self._extent(shift, self._snap(self.index, fine))
        elif self.kind == "angle":
            zone, readout = self._angle(pixel, 1.0 if fine else ANGLE_STEP)
        else:
            zone, readout = self._size(pixel.x() - self.press.x())
        return Step(edits.with_zone(self.member, self.index, zone), self.index, readout)

    def _snap(self, moving: int | None, fine: bool) -> Snap:
        if fine:
            return Snap(STEP[self.units])
        return Snap(end_step(self.units), MAGNET / self.mapping.scale, landmarks(self.member, moving))

    def _draw(self, shift: float, snap: Snap) -> Step:
        member, (first, last) = self.member, self.member.extent
        x = self.mapping.point(self.press)[0]
        low, high = edits.gap_at(member, min(max(x, first), last)) or (x, x)
        start, end = sorted(min(max(snap.place(at), low), high) for at in (x, x + shift))
        if end - start < edits.SHORTEST:
            return Step(member, self.index, "")
        material = member.strengthening[self.index].material if member.strengthening else self.product
        zone = new_zone(member, self.units, material, None if start == first else start, None if end == last else end)
        return Step(*edits.inserted(member, zone), self._ends(zone, snap))

    def _extent(self, shift: float, snap: Snap) -> tuple[Strengthening, str]:
        start, end = (x + shift for x in self.member.bounds(self.member.strengthening[self.index]))
        if self.kind == "start":
            zone = edits.with_start(self.member, self.index, snap.place(start))
        elif self.kind == "end":
            zone = edits.with_end(self.member, self.index, snap.place(end))
        else:
            zone = edits.moved(self.member, self.index, shift + snap.shift(start, end))
        return zone, self._ends(zone, snap)

    def _ends(self, zone: Strengthening, snap: Snap) -> str:
        return snap.readout(*self.member.bounds(zone), self.units)

    def _size(self, pixels: float) -> tuple[Strengthening, str]:
        """The grip follows the pointer, but is geared down where one pixel would skip a step."""
        zone, units = self.member.strengthening[self.index], self.units
        true = 1.0 if self.kind == "spacing" else 2 * math.sin(math.radians(zone.angle))
        change = pixels * min(true / self.mapping.scale, STEP[units])
        if self.kind == "spacing":
            zone = edits.with_spacing(zone, (zone.sf or 0.0) + change, units)
            readout = f"Spacing {length(zone.sf or 0.0, units)}"
        else:
            zone = edits.with_width(zone, (zone.wf or 0.0) + change, units)
            readout = f"Width {length(zone.wf or 0.0, units)}"
        if zone.sf and zone.wf and zone.system != "nsm":
            gap = zone.sf * math.sin(math.radians(zone.angle)) - zone.wf
            readout += f"\nClear gap {length(gap, units)}" if gap > 0.05 else "\nThe strips touch"
        return zone, readout

    def _angle(self, pixel: QPointF, step: float) -> tuple[Strengthening, str]:
        before, arm = self.member.strengthening[self.index], pixel - self.pivot
        angle = math.degrees(math.atan2(max(-arm.y() / self.mapping.stretch, 0.0), abs(arm.x())))
        leans_left = arm.x() < 0
        if self.member.demand == "section":
            # One section's fibres always lean across the crack, so they stop at upright.
            angle = angle if leans_left == ((self.member.forces.V or 0.0) >= 0) else 90.0
        zone = edits.with_angle(before, angle, "left" if leans_left else "right", step, self.units)
        readout = f"Angle {show(zone.angle, ANGLE, self.units)}"
        if zone.sf != before.sf:
            readout += f"\nSpacing {length(zone.sf or 0.0, self.units)}, so that the strips fit"
        return zone, readout

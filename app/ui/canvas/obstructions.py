"""Obstructions drawn, dragged and nudged on the canvas. From a sound member, each edit makes a sound one."""

from dataclasses import dataclass, replace
from typing import Literal

from PySide6.QtCore import QPointF

from app.drawing.captions import length
from app.engine.design.placement import STEP
from app.engine.formula.units import INCH, Units
from app.engine.model import Member, Obstruction
from app.engine.model.spec import replace_at
from app.ui.canvas.drags import MAGNET, Kind, Step
from app.ui.canvas.painter import Mapping
from app.ui.canvas.snapping import Snap, end_step, landmarks, stepped

Tool = Literal["obstruction", "duct"]
"""What the next drag draws: a stretch where nothing can be bonded, or one where less depth can."""

_NAMES: dict[Tool, str] = {"obstruction": "Obstruction", "duct": "Duct"}
_SHORTEST = 25.0
_DUCT_LEAVES = 0.7
"""The share of the web that is free under a new duct."""


def depth_step(units: Units) -> float:
    return 25.0 if units == "si" else INCH


def _web(member: Member) -> float:
    return member.section.h - member.section.flange_depth


def with_obstruction(member: Member, index: int, blocked: Obstruction) -> Member:
    return replace_at(member, ("obstructions", index), blocked)


def without_obstruction(member: Member, index: int) -> Member:
    return replace(member, obstructions=(*member.obstructions[:index], *member.obstructions[index + 1 :]))


def added(member: Member, tool: Tool, start: float, end: float, units: Units) -> Member:
    blocked = Obstruction(name=_NAMES[tool], start=start, end=end)
    if tool == "duct":
        blocked = with_free_depth(member, blocked, _DUCT_LEAVES * _web(member), depth_step(units))
    return replace(member, obstructions=(*member.obstructions, blocked))


def added_at(member: Member, tool: Tool, x: float, units: Units) -> Member:
    """One of a usual width, about x."""
    (first, last), width = member.extent, (300.0 if units == "si" else 12 * INCH) * (2 if tool == "duct" else 1)
    start = max(min(Snap(end_step(units)).place(x - width / 2), last - width), first)
    return added(member, tool, start, min(round(start + width, 6), last), units)


def with_free_depth(member: Member, blocked: Obstruction, height: float, step: float) -> Obstruction:
    """Brought down to the soffit, it leaves nothing free."""
    free = stepped(height, step, 0.0, _web(member) - step / 2)
    return replace(blocked, free_depth=free if free >= _SHORTEST else None)


def shifted(member: Member, blocked: Obstruction, kind: Kind, shift: float) -> Obstruction:
    """With its start, its end or the whole of it moved along the member."""
    (first, last), (start, end) = member.extent, member.bounds(blocked)
    if kind == "start":
        start = max(min(start + shift, end - _SHORTEST), first)
    elif kind == "end":
        end = min(max(end + shift, start + _SHORTEST), last)
    else:
        shift = min(max(shift, first - start), last - end)
        start, end = start + shift, end + shift
    return replace(blocked, start=round(start, 6), end=round(end, 6)) if start < end else blocked


@dataclass(frozen=True, eq=False)
class ObstructionDrag:
    """Also the gesture that makes its steps one edit."""

    kind: Kind
    member: Member
    index: int
    units: Units
    press: QPointF
    mapping: Mapping
    tool: Tool = "obstruction"

    @property
    def undo_text(self) -> str:
        return {"draw": "Draw obstruction", "move": "Move obstruction"}.get(self.kind, "Resize obstruction")

    def step(self, pixel: QPointF, *, fine: bool = False) -> Step:
        member, units, index = self.member, self.units, self.index
        (x, y), (from_x, from_y) = self.mapping.point(pixel), self.mapping.point(self.press)
        marks = landmarks(member, None, index)
        snap = Snap(STEP[units]) if fine else Snap(end_step(units), MAGNET / self.mapping.scale, marks)
        if self.kind == "draw":
            start, end = sorted(min(max(snap.place(at), member.extent[0]), member.extent[1]) for at in (from_x, x))
            if end - start < _SHORTEST:
                return Step(member, index, "")
            return Step(added(member, self.tool, start, end, units), index, snap.readout(start, end, units))
        blocked = member.obstructions[index]
        if self.kind == "depth":
            height = min(blocked.free_depth or 0.0, _web(member)) + y - from_y
            blocked = with_free_depth(member, blocked, height, STEP[units] if fine else depth_step(units))
            free = blocked.free_depth
            readout = f"{length(free, units)} free above the soffit" if free else "Nothing can be bonded"
        else:
            start, end = (at + x - from_x for at in member.bounds(blocked))
            moving = {"start": (start,), "end": (end,)}.get(self.kind, (start, end))
            blocked = shifted(member, blocked, self.kind, x - from_x + snap.shift(*moving))
            readout = snap.readout(blocked.start, blocked.end, units)
        return Step(with_obstruction(member, index, blocked), index, readout)

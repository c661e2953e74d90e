"""One line on what the canvas will do next."""

from collections.abc import Collection

from app.engine.along.stations import reach
from app.engine.formula.tape import tape
from app.ui.canvas.handles import Grip
from app.ui.canvas.scene import Scene

_GRIPS = {"spacing": "◇ spacing", "width": "□ width", "angle": "○ angle"}
_AT = {
    "draw": "Drag along the beam to draw a zone. Click to check this station.",
    "move": "Drag to move the zone. Click to check this station. Double-click to zoom in.",
    "start": "Drag to move the zone's start.",
    "end": "Drag to move the zone's end.",
    "spacing": "Drag sideways to change the spacing.",
    "width": "Drag sideways to change the strip width.",
    "angle": "Drag round to change the fibre angle.",
}
_OF_OBSTRUCTION = {
    "move": "Drag to move the obstruction.",
    "start": "Drag to move the obstruction's start.",
    "end": "Drag to move the obstruction's end.",
    "depth": "Drag up to free some depth below it, or down to leave none.",
    "": "Drag the obstruction, its ends or its lower edge.",
}


def obstruction_hint(tool: str | None, target: str) -> str:
    """`tool` is the kind that is about to be drawn."""
    return f"Drag along the beam to draw the {tool}, or click. Esc cancels." if tool else _OF_OBSTRUCTION[target]


def drag_hint(kind: str) -> str:
    return "Esc cancels." if kind in ("spacing", "width") else "Hold Shift for fine steps. Esc cancels."


def hint(scene: Scene | None, target: str, grips: Collection[Grip], *, picked: bool, keyboard: bool) -> str:
    """`target` is what lies under the pointer, and `grips` are those on show."""
    if scene is None:
        return "Mend the input to edit on the canvas."
    member, whole = scene.member, scene.member.demand != "section"
    if picked and target in ("pan", "move") and (idle := _idle_zone(scene)) is not None:
        run = tape(reach(member).strengthening, scene.units)
        return f"Zone {idle + 1} does not count here: it must reach {run} each way, and lean across the crack."
    if target in _AT:
        return _AT[target]
    if not member.strengthening:
        how = "Drag along the beam to draw a zone, or press Add." if whole else "Press Add to lay some out."
        return f"No strengthening yet. {how}"
    if keyboard:
        return "The arrow keys adjust the zone. Shift+F10 lists every command and its key."
    if "angle" not in grips:
        return "Drag a zone or its ends. Double-click it to zoom in for spacing, width and angle."
    named = ", ".join(text for grip, text in _GRIPS.items() if grip in grips)
    return f"Drag a zone, its ends or a handle: {named}." if whole else f"Drag a handle: {named}."


def _idle_zone(scene: Scene) -> int | None:
    """The zone that the station lies in, if the check gives it no credit there."""
    at, member = scene.at, scene.member
    if at is None or at.x is None or at.zone is not None or at.strut:
        return None
    bounds = enumerate(map(member.bounds, member.strengthening))
    return next((index for index, (start, end) in bounds if start <= at.x <= end), None)

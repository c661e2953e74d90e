"""Reinforcement and strengthening in a drawing's few words. `_` starts a subscript."""

import math

from app.drawing.paragraphs import clean
from app.engine.formula.tape import tape
from app.engine.formula.units import ANGLE, AREA, INCH, LENGTH, PERCENT, Units, counted, number, show
from app.engine.model import Bars, Obstruction, Section, Stirrups, Strengthening
from app.engine.model.strengthening import SCHEMES

IMPOSSIBLE = "No drawing until the input is mended"
_LONGEST_NAME = 32
_LAYERS = {"sheet": ("ply", "plies"), "frcm": ("fabric layer",), "grid": ("grid layer",)}


def length(value: float, units: Units, *, bare: bool = False) -> str:
    """A size within a section, or of a strip: whole millimetres, or inches without feet."""
    return tape(value, units, feet=False, bare=bare)


def size(section: Section, units: Units) -> str:
    return f"{length(section.bw, units, bare=True)} × {length(section.h, units)}"


def fine(value: float, units: Units) -> str:
    """A size that a tape is too coarse for."""
    return show(value, LENGTH, units, 3)


def at_least(value: float, units: Units) -> str:
    """A small size, rounded up to a tenth of a millimetre or a sixteenth of an inch, without the mm."""
    step = 0.1 if units == "si" else INCH / 16
    whole = math.ceil(value / step - 1e-6) * step
    return number(whole) if units == "si" else length(whole, units)


def obstruction(blocked: Obstruction) -> str:
    name = " ".join(clean(blocked.name).split()) or "Obstruction"
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _bare(value: float, units: Units) -> str:
    return number(value / LENGTH.shown(units).size)


def bars(zone: Bars, units: Units) -> str:
    if zone.area is not None:
        return f"A_s = {show(zone.area, AREA, units)}"
    return f"{zone.count} × {zone.size}" if zone.size else "A_s not given"


def stirrups(zone: Stirrups, units: Units) -> list[str]:
    spacing = f"@ {length(zone.s, units)}"
    if zone.area is not None:
        phrases = [f"{show(zone.area, AREA, units)} {spacing}"]
    else:
        phrases = [f"{zone.size} {spacing}"]
        if zone.legs != 2:
            phrases.append(counted(zone.legs, "leg"))
    return [*phrases, f"{show(zone.loss, PERCENT, units)} lost"] if zone.loss else phrases


def strengthening(zone: Strengthening, units: Units) -> list[str]:
    """Phrases, with those that matter most first."""
    material = zone.material
    angle = [] if zone.angle == 90 else [f"at {show(zone.angle, ANGLE, units)}"]
    if zone.system == "nsm":
        if material.diameter:
            kind, bar = "NSM bars", f"Ø{_bare(material.diameter, units)}"
        else:
            kind, bar = "NSM laminates", f"{_bare(material.tf or 0, units)} × {_bare(material.width or 0, units)}"
        return [kind, f"{bar} @ {length(zone.sf or 0, units)}", *angle]
    layout = f"{length(zone.wf, units, bare=True)} @ {length(zone.sf, units)}" if zone.wf and zone.sf else "continuous"
    return [SCHEMES[zone.scheme], counted(zone.plies, *_LAYERS[zone.system]), layout, *angle]

"""The side view, to scale. x is the member's x, and y rises from the soffit."""

import math
from collections.abc import Iterator
from itertools import chain

from app.drawing import captions
from app.drawing.band import clip
from app.drawing.elevation_loads import draw_loads, draw_supports
from app.drawing.elevation_notes import Notes
from app.drawing.elevation_strengthening import BLUR, MOST_LINES, BandPainter
from app.drawing.frame import Frame, frame
from app.drawing.shapes import Drawing, Point
from app.drawing.sketch import Box, Sketch, Spot, notice
from app.engine.check.results import Result, StationResult, Strut
from app.engine.check.station import in_use
from app.engine.design import placement
from app.engine.formula.tape import tape
from app.engine.formula.units import ANGLE, Units, show
from app.engine.model import Member, Obstruction, problems
from app.engine.model.member import Zone


def elevation_drawing(
    member: Member,
    units: Units,
    text_size: float,
    result: Result | None = None,
    at: StationResult | None = None,
    window: tuple[float, float] | None = None,
    *,
    sound: bool = False,
) -> Drawing:
    """The member with the crack through `at`, or else through the result's governing station.

    `window` is the range of x in view: detail outside it is left out, and labels move into it.
    `sound` says that the member is known to be possible.
    """
    if not sound and result is None and at is None and problems(member, units):
        return notice(captions.IMPOSSIBLE, text_size)
    sketch, shown = Sketch(text_size), frame(member, result)
    at = at or (result.governing if result else None)
    seen = (max(window[0], shown.left), min(window[1], shown.right)) if window else (shown.left, shown.right)
    crack = crack_ends(member, shown, at) if at and not at.strut else None
    sketch.rectangle("concrete", shown.left, 0, shown.right, member.section.h)
    zones = [
        [BandPainter(sketch, laid, shown, seen, crack if at and at.zone == index else None) for laid in band.laid]
        for index, band in enumerate(shown.bands)
    ]
    painters = list(chain(*zones))
    for painter in painters:
        painter.cover()
    for strut in shown.struts:
        sketch.polygon("strut", _strut_corners(strut, member.section.h))
    _steel(sketch, member, shown, seen)
    _outline(sketch, member, shown)
    for painter in painters:
        painter.fibres(member.section.h)
    if member.demand != "section":
        for blocked in member.obstructions:
            draw_obstruction(sketch, member, blocked)
    draw_supports(sketch, member)
    if member.demand == "beam":
        draw_loads(sketch, member, units, seen)
    for strut in shown.struts:
        _strut(sketch, member, strut, units)
    if crack and (inside := clip(crack, shown.left, shown.right)):
        sketch.line("crack", *inside)
    if at and at.x is not None:
        _station(sketch, member, at.x, units, window)
    notes = Notes(sketch, member, units, shown, window or (shown.left - 3 * text_size, shown.right + 3 * text_size))
    notes.write([max((painter.remark for painter in zone), default="no room for it") for zone in zones])
    if crack and member.demand == "section":
        sketch.text("45° crack", crack[1][0], member.section.h + 0.7 * text_size)
    return sketch.finish()


def crack_ends(member: Member, shown: Frame, at: StationResult) -> tuple[Point, Point]:
    """The foot and head of the 45° crack over the depth d. Under positive shear it rises to the right."""
    x, d = (shown.left + shown.right) / 2 if at.x is None else at.x, at.station.d
    run = d / 2 if at.V >= 0 else -d / 2
    foot = 0.0 if at.station.hogging else member.section.h - d
    return (x - run, foot), (x + run, foot + d)


def obstruction_box(member: Member, blocked: Obstruction) -> Box:
    """What it hides of the web's side."""
    (start, end), web = member.bounds(blocked), member.section.h - member.section.flange_depth
    return start, min(blocked.free_depth or 0.0, web), end, web


def draw_obstruction(sketch: Sketch, member: Member, blocked: Obstruction) -> None:
    left, bottom, right, top = obstruction_box(member, blocked)
    if left < right:
        sketch.rectangle("obstruction", left, bottom, right, top)
        sketch.line("dimension", (left, bottom), (right, top))
        sketch.line("dimension", (left, top), (right, bottom))


def _outline(sketch: Sketch, member: Member, shown: Frame) -> None:
    h = member.section.h
    for y in sorted({0.0, h - member.section.flange_depth, h}):
        sketch.line("outline", (shown.left, y), (shown.right, y))
    for x in (shown.left, shown.right):
        if member.demand == "beam":
            sketch.line("outline", (x, 0), (x, h))
        else:
            sketch.break_line(x, 0, h)


def _steel(sketch: Sketch, member: Member, shown: Frame, seen: tuple[float, float]) -> None:
    section, whole = member.section, member.demand != "section"

    def reach(zone: Zone) -> tuple[float, float]:
        return member.bounds(zone) if whole else (shown.left, shown.right)

    for stirrups in in_use(member, member.stirrups):
        xs = [x for x in placement.centres(*reach(stirrups), stirrups.s) if seen[0] <= x <= seen[1]]
        for x in xs[:: max(math.ceil(BLUR * sketch.t / stirrups.s), math.ceil(len(xs) / MOST_LINES))]:
            sketch.line("stirrup", (x, section.cover), (x, section.h - section.cover))
    for zones, at_top in ((member.bottom, False), (member.top, True)):
        for bars in in_use(member, zones):
            y, ends = member.depth(bars) if at_top else section.h - member.depth(bars), reach(bars)
            left = min(ends[0], shown.left + section.cover) if ends[0] <= member.extent[0] else ends[0]
            right = max(ends[1], shown.right - section.cover) if ends[1] >= member.extent[1] else ends[1]
            sketch.line("steel", (left, y), (right, y))
            hook = min(0.35 * sketch.t, 0.15 * section.h)
            for x, inward in zip(ends, (hook, -hook), strict=True):
                if whole and member.extent[0] < x < member.extent[1]:
                    sketch.line("steel", (x, y), (x + inward, y - hook if at_top else y + hook))


def _strut_corners(strut: Strut, h: float) -> list[Point]:
    """The two at the support's node, then the two at the load's."""
    head = strut.x_support + strut.direction * strut.a
    under, over = strut.direction * strut.plate_support / 2, strut.direction * strut.plate_load / 2
    low = [(strut.x_support - under, min(2 * strut.tie_height, h)), (strut.x_support + under, 0.0)]
    return [*low, (head + over, max(2 * strut.top_height - h, 0.0)), (head - over, h)]


def _strut(sketch: Sketch, member: Member, strut: Strut, units: Units) -> None:
    """The nodes, axis and bearing plates."""
    h, t = member.section.h, sketch.t
    foot, head = strut.x_support, strut.x_support + strut.direction * strut.a
    under, over, corners = strut.plate_support / 2, strut.plate_load / 2, _strut_corners(strut, h)
    sketch.polygon("node", [*corners[:2], (corners[0][0], 0.0)])
    sketch.polygon("node", [*corners[2:], (corners[2][0], h)])
    sketch.line("axis", (foot, strut.tie_height), (head, strut.top_height))
    sketch.rectangle("support", head - over, h, head + over, h + 0.3 * t)
    name = f"Strut at {show(strut.theta, ANGLE, units, 3)}"
    if member.demand == "section":
        sketch.rectangle("support", foot - under, -0.3 * t, foot + under, 0)
        sketch.arrows((foot, head), (-1.8 * t, h + 1.8 * t), (-0.3 * t, h + 0.3 * t), 0.6 * t)
        sketch.reserve((foot - 0.2 * t, -1.8 * t, foot + 0.2 * t, 0))
    sketch.text_at_any(name, _under(sketch, (foot + head) / 2, name))


def _station(sketch: Sketch, member: Member, x: float, units: Units, window: tuple[float, float] | None) -> None:
    t, text = sketch.t, f"x = {tape(x, units)}"
    sketch.line("axis", (x, -0.5 * t), (x, member.section.h + 0.2 * t))
    low, high = window or (-math.inf, math.inf)
    half = sketch.width(text) / 2
    sketch.text_at_any(text, (spot for spot in _under(sketch, x, text) if low + half < spot[0] < high - half))


def _under(sketch: Sketch, x: float, text: str) -> Iterator[Spot]:
    """Spots under the soffit, from x outward."""
    for step in (0, 1, -1, 2, -2, 3, -3, 4, -4):
        yield x + step * sketch.width(text) / 4, -1.45 * sketch.t, "centre"

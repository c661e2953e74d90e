"""A member's supports, and the unfactored loads of a beam that the program analyses."""

import math

from app.drawing.sketch import Sketch, Spot
from app.engine.formula.units import FORCE, LINE_LOAD, Units, number, show
from app.engine.model import LineLoad, Member

_CASES = {"dead": "D", "live": "L"}
_MOST_LANES = 4
_MOST_POINT_LOADS = 200
_MOST_ARROWS = 150
_GAP, _BLOCK, _LANE = 0.45, 0.95, 2.35
"""Over the beam, the height of a line load, and that with its label; all in text sizes."""


def draw_supports(sketch: Sketch, member: Member) -> None:
    beam, h, t = member.beam, member.section.h, sketch.t
    ends = dict(zip(member.extent, ((beam.left, -1), (beam.right, 1)), strict=True)) if member.demand == "beam" else {}
    for support in member.bearings:
        x, width = support.x, support.width
        kind, outward = next((end for at, end in ends.items() if math.isclose(at, x, abs_tol=1e-6)), ("pinned", 0))
        if kind == "fixed":
            face, back = x - outward * width / 2, x + outward * max(width / 2, 0.7 * t)
            sketch.rectangle("support", face, -1.4 * t, back, h + 1.4 * t)
            rows = min(math.ceil(h / t / 0.6) + 5, 60)
            for y in (-1.4 * t + (h + 2.8 * t) * (row + 1) / rows for row in range(rows)):
                sketch.line("dimension", (back, y), (back + outward * 0.45 * t, y - 0.45 * t))
            sketch.reserve((min(face, back), -1.4 * t, max(face, back), h + 1.4 * t))
        else:
            plate = 0.35 * t if width else 0.0
            if width:
                sketch.rectangle("support", x - width / 2, -plate, x + width / 2, 0)
            sketch.polygon("support", ((x, -plate), (x - 0.6 * t, -1.4 * t), (x + 0.6 * t, -1.4 * t)))
            sketch.reserve((x - 0.7 * t, -1.4 * t, x + 0.7 * t, 0))


def draw_loads(sketch: Sketch, member: Member, units: Units, seen: tuple[float, float]) -> None:
    beam, t = member.beam, sketch.t
    base = member.section.h + _GAP * t
    lanes: list[list[LineLoad]] = [[] for _ in range(_MOST_LANES)]
    for load in beam.line_loads[: 25 * _MOST_LANES]:
        start, end = member.bounds(load)
        free = (lane for lane in lanes if all(end <= a or b <= start for a, b in map(member.bounds, lane)))
        next(free, []).append(load)
    top = base + max(_LANE * sum(map(bool, lanes)), 1.8) * t
    points = beam.point_loads[:_MOST_POINT_LOADS]
    for point in points:
        tail, tip = (top, base - 0.1 * t) if point.P >= 0 else (base - 0.1 * t, top)
        sketch.arrows((point.x,), (tail,), (tip,), 0.7 * t)
        sketch.reserve((point.x - 0.1 * t, base, point.x + 0.1 * t, top))
    for point in points:
        text = f"{_CASES[point.case]} {show(point.P, FORCE, units)}"
        inset = sketch.width(text) / 2 - t
        x = min(max(point.x, seen[0] + inset), seen[1] - inset) if seen[0] <= point.x <= seen[1] else point.x
        sketch.text_at_any(text, ((x, top + (0.4 + 1.15 * row) * t, "centre") for row in range(3)))
    for row, lane in enumerate(lanes):
        for load in lane:
            _line_load(sketch, load, member.bounds(load), base + row * _LANE * t, seen, units)
    if left_out := len(beam.line_loads) + len(beam.point_loads) - sum(map(len, lanes)) - len(points):
        spots: list[Spot] = [(seen[0], top + (0.4 + 1.15 * row) * t, "left") for row in range(4)]
        sketch.text_at_any(f"{left_out} more not drawn", spots)


def _line_load(
    sketch: Sketch, load: LineLoad, ends: tuple[float, float], base: float, seen: tuple[float, float], units: Units
) -> None:
    t, (start, end) = sketch.t, ends
    first, last = load.w, load.w if load.w_end is None else load.w_end
    rise = _BLOCK * t / (max(abs(first), abs(last)) or 1.0)
    low, high = max(start, seen[0]), min(end, seen[1])
    if low >= high:
        return

    def intensity(x: float) -> float:
        return first + (last - first) * (x - start) / (end - start)

    bends = [start, start + (end - start) * first / (first - last), end] if first * last < 0 else [start, end]
    sketch.line("load", *((x, base + rise * abs(intensity(x))) for x in bends))
    pitch = (end - start) / max(round((end - start) / max(2 * t, (high - low) / _MOST_ARROWS)), 1)
    steps = range(math.ceil((low - start) / pitch - 1e-6), math.floor((high - start) / pitch + 1e-6) + 1)
    xs = [x for x in (start + step * pitch for step in steps) if rise * abs(intensity(x)) > 0.25 * t]
    tails = [base + rise * max(intensity(x), 0.0) for x in xs]
    sketch.arrows(xs, tails, [base + rise * max(-intensity(x), 0.0) for x in xs], 0.4 * t)
    since = "" if first == last else f"{number(first / LINE_LOAD.shown(units).size)} to "
    text = f"{_CASES[load.case]} {since}{show(last, LINE_LOAD, units)}"
    shares = (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)
    sketch.text_at_any(text, ((low + share * (high - low), base + (_BLOCK + 0.33) * t, "centre") for share in shares))

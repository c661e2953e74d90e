"""A detail's section, and its groove or its mortar enlarged. Plies are drawn apart, so that they can be counted."""

import math
from collections.abc import Iterator

from app.drawing import captions
from app.drawing.callouts import Callout, write_callouts
from app.drawing.section import draw_steel
from app.drawing.shapes import Point
from app.drawing.site.view import SiteSketch, View, scale_for
from app.engine.design.cutting import is_lapped
from app.engine.formula.units import Units, counted
from app.engine.model import Member, Section, Strengthening

_LARGEST = 76.0
"""The section's longer side, in mm on paper."""
_ENLARGED = 44.0
_MOST_PLIES = 6
_PLY = 0.26
"""From one ply to the next, in text sizes."""


def section(member: Member, zone: Strengthening | None, top: float, lap: float, units: Units) -> View:
    shape = member.section
    bw, h, web = shape.bw, shape.h, shape.h - shape.flange_depth
    sketch = SiteSketch(max(scale_for(max(h, bw), _LARGEST, units), 1))
    t, wrapped = sketch.t, zone is not None and zone.scheme != "side"
    radius = min(zone.corner_radius, bw / 2, web / 2) if zone and wrapped else 0.0
    closed = zone is not None and zone.scheme == "full"
    left, right = _concrete(sketch, shape, radius, closed)
    draw_steel(sketch, member, units)
    plies = min(zone.plies, _MOST_PLIES) if zone and zone.system != "nsm" else 0
    skin = _PLY * t * (plies + bool(zone and zone.material.in_mortar))
    sketch.dimension((0, radius), (bw, radius), -skin - 1.9 * t, captions.length(bw, units, bare=True))
    x = min(-skin, left) - 1.2 * t
    if zone and not closed and top < h - 0.5:
        sketch.dimension((0, 0), (-skin, top), x, captions.length(top, units, bare=True), upright=True)
        x -= 2 * t
    sketch.dimension((0, 0), (left, h), x, captions.length(h, units, bare=True), upright=True)
    if zone:
        if zone.system == "nsm":
            for face, into in ((0.0, zone.groove), (bw, -zone.groove)):
                sketch.rectangle("laminate", face, 0, face + into, top)
        else:
            _plies(sketch, shape, zone, top, radius, (plies, skin))
        if is_lapped(zone):
            _lap(sketch, shape, min(lap, bw - 2 * radius), skin)
        callouts = list(_callouts(sketch, shape, zone, (top, radius, skin), lap, units))
        write_callouts(sketch, callouts, max(right, bw + skin) + 0.5 * t, h + skin + 1.5 * t, -0.5 * t)
    return sketch.view()


def _corner(x: float, y: float, radius: float, quarter: int) -> list[Point]:
    """Anticlockwise round the centre (x, y), from `quarter` right angles."""
    turns = ((quarter + step / 6) * math.pi / 2 for step in range(7))
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns] if radius else [(x, y)]


def _under(bw: float, radius: float, off: float) -> list[Point]:
    return [*_corner(radius, radius, radius + off, 2), *_corner(bw - radius, radius, radius + off, 3)]


def _over(section: Section, radius: float, off: float) -> list[Point]:
    y = section.h - radius
    return [*_corner(section.bw - radius, y, radius + off, 0), *_corner(radius, y, radius + off, 1)]


def _concrete(sketch: SiteSketch, section: Section, radius: float, closed: bool) -> tuple[float, float]:
    """Gives x at the two ends of the slab, which is broken off."""
    bw, h, web, under = section.bw, section.h, section.h - section.flange_depth, _under(section.bw, radius, 0.0)
    if not section.flange_depth:
        outline = [*under, *_over(section, radius * closed, 0.0)]
        sketch.polygon("concrete", outline)
        sketch.polygon("outline", outline)
        return 0.0, bw
    left, right = -4 * sketch.t * (section.shape == "t"), bw + 4 * sketch.t
    lower = [(left, web), (0.0, web), *under, (bw, web), (right, web)]
    sketch.polygon("concrete", [*lower, (right, h), (left, h)])
    sketch.line("outline", *lower)
    sketch.line("outline", (right, h), (left, h), *[(0.0, web)] * (not left))
    for x in (left, right) if left else (right,):
        sketch.break_line(x, web, h)
    return left, right


def _plies(
    sketch: SiteSketch, section: Section, zone: Strengthening, top: float, radius: float, coat: tuple[int, float]
) -> None:
    bw, t, (plies, skin) = section.bw, sketch.t, coat

    def paths(off: float) -> list[list[Point]]:
        if zone.scheme == "side":
            return [[(x, top), (x, 0.0)] for x in (-off, bw + off)]
        under = _under(bw, radius, off)
        if zone.scheme == "full":
            return [[*under, *_over(section, radius, off), under[0]]]
        return [[(-off, top), *under, (bw + off, top)]]

    if zone.material.in_mortar:
        for inner, outer in zip(paths(0.0), paths(skin), strict=True):
            sketch.polygon("mortar", [*inner, *reversed(outer)])
    for ply in range(plies):
        for path in paths(_PLY * t * (ply + (1 if zone.material.in_mortar else 0.8))):
            sketch.line("layer" if zone.material.in_mortar else "ply", *path)
    if zone.scheme == "u-anchored":
        half = min(0.6 * t, top / 6)
        for face, out in ((0.0, -1), (bw, 1)):
            sketch.rectangle("anchor", face + out * skin, top - 2 * half, face + out * (skin + 0.2 * t), top)
            sketch.line(
                "anchor", (face - out * min(t, bw / 4), top - half), (face + out * (skin + 0.4 * t), top - half)
            )


def _lap(sketch: SiteSketch, section: Section, length: float, skin: float) -> None:
    y = section.h + skin + _PLY * sketch.t
    sketch.line("ply", ((section.bw - length) / 2, y), ((section.bw + length) / 2, y))


def _callouts(
    sketch: SiteSketch,
    section: Section,
    zone: Strengthening,
    sizes: tuple[float, float, float],
    lap: float,
    units: Units,
) -> Iterator[Callout]:
    (top, radius, skin), bw, h, t = sizes, section.bw, section.h, sketch.t
    web = h - section.flange_depth
    if zone.scheme == "full":
        closing = f"Lap {captions.length(lap, units)}, each ply" if is_lapped(zone) else "Crossed on top"
        yield Callout([closing], h + skin + 1.5 * t, (bw / 2, h + skin + _PLY * t))
        if section.flange_depth:
            yield Callout(["Slot through the slab"], web - t, (bw + skin, web))
    else:
        gap = captions.length(web - top, units)
        edge = "slab" if section.flange_depth else "top of the beam"
        lines = [f"Top edge at the {edge}"] if web - top < 0.5 else [f"Top edge {gap}", f"below the {edge}"]
        yield Callout([*lines, *["Anchor each end"] * (zone.scheme == "u-anchored")], top - t, (bw + skin, top))
    if zone.system == "nsm":
        lines = ["Groove in each face,", "open at the soffit"]
    else:
        layers, each = counted(zone.plies, "layer") + " in mortar", "each " * (zone.plies > 1)
        lines = [layers if zone.material.in_mortar else counted(zone.plies, "ply", "plies")]
        if zone.scheme == "side":
            lines += ["on each face"]
        elif zone.angle < 90:
            lines += [f"{each}in two pieces,", "crossed on the soffit"]
        elif zone.scheme != "full":
            lines += [f"{each}in one piece,", "with no lap"]
    yield Callout(lines, 0.5 * top, (bw + skin, 0.5 * top))
    if zone.scheme != "side":
        corner = _corner(bw - radius, radius, radius + skin, 3)[3]
        yield Callout([f"Corner radius {captions.length(zone.corner_radius, units)}"], 0.0, corner)


def enlarged(zone: Strengthening, units: Units) -> View | None:
    """A groove cut across, or the layers of mortar. The face of the web is at x = 0, with the concrete to its left."""
    if zone.system == "nsm":
        return _groove(zone, units)
    return _mortar(zone, units) if zone.material.in_mortar else None


def _groove(zone: Strengthening, units: Units) -> View:
    material, depth, half = zone.material, zone.groove, zone.groove_width / 2
    sketch = SiteSketch(scale_for(max(depth, 2 * half), 0.75 * _ENLARGED, units))
    t = sketch.t
    back, side = -depth - 2.5 * t, half + 3 * t
    face = [(0.0, side), (0.0, half), (-depth, half), (-depth, -half), (0.0, -half), (0.0, -side)]
    sketch.polygon("concrete", [*face, (back, -side), (back, side)])
    sketch.rectangle("mortar", -depth, -half, 0.0, half)
    sketch.line("outline", *face)
    if material.diameter:
        sketch.circle("laminate", -depth / 2, 0.0, material.diameter / 2)
        bar = f"Bar, Ø{captions.fine(material.diameter, units)}"
    else:
        wide, thick = material.width or 0.0, material.tf or 0.0
        sketch.rectangle("laminate", -(depth + wide) / 2, -thick / 2, -(depth - wide) / 2, thick / 2)
        bar = f"Laminate, {captions.fine(thick, units)} × {captions.fine(wide, units)}"
    width, deep = (captions.at_least(size, units) for size in (2 * half, depth))
    sketch.dimension((-depth, -half), (0.0, -half), -side - 1.6 * t, deep)
    sketch.dimension((-depth, -half), (-depth, half), back - t, width, upright=True)
    callouts = [Callout([bar], side, (-depth / 2, 0.0)), Callout(["Adhesive, flush"], -t, (0.0, -half / 2))]
    write_callouts(sketch, callouts, t, side, -side)
    return sketch.view()


def _mortar(zone: Strengthening, units: Units) -> View:
    layers = min(zone.plies, _MOST_PLIES)
    thick = zone.mortar_t / 2 if zone.mortar_t else 4.0 * (layers + 1)
    sketch = SiteSketch(scale_for(thick, _ENLARGED, units))
    t = sketch.t
    height = max(10, 2.8 * layers + 3) * t
    sketch.rectangle("concrete", -3 * t, 0, 0, height)
    sketch.rectangle("mortar", 0, 0, thick, height)
    sketch.line("outline", (0, 0), (0, height))
    fibres, callouts = "Grid" if zone.system == "grid" else "Fabric", []
    for index in range(2 * layers + 1):
        x, level = thick * (index + 1) / (2 * layers + 2), height * (1 - (index + 0.7) / (2 * layers + 1.4))
        if index % 2:
            sketch.line("layer", (x, 0), (x, height))
        coat = "First coat" if index == 0 else "Top coat" if index == 2 * layers else "Coat"
        callouts.append(
            Callout([f"{fibres} {index // 2 + 1}" if index % 2 else f"{coat} of mortar"], level, (x, level))
        )
        sketch.circle("anchor", x, level, 0.1 * t)
    write_callouts(sketch, callouts, thick + 0.5 * t, height, 0.0)
    if zone.mortar_t:
        sketch.dimension((0, 0), (thick, 0), -1.9 * t, captions.at_least(thick, units))
    return sketch.view()

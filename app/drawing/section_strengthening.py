"""Strengthening in the cross-section. Sheets and thin mortar are drawn thicker than they are, so that they show."""

from functools import partial

from app.drawing import captions
from app.drawing.callouts import DETAIL_LINES, Callout
from app.drawing.shapes import Point, Role
from app.drawing.sketch import LINE, Sketch
from app.engine.formula.units import Units
from app.engine.model import Section, Strengthening

_MOST_LAYERS = 4


def thickness(zone: Strengthening, text_size: float) -> float:
    """How far the strengthening stands off the concrete, as drawn."""
    if zone.material.in_mortar:
        return max((zone.mortar_t or 0.0) / 2, 0.26 * text_size * (min(zone.plies, _MOST_LAYERS) + 1))
    return 0.0 if zone.system == "nsm" else 0.36 * text_size


def draw_strengthening(sketch: Sketch, section: Section, zone: Strengthening, top: float, units: Units) -> Callout:
    skin, lines = thickness(zone, sketch.t), captions.strengthening(zone, units)
    if zone.system == "nsm":
        size, at, spacing = lines[1].partition("@")
        lines[1:] = size.strip(), " ".join([at + spacing, *lines[2:]])
    elif zone.angle != 90:
        angle = lines.pop()
        lines[1] += f" {angle}"
    level, detail = 0.55 * top, None
    if zone.system == "nsm":
        _grooves(sketch, section, zone, top)
        detail = partial(_groove_detail, sketch, zone, units)
    elif zone.material.in_mortar:
        _coat(sketch, "mortar", section, zone, top, (0.0, skin))
        layers = min(zone.plies, _MOST_LAYERS)
        for layer in range(layers):
            for path in _paths(section, zone, top, skin * (layer + 1) / (layers + 1)):
                sketch.line("layer", *path)
        lines.append(f"mortar {captions.fine(zone.mortar_t / 2, units)} a face" if zone.mortar_t else "in mortar")
    else:
        _coat(sketch, "wrap", section, zone, top, (0.25 * skin, skin))
    if zone.scheme == "u-anchored":
        _anchors(sketch, section, top, skin)
    return Callout(lines, level, (section.bw + skin, level), detail)


def _paths(section: Section, zone: Strengthening, top: float, off: float) -> list[list[Point]]:
    """The run of the fibres at a distance from the concrete."""
    left, right = -off, section.bw + off
    if zone.scheme == "side":
        return [[(x, top), (x, 0.0)] for x in (left, right)]
    if zone.scheme == "full":
        top = section.h + off
    path = [(left, top), (left, -off), (right, -off), (right, top)]
    return [[*path, path[0]] if zone.scheme == "full" else path]


def _coat(
    sketch: Sketch, role: Role, section: Section, zone: Strengthening, top: float, offsets: tuple[float, float]
) -> None:
    for inner, outer in zip(*(_paths(section, zone, top, off) for off in offsets), strict=True):
        sketch.polygon(role, [*inner, *reversed(outer)])


def _anchors(sketch: Sketch, section: Section, top: float, skin: float) -> None:
    """A plate on each free end, bolted into the web."""
    t = sketch.t
    half, depth = min(0.5 * t, top / 6), min(1.1 * t, section.bw / 3)
    y = top - 1.2 * half
    for face, out in ((0.0, -1), (section.bw, 1)):
        sketch.rectangle("anchor", face + out * skin, y - half, face + out * (skin + 0.2 * t), y + half)
        sketch.rectangle("anchor", face - out * depth, y - 0.06 * t, face + out * (skin + 0.4 * t), y + 0.06 * t)


def _grooves(sketch: Sketch, section: Section, zone: Strengthening, top: float) -> None:
    """The section runs down a groove on each face. The enlarged detail has the true proportions."""
    depth = min(max(zone.groove, 0.5 * sketch.t), section.bw / 2)
    for face, into in ((0.0, depth), (section.bw, -depth)):
        sketch.rectangle("groove", face, 0, face + into, top)
        sketch.rectangle("laminate", face + 0.42 * into, 0, face + 0.58 * into, top)


def _groove_detail(sketch: Sketch, zone: Strengthening, units: Units, x: float, top: float) -> None:
    """One groove cut across and enlarged, with the face of the web on the right."""
    t, material = sketch.t, zone.material
    height = (DETAIL_LINES * LINE - 0.2) * t
    depth, face, middle = 1.5 * t, x + 2.2 * t, top - height / 2
    size = depth * (material.diameter or material.width or 0.0) / zone.groove
    across = size if material.diameter else min(max(depth * (material.tf or 0.0) / zone.groove, 0.12 * t), depth)
    half = min(across / 2 + 0.22 * t, 0.42 * height)
    sketch.rectangle("concrete", x, top - height, face, top)
    sketch.rectangle("groove", face - depth, middle - half, face, middle + half)
    sketch.line("outline", (face, top - height), (face, top))
    centre = face - depth / 2
    if material.diameter:
        sketch.circle("laminate", centre, middle, size / 2)
    else:
        sketch.rectangle("laminate", centre - size / 2, middle - across / 2, centre + size / 2, middle + across / 2)
    sketch.text("groove", face + 0.5 * t, middle + 0.25 * t, "left")
    sketch.text(f"{captions.fine(zone.groove, units)} deep", face + 0.5 * t, middle - 0.9 * t, "left")

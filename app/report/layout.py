"""Panels in the millimetres of the beam itself, for the files that are not tied to a page."""

from collections.abc import Iterator
from dataclasses import replace

from app.drawing.boxes import Box, Path, Text
from app.drawing.shapes import Circle, Drawing, Label, Point, Polyline, Role, Shape
from app.drawing.site.view import Hatch, View
from app.report.drawings.panels import MM, Figure


def unfolded(box: Box, corner: Point, scale: float) -> View:
    """A box that hangs from `corner`, made `scale` times its size on paper. Views of that scale come out full size."""
    unit, shapes = scale / MM, list[Shape]()
    parts: list[View] = []
    for x, y, part in _walk(box, 0.0, box.ascent):
        at = corner[0] + x * unit, corner[1] - y * unit
        if isinstance(part, Figure):
            parts.append(_moved(part.view, at, scale))
        elif isinstance(part, Text):
            shapes.append(Label(part.text, at, part.font.size * unit, "left", part.angle, _role(part.font.ink, "text")))
        elif isinstance(part, Path):
            points = tuple((at[0] + dx * unit, at[1] - dy * unit) for dx, dy in part.points)
            shapes.append(Polyline(points, _role(part.stroke, "rule"), part.closed))
    drawn = (*(shape for view in parts for shape in view.drawing.shapes), *shapes)
    return View(
        Drawing(drawn, corner[0], corner[1] - box.height * unit, corner[0] + box.width * unit, corner[1]),
        scale,
        tuple(each for view in parts for each in view.dimensions),
        tuple(each for view in parts for each in view.hatches),
    )


def true_corner(box: Box, scale: float) -> Point:
    """Where a box must hang for its first view to keep the member's own x and y."""
    for x, y, part in _walk(box, 0.0, box.ascent):
        if isinstance(part, Figure):
            return part.view.drawing.left - x * scale / MM, part.view.drawing.top + y * scale / MM
    return 0.0, 0.0


def _role(ink: str | None, usual: Role) -> Role:
    return "stamp" if ink == "fail" else usual


def _walk(box: Box, x: float, y: float) -> Iterator[tuple[float, float, object]]:
    for dx, dy, part in box.parts:
        if isinstance(part, Box) and not isinstance(part, Figure):
            yield from _walk(part, x + dx, y + dy)
        else:
            yield x + dx, y + dy, part


def _moved(view: View, corner: Point, scale: float) -> View:
    zoom, drawing = scale / view.scale, view.drawing

    def point(at: Point) -> Point:
        return corner[0] + zoom * (at[0] - drawing.left), corner[1] + zoom * (at[1] - drawing.top)

    def label(shape: Label) -> Label:
        return replace(shape, at=point(shape.at), size=zoom * shape.size)

    def moved(shape: Shape) -> Shape:
        if isinstance(shape, Circle):
            return replace(shape, centre=point(shape.centre), radius=zoom * shape.radius)
        return label(shape) if isinstance(shape, Label) else replace(shape, points=tuple(map(point, shape.points)))

    dimensions = tuple(
        replace(
            each,
            ends=(point(each.ends[0]), point(each.ends[1])),
            line=point((each.line, each.line))[not each.upright],
            label=label(each.label),
            lines=tuple(map(moved, each.lines)),
        )
        for each in view.dimensions
    )
    hatches = tuple(Hatch(tuple(map(point, each.outline)), each.falling) for each in view.hatches)
    return View(replace(drawing, shapes=tuple(map(moved, drawing.shapes))), scale, dimensions, hatches)

"""A member's layout as SVG. One user unit is a millimetre of the elevation, and each shape's class is its role."""

from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from app.drawing.fonts import FAMILY
from app.drawing.paragraphs import clean
from app.drawing.shapes import Circle, Label, Shape
from app.drawing.style import style
from app.engine.formula.units import INCH, Units
from app.engine.model import Member
from app.files.stored.safe_write import write_bytes
from app.report.layout import layout_drawing

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}
_MM_PER_POINT = INCH / 72


def write_svg(member: Member, units: Units, path: Path | str) -> None:
    """Printed at 100 %, it is at the scale that its title gives. Raises InputError or FileError."""
    drawing, scale = layout_drawing(member, units, enlarge_sections=True)
    width, height = drawing.right - drawing.left, drawing.top - drawing.bottom
    size = {"width": f"{width / scale:.2f}mm", "height": f"{height / scale:.2f}mm"}
    view = " ".join(map(_figure, (drawing.left, -drawing.top, width, height)))
    looks = {"font-family": f"{FAMILY}, Verdana, sans-serif", "stroke-linejoin": "round"}
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", **size, "viewBox": view, **looks})
    SubElement(root, "title").text = clean(member.name)
    root.extend(_element(shape, scale * _MM_PER_POINT) for shape in drawing.shapes)
    ElementTree.indent(root)
    write_bytes(path, ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))


def _figure(value: float) -> str:
    return f"{round(value, 3) + 0.0:.10g}"


def _element(shape: Shape, point: float) -> Element:
    """`point` is the length in the drawing that prints as one point."""
    look = style(shape.role, "print")
    if isinstance(shape, Label):
        x, y = _figure(shape.at[0]), _figure(-shape.at[1])
        paint = {"font-size": _figure(shape.size), "text-anchor": _ANCHORS[shape.align], "fill": look.stroke or "none"}
        turn = {"transform": f"rotate({_figure(-shape.angle)} {x} {y})"} if shape.angle else {}
        element = Element("text", {"class": shape.role, "x": x, "y": y, **paint, **turn})
        element.text = shape.text
        return element
    filled = isinstance(shape, Circle) or shape.closed
    paint = {"class": shape.role, "fill": (filled and look.fill) or "none"}
    if look.stroke:
        paint |= {"stroke": look.stroke, "stroke-width": _figure(look.width * point)}
    if look.dash:
        paint["stroke-dasharray"] = " ".join(_figure(part * point) for part in look.dash)
    if isinstance(shape, Circle):
        x, y, radius = map(_figure, (shape.centre[0], -shape.centre[1], shape.radius))
        return Element("circle", paint, cx=x, cy=y, r=radius)
    points = " ".join(f"{_figure(x)},{_figure(-y)}" for x, y in shape.points)
    return Element("polygon" if shape.closed else "polyline", paint, points=points)

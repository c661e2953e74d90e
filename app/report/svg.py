"""A member's layout as SVG. One user unit is a millimetre of the elevation, and each shape's class is its role."""

from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from app import __version__
from app.drawing.fonts import FAMILY
from app.drawing.paragraphs import clean
from app.drawing.shapes import Circle, Drawing, Label, Shape
from app.drawing.site.view import TEXT
from app.drawing.style import style
from app.engine.formula.units import Units
from app.engine.model import Member, Project
from app.files.stored.project_file import fingerprint
from app.files.stored.safe_write import write_bytes
from app.report.drawings.panels import GAP, MM
from app.report.drawings.sheets import member_set
from app.report.layout import true_corner, unfolded

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def write_svg(member: Member, units: Units, path: Path | str, within: Project | None = None) -> None:
    """Printed at 100 %, it is at the scales that it names. Raises InputError or FileError."""
    drawing, scale = _picture(member, units, within)
    width, height = drawing.right - drawing.left, drawing.top - drawing.bottom
    size = {"width": f"{width / scale:.2f}mm", "height": f"{height / scale:.2f}mm"}
    view = " ".join(map(_figure, (drawing.left, -drawing.top, width, height)))
    looks = {"font-family": f"{FAMILY}, Verdana, sans-serif", "stroke-linejoin": "round"}
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", **size, "viewBox": view, **looks})
    SubElement(root, "title").text = clean(member.name)
    root.extend(_element(shape, scale / MM) for shape in drawing.shapes)
    ElementTree.indent(root)
    write_bytes(path, ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))


def _picture(member: Member, units: Units, within: Project | None) -> tuple[Drawing, float]:
    """The elevation and the details of the member's drawings, and the elevation's scale."""
    sheets = member_set(member, units, within).sheets
    drawn = [[each for each in sheet.panels if each.panel.scale] for sheet in sheets]
    first = drawn[0][0]
    scale = first.panel.scale or 1.0
    unit, (left, top) = scale / MM, true_corner(first.panel.box, scale)
    parts: list[Drawing] = []
    for placed in filter(None, drawn):
        for panel, x, y in placed:
            corner = left + (x - first.x) * unit, top - (y - first.top) * unit
            parts.append(unfolded(panel.box, corner, scale).flat())
        top = min(part.bottom for part in parts) - GAP * unit
    size, start = TEXT * scale, parts[0].top
    source = Label(f"Shearwright {__version__}, inputs {fingerprint(member, units)}", (left, top), size, "left")
    shapes = (*(shape for part in parts for shape in part.shapes), source)
    return Drawing(shapes, left - size, top - size, max(part.right for part in parts) + size, start + size), scale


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

"""The section and the elevation on the sheet."""

from collections.abc import Iterator

from app.drawing.boxes import SHIFT, Box, Disc, Font, Part, Path, Text, aligned, beside, hung, padded, stack, word
from app.drawing.elevation import elevation_drawing
from app.drawing.fit import fit
from app.drawing.fonts import text_width
from app.drawing.paragraphs import paragraph
from app.drawing.section import section_drawing
from app.drawing.shapes import Circle, Drawing, Label, Shape
from app.drawing.style import style
from app.engine.check.results import Result, StationResult
from app.engine.formula.tape import tape
from app.report.diagram import AXIS_WIDTH, shear_diagram
from app.report.flow import Block
from app.report.look import GUTTER, LABEL_SIZE, SMALL

_IN_A_ROW = 2


def figure(drawing: Drawing, scale: float) -> Box:
    """A drawing at `scale` points to the mm, hanging from its top."""
    parts = tuple(_part(shape, drawing.left, drawing.top, scale) for shape in drawing.shapes)
    return Box((drawing.right - drawing.left) * scale, 0.0, (drawing.top - drawing.bottom) * scale, parts)


def _part(shape: Shape, left: float, top: float, scale: float) -> Part:
    look = style(shape.role, "print")
    if isinstance(shape, Label):
        font = Font(shape.size * scale, ink=look.stroke or "text")
        back = text_width(shape.text, font.size) * SHIFT[shape.align] * 1j ** (shape.angle / 90)
        x, y = (shape.at[0] - left) * scale - back.real, (top - shape.at[1]) * scale + back.imag
        return x, y, Text(shape.text, font, angle=shape.angle)
    if isinstance(shape, Circle):
        x, y = shape.centre
        return (x - left) * scale, (top - y) * scale, Disc(shape.radius * scale, look.stroke, look.width, look.fill)
    points = tuple(((x - left) * scale, (top - y) * scale) for x, y in shape.points)
    return 0.0, 0.0, Path(points, look.stroke, look.width, look.fill if shape.closed else None, shape.closed, look.dash)


def section(result: Result, at: StationResult, width: float, height: float) -> Box:
    member, units = result.member, result.units
    guess = LABEL_SIZE * 1.4 * member.section.h / height
    drawing, scale = fit(lambda size: section_drawing(member, units, size, at), width, height, LABEL_SIZE, guess)
    drawn, title = figure(drawing, scale), word(section_title(result, at), SMALL)
    under_web = (width - drawn.width - title.width) / 2 + (member.section.bw / 2 - drawing.left) * scale
    indent = max(min(under_web, width - title.width), 0.0)
    return stack((aligned(drawn, width, "centre"), padded(title, left=indent)), 3.0)


def section_title(result: Result, at: StationResult) -> str:
    """A section shows the strengthening that counts, which near a zone's end is not all that is there."""
    if at.x is None:
        return "Section"
    bounds = map(result.member.bounds, result.member.strengthening)
    uncounted = at.station.strengthening is None and any(start < at.x < end for start, end in bounds)
    return f"Section at x = {tape(at.x, result.units)}" + ", where no zone counts" * uncounted


def crossing_key(result: Result, width: float) -> Iterator[Block]:
    if result.focus.station.strengthening and not result.focus.strut:
        text = "The strengthening is drawn darker where the 45° crack crosses it."
        yield Block(paragraph(text, SMALL, width, "centre"), 3.0)


def section_stations(result: Result) -> list[StationResult]:
    """The first page's station, then one in each product and scheme that it does not show."""
    shown: dict[object, StationResult] = {}
    for at in (result.focus, *(zone.result for zone in result.zones)):
        laid = at.station.strengthening
        if laid or not shown:
            shown.setdefault(laid and (laid.material, laid.scheme), at)
    return list(shown.values())


def other_sections(result: Result, width: float, height: float) -> Iterator[Block]:
    room = (width - GUTTER * (_IN_A_ROW - 1)) / _IN_A_ROW
    boxes = [section(result, at, room, height) for at in section_stations(result)[1:]]
    for first in range(0, len(boxes), _IN_A_ROW):
        yield Block(aligned(beside(boxes[first : first + _IN_A_ROW], GUTTER), width, "centre"), 10.0)


def elevation(result: Result, width: float, height: float, diagram_height: float) -> Block:
    """The elevation, over the shear diagram on the same x axis where the member has one."""
    member, units = result.member, result.units
    inset = AXIS_WIDTH if result.diagram else 0.0
    first, last = member.extent
    guess = LABEL_SIZE * 1.1 * max((last - first) / width, 1.4 * member.section.h / height)
    drawing, scale = fit(
        lambda size: elevation_drawing(member, units, size, result, result.focus),
        width - inset,
        height,
        LABEL_SIZE,
        guess,
    )
    drawn = figure(drawing, scale)
    left = max((width - drawn.width) / 2, inset)
    rows = [aligned(padded(drawn, left=left), width)]
    if result.diagram:
        rows.append(shear_diagram(result, left - drawing.left * scale, scale, width, diagram_height))
    return Block(hung(stack(rows, 6.0)), 9.0)

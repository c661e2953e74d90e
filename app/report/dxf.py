"""A member's layout as DXF, at full size in millimetres or inches, with a layer for each role."""

import io
from pathlib import Path

from ezdxf import colors
from ezdxf.document import Drawing as Dxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from app.drawing.fonts import FILES
from app.drawing.shapes import Circle, Label, Point, Role, Shape
from app.drawing.style import style
from app.engine.formula.units import INCH, LENGTH, Units
from app.engine.model import Member
from app.files.stored.safe_write import write_bytes
from app.report.layout import layout_drawing

_INSUNITS: dict[Units, int] = {"si": 4, "us": 1}
_ALIGN = {"left": TextEntityAlignment.LEFT, "centre": TextEntityAlignment.CENTER, "right": TextEntityAlignment.RIGHT}
_CAPITALS = 0.729  # a DXF text's height is that of its capital letters
_MM_PER_POINT = INCH / 72
_TEXT_STYLE = "SHEARWRIGHT"
_BLACK_OR_WHITE, _GREY = 7, 8


def write_dxf(member: Member, units: Units, path: Path | str) -> None:
    """Raises InputError or FileError."""
    drawing, scale = layout_drawing(member, units, enlarge_sections=False)
    unit = LENGTH.shown(units).size
    dxf = new("R2010", units=_INSUNITS[units])
    dxf.styles.add(_TEXT_STYLE, font=FILES["regular"])
    for role in dict.fromkeys(shape.role for shape in drawing.shapes):
        _add_layer(dxf, role, scale * _MM_PER_POINT / unit)
    for shape in drawing.shapes:
        _add_shape(dxf, shape, unit)
    centre = (drawing.left + drawing.right) / 2 / unit, (drawing.bottom + drawing.top) / 2 / unit
    dxf.set_modelspace_vport(max(drawing.top - drawing.bottom, 0.7 * (drawing.right - drawing.left)) / unit, centre)
    text = io.StringIO()
    dxf.write(text)
    write_bytes(path, dxf.encode(text.getvalue()))


def _layer_name(role: Role) -> str:
    return f"SW-{role.upper()}"


def _add_layer(dxf: Dxf, role: Role, point: float) -> None:
    """To show on white and on black, a grey follows the CAD program's own ink, and a colour is a middle tone."""
    look, name = style(role, "print"), _layer_name(role)
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * look.width * _MM_PER_POINT))
    layer = dxf.layers.add(name, color=_BLACK_OR_WHITE if look.stroke else _GREY, lineweight=weight)
    light, dark = (
        bytes.fromhex((each.stroke or "#000000")[1:]) for each in (style(role, "light"), style(role, "dark"))
    )
    red, green, blue = ((one + other) // 2 for one, other in zip(light, dark, strict=True))
    if max(red, green, blue) - min(red, green, blue) > 40:
        layer.rgb = colors.RGB(red, green, blue)
    if look.dash:
        lengths = [part * point * (-1) ** index for index, part in enumerate(look.dash)]
        dxf.linetypes.add(name, [sum(map(abs, lengths)), *lengths])
        layer.dxf.linetype = name


def _add_shape(dxf: Dxf, shape: Shape, unit: float) -> None:
    def place(point: Point) -> Point:
        return point[0] / unit, point[1] / unit

    space, layer = dxf.modelspace(), {"layer": _layer_name(shape.role)}
    if isinstance(shape, Label):
        # %% and ^ start control codes in a DXF text.
        typed = shape.text.replace("%%", "%%%%%%").replace("^", "^ ")
        height = _CAPITALS * shape.size / unit
        text = space.add_text(typed, height=height, rotation=shape.angle, dxfattribs={**layer, "style": _TEXT_STYLE})
        text.set_placement(place(shape.at), align=_ALIGN[shape.align])
    elif isinstance(shape, Circle):
        space.add_circle(place(shape.centre), shape.radius / unit, dxfattribs=layer)
    else:
        space.add_lwpolyline(map(place, shape.points), close=shape.closed, dxfattribs=layer)

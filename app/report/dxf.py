"""Drawings as DXF: everything at full size in model space, in millimetres or inches, and a layout for each sheet."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from ezdxf import colors
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from app.drawing.fonts import text_width
from app.drawing.shapes import Circle, Label, Point, Role, Shape
from app.drawing.site.view import HATCH, TEXT, Dimension, Hatch, View
from app.drawing.style import style
from app.engine.formula.tape import tape
from app.engine.formula.units import GROUP, LENGTH, Units
from app.engine.model import Member, Project
from app.files.stored.safe_write import write_bytes
from app.report.drawings.panels import GAP, MM, Placed
from app.report.drawings.sheets import DrawingSet, Sheet, member_set
from app.report.layout import true_corner, unfolded

_INSUNITS: dict[Units, int] = {"si": 4, "us": 1}
_ALIGN = {"left": TextEntityAlignment.LEFT, "centre": TextEntityAlignment.CENTER, "right": TextEntityAlignment.RIGHT}
_CAPITALS = 0.716  # a DXF text's height is that of its capital letters
_FONT, _TEXT_STYLE = "arial.ttf", "SHEARWRIGHT"
_LONGEST_TEXT = 250  # bytes; AutoCAD's limit for one line is 255
_BLACK_OR_WHITE, _GREY = 7, 8
_ANSI31 = 3.175  # the spacing of that pattern's lines
_DECIMAL, _ARCHITECTURAL = 2, 4
_MARGIN = 2.0  # mm of paper that a viewport shows round its panel


def write_dxf(member: Member, units: Units, path: Path | str, within: Project | None = None) -> None:
    """One member's drawings. Raises InputError or FileError."""
    write_bytes(path, dxf_data(member_set(member, units, within)))


def dxf_data(drawings: DrawingSet) -> bytes:
    writer, usual = _Writer(drawings.project.units), _usual_scale(drawings)
    first = drawings.sheets[0].panels[0].panel
    left, top = true_corner(first.box, first.scale or usual)
    for number, sheet in enumerate(drawings.sheets, 1):
        views = list(_in_model_space(sheet, (left, top), usual))
        for _, view in views:
            writer.add(view)
        writer.add_sheet(number, sheet, drawings.size, views)
        top = min(view.drawing.bottom for _, view in views) - 2 * GAP * usual / MM
    return writer.data()


def _usual_scale(drawings: DrawingSet) -> float:
    """For the panels that hold only text."""
    return max(
        (each.panel.scale for sheet in drawings.sheets for each in sheet.panels if each.panel.scale), default=10.0
    )


def _in_model_space(sheet: Sheet, corner: Point, usual: float) -> Iterator[tuple[Placed, View]]:
    """In the rows that they have on the sheet."""
    (x, top), bottom, row = corner, corner[1], sheet.panels[0].top
    for placed in sheet.panels:
        if placed.top != row:
            x, top, row = corner[0], bottom - GAP * usual / MM, placed.top
        view = unfolded(placed.panel.box, (x, top), placed.panel.scale or usual)
        x, bottom = view.drawing.right + GAP * usual / MM, min(bottom, view.drawing.bottom)
        yield placed, view


class _Writer:
    def __init__(self, units: Units) -> None:
        self._units, self._unit = units, LENGTH.shown(units).size
        self._dxf = new("R2010", units=_INSUNITS[units])
        self._dxf.styles.add(_TEXT_STYLE, font=_FONT)
        self._dxf.header["$LUNITS"] = _DECIMAL if units == "si" else _ARCHITECTURAL
        self._dxf.header["$PSLTSCALE"] = 0
        self._dxf.layers.add("SW-VIEWPORT", plot=False)
        self._shown = False

    def add(self, view: View) -> None:
        space, drawing = self._dxf.modelspace(), view.drawing
        for shape in drawing.shapes:
            self._shape(space, shape, view.scale)
        for hatch in view.hatches:
            self._hatch(hatch, view.scale)
        for dimension in view.dimensions:
            self._dimension(dimension, view.scale)
        if not self._shown:
            width, height = drawing.right - drawing.left, drawing.top - drawing.bottom
            centre = self._place((drawing.left + width / 2, drawing.top - height / 2))
            self._dxf.set_modelspace_vport(1.1 * max(height, 0.7 * width) / self._unit, centre)
            self._shown = True

    def add_sheet(self, number: int, sheet: Sheet, size: tuple[float, float], views: list[tuple[Placed, View]]) -> None:
        """The border and the title block, with a viewport onto each panel."""
        name, layouts, unit = f"Sheet {number}", self._dxf.layouts, self._unit
        if number == 1:
            layouts.rename("Layout1", name)
        paper: Any = layouts.get(name) if number == 1 else layouts.new(name)
        width, height = size[0] / MM, size[1] / MM
        paper.page_setup((width / unit, height / unit), (0, 0, 0, 0), "mm" if self._units == "si" else "inch")
        for shape in unfolded(sheet.frame, (0.0, height), 1.0).drawing.shapes:
            self._shape(paper, shape, 1.0)
        for (panel, x, top), view in views:
            drawing, wide, tall = view.drawing, panel.box.width / MM, panel.box.height / MM
            paper.add_viewport(
                self._place((x / MM + wide / 2, height - top / MM - tall / 2)),
                self._place((wide + 2 * _MARGIN, tall + 2 * _MARGIN)),
                self._place(((drawing.left + drawing.right) / 2, (drawing.bottom + drawing.top) / 2)),
                (tall + 2 * _MARGIN) * view.scale / unit,
                dxfattribs={"layer": "SW-VIEWPORT"},
            )

    def data(self) -> bytes:
        text = io.StringIO()
        self._dxf.write(text)
        return self._dxf.encode(text.getvalue())

    def _place(self, point: Point) -> Point:
        return round(point[0] / self._unit, 6), round(point[1] / self._unit, 6)

    def _layer(self, role: Role) -> str:
        """To show on white and on black, a grey follows the CAD program's own ink, and a colour is a middle tone."""
        look, name = style(role, "print"), f"SW-{role.upper()}"
        if name in self._dxf.layers:
            return name
        weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * look.width / MM))
        layer = self._dxf.layers.add(name, color=_BLACK_OR_WHITE if look.stroke else _GREY, lineweight=weight)
        light, dark = (
            bytes.fromhex((each.stroke or "#000000")[1:]) for each in (style(role, "light"), style(role, "dark"))
        )
        red, green, blue = ((one + other) // 2 for one, other in zip(light, dark, strict=True))
        if max(red, green, blue) - min(red, green, blue) > 40:
            layer.rgb = colors.RGB(red, green, blue)
        if look.dash:
            lengths = [part / MM / self._unit * (-1) ** index for index, part in enumerate(look.dash)]
            self._dxf.linetypes.add(name, [sum(map(abs, lengths)), *lengths])
            layer.dxf.linetype = name
        return name

    def _shape(self, space: BaseLayout, shape: Shape, scale: float) -> None:
        layer: dict[str, Any] = {"layer": self._layer(shape.role)}
        if isinstance(shape, Label):
            height, attributes = _CAPITALS * shape.size / self._unit, {**layer, "style": _TEXT_STYLE}
            for part in _within_limit(shape):
                text = space.add_text(_escaped(part.text), height=height, rotation=part.angle, dxfattribs=attributes)
                text.set_placement(self._place(part.at), align=_ALIGN[part.align])
        elif isinstance(shape, Circle):
            space.add_circle(self._place(shape.centre), shape.radius / self._unit, dxfattribs=layer)
        else:
            dashes = {"ltscale": scale} if style(shape.role, "print").dash else {}
            space.add_lwpolyline(map(self._place, shape.points), close=shape.closed, dxfattribs=layer | dashes)

    def _hatch(self, hatch: Hatch, scale: float) -> None:
        entity = self._dxf.modelspace().add_hatch(dxfattribs={"layer": self._layer("hatch")})
        spacing = _ANSI31 / self._unit  # ezdxf has the pattern in the drawing's own units
        entity.set_pattern_fill("ANSI31", colors.BYLAYER, 90.0 * hatch.falling, HATCH * scale / self._unit / spacing)
        entity.paths.add_polyline_path(list(map(self._place, hatch.outline)))

    def _dimension_style(self, scale: float) -> str:
        name, size = f"SW-{scale:g}".replace(".", "_"), TEXT * scale / self._unit
        if name not in self._dxf.dimstyles:
            sizes = {"dimtxt": _CAPITALS, "dimtsz": 0.22, "dimasz": 0.44, "dimexo": 0.25, "dimexe": 0.25, "dimgap": 0.2}
            figures = {"dimlunit": _DECIMAL, "dimdec": 0, "dimzin": 8}
            if self._units == "us":
                figures = {"dimlunit": _ARCHITECTURAL, "dimdec": 4, "dimzin": 3, "dimfrac": 2}
            placing = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtmove": 2, "dimdsep": ord(".")}
            settings = {key: share * size for key, share in sizes.items()} | figures | placing
            self._dxf.dimstyles.new(name, {**settings, "dimtxsty": _TEXT_STYLE, "dimscale": 1.0, "dimlfac": 1.0})
        return name

    def _dimension(self, dimension: Dimension, scale: float) -> None:
        """It is drawn as on paper. Where its figure is the plain measurement, it follows a later edit."""
        (one, other), label, upright = dimension.ends, dimension.label, dimension.upright
        rise = _CAPITALS * label.size / 2
        middle = (label.at[0] - rise, label.at[1]) if upright else (label.at[0], label.at[1] + rise)
        entity = (
            self._dxf.modelspace()
            .add_linear_dim(
                self._place((dimension.line, other[1]) if upright else (other[0], dimension.line)),
                self._place(one),
                self._place(other),
                angle=90.0 * upright,
                dimstyle=self._dimension_style(scale),
                dxfattribs={"layer": self._layer("dimension")},
            )
            .dimension
        )
        block = self._dxf.blocks.new_anonymous_block("D")
        for shape in (*dimension.lines, replace(label, role="dimension")):
            self._shape(block, shape, scale)
        measured = other[upright] - one[upright]
        figure = re.escape(tape(measured, self._units, bare=True))
        entity.dxf.text = re.sub(rf"(^|= ){figure}( clear)?$", r"\1<>\2", label.text)
        entity.dxf.geometry, entity.dxf.text_midpoint = block.name, self._place(middle)
        entity.dxf.actual_measurement = measured / self._unit
        entity.set_flag_state(entity.USER_LOCATION_OVERRIDE, True, "dimtype")


def _escaped(text: str) -> str:
    """%%, ^ and a backslash before U+ or M+ start control codes in a DXF text. Arial has no narrow space."""
    text = text.replace("%%", "%%%%%%").replace("^", "^ ").replace(GROUP, " ")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


def _within_limit(label: Label) -> Iterator[Label]:
    """A long line is cut in two, at a space where it has one, until each part is short enough."""
    text = label.text
    if len(_escaped(text).encode()) <= _LONGEST_TEXT:
        yield label
        return
    middle = text.find(" ", len(text) // 2, 3 * len(text) // 4) + 1 or len(text) // 2
    yield from _within_limit(replace(label, text=text[:middle]))
    at = label.at[0] + text_width(text[:middle], label.size), label.at[1]
    yield from _within_limit(replace(label, text=text[middle:], at=at))

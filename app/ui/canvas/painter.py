"""Paints a drawing with Qt, setting the pen and brush once for each run of shapes in one role."""

import math
from collections.abc import Iterable
from functools import cache
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPalette, QPen, QTransform

from app.drawing.fonts import text_width
from app.drawing.shapes import Circle, Drawing, Label, Point, Role, Shape
from app.drawing.style import Theme, style
from app.ui.widgets.box_painter import face_font
from app.ui.widgets.theme import colour, is_dark

TEXT = 11.0
"""The size of a drawing's labels, in pixels."""
_PIXELS_PER_POINT = 4 / 3
_THINNEST = 0.7


class Mapping(NamedTuple):
    """From a drawing's mm to a widget's pixels."""

    scale: float
    x: float
    y: float
    """With `x`, the pixel of the drawing's origin."""
    depth: float = 0.0
    stretch: float = 1.0
    """How many times too tall everything from y = 0 to `depth` is drawn."""

    def pixel(self, point: Point) -> QPointF:
        x, y = point
        return QPointF(
            self.x + x * self.scale, self.y - (y + min(max(y, 0), self.depth) * (self.stretch - 1)) * self.scale
        )

    def point(self, pixel: QPointF) -> Point:
        y = (self.y - pixel.y()) / self.scale
        return (pixel.x() - self.x) / self.scale, y - min(max(y / self.stretch, 0), self.depth) * (self.stretch - 1)


@cache
def _tools(role: Role, theme: Theme) -> tuple[QPen, QBrush]:
    look, pen = style(role, theme), QPen(Qt.PenStyle.NoPen)
    if look.stroke:
        pen = QPen(QColor(look.stroke), max(look.width * _PIXELS_PER_POINT, _THINNEST))
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        if look.dash:
            pen.setDashPattern([part * _PIXELS_PER_POINT / max(pen.widthF(), 1.0) for part in look.dash])
    return pen, QBrush(QColor(look.fill)) if look.fill else QBrush()


@cache
def _label_font(pixels: int) -> QFont:
    font = QFont(face_font("regular"))
    font.setPixelSize(pixels)
    return font


def paint_drawing(painter: QPainter, drawing: Drawing, mapping: Mapping, *, greyed: bool = False) -> None:
    theme: Theme = "dark" if is_dark() else "light"
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setOpacity(0.25 if greyed else 1.0)
    for role, shapes in groupby(drawing.shapes, attrgetter("role")):
        pen, brush = _tools(role, theme)
        painter.setPen(pen)
        painter.setBrush(brush)
        _paint_run(painter, shapes, mapping)
    painter.restore()


def _paint_run(painter: QPainter, shapes: Iterable[Shape], mapping: Mapping) -> None:
    """Level and upright lines are moved to the middle of a pixel, so that they are sharp."""
    scale, left, base, depth, stretch = mapping
    within, above = scale * stretch, base - depth * scale * (stretch - 1)
    lines = []
    for shape in shapes:
        if isinstance(shape, Label):
            _paint_label(painter, shape, mapping)
        elif isinstance(shape, Circle):
            painter.drawEllipse(mapping.pixel(shape.centre), shape.radius * scale, shape.radius * scale)
        else:
            points = [
                (left + x * scale, base - y * scale if y < 0 else base - y * within if y < depth else above - y * scale)
                for x, y in shape.points
            ]
            if all(a[0] == b[0] or a[1] == b[1] for a, b in pairwise(points)):
                points = [(x // 1 + 0.5, y // 1 + 0.5) for x, y in points]
            if len(points) == 2:
                lines.append(QLineF(*points[0], *points[1]))
            elif shape.closed:
                painter.drawPolygon([QPointF(x, y) for x, y in points])
            else:
                painter.drawPolyline([QPointF(x, y) for x, y in points])
    if lines:
        painter.drawLines(lines)


def _paint_label(painter: QPainter, label: Label, mapping: Mapping) -> None:
    """Qt's fonts come in whole pixels, so the size is rounded and the text kept on its anchor."""
    pixels, at = max(round(label.size * mapping.scale), 1), mapping.pixel(label.at)
    before = 0.0 if label.align == "left" else text_width(label.text, pixels) / (2 if label.align == "centre" else 1)
    painter.setFont(_label_font(pixels))
    if label.angle:
        painter.setTransform(QTransform().translate(round(at.x()), round(at.y())).rotate(-label.angle))
        painter.drawText(QPointF(-before, 0), label.text)
        painter.resetTransform()
    else:
        painter.drawText(QPointF(at.x() - before, round(at.y())), label.text)


def paint_bubble(painter: QPainter, text: str, beside: QPointF, within: QRectF, palette: QPalette) -> None:
    """Plain text in a small box, above and to the right of a point where there is room."""
    size = painter.fontMetrics().size(0, text)
    width, height = size.width() + 12, size.height() + 6
    x = beside.x() + 12 if beside.x() + 12 + width < within.right() else beside.x() - 12 - width
    y = min(max(beside.y() - 12 - height, within.top() + 1), within.bottom() - height - 1)
    box = QRectF(math.floor(max(x, within.left())) + 0.5, math.floor(y) + 0.5, width, height)
    painter.setPen(colour("muted"))
    painter.setBrush(palette.base())
    painter.drawRoundedRect(box, 3, 3)
    painter.setPen(palette.text().color())
    painter.drawText(box.adjusted(6, 3, 0, 0), 0, text)


def paint_notice(painter: QPainter, text: str, within: QRectF, palette: QPalette, *, small: bool = False) -> None:
    """Words in the middle of a view, on a patch of its background."""
    flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
    room = within.adjusted(12, 0, -12, 0)
    painter.save()
    if small:
        painter.setFont(_label_font(round(TEXT)))
    painter.fillRect(painter.boundingRect(room, flags, text).adjusted(-6, -4, 6, 4), palette.base())
    painter.setPen(colour("muted") if small else palette.text().color())
    painter.drawText(room, flags, text)
    painter.restore()

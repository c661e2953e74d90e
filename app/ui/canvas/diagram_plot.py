"""Demand and capacity on the canvas's x axis.

It is painted directly. pyqtgraph takes a quarter of the program's start to load, so only the later tabs use it.
"""

import math

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF, QWheelEvent
from PySide6.QtWidgets import QWidget

from app.drawing.curves import Curves, corners
from app.engine.check.results import Floats
from app.engine.formula.units import DISTANCE, FORCE, Units, number
from app.ui.canvas.axis import GUTTER, Axis
from app.ui.canvas.elevation_view import turn_wheel
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import Meaning, colour

LEGEND = 24
"""Pixels above the plot."""
_HEADROOM = 1.2
_TICK = 4
_TICK_GAPS = 70, 32
"""The fewest pixels between two labels, across and up."""
_Line = tuple[Floats, Floats]


def pen(meaning: Meaning, width: float = 1.5, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(colour(meaning), width, style)


def line_pens() -> dict[str, QPen]:
    """From the lowest to the uppermost."""
    return {
        "capacity": pen("strengthening", 3),
        "bare": pen("stirrups", 1.5, Qt.PenStyle.DashLine),
        "demand": pen("demand", 1.5),
    }


def area_brushes() -> dict[str, QBrush]:
    """By the line that the demand exceeds."""
    need, short = colour("strengthening"), colour("fail")
    need.setAlpha(55)
    short.setAlpha(105)
    return {"bare": QBrush(need), "capacity": QBrush(short)}


def ticks(low: float, high: float, least_step: float) -> list[float]:
    """Round numbers between two values."""
    power = 10 ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least_step)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _pieces(curves: Curves, y: Floats) -> list[_Line]:
    """A line's corners, broken at each support."""
    keep = corners(curves.x, y, curves.joined)
    breaks = np.flatnonzero(~curves.joined[keep][:-1]) + 1
    return list(zip(np.split(curves.x[keep], breaks), np.split(y[keep], breaks), strict=True))


class DiagramPlot(QWidget):
    picked = Signal(float)
    painting = Signal(object)
    """Carries the painter, so that notes can be painted over the plot in pixels."""

    def __init__(self, axis: Axis, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.pointer: QPointF | None = None
        self.lines: dict[str, list[_Line]] = {}
        self.areas: dict[str, list[_Line]] = {}
        """With `lines`, those that are drawn, in stored units."""
        self._axis, self._press, self._top = axis, QPointF(), 1.0
        self._units: Units = "si"
        self._along = False
        self.setAccessibleName("Shear diagram")
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        axis.changed.connect(self.update)

    def show_curves(self, curves: Curves | None, units: Units, *, along: bool) -> None:
        """`along` is whether x means anything."""
        self.lines, self.areas, self._units, self._along = {}, {}, units, along
        if curves is not None:
            names = ["capacity"] * (not np.array_equal(curves.capacity, curves.bare)) + ["bare", "demand"]
            self.lines = {name: _pieces(curves, getattr(curves, name)) for name in names}
            self.areas = {name: curves.excess(getattr(curves, name)) for name in ("bare", "capacity")}
            self._set_top(max(curves.demand.max(), curves.capacity.max(), curves.bare.max(), 1.0))
        self.update()

    def _set_top(self, highest: float) -> None:
        """The scale holds still through small changes, so that a drag shows what it changes."""
        if not 1.14 * highest <= self._top <= 1.6 * highest:
            self._top = _HEADROOM * highest

    def pixel(self, x: float, force: float) -> QPointF:
        area = self.area()
        return QPointF(self._axis.pixel(x), area.bottom() - force / self._top * area.height())

    def area(self) -> QRectF:
        """Within the axes, in pixels."""
        height = self.height() - LEGEND - self.fontMetrics().height() - 6
        return QRectF(GUTTER, LEGEND, max(self.width() - GUTTER, 1), max(height, 1))

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if self.lines:
                self._paint_axes(painter, self.area())
                self._paint_curves(painter, self.area())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.painting.emit(painter)

    def _paint_axes(self, painter: QPainter, area: QRectF) -> None:
        metrics, per_x, per_force = (
            painter.fontMetrics(),
            DISTANCE.shown(self._units).size,
            FORCE.shown(self._units).size,
        )
        marks = [(area.topLeft(), area.bottomLeft()), (area.bottomLeft(), area.bottomRight())]
        labels = []
        top = self._top / per_force
        for force in ticks(0, top * (1 - metrics.height() / 2 / area.height()), top * _TICK_GAPS[1] / area.height()):
            at, text = QPointF(area.left(), self.pixel(0, force * per_force).y()), number(force)
            marks.append((at, at - QPointF(_TICK, 0)))
            labels.append((at + QPointF(-2 * _TICK - metrics.horizontalAdvance(text), metrics.capHeight() / 2), text))
        low, high = (self._axis.x(pixel) / per_x for pixel in (area.left(), area.right()))
        for x in ticks(low, high, _TICK_GAPS[0] / self._axis.scale / per_x) if self._along else ():
            at, text = QPointF(self._axis.pixel(x * per_x), area.bottom()), number(x, 6)
            half = metrics.horizontalAdvance(text) / 2
            marks.append((at, at + QPointF(0, _TICK)))
            if at.x() + half < self.width():
                labels.append((at + QPointF(-half, _TICK + metrics.ascent() + 1), text))
        painter.setPen(pen("muted", 1))
        for start, end in marks:
            painter.drawLine(start, end)
        painter.setPen(self.palette().text().color())
        for at, text in labels:
            painter.drawText(at, text)

    def _paint_curves(self, painter: QPainter, area: QRectF) -> None:
        def polygon(xs: Floats, ys: Floats) -> QPolygonF:
            across = self._axis.origin + xs * self._axis.scale
            down = area.bottom() - ys / self._top * area.height()
            return QPolygonF(list(map(QPointF, across.tolist(), down.tolist())))

        painter.save()
        painter.setClipRect(area)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        for name, brush in area_brushes().items():
            painter.setBrush(brush)
            for outline in self.areas[name]:
                painter.drawPolygon(polygon(*outline))
        for name, line_pen in line_pens().items():
            painter.setPen(line_pen)
            for piece in self.lines.get(name, ()):
                painter.drawPolyline(polygon(*piece))
        painter.restore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press = self.pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() and self.pointer is not None:
            self._axis.pan(event.position().x() - self.pointer.x())
        self.pointer = event.position()
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (event.position() - self._press).manhattanLength() < 5:
            self.picked.emit(self._axis.x(event.position().x()))

    def leaveEvent(self, event: QEvent) -> None:
        self.pointer = None
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn_wheel(self._axis, event)

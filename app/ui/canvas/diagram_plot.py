"""Demand and capacity as a pyqtgraph plot on the canvas's x axis. Its items are made once and then updated."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QMouseEvent, QPainter, QPainterPath, QPen, QWheelEvent
from PySide6.QtWidgets import QGraphicsPathItem, QWidget

from app.drawing.curves import Curves, corners
from app.engine.check.results import Floats
from app.engine.formula.units import DISTANCE, FORCE, Units
from app.ui.canvas.axis import GUTTER, Axis
from app.ui.canvas.elevation_view import turn_wheel
from app.ui.widgets.guard import guarded
from app.ui.widgets.plots import PlotWidget
from app.ui.widgets.theme import colour

LEGEND = 24
"""Pixels above the plot."""
_HEADROOM = 1.2


def line_pens(plot: PlotWidget) -> dict[str, QPen]:
    return {
        "bare": plot.pen("stirrups", 1.5, Qt.PenStyle.DashLine),
        "capacity": plot.pen("strengthening", 3),
        "demand": plot.pen("demand", 1.5),
    }


def area_brushes() -> dict[str, QBrush]:
    """By the line that the demand exceeds."""
    need, short = colour("strengthening"), colour("fail")
    need.setAlpha(55)
    short.setAlpha(105)
    return {"bare": QBrush(need), "capacity": QBrush(short)}


class DiagramPlot(PlotWidget):
    picked = Signal(float)
    painting = Signal(object)
    """Carries the painter, so that notes can be painted over the plot in pixels."""

    def __init__(self, axis: Axis, parent: QWidget | None = None) -> None:
        super().__init__(parent, name="Shear diagram")
        self.pointer: QPointF | None = None
        self._axis, self._press, self._top = axis, QPointF(), 0.0
        self._per_x = self._per_force = 1.0
        self._curves: Curves | None = None
        self.setFrameStyle(0)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.plotItem.layout.setContentsMargins(0, LEGEND, 0, 0)
        self.plotItem.getAxis("left").setWidth(GUTTER)
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setStyle(maxTickLevel=0, tickLength=4)
            self.plotItem.getAxis(side).setTickDensity(1.6)
        self.plotItem.getAxis("bottom").setHeight(self.fontMetrics().height() + 6)
        self.box = self.plotItem.getViewBox()
        self.box.disableAutoRange()
        self.areas = {name: QGraphicsPathItem() for name in area_brushes()}
        self.lines = {
            name: pg.PlotCurveItem(antialias=True, skipFiniteCheck=True) for name in ("capacity", "bare", "demand")
        }
        for item in (*self.areas.values(), *self.lines.values()):
            self.box.addItem(item, ignoreBounds=True)
        self._set_pens()
        self.restyled.connect(self._set_pens)
        self.box.sigResized.connect(self._follow)
        axis.changed.connect(self._follow)

    def show_curves(self, curves: Curves | None, units: Units, *, along: bool) -> None:
        """`along` is whether x means anything."""
        before, self._curves = self._curves, curves
        for item in (*self.areas.values(), *self.lines.values()):
            item.setVisible(curves is not None)
        self.viewport().update()
        if curves is None:
            return
        per_x, per_force = DISTANCE.shown(units).size, FORCE.shown(units).size
        if (per_x, per_force) != (self._per_x, self._per_force):
            self._per_x, self._per_force, self._top, before = per_x, per_force, 0.0, None
            self._follow()
        bottom = self.plotItem.getAxis("bottom")
        if bottom.style["showValues"] != along:
            bottom.setStyle(showValues=along)
            bottom.setTicks(None if along else [])
        same = {name: before is not None and curves.same_line(before, name) for name in self.lines}
        for name, line in self.lines.items():
            if not same[name]:
                y = getattr(curves, name)
                keep = corners(curves.x, y, curves.joined)
                line.setData(curves.x[keep] / per_x, y[keep] / per_force, connect=curves.joined[keep])
        self.lines["capacity"].setVisible(not np.array_equal(curves.capacity, curves.bare))
        for name, area in self.areas.items():
            if not (same[name] and same["demand"]):
                area.setPath(self._path(curves.excess(getattr(curves, name))))
        self._set_top(max(curves.demand.max(), curves.capacity.max(), curves.bare.max(), 1.0) / per_force)

    def pixel(self, x: float, force: float) -> QPointF:
        scene: QPointF = self.box.mapViewToScene(QPointF(x / self._per_x, force / self._per_force))
        return scene

    def area(self) -> QRectF:
        """Within the axes, in pixels."""
        return QRectF(self.box.geometry())

    @guarded
    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painting.emit(painter)
        painter.restore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._press = self.pointer = event.position()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() and self.pointer is not None:
            self._axis.pan(event.position().x() - self.pointer.x())
        self.pointer = event.position()
        self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (event.position() - self._press).manhattanLength() < 5:
            self.picked.emit(self._axis.x(event.position().x()))

    def leaveEvent(self, event: object) -> None:
        self.pointer = None
        self.viewport().update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn_wheel(self._axis, event)

    def _follow(self) -> None:
        area = self.area()
        self.box.setXRange(*(self._axis.x(pixel) / self._per_x for pixel in (area.left(), area.right())), padding=0)

    def _set_top(self, highest: float) -> None:
        """The scale holds still through small changes, so that a drag shows what it changes."""
        if not 1.14 * highest <= self._top <= 1.6 * highest:
            step = 10 ** math.floor(math.log10(highest)) / 5
            self._top = math.ceil(_HEADROOM * highest / step) * step
            # Just short of a round number, whose label would touch the legend.
            self.box.setYRange(0, 0.98 * self._top, padding=0)

    def _path(self, outlines: list[tuple[Floats, Floats]]) -> QPainterPath:
        path = QPainterPath()
        for xs, ys in outlines:
            path.addPath(pg.arrayToQPath(xs / self._per_x, ys / self._per_force, finiteCheck=False))
        return path

    def _set_pens(self) -> None:
        for name, line_pen in line_pens(self).items():
            self.lines[name].setPen(line_pen)
        for name, brush in area_brushes().items():
            self.areas[name].setBrush(brush)
            self.areas[name].setPen(QPen(Qt.PenStyle.NoPen))

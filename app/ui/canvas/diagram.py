"""The shear diagram: the plot with its legend, stations, values and readout."""

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QEnterEvent, QPainter, QPen
from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.drawing.curves import Curves, curves
from app.drawing.frame import frame
from app.engine.check.results import Result, StationResult
from app.engine.formula.tape import tape
from app.engine.formula.units import DISTANCE, FORCE, show, show_utilisation
from app.ui.canvas.axis import Axis
from app.ui.canvas.diagram_plot import LEGEND, DiagramPlot, area_brushes, line_pens, pen
from app.ui.canvas.painter import paint_bubble, paint_notice
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.theme import colour

_NAMES = {"demand": "Demand", "bare": "Bare beam", "capacity": "Strengthened"}
_SWATCH = 18
_FLAG_REACH = 5


class DiagramView(Panel):
    hint_changed = Signal(str)
    left = Signal()

    def __init__(self, document: Document, axis: Axis, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.plot = DiagramPlot(axis, self)
        self.plot.painting.connect(self._paint_notes)
        self.plot.picked.connect(self._pick)
        self._axis = axis
        self._result: Result | None = None
        self._curves: Curves | None = None
        self.setMinimumHeight(120)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.plot)

    def sizeHint(self) -> QSize:
        return QSize(620, 250)

    def refresh(self) -> None:
        result = self.document.result
        if result is not self._result or result is None:
            self._result, self._curves = result, None
            if result:
                shown = frame(result.member, result)
                self._curves = curves(result, (shown.left, shown.right))
            self.plot.show_curves(self._curves, self.document.units, along=bool(result and result.diagram))
        self.plot.update()

    def readout(self) -> str:
        """The plotted values under the pointer."""
        pointer, result, units = self.plot.pointer, self._result, self.document.units
        if pointer is None or result is None or result.diagram is None or self._curves is None:
            return ""
        x = self._axis.x(pointer.x())
        values = self._curves.at(x) if self.plot.area().contains(pointer) else None
        if values is None:
            return ""
        named = dict(zip(_NAMES, values, strict=True))
        lines = [f"{_NAMES[name]} {show(named[name], FORCE, units)}" for name in self._drawn()]
        short = ["Falls short"] if named["demand"] > named["capacity"] else []
        return "\n".join([f"x = {tape(x, units)}", *lines, *short])

    def enterEvent(self, event: QEnterEvent) -> None:
        if self._result and self._result.diagram:
            self.hint_changed.emit(
                "Click a station to see its calculation. Click the flag to follow the governing one."
            )

    def leaveEvent(self, event: QEvent) -> None:
        self.left.emit()

    def _pick(self, x: float) -> None:
        if (result := self._result) and result.governing.x is not None:
            first, last = result.member.extent
            on_flag = abs(x - result.governing.x) * self._axis.scale <= _FLAG_REACH
            self.document.select_station(None if on_flag else min(max(x, first), last))

    def _drawn(self) -> list[str]:
        return [name for name in _NAMES if name in self.plot.lines]

    def _paint_notes(self, painter: QPainter) -> None:
        result, area = self._result, self.plot.area()
        painter.setFont(self.font())
        if result is None:
            notice = "Checking…" if self.document.checking else "No diagram until the input is mended"
            paint_notice(painter, notice, QRectF(self.plot.rect()), self.palette())
            return
        self._paint_legend(painter, result)
        painter.setClipRect(area)
        if result.diagram is None:
            self._paint_values(painter, result.governing, area)
            return
        self._paint_stations(painter, result, area)
        if (text := self.readout()) and (pointer := self.plot.pointer):
            painter.setPen(pen("muted", 1, Qt.PenStyle.DotLine))
            painter.drawLine(QPointF(pointer.x(), area.top()), QPointF(pointer.x(), area.bottom()))
            paint_bubble(painter, text, pointer, area, self.palette())

    def _paint_legend(self, painter: QPainter, result: Result) -> None:
        units, metrics, pens, brushes = self.document.units, painter.fontMetrics(), line_pens(), area_brushes()
        middle, ink = LEGEND / 2, self.palette().text().color()
        baseline = middle + metrics.capHeight() / 2
        title = f"V, {FORCE.shown(units).label}"
        painter.setPen(ink)
        painter.drawText(QPointF(6, baseline), title)
        x = max(self.plot.area().left(), metrics.horizontalAdvance(title) + 14) + 2
        shaded = {"capacity": "Shortfall", "bare": "Needs strengthening"}
        entries = [(_NAMES[name], name, False) for name in self._drawn()]
        entries += [(text, name, True) for name, text in shaded.items() if self._shows_area(name)]
        for text, name, is_area in entries:
            if x + _SWATCH + 5 + metrics.horizontalAdvance(text) > self.width():
                break
            if is_area:
                painter.fillRect(QRectF(x + 6, middle - 5, _SWATCH - 6, 10), brushes[name])
            else:
                painter.setPen(pens[name])
                painter.drawLine(QPointF(x, middle), QPointF(x + _SWATCH, middle))
            painter.setPen(ink)
            painter.drawText(QPointF(x + _SWATCH + 5, baseline), text)
            x += _SWATCH + 14 + metrics.horizontalAdvance(text)
        if result.diagram:
            corner = QPointF(6, self.plot.height() - metrics.descent() - 1)
            painter.drawText(corner, f"x, {DISTANCE.shown(units).label}")

    def _shows_area(self, name: str) -> bool:
        return bool(self.plot.areas[name]) and (name == "capacity" or "capacity" in self._drawn())

    def _paint_values(self, painter: QPainter, at: StationResult, area: QRectF) -> None:
        """Each level line carries its value in a tag, in its own share of the width or else below the last."""
        values = {"demand": at.demand, "bare": at.bare_capacity, "capacity": at.capacity}
        names, metrics, pens = self._drawn(), painter.fontMetrics(), line_pens()
        painter.setBrush(self.palette().base())
        placed: list[QRectF] = []
        for place, name in sorted(enumerate(names), key=lambda pair: -values[pair[1]]):
            text = f"{_NAMES[name]} {show(values[name], FORCE, self.document.units)}"
            tag = QRectF(0, 0, metrics.horizontalAdvance(text) + 12, metrics.height() + 2)
            spare = area.width() * (0.9 if area.width() > 3.5 * tag.width() else 1.0) - tag.width()
            x = area.center().x() + spare * (place / (len(names) - 1) - 0.5)
            tag.moveCenter(QPointF(x, self.plot.pixel(0, values[name]).y()))
            for other in placed:
                if tag.intersects(other):
                    tag.moveTop(other.bottom() + 2)
            placed.append(tag)
            painter.setPen(QPen(pens[name].color(), 1))
            painter.drawRoundedRect(tag, 4, 4)
            painter.setPen(self.palette().text().color())
            painter.drawText(tag, Qt.AlignmentFlag.AlignCenter, text)

    def _paint_stations(self, painter: QPainter, result: Result, area: QRectF) -> None:
        """The governing station is a flag at the top and a dot. A picked one is a chain line and a ring."""
        governing, picked = result.governing, self.document.station
        ink = colour("fail" if governing.utilisation > 1 else "demand")
        at = self.plot.pixel(governing.x or 0.0, governing.demand)
        painter.setPen(QPen(ink, 1, Qt.PenStyle.DotLine))
        painter.drawLine(QPointF(at.x(), area.top()), at)
        painter.setPen(ink)
        painter.setBrush(ink)
        painter.drawEllipse(at, 3, 3)
        top = QPointF(at.x(), area.top())
        painter.drawPolygon([top + QPointF(*step) for step in ((-4, 1), (4, 1), (0, 9))])
        text, metrics = f"Governs, {show_utilisation(governing.utilisation)}", painter.fontMetrics()
        width = metrics.horizontalAdvance(text)
        if area.left() <= at.x() <= area.right():
            left = 8 if at.x() + 8 + width < area.right() else -8 - width
            painter.drawText(top + QPointF(left, metrics.capHeight() + 1), text)
        if picked and self.document.x is not None:
            at = self.plot.pixel(picked.x or 0.0, picked.demand)
            painter.setPen(pen("note", 1, Qt.PenStyle.DashDotLine))
            painter.drawLine(QPointF(at.x(), area.top() + metrics.height()), QPointF(at.x(), area.bottom()))
            painter.setPen(pen("note", 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(at, 5, 5)

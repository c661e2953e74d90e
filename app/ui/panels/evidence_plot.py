"""Test against prediction, for one method."""

from html import escape
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QWidget

from app.engine.evidence import Point, Statistics
from app.engine.evidence.wording import ratio
from app.engine.formula.units import FORCE, Units, show
from app.ui.widgets.plots import PlotWidget
from app.ui.widgets.theme import colour

_MARGIN = 1.08


class EvidencePlot(PlotWidget):
    """Both axes have one range, so points below the diagonal are unsafe."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, name="Test against prediction")
        self.setMinimumHeight(130)
        self._units: Units = "si"
        self._points: tuple[Point, ...] = ()
        self.diagonal = pg.InfiniteLine(pos=(0, 0), angle=45)
        self.current = pg.InfiniteLine(label="this beam", labelOpts={"position": 0.2, "anchors": [(0, 0.5), (1, 0.5)]})
        self.scatter = pg.ScatterPlotItem(size=8, hoverable=True, hoverSize=12, tip=self._tip)
        self._safe, self._unsafe = pg.TextItem("safe", anchor=(0, 0)), pg.TextItem("unsafe", anchor=(1, 1))
        self._empty = pg.TextItem("No tested beam counts", anchor=(0.5, 0.5))
        for item in (self.diagonal, self.current, self.scatter, self._safe, self._unsafe, self._empty):
            self.plotItem.addItem(item, ignoreBounds=True)

    def show_statistics(self, entry: Statistics, units: Units) -> None:
        self._units, self._points = units, entry.points
        unit, symbol = FORCE.shown(units), "Vf" if entry.method.predicts == "gain" else "V"
        self._show_points(unit.size)
        forces = [force / unit.size for point in entry.points for force in (point.test, point.predicted)]
        low, high = _MARGIN * min([0.0, *forces]), _MARGIN * max([0.0, *forces]) or 1.0
        self.plotItem.setRange(xRange=(0, high), yRange=(low, high), padding=0.02)
        self.plotItem.setLabel("bottom", f"Predicted {symbol}, {unit.label}")
        self.plotItem.setLabel("left", f"Tested {symbol}, {unit.label}")
        self.diagonal.setPen(self.pen("muted", 1))
        self.current.setPen(self.pen("strengthening", 1.5, Qt.PenStyle.DashLine))
        self.current.label.setColor(colour("strengthening"))
        for text, x, y in ((self._safe, 0, high), (self._unsafe, high, low), (self._empty, high / 2, high / 2)):
            text.setPos(x, y)
            text.setColor(colour("fail" if text is self._unsafe else "muted"))
        for item in (self.diagonal, self._safe, self._unsafe):
            item.setVisible(bool(entry.points))
        self._empty.setVisible(not entry.points)
        for side in ("left", "bottom"):
            self.plotItem.getAxis(side).setStyle(showValues=bool(entry.points))

    def show_current(self, predicted: float | None) -> None:
        """Mark what the method predicts for the beam in hand."""
        self.current.setVisible(predicted is not None and bool(self._points))
        self.current.setPos((predicted or 0.0) / FORCE.shown(self._units).size)

    def _show_points(self, size: float) -> None:
        points, brushes = self._points, (QBrush(colour("note")), QBrush(colour("fail")))
        self.scatter.setData(
            x=[point.predicted / size for point in points],
            y=[point.test / size for point in points],
            symbol=["t1" if point.member.stirrups else "o" for point in points],
            brush=[brushes[point.test < point.predicted] for point in points],
            pen=pg.mkPen(self.palette().base().color(), width=0.6 * self.devicePixelRatioF()),
            data=list(range(len(points))),
        )

    def _tip(self, x: float, y: float, data: Any) -> str:
        point = self._points[data]
        test, predicted = (show(force, FORCE, self._units) for force in (point.test, point.predicted))
        name = escape(", ".join(filter(None, (point.member.name, point.authors))))
        return f"<p>{name}<br>tested {test}, predicted {predicted}, ratio {ratio(point.ratio)}</p>"

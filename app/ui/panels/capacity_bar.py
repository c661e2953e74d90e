"""What concrete, stirrups and strengthening add to the capacity, as one bar against the demand."""

from PySide6.QtCore import QLineF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.engine.check.results import StationResult
from app.engine.formula.units import FORCE, Units, show
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import Meaning, colour

_PARTS: tuple[tuple[str, Meaning], ...] = (
    ("Concrete", "concrete"),
    ("Stirrups", "stirrups"),
    ("Strengthening", "strengthening"),
)
_BAR, _TICK, _SWATCH = 14, 3, 9


class CapacityBar(QWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAccessibleName("Capacity against demand")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setToolTip("What each part adds to the design capacity, after every factor. The line is the demand.")
        self._at: StationResult | None = None
        self._figures: list[str] = []

    def show_station(self, at: StationResult, units: Units) -> None:
        self._at = at
        self._figures = [show(share, FORCE, units) for share in at.shares]
        parts = (f"{name} {figure}" for (name, _), figure in zip(_PARTS, self._figures, strict=True))
        self.setAccessibleDescription(", ".join(parts))
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(300, _BAR + 2 * _TICK + 2 * self.fontMetrics().height() + 2)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        if self._at is not None:
            with QPainter(self) as painter:
                self._paint_bar(painter, self._at)
                self._paint_key(painter)

    def _paint_bar(self, painter: QPainter, at: StationResult) -> None:
        scale = (self.width() - 2) / (max(at.capacity, at.demand) or 1.0)
        x, demand = 0.0, at.demand * scale
        for (_, meaning), share in zip(_PARTS, at.shares, strict=True):
            painter.fillRect(QRectF(x, _TICK, max(share * scale - 1, 0), _BAR), colour(meaning))
            x += share * scale
        if demand > x:
            painter.setPen(colour("fail"))
            painter.setBrush(QBrush(colour("fail"), Qt.BrushStyle.BDiagPattern))
            painter.drawRect(QRectF(x, _TICK, demand - x, _BAR - 1))
        painter.setPen(QPen(colour("demand"), 2))
        painter.drawLine(QLineF(demand + 1, 0, demand + 1, _BAR + 2 * _TICK))

    def _paint_key(self, painter: QPainter) -> None:
        line, top = self.fontMetrics().height(), _BAR + 2 * _TICK + 2
        for index, ((name, meaning), figure) in enumerate(zip(_PARTS, self._figures, strict=True)):
            x = index * self.width() * 0.31
            painter.fillRect(QRectF(x, top + (line - _SWATCH) / 2, _SWATCH, _SWATCH), colour(meaning))
            painter.setPen(self.palette().windowText().color())
            painter.drawText(QRectF(x + _SWATCH + 4, top, self.width(), 2 * line), f"{name}\n{figure}")

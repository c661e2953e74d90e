"""The shared set-up of pyqtgraph plots."""

import pyqtgraph as pg
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QGuiApplication, QPen
from PySide6.QtWidgets import QWidget

from app.ui.widgets.theme import Meaning, colour

_RESTYLING = (QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange)
_AXES = ("left", "bottom", "right", "top")

pg.setConfigOptions(antialias=True)


class PlotWidget(pg.PlotWidget):  # type: ignore[misc]
    """A plot in the palette's colours, with no context menu, buttons, panning or SI prefixes.

    pyqtgraph reads labels, titles and legend names as HTML: escape users' text.
    """

    restyled = Signal()
    """The palette or the screen's scale changed, so pens and brushes need making again."""

    def __init__(self, parent: QWidget | None = None, *, name: str = "", **options: object) -> None:
        """`name` is the accessible name. Other options go to pyqtgraph's PlotItem."""
        super().__init__(parent, enableMenu=False, **options)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plotItem.hideButtons()
        self.plotItem.setMouseEnabled(x=False, y=False)
        for side in _AXES:
            self.plotItem.getAxis(side).enableAutoSIPrefix(False)
        self._restyle()

    def pen(self, meaning: Meaning, width: float = 1.5, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
        """A line in one of the theme's colours. Qt does not widen a cosmetic pen with the screen's scale."""
        line = QPen(colour(meaning), width * self.devicePixelRatioF(), style)
        line.setCosmetic(True)
        return line

    def event(self, event: QEvent) -> bool:
        if event.type() in _RESTYLING and self.__dict__.get("plotItem") is not None:
            self._restyle()
            self.restyled.emit()
        return bool(super().event(event))

    def _restyle(self) -> None:
        palette = QGuiApplication.palette()
        self.setBackground(palette.base().color())
        for side in _AXES:
            axis = self.plotItem.getAxis(side)
            axis.setPen(self.pen("muted", 1))
            axis.setTextPen(palette.text().color())

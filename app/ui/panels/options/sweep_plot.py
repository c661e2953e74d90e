"""Capacity against spacing or plies: where more stops helping."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QVBoxLayout, QWidget

from app.engine.design.sweep import Sweep, sweep
from app.engine.formula.units import COUNT, FORCE, LENGTH
from app.ui.forms.parts import Remark, line_of
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import named
from app.ui.widgets.plots import PlotWidget
from app.ui.widgets.theme import colour

_KEY = "Dashed: the demand. Dotted or hollow: breaks a rule. The diamond is this layout."


class SweepPlot(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.over = named(QComboBox(), "Plot the capacity against")
        self.over.addItems(["Capacity against spacing", "Capacity against plies"])
        self.over.currentIndexChanged.connect(self.invalidate)
        self.plot = PlotWidget(name="Capacity against spacing or plies")
        self.plot.setMinimumHeight(150)
        self.every, self.allowed, self.current = (self.plot.plot() for _ in range(3))
        self.demand = pg.InfiniteLine(angle=0)
        self.plot.addItem(self.demand)
        self.plot.showGrid(x=False, y=True, alpha=0.12)
        self.caption = Remark("muted")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 4)
        layout.addLayout(line_of(self.over, None))
        layout.addWidget(self.plot, 1)
        layout.addWidget(self.caption)
        layout.addStretch()

    def refresh(self) -> None:
        result, zone, plies = self.document.result, self.document.zone, bool(self.over.currentIndex())
        found = sweep(result, zone, "plies" if plies else "sf") if result and result.member.strengthening else None
        self.plot.setVisible(found is not None)
        if found is not None:
            self._draw(found, plies)
            several = self.document.member.demand != "section"
            self.caption.setText(f"Zone {zone + 1}, at its governing station. {_KEY}" if several else _KEY)
        elif result is None or not result.member.strengthening:
            self.caption.setText("Mend the input to see the plot." if result is None else "Nothing to plot yet.")
        else:
            self.caption.setText(f"The check does not depend on this zone’s {'plies' if plies else 'spacing'}.")

    def _draw(self, found: Sweep, plies: bool) -> None:
        across, force = (COUNT if plies else LENGTH).shown(self.document.units), FORCE.shown(self.document.units)
        x, y, ink = found.values / across.size, found.capacity / force.size, colour("strengthening")
        dots = {"symbol": "o" if plies else None, "symbolSize": 7, "symbolPen": ink}
        self.every.setData(x, y, pen=self.plot.pen("strengthening", 1.5, Qt.PenStyle.DotLine), symbolBrush=None, **dots)
        allowed = np.where(found.allowed, y, np.nan)
        self.allowed.setData(
            x, allowed, pen=self.plot.pen("strengthening", 2.5), connect="finite", symbolBrush=ink, **dots
        )
        here = found.current / across.size
        mark = {"symbol": "d", "symbolSize": 13, "symbolPen": None, "symbolBrush": colour("demand")}
        self.current.setData([here], [np.interp(here, x, y)], pen=None, **mark)
        self.demand.setPen(self.plot.pen("demand", 1.2, Qt.PenStyle.DashLine))
        self.demand.setValue(found.demand / force.size)
        self.plot.setLabel("left", f"Capacity, {force.label}")
        self.plot.setLabel("bottom", "Plies" if plies else f"Spacing, {across.label}")
        self.plot.getAxis("bottom").setTicks([[(value, f"{value:g}") for value in x]] if plies else None)

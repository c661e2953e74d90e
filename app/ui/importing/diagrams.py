"""One beam's shear and moment as they will be stored, and what was done to get them."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QVBoxLayout, QWidget

from app.engine.formula.units import DISTANCE, FORCE, MOMENT, Units
from app.engine.model import LoadCase, Support
from app.ui.widgets.dialogs import named
from app.ui.widgets.plots import PlotWidget


class Diagrams(QWidget):
    def __init__(self, units: Units) -> None:
        super().__init__()
        self._units = [each.shown(units) for each in (DISTANCE, FORCE, MOMENT)]
        x, V, M = (unit.label for unit in self._units)
        self.shear, self.moment = PlotWidget(name="Shear"), PlotWidget(name="Moment")
        self.notes = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "What was done to the forces")
        self.shear.setLabel("left", f"Shear, {V}")
        self.moment.setLabel("left", f"Moment, {M}")
        self.moment.setLabel("bottom", f"x, {x}")
        self.moment.invertY(True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for plot in (self.shear, self.moment):
            plot.getAxis("left").setWidth(60)
            plot.setMinimumSize(240, 110)
            layout.addWidget(plot, 3)
        self.notes.setMaximumHeight(7 * self.fontMetrics().lineSpacing())
        layout.addWidget(self.notes, 2)
        self.show_forces()

    def show_forces(
        self, cases: Sequence[LoadCase] = (), supports: Sequence[Support] = (), notes: Sequence[str] = ()
    ) -> None:
        sizes = np.array([unit.size for unit in self._units])
        gap = [(np.nan,) * 3]
        for column, plot in enumerate((self.shear, self.moment), 1):
            plot.clear()
            for side in ("left", "bottom"):
                plot.getAxis(side).setStyle(showValues=bool(cases))
            if cases:
                plot.addLine(y=0, pen=plot.pen("muted", 1))
            for support in supports:
                plot.addLine(x=support.x / sizes[0], pen=plot.pen("concrete", 1, Qt.PenStyle.DotLine))
            for factored, pen in ((True, plot.pen("demand")), (False, plot.pen("note", 1.5, Qt.PenStyle.DashLine))):
                curves = [case.points for case in cases if (case.kind == "factored") == factored]
                rows = [row for points in curves for row in [(each.x, each.V, each.M) for each in points] + gap]
                if rows:
                    values = np.array(rows) / sizes
                    plot.plot(values[:, 0], values[:, column], pen=pen, connect="finite")
        key = ["Unfactored cases are dashed."] * any(case.kind != "factored" for case in cases)
        self.notes.setPlainText("\n".join([*notes, *key]))

"""The Calculation tab: the shear at the station in view, or one of the member's other workings."""

from collections.abc import Callable

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from app.drawing.working import place
from app.engine.formula.steps import Heading
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.calculation_view import CalculationView
from app.ui.widgets.dialogs import named, plain_label


def _button(text: str, tip: str, action: Callable[[], None]) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.clicked.connect(action)
    return button


class CalculationPanel(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.where = plain_label()
        self.where.setAccessibleName("Station and load case")
        self.governing = _button("Back", "Go back to the station that matters most", self._follow_governing)
        self.which = named(QComboBox(), "Calculation to show")
        self.which.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.which.activated.connect(self.refresh)
        self.copy = _button("Copy", "Copy this calculation as plain text", self._copy)
        self.view = CalculationView()
        top = QHBoxLayout()
        top.setContentsMargins(8, 4, 4, 0)
        top.addWidget(self.where, 1)
        top.addWidget(self.governing)
        top.addWidget(self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.which)
        layout.addLayout(top)
        layout.addWidget(self.view, 1)

    def refresh(self) -> None:
        document = self.document
        result, at, picked = document.result, document.station, document.x is not None
        self.copy.setEnabled(at is not None)
        self.governing.setVisible(at is not None and picked and at.x is not None)
        if result is None or at is None:
            self.where.setText("Checking…" if document.checking else "No calculation until the input is put right")
            self.view.show_remark("" if document.checking else "\n".join(document.stale_reasons))
            return
        self._offer(["Shear at the station", *(working.title for working in result.workings)])
        if chosen := self.which.currentIndex():
            working = result.workings[chosen - 1]
            self.where.setText(working.title)
            self.view.show_steps(working.inputs, working.lines)
            return
        kind = "Picked" if picked else "Governing" if at.x == result.governing.x else "Worst strengthened"
        self.where.setText(f"{kind} station: " * (at.x is not None) + place(at, document.units))
        if at.derivation is None:
            self.view.show_steps(at.inputs, at.lines)
        else:
            statics = at.derivation()
            self.view.show_steps((*at.inputs, *statics.inputs), (*at.lines, Heading(statics.title), *statics.lines))

    def _offer(self, titles: list[str]) -> None:
        """The choice is kept by its place, since a title's figures change with each edit."""
        if titles != [self.which.itemText(index) for index in range(self.which.count())]:
            chosen = self.which.currentIndex()
            self.which.clear()
            self.which.addItems(titles)
            self.which.setCurrentIndex(chosen if 0 < chosen < len(titles) else 0)
            self.which.setVisible(len(titles) > 1)

    def _follow_governing(self) -> None:
        self.document.select_station(None)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(f"{self.document.member.name}\n{self.where.text()}\n\n{self.view.text()}")

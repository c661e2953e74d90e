"""The Calculation tab: the working at the station that is picked, or else at the one that governs."""

from collections.abc import Callable

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from app.drawing.working import place
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.calculation_view import CalculationView
from app.ui.widgets.dialogs import plain_label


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
        self.governing = _button("Governing", "Go back to the station that governs", self._follow_governing)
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
        layout.addLayout(top)
        layout.addWidget(self.view, 1)

    def refresh(self) -> None:
        document = self.document
        at, picked = document.station, document.x is not None
        self.copy.setEnabled(at is not None)
        self.governing.setVisible(at is not None and picked and at.x is not None)
        if at is None:
            self.where.setText("No calculation until the input is put right")
            self.view.show_remark("\n".join(document.stale_reasons))
            return
        which = "" if at.x is None else "Picked station: " if picked else "Governing station: "
        self.where.setText(which + place(at, document.units))
        self.view.show_steps(at.inputs, at.lines)

    def _follow_governing(self) -> None:
        self.document.select_station(None)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(f"{self.document.member.name}\n{self.where.text()}\n\n{self.view.text()}")

"""The Methods tab: what every method predicts at the current station, and how each gets there."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QStackedLayout, QVBoxLayout, QWidget

from app.drawing.working import EVIDENCE_KEY
from app.engine.check.compare import Comparison, compare
from app.engine.formula.steps import EVIDENCE
from app.engine.formula.tape import tape
from app.engine.formula.units import Units
from app.engine.model import InputError
from app.ui.forms.parts import Remark, bold
from app.ui.panels.base import Panel
from app.ui.panels.method_table import MethodTable, summary
from app.ui.shell.document import Document
from app.ui.widgets.calculation_view import CalculationView
from app.ui.widgets.dialogs import plain_label

CAUTION = "Unfactored predictions, never a design capacity."
_KEY = f"Click a method for its steps. Hatched bars are research. {EVIDENCE_KEY}."


class _Steps(QWidget):
    """One method: what it gives, how far it is to be trusted, and its working."""

    def __init__(self) -> None:
        super().__init__()
        self.back = QPushButton("‹ All methods")
        self.back.setAccessibleName("Back to all methods")
        self.back.setToolTip("Back (Esc)")
        self.title, self.figures, self.about = bold(plain_label()), plain_label(), Remark("muted")
        self.view = CalculationView()
        top = QHBoxLayout()
        top.addWidget(self.title, 1)
        top.addWidget(self.back)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        for widget in (self.figures, self.about):
            layout.addWidget(widget)
        layout.addWidget(self.view, 1)

    def show_comparison(self, comparison: Comparison, units: Units) -> None:
        method = comparison.method
        self.title.setText(method.title)
        self.figures.setText("It does not apply here." if comparison.not_applicable else summary(comparison, units))
        kind = "Research: " if method.research else ""
        self.about.setText(
            f"{kind}{method.source.rstrip('.')}. {method.scope} Evidence: {EVIDENCE[comparison.evidence]}."
        )
        if comparison.not_applicable:
            self.view.show_remark(comparison.not_applicable)
        else:
            self.view.show_steps(comparison.inputs, comparison.lines)


class MethodsPanel(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self._opened: str | None = None
        self.caution, self.place, self.key = bold(Remark("warning")), plain_label(), Remark("muted")
        self.caution.setText(CAUTION)
        self.key.setText(_KEY)
        self.table, self.steps, self.stale = MethodTable(), _Steps(), plain_label()
        self.stale.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.table.opened.connect(self._open)
        self.steps.back.clicked.connect(lambda: self._open(None))
        self._pages = QStackedLayout()
        for page in (self.table, self.steps, self.stale):
            self._pages.addWidget(page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.setSpacing(4)
        layout.addWidget(self.caution)
        layout.addWidget(self.place)
        layout.addLayout(self._pages, 1)
        layout.addWidget(self.key)

    def refresh(self) -> None:
        comparisons, units, at = self._compare(), self.document.units, self.document.station
        opened = next((item for item in comparisons if item.method.id == self._opened), None)
        if opened:
            self.steps.show_comparison(opened, units)
        elif comparisons:
            self.table.show_comparisons(comparisons, units)
        else:
            self.stale.setText(
                "\n".join(["No predictions until the input is put right.", *self.document.stale_reasons])
            )
        self._pages.setCurrentWidget(self.steps if opened else self.table if comparisons else self.stale)
        self.key.setVisible(bool(comparisons) and not opened)
        self.place.setVisible(at is not None and at.x is not None)
        if at is not None and at.x is not None:
            worst = "the worst station" if at.zone is None or at.utilisation > 1 else "the worst strengthened station"
            which = worst if self.document.x is None else "the station that you picked"
            self.place.setText(f"At x = {tape(at.x, units)}, {which}.")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._opened:
            self._open(None)
        else:
            super().keyPressEvent(event)

    def _compare(self) -> tuple[Comparison, ...]:
        """One section is compared even where it cannot be checked, as when a tested beam has no factored shear."""
        document = self.document
        if document.member.demand != "section":
            at = document.station
            return compare(document.member, document.units, at.station) if at else ()
        if document.unreadable:
            return ()
        try:
            return compare(document.member, document.units)
        except InputError:
            return ()

    def _open(self, method_id: str | None) -> None:
        self._opened = method_id
        self.refresh()
        self.steps.view.verticalScrollBar().setValue(0)
        (self.steps.view if method_id else self.table).setFocus()

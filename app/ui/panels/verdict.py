"""The verdict on the current member, which is always in view."""

from typing import Literal

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QFont, QPalette
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from app.engine.check.results import Result
from app.engine.formula.units import DISTANCE, FORCE, counted, show, show_utilisation
from app.engine.model.basis import BASES
from app.ui.panels.base import Panel
from app.ui.panels.capacity_bar import CapacityBar
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_label
from app.ui.widgets.icons import mark_icon
from app.ui.widgets.theme import Meaning, colour
from app.ui.widgets.wording import cautions

_MARK = QSize(28, 28)
_MOST_REASONS = 3
_NAME_WIDTH = 110
_STEADY_HEIGHT = 260


class VerdictPanel(Panel):
    problem_wanted = Signal()
    """The engineer asks to be taken to the bad field."""
    warnings_wanted = Signal()

    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setAccessibleName("Verdict")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._mark, self._shown_mark = QLabel(), 0
        self.status, self.utilisation = self._large_label(1.7), self._large_label(1.15)
        self.utilisation.setToolTip("Demand over capacity, at the worst station")
        self.forces, self.broken, self.cautions, self.governs, self.advice, self.reasons = (
            plain_label() for _ in range(6)
        )
        self.cautions.setFont(self._bold(1))
        self._name = QLabel(textFormat=Qt.TextFormat.PlainText, indent=6)
        self._name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.basis = QLabel(alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.basis.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.bar = CapacityBar()
        self.warnings = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.warnings.setToolTip("Read them under Checks")
        self.warnings.clicked.connect(self.warnings_wanted)
        self.go_to_field = QPushButton("Go to the field")
        self.go_to_field.clicked.connect(self.problem_wanted)
        self._arrange()

    def _bold(self, scale: float) -> QFont:
        font = self.font()
        font.setBold(True)
        font.setPointSizeF(font.pointSizeF() * scale)
        return font

    def _large_label(self, scale: float) -> QLabel:
        label = QLabel(textFormat=Qt.TextFormat.PlainText)
        label.setFont(self._bold(scale))
        return label

    def _arrange(self) -> None:
        heading = QHBoxLayout()
        heading.addWidget(self._mark)
        heading.addWidget(self.status)
        heading.addWidget(self._name, 1)
        heading.addWidget(self.utilisation)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 6, 8, 2)
        layout.setSpacing(4)
        layout.addLayout(heading)
        for widget in (self.broken, self.cautions, self.forces, self.bar, self.governs, self.advice, self.reasons):
            layout.addWidget(widget)
        footing = QHBoxLayout()
        footing.addWidget(self.warnings)
        footing.addWidget(self.basis, 1)
        layout.addLayout(footing)
        layout.addWidget(self.go_to_field, alignment=Qt.AlignmentFlag.AlignLeft)
        layout.addStretch()

    def refresh(self) -> None:
        result = self.document.result
        name = self.document.member.name if len(self.document.project.members) > 1 else ""
        self._name.setText(self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, _NAME_WIDTH))
        # A half-typed number must not make the tabs below jump.
        self.setMinimumHeight(0 if result else min(self.height(), _STEADY_HEIGHT))
        self.bar.setVisible(result is not None)
        self.go_to_field.setVisible(result is None)
        if result is None:
            self._show_stale()
        else:
            self._show_result(result)

    def _show_stale(self) -> None:
        self._show_heading("muted", "No verdict")
        for label in (self.utilisation, self.forces, self.broken, self.cautions, self.governs, self.advice, self.basis):
            _say(label, "")
        self.warnings.hide()
        reasons = self.document.stale_reasons or ["The check stopped on an unexpected error. Undo the last edit."]
        _say(self.reasons, _first_few(reasons), "fail")

    def _show_result(self, result: Result) -> None:
        at, units = result.governing, result.units
        self._show_heading(result.status, result.status.upper())
        over = result.utilisation > 1
        _say(self.utilisation, f"Utilisation {show_utilisation(result.utilisation)}", "fail" if over else None)
        demand, capacity = show(at.demand, FORCE, units), show(at.capacity, FORCE, units)
        place = "" if at.x is None else f" at x = {show(at.x, DISTANCE, units)}"
        _say(self.forces, f"Demand {demand} {'>' if over else '≤'} capacity {capacity}{place}")
        self.bar.show_station(at, units)
        _say(self.governs, at.governs and f"Governs: {at.governs}")
        _say(self.advice, at.advice, "muted")
        _say(self.reasons, "")
        _say(self.basis, BASES[result.member.basis], "muted")
        self._show_messages(result)

    def _show_messages(self, result: Result) -> None:
        rules = [f"Fails a rule: {message.text}" for message in result.messages if message.level == "fail"]
        _say(self.broken, _first_few(rules, 1) if result.utilisation <= 1 else "", "fail")
        warnings = [message for message in result.messages if message.level == "warning"]
        _say(self.cautions, cautions(result), "warning")
        if self.warnings.isHidden() == bool(warnings):
            self.warnings.setVisible(bool(warnings))
        self.warnings.setText(counted(len(warnings), "warning"))
        if self.warnings.icon().cacheKey() != mark_icon("warning").cacheKey():
            self.warnings.setIcon(mark_icon("warning"))

    def _show_heading(self, mark: Literal["pass", "fail", "muted"], text: str) -> None:
        icon = mark_icon(mark)
        if icon.cacheKey() != self._shown_mark:
            self._shown_mark = icon.cacheKey()
            self._mark.setPixmap(icon.pixmap(_MARK, self.devicePixelRatioF()))
        _say(self.status, text, mark)


def _first_few(lines: list[str], most: int = _MOST_REASONS) -> str:
    rest = [f"And {len(lines) - most} more, under Checks."] if len(lines) > most else []
    return "\n".join(lines[:most] + rest)


def _say(label: QLabel, text: str, meaning: Meaning | None = None) -> None:
    """A label with nothing to say takes no room."""
    label.setText(text)
    label.setVisible(bool(text))
    palette = QPalette()
    if meaning is not None:
        palette.setColor(QPalette.ColorRole.WindowText, colour(meaning))
    label.setPalette(palette)

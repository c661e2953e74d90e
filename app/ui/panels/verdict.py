"""The verdict on the current member, which is always in view."""

from PySide6.QtCore import QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QFont, QPalette, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from app.engine.bases.registry import basis_title
from app.engine.check import departures
from app.engine.check.headline import governs, needs, worst_station
from app.engine.check.results import VERDICTS, Result, VerdictId
from app.engine.formula.units import counted, show_utilisation
from app.engine.model import trial
from app.engine.model.spec import FieldPath
from app.ui.panels.base import Panel
from app.ui.panels.capacity_bar import CapacityBar
from app.ui.panels.entries import Entry, EntryList, message_entry
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.icons import mark_icon
from app.ui.widgets.theme import Meaning, colour

_MARK = QSize(28, 28)
_MOST_OF_WINDOW, _FOR_THE_REST = 0.36, 420
"""The list scrolls before it takes this share of the window's height, or leaves fewer pixels than this."""


class VerdictPanel(Panel):
    problem_wanted = Signal(object)
    """The path of a field to go to, or an empty one for the first that is wrong."""
    warnings_wanted = Signal()
    departures_wanted = Signal()

    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setAccessibleName("Verdict")
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self._mark, self._shown_mark = QLabel(), 0
        self._path: FieldPath = ()
        self.status, self.utilisation, self.basis = _line(self._bold(1.5)), QLabel(), _line(self.font())
        self.utilisation.setFont(self._bold(1.1))
        self.utilisation.setToolTip("Demand over capacity, at the worst station")
        self.basis.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.points = EntryList("What the verdict rests on", flat=True)
        self.points.clicked.connect(self._follow)
        self.points.activated.connect(self._follow)
        self.bar = CapacityBar()
        self.warnings = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.warnings.setToolTip("Read them under Checks")
        self.warnings.clicked.connect(self.warnings_wanted)
        self.go_to_field, self.depart = QPushButton("Go to the field"), QPushButton("Departures…")
        self.go_to_field.clicked.connect(lambda: self.problem_wanted.emit(self._path))
        self.depart.setToolTip("Accept a broken rule with your reason, or withdraw one")
        self.depart.clicked.connect(self.departures_wanted)
        self._arrange()

    def _bold(self, scale: float) -> QFont:
        font = self.font()
        font.setBold(True)
        font.setPointSizeF(font.pointSizeF() * scale)
        return font

    def _arrange(self) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 2)
        layout.setSpacing(3)
        heading, figures, buttons = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        heading.addWidget(self._mark)
        heading.addWidget(self.status, 1)
        figures.addWidget(self.utilisation)
        figures.addWidget(self.basis, 1)
        for button in (self.go_to_field, self.depart, self.warnings):
            buttons.addWidget(button)
            button.setMinimumWidth(40)
        buttons.addStretch()
        layout.addLayout(heading)
        layout.addLayout(figures)
        layout.addWidget(self.points)
        layout.addWidget(self.bar)
        layout.addLayout(buttons)
        layout.addStretch()

    def refresh(self) -> None:
        result = self.document.result
        # A half-typed number or a slow check must not make the tabs below jump.
        self.setMinimumHeight(0 if result else self.height())
        _show(self.bar, result is not None)
        if result is None:
            self._show_stale()
        else:
            self._show_result(result)
        self._fit()

    def _show_stale(self) -> None:
        checking, self._path = self.document.checking, ()
        self._show_heading(None, "Checking…" if checking else "No verdict")
        for label in (self.utilisation, self.basis):
            label.setText("")
        reasons = self.document.stale_reasons or ["The check stopped on an unexpected error. Undo the last edit."]
        self.points.show_entries([] if checking else [Entry("fail", reason, target=()) for reason in reasons])
        _show(self.go_to_field, not checking)
        _show(self.depart, False)
        _show(self.warnings, False)

    def _show_result(self, result: Result) -> None:
        self._show_heading(result.verdict, VERDICTS[result.verdict])
        _say(
            self.utilisation,
            f"Shear utilisation {show_utilisation(result.utilisation)}",
            "fail" if result.utilisation > 1 else None,
        )
        self._show_basis(result)
        self.points.show_entries(_points(result))
        self.bar.show_station(result.focus, result.units)
        missing = (each.path for each in result.failures if each.outcome == "incomplete" and each.path)
        self._path = next(missing, ())
        _show(self.go_to_field, bool(self._path))
        _show(self.depart, bool(result.member.departures or departures.acceptable(result)))
        warnings = sum(message.outcome == "warning" for message in result.messages)
        _show(self.warnings, bool(warnings))
        self.warnings.setText(counted(warnings, "warning"))
        if self.warnings.icon().cacheKey() != mark_icon("warning").cacheKey():
            self.warnings.setIcon(mark_icon("warning"))

    def _show_basis(self, result: Result) -> None:
        title, room = basis_title(result.member), self.width() - self.utilisation.sizeHint().width() - 20
        _say(self.basis, self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, room), "muted")
        self.basis.setToolTip(title)

    def _show_heading(self, verdict: VerdictId | None, text: str) -> None:
        icon = mark_icon(verdict or "muted")
        if icon.cacheKey() != self._shown_mark:
            self._shown_mark = icon.cacheKey()
            self._mark.setPixmap(icon.pixmap(_MARK, self.devicePixelRatioF()))
        _say(self.status, text, verdict or "muted")

    def _fit(self) -> None:
        height = self.window().height()
        self.points.fit(self.width() - 12, int(min(height * _MOST_OF_WINDOW, max(height - _FOR_THE_REST, 100))))

    def _follow(self, index: QModelIndex) -> None:
        target = self.points.entries[index.row()].target
        if isinstance(target, tuple):
            self.problem_wanted.emit(target)
        elif isinstance(target, float):
            self.document.select_station(target)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()
            if result := self.document.result:
                self._show_basis(result)


def _points(result: Result) -> list[Entry]:
    """Why it fails or what it rests on, then what each stretch needed, then the worst station."""
    at, caution = result.governing, trial.caution(result.member)
    failures = [each for each in result.failures if each.code != "shear-capacity" or len(result.failures) > 1]
    entries = [Entry("warning", caution)] * bool(caution) + [*map(message_entry, failures)]
    entries += map(message_entry, result.conditions if result.status == "pass" else ())
    stretches = needs(result)
    for need in stretches:
        text = f"{need.place}. {need.figures}" if need.place else need.figures
        entries.append(Entry("pass" if need.at.utilisation <= 1 else "fail", text, source=need.build, target=need.at.x))
    whole = at.x is not None or not stretches
    worst = worst_station(at, result.units) if whole else ""
    decides = f"Governs: {governs(result)}" if governs(result) else ""
    # Beside a stretch that was strengthened, the bare beam's own advice would read as if nothing was needed.
    advice = at.advice if result.status == "fail" or at.zone is not None or not stretches else ""
    first, *rest = [text for text in (worst, decides) if text] or [""]
    return [*entries, Entry("bullet", first, "".join(rest), source=advice, target=at.x)] if first or advice else entries


def _line(font: QFont) -> QLabel:
    """One line, which never widens the pane."""
    label = QLabel(textFormat=Qt.TextFormat.PlainText)
    label.setFont(font)
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return label


def _show(widget: QWidget, shown: bool) -> None:
    if widget.isHidden() == shown:
        widget.setVisible(shown)


def _say(label: QLabel, text: str, meaning: Meaning | None = None) -> None:
    label.setText(text)
    palette = QPalette()
    if meaning is not None:
        palette.setColor(QPalette.ColorRole.WindowText, colour(meaning))
    label.setPalette(palette)

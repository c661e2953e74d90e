"""The contractor's drawings from the window, and the dialog for their installation notes."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from app.engine.design import cutting
from app.engine.formula.units import LENGTH, show
from app.engine.model import InputError
from app.engine.model.project import Installation, SiteNotes
from app.engine.model.spec import specs
from app.files.errors import FileError
from app.files.tables.quantity import parse_quantity
from app.report.drawings.notes import TOPICS, default_notes, notes
from app.ui.forms.parts import line_of
from app.ui.forms.typed import plain_number
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.dialogs import named, plain_label
from app.ui.widgets.tasks import Progress, run_with_progress

_FILTERS = "PDF drawings (*.pdf);;DXF drawings (*.dxf)"


def export_drawings(document: Document, window: QWidget, name: str, indices: Sequence[int] | None = None) -> str:
    """Of the whole job, or of some of its members. Gives a notice, or nothing if no file was written."""
    from app.report.drawings.sheets import DrawingSet, drawing_set
    from app.report.drawings.writing import summary, write_set

    path = dialogs.choose_save(window, "Export Drawings", f"{name} drawings.pdf", _FILTERS)
    if path is None:
        return ""
    job = document.project

    def draw(progress: Progress) -> DrawingSet:
        return drawing_set(job.only(indices), job.members if indices else (), progress)

    try:
        drawings = run_with_progress(window, "Making the drawings…", draw)
        if drawings is None:
            return ""
        warnings = run_with_progress(
            window, f"Writing {path.name}…", lambda _: write_set(drawings, path), cancellable=False
        )
    except (InputError, FileError) as error:
        dialogs.warn(window, "No drawings were written.", str(error))
        return ""
    if warnings:
        dialogs.warn(window, "The drawings are written, but not everything printed as typed.", "\n".join(warnings))
    return f"Wrote {path.name}: {summary(drawings)}"


class InstallationDialog(QDialog):
    """OK makes one undo step of all its changes."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Installation Notes")
        self.resize(680, 500)
        self._document, project, spec = document, document.project, specs(Installation)["lap"]
        self.tabs = named(QTabWidget(), "Systems")
        self.texts = {topic: named(QPlainTextEdit(tabChangesFocus=True), title) for topic, title in TOPICS.items()}
        for topic, text in self.texts.items():
            text.setPlainText(_spaced(notes(project.installation, topic)))
            self.tabs.addTab(text, TOPICS[topic])
        lap = project.installation.lap
        self._typed = "" if lap is None else plain_number(lap, LENGTH, project.units)
        self.lap = named(QLineEdit(self._typed), spec.label, spec.tip)
        usual = cutting.lap(replace(project, installation=Installation()))
        self.lap.setPlaceholderText(f"default: {plain_number(usual, LENGTH, project.units)}")
        self.lap.setFixedWidth(110)
        self.fault = plain_label()
        choices = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(choices.Ok | choices.Cancel | choices.RestoreDefaults)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        restore = self.buttons.button(choices.RestoreDefaults)
        restore.setText("&Restore These Notes")
        restore.clicked.connect(self._restore)
        layout = QVBoxLayout(self)
        layout.addWidget(
            plain_label("Each paragraph is a numbered note. The drawings print the systems that they use.")
        )
        layout.addWidget(self.tabs)
        unit = QLabel(LENGTH.shown(project.units).label)
        layout.addLayout(line_of(QLabel("Lap where a full wrap closes"), self.lap, unit, None))
        layout.addWidget(self.fault)
        layout.addWidget(self.buttons)

    def _restore(self) -> None:
        topic = list(TOPICS)[self.tabs.currentIndex()]
        self.texts[topic].selectAll()
        self.texts[topic].insertPlainText(_spaced(default_notes(topic)))

    def _lap(self) -> float | None:
        """Raises ValueError."""
        project, spec, text = self._document.project, specs(Installation)["lap"], self.lap.text().strip()
        if text == self._typed or not text:
            return project.installation.lap if text else None
        lap, low, high = parse_quantity(text, LENGTH, project.units), spec.low or 0.0, spec.high or 0.0
        if not low <= lap <= high:
            raise ValueError(f"give from {show(low, LENGTH, project.units)} to {show(high, LENGTH, project.units)}")
        return lap

    def accept(self) -> None:
        try:
            lap = self._lap()
        except ValueError as error:
            self.fault.setText(f"Lap: {error}")
            self.lap.setFocus()
            return
        typed = {topic: _spaced(text.toPlainText(), "\n") for topic, text in self.texts.items()}
        own = tuple(SiteNotes(topic=topic, text=text) for topic, text in typed.items() if text != default_notes(topic))
        project = replace(self._document.project, installation=Installation(lap=lap, notes=own))
        self._document.set_project(project, "Change installation notes")
        super().accept()


def _spaced(text: str, between: str = "\n\n") -> str:
    return between.join(line.strip() for line in text.splitlines() if line.strip())

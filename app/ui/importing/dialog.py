"""Shows how a table of forces was understood, and asks what it must. Nothing changes until it is accepted."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from app.engine.formula.units import counted
from app.engine.model import Project
from app.files.errors import FileError
from app.files.tables.forces.answers import Answers, Question
from app.files.tables.forces.applying import Applied, Change, apply_forces, changes
from app.files.tables.forces.export import Export, read_export
from app.files.tables.forces.head import Setting
from app.files.tables.forces.matching import Match
from app.files.tables.forces.settling import Settler
from app.ui.forms.parts import Remark
from app.ui.importing.beams import BeamsPage
from app.ui.importing.cases import CasesPage
from app.ui.importing.columns import ColumnsPage
from app.ui.importing.diagrams import Diagrams
from app.ui.importing.lines import proposed
from app.ui.shell.preferences import current_settings
from app.ui.widgets.dialogs import plain_label
from app.ui.widgets.guard import guarded
from app.ui.widgets.task_bar import TaskBar
from app.ui.widgets.tasks import Progress, Task

_ADVICE = {
    "column": "Under Columns, say what each is read as.",
    "unit": "Under Columns, give the unit. If the units are right, give the beam's signs under Beams.",
    "length": "Under Beams, give its length.",
    "signs": "Under Beams, give its signs.",
    "kind": "Under Load cases, say what it is taken as.",
    "case": "Under Load cases, choose those to take.",
}
_LONGEST = 600


def _sentence(text: str) -> str:
    text = text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
    return text[:1].upper() + text[1:] + "." * (not text.endswith((".", "…", "?")))


class ImportDialog(QDialog):
    """It reads, settles and checks in the background, in turn. An answer repeats only the stages that it affects."""

    def __init__(
        self, project: Project, source: Path | str, among: Sequence[int], current: int, parent: QWidget | None
    ) -> None:
        """Beams are matched by name to the members `among`."""
        super().__init__(parent)
        self.setWindowTitle(f"Import Forces from {source.name}" if isinstance(source, Path) else "Paste Forces")
        self._project, self._source, self._among, self._current = project, source, among, current
        self._maps = current_settings().column_maps
        self._settler: Settler | None = None
        self._doubts: list[str] = []
        self.answers = Answers()
        self.export: Export | None = None
        self.applied: Applied | None = None
        self.changes: dict[Match, Change] | None = None
        self.beams, self.cases, self.columns = BeamsPage(project), CasesPage(), ColumnsPage()
        self.tabs, self.diagrams = QTabWidget(), Diagrams(project.units)
        self.summary, self.question, self.bar = plain_label(), Remark("incomplete"), TaskBar()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self.buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self._arrange()
        self._connect()
        self._read()

    def _arrange(self) -> None:
        for page, title in ((self.beams, "Beams"), (self.cases, "Load cases"), (self.columns, "Columns")):
            self.tabs.addTab(page, title)
        middle = QHBoxLayout()
        middle.addWidget(self.tabs, 6)
        middle.addWidget(self.diagrams, 5)
        self.question.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.question.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        layout = QVBoxLayout(self)
        layout.addWidget(self.summary)
        layout.addLayout(middle, 1)
        for widget in (self.question, self.bar, self.buttons):
            layout.addWidget(widget)
        self.resize(940, 550)

    def _connect(self) -> None:
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.columns.role_given.connect(
            lambda title, role: self._answer(self._read, columns={**self.answers.columns, title: role})
        )
        self.columns.unit_given.connect(
            lambda letter, unit: self._answer(self._read, units={**self.answers.units, letter: unit})
        )
        self.cases.kinds_given.connect(lambda kinds: self._answer(self._settle, kinds={**self.answers.kinds, **kinds}))
        self.cases.compression_given.connect(lambda sign: self._answer(self._settle, compression=sign))
        self.beams.changed.connect(lambda: self._doubts.clear())
        self.beams.changed.connect(self._settle)
        self.beams.selected.connect(self._follow_selection)
        self.beams.refused.connect(self._refuse)

    @property
    def busy(self) -> bool:
        return self.bar.busy

    def done(self, result: int) -> None:
        self.bar.stop()
        super().done(result)

    @guarded
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in the length field answers the question, and no more."""
        if not (self.beams.length.hasFocus() and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _answer(self, stage: Callable[[], None], **answers: Any) -> None:
        self.answers = replace(self.answers, **answers)
        stage()

    def _start(self, work: Callable[[Progress], Any], then: Callable[[Any], None]) -> None:
        self.bar.start(work, partial(self._finish, then))

    def _finish(self, then: Callable[[Any], None], task: Task[Any]) -> None:
        try:
            found = task.result()
        except FileError as error:
            self._stopped_by(error)
        else:
            then(found)

    def _refuse(self, text: str) -> None:
        """Until the next answer there is nothing to import."""
        self.bar.stop()
        self.applied = self.changes = None
        self.go.setEnabled(False)
        self.question.setText(text)

    def _stopped_by(self, error: FileError) -> None:
        about = error.about if isinstance(error, Question) else ""
        self._refuse(f"{_sentence(str(error))} {_ADVICE.get(about, '').partition(' If ')[0]}")
        if self._settler is None:
            self.summary.setText("The table is not understood yet." if about else "The table cannot be read.")
            self.cases.show_cases(None, {})
            self.diagrams.show_forces()
            if isinstance(error, Question) and error.columns:
                self.columns.show_columns(error.columns, error)
                self.tabs.setCurrentWidget(self.columns)

    def _read(self) -> None:
        self._refuse("")
        self._settler = None
        self.beams.setEnabled(False)
        self.cases.setEnabled(False)
        self.summary.setText("Reading…")
        setting = Setting(self._project.units, self.answers, self._maps)
        self._start(partial(read_export, self._source, setting, None), self._show_export)

    def _show_export(self, export: Export) -> None:
        before, self.export = self.export, export
        kinds = {name: kind for name, kind in self.answers.kinds.items() if name in export.cases}
        self.answers = replace(self.answers, kinds=kinds)
        counts = ((export.rows, "row"), (len(export.beams), "beam"), (len(export.cases), "load case"))
        found = ", ".join(filter(None, [*(counted(*each) for each in counts), export.described]))
        self.summary.setText(" ".join([f"{found}.", *export.warnings[:3]]))
        self.columns.show_columns(export.columns)
        self.beams.setEnabled(True)
        self.cases.setEnabled(True)
        if before is None or list(before.beams) != list(export.beams):
            lines, self._doubts = proposed(export, self._project.members, self._among, self._current)
            self.beams.start(lines)
        self._settle()

    def _settle(self) -> None:
        if self.export is None:
            return
        self._refuse("")
        self._settler = Settler(self.export, replace(self.answers, own=dict(self.beams.own)), self._project.units)
        self.cases.show_cases(self.export, self._settler.uses(list(self.export.cases)))
        self.beams.show_outcomes({}, {})
        work = partial(apply_forces, self._project, self._settler, self.beams.matches, self._current)
        self._start(work, self._show_applied)

    def _show_applied(self, applied: Applied) -> None:
        self.applied, questions = applied, applied.questions
        self.beams.show_outcomes(questions, {})
        if questions and not any(line.match in questions for line in self.beams.chosen):
            self.beams.select([row for row, line in enumerate(self.beams.lines) if line.match in questions][:1])
        self._draw()
        self.go.setEnabled(bool(applied.members) and not questions)
        self.go.setDefault(True)
        self._start(partial(changes, self._project, applied), self._show_changes)

    def _show_changes(self, found: dict[Match, Change]) -> None:
        self.changes = found
        self.beams.show_outcomes(self.applied.questions if self.applied else {}, found)

    def _follow_selection(self) -> None:
        """Picking another beam drops a length that was refused."""
        if self._settler is not None and self.applied is None and not self.busy:
            self._settle()
        else:
            self._draw()

    def _draw(self) -> None:
        if self._settler is None or self.applied is None:
            return
        questions, line = self.applied.questions, next(iter(self.beams.chosen), None)
        question = next(iter(questions.values()), None)
        if line is None:
            self.diagrams.show_forces()
        elif line.match is not None and line.match in self.applied.members:
            member = self.applied.project.members[self.applied.members[line.match]]
            self.diagrams.show_forces(member.cases, member.supports, member.source.notes if member.source else ())
        else:
            try:
                forces, source = self._settler.forces(line.beams)
                self.diagrams.show_forces(forces.cases, forces.supports, (*source.notes, *forces.notes))
            except Question as own:
                self.diagrams.show_forces(notes=[_sentence(str(own))])
                question = own if line.match else question
        if question is not None:
            advice = _ADVICE.get(question.about, "Leave it out, or export it again.")
            others = f" {len(questions)} beams have questions." * (len(questions) > 1)
            self.question.setText(f"{_sentence(str(question))} {advice}{others}")
        elif self._doubts or not self.applied.members:
            advice = "Under Beams, select a beam and choose the member that it goes to."
            self.question.setText(" ".join([*map(_sentence, self._doubts[:2]), advice]))

"""Whether tests cover the current beam, and the tested beams that are most like it."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from app.engine.check.results import StationResult
from app.engine.evidence import findings, ordinary_member
from app.engine.evidence.wording import description, summary
from app.engine.formula.tape import tape
from app.engine.formula.units import Units
from app.engine.model import Member, Specimen
from app.engine.rules.tested import OUTSIDE_RANGE
from app.files.limits import MAX_MEMBERS
from app.files.tables.schedules.specimens import bundled_evidence
from app.ui.panels.base import Panel
from app.ui.panels.entries import Entry, EntryList
from app.ui.shell.document import Document
from app.ui.widgets.calculation_view import CalculationView
from app.ui.widgets.dialogs import plain_label, warn

_LISTED = 8


@lru_cache(maxsize=256)
def _beam_entry(specimen: Member, units: Units) -> Entry:
    test = specimen.specimen or Specimen()
    figures = summary(findings(specimen, units), units)
    source = " ".join(f"{text}." for text in (test.failure, test.source) if text)
    return Entry("note", f"{specimen.name}: {description(specimen, units)}", figures, source, specimen)


class SimilarBeams(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.list = EntryList("Tested beams most like this one")
        self.open_button = QPushButton("Open as member")
        self.open_button.setToolTip("Add the chosen beam to the project")
        self.working_button = QPushButton("Show working…")
        self.working_button.setToolTip("How the chosen beam's figures are worked out")
        self.list.currentRowChanged.connect(self._enable)
        self.list.activated.connect(self._open)
        self.open_button.clicked.connect(self._open)
        self.working_button.clicked.connect(self._show_working)
        buttons = QHBoxLayout()
        buttons.addStretch()
        buttons.addWidget(self.working_button)
        buttons.addWidget(self.open_button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(self.list, 1)
        layout.addLayout(buttons)

    @property
    def chosen(self) -> Member | None:
        row, entries = self.list.currentRow(), self.list.entries
        target = entries[row].target if 0 <= row < len(entries) else None
        return target if isinstance(target, Member) else None

    def refresh(self) -> None:
        at, before = self.document.station, self.chosen
        entries = self._stale() if at is None else self._entries(at)
        if entries != self.list.entries:
            self.list.show_entries(entries)
            rows = [row for row, entry in enumerate(entries) if entry.target is not None]
            kept = [row for row in rows if entries[row].target is before]
            self.list.setAutoScroll(False)
            self.list.setCurrentRow((kept or rows or [-1])[0])
            self.list.setAutoScroll(True)
        self._enable()

    def _stale(self) -> list[Entry]:
        reasons = (Entry("fail", reason) for reason in self.document.stale_reasons)
        return [Entry(None, "No comparison until the input is put right"), *reasons]

    def _entries(self, at: StationResult) -> list[Entry]:
        evidence, units = bundled_evidence(), self.document.units
        found = sorted(evidence.messages(at.station, units), key=lambda message: message.code != OUTSIDE_RANGE.code)
        messages = [Entry(message.level, message.text) for message in found]
        if at.station.strengthening is None:
            messages = [Entry("note", "There is no strengthening here, so the beams below are bare ones.")]
        elif not any(message.code == OUTSIDE_RANGE.code for message in found):
            text = "Each main figure of this beam lies within the range tested for its system."
            messages.insert(0, Entry("note", text))
        where = "" if at.x is None else f", at {tape(at.x, units)}"
        beams = [_beam_entry(specimen, units) for specimen in evidence.similar(at.station, _LISTED)]
        return [*messages, Entry(None, f"Tested beams most like this one{where}"), *beams]

    def _enable(self) -> None:
        for button in (self.open_button, self.working_button):
            button.setEnabled(self.chosen is not None)

    def _open(self) -> None:
        specimen, project = self.chosen, self.document.project
        if specimen is None:
            return
        if len(project.members) >= MAX_MEMBERS:
            warn(self, f"A project holds at most {MAX_MEMBERS} members.")
            return
        member = ordinary_member(specimen, {other.name for other in project.members})
        opened = replace(project, members=(*project.members, member))
        self.document.set_project(opened, "Open tested beam", index=len(project.members))

    def _show_working(self) -> None:
        if (specimen := self.chosen) is not None:
            WorkingDialog(specimen, self.document.units, self).open()


class WorkingDialog(QDialog):
    """A test record's derived figures, step by step."""

    def __init__(self, specimen: Member, units: Units, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"Tested beam {specimen.name}")
        self.resize(560, 600)
        self.view = CalculationView()
        worked = findings(specimen, units)
        self.view.show_steps(worked.inputs, worked.lines)
        test = specimen.specimen or Specimen()
        derived = f"Derived, not printed in the source: {', '.join(test.derived)}." * bool(test.derived)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(" ".join(filter(None, (f"{test.source}.", specimen.notes, derived)))))
        layout.addWidget(self.view, 1)
        layout.addWidget(buttons)

"""The calculation sheets, previewed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QIODevice, QObject, Qt
from PySide6.QtGui import QHideEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from app.engine.formula.units import counted
from app.engine.model import Project
from app.engine.model.spec import specs
from app.ui.forms.title_block import TitleBlockDialog
from app.ui.output.confirmations import ConfirmationsDialog
from app.ui.output.sheets import BUSY, REFUSAL, adopt_confirmations, print_project, render, save
from app.ui.output.trial import meant
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_label, run
from app.ui.widgets.guard import guarded
from app.ui.widgets.tasks import Task

if TYPE_CHECKING:
    from app.report.pdf import Rendered

_ZOOMS = {"Fit width": QPdfView.ZoomMode.FitToWidth, "Whole page": QPdfView.ZoomMode.FitInView}
_MOST_LINES = 12


def _open_pdf(data: bytes, parent: QObject) -> QPdfDocument:
    pdf = QPdfDocument()
    pdf.setParent(parent)
    buffer = QBuffer(pdf)
    buffer.setData(data)
    buffer.open(QIODevice.OpenModeFlag.ReadOnly)
    pdf.load(buffer)
    return pdf


def _choice(name: str, choices: Mapping[str, str]) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    for value, text in choices.items():
        box.addItem(text, value)
    return box


class PreviewDialog(QDialog):
    """Export and Print give exactly the pages in view, and are off while those are out of date."""

    def __init__(self, document: Document, parent: QWidget | None = None, indices: Sequence[int] | None = None) -> None:
        super().__init__(parent)
        adopt_confirmations(document)
        self._selected = tuple(document.selected if indices is None else indices)
        self.document = document
        self.rendered: Rendered | None = None
        self._wanted: tuple[Project, tuple[int, ...] | None] | None = None
        self._task: Task[Rendered | list[str]] | None = None
        self.setWindowTitle("Calculation sheets")
        self.level, self.paper = self._setting("level"), self._setting("paper")
        self.worked = self._setting("worked")
        several = {"selected": f"{len(self._selected)} selected"} if len(self._selected) > 1 else {}
        self.scope = _choice("Members", {**several, "one": "This member", "all": "All members"})
        self.scope.currentIndexChanged.connect(self._follow)
        self.zoom = _choice("Zoom", {text: text for text in _ZOOMS})
        self.view = QPdfView(self)
        self.view.setAccessibleName("Pages")
        self.view.setPageMode(QPdfView.PageMode.MultiPage)
        self.view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        self.zoom.currentTextChanged.connect(self._set_zoom)
        self.remark, self.status = plain_label(), plain_label()
        self.remark.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName("Progress")
        self.export_button, self.print_button = QPushButton("&Export PDF…"), QPushButton("&Print…")
        self.export_button.clicked.connect(self._export)
        self.print_button.clicked.connect(self._print)
        self.title_button = QPushButton("&Title Block…", autoDefault=False)
        self.title_button.clicked.connect(lambda: run(TitleBlockDialog(document, self)))
        self.confirm_button = QPushButton("C&onfirmations…", autoDefault=False)
        self.confirm_button.clicked.connect(lambda: run(ConfirmationsDialog(document, self)))
        QShortcut(QKeySequence.StandardKey.Print, self).activated.connect(self.print_button.click)
        self._pages = QStackedWidget()
        self._arrange()
        room = self.screen().availableSize()
        self.resize(min(900, room.width() - 40), min(1000, room.height() - 70))
        document.changed.connect(self._follow)

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._follow()

    @guarded
    def hideEvent(self, event: QHideEvent) -> None:
        if self._task is not None and not event.spontaneous():
            self._withdraw("")
        super().hideEvent(event)

    def _setting(self, name: str) -> QComboBox:
        spec = specs(Project)[name]
        box = _choice(spec.label, spec.choices or {})
        box.activated.connect(self._store)
        return box

    def _arrange(self) -> None:
        top = QHBoxLayout()
        for text, box in (
            ("&Sheet", self.level),
            ("P&aper", self.paper),
            ("&Members", self.scope),
            ("&Working for", self.worked),
        ):
            label = QLabel(text)
            label.setBuddy(box)
            top.addWidget(label)
            top.addWidget(box)
            top.addStretch(1)
        self._pages.addWidget(self.view)
        self._pages.addWidget(self.remark)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.export_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.addButton(self.print_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.rejected.connect(self.reject)
        bottom = QHBoxLayout()
        for widget in (self.zoom, self.title_button, self.confirm_button):
            bottom.addWidget(widget)
        bottom.addWidget(self.status, 1)
        bottom.addWidget(self.progress)
        bottom.addWidget(buttons)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self._pages, 1)
        layout.addLayout(bottom)
        self.export_button.setDefault(True)

    def _set_zoom(self, text: str) -> None:
        self.view.setZoomMode(_ZOOMS[text])

    def _store(self) -> None:
        project = self.document.project
        changed = replace(
            project, level=self.level.currentData(), paper=self.paper.currentData(), worked=self.worked.currentData()
        )
        self.document.set_project(changed, "Change the sheet" if changed.paper == project.paper else "Change the paper")

    def _follow(self) -> None:
        if not self.isVisible():
            return
        document, project = self.document, self.document.project
        self.level.setCurrentIndex(self.level.findData(project.level))
        self.paper.setCurrentIndex(self.paper.findData(project.paper))
        self.worked.setCurrentIndex(self.worked.findData(project.worked))
        self.scope.setEnabled(len(project.members) > 1)
        indices = {"one": (document.index,), "selected": self._selected, "all": None}[self.scope.currentData()]
        self.worked.setEnabled(len(project.only(indices).members) > 1)
        if document.unreadable:
            self._refuse(document.unreadable)
        elif (project, indices) != self._wanted:
            self._withdraw(BUSY)
            self._wanted = project, indices
            self._task = Task(lambda progress: render(project, indices, progress), self)
            self._task.progressed.connect(self._advance)
            self._task.finished.connect(self._finish)
            self._task.start()

    def _withdraw(self, remark: str) -> None:
        """Stop any work, and show a remark in place of the pages."""
        if self._task is not None:
            self._task.cancel()
            self._task.deleteLater()
        self._task = self._wanted = self.rendered = None
        self.remark.setText(remark)
        self._pages.setCurrentWidget(self.remark)
        self.status.clear()
        self.progress.hide()
        self.export_button.setEnabled(False)
        self.print_button.setEnabled(False)

    def _refuse(self, reasons: list[str]) -> None:
        more = [f"And {len(reasons) - _MOST_LINES} more."] if len(reasons) > _MOST_LINES else []
        self._withdraw("\n".join([REFUSAL, "", *reasons[:_MOST_LINES], *more]))

    def _advance(self, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        self.progress.setVisible(0 < done < total)

    def _finish(self) -> None:
        task, self._task = self._task, None
        assert task is not None
        task.deleteLater()
        self.progress.hide()
        self.remark.setText("The sheets could not be set out.")  # which stays if the task raises
        answer = task.result()
        if isinstance(answer, list):
            self._refuse(answer)
        elif answer is not None:
            self._show_pages(answer)

    def _show_pages(self, rendered: Rendered) -> None:
        self.rendered = rendered
        old = self.view.document()
        self.view.setDocument(_open_pdf(rendered.data, self))
        if old is not None:
            old.deleteLater()
        self._pages.setCurrentWidget(self.view)
        more = f" And {counted(len(rendered.warnings) - 1, 'more warning')}." * (len(rendered.warnings) > 1)
        self.status.setText(f"{counted(rendered.pages, 'page')}. {''.join(rendered.warnings[:1])}{more}".strip())
        self.export_button.setEnabled(True)
        self.print_button.setEnabled(True)

    def _export(self) -> None:
        if self.rendered and self._wanted:
            rendered, shown = self.rendered, Project.only(*self._wanted)
            if meant(self, shown.members) and save(rendered, shown, self):
                self.status.setText("The PDF is written.")

    def _print(self) -> None:
        if self._wanted:
            project, indices = self._wanted
            if meant(self, project.only(indices).members):
                print_project(self.document, self, indices)

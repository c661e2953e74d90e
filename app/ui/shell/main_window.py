"""The main window: where the parts stand, and how they are joined."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QMimeData, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QLayout,
    QMainWindow,
    QSplitter,
    QStackedWidget,
    QStatusBar,
    QVBoxLayout,
    QWidget,
)

from app.engine.model import Project
from app.files.stored.project_file import SUFFIX
from app.files.stored.settings import Settings
from app.ui.canvas.section_view import SectionView
from app.ui.canvas.workspace import Workspace
from app.ui.forms.editor import MemberEditor
from app.ui.job.commands import MemberCommands
from app.ui.job.designing import Designer
from app.ui.job.member_list import MemberList
from app.ui.job.summaries import Summaries
from app.ui.output.exports import Exports
from app.ui.panels.tabs import ResultTabs
from app.ui.panels.verdict import VerdictPanel
from app.ui.shell.autosave import Autosave
from app.ui.shell.document import Document
from app.ui.shell.menus import Menus
from app.ui.shell.preferences import update_settings
from app.ui.shell.project_files import TABLE_SUFFIXES, ProjectFiles
from app.ui.widgets import dialogs
from app.ui.widgets.guard import guarded

if TYPE_CHECKING:
    from app.ui.job.table.page import JobPage

_SIZE = (1350, 690)
_LARGE_SIZE = (1600, 900)
_PANES = {"columns": (345, 600, 400), "left": (420, 200), "centre": (4000, 3000)}
_NARROW, _NARROW_COLUMNS = 1150, (290, 330, 335)
_LEAST_HEIGHT = 400
_NOTICE_MS = 12_000
_JOB = 6
"""A project of so many members outgrows the member list, and opens on the job view."""


class MainWindow(QMainWindow):
    def __init__(self, project: Project, settings: Settings) -> None:
        super().__init__()
        self.document = document = Document(project, self)
        self.summaries = Summaries(document)
        self.member_list = MemberList(document, self.summaries)
        self._job: JobPage | None = None
        self.editor = MemberEditor(document)
        self.section_view = SectionView(document)
        self.workspace = Workspace(document)
        self.verdict = VerdictPanel(document)
        self.tabs = ResultTabs(document)
        self.notices = QStatusBar(sizeGripEnabled=False)
        self.files = ProjectFiles(document, self)
        self.autosave = Autosave(document, self.files, self)
        self.exports = Exports(document, self.files, self)
        self.members = MemberCommands(document, self.summaries, self.files, self)
        self.designer = Designer(document, self)
        self.menus = Menus(self, settings.theme)
        self._arrange()
        self._join()
        self._restore(settings)
        self.setAcceptDrops(True)
        self._retitle()

    def _arrange(self) -> None:
        """The notices span the centre alone, which leaves the side columns their full height."""
        left, centre, right, heading = QWidget(), QWidget(), QWidget(), QWidget()
        members = QHBoxLayout(heading)
        members.setContentsMargins(4, 4, 0, 0)
        members.setSpacing(2)
        members.addWidget(self.member_list, 1)
        members.addWidget(self.menus.member_button, alignment=Qt.AlignmentFlag.AlignTop)
        forms = _splitter(Qt.Orientation.Vertical, self.editor, self.section_view)
        _stack(left, forms, heading)
        self._centre = _stack(centre, self.workspace, None, self.notices)
        _stack(right, self.tabs, self.verdict)
        right.setMinimumHeight(_LEAST_HEIGHT)
        columns = _splitter(Qt.Orientation.Horizontal, left, centre, right)
        columns.setStretchFactor(1, 1)
        self._splitters = {"columns": columns, "left": forms}
        if drawings := self.workspace.findChild(QSplitter):
            self._splitters["centre"] = drawings
        self._pages = QStackedWidget()
        self._pages.addWidget(columns)
        self.setCentralWidget(self._pages)
        self.addToolBar(self.menus.tool_bar)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)

    @property
    def job(self) -> "JobPage":
        """The job view, which is built when it is first wanted."""
        if self._job is None:
            from app.ui.job.table.page import JobPage

            self._job = job = JobPage(self.document, self.summaries, self.menus.actions)
            job.grid.notice.connect(self.notify)
            job.grid.member_wanted.connect(self.show_member)
            job.model.modelReset.connect(self.menus.follow_page)
            self.members.adding.connect(job.show_all)
            self.files.started.connect(job.show_all)
            self._pages.addWidget(job)
        return self._job

    @property
    def in_job(self) -> bool:
        return self._job is not None and self._pages.currentWidget() is self._job

    def show_job(self) -> None:
        self._turn_to(self.job, self.job.layout())
        self.job.setFocus()

    def show_member(self) -> None:
        if self.in_job:
            self._turn_to(self._splitters["columns"], self._centre)
            self.member_list.setFocus()
        self.menus.follow_page()

    def _turn_to(self, page: QWidget, under: QLayout | None) -> None:
        if under is not None:
            under.addWidget(self.notices)
        self._pages.setCurrentWidget(page)
        self.menus.follow_page()

    def show_results(self, title: str) -> None:
        self.show_member()
        self.tabs.show_panel(title)

    def rename_member(self) -> None:
        grid = self.job.grid if self.in_job else None
        grid.edit(grid.currentIndex()) if grid else self.member_list.rename()

    def review_departures(self) -> None:
        from app.ui.job.departures import review_departures

        review_departures(self.document, self)

    def _own_departures(self) -> None:
        self.document.select_member(self.document.index)
        self.review_departures()

    def _join(self) -> None:
        for source in (self.files, self.autosave, self.exports, self.members, self.designer):
            source.notice.connect(self.notify)
        self.document.changed.connect(self._follow_edit)
        self.files.changed.connect(self._retitle)
        self.files.started.connect(self._open_on_fitting_page)
        self.members.schedule_added.connect(self.show_job)
        self.verdict.problem_wanted.connect(self.editor.show_problem)
        self.verdict.departures_wanted.connect(self._own_departures)
        self.designer.departures_wanted.connect(self.review_departures)
        self.verdict.warnings_wanted.connect(self._show_warnings)
        self.tabs.checks.problem_wanted.connect(self.editor.show_problem)

    def _open_on_fitting_page(self) -> None:
        self.show_member() if len(self.document.project.members) < _JOB else self.show_job()

    def _restore(self, settings: Settings) -> None:
        if not (settings.geometry and self.restoreGeometry(settings.geometry)):
            room = self.screen().availableGeometry()
            large = room.width() > _LARGE_SIZE[0] + 100 and room.height() > _LARGE_SIZE[1] + 60
            self.resize(*(_LARGE_SIZE if large else _SIZE))
            if room.width() < _SIZE[0] + 50 or room.height() < _SIZE[1] + 50:
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self._pane_sizes = settings.splitters
        self._size_panes()

    def reset_layout(self) -> None:
        self._pane_sizes = {}
        self._size_panes()

    def _size_panes(self) -> None:
        """Sizes that were set in a wide window do not suit a narrow one, nor the other way round."""
        self._narrow = self.width() < _NARROW
        kept = self._pane_sizes if (sum(self._pane_sizes.get("columns", ())) < _NARROW) == self._narrow else {}
        usual = _PANES | ({"columns": _NARROW_COLUMNS} if self._narrow else {})
        for name, splitter in self._splitters.items():
            sizes = kept.get(name, ())
            splitter.setSizes(sizes if len(sizes) == splitter.count() else usual[name])

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        """Left to itself, the centre alone would give way."""
        super().resizeEvent(event)
        if self._narrow != (self.width() < _NARROW):
            self._size_panes()
        if event.size().height() != event.oldSize().height():
            self.verdict.refresh()  # it takes a share of the height

    def step_pane(self, step: int) -> None:
        """Move the keyboard among the members, the forms, the canvas and the results."""
        panes: tuple[QWidget, ...] = self.member_list, self.editor, self.workspace, self.tabs
        if self.in_job:
            panes = self.job.grid, self.job.filter, self.job.value
        focus = self.focusWidget()
        at = next((index for index, pane in enumerate(panes) if focus and pane.isAncestorOf(focus)), 0)
        panes[(at + step) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)

    def notify(self, text: str) -> None:
        self.notices.showMessage(text, _NOTICE_MS)
        self.notices.setToolTip(dialogs.plain_tip(text))

    def _show_warnings(self) -> None:
        self.tabs.show_panel("Checks")
        self.tabs.checks.show_messages()

    def _follow_edit(self) -> None:
        # Both of these repaint at once, even when they change nothing.
        if self.notices.currentMessage():
            self.notices.clearMessage()
        if self.isWindowModified() != self.files.modified:
            self.setWindowModified(self.files.modified)

    def _retitle(self) -> None:
        name = self.files.name.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – Shearwright")
        if self.windowFilePath() != str(self.files.path or ""):  # macOS goes to the disk for the file's icon
            self.setWindowFilePath(str(self.files.path or ""))
        self.setWindowModified(self.files.modified)

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow():
            QTimer.singleShot(0, self, self._check_disk)
        elif event.type() == QEvent.Type.PaletteChange and hasattr(self, "menus"):
            self.menus.paint_icons()

    def _check_disk(self) -> None:
        if QApplication.activeModalWidget() is None:
            self.files.check_disk()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            # After the drop has ended: a question asked now would freeze the program that the file came from.
            QTimer.singleShot(0, self, lambda: self.files.open(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_leave():
            event.ignore()
            return
        self.autosave.discard()
        layout = {name: tuple(splitter.sizes()) for name, splitter in self._splitters.items()}
        geometry, folder = bytes(self.saveGeometry().data()), dialogs.remembered_folder()
        self.files.habits.store()
        update_settings(
            lambda settings: replace(
                settings, geometry=geometry, splitters=layout, last_folder=str(folder or settings.last_folder)
            )
        )
        event.accept()


def _dropped(data: QMimeData) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile())
    return next((path for path in paths if path.suffix.lower() in (SUFFIX, *TABLE_SUFFIXES)), None)


def _splitter(orientation: Qt.Orientation, *panes: QWidget) -> QSplitter:
    splitter = QSplitter(orientation, childrenCollapsible=False)
    for pane in panes:
        splitter.addWidget(pane)
    return splitter


def _stack(column: QWidget, body: QWidget, above: QWidget | None, below: QWidget | None = None) -> QLayout:
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for widget in (above, body, below):
        if widget is not None:
            layout.addWidget(widget, widget is body)
    return layout

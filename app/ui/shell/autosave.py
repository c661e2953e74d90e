"""Keeps a recovery copy of unsaved work, and offers back what a crash left."""

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from app.engine.model import Project
from app.files.errors import FileError
from app.files.stored.recovery import Recovery, abandoned
from app.ui.shell.document import Document
from app.ui.shell.project_files import ProjectFiles
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Task

_DELAY_MS = 2000
_RECOVERED = " (recovered)"


class Autosave(QObject):
    notice = Signal(str)

    def __init__(self, document: Document, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._files, self._window = document, files, window
        self._recovery = Recovery()
        self._task: Task[None] | None = None
        self._kept: Project | None = None
        """What the copy holds, or soon will."""
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep_in_background)
        document.changed.connect(self._schedule)
        files.changed.connect(self._follow_file)

    def keep_now(self) -> bool:
        """True if all the work is now on disk."""
        self._settle()
        try:
            if self._files.modified:
                self._recovery.keep(self._document.project, self._files.name)
        except FileError:
            return False
        return True

    def discard(self) -> None:
        """The work is saved, or the engineer gave it up."""
        self._settle()
        self._recovery.discard()

    def offer_recovery(self) -> bool:
        """Ask about each abandoned copy, until one is opened. False if there was none."""
        found = False
        for recovery in abandoned():
            found = True
            if self._offer(recovery):
                break
        return found

    def _offer(self, recovery: Recovery) -> bool:
        name = recovery.name.removesuffix(_RECOVERED)
        try:
            project = recovery.read()
        except FileError as error:
            detail = f"{error}\n\nThe copy is kept as {recovery.set_aside()}."
            dialogs.warn(self._window, f"Unsaved changes to {name} were found, but cannot be read.", detail)
            return False
        text = f"Shearwright closed without saving the changes to {name}."
        detail = f"A copy from {recovery.time:%d %B %Y, %H:%M} can be recovered. Cancel keeps it for the next start."
        answer = dialogs.ask(self._window, text, detail, ["Recover"], "Discard")
        if answer == "Recover" and self._files.may_leave():
            self.discard()
            self._recovery = recovery
            self._files.adopt(project, name + _RECOVERED)
            return True
        if answer == "Discard":
            recovery.discard()
        recovery.release()
        return False

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _follow_file(self) -> None:
        if self._files.modified:
            self._schedule()
        else:
            self.discard()

    def _keep_in_background(self) -> None:
        if not self._files.modified:
            self.discard()
        elif self._task is not None:
            self._schedule()
        elif self._document.project is not self._kept:
            recovery, project, name = self._recovery, self._document.project, self._files.name
            self._kept = project
            self._task = Task(lambda progress: recovery.keep(project, name, lambda: not progress.cancelled), self)
            self._task.finished.connect(self._finish)
            self._task.start()

    def _finish(self) -> None:
        task, self._task = self._task, None
        try:
            if task is not None:
                task.deleteLater()
                task.result()
        except FileError as error:
            self._kept = None
            self.notice.emit(f"Autosave failed, so save your work yourself. {error}")

    def _settle(self) -> None:
        """Call off a copy that is under way, so that it cannot land after what follows."""
        self._timer.stop()
        self._kept = None
        if self._task is not None:
            self._task.cancel()
            self._task.deleteLater()
            self._task = None

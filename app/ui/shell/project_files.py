"""New, Open and Save: which file the document belongs to, and whether it differs from it."""

import hashlib
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.engine.model import Project
from app.engine.model.starters import new_member
from app.files.errors import FileError
from app.files.reading import read_bytes
from app.files.stored.project_file import SUFFIX, read_project, write_project
from app.ui.shell.document import Document
from app.ui.shell.preferences import update_settings
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import run_with_progress

UNTITLED = "Untitled"
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_TABLES = " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)
TABLE_FILTER = f"Beam tables ({_TABLES});;All files (*)"
_PROJECT_FILTER = f"Shearwright projects (*{SUFFIX})"
_OPEN_FILTER = f"Projects and beam tables (*{SUFFIX} {_TABLES});;{_PROJECT_FILTER};;{TABLE_FILTER}"


class ProjectFiles(QObject):
    changed = Signal()
    """The project was saved, or another was started."""
    notice = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.path: Path | None = None
        """Where Save writes. An example, a table or recovered work has none."""
        self.name = UNTITLED
        self._saved: Project | None = document.project
        self._digest: bytes | None = None
        self._noticed: bytes | None = None

    @property
    def modified(self) -> bool:
        return self._document.project != self._saved

    def new(self) -> None:
        if self.may_leave():
            units = self._document.units
            paper = self._document.project.paper
            self._start(Project(units=units, paper=paper, members=(new_member(units),)), UNTITLED)

    def choose(self) -> None:
        if path := dialogs.choose_open(self._window, "Open", _OPEN_FILTER):
            self.open(path)

    def open(self, path: Path) -> None:
        if self.may_leave():
            self._read(path.absolute())

    def open_example(self, path: Path) -> None:
        if self.may_leave():
            self._start(read_project(path), UNTITLED)

    def adopt(self, project: Project, name: str) -> None:
        """Start on work that no file holds."""
        self._start(project, name, saved=False)

    def save(self) -> bool:
        if self.path is None:
            return self.save_as()
        if _digest(self.path) not in (self._digest, None):
            text = f"{self.path.name} has changed on disk since you opened or saved it."
            answer = dialogs.ask(self._window, text, "Overwriting loses those changes.", ["Save As…"], "Overwrite")
            if answer != "Overwrite":
                return answer is not None and self.save_as()
        return self._write(self.path)

    def save_as(self) -> bool:
        path = dialogs.choose_save(self._window, "Save As", self.name + SUFFIX, _PROJECT_FILTER)
        return path is not None and self._write(path.absolute())

    def may_leave(self) -> bool:
        """Offer to save any changes. False if the engineer would rather stay, or the save failed."""
        if not self.modified:
            return True
        text = f"Save the changes to {self.name}?"
        answer = dialogs.ask(self._window, text, "They are lost if you do not.", ["Save"], "Don’t Save")
        return self.save() if answer == "Save" else answer is not None

    def check_disk(self) -> None:
        """Say, once for each change, that another program has changed the file."""
        path = self.path
        if path is None or (digest := _digest(path)) in (None, self._digest, self._noticed):
            return
        self._noticed = digest
        detail = "Reloading loses the changes that you have not saved." if self.modified else ""
        if dialogs.ask(self._window, f"{path.name} has changed on disk.", detail, ["Keep Mine"], "Reload") == "Reload":
            self._read(path)
        else:
            self._saved = None
            self.changed.emit()

    def _read(self, path: Path) -> None:
        from app.files.opening import open_file

        digest = _digest(path)
        try:
            opened = run_with_progress(self._window, f"Opening {path.name}…", lambda _: open_file(path))
        except FileError as error:
            dialogs.warn(self._window, "The file could not be opened.", str(error))
            return
        if opened is not None:
            _remember(path)
            self._digest = self._noticed = digest
            self._start(opened.project, path.stem, path if path.suffix.lower() == SUFFIX else None)
            if opened.warnings:
                dialogs.warn(self._window, f"{path.name} was opened, with warnings.", "\n".join(opened.warnings))

    def _start(self, project: Project, name: str, path: Path | None = None, *, saved: bool = True) -> None:
        self.path, self.name, self._saved = path, name, project if saved else None
        try:
            self._document.load(project)
        finally:
            self.changed.emit()

    def _write(self, path: Path) -> bool:
        project = self._document.project
        if unreadable := self._document.unreadable:
            text = "A field holds text that is not a value. Its last good value would be saved."
            if not dialogs.ask(self._window, text, "\n".join(unreadable), ["Save"]):
                return False
        try:
            write_project(project, path)
        except FileError as error:
            detail = f"{error}\n\nYour work is still in the window. Save As can put it somewhere else."
            dialogs.warn(self._window, "The project was not saved.", detail)
            return False
        self.path, self.name, self._saved = path, path.stem, project
        self._digest = self._noticed = _digest(path)
        self._document.undo_stack.setClean()  # the next edit then starts its own undo step
        _remember(path)
        self.changed.emit()
        self.notice.emit(f"Saved {path.name}.")
        return True


def _remember(path: Path) -> None:
    dialogs.remember_folder(path.parent)
    update_settings(lambda settings: settings.with_recent(path))


def _digest(path: Path) -> bytes | None:
    """Of the contents, since syncing programs touch a file's time without changing it."""
    try:
        return hashlib.sha256(read_bytes(path)).digest()
    except FileError:
        return None

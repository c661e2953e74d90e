"""New, Open and Save: which file the document belongs to, and whether it differs from it."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from app.engine.model import Project
from app.engine.model.starters import is_untouched
from app.files.errors import FileError, naming
from app.files.stored.project_file import SUFFIX, encode, read_project
from app.files.stored.safe_write import write_bytes
from app.ui.shell.disk_watch import DiskWatch, digest, digest_of
from app.ui.shell.document import Document
from app.ui.shell.habits import Habits, in_office_style, new_project
from app.ui.shell.preferences import update_settings
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import run_with_progress

if TYPE_CHECKING:
    from app.files.opening import Opened

UNTITLED = "Untitled"
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_TABLES = " ".join(f"*{suffix}" for suffix in TABLE_SUFFIXES)
TABLE_FILTER = f"Beam tables ({_TABLES});;All files (*)"
_PROJECT_FILTER = f"Shearwright projects (*{SUFFIX})"
_OPEN_FILTER = f"Projects and beam tables (*{SUFFIX} {_TABLES});;{_PROJECT_FILTER};;{TABLE_FILTER}"


class ProjectFiles(QObject):
    changed = Signal()
    """The project was saved, another was started, or its file no longer holds it."""
    started = Signal()
    """The window holds another project."""
    notice = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self.path: Path | None = None
        """Where Save writes. An example, a table or recovered work has none."""
        self.name = UNTITLED
        self._saved: Project | None = document.project
        self._digest = self._noticed = b""
        """Of the file as it was read or written, and as the engineer last heard of it."""
        self._intact = True
        """Whether the file still holds what was saved."""
        self._opening_example = document.member
        self.habits = Habits(document, self)
        self._watch = DiskWatch(self)
        self._watch.seen.connect(self._heed_disk)

    @property
    def modified(self) -> bool:
        """Whether closing would lose anything."""
        return not self._intact or self._document.project != self._saved

    def without_placeholder(self) -> Project:
        """The project to add a schedule to: less the lone member that it was started with, if that is untouched."""
        project = self._document.project
        first = project.members[0]
        if self.path is not None or len(project.members) > 1:
            return project
        if first is self._opening_example:
            example = self._saved.title.project if self._saved else None
            name = "" if project.title.project == example else project.title.project
            project = replace(project, title=replace(project.title, project=name))
        elif not is_untouched(first, project.units):
            return project
        return replace(project, members=())

    def for_schedule(self) -> Project:
        """The project whose basis and units a schedule takes. The opening example's basis is nobody's choice."""
        project = self._document.project
        if project.members == (self._opening_example,):
            return new_project(replace(self.habits.settings(), units=project.units))
        return project

    def new(self) -> None:
        if self.may_leave():
            self._start(new_project(self.habits.settings()), UNTITLED)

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
        found = self._look(self.path)
        if found is None:
            return self.save_as()
        if found not in (self._digest, b""):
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
        if self.path is not None and self._document.project == self._saved:
            self._set_intact(self._look(self.path) == self._digest)
        if not self.modified:
            return True
        text, detail = f"Save the changes to {self.name}?", "They are lost if you do not."
        if self._document.project == self._saved:
            text, detail = f"Save {self.name} again?", "Its file is gone, or no longer holds what this window shows."
        answer = dialogs.ask(self._window, text, detail, ["Save"], "Don’t Save")
        return self.save() if answer == "Save" else answer is not None

    def check_disk(self) -> None:
        """Say, once for each change, that another program has changed the file."""
        self._watch.look()

    def _look(self, path: Path) -> bytes | None:
        """None if the engineer would not wait for the disk."""
        return run_with_progress(self._window, f"Looking for {path.name}…", lambda _: digest_of(path))

    def _set_intact(self, intact: bool) -> None:
        if intact != self._intact:
            self._intact = intact
            self.changed.emit()

    def _heed_disk(self, found: bytes, asked: bool) -> None:
        path, edited = self.path, self._document.project != self._saved
        self._set_intact(found == self._digest)
        if self._intact:
            self._noticed = found
        if path is None or not asked or found == self._noticed or QApplication.activeModalWidget():
            return
        self._noticed = found
        if not found:
            self.notice.emit(f"{path.name} is gone or cannot be read. Your work is still here: save it again.")
            return
        detail = "Reloading loses the changes that you have not saved." if edited else ""
        if dialogs.ask(self._window, f"{path.name} has changed on disk.", detail, ["Keep Mine"], "Reload") == "Reload":
            self._read(path)

    def _read(self, path: Path) -> None:
        from app.files.opening import open_file

        def work(_: object) -> tuple[bytes, "Opened"]:
            return digest_of(path), open_file(path)

        try:
            answer = run_with_progress(self._window, f"Opening {path.name}…", work)
        except FileError as error:
            dialogs.warn(self._window, "The file could not be opened.", str(error))
            return
        if answer is not None:
            self._digest, opened = answer
            _remember(path)
            if path.suffix.lower() == SUFFIX:
                self._start(opened.project, path.stem, path)
            elif path.suffix.lower() in TABLE_SUFFIXES:
                self._start(in_office_style(opened.project, self.habits.settings()), path.stem)
            else:
                self._start(opened.project, path.stem)
            if opened.warnings:
                dialogs.warn(self._window, f"{path.name} was opened, with warnings.", "\n\n".join(opened.warnings))

    def _start(self, project: Project, name: str, path: Path | None = None, *, saved: bool = True) -> None:
        self._belong(project if saved else None, name, path)
        try:
            self._document.load(project)
        finally:
            self.changed.emit()
        self.started.emit()

    def _belong(self, saved: Project | None, name: str, path: Path | None) -> None:
        self.path, self.name, self._saved = path, name, saved
        self._intact, self._noticed = True, self._digest
        self._watch.watch(path)

    def _write(self, path: Path) -> bool:
        project = self._document.project
        if unreadable := self._document.unreadable:
            text = "A field holds text that is not a value. Its last good value would be saved."
            if not dialogs.ask(self._window, text, "\n".join(unreadable), ["Save"]):
                return False
        self._watch.watch(None)
        try:
            text = f"Saving {path.name}…"
            written = run_with_progress(self._window, text, lambda _: _store(project, path), cancellable=False)
        except FileError as error:
            self._watch.watch(self.path)
            detail = f"{error}\n\nYour work is still in the window. Save As can put it somewhere else."
            dialogs.warn(self._window, "The project was not saved.", detail)
            return False
        self._digest = written or b""
        self._belong(project, path.stem, path)
        self._document.undo_stack.setClean()  # the next edit then starts its own undo step
        _remember(path)
        self.changed.emit()
        self.notice.emit(f"Saved {path.name}.")
        return True


def _remember(path: Path) -> None:
    dialogs.remember_folder(path.parent)
    update_settings(lambda settings: settings.with_recent(path))


def _store(project: Project, path: Path) -> bytes:
    """Answers the digest of what was written."""
    with naming(path):
        data = encode(project)
    write_bytes(path, data)
    return digest(data)

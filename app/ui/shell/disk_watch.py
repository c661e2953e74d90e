"""Watches the open file, which another program may change or delete. The UI thread never waits for its disk."""

import hashlib
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.files.errors import FileError
from app.files.reading import read_bytes
from app.ui.widgets.tasks import Task

_EVERY_MS = 10_000
_PATIENCE_SECONDS = 0.05


def digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def digest_of(path: Path) -> bytes:
    """Of the contents, since syncing programs touch a file's time without changing it. Empty if it cannot be read."""
    try:
        return digest(read_bytes(path))
    except FileError:
        return b""


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


class DiskWatch(QObject):
    seen = Signal(object, bool)
    """The file's digest, and whether the look was asked for."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._path: Path | None = None
        self._stamp: tuple[int, int] | None = None
        self._task: Task[tuple[tuple[int, int] | None, bytes | None]] | None = None
        self._asked = False
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self._start)

    def watch(self, path: Path | None) -> None:
        """Forget any look that is under way: it saw an earlier file."""
        self._drop()
        self._path, self._stamp, self._asked = path, None, False
        self._timer.stop() if path is None else self._timer.start()

    def look(self) -> None:
        """Read the file now. A disk that is slow to answer is heard later."""
        self._asked, self._stamp = True, None
        if self._start() and self._task is not None and self._task.wait(_PATIENCE_SECONDS):
            self._finish()

    def _start(self) -> bool:
        path, before = self._path, self._stamp
        if path is None or self._task is not None:
            return False

        def work(_: object) -> tuple[tuple[int, int] | None, bytes | None]:
            stamp = _stamp(path)
            return stamp, None if stamp and stamp == before else digest_of(path)

        self._task = Task(work, self)
        self._task.finished.connect(self._finish)
        self._task.start()
        return True

    def _finish(self) -> None:
        answer = self._task.result() if self._task else None
        self._drop()
        if answer is not None and answer[1] is not None:
            asked, self._asked, self._stamp = self._asked, False, answer[0] if answer[1] else None
            self.seen.emit(answer[1], asked)

    def _drop(self) -> None:
        if self._task is not None:
            self._task.cancel()
            self._task.deleteLater()
            self._task = None

"""Copies of unsaved work, for after a crash.

Each running program holds a lock beside its own copy. The system lets go of that lock however the program ends,
so a copy whose lock is free has been abandoned.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from app.engine.model import Project
from app.files.errors import FileError
from app.files.stored import folders
from app.files.stored.locks import take_lock
from app.files.stored.project_file import SUFFIX, encode, read_project
from app.files.stored.safe_write import write_bytes


class Recovery:
    """One program's copy. It is an ordinary project file."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or folders.recovery_folder() / f"{os.urandom(8).hex()}{SUFFIX}"
        self._lock_path, self._name_path = self.path.with_suffix(".lock"), self.path.with_suffix(".name")
        self._lock: BinaryIO | None = None
        self._writing = threading.Lock()

    @property
    def name(self) -> str:
        """What the window called the project."""
        try:
            return self._name_path.read_text(encoding="utf-8", errors="replace")[:200]
        except OSError:
            return "Untitled"

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(_changed(self.path))

    def keep(self, project: Project, name: str, wanted: Callable[[], bool] = lambda: True) -> None:
        """Raises FileError, and then the copy before this one stays.

        A large project takes a while to encode. `wanted` is asked after that, so that nobody need wait to overtake it.
        """
        data = encode(project)
        with self._writing:
            if not wanted():
                return
            if not os.path.exists(self._lock_path):
                self.release()  # A cleaner may have taken the whole folder.
            if not self.claim():
                raise FileError(f"Cannot write in {self.path.parent}.")
            write_bytes(self._name_path, name.encode(errors="replace"))
            write_bytes(self.path, data)

    def read(self) -> Project:
        return read_project(self.path)

    def claim(self) -> bool:
        """Take the lock. False if a running program has it."""
        if self._lock is None:
            with suppress(OSError):
                self.path.parent.mkdir(parents=True, exist_ok=True)
                file = self._lock_path.open("ab")
                if take_lock(file):
                    self._lock = file
                else:
                    file.close()
        return self._lock is not None

    def release(self) -> None:
        """Leave the copy for the next start."""
        if self._lock is not None:
            self._lock.close()
            self._lock = None

    def discard(self) -> None:
        with self._writing:
            if self._lock is not None:
                _remove(self.path, self._name_path)
                self.release()
                _remove(self._lock_path)

    def set_aside(self) -> Path:
        """Stop offering a copy that cannot be read, without destroying it. Answers where it now lies."""
        aside = self.path.with_suffix(".unreadable")
        try:
            self.path.replace(aside)
        except OSError:
            self.release()
            return self.path
        self.discard()
        return aside


def abandoned() -> Iterator[Recovery]:
    """Copies that no running program holds, the latest first. Each comes claimed: release or discard it."""
    paths: list[Path] = []
    with suppress(OSError):
        paths = [path for path in folders.recovery_folder().iterdir() if path.suffix == SUFFIX]
    for path in sorted(paths, key=_changed, reverse=True):
        recovery = Recovery(path)
        if recovery.claim():
            if os.path.isfile(path):
                yield recovery
            else:
                recovery.discard()


def _changed(path: Path) -> float:
    try:
        return path.stat().st_mtime
    except OSError:
        return 0.0


def _remove(*paths: Path) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()

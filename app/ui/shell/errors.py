"""What happens on an error that nothing expected: the work is kept, a log is written, and the engineer is told."""

import platform
import time
import traceback
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer, qVersion
from PySide6.QtWidgets import QApplication

from app import __version__
from app.files.stored import folders
from app.ui.widgets import dialogs

_LOG_BYTES = 1_000_000
_REPEAT_SECONDS = 3.0


def write_log(error: BaseException) -> Path | None:
    """Add the error to the log, and answer where that is. None if it cannot be written."""
    path = folders.log_folder() / "errors.log"
    versions = f"Shearwright {__version__}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
    entry = f"{datetime.now():%Y-%m-%d %H:%M:%S} {versions}\n{''.join(traceback.format_exception(error))}\n"
    try:
        if path.exists() and path.stat().st_size > _LOG_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(entry)
    except OSError:
        return None
    return path


class ErrorReporter:
    """For `sys.excepthook`. An error in painting comes again with every repaint, so repeats are let pass."""

    def __init__(self, keep_work: Callable[[], bool]) -> None:
        self._keep_work = keep_work
        self._telling = False
        self._last = ("", 0.0)

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        summary = f"{kind.__name__}: {error}"[:300]
        if self._telling or (summary == self._last[0] and time.monotonic() - self._last[1] < _REPEAT_SECONDS):
            return
        self._telling = True
        log, kept = write_log(error), self._try_to_keep()
        # Not at once: the error may have come from inside a paint event.
        QTimer.singleShot(0, lambda: self._tell(summary, log, kept))

    def _try_to_keep(self) -> bool:
        try:
            return self._keep_work()
        except Exception as error:
            write_log(error)
            return False

    def _tell(self, summary: str, log: Path | None, kept: bool) -> None:
        work = "Your work is still in the window" + (", and safe on disk." if kept else ". Save it now.")
        where = f"The details are in {log}" if log else "The log could not be written."
        try:
            text = "Shearwright met an error that it did not expect."
            dialogs.warn(QApplication.activeWindow(), text, f"{work}\n\n{summary}\n\n{where}")
        finally:
            self._telling, self._last = False, (summary, time.monotonic())

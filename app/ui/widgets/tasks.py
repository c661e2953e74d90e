"""Work off the UI thread, with progress and Cancel. The work gets frozen values, and must touch no Qt object."""

import gc
import queue
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QLabel, QProgressDialog, QWidget

T = TypeVar("T")

_POLL_MS = 30
_QUIET_SECONDS = 0.1
_SWITCH_SECONDS = 0.0002


class Cancelled(BaseException):
    """Unwinds the work. Like KeyboardInterrupt, it passes through `except Exception`."""


class Progress:
    """Handed to the work. Calling it is also where the work stops after Cancel."""

    def __init__(self) -> None:
        self.cancelled = False
        self.state = (0, 0)
        self.items: queue.SimpleQueue[object] = queue.SimpleQueue()

    def __call__(self, done: int, total: int) -> None:
        if self.cancelled:
            raise Cancelled
        self.state = (done, total)

    def through(self, items: Sequence[T]) -> Iterator[T]:
        """Each item in turn, counted."""
        for done, item in enumerate(items):
            self(done, len(items))
            yield item

    def send(self, item: object) -> None:
        """Pass a part of the answer to the task's `found` signal."""
        self.items.put(item)


class _Sharing:
    """Fits the interpreter for a worker beside the window, for as long as any is running.

    The collector must not run in a worker, which would destroy Qt objects on the wrong thread. Painting takes the
    interpreter's lock hundreds of times, so the worker must hand it over quickly.
    """

    def __init__(self) -> None:
        self._workers: list[threading.Thread] = []
        self._usual = (True, 0.0)
        self._watching = False

    def start(self, worker: threading.Thread) -> None:
        if not self._workers:
            self._usual = gc.isenabled(), sys.getswitchinterval()
            gc.disable()
            sys.setswitchinterval(_SWITCH_SECONDS)
        self._workers.append(worker)
        self._watch_later()
        worker.start()

    def release(self) -> None:
        """Only the UI thread may say that the workers have ended: an ending one still allocates."""
        if self._workers:
            self._workers = [worker for worker in self._workers if worker.is_alive()]
            if not self._workers:
                collecting, interval = self._usual
                sys.setswitchinterval(interval)
                if collecting:
                    gc.enable()

    def _watch_later(self) -> None:
        if self._workers and not self._watching:
            self._watching = True
            QTimer.singleShot(_POLL_MS, self._watch)

    def _watch(self) -> None:
        """A cancelled worker can outlive its task, so the task's own timer will not do."""
        self._watching = False
        gc.collect(1)
        self.release()
        self._watch_later()


_sharing = _Sharing()


class Task(QObject, Generic[T]):
    """Runs `work(progress)` once. Its signals come on the UI thread, and none comes after `cancel`."""

    progressed = Signal(int, int)
    found = Signal(object)
    finished = Signal()
    """The work has ended: `result()` now answers."""

    def __init__(self, work: Callable[[Progress], T], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._progress = Progress()
        self._answer: list[T] = []
        self._errors: list[Exception] = []
        self._thread = threading.Thread(
            target=_run, args=(work, self._progress, self._answer, self._errors), name="shearwright-task", daemon=True
        )
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    def start(self) -> None:
        _sharing.start(self._thread)
        self._timer.start()

    def cancel(self) -> None:
        self._progress.cancelled = True
        self._timer.stop()

    def wait(self, seconds: float | None = None) -> bool:
        """Block until the work ends, or for so long. True if it has ended."""
        self._thread.join(seconds)
        _sharing.release()
        return not self._thread.is_alive()

    def result(self) -> T | None:
        """What the work returned, or None if it was cancelled. What it raised is raised here."""
        if self._progress.cancelled:
            return None
        if self._errors:
            raise self._errors[0]
        return self._answer[0]

    def _poll(self) -> None:
        progress, ended = self._progress, not self._thread.is_alive()
        while not progress.items.empty() and not progress.cancelled:
            self.found.emit(progress.items.get())
        if not progress.cancelled:
            self.progressed.emit(*progress.state)
        if ended and not progress.cancelled:
            self._timer.stop()
            self.finished.emit()


def _run(work: Callable[[Progress], T], progress: Progress, answer: list[T], errors: list[Exception]) -> None:
    try:
        answer.append(work(progress))
    except Cancelled:
        pass
    except Exception as error:
        errors.append(error)


def answer_within(seconds: float, work: Callable[[], T]) -> T | None:
    """For a disk that may never answer, such as a dropped share. None if it is late: the work then ends unheeded."""
    task = Task(lambda _: work())
    task.start()
    return task.result() if task.wait(seconds) else None


def run_with_progress(
    parent: QWidget | None, text: str, work: Callable[[Progress], T], *, cancellable: bool = True
) -> T | None:
    """Do `work(progress)` behind a modal dialog, which quick work never shows. None after Cancel. Errors pass on."""
    task = Task(work)
    task.start()
    if task.wait(_QUIET_SECONDS):
        return task.result()
    dialog = QProgressDialog("", "Cancel", 0, 0, parent, autoClose=False, autoReset=False)
    dialog.setMinimumWidth(360)
    dialog.setLabel(QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True))
    dialog.setWindowTitle("Shearwright")

    def advance(done: int, total: int) -> None:
        dialog.setMaximum(total)
        dialog.setValue(done)

    task.progressed.connect(advance)
    task.finished.connect(dialog.accept)
    dialog.canceled.connect(dialog.reject)
    if not cancellable:
        dialog.setCancelButton(None)
    while not dialog.exec():
        if cancellable:
            task.cancel()
        if cancellable or task.wait(0):
            break
    dialog.deleteLater()
    return task.result()

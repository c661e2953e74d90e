"""A dialog's thin progress bar, which runs one task at a time."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from PySide6.QtWidgets import QProgressBar

from app.ui.widgets.tasks import Progress, Task

T = TypeVar("T")


class TaskBar(QProgressBar):
    """It keeps its room while it is hidden."""

    def __init__(self) -> None:
        super().__init__(textVisible=False)
        self._task: Task[Any] | None = None
        policy = self.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.setSizePolicy(policy)
        self.setFixedHeight(6)

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[[Progress], T], then: Callable[[Task[T]], None]) -> None:
        """In place of any task that is running. `then` gets the ended task, to take its result."""
        self.stop()
        self._task = Task(work, self)
        self._task.progressed.connect(self._advance)
        self._task.finished.connect(partial(self._finish, then))
        self._task.start()
        self._advance(0, 0)
        self.show()

    def stop(self) -> None:
        if (task := self._release()) is not None:
            task.cancel()

    def _release(self) -> Task[Any] | None:
        self.hide()
        task, self._task = self._task, None
        if task is not None:
            task.deleteLater()
        return task

    def _finish(self, then: Callable[[Task[Any]], None]) -> None:
        if (task := self._release()) is not None:
            then(task)

    def _advance(self, done: int, total: int) -> None:
        self.setMaximum(100 * bool(total))
        self.setValue(100 * done // max(total, 1))

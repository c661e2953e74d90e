"""Checks the current member: at once, or off the UI thread where that would make typing wait."""

from PySide6.QtCore import QObject, QTimer, Signal

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.formula.units import Units
from app.engine.model import InputError, Member, Problem, problems
from app.ui.widgets.tasks import Task

Answer = Result | tuple[Problem, ...]

_PAUSE_MS = 80
_MOST_SPANS, _MOST_LOADS, _MOST_POINTS = 3, 20, 400


def is_slow(member: Member) -> bool:
    """By its size, and not by the clock, so that a member behaves alike on every machine."""
    if member.demand == "beam":
        beam = member.beam
        return len(beam.spans) > _MOST_SPANS or len(beam.line_loads) + len(beam.point_loads) > _MOST_LOADS
    return sum(len(case.points) for case in member.load_cases) > _MOST_POINTS


def _answer(member: Member, units: Units) -> Answer:
    try:
        result = check(member, units)
    except InputError as error:
        return error.problems
    _ = result.focus  # works the zones, which every view is about to ask for
    return result


class Checker(QObject):
    answered = Signal()
    """A slow check has ended, and it is of the member last asked about."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.answer: Answer = ()
        self.busy = False
        self._asked: tuple[Member, Units] | None = None
        self._task: Task[Answer] | None = None
        self._task_asked: object = None
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._start)

    def ask(self, member: Member, units: Units) -> None:
        if self._asked and self._asked[0] is member and self._asked[1] == units and (self.answer or self.busy):
            return
        self._asked, self.answer, self.busy = (member, units), (), False
        if not is_slow(member):
            self.answer = _answer(member, units)
        elif found := problems(member, units):
            self.answer = tuple(found)
        else:
            self.busy = True
            self._pause.start()

    def finish(self) -> None:
        """Have the answer now, for a command that needs it."""
        while self.busy:
            self._start()
            if self._task is not None:
                self._task.wait()
                self._end()

    def _start(self) -> None:
        """One at a time: a check cannot be stopped, so the latest member waits for it."""
        if self.busy and self._asked and self._task is None:
            self._task_asked = member, units = self._asked
            self._task = Task(lambda _: _answer(member, units), self)
            self._task.finished.connect(self._end)
            self._task.start()

    def _end(self) -> None:
        task, self._task = self._task, None
        if task is None:
            return
        try:
            if self._task_asked is self._asked:
                self.busy = False
                try:
                    self.answer = task.result() or ()
                finally:
                    self.answered.emit()
            elif not self._pause.isActive():
                self._start()
        finally:
            task.cancel()
            task.deleteLater()

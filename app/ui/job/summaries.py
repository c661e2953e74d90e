"""What the member list and the job table show of each member, worked out off the UI thread as it is asked for."""

import time
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.formula.units import Units, counted
from app.engine.model import InputError, Member
from app.ui.job.verdicts import PENDING, Verdict, bad_input, current_verdict, verdict_of
from app.ui.shell.document import Document
from app.ui.widgets.tasks import Progress, Task, run_with_progress

if TYPE_CHECKING:
    from app.engine.design.details import Detail
    from app.engine.design.quantities import Totals

_BATCH_SECONDS, _MOST_IN_BATCH = 0.3, 1000


class Summary(NamedTuple):
    verdict: Verdict
    demand: float | None = None
    bare: float | None = None
    details: tuple["Detail", ...] = ()
    totals: "Totals | None" = None


UNKNOWN = Summary(PENDING)


def _from_result(result: Result) -> Summary:
    from app.engine.design.details import details_of
    from app.engine.design.quantities import quantities, totals

    details = details_of(result.member)
    amounts = totals(quantities(result.member, result.units)) if details else None
    demand = max([result.focus.demand, *(each.result.demand for each in result.stretches)])
    return Summary(verdict_of(result), demand, result.bare_utilisation, details, amounts)


def _summarise(member: Member, units: Units) -> Summary:
    try:
        return _from_result(check(member, units))
    except InputError as error:
        return Summary(bad_input(error.problems))
    except Exception as error:  # One member must not stop the rest. Opening it reports the error in full.
        return Summary(bad_input([f"The check stopped on an unexpected error: {error}"]))


class Summaries(QObject):
    changed = Signal()
    """The document changed, or more members have been checked."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._units = document, document.units
        # A summary belongs to one frozen member object, held here so that its id cannot pass to another.
        self._known: dict[int, tuple[Member, Summary]] = {}
        self._wanted: dict[int, Member] = {}
        self._everyone = False
        self._task: Task[list[tuple[Member, Summary]]] | None = None
        self._idle = QTimer(self, singleShot=True, interval=0)
        self._idle.timeout.connect(self._start)
        document.changed.connect(self._follow)

    def of(self, index: int, *, urgent: bool = True) -> Summary:
        """UNKNOWN until the member, as it now is, has been checked. An urgent one is checked next."""
        document = self._document
        member = document.project.members[index]
        if index == document.index:
            if document.result is None:
                return Summary(current_verdict(document))
            if id(member) not in self._known:
                self._known[id(member)] = member, _from_result(document.result)
        if known := self._known.get(id(member)):
            return known[1]
        if urgent:
            self._wanted[id(member)] = member
            self._idle.start()
        return UNKNOWN

    def verdict(self, index: int) -> Verdict:
        """Spares the current member, which changes with every key, the cost of its quantities."""
        return current_verdict(self._document) if index == self._document.index else self.of(index).verdict

    def all(self) -> list[Summary]:
        known, unknown = self._known, (None, UNKNOWN)
        found = [known.get(id(member), unknown)[1] for member in self._document.project.members]
        found[self._document.index] = self.of(self._document.index)
        return found

    def keep_up(self, everyone: bool) -> None:
        """Whether to check the members that nobody has asked about, too."""
        self._everyone = everyone
        self._idle.start()

    def complete(self, indexes: Iterable[int], parent: QWidget) -> bool:
        """Check these members now, behind a progress dialog. False after Cancel."""
        self._document.finish_check()
        members, units = self._document.project.members, self._units
        missing = [members[index] for index in indexes if id(members[index]) not in self._known]

        def work(progress: Progress) -> list[tuple[Member, Summary]]:
            return [(member, _summarise(member, units)) for member in progress.through(missing)]

        everyone, self._everyone = self._everyone, False
        found = run_with_progress(parent, f"Checking {counted(len(missing), 'member')}…", work) if missing else []
        self._remember(found or ())
        self.keep_up(everyone)
        return found is not None

    def _remember(self, found: Iterable[tuple[Member, Summary]]) -> None:
        self._known.update((id(pair[0]), pair) for pair in found)
        self.changed.emit()

    def _follow(self) -> None:
        members = self._document.project.members
        if self._document.units != self._units:
            self._units, self._known = self._document.units, {}
            self._drop_task()
        if len(self._known) > 2 * len(members) + 20:
            self._known = {id(member): self._known[id(member)] for member in members if id(member) in self._known}
        self._wanted.clear()
        self.changed.emit()
        if self._everyone:
            self._idle.start()

    def _start(self) -> None:
        """The rows last asked for come first: after a long scroll they are the ones in view."""
        if self._task is not None:
            return
        urgent = [member for key, member in reversed(self._wanted.items()) if key not in self._known]
        rest = (member for member in self._document.project.members if id(member) not in self._known)
        batch = list(islice(urgent or (rest if self._everyone else ()), _MOST_IN_BATCH))
        self._wanted.clear()
        if batch:
            units = self._units
            self._task = Task(lambda progress: _some(batch, units, progress), self)
            self._task.finished.connect(self._finish)
            self._task.start()

    def _finish(self) -> None:
        found = self._task.result() if self._task else None
        self._drop_task()
        self._remember(found or ())
        self._idle.start()

    def _drop_task(self) -> None:
        if self._task is not None:
            self._task.cancel()
            self._task.deleteLater()
            self._task = None


def _some(members: Sequence[Member], units: Units, progress: Progress) -> list[tuple[Member, Summary]]:
    """As many as can be checked in a moment. The rows that are still blank then ask again."""
    found, deadline = [], time.perf_counter() + _BATCH_SECONDS
    for member in progress.through(members):
        found.append((member, _summarise(member, units)))
        if time.perf_counter() > deadline:
            break
    return found

"""The open project. Every edit goes through it, as an undoable command that makes a new frozen project."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from app.engine.check.member import check
from app.engine.check.results import Result, StationResult
from app.engine.formula.units import Units
from app.engine.model import InputError, Member, Problem, Project
from app.engine.model.spec import FieldPath, replace_at
from app.ui.shell.stand_ins import StandIns
from app.ui.widgets.guard import guarded

_UNDO_LIMIT = 500
_State = tuple[Project, int]


class _Edit(QUndoCommand):
    def __init__(self, document: "Document", after: _State, text: str, gesture: object | None) -> None:
        super().__init__(text)
        self._document, self.gesture = document, gesture
        self.before, self.after = (document.project, document.index), after

    @guarded
    def redo(self) -> None:
        self._document._show(*self.after)

    @guarded
    def undo(self) -> None:
        self._document._show(*self.before)


class Document(QObject):
    changed = Signal()
    """The project, the current member, its result or its staleness changed."""
    selection_changed = Signal()
    """Another strengthening zone or station was picked."""

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(_UNDO_LIMIT)
        self.project = project
        self.index = 0
        self.zone = 0
        """The selected strengthening zone, if the member has any."""
        self.x: float | None = None
        """The station that the engineer picked. None follows the governing one."""
        self.problems: tuple[Problem, ...] = ()
        self._result: Result | None = None
        self._station: StationResult | None = None
        self._unreadable: dict[object, str] = {}
        self._last: _Edit | None = None
        self.stand_ins = StandIns()
        self._check()

    @property
    def member(self) -> Member:
        return self.project.members[self.index]

    @property
    def units(self) -> Units:
        return self.project.units

    @property
    def result(self) -> Result | None:
        """The current member's result. None while any input is bad, so that no view can show a stale PASS."""
        return None if self._unreadable else self._result

    @property
    def station(self) -> StationResult | None:
        """The result at the picked station, or else at the governing one."""
        result = self.result
        if result is not None and self._station is None:
            self._station = result.governing if self.x is None else result.at(self.x)
        return None if result is None else self._station

    @property
    def unreadable(self) -> list[str]:
        """What is wrong with each field whose text is not a value. The project still holds the value before it."""
        return list(self._unreadable.values())

    @property
    def stale_reasons(self) -> list[str]:
        """Why there is no result."""
        return [*self.unreadable, *map(str, self.problems)]

    def load(self, project: Project) -> None:
        """Start on another project, with no history."""
        self._last = None
        self.undo_stack.clear()
        self.zone, self.x = 0, None
        self._show(project, 0)

    def edit(self, path: FieldPath, value: object, text: str, gesture: object | None = None) -> None:
        """Change one value of the current member. Edits in a row with the same `gesture` object undo as one."""
        self.set_member(replace_at(self.member, path, value), text, gesture)

    def set_member(self, member: Member, text: str, gesture: object | None = None) -> None:
        if member != self.member:
            members = replace_at(self.project.members, (self.index,), member)
            self._push((replace(self.project, members=members), self.index), text, gesture)

    def set_project(self, project: Project, text: str, index: int | None = None, gesture: object | None = None) -> None:
        if project != self.project:
            index = min(self.index if index is None else index, len(project.members) - 1)
            self._push((project, index), text, gesture)

    def set_unreadable(self, field: object, reason: str | None) -> None:
        """Say that a field holds text which is not yet a value, or with None that it no longer does."""
        if self._unreadable.get(field) != reason:
            if reason is None:
                del self._unreadable[field]
            else:
                self._unreadable[field] = reason
            self.changed.emit()

    def accept_stand_ins(self) -> None:
        self.stand_ins.accept(self.member)
        self.changed.emit()

    def select_member(self, index: int) -> None:
        if index != self.index:
            self._show(self.project, index)

    def select_zone(self, zone: int) -> None:
        if zone != self.zone:
            self.zone = zone
            self.selection_changed.emit()

    def select_station(self, x: float | None) -> None:
        self.x, self._station = x, None
        self.selection_changed.emit()

    def _push(self, after: _State, text: str, gesture: object | None) -> None:
        """A gesture's edits are merged here, because PySide never frees a command that Qt has merged."""
        stack, last = self.undo_stack, self._last
        if gesture is None or last is None or last.gesture is not gesture or stack.canRedo() or stack.isClean():
            self._last = _Edit(self, after, text, gesture)
            stack.push(self._last)
        elif after == last.before:
            self._last = None
            last.setObsolete(True)
            stack.undo()
            self._show(*after)
        else:
            last.after = after
            last.redo()

    def _show(self, project: Project, index: int) -> None:
        if index != self.index:
            self.zone, self.x = 0, None
        self.project, self.index = project, index
        self.zone = max(min(self.zone, len(self.member.strengthening) - 1), 0)
        try:
            self._check()
        finally:
            self.changed.emit()

    def _check(self) -> None:
        self._result, self._station, self.problems = None, None, ()
        try:
            self._result = check(self.member, self.units)
        except InputError as error:
            self.problems = error.problems

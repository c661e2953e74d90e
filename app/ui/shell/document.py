"""The open project. Every edit goes through it, as an undoable command that makes a new frozen project."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from app.engine.check.results import Result, StationResult
from app.engine.formula.units import Units
from app.engine.model import Member, Problem, Project, trial
from app.engine.model.spec import FieldPath, replace_at
from app.ui.shell.checker import Checker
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
        self._document._change(*self.after)

    @guarded
    def undo(self) -> None:
        self._document._change(*self.before)


class Document(QObject):
    changed = Signal()
    """The project, the current member, its result or its staleness changed."""
    selection_changed = Signal()
    """Another strengthening zone or station was picked."""
    edited = Signal(object, object)
    """The project before and after an edit, an undo or a redo."""
    members_selected = Signal()
    """`selected` changed."""

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.setUndoLimit(_UNDO_LIMIT)
        self.project = project
        self.index = 0
        """The current member, which the forms and the canvas show."""
        self.selected: tuple[int, ...] = (0,)
        """The members that a command for several acts on, in the project's order. The current one is among them."""
        self.zone = 0
        """The selected strengthening zone, if the member has any."""
        self.x: float | None = None
        """The station that the engineer picked. None follows the result's focus."""
        self._station: StationResult | None = None
        self._unreadable: dict[object, str] = {}
        self._last: _Edit | None = None
        self._checker = Checker(self)
        self._checker.answered.connect(self.changed)
        self._checker.ask(self.member, self.units)

    @property
    def member(self) -> Member:
        return self.project.members[self.index]

    @property
    def selected_members(self) -> tuple[Member, ...]:
        return tuple(self.project.members[index] for index in self.selected)

    @property
    def units(self) -> Units:
        return self.project.units

    @property
    def result(self) -> Result | None:
        """The current member's result. None while it is checked or any input is bad, so no view shows a stale PASS."""
        answer = self._checker.answer
        return None if self._unreadable or isinstance(answer, tuple) else answer

    @property
    def problems(self) -> tuple[Problem, ...]:
        answer = self._checker.answer
        return answer if isinstance(answer, tuple) else ()

    @property
    def checking(self) -> bool:
        """Whether all that keeps the result back is a slow check."""
        return self._checker.busy and not self._unreadable

    @property
    def station(self) -> StationResult | None:
        """The result at the picked station, or else at the one to show first."""
        result = self.result
        if result is not None and self._station is None:
            self._station = result.focus if self.x is None else result.at(self.x)
        return None if result is None else self._station

    @property
    def unreadable(self) -> list[str]:
        """What is wrong with each field whose text is not a value. The project still holds the value before it."""
        return list(self._unreadable.values())

    @property
    def stale_reasons(self) -> list[str]:
        """Why there is no result."""
        return ["Checking…"] if self.checking else [*self.unreadable, *map(str, self.problems)]

    def finish_check(self) -> None:
        """Wait for a slow check, before a command that needs its result."""
        self._checker.finish()

    def load(self, project: Project) -> None:
        """Start on another project, with no history."""
        self._last = None
        self.undo_stack.clear()
        self.zone, self.x, self.selected = 0, None, ()
        self._show(project, 0)

    def edit(self, path: FieldPath, value: object, text: str, gesture: object | None = None) -> None:
        """Change one value of the current member. Edits in a row with the same `gesture` object undo as one."""
        self.set_member(replace_at(self.member, path, value), text, gesture)

    def set_member(self, member: Member, text: str, gesture: object | None = None) -> None:
        self.set_members({self.index: member}, text, gesture=gesture)

    def set_members(
        self, changed: Mapping[int, Member], text: str, added: Sequence[Member] = (), gesture: object | None = None
    ) -> None:
        """Replace members by their index, and put `added` at the end, as one undo step."""
        members = list(self.project.members)
        for index, member in changed.items():
            if member != members[index]:
                members[index] = trial.tidied(member)
        self.set_project(replace(self.project, members=(*members, *added)), text, gesture=gesture)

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

    def accept_trial(self) -> None:
        self.set_member(trial.accept(self.member), "Keep trial values")

    def select_member(self, index: int) -> None:
        self.select_members((index,), index)

    def select_members(self, indexes: Iterable[int], current: int | None = None) -> None:
        """`current` must be among them. Without it, the current member stays if it can. No indexes select it alone."""
        selected = tuple(sorted(set(indexes))) or (self.index,)
        if current is None:
            current = self.index if self.index in selected else selected[0]
        before, self.selected = self.selected, selected
        if current != self.index:
            self._show(self.project, current)
        if selected != before:
            self.members_selected.emit()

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
            self._change(*after)
        else:
            last.after = after
            last.redo()

    def _change(self, project: Project, index: int) -> None:
        before = self.project
        self._show(project, index)
        self.edited.emit(before, project)

    def _show(self, project: Project, index: int) -> None:
        if index != self.index:
            self.zone, self.x = 0, None
        reselect = index not in self.selected or len(project.members) != len(self.project.members)
        self.project, self.index = project, index
        if reselect:
            self.selected = (index,)
        self.zone = max(min(self.zone, len(self.member.strengthening) - 1), 0)
        self._station = None
        try:
            self._checker.ask(self.member, self.units)
        finally:
            self.changed.emit()
        if reselect:
            self.members_selected.emit()

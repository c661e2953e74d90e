"""The members as a table model. A member is checked only once its row is in view."""

import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, QTimer

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.formula.units import Units, show_utilisation
from app.engine.model import InputError, Member
from app.engine.model.spec import replace_at
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_tip
from app.ui.widgets.icons import Mark, mark_icon
from app.ui.widgets.wording import cautions

NAME, VERDICT = range(2)

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_SLICE_SECONDS = 0.008


class Verdict(NamedTuple):
    mark: Mark
    text: str
    reason: str = ""
    caution: str = ""
    """What a pass must not hide."""


_PENDING = Verdict("muted", "…")


def _summary(result: Result | None, reasons: Iterable[str] = ()) -> Verdict:
    if result is None:
        return Verdict("warning", "Bad input", "\n".join(reasons))
    texts = [message.text for message in result.messages if message.level != "note"]
    text = f"{result.status.upper()} {show_utilisation(result.utilisation)}"
    caution = cautions(result).replace("\n", " ") if result.status == "pass" else ""
    return Verdict(result.status, text, "\n".join(texts), caution)


def verdict_of(member: Member, units: Units) -> Verdict:
    try:
        return _summary(check(member, units))
    except InputError as error:
        return _summary(None, map(str, error.problems))


class MemberModel(QAbstractTableModel):
    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._members, self._units = document.project.members, document.units
        # A verdict belongs to one frozen member object, held here so that its id cannot pass to another.
        self._known: dict[int, tuple[Member, Verdict]] = {}
        self._wanted: dict[int, None] = {}
        self._idle = QTimer(self, singleShot=True, interval=0)
        self._idle.timeout.connect(self._check_wanted)
        document.changed.connect(self._follow)

    def verdict(self, row: int) -> Verdict | None:
        """None until the member, as it now is, has been checked."""
        if row == self._document.index:
            return self.current_verdict()
        known = self._known.get(id(self._members[row]))
        return known[1] if known else None

    def current_verdict(self) -> Verdict:
        return _summary(self._document.result, self._document.stale_reasons)

    def remember(self, members: Iterable[Member], verdicts: Iterable[Verdict]) -> None:
        self._known.update((id(member), (member, verdict)) for member, verdict in zip(members, verdicts, strict=True))
        self._repaint(0, len(self._members) - 1)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._members)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else 2

    def flags(self, index: _Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == NAME else flags

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role not in (_Role.DisplayRole, _Role.EditRole, _Role.DecorationRole, _Role.ToolTipRole):
            return None
        row = index.row()
        if index.column() == NAME:
            name = self._members[row].name
            return None if role == _Role.DecorationRole else plain_tip(name) if role == _Role.ToolTipRole else name
        verdict = self.verdict(row)
        if verdict is None:
            verdict, self._wanted[row] = _PENDING, None
            self._idle.start()
        if role == _Role.DecorationRole:
            return mark_icon("warning" if verdict.caution else verdict.mark)
        return plain_tip(f"{verdict.caution}\n{verdict.reason}".strip()) if role == _Role.ToolTipRole else verdict.text

    def setData(self, index: _Index, value: Any, role: int = _Role.EditRole) -> bool:
        name, project = str(value).strip(), self._document.project
        if name:
            members = replace_at(project.members, (index.row(), "name"), name)
            self._document.set_project(replace(project, members=members), "Rename member")
        return bool(name)

    def _follow(self) -> None:
        before, members = self._members, self._document.project.members
        if self._document.units != self._units:
            self._units, self._known = self._document.units, {}
        # Accepting its trial values changes the current member's verdict, though not the member.
        self._known.pop(id(self._document.member), None)
        if len(self._known) > 2 * len(members):
            self._known = {id(member): self._known[id(member)] for member in members if id(member) in self._known}
        if len(members) != len(before):
            self.beginResetModel()
            self._members, self._wanted = members, {}
            self.endResetModel()
        else:
            self._members = members
            self._repaint(0, len(members) - 1)

    def _check_wanted(self) -> None:
        """The rows last asked for come first: after a long scroll they are the ones in view."""
        deadline = time.perf_counter() + _SLICE_SECONDS
        while self._wanted and time.perf_counter() < deadline:
            row, _ = self._wanted.popitem()
            member = self._members[row]
            if id(member) not in self._known:
                # Should the check raise, painting the row must not ask for it again and again.
                self._known[id(member)] = member, Verdict("warning", "Error")
                self._known[id(member)] = member, verdict_of(member, self._units)
                self._repaint(row, row)
        if self._wanted:
            self._idle.start()

    def _repaint(self, first: int, last: int) -> None:
        self.dataChanged.emit(self.index(first, NAME), self.index(last, VERDICT))

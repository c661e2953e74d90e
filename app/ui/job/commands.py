"""Adding, copying, ordering, importing and checking members."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication

from app.engine.formula.units import counted
from app.engine.model import Member
from app.engine.model.starters import new_member
from app.files.errors import FileError
from app.files.limits import MAX_MEMBERS, MAX_MEMBERS_TEXT
from app.ui.job.model import Verdict, verdict_of
from app.ui.job.view import MemberList
from app.ui.shell.document import Document
from app.ui.shell.project_files import TABLE_FILTER
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress

if TYPE_CHECKING:
    from app.files.opening import Opened


class MemberCommands(QObject):
    notice = Signal(str)

    def __init__(self, document: Document, view: MemberList) -> None:
        super().__init__(view)
        self._document, self._view = document, view

    @property
    def _members(self) -> tuple[Member, ...]:
        return self._document.project.members

    def add(self) -> None:
        name = self._free_name(lambda number: f"B{len(self._members) + number}")
        member = replace(new_member(self._document.units), name=name, basis=self._document.member.basis)
        self._insert(len(self._members), [member], "Add member")

    def duplicate(self) -> None:
        member = self._document.member
        name = self._free_name(lambda number: f"{member.name} ({number + 1})")
        self._insert(self._document.index + 1, [replace(member, name=name)], "Duplicate member")

    def delete(self) -> None:
        members, index = self._members, self._document.index
        if len(members) > 1:
            self._set(members[:index] + members[index + 1 :], "Delete member", index)
            self.notice.emit(f"Deleted {members[index].name}. Undo brings it back.")

    def move(self, step: int) -> None:
        members, index = list(self._members), self._document.index
        if 0 <= index + step < len(members):
            members.insert(index + step, members.pop(index))
            self._set(members, "Move member", index + step)

    def import_table(self) -> None:
        from app.files.tables.schedules.table import read_table

        if path := dialogs.choose_open(self._view, "Import Table", TABLE_FILTER):
            self._import(lambda: read_table(path))

    def paste_table(self) -> None:
        from app.files.tables.schedules.table import parse_table

        text = QGuiApplication.clipboard().text()
        if text.strip():
            self._import(lambda: parse_table(text))
        else:
            detail = "In the spreadsheet, copy the rows together with their header row."
            dialogs.warn(self._view, "The clipboard holds no table.", detail)

    def check_all(self) -> None:
        members, units, model = self._members, self._document.units, self._view.members

        def work(progress: Progress) -> list[Verdict]:
            return [verdict_of(member, units) for member in progress.through(members)]

        verdicts = run_with_progress(self._view, f"Checking {counted(len(members), 'member')}…", work)
        if verdicts is not None:
            model.remember(members, verdicts)
            verdicts[self._document.index] = model.current_verdict()
            self._report(verdicts)

    def _report(self, verdicts: list[Verdict]) -> None:
        marks = [verdict.mark for verdict in verdicts]
        tally = f"Pass: {marks.count('pass')}. Fail: {marks.count('fail')}. Bad input: {marks.count('warning')}."
        lines = [
            f"{member.name}: {verdict.text}. " + (verdict.caution or verdict.reason.partition("\n")[0])
            for member, verdict in zip(self._members, verdicts, strict=True)
            if verdict.mark != "pass" or verdict.caution
        ]
        dialogs.inform(self._view, f"Checked {counted(len(verdicts), 'member')}. {tally}", "\n".join(lines))

    def _import(self, read: Callable[[], "Opened"]) -> None:
        try:
            opened = run_with_progress(self._view, "Reading the table…", lambda _: read())
        except FileError as error:
            dialogs.warn(self._view, "Nothing was imported.", str(error))
            return
        if opened is not None and self._insert(len(self._members), opened.project.members, "Import members"):
            text = f"Added {counted(len(opened.project.members), 'member')}"
            self.notice.emit(f"{text}.")
            if opened.warnings:
                dialogs.warn(self._view, f"{text}, with warnings.", "\n".join(opened.warnings))

    def _insert(self, index: int, new: Sequence[Member], text: str) -> bool:
        fits = len(self._members) + len(new) <= MAX_MEMBERS
        if fits:
            self._set((*self._members[:index], *new, *self._members[index:]), text, index)
        else:
            dialogs.warn(self._view, f"A project holds at most {MAX_MEMBERS_TEXT} members.", "Nothing was added.")
        return fits

    def _set(self, members: Sequence[Member], text: str, index: int) -> None:
        self._document.set_project(replace(self._document.project, members=tuple(members)), text, index)

    def _free_name(self, name: Callable[[int], str]) -> str:
        taken = {member.name for member in self._members}
        return next(candidate for candidate in map(name, count(1)) if candidate not in taken)

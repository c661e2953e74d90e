"""Adding, copying, ordering, importing and checking members."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import Units, counted
from app.engine.model import Member, Project
from app.engine.model.starters import new_member
from app.files.errors import FileError, UnitsQuestion, quoted, some
from app.files.limits import MAX_MEMBERS, MAX_MEMBERS_TEXT
from app.ui.job.summaries import Summaries
from app.ui.job.verdicts import tally
from app.ui.shell.document import Document
from app.ui.shell.project_files import TABLE_FILTER, ProjectFiles
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import run_with_progress

if TYPE_CHECKING:
    from app.files.opening import Opened

_SYSTEMS: dict[str, Units] = {"SI": "si", "US Customary": "us"}


def next_name(name: str, taken: Collection[str]) -> str:
    """B1 gives B2, and B09 gives B10. A name that ends in a size, or in no number, gains one in brackets."""
    if found := re.fullmatch(r"(.*?)(\d{1,9})(\)?)", name, re.DOTALL):
        stem, digits, end = found.groups()
    if not found or re.search(r"\d ?[x×] ?$", stem, re.IGNORECASE):
        stem, digits, end = f"{name} (", "1", ")"
    names = (f"{stem}{number:0{len(digits)}}{end}" for number in count(int(digits) + 1))
    return next(candidate for candidate in names if candidate not in taken)


class MemberCommands(QObject):
    notice = Signal(str)
    adding = Signal()
    """Members are about to be added, which no filter should hide."""
    schedule_added = Signal()
    """Several members came in at once, and are selected."""

    def __init__(self, document: Document, summaries: Summaries, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._summaries, self._files, self._window = document, summaries, files, window

    @property
    def _members(self) -> tuple[Member, ...]:
        return self._document.project.members

    def add(self) -> None:
        name, like = next_name(f"B{len(self._members)}", {each.name for each in self._members}), self._document.member
        member = replace(new_member(self._document.units), name=name, basis=like.basis, annex=like.annex)
        self._insert(self._document.project, len(self._members), [member], "Add member")

    def duplicate(self) -> None:
        """A departure was accepted for its own beam, so a copy has none."""
        taken, copies = {member.name for member in self._members}, []
        for member in self._document.selected_members:
            copies.append(replace(member, name=next_name(member.name, taken), departures=()))
            taken.add(copies[-1].name)
        self._insert(self._document.project, self._document.selected[-1] + 1, copies, "Duplicate member")

    def delete(self) -> None:
        selected = set(self._document.selected)
        left = [member for index, member in enumerate(self._members) if index not in selected]
        if left:
            names = some([member.name for member in self._document.selected_members], 3)
            self._set(left, "Delete member", min(selected))
            self.notice.emit(f"Deleted {names}. Undo brings {'it' if len(selected) == 1 else 'them'} back.")

    def move(self, step: int) -> None:
        members, index = list(self._members), self._document.index
        if 0 <= index + step < len(members):
            members.insert(index + step, members.pop(index))
            self._set(members, "Move member", index + step)
            self._document.select_member(index + step)

    def import_table(self) -> None:
        from app.files.tables.schedules.table import read_table

        if path := dialogs.choose_open(self._window, "Import Table", TABLE_FILTER):
            self._import(lambda into, bare: read_table(path, into=into, bare=bare))

    def paste_table(self) -> None:
        from app.files.tables.schedules.table import parse_table

        text = QGuiApplication.clipboard().text()
        if text.strip():
            self._import(lambda into, bare: parse_table(text, into=into, bare=bare))
        else:
            detail = "In the spreadsheet, copy the rows together with their header row."
            dialogs.warn(self._window, "The clipboard holds no table.", detail)

    def import_forces(self, *, pasted: bool = False) -> None:
        from app.ui.importing.command import import_forces

        emptied = None if (bare := self._files.without_placeholder()).members else bare
        self.adding.emit()
        among = range(len(self._members))
        if fed := import_forces(self._document, self._window, pasted=pasted, among=among, emptied=emptied):
            if fed > 1:
                self.schedule_added.emit()
            self.notice.emit(f"Imported the forces of {counted(fed, 'member')}.")

    def check_all(self) -> None:
        if not self._summaries.complete(range(len(self._members)), self._window):
            return
        verdicts = [summary.verdict for summary in self._summaries.all()]
        lines = [
            f"{member.name}: {verdict.text}. {' '.join(verdict.remarks[:1])}"
            for member, verdict in zip(self._members, verdicts, strict=True)
            if verdict.mark != "pass" or verdict.trial
        ]
        dialogs.inform(self._window, f"Checked {counted(len(verdicts), 'member')}: {tally(verdicts)}", "\n".join(lines))

    def _import(self, read: Callable[[Project, Units | None], "Opened"], bare: Units | None = None) -> None:
        """`bare` is the answer to the question of which units the table's bare numbers are in."""
        into = self._files.for_schedule()
        try:
            opened = run_with_progress(self._window, "Reading the table…", lambda _: read(into, bare))
        except UnitsQuestion as question:
            if answer := dialogs.ask(self._window, "Which units is the table in?", str(question), list(_SYSTEMS)):
                self._import(read, _SYSTEMS[answer])
            return
        except FileError as error:
            dialogs.warn(self._window, "Nothing was imported.", str(error))
            return
        if opened is None:
            return
        project, new, warnings = self._files.without_placeholder(), opened.project.members, list(opened.warnings)
        names = {member.name for member in project.members}
        if twice := [quoted(member.name) for member in new if member.name in names]:
            warnings.append(f"The project already had {some(twice)}. Both of each were kept.")
        if self._insert(project, len(project.members), new, "Import members"):
            text = f"Added {counted(len(new), 'member')}"
            if len(new) > 1:
                self.schedule_added.emit()
            self.notice.emit(f"{text}.")
            if warnings:
                dialogs.warn(self._window, f"{text}, with warnings.", "\n\n".join(warnings))

    def _insert(self, project: Project, index: int, new: Sequence[Member], text: str) -> bool:
        members = (*project.members[:index], *new, *project.members[index:])
        if len(members) > MAX_MEMBERS:
            dialogs.warn(self._window, f"A project holds at most {MAX_MEMBERS_TEXT} members.", "Nothing was added.")
            return False
        self.adding.emit()
        self._document.set_project(replace(project, members=members), text, index)
        self._document.select_members(range(index, index + len(new)))
        return True

    def _set(self, members: Sequence[Member], text: str, index: int) -> None:
        self._document.set_project(replace(self._document.project, members=tuple(members)), text, index)

"""The Design menu: automatic layout of the current member, or of them all."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import Units, counted
from app.engine.model import InputError, Member
from app.engine.model.starters import new_zone
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress
from app.ui.widgets.wording import layout_in_words


class Designer(QObject):
    """The progress dialog is modal, so the project cannot change between a search and its use."""

    notice = Signal(str)
    options_wanted = Signal()

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    def design_member(self) -> None:
        member, units = self._document.member, self._document.units
        if not self._readable():
            return
        start = self._with_product(member)
        if start is None:
            return
        found = run_with_progress(self._window, f"Laying out {member.name}…", lambda _: _design(start, units))
        if isinstance(found, str):
            dialogs.warn(self._window, f"No layout was found for {member.name}.", found)
        elif found is not None:
            self._document.set_member(found, "Automatic layout")
            opening = "Already the leanest layout" if found == member else "Laid out"
            self.notice.emit(f"{opening}: {layout_in_words(found, units, '; ')}.")

    def design_all(self) -> None:
        project = self._document.project
        if not self._readable():
            return

        def work(progress: Progress) -> list[Member | str]:
            return [_design(member, project.units) for member in progress.through(project.members)]

        answers = run_with_progress(self._window, f"Laying out {counted(len(project.members), 'member')}…", work)
        if answers is not None:
            pairs = list(zip(project.members, answers, strict=True))
            members = tuple(old if isinstance(new, str) else new for old, new in pairs)
            self._document.set_project(replace(project, members=members), "Automatic layout of all members")
            left = [f"{old.name}: {new}" for old, new in pairs if isinstance(new, str)]
            text = f"Laid out {len(pairs) - len(left)} of {counted(len(pairs), 'member')}."
            dialogs.inform(self._window, text + (" These were left as they were:" if left else ""), "\n".join(left))

    def _with_product(self, member: Member) -> Member | None:
        """A weak beam with no strengthening names no product to lay out, so the engineer is asked."""
        result = self._document.result
        if member.strengthening or result is None or result.status == "pass":
            return member
        zone = new_zone(member, self._document.units)
        usual, compare = f"Use {zone.material.name}", "Compare Products"
        text = f"{member.name} has no strengthening yet, so there is no product to lay out."
        answer = dialogs.ask(
            self._window, text, "You can change the product later, under Strengthening.", [usual, compare]
        )
        if answer == compare:
            self.options_wanted.emit()
        return replace(member, strengthening=(zone,)) if answer == usual else None

    def _readable(self) -> bool:
        if unreadable := self._document.unreadable:
            dialogs.warn(self._window, "Mend the input first.", "\n".join(unreadable))
        return not unreadable


def _design(member: Member, units: Units) -> Member | str:
    """The member with its new layout, or why there is none."""
    from app.engine.design.search import design

    try:
        proposal = design(member, units)
    except InputError as error:
        return str(error)
    return proposal.reason if proposal.member is None else proposal.member

"""The Design menu: automatic layout of the current member, the selected ones, or them all."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import counted
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import run_with_progress
from app.ui.widgets.wording import layout_in_words

if TYPE_CHECKING:
    from app.engine.design.search import Proposal

_DEPART, _OTHERS = "Lay Out and Accept a Departure…", "Lay Out Only the Others"


class Designer(QObject):
    """Its dialogs are modal, so the project cannot change between a search and its use."""

    notice = Signal(str)
    departures_wanted = Signal()
    """For the selected members."""

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    def design_member(self) -> None:
        self._design([self._document.index])

    def design_selected(self) -> None:
        self._design(self._document.selected)

    def design_all(self) -> None:
        self._design(range(len(self._document.project.members)))

    def _design(self, indices: Sequence[int]) -> None:
        from app.engine.design.reasons import NO_PRODUCT
        from app.engine.design.search import Proposal
        from app.ui.job.layout_dialog import LayoutDialog, survey

        project, choice, found = self._document.project, None, None
        if unreadable := self._document.unreadable:
            dialogs.warn(self._window, "Mend the input first.", "\n".join(unreadable))
            return
        if len(indices) == 1:
            text = f"Laying out {project.members[indices[0]].name}…"
            if (found := run_with_progress(self._window, text, partial(survey, project, indices, None))) is None:
                return
        if found is None or any(each.reason == NO_PRODUCT for each in found.job.free):
            dialog = LayoutDialog(project, indices, self._window)
            accepted = dialog.exec()
            found, choice = dialog.found, dialog.choice
            dialog.deleteLater()
            if not accepted or found is None:
                return
        proposals = run_with_progress(self._window, "Checking the layouts…", partial(found.job.proposals, choice))
        if proposals is not None:
            faults = {index: Proposal(None, None, text) for index, text in found.faults.items()}
            self._apply(dict(sorted({**dict(zip(found.indices, proposals, strict=True)), **faults}.items())))

    def _apply(self, proposals: dict[int, "Proposal"]) -> None:
        """As one undo step."""
        before = self._document.project.members
        pending = {index: each.pending.member for index, each in proposals.items() if each.pending}
        changed = {index: each.member for index, each in proposals.items() if each.member}
        if pending:
            answer = self._departs([(before[index].name, proposals[index]) for index in pending], bool(changed))
            if answer is None:
                return
            pending = pending if answer == _DEPART else {}
        changed |= pending
        many = f" of {counted(len(proposals), 'member')}" * (len(proposals) > 1)
        self._document.set_members(changed, f"Automatic layout{many}")
        if pending:
            self._document.select_members(list(pending))
            self.departures_wanted.emit()
        if len(proposals) > 1:
            self._report(proposals, pending)
            return
        ((index, proposal),) = proposals.items()
        if proposal.tight:
            dialogs.inform(self._window, f"{before[index].name} has a tighter layout than you aim at.", proposal.reason)
        if proposal.member is not None:
            opening = "Already the leanest layout" if proposal.member == before[index] else "Laid out"
            self.notice.emit(f"{opening}: {layout_in_words(proposal.member, self._document.units, '; ')}.")
        elif proposal.pending is None:
            dialogs.warn(self._window, f"No layout was found for {before[index].name}.", proposal.reason)

    def _departs(self, pending: Sequence[tuple[str, "Proposal"]], others: bool) -> str | None:
        """Says which rules no layout can cure, and asks whether to go on to accept them."""
        failures = [(name, message) for name, each in pending if each.pending for message in each.pending.failures]
        if len(pending) == 1:
            text = f"{pending[0][0]} can carry its shear, but breaks a rule that no layout cures."
            detail = "\n".join(message.text for _, message in failures)
        else:
            text = f"{len(pending)} members can carry their shear, but break a rule that no layout cures."
            names: dict[str, list[str]] = {}
            for name, message in failures:
                names.setdefault(message.title or message.code, []).append(name)
            detail = "\n".join(f"{rule}: {', '.join(of[:12])}{', …' * (len(of) > 12)}" for rule, of in names.items())
        return dialogs.ask(self._window, text, detail, [_DEPART, *[_OTHERS] * others])

    def _report(self, proposals: dict[int, "Proposal"], pending: Collection[int]) -> None:
        from app.engine.check.member import check
        from app.engine.design.job import tally

        members, units = self._document.project.members, self._document.units
        outcomes = {index: each.outcome for index, each in proposals.items()}
        for index in pending:
            if check(members[index], units).status == "pass":
                outcomes[index] = "strengthened" if members[index].strengthening else "not-needed"
        text = tally(outcomes.values())
        told = (index for index, each in proposals.items() if each.tight or outcomes[index] == "no-layout")
        self.notice.emit(text)
        if remarks := [f"{members[index].name}: {proposals[index].reason}" for index in told]:
            dialogs.inform(self._window, text, "\n".join(remarks))

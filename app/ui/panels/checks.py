"""The Checks tab: each comparison, the messages, and the assumptions."""

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.engine.check.results import Check, Result
from app.engine.formula.steps import EVIDENCE
from app.engine.formula.tape import tape
from app.engine.formula.units import Units
from app.ui.panels.base import Panel
from app.ui.panels.entries import Entry, EntryList, mark_of, message_entry
from app.ui.shell.document import Document


class ChecksPanel(Panel):
    problem_wanted = Signal(object)
    """The path of a bad field, or an empty one for a field that holds unreadable text."""

    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.list = EntryList("Checks")
        self.list.clicked.connect(self._follow)
        self.list.activated.connect(self._follow)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.list)

    def refresh(self) -> None:
        result = self.document.result
        self.list.show_entries(self._problems() if result is None else _entries(result))

    def show_messages(self) -> None:
        """Scroll to the first warning."""
        rows = [row for row, entry in enumerate(self.list.entries) if entry.mark == "warning" and not entry.detail]
        if rows:
            self.list.setCurrentRow(rows[0])
            self.list.scrollToItem(self.list.item(rows[0] - 1), EntryList.ScrollHint.PositionAtTop)
            self.list.setFocus()

    def _problems(self) -> list[Entry]:
        if self.document.checking:
            return [Entry("muted", "Checking…")]
        paths = {str(problem): problem.path for problem in self.document.problems}
        return _group(
            "Input to mend", [Entry("fail", why, target=paths.get(why, ())) for why in self.document.stale_reasons]
        )

    def _follow(self, index: QModelIndex) -> None:
        entry = self.list.entries[index.row()]
        if isinstance(entry.target, tuple):
            self.problem_wanted.emit(entry.target)
        elif isinstance(entry.target, float):
            self.document.select_station(entry.target)


def _entries(result: Result) -> list[Entry]:
    return [
        *(_check(check, result.units) for check in sorted(result.checks, key=lambda check: check.status != "fail")),
        *_group("Messages", [*map(message_entry, result.messages)]),
        *_group("Assumptions", [Entry("bullet", text) for text in result.assumptions]),
    ]


def _group(heading: str, entries: list[Entry]) -> list[Entry]:
    return [Entry(None, heading), *entries] if entries else []


def _check(check: Check, units: Units) -> Entry:
    source, x = check.reference, None if check.x is None else float(check.x)
    cited = "" if source is None else source.text + (f" ({EVIDENCE[source.evidence]})" if source.evidence else "")
    place = "" if x is None else f", at x = {tape(x, units)}"
    return Entry(mark_of(check.outcome), check.title, check.comparison + place, cited, x)

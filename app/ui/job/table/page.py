"""The job view's page: a filter above the table, and below it the tally and what can be done to the selection."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QLineEdit, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from app.engine.formula.units import DISTANCE, SURFACE, counted, show
from app.ui.job.summaries import UNKNOWN, Summaries
from app.ui.job.table.columns import COLUMNS, CONCRETE, NAME, Column
from app.ui.job.table.grid import JobGrid, completer
from app.ui.job.table.model import JobModel
from app.ui.job.verdicts import WORDS, tally
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import named
from app.ui.widgets.guard import guarded
from app.ui.widgets.icons import Mark

_SHOWN: dict[str, tuple[Mark, ...]] = {
    "All verdicts": (),
    "Not passing": ("incomplete", "fail", "warning"),
    **{word: (mark,) for mark, word in WORDS.items()},
}
_SETTABLE = [column for column in COLUMNS if column.field and column is not NAME]
_FOR_SELECTION = {
    "Lay Out Selected": "Lay out…",
    "Accept Departure": "Accept departure…",
    "Sheets of Selected": "Calculation PDF…",
    "Drawings of Selected": "Drawings…",
    "Workbook of Selected": "Workbook…",
}


class JobPage(QWidget):
    def __init__(self, document: Document, summaries: Summaries, actions: Mapping[str, QAction]) -> None:
        """`actions` are the menus', by name."""
        super().__init__()
        self._document, self._summaries = document, summaries
        self.model = JobModel(document, summaries)
        self.grid = JobGrid(self.model)
        self.filter = named(
            QLineEdit(placeholderText="Filter", clearButtonEnabled=True),
            "Filter",
            "Show the members whose name, size, verdict or detail holds these words",
        )
        self.shown = named(QComboBox(), "Verdicts to show")
        self.shown.addItems(list(_SHOWN))
        self.column = named(QComboBox(), "Column to set")
        self.column.addItems([column.label for column in _SETTABLE])
        self.value = named(QLineEdit(), "Value to set", "Enter sets it for every selected member")
        self.tally, self.totals, self.selection = (QLabel(textFormat=Qt.TextFormat.PlainText) for _ in range(3))
        self.buttons: dict[str, QPushButton] = {}
        self._arrange(actions)
        self.grid.addActions([actions[name] for name in ("Duplicate Member", "Delete Member")])
        self.grid.schedule_pasted.connect(actions["Paste Table"].trigger)
        self.filter.textChanged.connect(self._filter)
        self.shown.currentIndexChanged.connect(self._filter)
        self.column.currentIndexChanged.connect(self._describe_value)
        self.value.returnPressed.connect(self._set)
        self.grid.selectionModel().currentColumnChanged.connect(self._follow_column)
        self.grid.selectionModel().selectionChanged.connect(self._describe_selection)
        self.model.modelReset.connect(self._keep_selection_in_view)
        self.model.counted.connect(self._describe_job)
        self.column.setCurrentIndex(_SETTABLE.index(CONCRETE))
        self.setFocusProxy(self.grid)

    def _button(self, text: str, action: QAction | None = None) -> QPushButton:
        self.buttons[text.rstrip("…")] = button = QPushButton(text)
        if action is not None:
            button.clicked.connect(action.trigger)
        return button

    def _arrange(self, actions: Mapping[str, QAction]) -> None:
        self.filter.setMaximumWidth(220)
        self.value.setMaximumWidth(130)
        self.totals.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.totals.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        everything, setting = self._button("Select all"), self._button("Set")
        everything.clicked.connect(self.grid.selectAll)
        setting.clicked.connect(self._set)
        adding = self._button("Paste schedule", actions["Paste Table"])
        adding.setToolTip("Add a member for each row that you copied from a spreadsheet, with its header")
        acts = [self._button(text, actions[name]) for name, text in _FOR_SELECTION.items() if name in actions]
        self._for_selection = (self.column, self.value, setting, *acts)
        above = _line(
            self.filter,
            self.shown,
            everything,
            adding,
            None,
            QLabel("Set"),
            self.column,
            QLabel("to"),
            self.value,
            setting,
        )
        counts = _line(self.tally)
        counts.addWidget(self.totals, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 6, 0)
        layout.addLayout(above)
        layout.addWidget(self.grid, 1)
        layout.addLayout(counts)
        layout.addLayout(_line(self.selection, *acts, None))

    def show_all(self) -> None:
        self.filter.clear()
        self.shown.setCurrentIndex(0)

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.model.live = True
        self._summaries.keep_up(True)
        self.model.follow()
        if not event.spontaneous():
            self.model.arrange()
            self._keep_selection_in_view()

    @guarded
    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.model.live = False
        self._summaries.keep_up(False)

    def _filter(self) -> None:
        self.model.words, self.model.marks = self.filter.text().strip(), _SHOWN[self.shown.currentText()]
        self.model.arrange()

    def _keep_selection_in_view(self) -> None:
        """No command may act on a member that the filter hides."""
        order = self.model.order
        if self.isVisible() and order:
            self._document.select_members([order[row] for row in self.model.rows_of(self._document.selected) or [0]])
            self.grid.follow()
        self._describe_selection()

    @property
    def _column(self) -> Column:
        return _SETTABLE[self.column.currentIndex()]

    def _follow_column(self) -> None:
        column = COLUMNS[max(self.grid.currentIndex().column(), 0)]
        if column in _SETTABLE:
            self.column.setCurrentIndex(_SETTABLE.index(column))

    def _describe_value(self) -> None:
        self.value.clear()
        self.value.setCompleter(completer(self._column, self.value))
        self._describe_unit()

    def _describe_unit(self) -> None:
        dimension = self._column.dimension
        self.value.setPlaceholderText(dimension.shown(self._document.units).label if dimension else "")

    def _set(self) -> None:
        if not self.value.text().strip():
            self.value.setFocus()
        elif self.grid.set_column(self._column, self.value.text(), self.grid.selected_rows()):
            self.value.clear()
            self.grid.setFocus()

    def _describe_selection(self) -> None:
        count, shown, total = len(self.grid.selected_rows()), len(self.model.order), len(self._document.project.members)
        hidden = f" ({total - shown} filtered out)" * (shown < total)
        self.selection.setText(f"For the {count} selected of {shown}{hidden}:")
        for widget in self._for_selection:
            widget.setEnabled(count > 0)

    def _describe_job(self) -> None:
        known, members, units = self.model.known, self._document.project.members, self._document.units
        self._describe_unit()
        self.tally.setText(f"{counted(len(known), 'member')}: {tally(summary.verdict for summary in known)}")
        pairs = zip(members, known, strict=True)
        laid = [summary.totals for member, summary in pairs if summary.totals and member.demand != "section"]
        strips, area = round(sum(each.strips for each in laid)), sum(each.area for each in laid)
        roll, grooves = sum(each.roll_length for each in laid), sum(each.groove_length for each in laid)
        parts = (
            self.model.letters and counted(len(self.model.letters), "detail"),
            strips and counted(strips, "strip"),
            area and show(area, SURFACE, units),
            roll and f"{show(roll, DISTANCE, units)} of roll",
            grooves and f"{show(grooves, DISTANCE, units)} of groove",
        )
        complete = not any(summary is UNKNOWN for summary in known)
        self.totals.setText(" · ".join(str(part) for part in parts if part) if complete else "")


def _line(*widgets: QWidget | None) -> QHBoxLayout:
    """None is a gap that takes up the spare width."""
    line = QHBoxLayout()
    for widget in widgets:
        line.addStretch() if widget is None else line.addWidget(widget)
    return line

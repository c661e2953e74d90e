"""The job table itself: typing, filling down, copying and pasting. Each is one undo step, made whole or not at all."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import QAbstractItemModel, QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCompleter, QLineEdit, QStyleOptionViewItem, QWidget

from app.engine.formula.units import counted
from app.engine.model.basis import BASES
from app.files.errors import FileError, some
from app.ui.job.rows import Index, RowView, Tinted
from app.ui.job.table import cells
from app.ui.job.table.cells import Entry
from app.ui.job.table.columns import COLUMNS, NAME, Column
from app.ui.job.table.model import JobModel
from app.ui.widgets import dialogs
from app.ui.widgets.guard import guarded
from app.ui.widgets.tasks import Progress, run_with_progress

_PADDING = 14


def completer(column: Column, parent: QWidget) -> QCompleter:
    found = QCompleter(list(BASES) if column.field == "basis" else [], parent)
    found.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
    return found


class _Typing(Tinted):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, frame=False)
        editor.setCompleter(completer(COLUMNS[index.column()], editor))
        return editor

    @guarded
    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Merely opening a cell must not copy it to the rest of the selection."""
        if isinstance(editor, QLineEdit) and (editor.isModified() or editor.text() != index.data()):
            editor.setModified(False)
            model.setData(index, editor.text())


class JobGrid(RowView):
    notice = Signal(str)
    schedule_pasted = Signal()
    """The clipboard holds new members, under a header."""
    member_wanted = Signal()

    def __init__(self, model: JobModel) -> None:
        super().__init__(model)
        self.job = model
        self.setAccessibleName("Job table")
        self.setItemDelegate(_Typing(self))
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setEditTriggers(
            self.EditTrigger.DoubleClicked | self.EditTrigger.EditKeyPressed | self.EditTrigger.AnyKeyPressed
        )
        header, metrics = self.horizontalHeader(), self.fontMetrics()
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setStretchLastSection(True)
        header.sectionPressed.disconnect()
        header.sectionEntered.disconnect()
        header.sortIndicatorChanged.connect(self._sort)
        for place, column in enumerate(COLUMNS):
            widths = metrics.horizontalAdvance(column.sample), metrics.horizontalAdvance(column.label) + 10
            self.setColumnWidth(place, max(widths) + _PADDING)
        self.commands: dict[str, QAction] = {}
        self._command("&Open Member", self.member_wanted.emit)
        self._command("&Copy", self.copy, QKeySequence.StandardKey.Copy)
        self._command("&Paste", self.paste, QKeySequence.StandardKey.Paste)
        self._command("&Fill Down", self.fill_down, "Ctrl+D")
        self._command("&Keep This Order", self.keep_order).setEnabled(False)
        model.typed.connect(self._typed)
        self.doubleClicked.connect(self._open_unless_editable)

    def _command(self, text: str, run: Callable[[], None], keys: QKeySequence.StandardKey | str = "") -> QAction:
        self.commands[text.replace("&", "")] = action = QAction(text, self)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.addAction(action)
        return action

    def _open_unless_editable(self, index: QModelIndex) -> None:
        if not index.flags() & Qt.ItemFlag.ItemIsEditable:
            self.member_wanted.emit()

    @guarded
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState:
            self.member_wanted.emit()
        else:
            super().keyPressEvent(event)

    def _sort(self, place: int, order: Qt.SortOrder) -> None:
        self.job.sorting = None if place < 0 else (COLUMNS[place], order == Qt.SortOrder.DescendingOrder)
        self.commands["Keep This Order"].setEnabled(place >= 0)
        across = self.horizontalScrollBar().value()
        self.job.arrange()
        self.horizontalScrollBar().setValue(across)
        self.scrollToTop()

    def keep_order(self) -> None:
        """Make the table's order the project's, which the sheets follow. Members that are filtered out come last."""
        members = self.document.project.members
        order = list(dict.fromkeys((*self.job.order, *range(len(members)))))
        project = replace(self.document.project, members=tuple(members[index] for index in order))
        self.document.set_project(project, "Reorder members", order.index(self.document.index))
        self.document.select_member(self.document.index)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def set_column(self, column: Column, text: str, rows: Sequence[int]) -> bool:
        entries = [Entry(self.job.order[row], column, text) for row in rows]
        return self._enter(entries, f"Change {column.label.lower()}")

    def _typed(self, row: int, place: int, text: str) -> None:
        """Once the cell's editor has closed: a message box would take its focus, and so commit it again."""
        rows, column = self.selected_rows(place), COLUMNS[place]
        rows = rows if row in rows and column is not NAME else [row]
        entries, members = [Entry(self.job.order[each], column, text) for each in rows], self.document.project.members

        def enter() -> None:
            if self.document.project.members is members:
                self._enter(entries, f"Change {column.label.lower()}")

        QTimer.singleShot(0, self, enter)

    def _selected_columns(self) -> list[int]:
        return sorted({place for block in self.blocks() for place in range(block.left(), block.right() + 1)})

    def fill_down(self) -> None:
        """Of whole rows, only the current column is filled. A lone cell takes the one above it."""
        places, order, entries = self._selected_columns(), self.job.order, []
        for place in [self.currentIndex().column()] if len(places) == len(COLUMNS) else places:
            rows, column = self.selected_rows(place), COLUMNS[place]
            first, *rest = [rows[0] - 1, *rows] if len(rows) == 1 and rows[0] else rows or [0]
            source = self.job.row(order[first])
            if column is not NAME and column.edits(source.member):
                entries += [Entry(order[row], column, column.text(source)) for row in rest]
        if entries:
            self._enter(entries, "Fill down")
        else:
            self.notice.emit("To fill down, select cells of an input, starting with the one to copy.")

    def copy(self) -> None:
        """Whole rows come with their header, so that they can be pasted back by name."""
        places, indexes = self._selected_columns(), [self.job.order[row] for row in self.selected_rows()]
        columns, units = [COLUMNS[place] for place in places], self.document.units
        if not indexes:
            return
        if any(column.result for column in columns) and not self.job.summaries.complete(indexes, self):
            return
        rows = [self.job.row(index) for index in indexes]

        def work(progress: Progress) -> str:
            header = [[column.title(units) for column in columns]] * (len(columns) == len(COLUMNS))
            return cells.to_text(header + [[column.text(row) for column in columns] for row in progress.through(rows)])

        if text := run_with_progress(self, "Copying…", work):
            QGuiApplication.clipboard().setText(text)
            self.notice.emit(f"Copied {counted(len(rows), 'row')}.")

    def paste(self) -> None:
        order, rows, places = self.job.order, self.selected_rows(), self._selected_columns()
        try:
            block = cells.from_text(QGuiApplication.clipboard().text())
            if not any(map(any, block)):
                raise FileError("The clipboard holds no text.")
            first = [order[row] for row in rows] + list(order)
            entries = cells.by_name(block, self.document.project.members, first, self.document.units)
            if entries is None and cells.has_header(block):
                self.schedule_pasted.emit()
                return
            if entries is None and rows:
                whole = len(places) == len(COLUMNS) and max(map(len, block)) < len(COLUMNS)
                place = max(self.currentIndex().column(), 0) if whole else places[0]
                if len(block) == 1 and COLUMNS[place] is not NAME:
                    entries = [entry for row in rows for entry in cells.by_place(block, order, row, place)]
                else:
                    entries = cells.by_place(block, order, rows[0], place)
        except FileError as error:
            dialogs.warn(self, "Nothing was pasted.", str(error))
            return
        if entries:
            self._enter(entries, "Paste")
        else:
            self.notice.emit("Nothing was pasted: results cannot be changed. Pick a cell of an input.")

    def _enter(self, entries: list[Entry], text: str) -> bool:
        members, units = self.document.project.members, self.document.units
        try:
            outcome = run_with_progress(
                self, f"{text}…", lambda progress: cells.entered(members, progress.through(entries), units)
            )
        except FileError as error:
            dialogs.warn(self, "Nothing was changed.", str(error))
            return False
        if outcome is not None:
            self.document.set_members(outcome.changed, text)
            left = f"Some cells of {some(outcome.skipped, 3)} cannot be set here. " * bool(outcome.skipped)
            self.notice.emit(f"Changed {counted(len(outcome.changed), 'member')}. {left}{' '.join(outcome.notices)}")
        return outcome is not None

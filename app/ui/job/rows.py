"""What the member list and the job table share: a row for each member, selected as the document has it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QItemSelectionRange,
    QModelIndex,
    QPersistentModelIndex,
)
from PySide6.QtGui import QBrush, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from app.ui.job.summaries import Summaries
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import selection_tint

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_Flag = QItemSelectionModel.SelectionFlag


class MemberRows(QAbstractTableModel):
    def __init__(self, document: Document, summaries: Summaries) -> None:
        super().__init__(summaries)
        self.document, self.summaries = document, summaries
        self.order: Sequence[int] = range(len(document.project.members))
        """The member that each row shows."""
        self._count = len(self.order)
        summaries.changed.connect(self.follow)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def rows_of(self, indexes: Iterable[int]) -> list[int]:
        """Rising. A member that is not shown has none."""
        if isinstance(self.order, range):
            return sorted(index for index in indexes if index < len(self.order))
        wanted = set(indexes)
        return [row for row, index in enumerate(self.order) if index in wanted]

    def show_rows(self, order: Sequence[int]) -> None:
        self.beginResetModel()
        self.order, self._count = order, len(self.document.project.members)
        self.endResetModel()

    def follow(self) -> None:
        if len(self.document.project.members) != self._count:
            self.show_rows(range(len(self.document.project.members)))
        elif self.order:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.order) - 1, self.columnCount() - 1))


class Tinted(QStyledItemDelegate):
    """A pale selection, against which the verdict's mark stays plain to see."""

    @guarded
    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.state & QStyle.StateFlag.State_Selected:
            option.backgroundBrush = QBrush(selection_tint())
            option.state &= ~QStyle.StateFlag.State_Selected


class RowView(QTableView):
    def __init__(self, members: MemberRows) -> None:
        super().__init__()
        self.members, self.document = members, members.document
        self._following = False
        self.setModel(members)
        self.setItemDelegate(Tinted(self))
        self.setSelectionMode(self.SelectionMode.ExtendedSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        # A header that knew the selection would ask about every row of it for each title that it paints.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(members, self))
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.selectionModel().selectionChanged.connect(self._pick)
        self.selectionModel().currentRowChanged.connect(self._pick)
        members.modelReset.connect(self.follow)
        self.document.members_selected.connect(self.follow)
        self.document.changed.connect(self._follow_current)

    def blocks(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(index) for index in range(selection.count())]

    def selected_rows(self, column: int | None = None) -> list[int]:
        """Those with any cell selected, or with their cell in `column` selected."""
        within = (block for block in self.blocks() if column is None or block.left() <= column <= block.right())
        return sorted({row for block in within for row in range(block.top(), block.bottom() + 1)})

    def _pick(self) -> None:
        rows, order = self.selected_rows(), self.members.order
        if rows and not self._following:
            row = self.currentIndex().row()
            self._following = True
            try:
                self.document.select_members((order[each] for each in rows), order[row] if row in rows else None)
            finally:
                self._following = False

    def _follow_current(self) -> None:
        row, order = self.currentIndex().row(), self.members.order
        if not 0 <= row < len(order) or order[row] != self.document.index:
            self.follow()

    def follow(self) -> None:
        """A hidden view catches up when it is shown."""
        if self._following or not self.isVisible():
            return
        model, selection = self.members, self.selectionModel()
        rows, column = model.rows_of(self.document.selected), max(self.currentIndex().column(), 0)
        self._following = True
        try:
            if rows != self.selected_rows():
                blocks = QItemSelection()
                for first, last in _runs(rows):
                    blocks.select(model.index(first, 0), model.index(last, model.columnCount() - 1))
                selection.select(blocks, _Flag.ClearAndSelect)
            for row in model.rows_of([self.document.index]):
                selection.setCurrentIndex(model.index(row, column), _Flag.NoUpdate)
            self.updateGeometries()  # or the scroll bar would not yet reach a row that was just added
            self.scrollTo(self.currentIndex())
        finally:
            self._following = False

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.follow()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() != event.oldSize().height():
            self.scrollTo(self.currentIndex())


def _runs(rows: Sequence[int]) -> Iterator[tuple[int, int]]:
    for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        found = [row for _, row in run]
        yield found[0], found[-1]

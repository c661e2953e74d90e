"""The compact list of members."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from app.ui.job.model import NAME, VERDICT, MemberModel
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import selection_tint

_MOST_ROWS = 5


class _Tinted(QStyledItemDelegate):
    """A pale selection, against which the verdict's mark stays plain to see."""

    @guarded
    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> None:
        super().initStyleOption(option, index)
        if option.state & QStyle.StateFlag.State_Selected:
            option.backgroundBrush = QBrush(selection_tint())
            option.state &= ~QStyle.StateFlag.State_Selected


class MemberList(QTableView):
    """As tall as its rows, up to a few."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.members = MemberModel(document, self)
        self.setModel(self.members)
        self.setAccessibleName("Members")
        self.setItemDelegate(_Tinted(self))
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setEditTriggers(self.EditTrigger.DoubleClicked)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self._size_sections()
        self.selectionModel().currentRowChanged.connect(self._pick)
        self.members.modelReset.connect(self.updateGeometry)
        document.changed.connect(self._follow)
        self._follow()

    def _size_sections(self) -> None:
        columns, rows, metrics = self.horizontalHeader(), self.verticalHeader(), self.fontMetrics()
        columns.hide()
        columns.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        columns.resizeSection(VERDICT, metrics.horizontalAdvance("PASS 00.000") + 32)
        rows.hide()
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(metrics.height() + 7)

    def rename(self) -> None:
        index = self.members.index(self._document.index, NAME)
        self.setCurrentIndex(index)
        self.edit(index)

    def sizeHint(self) -> QSize:
        rows = min(self.members.rowCount(), _MOST_ROWS)
        return QSize(200, rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth())

    def minimumSizeHint(self) -> QSize:
        return QSize(120, self.sizeHint().height())

    def _pick(self, index: QModelIndex) -> None:
        if index.isValid():
            self._document.select_member(index.row())

    def _follow(self) -> None:
        if self.currentIndex().row() != self._document.index or not self.selectionModel().hasSelection():
            self.setCurrentIndex(self.members.index(self._document.index, NAME))

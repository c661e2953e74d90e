"""The compact list of members, above the forms. A member is checked only once its row is in view."""

from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHeaderView

from app.engine.model.spec import replace_at
from app.ui.job.rows import ROOT, Index, MemberRows, RowView
from app.ui.job.summaries import Summaries
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_tip
from app.ui.widgets.icons import mark_icon

NAME, VERDICT = range(2)

_Role = Qt.ItemDataRole
_ROLES = frozenset((_Role.DisplayRole, _Role.EditRole, _Role.DecorationRole, _Role.ToolTipRole))
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_MOST_ROWS, _MOST_ROWS_IF_LOW, _LOW_SCREEN = 5, 3, 700
_MARK_WIDTH = 32


class _Names(MemberRows):
    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else 2

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS | Qt.ItemFlag.ItemIsEditable if index.column() == NAME else _FLAGS

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role not in _ROLES or index.row() >= len(self.document.project.members):
            return None
        if index.column() == NAME:
            name = self.document.project.members[index.row()].name
            return None if role == _Role.DecorationRole else plain_tip(name) if role == _Role.ToolTipRole else name
        verdict = self.summaries.verdict(index.row())
        if role == _Role.DecorationRole:
            return mark_icon(verdict.mark)
        return plain_tip("\n".join((verdict.text, *verdict.remarks))) if role == _Role.ToolTipRole else verdict.text

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        name, member = str(value).strip(), self.document.project.members[index.row()]
        if name:
            self.document.set_members({index.row(): replace_at(member, ("name",), name)}, "Rename member")
        return bool(name)


class MemberList(RowView):
    """As tall as its rows, up to a few."""

    def __init__(self, document: Document, summaries: Summaries) -> None:
        super().__init__(_Names(document, summaries))
        self.setAccessibleName("Members")
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setEditTriggers(self.EditTrigger.DoubleClicked)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setShowGrid(False)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self._fitting = QTimer(self, singleShot=True, interval=0)
        self._fitting.timeout.connect(self._fit_verdicts)
        self.members.modelReset.connect(self._fit_rows)
        self._fit_rows()
        self.verticalScrollBar().valueChanged.connect(lambda: self._fitting.start())
        summaries.changed.connect(self._fitting.start)
        self._fit_verdicts()

    def _fit_verdicts(self) -> None:
        """The names get whatever room the verdicts in view can spare."""
        first, metrics = max(self.rowAt(0), 0), self.fontMetrics()
        rows = range(first, min(first + _MOST_ROWS, self.members.rowCount()) if self.isVisible() else 1)
        texts = ("PASS 00.000", *(self.members.summaries.verdict(row).text for row in rows))
        self.setColumnWidth(VERDICT, max(map(metrics.horizontalAdvance, texts)) + _MARK_WIDTH)

    def rename(self) -> None:
        index = self.members.index(self.document.index, NAME)
        self.setCurrentIndex(index)
        self.edit(index)

    def _fit_rows(self) -> None:
        most = _MOST_ROWS_IF_LOW if self.screen().availableGeometry().height() < _LOW_SCREEN else _MOST_ROWS
        rows = min(self.members.rowCount(), most)
        self.setFixedHeight(rows * self.verticalHeader().defaultSectionSize() + 2 * self.frameWidth())

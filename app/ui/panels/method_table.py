"""Comparisons as a table that is also a bar chart: one row and one bar for each method, all to one scale."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QBrush, QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from app.engine.check.compare import Comparison
from app.engine.formula.steps import EVIDENCE
from app.engine.formula.units import ANGLE, FORCE, Units, show
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import Meaning, colour

GROUPS = {
    "existing": "The bare beam, V",
    "gain": "Gain from the strengthening, Vf",
    "whole": "The whole beam, V",
}
NOT_APPLICABLE = "Do not apply here"
NAME, BAR, VALUE, MARK = range(4)
_BAR_WIDTH, _PAD = 64, 4
_WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap
_DETAILS = Qt.ItemDataRole.AccessibleDescriptionRole
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_Index = QModelIndex | QPersistentModelIndex


class _Row(NamedTuple):
    """A heading, or a method."""

    title: str
    comparison: Comparison | None = None


def summary(comparison: Comparison, units: Units) -> str:
    """All that a method gives, in a line."""
    forces = {"Vc": comparison.Vc, "Vs": comparison.Vs, "Vf": comparison.Vf, "V": comparison.V}
    parts = [f"{name} = {show(value, FORCE, units)}" for name, value in forces.items() if value is not None]
    if comparison.theta is not None:
        parts.append(f"θ = {show(comparison.theta, ANGLE, units, 3)}")
    figures = ", ".join(part.replace(" ", "\u00a0") for part in parts)
    limit = f"Limited by {comparison.governs}." if comparison.governs else ""
    return f"{figures}. {comparison.note or limit}".strip()


def _rows(comparisons: Sequence[Comparison]) -> list[_Row]:
    groups: dict[str, list[_Row]] = {title: [] for title in (*GROUPS.values(), NOT_APPLICABLE)}
    for item in comparisons:
        groups[NOT_APPLICABLE if item.not_applicable else GROUPS[item.method.predicts]].append(
            _Row(item.method.title, item)
        )
    return [row for title, rows in groups.items() if rows for row in (_Row(title), *rows)]


def _segments(comparison: Comparison) -> list[tuple[float, Meaning]]:
    """The shares that make up the bar, or one plain part where none do, as under a cap."""
    total = comparison.value or 0.0
    shares: list[tuple[float, Meaning]] = [
        (comparison.Vc or 0.0, "concrete"),
        (comparison.Vs or 0.0, "stirrups"),
        (comparison.Vf or 0.0, "strengthening"),
    ]
    for parts in (shares, *([share] for share in shares)):
        if abs(sum(value for value, _ in parts) - total) < 1:
            return parts
    return [(total, "demand")]


class _Delegate(QStyledItemDelegate):
    def __init__(self, table: "MethodTable") -> None:
        super().__init__(table)
        self._table = table


class _Bars(_Delegate):
    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        super().paint(painter, option, index)
        comparison = self._table.comparison_at(index.row())
        if comparison is None:
            return
        room = QRectF(option.rect).adjusted(1, _PAD, -1, -_PAD)
        x = room.left()
        for value, meaning in _segments(comparison):
            part = QRectF(x, room.top(), room.width() * value / self._table.longest, room.height())
            painter.fillRect(part, colour(meaning))
            if comparison.method.research:
                painter.fillRect(part, QBrush(option.palette.base().color(), Qt.BrushStyle.BDiagPattern))
            x = part.right()


class _Reasons(_Delegate):
    """A method's name, with why it does not apply beneath it."""

    @guarded
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette, selected = self._table.palette(), bool(option.state & QStyle.StateFlag.State_Selected)
        if selected:
            painter.fillRect(option.rect, palette.highlight())
        ink = (palette.highlightedText() if selected else palette.text()).color()
        room = option.rect.adjusted(_PAD - 1, _PAD // 2, -_PAD, 0)
        painter.setPen(ink)
        painter.drawText(room, Qt.AlignmentFlag.AlignLeft, index.data())
        painter.setPen(ink if selected else colour("muted"))
        painter.drawText(room.adjusted(2 * _PAD, option.fontMetrics.height(), 0, 0), _WRAPPED, index.data(_DETAILS))


class MethodTable(QTreeWidget):
    opened = Signal(str)
    """The id of the method that was clicked, or chosen with Enter or Space."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.longest = 1.0
        """The force that fills the bar column."""
        self._rows: list[_Row] = []
        self.setAccessibleName("Predictions of every method")
        self.setHeaderLabels(["Method", "", "", "Mark"])
        self.headerItem().setTextAlignment(VALUE, _RIGHT)
        self.setRootIsDecorated(False)
        self.setAllColumnsShowFocus(True)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setItemDelegateForColumn(BAR, _Bars(self))
        self._reasons = _Reasons(self)
        self._size_columns()
        self.itemClicked.connect(self._open)

    def comparison_at(self, row: int) -> Comparison | None:
        return self._rows[row].comparison if 0 <= row < len(self._rows) else None

    def show_comparisons(self, comparisons: Sequence[Comparison], units: Units) -> None:
        """The rows keep their place and selection for as long as the same methods apply."""
        before, self._rows = self._rows, _rows(comparisons)
        self.longest = max((item.value or 0.0 for item in comparisons), default=0.0) or 1.0
        if [row.title for row in self._rows] != [row.title for row in before]:
            self._rebuild()
        self.headerItem().setText(VALUE, FORCE.shown(units).label)
        for index, row in enumerate(self._rows):
            if row.comparison and (item := self.topLevelItem(index)):
                self._fill(item, row.comparison, units)
        self._size_rows()
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and (item := self.currentItem()):
            self._open(item)
        else:
            super().keyPressEvent(event)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._size_rows()

    def _size_rows(self) -> None:
        metrics, room = self.fontMetrics(), QRect(0, 0, self.viewport().width() - 4 * _PAD, 0)
        for index, (_, comparison) in enumerate(self._rows):
            height = metrics.height() + (_PAD if comparison else 2 * _PAD)
            if comparison and comparison.not_applicable:
                height += metrics.boundingRect(room, _WRAPPED, comparison.not_applicable).height()
            if (item := self.topLevelItem(index)) and item.sizeHint(NAME).height() != height:
                item.setSizeHint(NAME, QSize(0, height))
                self.scheduleDelayedItemsLayout()

    def _size_columns(self) -> None:
        header, metrics = self.header(), self.fontMetrics()
        header.setStretchLastSection(False)
        header.setSectionsMovable(False)
        header.setMinimumSectionSize(10)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(BAR, _BAR_WIDTH)
        header.resizeSection(VALUE, metrics.horizontalAdvance("0000.0") + 2 * _PAD)
        header.resizeSection(MARK, metrics.horizontalAdvance("Mark") + 3 * _PAD)

    def _rebuild(self) -> None:
        current = chosen.text(NAME) if (chosen := self.currentItem()) else None
        self.clear()
        bold = self.font()
        bold.setBold(True)
        for index, (title, comparison) in enumerate(self._rows):
            item = QTreeWidgetItem(self, [title])
            has_reason = comparison is not None and bool(comparison.not_applicable)
            item.setFirstColumnSpanned(comparison is None or has_reason)
            self.setItemDelegateForRow(index, self._reasons if has_reason else None)  # type: ignore[arg-type]
            item.setTextAlignment(VALUE, _RIGHT)
            item.setTextAlignment(MARK, Qt.AlignmentFlag.AlignCenter)
            if comparison is None:
                item.setFont(NAME, bold)
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            elif title == current:
                self.setCurrentItem(item)

    def _fill(self, item: QTreeWidgetItem, comparison: Comparison, units: Units) -> None:
        details = comparison.not_applicable or summary(comparison, units)
        item.setData(NAME, _DETAILS, details)
        if comparison.value is not None:
            item.setText(VALUE, f"{comparison.value / FORCE.shown(units).size:.1f}")
            item.setText(MARK, f"[{comparison.evidence}]")
            item.setToolTip(MARK, EVIDENCE[comparison.evidence].capitalize())
            item.setToolTip(NAME, comparison.method.title)
            item.setToolTip(BAR, details)

    def _open(self, item: QTreeWidgetItem) -> None:
        if comparison := self.comparison_at(self.indexOfTopLevelItem(item)):
            self.opened.emit(comparison.method.id)

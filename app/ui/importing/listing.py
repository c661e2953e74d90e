"""A list, with controls under it that act on the selected rows."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import QItemSelectionModel, QSignalBlocker, Signal
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QHBoxLayout, QLabel, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from app.ui.forms.picked import Combo
from app.ui.widgets.dialogs import named, plain_tip
from app.ui.widgets.theme import colour

_WIDEST = 220


class Picker(Combo):
    def __init__(self, name: str, act: Callable[[Any], object], choices: Mapping[Any, str] | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setPlaceholderText("Choose…")
        self._keys: list[Any] = []
        self.offer(choices or {})
        self.activated.connect(lambda index: act(self._keys[index]))

    def offer(self, choices: Mapping[Any, str]) -> None:
        if list(choices) != self._keys:
            self._keys = list(choices)
            self.clear()
            self.addItems(list(choices.values()))

    def show_common(self, keys: Collection[Any]) -> None:
        """The choice that all the selected rows share, if they do."""
        distinct = list(set(keys))
        self.setEnabled(bool(keys and self._keys))
        self.setCurrentIndex(self._keys.index(distinct[0]) if len(distinct) == 1 and distinct[0] in self._keys else -1)


class Listing(QWidget):
    selected = Signal()

    def __init__(self, name: str, titles: Sequence[str], *, many: bool = True) -> None:
        super().__init__()
        self.tree = named(QTreeWidget(), name)
        self.tree.setRootIsDecorated(False)
        self.tree.setUniformRowHeights(True)
        self.tree.setHeaderLabels(list(titles))
        if many:
            self.tree.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.tree.itemSelectionChanged.connect(self.selected)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(6, 6, 6, 6)
        self._column.addWidget(self.tree)

    def add_controls(self, *controls: tuple[str, QWidget]) -> QWidget:
        """One line of them. Those with a label share its spare room."""
        line = QWidget()
        layout = QHBoxLayout(line)
        layout.setContentsMargins(0, 0, 0, 0)
        for text, control in controls:
            if text:
                layout.addWidget(label := QLabel(text))
                label.setBuddy(control)
            layout.addWidget(control, bool(text))
        self._column.addWidget(line)
        return line

    @property
    def rows(self) -> list[int]:
        """The selected ones, in the order in which they were picked."""
        return [index.row() for index in self.tree.selectionModel().selectedRows()]

    def fill(self, rows: Sequence[Sequence[str]], asked: Collection[int] = ()) -> None:
        """The selection stays if the number of rows does. Rows that are `asked` about are marked."""
        with QSignalBlocker(self.tree):
            if resized := len(rows) != self.tree.topLevelItemCount():
                self.tree.clear()
                self.tree.addTopLevelItems([QTreeWidgetItem() for _ in rows])
            for row, cells in enumerate(rows):
                self._write(row, cells, row in asked)
        for column in range(self.tree.columnCount() - 1):
            needed = min(max(self.tree.sizeHintForColumn(column) + 16, 90), _WIDEST)
            self.tree.setColumnWidth(column, max(needed, 0 if resized else self.tree.columnWidth(column)))

    def _write(self, row: int, cells: Sequence[str], asked: bool) -> None:
        item = self.tree.topLevelItem(row)
        for column, text in enumerate(cells):
            if item and (item.text(column) != text or asked != (item.foreground(column) != QBrush())):
                item.setText(column, text)
                item.setToolTip(column, plain_tip(text) if len(text) > 24 else "")
                item.setForeground(column, colour("incomplete") if asked else QBrush())

    def select(self, rows: Iterable[int]) -> None:
        items = [item for row in rows if (item := self.tree.topLevelItem(row))]
        with QSignalBlocker(self.tree):
            self.tree.clearSelection()
            for item in items:
                item.setSelected(True)
            if items:
                self.tree.setCurrentItem(items[0], 0, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.selected.emit()

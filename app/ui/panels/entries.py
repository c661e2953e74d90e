"""A list of marked, wrapping entries, cheap enough to follow every keystroke."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QPainter, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from app.engine.check.results import Message
from app.engine.rules.rule import Outcome
from app.ui.widgets.guard import guarded
from app.ui.widgets.icons import Mark, mark_icon
from app.ui.widgets.theme import colour, selection_tint

_PAD, _ICON = 4, 16
_INDENT = _ICON + 2 * _PAD + 2
_WRAP = int(Qt.TextFlag.TextWordWrap)
_SPOKEN = {"pass": "Pass", "conditional": "Condition", "incomplete": "Incomplete", "fail": "Fail", "warning": "Warning"}


class Entry(NamedTuple):
    """Without a mark it is a heading."""

    mark: Mark | None
    text: str
    detail: str = ""
    source: str = ""
    target: object = None
    """What a click on it stands for."""

    def __str__(self) -> str:
        return ". ".join(filter(None, (_SPOKEN.get(self.mark or ""), self.text, self.detail, self.source)))


def mark_of(outcome: Literal["pass"] | Outcome) -> Mark:
    return "conditional" if outcome == "condition" else outcome


def message_entry(message: Message) -> Entry:
    """A click on it leads to the field that it names."""
    return Entry(mark_of(message.outcome), message.text, target=message.path)


class EntryList(QListWidget):
    def __init__(self, name: str, parent: QWidget | None = None, *, flat: bool = False) -> None:
        """A `flat` list has no frame or ground of its own, and is as tall as `fit` makes it."""
        super().__init__(parent)
        self.entries: list[Entry] = []
        self.setAccessibleName(name)
        self._delegate = _Delegate(self)
        self.setItemDelegate(self._delegate)
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        if flat:
            self.setFrameShape(self.Shape.NoFrame)
            self.viewport().setBackgroundRole(QPalette.ColorRole.Window)
            self.setSelectionMode(self.SelectionMode.NoSelection)
            self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def fit(self, width: int, most: int) -> None:
        """Be just tall enough for the entries at this width, or scroll within `most`."""
        needed = sum(self._delegate.height(entry, width) for entry in self.entries)
        policy = Qt.ScrollBarPolicy.ScrollBarAlwaysOn if needed > most else Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        if (policy, min(needed, most)) != (self.verticalScrollBarPolicy(), self.maximumHeight()):
            self.setVerticalScrollBarPolicy(policy)
            self.setFixedHeight(min(needed, most))

    def show_entries(self, entries: Sequence[Entry]) -> None:
        """Keeps the scroll position and the current row, and repaints only the rows that differ."""
        before, self.entries = self.entries, list(entries)
        while self.count() > len(entries):
            self.takeItem(self.count() - 1)
        for row, entry in enumerate(entries):
            if row >= len(before):
                self.addItem(QListWidgetItem(str(entry)))
            elif entry != before[row]:
                self._replace(row, before[row], entry)

    def _replace(self, row: int, old: Entry, new: Entry) -> None:
        # On the model's signal the view would lay out and repaint every row.
        with QSignalBlocker(self.model()):
            self.item(row).setText(str(new))
        if self._delegate.height(new) == self._delegate.height(old):
            self.viewport().update(self.visualItemRect(self.item(row)))
        else:
            self.scheduleDelayedItemsLayout()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.activated.emit(self.currentIndex())  # macOS would not
        else:
            super().keyPressEvent(event)


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: EntryList) -> None:
        super().__init__(view)
        self._view = view
        self._heights: dict[tuple[str, int, int], int] = {}
        plain, bold, small = QFont(view.font()), QFont(view.font()), QFont(view.font())
        bold.setBold(True)
        small.setPointSizeF(plain.pointSizeF() * 0.9)
        self._fonts = (plain, bold, small)

    def _lines(self, entry: Entry, width: int) -> list[tuple[str, int, int]]:
        """The text, font and height of each paragraph."""
        if len(self._heights) > 500:
            self._heights.clear()
        lines = []
        for text, font in ((entry.text, int(entry.mark is None)), (entry.detail, 0), (entry.source, 2)):
            if text:
                if (text, font, width) not in self._heights:
                    box = QFontMetrics(self._fonts[font]).boundingRect(0, 0, width, 0, _WRAP, text)
                    self._heights[text, font, width] = box.height()
                lines.append((text, font, self._heights[text, font, width]))
        return lines

    def height(self, entry: Entry, width: int = 0) -> int:
        lines = self._lines(entry, (width or self._view.viewport().width()) - _INDENT - _PAD)
        return max(sum(height for _, _, height in lines), _ICON) + 2 * _PAD

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        entries, row = self._view.entries, index.row()
        return QSize(self._view.viewport().width(), self.height(entries[row]) if row < len(entries) else 0)

    @guarded
    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        entry, box, palette = self._view.entries[index.row()], option.rect, QApplication.palette()
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus):
            painter.fillRect(box, selection_tint())
        elif entry.mark is None:
            painter.fillRect(box, palette.brush(QPalette.ColorRole.Window))
        if entry.mark is not None:
            mark_icon(entry.mark).paint(painter, QRect(_PAD, box.top() + _PAD, _ICON, _ICON))
        top, width = box.top() + _PAD, self._view.viewport().width() - _INDENT - _PAD
        for text, font, height in self._lines(entry, width):
            painter.setFont(self._fonts[font])
            painter.setPen(colour("muted") if font == 2 else palette.text().color())
            painter.drawText(QRect(_INDENT if entry.mark else _PAD, top, width, height), _WRAP, text)
            top += height

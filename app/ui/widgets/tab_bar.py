"""A tab bar that shares its width among the titles, so that none hides behind scroll buttons."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPaintEvent
from PySide6.QtWidgets import QStyle, QStyleOptionTab, QStylePainter, QTabBar, QTabWidget

from app.ui.widgets.guard import guarded

_LEAST_PADDING = 8


class FittedTabBar(QTabBar):
    def __init__(self, tabs: QTabWidget, name: str) -> None:
        super().__init__(usesScrollButtons=False, elideMode=Qt.TextElideMode.ElideNone)
        self.setAccessibleName(name)
        self._tabs = tabs

    def minimumTabSizeHint(self, index: int) -> QSize:
        return QSize(self._text_width(index) + _LEAST_PADDING, super().tabSizeHint(index).height())

    def tabSizeHint(self, index: int) -> QSize:
        spare = (self._tabs.width() - sum(map(self._text_width, range(self.count())))) // self.count()
        return QSize(self._text_width(index) + max(spare, _LEAST_PADDING), super().tabSizeHint(index).height())

    def _text_width(self, index: int) -> int:
        return self.fontMetrics().horizontalAdvance(self.tabText(index))

    def ink(self, index: int) -> QColor:
        return self.palette().windowText().color()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        """The style would cut the titles short, to keep its own margins."""
        painter = QStylePainter(self)
        with painter:
            for index in sorted(range(self.count()), key=lambda index: index == self.currentIndex()):
                option, box = QStyleOptionTab(), self.tabRect(index)
                self.initStyleOption(option, index)
                option.text = ""
                painter.drawControl(QStyle.ControlElement.CE_TabBarTab, option)
                painter.setPen(self.ink(index))
                font = self.font()
                font.setUnderline(self.hasFocus() and index == self.currentIndex())
                painter.setFont(font)
                painter.drawText(box.adjusted(0, 1, 0, 0), Qt.AlignmentFlag.AlignCenter, self.tabText(index))

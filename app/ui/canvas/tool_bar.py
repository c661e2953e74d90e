"""A tool bar that hides nothing: where it is narrow its buttons lose their labels, and then take another row."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from app.ui.widgets.guard import guarded

_ICON = 18
_SIDE = 28
"""Of a button without a label."""
_MARGIN, _BETWEEN_GROUPS = 3, 8


class ToolBar(QWidget):
    used = Signal()

    def __init__(self, groups: Sequence[Sequence[QAction]], labelled: Sequence[QAction]) -> None:
        """`labelled` has the actions that show their text, with those that keep it longest first."""
        super().__init__()
        self._groups, self._labelled = groups, labelled
        self.buttons = {action: self._button(action) for group in groups for action in group}
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(_SIDE + 2 * _MARGIN)

    def _button(self, action: QAction) -> QToolButton:
        button = QToolButton(self, autoRaise=True)
        button.setIconSize(QSize(_ICON, _ICON))
        button.setDefaultAction(action)
        button.setAccessibleName(action.text())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        button.triggered.connect(self.used)
        return button

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        room, widths = self.width() - 2 * _MARGIN, dict.fromkeys(self.buttons, _SIDE)
        spare = room - _SIDE * len(widths) - _BETWEEN_GROUPS * (len(self._groups) - 1)
        for action in self._labelled:
            label = self.fontMetrics().horizontalAdvance(action.iconText()) + 6
            spare -= label
            widths[action] += label if spare >= 0 else 0
        x = y = 0
        for group in self._groups:
            if x and x + sum(widths[action] for action in group) > room:
                x, y = 0, y + _SIDE
            for action in group:
                button, styles = self.buttons[action], Qt.ToolButtonStyle
                labelled = widths[action] > _SIDE
                button.setToolButtonStyle(styles.ToolButtonTextBesideIcon if labelled else styles.ToolButtonIconOnly)
                button.setGeometry(_MARGIN + x, _MARGIN + y, widths[action], _SIDE)
                x += widths[action]
            x += _BETWEEN_GROUPS
        self.setFixedHeight(y + _SIDE + 2 * _MARGIN)

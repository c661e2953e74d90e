"""A scrolling form that follows its subject while shown."""

from itertools import pairwise

from PySide6.QtCore import QEvent, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.parts import Part
from app.ui.widgets.guard import guarded

_MARGIN = 6
_DEPTH = 10


def _settle() -> None:
    """Finish laying out. Each level of rows that has just been shown asks the next for room through the queue."""
    for _ in range(_DEPTH):
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def _inputs(form: QWidget) -> list[QWidget]:
    """What takes the keyboard, in reading order."""
    boxes = {
        widget: QRect(widget.mapTo(form, QPoint()), widget.size())
        for widget in form.findChildren(QWidget)
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and widget.isVisible() and form.isAncestorOf(widget)
    }

    def place(widget: QWidget) -> tuple[int, int]:
        middle = boxes[widget].center()
        return min(box.top() for box in boxes.values() if box.top() <= middle.y() <= box.bottom() + 1), middle.x()

    return sorted(boxes, key=place)


class Page(QScrollArea):
    refreshed = Signal()

    def __init__(self, content: Part, parent: QWidget | None = None) -> None:
        super().__init__(parent, widgetResizable=True)
        self.content, self.subject = content, content.subject
        self.before: QWidget | None = None
        """The widget that Tab leaves to reach the first input."""
        self._busy = self._behind = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        content.refresh()
        holder = QWidget()
        layout = QVBoxLayout(holder)
        layout.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, _MARGIN)
        layout.addWidget(content)
        layout.addStretch()
        self.setWidget(holder)
        holder.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self.subject.changed.connect(self._changed)

    def _changed(self) -> None:
        # Out of sight, only unreadable text needs minding: it may have ceased to belong.
        if self.isVisible() or self.subject.unreadable:
            self.refresh()

    def refresh(self) -> None:
        """A field that gives up unreadable text signals a change from within this, so the pass is then repeated."""
        self._behind = True
        if self._busy:
            return
        self._busy = True
        try:
            while self._behind:
                self._behind = False
                self.content.refresh()
        finally:
            self._busy = False
        self.refreshed.emit()
        editor = self.subject.editor
        if isinstance(editor, QWidget) and self.content.isAncestorOf(editor) and self.subject.wrong:
            self.scroll_to(editor)

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self.refresh()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def focus_on(self, path: FieldPath) -> bool:
        """Open, scroll to and focus the input for a path. False if there is none."""
        self.refresh()
        widget = self.content.reveal(path)
        if widget is not None:
            widget.setFocus(Qt.FocusReason.TabFocusReason)
            self.scroll_to(widget)
        return widget is not None

    def scroll_to(self, widget: QWidget) -> None:
        """With room beneath it for what is wrong."""
        _settle()
        centre = widget.mapTo(self.widget() or self, widget.rect().center())
        self.ensureVisible(0, centre.y(), 0, 5 * self.fontMetrics().height())

    def order_inputs(self) -> None:
        """Rows are made as they are needed, so the order that they were made in is no guide for Tab."""
        _settle()
        chain = [*filter(None, [self.before]), *_inputs(self.content)]
        for earlier, later in pairwise(chain):
            QWidget.setTabOrder(earlier, later)

    def focusNextPrevChild(self, next: bool) -> bool:
        self.order_inputs()
        return super().focusNextPrevChild(next)

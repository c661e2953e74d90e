"""A scrolling form that follows its subject while shown."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.parts import Part
from app.ui.forms.strip import Fault, Strip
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
    def __init__(self, content: Part, parent: QWidget | None = None) -> None:
        super().__init__(parent, widgetResizable=True)
        self.content, self.subject = content, content.subject
        self.before: QWidget | None = None
        """The widget that Tab leaves to reach the first input."""
        self.problems: Callable[[], Sequence[Fault]] = tuple
        """Those that belong to this form, whether or not their inputs are in view."""
        self._busy = self._behind = False
        self.strip = Strip(self)
        self.strip.wanted.connect(self.focus_on)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        content.refresh()
        holder = QWidget()
        self._layout = layout = QVBoxLayout(holder)
        layout.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, _MARGIN)
        layout.addWidget(content)
        layout.addStretch()
        self.setWidget(holder)
        holder.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self.subject.changed.connect(self._changed)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._focus_moved)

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
        self._say()
        editor = self.subject.editor
        if isinstance(editor, QWidget) and self.content.isAncestorOf(editor):
            self._uncover(editor)

    def _say(self) -> None:
        faults = []
        for field in self.content.fields() if self.subject.wrong else ():
            if cause := field.fault:
                faults.append(Fault(field.path, field.place, cause, field))
        faults += [
            fault for fault in self.problems() if not any(fault.path[: len(at.path)] == at.path for at in faults)
        ]
        notice = self.subject.notice
        if faults or notice or not self.strip.isHidden():
            self.strip.say(faults, notice)
            self._place_strip()

    def _place_strip(self) -> None:
        """The form keeps the room to scroll clear of it. To take that back would move the fields."""
        if self.strip.isHidden():
            return
        view = self.viewport().geometry()
        height = min(self.strip.heightForWidth(view.width()), view.height() // 2)
        self.strip.setGeometry(view.left(), view.bottom() + 1 - height, view.width(), height)
        self.strip.raise_()
        foot = max(self._layout.contentsMargins().bottom(), height + _MARGIN)
        self._layout.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, foot)

    def _uncover(self, widget: QWidget) -> None:
        """Scroll only if the strip lies over the input."""
        if not self.strip.isHidden():
            _settle()
            hidden = widget.mapTo(self, widget.rect().bottomLeft()).y() + 2 - self.strip.y()
            self.verticalScrollBar().setValue(self.verticalScrollBar().value() + max(hidden, 0))

    def _focus_moved(self, _: QWidget | None, focus: QWidget | None) -> None:
        if self.strip.isVisible() and focus is not None and self.content.isAncestorOf(focus) and not self._busy:
            self._say()
            self._uncover(focus)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_strip()

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self.refresh()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        self._layout.setContentsMargins(_MARGIN, _MARGIN, _MARGIN, _MARGIN)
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
        _settle()
        centre = widget.mapTo(self.widget() or self, widget.rect().center())
        self.ensureVisible(0, centre.y(), 0, 5 * self.fontMetrics().height())
        self._uncover(widget)

    def order_inputs(self) -> None:
        """Rows are made as they are needed, so the order that they were made in is no guide for Tab."""
        _settle()
        chain = [*filter(None, [self.before]), *_inputs(self.content)]
        if (asking := self.strip.asking) is not None and asking in chain:
            after = chain.index(asking) + 1
            chain[after:after] = self.strip.buttons
        for earlier, later in pairwise(chain):
            QWidget.setTabOrder(earlier, later)

    def focusNextPrevChild(self, next: bool) -> bool:
        self.order_inputs()
        return super().focusNextPrevChild(next)

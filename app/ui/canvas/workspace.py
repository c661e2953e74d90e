"""The middle of the window: the canvas with its tools, over the shear diagram."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QCursor, QKeySequence, QPainter, QPaintEvent, QPalette, QShortcut
from PySide6.QtWidgets import QLabel, QSizePolicy, QSplitter, QVBoxLayout, QWidget

from app.ui.canvas.actions import Actions
from app.ui.canvas.canvas import Canvas
from app.ui.canvas.commands import Commands
from app.ui.canvas.diagram import DiagramView
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_tip
from app.ui.widgets.guard import guarded


class Workspace(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.canvas = Canvas(document)
        self.diagram = DiagramView(document, self.canvas.axis)
        commands = Commands(self.canvas)
        self.tools = Actions(self.canvas, commands)
        self.tool_bar = self.tools.tool_bar()
        self.hint = _hint_label()
        self.canvas.hint_changed.connect(self.hint.show_hint)
        commands.said.connect(self.hint.show_hint)
        self.diagram.hint_changed.connect(self.hint.show_hint)
        self.diagram.left.connect(self.canvas.announce)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.canvas.customContextMenuRequested.connect(self._show_menu)
        # macOS has no key of its own for a context menu.
        keys = QShortcut(QKeySequence("Shift+F10"), self.canvas, context=Qt.ShortcutContext.WidgetShortcut)
        keys.activated.connect(lambda: self._show_menu(self.canvas.rect().center()))
        self.setFocusProxy(self.canvas)

        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        for stretch, view in ((4, self.canvas), (3, self.diagram)):
            splitter.addWidget(view)
            splitter.setStretchFactor(splitter.indexOf(view), stretch)
        splitter.setSizes([4000, 3000])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.tool_bar)
        layout.addWidget(self.hint)
        layout.addWidget(splitter, 1)

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.tools.restyle()

    def _show_menu(self, at: QPoint) -> None:
        place = self.canvas.mapToGlobal(at)
        if (place - QCursor.pos()).manhattanLength() < 8:
            self.canvas.aim(QPointF(at))
        self.tools.menu().popup(place)


class _Hint(QLabel):
    """One line, cut short with an ellipsis where it is too long. Its tool tip has all of it."""

    def show_hint(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setToolTip(plain_tip(text))

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        room = self.contentsRect()
        with QPainter(self) as painter:
            painter.drawText(
                room, 0, self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
            )


def _hint_label() -> _Hint:
    label = _Hint(textFormat=Qt.TextFormat.PlainText)
    label.setAccessibleName("Canvas hint")
    label.setContentsMargins(8, 3, 4, 1)
    label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    label.setAutoFillBackground(True)
    label.setBackgroundRole(QPalette.ColorRole.Base)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label

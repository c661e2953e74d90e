"""What every view of the document has in common."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded


class Panel(QWidget):
    """Calls `refresh` when the document or the palette changes, but only while shown. A hidden one catches up later."""

    follows_selection = True
    """Whether picking another zone or station also calls `refresh`."""
    _behind = True

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document = document
        document.changed.connect(self.invalidate)
        if self.follows_selection:
            document.selection_changed.connect(self.invalidate)

    def refresh(self) -> None:
        """Show the document as it is now. `document.result` may be None."""
        raise NotImplementedError

    def invalidate(self) -> None:
        self._behind = not self.isVisible()
        if not self._behind:
            self.refresh()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._behind:
            self._behind = False
            self.refresh()

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.invalidate()

"""The tabs under the verdict. All but the first are imported and built when first shown, and scroll on a low screen."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QTabWidget, QWidget

from app.ui.panels.checks import ChecksPanel
from app.ui.shell.document import Document
from app.ui.widgets.tab_bar import FittedTabBar


# Import statements, not module names in strings, so that the packager can follow them.
def _calculation(document: Document) -> QWidget:
    from app.ui.panels.calculation import CalculationPanel

    return CalculationPanel(document)


def _methods(document: Document) -> QWidget:
    from app.ui.panels.methods import MethodsPanel

    return MethodsPanel(document)


def _evidence(document: Document) -> QWidget:
    from app.ui.panels.evidence import EvidencePanel

    return EvidencePanel(document)


def _options(document: Document) -> QWidget:
    from app.ui.panels.options.panel import OptionsPanel

    return OptionsPanel(document)


_LATER: dict[str, Callable[[Document], QWidget]] = {
    "Calculation": _calculation,
    "Methods": _methods,
    "Evidence": _evidence,
    "Options": _options,
}
TITLES = ("Checks", *_LATER)


class ResultTabs(QTabWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.setTabBar(FittedTabBar(self, "Results"))
        self.setDocumentMode(True)
        self.checks = ChecksPanel(document)
        self._panels: dict[str, QWidget] = {"Checks": self.checks}
        self.addTab(self.checks, "Checks")
        self._holders = {title: QScrollArea(widgetResizable=True) for title in _LATER}
        for title, holder in self._holders.items():
            holder.setFrameShape(QFrame.Shape.NoFrame)
            holder.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            self.addTab(holder, title)
        self.currentChanged.connect(self._build)

    def show_panel(self, title: str) -> QWidget:
        self.setCurrentIndex(TITLES.index(title))
        return self._panels[title]

    def _build(self, index: int) -> None:
        title = TITLES[index]
        if title not in self._panels:
            self._panels[title] = _LATER[title](self._document)
            self._holders[title].setWidget(self._panels[title])
            self._panels[title].show()

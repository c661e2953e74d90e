"""The Evidence tab: the tested beams most like this one, and how each method fares against tests."""

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from app.ui.panels.evidence_beams import SimilarBeams
from app.ui.panels.evidence_statistics import MethodStatistics
from app.ui.shell.document import Document


class EvidencePanel(QWidget):
    """Its two pages follow the document by themselves, each only while it is shown."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.statistics, self.beams = MethodStatistics(document), SimilarBeams(document)
        self.pages = QTabWidget(documentMode=True)
        self.pages.tabBar().setAccessibleName("Pages of evidence")
        self.pages.addTab(self.beams, "Beams like this one")
        self.pages.addTab(self.statistics, "Methods against tests")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.addWidget(self.pages)

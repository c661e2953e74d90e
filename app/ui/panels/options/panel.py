"""The Options tab."""

from PySide6.QtWidgets import QTabWidget, QWidget

from app.ui.panels.options.amounts import AmountList
from app.ui.panels.options.costs import CostTable
from app.ui.panels.options.layouts import LayoutList
from app.ui.panels.options.sweep_plot import SweepPlot
from app.ui.shell.document import Document
from app.ui.widgets.tab_bar import FittedTabBar


class OptionsPanel(QTabWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setTabBar(FittedTabBar(self, "Options"))
        self.setTabPosition(QTabWidget.TabPosition.South)
        self.setDocumentMode(True)
        self.layouts, self.costs = LayoutList(document), CostTable(document)
        self.amounts, self.sweep = AmountList(document), SweepPlot(document)
        self.addTab(self.layouts, "Layouts")
        self.addTab(self.costs, "Unit costs")
        self.addTab(self.amounts, "Quantities")
        self.addTab(self.sweep, "Sensitivity")

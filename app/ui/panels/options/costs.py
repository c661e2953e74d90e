"""The engineer's own unit costs, which are kept in the project."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from app.engine.formula.units import DISTANCE, RATIO, SURFACE, Unit, Units
from app.engine.model import Material, UnitCost
from app.files.tables.quantity import QuantityError, parse_quantity
from app.ui.forms.parts import Remark
from app.ui.forms.typed import plain_number
from app.ui.panels.base import Panel
from app.ui.panels.options.search import products
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import named, plain_tip
from app.ui.widgets.guard import guarded

PRODUCT, COST, PER = range(3)
_GREATEST = 1e9
_HINT = "Installed cost, in your own currency, for one ply or for a length of groove."


def _per(material: Material, units: Units) -> tuple[Unit, float]:
    """The unit that a cost is typed for, and its size in the square metres or metres that costs are kept in."""
    dimension = DISTANCE if material.system == "nsm" else SURFACE
    return dimension.shown(units), dimension.shown(units).size / dimension.si.size


class CostTable(Panel):
    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self._catalogue: tuple[Material, ...] = ()
        self._materials: list[Material] = []
        self._shown: object = None
        self.table = named(QTableWidget(0, 3), "Unit costs")
        self.table.setTabKeyNavigation(False)
        self.table.setWordWrap(False)
        self.table.setHorizontalHeaderLabels(["Product", "Cost", "Per"])
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.table.horizontalHeader().setSectionResizeMode(PRODUCT, QHeaderView.ResizeMode.Stretch)
        self.table.setColumnWidth(COST, 80)
        self.table.setColumnWidth(PER, 44)
        self.table.itemChanged.connect(self._store)
        self.fault, hint = Remark("fail"), Remark("muted")
        hint.setText(_HINT)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        for widget in (hint, self.table, self.fault):
            layout.addWidget(widget)

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        self._catalogue = products()[0]
        super().showEvent(event)
        self.refresh()

    def refresh(self) -> None:
        document = self.document
        by_name: dict[str, Material] = {}
        for material in (*(zone.material for zone in document.member.strengthening), *self._catalogue):
            by_name.setdefault(material.name, material)
        self._materials = list(by_name.values())
        state = (self._materials, document.project.costs, document.units)
        if state != self._shown:
            self._shown = state
            self._fill()

    def _fill(self) -> None:
        units, rates = self.document.units, {entry.material: entry.cost for entry in self.document.project.costs}
        self.table.blockSignals(True)
        self.table.setRowCount(len(self._materials))
        for row, material in enumerate(self._materials):
            unit, size = _per(material, units)
            rate = rates.get(material.name)
            cost = "" if rate is None else plain_number(rate * size, RATIO, units)
            for column, text in enumerate((material.name or "Unnamed product", cost, unit.label)):
                self._cell(row, column).setText(text)
            self._cell(row, PRODUCT).setToolTip(plain_tip(material.name))
        self.table.blockSignals(False)

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        item = self.table.item(row, column)
        if item is None:
            item = QTableWidgetItem()
            if column == COST:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            else:
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            self.table.setItem(row, column, item)
        return item

    def _store(self, item: QTableWidgetItem) -> None:
        material, project = self._materials[item.row()], self.document.project
        costs = [entry for entry in project.costs if entry.material != material.name]
        try:
            if item.text().strip():
                costs.append(UnitCost(material=material.name, cost=self._rate(item.text(), material)))
        except QuantityError as error:
            self.fault.setText(f"{material.name}: {error}")
        else:
            self.fault.clear()
            self.document.set_project(replace(project, costs=tuple(costs)), "Change unit cost")
        self._fill()

    def _rate(self, text: str, material: Material) -> float:
        cost = parse_quantity(text, RATIO, self.document.units)
        if not 0 <= cost < _GREATEST:
            raise QuantityError("a cost must lie between 0 and 1 000 000 000")
        return cost / _per(material, self.document.units)[1]

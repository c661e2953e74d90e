"""The products that a zone can take: bundled, the user's own, and those in the project."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QStandardItem, QStandardItemModel

from app.engine.formula.units import Units
from app.engine.model import Material, Member, Project
from app.engine.model.starters import new_zone
from app.engine.model.validation import material_faults
from app.files.errors import FileError
from app.files.stored import catalogue
from app.ui.forms.field import Binding, Field
from app.ui.forms.picked import Combo
from app.ui.forms.subject import MemberSubject
from app.ui.widgets.dialogs import plain_tip
from app.ui.widgets.theme import colour

_EDITED_NAME, _EDITED_SOURCE = " (edited)", "Edited; no longer the values of: "


def title_of(material: Material) -> str:
    name = material.name or "Unnamed product"
    return f"{name} (generic)" if material.generic and "generic" not in name.lower() else name


def project_products(project: Project) -> list[Material]:
    used = dict.fromkeys(zone.material for member in project.members for zone in member.strengthening)
    return [material for material in used if not material_faults(material)]


def own_products() -> tuple[Material, ...]:
    """None where the file is damaged: the catalogue's own window says why."""
    try:
        return catalogue.load_user()
    except FileError:
        return ()


def disowned(material: Material) -> Material:
    """An edited copy answers neither to a catalogue product's name nor to its source."""
    if not (material.Ef or material.ffu or material.efu):  # Its values were cleared, so nothing of the product is left.
        return replace(material, name="", source="", generic=False, research=False)
    published = catalogue.bundled()
    name, source = material.name, material.source
    if any(name == product.name for product in (*published, *own_products())):
        name += _EDITED_NAME
    if any(source == product.source for product in published):
        source = ""
    elif source and not source.startswith(_EDITED_SOURCE):
        source = _EDITED_SOURCE + source
    return replace(material, name=name, source=source, research=False)


def with_product(member: Member, index: int, material: Material, units: Units) -> Member:
    """Zone `index` takes a copy of the product. If that is of another system, it is laid out afresh over its extent."""
    zones = member.strengthening
    if not zones:
        return replace(member, strengthening=(new_zone(member, units, material),))
    old = zones[index]
    same = old.system == material.system
    zone = replace(old, material=material) if same else new_zone(member, units, material, old.start, old.end)
    return replace(member, strengthening=(*zones[:index], zone, *zones[index + 1 :]))


def first_product(member: Member, system: str) -> Material:
    """The member's own product of a system, or else the catalogue's first."""
    products = (*(zone.material for zone in member.strengthening), *catalogue.bundled())
    return next(product for product in products if product.system == system)


class _Products(Combo):
    def __init__(self, field: "ProductField") -> None:
        super().__init__()
        self._field = field

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._field.list_products()
        super().focusInEvent(event)

    def showPopup(self) -> None:
        self._field.list_products()
        super().showPopup()


class ProductField(Field):
    """It reads the catalogues only when it is reached, since a project may hold thousands of members."""

    widget: _Products

    def __init__(self, subject: MemberSubject, binding: Binding) -> None:
        super().__init__(subject, binding)
        self._document = subject.document
        self._products: list[Material | None] = []
        self.widget = _Products(self)
        self._items = QStandardItemModel(self.widget)
        self.widget.setModel(self._items)
        self.widget.on_leave = self.end_visit
        self.widget.activated.connect(lambda index: self.enter(self._products[index]))

    @property
    def fault(self) -> str:
        """A product's faults are written beside its values."""
        return ""

    def show_value(self) -> None:
        self.list_products() if self.widget.hasFocus() else self._fill({"": [self.value]})

    def list_products(self) -> None:
        own, bundled = own_products(), catalogue.bundled()
        used = dict.fromkeys((*project_products(self._document.project), self.value))
        self._fill(
            {
                "In this project": [product for product in used if product not in (*own, *bundled)],
                "Your catalogue": list(own),
                "Bundled": list(bundled),
            }
        )

    def _fill(self, shelves: dict[str, list[Material]]) -> None:
        self._items.clear()
        self._products = []
        for heading, shelf in shelves.items():
            products = [product for product in shelf if product.system == self.value.system]
            if heading and products:
                item = QStandardItem(heading)
                item.setEnabled(False)
                font = self.widget.font()
                font.setBold(True)
                item.setFont(font)
                item.setForeground(colour("muted"))
                self._append(item, None)
            for product in products:
                item = QStandardItem(title_of(product))
                item.setToolTip(plain_tip(product.source))
                self._append(item, product)
        self.widget.setCurrentIndex(self._products.index(self.value))

    def _append(self, item: QStandardItem, product: Material | None) -> None:
        self._items.appendRow(item)
        self._products.append(product)

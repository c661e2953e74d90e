"""Browses the bundled products and the project's, and keeps the user's own."""

from collections.abc import Sequence
from dataclasses import replace
from html import escape
from typing import NamedTuple

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QDialog,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QTextBrowser,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.engine.formula.units import LENGTH, MODULUS, Units, counted, show
from app.engine.model import Material
from app.engine.model.spec import specs
from app.engine.model.strengthening import SYSTEMS
from app.files.errors import FileError, quoted
from app.files.stored import catalogue
from app.ui.forms.parts import Remark, line_of
from app.ui.forms.picked import Combo
from app.ui.forms.product_dialog import BLANK, ProductDialog
from app.ui.forms.products import project_products, title_of, with_product
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.dialogs import named

_OWN, _PROJECT, _BUNDLED = "Yours", "This project", "Bundled"
_COLUMNS = ("Product", "System", "Values are for", "Thickness", "Modulus", "From")
_PADDING = QSize(20, 6)
_FILES = "Catalogues (*.json)"


class _Entry(NamedTuple):
    shelf: str
    material: Material


def _value(material: Material, key: str, units: Units) -> str:
    spec, value = specs(Material)[key], getattr(material, key)
    if value is None:
        return spec.blank
    if spec.dimension is not None:
        return ", ".join(show(each, spec.dimension, units, 5) for each in (value if key == "rolls" else [value]))
    return spec.choices[value] if spec.choices else "yes"


def _cells(entry: _Entry, units: Units) -> list[str]:
    material = entry.material
    size = (
        f"Ø{show(material.diameter, LENGTH, units)}" if material.diameter else show(material.thickness, LENGTH, units)
    )
    kinds = (_value(material, key, units) for key in ("system", "properties"))
    return [title_of(material), *kinds, size, show(material.Ef, MODULUS, units), entry.shelf]


def _details(material: Material, units: Units) -> str:
    values = "; ".join(
        f"{spec.label}: {_value(material, key, units)}"
        for key, spec in specs(Material).items()
        if key not in ("name", "system", "source", "generic", "research") and getattr(material, key)
    )
    generic = "<br><b>Generic values:</b> typical of the kind, and no maker's data." * material.generic
    source = escape(material.source or "not given")
    return f"<b>{escape(title_of(material))}</b><br>{escape(values)}.{generic}<br><b>Source:</b> {source}"


def merged(own: Sequence[Material], imported: Sequence[Material]) -> list[Material]:
    """The user's products and then the new ones. A new one whose name is in use is numbered; none is replaced."""
    products = list(own)
    names = {product.name for product in (*own, *catalogue.bundled())}
    known = {*own, *catalogue.bundled()}
    for product in imported:
        renamed, copy = product, 1
        while renamed.name in names and renamed not in known:
            copy += 1
            renamed = replace(product, name=f"{product.name} ({copy})")
        if renamed not in known:
            products.append(renamed)
            names.add(renamed.name)
            known.add(renamed)
    return products


class CatalogueDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Catalogue of Products")
        self.resize(940, 600)
        self._document = document
        self._own: tuple[Material, ...] = ()
        self._entries: list[_Entry] = []
        self.search = named(QLineEdit(placeholderText="Search", clearButtonEnabled=True), "Search")
        self.system = named(Combo(), "System")
        self.system.setMinimumContentsLength(20)
        self.system.addItems(["All systems", *SYSTEMS.values()])
        self.table = named(QTreeWidget(), "Products")
        self.details = named(QTextBrowser(), "Details")
        self.damage = Remark("fail")
        self.buttons: dict[str, QPushButton] = {}
        self._lay_out()
        self.search.textChanged.connect(self._filter)
        self.system.currentIndexChanged.connect(self._filter)
        self.table.itemSelectionChanged.connect(self._picked)
        self.table.itemDoubleClicked.connect(self._use)
        zones = document.member.strengthening
        self._reload(zones[document.zone].material if zones else None)

    def _lay_out(self) -> None:
        self.table.setHeaderLabels(_COLUMNS)
        self.table.setRootIsDecorated(False)
        self.table.setAlternatingRowColors(True)
        self.details.setTabChangesFocus(True)
        header = self.table.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.details.setFixedHeight(7 * self.fontMetrics().lineSpacing())
        acts = {
            "&New…": lambda: self._edit(BLANK),
            "&Copy…": self._copy,
            "&Edit…": lambda: self._edit(self._material(), replacing=True),
            "&Delete": self._delete,
            "&Import…": self._import,
            "E&xport…": self._export,
            "&Use in This Member": self._use,
            "Close": self.reject,
        }
        for text, act in acts.items():
            made = self.buttons[text.replace("&", "").rstrip("…").split()[0]] = QPushButton(text, autoDefault=False)
            made.clicked.connect(lambda _=False, act=act: act())
        self.buttons["Use"].setDefault(True)
        self.buttons["Export"].setToolTip("Save your own products in a file, for a colleague to import")
        *managing, use, close = self.buttons.values()
        layout = QVBoxLayout(self)
        layout.addLayout(line_of(self.search, self.system))
        for widget in (self.damage, self.table, self.details):
            layout.addWidget(widget)
        layout.addLayout(line_of(*managing, None, use, close))

    def _reload(self, pick: Material | None) -> None:
        try:
            self._own, damage = catalogue.load_user(), ""
        except FileError as error:
            self._own, damage = (), f"✕ {error}"
        self.damage.setText(damage)
        self.damage.setVisible(bool(damage))
        listed = {*self._own, *catalogue.bundled()}
        used = [material for material in project_products(self._document.project) if material not in listed]
        shelves = {_OWN: self._own, _PROJECT: used, _BUNDLED: catalogue.bundled()}
        self.table.clear()
        self._entries = [_Entry(shelf, material) for shelf, products in shelves.items() for material in products]
        for entry in self._entries:
            item = QTreeWidgetItem(self.table, _cells(entry, self._document.units))
            for column in range(len(_COLUMNS)):
                item.setSizeHint(column, self.fontMetrics().size(0, item.text(column)) + _PADDING)
            if entry.material == pick:
                self.search.clear()
                self.system.setCurrentIndex(0)
                self.table.setCurrentItem(item)
        self._filter()

    def _filter(self) -> None:
        words, system = self.search.text().casefold().split(), [None, *SYSTEMS][self.system.currentIndex()]
        for row in range(self.table.topLevelItemCount()):
            material, item = self._entries[row].material, self.table.topLevelItem(row)
            text = f"{title_of(material)} {material.fibre} {material.source}".casefold()
            if item is not None:
                item.setHidden(system not in (None, material.system) or not all(word in text for word in words))
        self._picked()

    @property
    def _entry(self) -> _Entry | None:
        items = [item for item in self.table.selectedItems() if not item.isHidden()]
        return self._entries[self.table.indexOfTopLevelItem(items[0])] if items else None

    def _material(self) -> Material:
        assert self._entry is not None
        return self._entry.material

    def _picked(self) -> None:
        entry = self._entry
        self.details.setHtml(_details(entry.material, self._document.units) if entry else "")
        for name in ("Copy", "Use"):
            self.buttons[name].setEnabled(entry is not None)
        for name in ("Edit", "Delete"):
            self.buttons[name].setEnabled(entry is not None and entry.shelf == _OWN)
        self.buttons["Export"].setEnabled(bool(self._own))

    def _copy(self) -> None:
        """A copy of a bundled product is there to be changed, so it does not keep the paper as its source."""
        material = self._material()
        if material in catalogue.bundled():
            material = replace(material, source="", research=False)
        in_catalogue = any(entry.shelf != _PROJECT and entry.material.name == material.name for entry in self._entries)
        self._edit(replace(material, name=f"{material.name} (copy)") if in_catalogue else material)

    def _edit(self, material: Material, replacing: bool = False) -> None:
        others = [product for product in self._own if not (replacing and product == material)]

        def save(edited: Material) -> bool:
            place = self._own.index(material) if replacing else len(others)
            return self._save([*others[:place], edited, *others[place:]], edited)

        taken = {product.name for product in (*others, *catalogue.bundled())}
        dialogs.run(ProductDialog(material, self._document.units, taken, save, self))

    def _save(self, products: Sequence[Material], pick: Material | None) -> bool:
        try:
            catalogue.save_user(products, self._own)
        except FileError as error:
            dialogs.warn(self, "Your catalogue was not changed.", str(error))
            return False
        self._reload(pick)
        return True

    def _delete(self) -> None:
        material = self._material()
        question = f"Delete {quoted(title_of(material))} from your catalogue?"
        if dialogs.ask(self, question, "This cannot be undone. Projects that use it keep their own copy.", ["Delete"]):
            self._save([product for product in self._own if product != material], None)

    def _import(self) -> None:
        if not (path := dialogs.choose_open(self, "Import Products", f"{_FILES};;All files (*)")):
            return
        try:
            products = merged(self._own, catalogue.read_materials(path))
        except FileError as error:
            dialogs.warn(self, "Nothing was imported.", str(error))
            return
        new = products[len(self._own) :]
        if not new:
            dialogs.inform(self, "The catalogue already has every product in this file.")
        elif self._save(products, new[0]):
            dialogs.inform(self, f"Imported {counted(len(new), 'product')}.", "\n".join(map(title_of, new)))

    def _export(self) -> None:
        if path := dialogs.choose_save(self, "Export Your Products", "products.json", _FILES):
            try:
                catalogue.write_materials(self._own, path)
            except FileError as error:
                dialogs.warn(self, "Nothing was exported.", str(error))

    def _use(self) -> None:
        document = self._document
        member = with_product(document.member, document.zone, self._material(), document.units)
        document.set_member(member, "Change product")
        self.accept()

"""Adds a product to the user's catalogue, or edits one that is there."""

from collections.abc import Callable, Collection
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from app.engine.formula.units import Units
from app.engine.model import Material
from app.engine.model.spec import FieldPath, specs
from app.engine.model.strengthening import System
from app.ui.forms.group import Group
from app.ui.forms.material import MaterialGroup
from app.ui.forms.page import Page
from app.ui.forms.subject import Draft

BLANK = Material(system="sheet", Ef=0.0)


def _with_system(material: Material, _: FieldPath, system: System) -> Material:
    """The sizes of one system mean nothing in another, and would lie hidden."""
    if material.system == system or (material.in_mortar and system in ("frcm", "grid")):
        return replace(material, system=system)
    kept = {
        key: getattr(material, key)
        for key in ("name", "fibre", "properties", "Ef", "ffu", "efu", "source", "generic", "research")
    }
    return Material(system=system, precured=system in ("nsm", "grid"), **kept)


class ProductDialog(QDialog):
    def __init__(
        self,
        material: Material,
        units: Units,
        taken: Collection[str],
        save: Callable[[Material], bool],
        parent: QWidget,
    ) -> None:
        """`taken` are the other products' names. The dialog stays open, with its values, until `save` succeeds."""
        super().__init__(parent)
        self.setWindowTitle("Product")
        self.resize(420, 560)
        self._save = save
        self.draft = Draft(material, units, taken, self)
        form = Group(self.draft, Material, ())
        form.row("name", spec=replace(specs(Material)["name"], label="Name"), wide=True)
        form.row("system", write=_with_system, wide=True)
        form.add(MaterialGroup(self.draft, ()))
        form.row("source", wide=True)
        form.rows("generic", "research")
        self.page = Page(form)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.page)
        layout.addWidget(buttons)
        self.page.focus_on(("name",))

    def accept(self) -> None:
        draft = self.draft
        draft.judge()
        if draft.wrong:
            self.page.focus_on(draft.wrong[0])
        elif self._save(replace(draft.root, name=draft.root.name.strip())):
            super().accept()

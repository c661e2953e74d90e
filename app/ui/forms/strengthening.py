"""The Strengthening tab: each zone's system, product and layout."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from app.engine.formula.units import LENGTH, show
from app.engine.model import Material, Member, Strengthening
from app.engine.model.spec import FieldPath, Spec, replace_at, specs, value_at
from app.engine.model.starters import helpful_lean, in_strips
from app.engine.model.strengthening import SCHEMES_OF
from app.ui.forms.catalogue import CatalogueDialog
from app.ui.forms.field import Binding
from app.ui.forms.group import make_field
from app.ui.forms.material import MaterialGroup
from app.ui.forms.obstructions import obstructions_form
from app.ui.forms.parts import Bar, button
from app.ui.forms.picked import ChoiceField
from app.ui.forms.products import ProductField, disowned, first_product, with_product
from app.ui.forms.row import Row
from app.ui.forms.subject import MemberSubject
from app.ui.forms.zones import Zones
from app.ui.widgets import dialogs

_COVER = Spec("Layout", tip="Separate strips, or the whole web", choices={"strips": "Strips", "all": "Continuous"})
_PRODUCT = Spec("Product", tip="The member keeps its own copy of the product")
_NAME = replace(specs(Material)["name"], label="Name")


def _is_nsm(zone: Strengthening) -> bool:
    return zone.system == "nsm"


def _in_strips(zone: Strengthening) -> bool:
    return zone.sf is not None or zone.wf is not None


def _with_angle(member: Member, path: FieldPath, angle: float) -> Member:
    """Vertical fibres have no lean, so they take the helpful one as they tilt."""
    zone = value_at(member, path[:-1])
    lean = helpful_lean(member, zone) if zone.angle == 90 != angle else zone.lean
    return replace_at(member, path[:-1], replace(zone, angle=angle, lean=lean))


class _SharedProduct(MaterialGroup):
    """Its values hold for every zone that has the same product."""

    def follow(self, before: Member, after: Member) -> Member:
        old, new = value_at(before, self.path()), value_at(after, self.path())
        zones = (replace(zone, material=new) if zone.material == old else zone for zone in after.strengthening)
        return after if new == old else replace(after, strengthening=tuple(zones))


class StrengtheningForm(Zones):
    def __init__(self, subject: MemberSubject) -> None:
        super().__init__(
            subject, "strengthening", Strengthening, "Strengthening", "None. The beam is checked as it is."
        )
        self._document = subject.document
        self._typed_source: str | None = None
        self._obstructions = self.add(
            obstructions_form(subject), lambda: self.has_length or subject.fault(("obstructions",))
        )
        self.column.insertWidget(0, self._obstructions)
        self._choices(subject)
        self._layout()
        self._product_values()

    @property
    def index(self) -> int:
        return max(min(self._document.zone, len(self.zones) - 1), 0)

    def select(self, index: int) -> None:
        self._document.select_zone(index)

    def reveal(self, path: FieldPath) -> QWidget | None:
        return self._obstructions.reveal(path) if path[0] == "obstructions" else super().reveal(path)

    def _material_path(self) -> FieldPath:
        return self.kind, self.index, "material"

    def _choices(self, subject: MemberSubject) -> None:
        def take(member: Member, _: FieldPath, material: Material) -> Member:
            return with_product(member, self.index, material, subject.units)

        def take_system(member: Member, path: FieldPath, system: str) -> Member:
            return member if value_at(member, path) == system else take(member, path, first_product(member, system))

        system = Binding(specs(Material)["system"], lambda: (*self._material_path(), "system"), write=take_system)
        self.inputs.add(Row(make_field(subject, system), wide=True))
        # Its path has one more step than the product's, so that it is not taken for the input of the product's values.
        product = Binding(
            _PRODUCT, lambda: (*self._material_path(), ""), lambda member, path: value_at(member, path[:-1]), take
        )
        self.inputs.add(Row(ProductField(subject, product), "From the catalogue", wide=True))
        generic = "⚠ Generic values, not a maker's. Replace them from a data sheet."
        self.inputs.hint(lambda zone: generic if zone.material.generic else "", "warning")

    def _layout(self) -> None:
        inputs = self.inputs
        scheme = inputs.row("scheme", lambda zone: len(SCHEMES_OF[zone.system]) > 1).field
        assert isinstance(scheme, ChoiceField)
        scheme.allowed = lambda: SCHEMES_OF[inputs.node.system]
        inputs.row("plies", lambda zone: not _is_nsm(zone))
        inputs.switch(
            _COVER,
            lambda zone: "strips" if _in_strips(zone) else "all",
            self._with_cover,
            lambda zone: not _is_nsm(zone),
        )
        inputs.row("wf", lambda zone: _in_strips(zone) and not _is_nsm(zone), required=True)
        inputs.row("sf", lambda zone: _in_strips(zone) or _is_nsm(zone), required=True)
        inputs.row("angle", write=_with_angle)
        inputs.row("lean", lambda zone: zone.angle != 90)
        self.add_extent()
        inputs.row("locked")
        inputs.row("groove_depth", _is_nsm)
        inputs.hint(self._groove, "note")
        inputs.row("mortar_t", lambda zone: zone.material.in_mortar)
        more = inputs.more("More on the layout")
        more.row("df")
        more.row("corner_radius", lambda zone: zone.scheme != "side")
        more.row("slot_width", _is_nsm)
        more.row("tau_b", _is_nsm)
        more.row("eps_max", lambda zone: zone.system != "sheet")
        more.row("mortar_ft", lambda zone: zone.material.in_mortar and (self.subject.root.specimen or zone.mortar_ft))

    def _with_cover(self, zone: Strengthening, cover: str) -> Strengthening:
        if cover == "strips":
            return in_strips(self.subject.root, zone, self.subject.units)
        return replace(zone, wf=None, sf=None)

    def _groove(self, zone: Strengthening) -> str:
        if not _is_nsm(zone) or zone.groove <= 0:
            return ""
        depth, cover = (
            show(size, LENGTH, self.subject.units) for size in (zone.groove, self.subject.root.section.cover)
        )
        return f"The groove is {depth} deep, in {cover} of cover."

    def _product_values(self) -> None:
        subject = self.subject
        self.catalogue_button = button("Catalogue…", "Browse the catalogue of products", self._browse)
        self.inputs.add(Bar(subject, "Product values", self.catalogue_button))
        self.inputs.hint(self._sharing)
        values = self.inputs.add(_SharedProduct(subject, self._material_path, self._revise))
        values.row("name", spec=_NAME, wide=True)
        values.row("source", write=self._with_source, wide=True)
        values.row("generic")

    def _sharing(self, zone: Strengthening) -> str:
        count = sum(other.material == zone.material for other in self.zones)
        return f"These hold for the {count} zones of this product." if count > 1 else ""

    def _with_source(self, member: Member, path: FieldPath, source: str) -> Member:
        self._typed_source = source
        return replace_at(member, path, source)

    def _revise(self, material: Material) -> Material:
        """A source that was typed here belongs to the values that are being typed here."""
        edited = disowned(material)
        return replace(edited, source=material.source) if material.source == self._typed_source else edited

    def _browse(self) -> None:
        dialogs.run(CatalogueDialog(self._document, self))

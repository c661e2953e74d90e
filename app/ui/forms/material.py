"""The inputs of a product, for a zone's own copy and for the catalogue alike."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from app.engine.formula.units import LENGTH, show
from app.engine.model import Material
from app.engine.model.spec import FieldPath, Spec, replace_at, specs, value_at
from app.engine.model.validation import material_faults
from app.ui.forms.group import Group, Test
from app.ui.forms.picked import ChoiceField
from app.ui.forms.row import symbol_html
from app.ui.forms.subject import Subject

_FORM = Spec("Form", tip="What lies in the groove", choices={"laminate": "Laminate", "bar": "Round bar"})
_KINDS = specs(Material)["properties"].choices or {}


def changed(material: Material, key: str, value: object) -> Material:
    """A product with one value changed, and without the values that would silently overrule or contradict it."""
    edited = replace_at(material, (key,), value)
    if key == "properties" and material.properties not in (None, value):
        # The modulus cannot be absent. Nought is refused, and so asks for a value.
        edited = replace(edited, tf=None, Ef=0.0, ffu=None, efu=None, Ef_cracked=None, strength_per_width=None)
        return replace(edited, tow_area=None, cross_tow_area=None, cross_tow_spacing=None)
    if value is None:
        return edited
    if key == "strength_per_width":
        return replace(edited, tf=None, tow_area=None)
    if key in ("tow_area", "tow_spacing") and edited.tow_area:
        return replace(edited, tf=None, strength_per_width=None)
    return replace(edited, strength_per_width=None) if key == "tf" else edited


def _with_form(material: Material, form: str) -> Material:
    """The size is left for the engineer to give: nought is refused."""
    return replace(material, tf=None, width=None, diameter=0.0 if form == "bar" else None)


def _is_bar(material: Material) -> bool:
    return material.system == "nsm" and material.diameter is not None


def _is_laminate(material: Material) -> bool:
    return material.system == "nsm" and material.diameter is None


def _in_mortar(material: Material) -> bool:
    return material.in_mortar


class MaterialGroup(Group):
    def __init__(
        self,
        subject: Subject,
        path: FieldPath | Callable[[], FieldPath],
        revise: Callable[[Material], Material] = lambda material: material,
    ) -> None:
        """`revise` sees the product after each change to a value that a source could have given."""
        super().__init__(subject, Material, path, "Product")
        self._revise = revise
        self._value("fibre")
        kind = self.row(
            "properties", lambda node: node.system != "nsm" or node.properties != "cured", write=self._write
        )
        assert isinstance(kind.field, ChoiceField)
        # Once stated, it cannot be unstated: that would be a way round clearing the other kind's values.
        kind.field.allowed = lambda: _KINDS if self.node.properties else (None, *_KINDS)
        self.hint(self._cleared, "warning")
        self.switch(
            _FORM,
            lambda node: "bar" if _is_bar(node) else "laminate",
            lambda node, form: revise(_with_form(node, form)),
            lambda node: node.system == "nsm",
        )
        self._value("tf", lambda node: not _is_bar(node))
        self.row("width", _is_laminate, write=self._write, spec=replace(specs(Material)["width"], blank="not given"))
        self.row("diameter", _is_bar, write=self._write, required=True)
        for key in ("tow_area", "tow_spacing", "strength_per_width"):
            self._value(key, _in_mortar)
        self.hint(self._thickness, "note", rich=True)
        for key in ("cross_tow_area", "cross_tow_spacing"):
            self._value(key, _in_mortar)
        self._value("Ef")
        self._value("Ef_cracked", _in_mortar)
        for key in ("ffu", "efu", "precured"):
            self._value(key)
        self.row("rolls", lambda node: node.system != "nsm", spec=replace(specs(Material)["rolls"], blank="any"))

    def _value(self, key: str, when: Test | None = None) -> None:
        self.row(key, when, write=self._write)

    def _write(self, root: Any, path: FieldPath, value: object) -> Any:
        material, key = value_at(root, path[:-1]), str(path[-1])
        if getattr(material, key) == value:
            return root
        edited = self._revise(changed(material, key, value))
        return replace_at(root, path[:-1], edited) if path[:-1] else edited

    def _cleared(self, material: Material) -> str:
        if material.Ef or material.properties is None or material.ffu or material.efu:
            return ""
        return (
            f"⚠ Enter the thickness, modulus and strength of the {_KINDS.get(material.properties, 'product').lower()}. "
            "Values of the other kind do not carry over."
        )

    def _thickness(self, material: Material) -> str:
        if not material.in_mortar:
            return ""
        advice = "Give the thickness, the tows, or the strength per width."
        if material_faults(material):
            return advice
        if material.tf is not None:
            return f"{advice} The thickness is used."
        origin = "tows" if material.tow_area and material.tow_spacing else "strength per width"
        return f"{symbol_html('t_f')} = {show(material.thickness, LENGTH, self.subject.units)}, from the {origin}."

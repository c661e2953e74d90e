"""Rows generated from the model's descriptions of its fields, and the fold that keeps rare ones away."""

from collections.abc import Callable
from dataclasses import fields, replace
from functools import cache
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

from app.engine.model import Bars, Concrete, Section, Stirrups
from app.engine.model.judgement import Fire
from app.engine.model.spec import FieldPath, Spec, replace_at, specs, value_at
from app.engine.model.starters import new_member
from app.ui.forms.field import Binding, Field, Write
from app.ui.forms.parts import Hint, Part
from app.ui.forms.picked import ChoiceField, TickField
from app.ui.forms.row import Row
from app.ui.forms.subject import Subject
from app.ui.forms.typed import CalloutField, ListField, NumberField, TextField
from app.ui.widgets.theme import Meaning

_CALLOUTS: dict[tuple[type, str], tuple[str, str]] = {
    (Section, "bw"): ("size", "300x600"),
    (Concrete, "fc"): ("fc", "C25/30"),
    (Bars, "area"): ("As", "3T20 or 4-#8"),
    (Bars, "fy"): ("fy", "B500B or Grade 60"),
    (Stirrups, "area"): ("Av", 'R8-150 or #3 @ 12"'),
    (Stirrups, "s"): ("s", 'R8-150 or #3 @ 12"'),
    (Stirrups, "fyt"): ("fyt", "B500B or Grade 60"),
    (Fire, "rating"): ("fire", "R60"),
}
"""The beam table's column whose callouts a field reads, and an example."""
Test = Callable[[Any], object]
"""Says from a group's own node whether something applies."""


@cache
def defaults(cls: type) -> dict[str, object]:
    return {field.name: field.default for field in fields(cls)}


def make_field(subject: Subject, binding: Binding) -> Field:
    """The kind of input that suits a value."""
    default = binding.default
    if isinstance(default, bool):
        return TickField(subject, binding)
    if binding.spec.choices is not None:
        return ChoiceField(subject, binding)
    if binding.spec.dimension is None:
        return TextField(subject, binding)
    return ListField(subject, binding) if isinstance(default, tuple) else NumberField(subject, binding)


class Group(Part):
    """The inputs of the model object at `path`."""

    def __init__(self, subject: Subject, cls: type, path: FieldPath | Callable[[], FieldPath], context: str = ""):
        super().__init__(subject)
        self.cls, self.context = cls, context
        self.path: Callable[[], FieldPath] = path if callable(path) else lambda: path

    @property
    def node(self) -> Any:
        return value_at(self.subject.root, self.path())

    def row(
        self,
        key: str,
        when: Test | None = None,
        *,
        write: Write = replace_at,
        spec: Spec | None = None,
        required: bool = False,
        wide: bool = False,
    ) -> Row:
        """The row for one of the object's fields. It shows while it holds a fault, even where it does not apply."""
        default = defaults(self.cls)[key]
        optional = default is None and not required
        spec, (column, example) = spec or specs(self.cls)[key], _CALLOUTS.get((self.cls, key), ("", ""))
        if column:
            spec = replace(spec, tip=f"{spec.tip}. It also reads {example}")
        binding = Binding(
            spec, lambda: (*self.path(), key), write=self._then(write), optional=optional, default=default
        )
        field = CalloutField(self.subject, binding, column) if column else make_field(self.subject, binding)
        row = self.add(Row(field, self.context, wide))
        if when is not None:
            row.when = lambda: when(self.node) or (self.subject.faults and self.subject.fault(binding.path()))
        return row

    def follow(self, before: Any, after: Any) -> Any:
        """The root once a change to this object has reached whatever else it bears on."""
        return after

    def _then(self, write: Write) -> Write:
        return lambda root, path, value: self.follow(root, write(root, path, value))

    def rows(self, *keys: str) -> None:
        for key in keys:
            self.row(key)

    def switch(self, spec: Spec, read: Test, write: Callable[[Any, Any], object], when: Test | None = None) -> Row:
        """A choice or tick box that the model has no field for. `read` and `write` take the group's node."""

        def store(root: object, path: FieldPath, value: object) -> object:
            node = value_at(root, path[:-1])
            if read(node) == value:
                return root
            return replace_at(root, path[:-1], write(node, value)) if path[:-1] else write(node, value)

        default = False if spec.choices is None else None
        binding = Binding(
            spec, lambda: (*self.path(), spec.label), lambda *_: read(self.node), self._then(store), default=default
        )
        row = Row(make_field(self.subject, binding), self.context)
        return self.add(row, None if when is None else lambda: when(self.node))

    def hint(self, text: Callable[[Any], str], meaning: Meaning = "muted", rich: bool = False) -> Hint:
        return self.add(Hint(self.subject, lambda: text(self.node), meaning, rich))

    def more(self, title: str = "More") -> "Group":
        """A group of the same object's rare inputs, folded away."""
        return self.add(Fold(title, Group(self.subject, self.cls, self.path, self.context))).content


class Fold(Part):
    """It opens by itself on a fault, and while closed says how many of its inputs are set."""

    def __init__(self, title: str, content: Group) -> None:
        super().__init__(content.subject)
        self._title, self._caption, self._faulty = title, "", False
        self.toggle = QToolButton(autoRaise=True)
        self.toggle.setCheckable(True)
        self.toggle.setMinimumWidth(1)
        self.toggle.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.toggle.toggled.connect(self._toggled)
        self.column.addWidget(self.toggle)
        self.content = self.add(content)
        content.hide()

    def refresh(self) -> None:
        self.content.refresh()
        inputs = list(self.content.fields())
        faulty = any(field.fault for field in inputs)
        if faulty and not self._faulty:
            self.toggle.setChecked(True)
        self._faulty = faulty
        opened = self.toggle.isChecked()
        named = [] if opened else [field.spec.label.lower() for field in inputs if self._is_set(field)]
        listed = ", ".join(named)
        mark = f"  ● {len(named)} set" if named else ""
        caption = f"{'▾' if opened else '▸'} {self._title}{mark}" if inputs else ""
        if caption != self._caption:
            self._caption = caption
            self.toggle.setVisible(bool(inputs))
            self.toggle.setText(caption)
            self.toggle.setAccessibleName(
                ", ".join(filter(None, (self.content.context, self._title, listed and f"{listed} set")))
            )
            self.toggle.setToolTip(f"Not at the default: {listed}" if named else "")

    def reveal(self, path: FieldPath) -> QWidget | None:
        found = super().reveal(path)
        if found is not None:
            self.toggle.setChecked(True)
        return found

    def _is_set(self, field: Field) -> bool:
        if field.value == field.binding.default:
            return False
        return field.path[0] != "concrete" or field.value != value_at(new_member(self.subject.units), field.path)

    def _toggled(self, opened: bool) -> None:
        self.content.setVisible(opened)
        self.refresh()

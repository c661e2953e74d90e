"""Ties an input widget to one value: it stores each change at once, and makes one undo step of a visit."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtWidgets import QWidget

from app.engine.model.spec import FieldPath, Spec, replace_at, value_at
from app.ui.forms.subject import Subject

Write = Callable[[Any, FieldPath, Any], Any]
"""Takes the root, the field's path and its new value, and gives the new root."""
Readings = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Binding:
    spec: Spec
    path: Callable[[], FieldPath]
    read: Callable[[Any, FieldPath], Any] = value_at
    write: Write = replace_at
    optional: bool = False
    """Whether an empty field stores None."""
    default: object = None


@dataclass
class _Visit:
    """Each change is made afresh to `before`, so that half-typed values leave no trace."""

    before: Any
    after: Any


class Field:
    widget: QWidget

    def __init__(self, subject: Subject, binding: Binding) -> None:
        self.subject, self.binding, self.spec = subject, binding, binding.spec
        self.path: FieldPath = ()
        self.place = binding.spec.label
        self.readings: Readings = ()
        """What ambiguous text could mean."""
        self.value: Any = None
        self._context: tuple[object, ...] = ()
        self._visit: _Visit | None = None

    def show_value(self) -> None:
        raise NotImplementedError

    def show_fault(self, faulty: bool) -> None:
        """Mark the widget, where it has a way to."""

    @property
    def fault(self) -> str:
        subject = self.subject
        return subject.unreadable.get(self) or (subject.fault(self.path) if subject.faults else "")

    def refresh(self) -> None:
        """Show the stored value, if something other than this field changed it."""
        subject, path = self.subject, self.binding.path()
        value, context = self.binding.read(subject.root, path), (path, subject.units, subject.epoch)
        if context != self._context or (value is not self.value and value != self.value):
            self.path, self.value, self._context = path, value, context
            if subject.editor is not self.widget:
                self.reset()

    def reset(self) -> None:
        """End the visit, and put the stored value in place of whatever was typed."""
        self.end_visit()
        self.show_value()
        self._set_unreadable("")

    def drop(self) -> None:
        """The field is going out of sight."""
        if self in self.subject.unreadable:
            self.reset()

    def end_visit(self) -> None:
        self._visit = None

    def enter(self, value: object) -> None:
        self._store(self.binding.write(self._visiting().before, self.path, value))
        self._set_unreadable("")

    def refuse(self, cause: str, readings: Readings = ()) -> None:
        """The text is no value. The old one returns, or `1,250` would leave behind the 1.25 of its first keys."""
        self.readings = readings
        self._set_unreadable(cause)
        self._store(self._visiting().before)

    def take_back(self) -> None:
        """Return to the value at the start of the visit."""
        self._store(self._visiting().before)
        self._set_unreadable("")

    @property
    def in_visit(self) -> bool:
        return self._visit is not None and self._visit.after is self.subject.root

    def _visiting(self) -> _Visit:
        if self._visit is None or not self.in_visit:
            self._visit = _Visit(self.subject.root, self.subject.root)
        return self._visit

    def _store(self, root: object) -> None:
        subject, visit = self.subject, self._visiting()
        self._as_editor(lambda: subject.store(root, f"Change {self.spec.label.lower()}", visit))
        visit.after = subject.root

    def _set_unreadable(self, cause: str) -> None:
        if not cause:
            self.readings = ()
        if cause != self.subject.unreadable.get(self, ""):
            self._as_editor(lambda: self.subject.set_unreadable(self, self.spec.label, cause))

    def _as_editor(self, act: Callable[[], None]) -> None:
        other, self.subject.editor = self.subject.editor, self.widget
        try:
            act()
        finally:
            self.subject.editor = other

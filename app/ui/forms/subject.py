"""What a form edits: the document's current member, or a product that is not yet in the catalogue."""

from collections.abc import Collection, Iterator
from typing import Any, Protocol

from PySide6.QtCore import QObject, Signal

from app.engine.formula.units import Units
from app.engine.model import Material
from app.engine.model.spec import FieldPath
from app.engine.model.validation import material_faults, problem
from app.ui.shell.document import Document


class Unreadable(Protocol):
    """A field whose text is not a value."""

    path: FieldPath


class Subject(QObject):
    changed = Signal()

    def __init__(self, root: object, units: Units, parent: QObject) -> None:
        super().__init__(parent)
        self.root: Any = root
        """The frozen value that the fields' paths start from."""
        self.units = units
        self.faults: list[tuple[FieldPath, str]] = []
        self.unreadable: dict[Unreadable, str] = {}
        self.epoch = 0
        """Rises when another member is shown, so that half-typed text no longer belongs."""
        self.editor: object = None
        """The widget whose edit is going through at this moment."""
        self._notice: tuple[object, str] = (None, "")

    def note(self, root: object, text: str) -> None:
        """Say what an edit assumed, for as long as the root that it made is the one in use."""
        self._notice = (root, text)

    @property
    def notice(self) -> str:
        root, text = self._notice
        return text if text and root == self.root else ""

    def store(self, root: Any, text: str, gesture: object | None = None) -> None:
        raise NotImplementedError

    def step(self, back: bool) -> bool:
        """Undo or redo. False if there is no history to do it in."""
        return False

    def set_unreadable(self, field: Unreadable, label: str, cause: str) -> None:
        """An empty cause says that the field can be read again."""
        if cause:
            self.unreadable[field] = cause
        else:
            self.unreadable.pop(field, None)

    @property
    def wrong(self) -> list[FieldPath]:
        """The paths of unreadable text and of faults."""
        return [*(field.path for field in self.unreadable), *(path for path, _ in self.faults)]

    def fault(self, path: FieldPath) -> str:
        """The first fault at or within a path."""
        return next((cause for place, cause in self.faults if place[: len(path)] == path), "")


class MemberSubject(Subject):
    def __init__(self, document: Document) -> None:
        super().__init__(document.member, document.units, document)
        self.document = document
        self._project, self._identity = document.project, self._identify()
        self._follow()
        document.changed.connect(self._follow)
        document.selection_changed.connect(self._follow)

    @staticmethod
    def of(document: Document) -> "MemberSubject":
        """The one that all of a document's forms share."""
        return document.findChild(MemberSubject) or MemberSubject(document)

    def store(self, root: Any, text: str, gesture: object | None = None) -> None:
        self.document.set_member(root, text, gesture)

    def step(self, back: bool) -> bool:
        stack = self.document.undo_stack
        stack.undo() if back else stack.redo()
        return True

    def set_unreadable(self, field: Unreadable, label: str, cause: str) -> None:
        super().set_unreadable(field, label, cause)
        self.document.set_unreadable(field, f"{self._place(field.path, label)}: {cause}" if cause else None)

    def _place(self, path: FieldPath, label: str) -> str:
        try:
            place = problem(self.root, path, "").place
        except IndexError:  # A row that is not stored yet, such as one of the usual combinations.
            return label
        return place if label in place else label if place == path[-1] else f"{place}, {label}"

    def _identify(self) -> tuple[int, ...]:
        return self.document.index, len(self.document.project.members)

    def _follow(self) -> None:
        document = self.document
        loaded = document.project is not self._project and not document.undo_stack.count() and self.editor is None
        if loaded or self._identify() != self._identity:
            self.epoch += 1
        self._project, self._identity = document.project, self._identify()
        self.root, self.units = document.member, document.units
        self.faults = [(fault.path, fault.cause) for fault in document.problems]
        self.changed.emit()


class Draft(Subject):
    """A product on its way into the catalogue. Its faults show from the first attempt to save it."""

    def __init__(self, material: Material, units: Units, taken: Collection[str], parent: QObject) -> None:
        super().__init__(material, units, parent)
        self._taken, self._judged = taken, False

    def store(self, root: Any, text: str, gesture: object | None = None) -> None:
        self.root = root
        if self._judged:
            self.faults = [*self._name_faults(), *material_faults(root, self.units)]
        self.changed.emit()

    def judge(self) -> None:
        self._judged = True
        self.store(self.root, "")

    def set_unreadable(self, field: Unreadable, label: str, cause: str) -> None:
        super().set_unreadable(field, label, cause)
        self.changed.emit()

    def _name_faults(self) -> Iterator[tuple[FieldPath, str]]:
        name = self.root.name.strip()
        if not name or name in self._taken:
            yield ("name",), "another product has this name" if name else "give the product a name"

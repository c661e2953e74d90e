"""Picks, adds, splits and removes the zones of one kind, and holds the inputs of the one that is picked."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from app.engine.formula.tape import tape
from app.engine.model import Member
from app.engine.model.spec import FieldPath, replace_at
from app.engine.model.starters import ZoneKind, add_zone, split_zone
from app.ui.forms.group import Group
from app.ui.forms.parts import Bar, Hint, Part, button
from app.ui.forms.picked import Combo
from app.ui.forms.subject import MemberSubject
from app.ui.shell.preferences import usual_product


class Zones(Part):
    def __init__(self, subject: MemberSubject, kind: ZoneKind, cls: type, title: str, when_none: str) -> None:
        super().__init__(subject)
        self.kind, self._noun = kind, title.lower()
        self._index = self._count = 0
        self._epoch, self._document = subject.epoch, subject.document
        self._state: tuple[object, ...] = ()
        self.add_button = button("Add", f"Add {self._noun}", self._add)
        self.split_button = button("Split", f"Split this zone of {self._noun} in two", self._split)
        self.remove_button = button("Remove", f"Remove this {self._noun} zone", self._remove)
        self.add(Bar(subject, title, self.add_button, self.split_button, self.remove_button))
        self.picker = Combo()
        self.picker.setAccessibleName(f"Zone of {self._noun}")
        self.picker.activated.connect(self.select)
        self.column.addWidget(self.picker)
        self.add(Hint(subject, lambda: "" if self.zones else when_none))
        self.add(Hint(subject, self._unused, "warning"))
        self.inputs = self.add(Group(subject, cls, lambda: (kind, self.index), title), lambda: self.zones)

    @property
    def zones(self) -> tuple[Any, ...]:
        zones: tuple[Any, ...] = getattr(self.subject.root, self.kind)
        return zones

    @property
    def index(self) -> int:
        return max(min(self._index, len(self.zones) - 1), 0)

    @property
    def has_length(self) -> bool:
        return bool(self.subject.root.demand != "section")

    def select(self, index: int) -> None:
        self._index = index
        self.subject.changed.emit()

    def add_extent(self) -> None:
        for key in ("start", "end"):
            self.inputs.row(key, lambda _: self.has_length)

    def refresh(self) -> None:
        if self._epoch != self.subject.epoch:
            self._epoch, self._index = self.subject.epoch, 0
        if self._count != (count := len(self.zones)):
            self._count = count
            self.drop()
        titles = [self._title(index) for index in range(count)] if count > 1 else []
        if (state := (titles, count, self.index, self.has_length)) != self._state:
            self._state = state
            self._show(titles)
        super().refresh()

    def _show(self, titles: list[str]) -> None:
        self.add_button.setVisible(self.has_length or not self._count)
        self.split_button.setVisible(self.has_length and self._count > 0)
        self.remove_button.setVisible(self._count > 0)
        self.picker.setVisible(bool(titles))
        self.picker.clear()
        self.picker.addItems(titles)
        self.picker.setCurrentIndex(self.index)

    def _title(self, index: int) -> str:
        member, units = self.subject.root, self.subject.units
        title = f"{'✕ ' if self.subject.fault((self.kind, index)) else ''}Zone {index + 1} of {self._count}"
        if not self.has_length:
            return f"{title}: not used" if index else title
        start, end = member.bounds(self.zones[index])
        if not math.isfinite(start + end):
            return title
        return f"{title}: {tape(start, units, bare=True)} to {tape(end, units)}"

    def _unused(self) -> str:
        return "One section uses zone 1 alone." if len(self.zones) > 1 and not self.has_length else ""

    def reveal(self, path: FieldPath) -> QWidget | None:
        if path[0] != self.kind:
            return None
        if not self.zones:
            return self.add_button
        if len(path) > 1 and isinstance(path[1], int):
            self.select(path[1])
        return super().reveal(path) or next(self.inputs.fields()).widget

    def _add(self) -> None:
        product = usual_product(self._document.project) if self.kind == "strengthening" else None
        self._grow("Add", lambda member: add_zone(member, self.kind, self.subject.units, self.index, product))

    def _split(self) -> None:
        self._grow("Split", lambda member: split_zone(member, self.kind, self.index, self.subject.units))

    def _grow(self, verb: str, grow: Callable[[Member], tuple[Member, int]]) -> None:
        member, index = grow(self.subject.root)
        self.subject.store(member, f"{verb} {self._noun}")
        self.select(index)
        next(self.inputs.fields()).widget.setFocus()

    def _remove(self) -> None:
        rest = self.zones[: self.index] + self.zones[self.index + 1 :]
        self.subject.store(replace_at(self.subject.root, (self.kind,), rest), f"Remove {self._noun}")
        if not rest:
            self.add_button.setFocus()

"""An envelope: its imported load cases or its typed points, and its supports."""

from dataclasses import replace

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import counted
from app.engine.model import EnvelopePoint, Member, Support
from app.engine.model.spec import FieldPath, replace_at, specs
from app.engine.model.starters import next_envelope_point, next_support
from app.files.errors import some
from app.ui.forms.field import Binding
from app.ui.forms.grid import columns_of, list_grid
from app.ui.forms.parts import Bar, Hint, Part, button
from app.ui.forms.picked import TickField
from app.ui.forms.row import Row
from app.ui.forms.subject import MemberSubject

_POINTS, _SUPPORTS = ("envelope",), ("supports",)
_NO_SUPPORTS = "Without supports, every point is checked and strips may run anywhere."


class EnvelopeForm(Part):
    def __init__(self, subject: MemberSubject) -> None:
        super().__init__(subject)
        self._document = subject.document
        self.paste_button = button("Paste", "Paste a table of forces in place of these", lambda: self._import(True))
        from_file = button("Import…", "Import a table of forces in place of these", lambda: self._import(False))
        self.add(Bar(subject, "Forces", self.paste_button, from_file))
        self._cases()
        self._points()
        self._supports()

    @property
    def _member(self) -> Member:
        member: Member = self.subject.root
        return member

    def reveal(self, path: FieldPath) -> QWidget | None:
        return self.paste_button if path == _POINTS or path[:1] == ("cases",) else super().reveal(path)

    def _cases(self) -> None:
        self.add(Hint(self.subject, self._provenance))
        edit = button("Edit", "Turn the one load case into points that can be typed over", self._edit_case)
        remove = button("Remove", "Remove the imported forces", self._remove_cases)
        bar = self.add(Bar(self.subject, "", edit, remove), lambda: self._member.cases)
        bar.offer(edit, lambda: [case.kind for case in self._member.cases] == ["factored"])

    def _provenance(self) -> str:
        names, source = list(dict.fromkeys(case.name for case in self._member.cases)), self._member.source
        if not names:
            return ""
        origin = " in ".join(filter(None, (" + ".join(source.labels), source.file))) if source else ""
        cases = counted(len(names), "load case") + f" of {origin}" * bool(origin)
        listed = f": {some(names, 6)}" if any(names) else ""
        return " ".join([f"{cases}{listed}.", *(source.notes if source else ())])

    def _edit_case(self) -> None:
        points = (*self._member.envelope, *self._member.cases[0].points)
        self.subject.store(replace(self._member, envelope=points, cases=(), source=None), "Edit imported forces")

    def _remove_cases(self) -> None:
        self.subject.store(replace(self._member, cases=(), source=None), "Remove imported forces")

    def _points(self) -> None:
        subject = self.subject
        typed = self.add(Part(subject), lambda: self._member.envelope or not self._member.cases)
        typed.add(Bar(subject, "Points, factored", button("Add", "Add a point", self._add_point)))
        columns = columns_of(EnvelopePoint, _POINTS, x="", V="", M="")
        self.grid = typed.add(list_grid(subject, "Point", _POINTS, columns, 4))
        self.grid.paste = self._paste_in_cell
        typed.add(Hint(subject, lambda: "Shear is positive beside a left support, and sagging is positive."))
        columns = columns_of(EnvelopePoint, _POINTS, N="", T="")
        typed.add(list_grid(subject, "Point", _POINTS, columns, 4), self._has_axial_force_or_torque)

    def _has_axial_force_or_torque(self) -> bool:
        return any(point.N or point.T for point in self._member.envelope)

    def _add_point(self) -> None:
        point = next_envelope_point(self._member.envelope, self.subject.units)
        self.grid.append(replace(self._member, envelope=(*self._member.envelope, point)))

    def _supports(self) -> None:
        subject = self.subject

        def add() -> None:
            grid.append(replace(self._member, supports=(*self._member.supports, next_support(self._member))), column=1)

        def all_direct(member: Member, _: FieldPath, direct: bool) -> Member:
            changed: Member = replace_at(
                member, _SUPPORTS, tuple(replace(each, direct=direct) for each in member.supports)
            )
            return changed

        self.add(Bar(subject, "Supports", button("Add", "Add a support", add)))
        columns = columns_of(Support, _SUPPORTS, x="Centre", width="Width", plate="Plate")
        grid = self.add(list_grid(subject, "Support", _SUPPORTS, columns, 2))
        direct = Binding(
            specs(Support)["direct"],
            lambda: (*_SUPPORTS, 0, "direct"),
            lambda member, _: all(each.direct for each in member.supports),
            all_direct,
        )
        self.add(Row(TickField(subject, direct)), lambda: self._member.supports)
        self.add(Hint(subject, lambda: "" if self._member.supports else _NO_SUPPORTS))

    def _paste_in_cell(self) -> bool:
        several_lines = len(QGuiApplication.clipboard().text().strip().splitlines()) > 1
        if several_lines:
            self._import(True)
        return several_lines

    def _import(self, pasted: bool) -> None:
        from app.ui.importing.command import import_forces

        if import_forces(self._document, self, pasted=pasted, among=[self._document.index]):
            self.drop()

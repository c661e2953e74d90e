"""The table of an envelope's points, which can be pasted or imported whole."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import counted
from app.engine.model import EnvelopePoint
from app.engine.model.spec import FieldPath
from app.engine.model.starters import next_envelope_point
from app.files.errors import FileError
from app.files.tables.forces.envelope import parse_envelope, read_envelope
from app.ui.forms.grid import columns_of, list_grid
from app.ui.forms.parts import Bar, Hint, Part, button
from app.ui.forms.subject import Subject
from app.ui.widgets import dialogs

_PATH = ("envelope",)
_FILES = "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"


class EnvelopeForm(Part):
    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self.paste_button = button("Paste", "Paste columns of x, V and M in place of these points", self._paste)
        self.import_button = button("Import…", "Import an envelope in place of these points", self._import)
        self.add(Bar(subject, "Points", self.paste_button, self.import_button, button("Add", "Add a point", self._add)))
        self.grid = self.add(list_grid(subject, "Point", _PATH, columns_of(EnvelopePoint, _PATH, x="", V="", M=""), 4))
        self.grid.paste = self._paste_in_cell
        self.add(Hint(subject, self._summary))

    def reveal(self, path: FieldPath) -> QWidget | None:
        return self.paste_button if path == _PATH else super().reveal(path)

    def _summary(self) -> str:
        points = counted(len(self.subject.root.envelope), "point")
        return f"{points}, factored. Shear is positive beside a left support, and sagging is positive."

    def _add(self) -> None:
        member = self.subject.root
        point = next_envelope_point(member.envelope, self.subject.units)
        self.grid.append(replace(member, envelope=(*member.envelope, point)))

    def _paste_in_cell(self) -> bool:
        several_lines = len(QGuiApplication.clipboard().text().strip().splitlines()) > 1
        if several_lines:
            self._paste()
        return several_lines

    def _paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        if text.strip():
            self._take("Paste", lambda: parse_envelope(text, self.subject.units))
        else:
            dialogs.inform(self, "There is nothing to paste.", "First copy columns of x, V and M from a spreadsheet.")

    def _import(self) -> None:
        if path := dialogs.choose_open(self, "Import an Envelope", _FILES):
            self._take("Import", lambda: read_envelope(path, self.subject.units))

    def _take(self, verb: str, read: Callable[[], tuple[EnvelopePoint, ...]]) -> None:
        try:
            points = read()
        except FileError as error:
            dialogs.warn(self, "The envelope cannot be read, so nothing was changed.", str(error))
            return
        self.drop()
        self.subject.store(replace(self.subject.root, envelope=points), f"{verb} envelope")

"""The table's columns as they were understood, which the engineer can correct."""

from collections.abc import Sequence

from PySide6.QtCore import Signal

from app.files.errors import quoted
from app.files.tables.forces.answers import Column, Question
from app.files.tables.forces.head import family
from app.files.tables.forces.layouts import ROLES
from app.ui.importing.listing import Listing, Picker

_UNITS = {
    "x": ("m", "mm", "cm", "ft", "in"),
    "V": ("kN", "N", "daN", "MN", "tonf", "kgf", "kip", "lb"),
    "M": (
        "kN·m",
        "N·mm",
        "N·m",
        "kN·mm",
        "kN·cm",
        "daN·m",
        "MN·m",
        "tonf·m",
        "kgf·m",
        "kgf·cm",
        "kip·ft",
        "kip·in",
        "lb·ft",
        "lb·in",
    ),
}


def _measured_as(column: Column) -> str:
    letter = "" if column.role == "x/L" else family(column.role)
    return {"N": "V", "T": "M"}.get(letter, letter)


def _unit(column: Column) -> str:
    if column.unit is None:
        return ""
    return column.unit.label if column.stated else f"{column.unit.label}, assumed"


class ColumnsPage(Listing):
    role_given = Signal(str, str)
    """A column's title and its role."""
    unit_given = Signal(str, str)
    """x, V or M, and a unit's name."""

    def __init__(self) -> None:
        super().__init__("Columns", ("Title", "First value", "Read as", "Unit"), many=False)
        self.columns: Sequence[Column] = ()
        self.role = Picker("Read as", lambda role: self.role_given.emit(self._chosen[0].title, role), ROLES)
        self.unit = Picker("Unit", lambda unit: self.unit_given.emit(_measured_as(self._chosen[0]), unit))
        self.add_controls(("&Read as", self.role), ("&Unit", self.unit))
        self.selected.connect(self._follow)
        self._follow()

    @property
    def _chosen(self) -> list[Column]:
        return [self.columns[row] for row in self.rows]

    def show_columns(self, columns: Sequence[Column], question: Question | None = None) -> None:
        self.columns = columns
        text = str(question).partition("The columns are")[0] if question else ""
        asked = [row for row, each in enumerate(columns) if quoted(each.title) in text]
        if question and question.about == "column":
            asked = asked or [row for row, each in enumerate(columns) if not each.role]
        self.fill(
            [(each.title, each.sample, ROLES.get(each.role, "Not known"), _unit(each)) for each in columns], asked
        )
        self.select(self.rows if set(asked) & set(self.rows) else asked[:1] or self.rows or [0])

    def _follow(self) -> None:
        chosen = self._chosen
        self.role.show_common([each.role for each in chosen])
        self.unit.offer({name: name for each in chosen for name in _UNITS.get(_measured_as(each), ())})
        self.unit.show_common([each.unit.label if each.unit and each.stated else "" for each in chosen])

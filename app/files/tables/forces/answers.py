"""What an import may have to ask, and what the engineer can tell it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from app.engine.formula.units import DISTANCE, Unit, Units
from app.engine.statics.signs import Signs
from app.files.errors import FileError, quoted
from app.files.tables.quantity import QuantityError, parse_quantity


class Column(NamedTuple):
    """One column of a table, as it was understood."""

    title: str
    """Unlike any other in its table."""
    role: str
    """A key of `ROLES`, or nothing if it is not known."""
    sample: str = ""
    unit: Unit | None = None
    stated: bool = False
    """Whether the table or the engineer gave that unit."""


class Question(FileError):
    """The table has more than one reading. `about` names the answer that would settle it, if one can."""

    def __init__(self, about: str, text: str, columns: Sequence[Column] = ()) -> None:
        super().__init__(text)
        self.about, self.columns = about, tuple(columns)


@dataclass(frozen=True, kw_only=True)
class Answers:
    columns: Mapping[str, str] = field(default_factory=dict)
    """The role of a column, by its title."""
    units: Mapping[str, str] = field(default_factory=dict)
    """The name of the unit of x, V or M."""
    cases: Sequence[str] | None = None
    """The load cases to take. None for all that should be."""
    kinds: Mapping[str, str] = field(default_factory=dict)
    """By load case: factored, dead, live or skip."""
    length: float | None = None
    """Of a beam whose positions are fractions."""
    signs: Signs | None = None
    """In place of those that statics finds."""
    compression: int | None = None
    """The sign of a compressive axial force."""
    own: Mapping[str, "Answers"] = field(default_factory=dict)
    """By beam: a length and signs that hold for it alone."""


def parse_length(text: str, units: Units) -> float:
    """Of a beam. Raises QuantityError."""
    if not 50 <= (length := parse_quantity(text, DISTANCE, units)) <= 100_000:
        raise QuantityError(f"{quoted(text)} is no beam's length in {DISTANCE.shown(units).label}")
    return length

"""The columns that a kind of table may have, and which of them a title names."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from app.engine.formula.units import Unit, Units
from app.engine.model.spec import Spec
from app.files.tables.grid import Cell, Row
from app.files.tables.unit_names import find_unit, is_unit

Kind = Literal["number", "choice", "flag", "text", "columns"]
Callout = Callable[[str, Unit, Units], object]
"""Reads a cell's text, given the unit of bare numbers and their system. None leaves it to be read as a number."""
_BRACKETED = re.compile(r"(.*?)[\s,/]*[\[({](.*)[\])}]")
_SENSE = re.compile(
    r"(?:[(\[] ?)?(?:(?P<minus>^[-−–](?: ?ve\b)?|[-−–⁻](?: ?ve)?(?=[ )\]]*(?:$|[(\[,])|[ )\]])"
    r"|(?<![a-z])neg(?:ative)?\b|hog(?:ging)?\b|neg\b)"
    r"|[+⁺](?: ?ve)?|pos(?:itive)?\b|sag(?:ging)?\b)(?: ?[)\]])?",
    re.I,
)


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    spec: Spec
    kind: Kind
    unit: Unit
    """Of its numbers, unless the header names another."""
    aliases: tuple[str, ...] = ()
    zero_is_blank: bool = False
    callout: Callout | None = None
    words: Mapping[str, str] | None = None
    """Other names of its choices."""


class Heading(NamedTuple):
    column: Column
    unit: Unit
    system: Units | None
    """That of the unit which the header names, if it names one."""
    otherwise: Unit | None = None
    """Of a bare number that is impossible in `unit`."""


class Title(NamedTuple):
    """A cell of a header that names a column."""

    column: Column
    unit: str
    word: str
    """The name as it was typed."""


Titles = dict[int, Title]


@lru_cache(maxsize=1024)
def plain(word: str) -> str:
    """A name without what people vary in it, so that `F'c`, `f_c` and `fc` are one."""
    return re.sub(r"[\s_'’′.,#\"\u200b\ufeff-]", "", unicodedata.normalize("NFKC", word).lower())


@lru_cache(maxsize=1024)
def marked(word: str) -> str:
    """The same, but for a prime, which makes `d'` another thing than `d`. It does not do so for `f'c`."""
    name = plain(re.sub("[`´‘ʹ]", "'", word))
    return f"{name}'" if re.search("['’′`´‘ʹ]", word) and name[:2] != "fc" else name


@dataclass(frozen=True)
class Columns:
    """The columns that one kind of table may have."""

    all: tuple[Column, ...]
    least: int
    """How many of them a row must name to be a header."""
    settle: Callable[[Titles, Sequence[Cell], Sequence[Row]], Titles] = lambda titles, _header, _body: titles
    """Decides the titles whose meaning hangs on the rest of the header, or on the cells beneath."""
    sides: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    """What a column becomes when its title carries a minus, and a plus. Nothing for a title that is then unknown."""

    @cached_property
    def by_name(self) -> dict[str, Column]:
        aliased = {marked(name): column for column in self.all for name in column.aliases}
        return aliased | {marked(column.name): column for column in self.all}

    def nearest(self, text: str) -> str:
        """The column that an unknown title misspells, if any. In a symbol, one other letter is another meaning."""
        word = marked(re.sub(r"\s*[\[(].*", "", text[:60]))
        names = {name: column.name for name, column in self.by_name.items()}
        if undoubled := names.get(re.sub(r"(.)\1", r"\1", word)):
            return undoubled
        spelt = [name for name in names if len(name) > 4 and name[0] == word[:1] and abs(len(name) - len(word)) < 2]
        return next((names[name] for name in get_close_matches(word, spelt, n=1, cutoff=0.83)), "")

    def match(self, cell: Cell) -> Title | None:
        """The column that a cell names, and the text of its unit: `bw [in]`, `fc (psi)`, `V, kN` or `h_mm`."""
        if not isinstance(cell, str) or not 0 < len(cell) <= 60 or cell[0].isdigit():
            return None
        text = " ".join(cell.split())
        if sense := _SENSE.search(text.replace("_", " ")):
            rest = self._match(f"{text[: sense.start()].rstrip('_, ')} {text[sense.end() :].lstrip('_ ')}".strip())
            if rest and rest.column.name in self.sides:
                sided = self.by_name.get(marked(self.sides[rest.column.name][not sense["minus"]]))
                return Title(sided, rest.unit, sided.name) if sided else None
        return self._match(text)

    def _match(self, text: str) -> Title | None:
        name, unit = found.groups() if (found := _BRACKETED.fullmatch(text)) else (text, "")
        if unit and not is_unit(unit) and (column := self.by_name.get(marked(name + re.sub("[][()]", "", unit)))):
            return Title(column, "", text)
        if column := self.by_name.get(marked(name)):
            return Title(column, unit.strip(), name)
        for gap in re.finditer(r"[ _,/]+", text):
            column, unit = self.by_name.get(marked(text[: gap.start()])), text[gap.end() :]
            subscript = len(unit) == 1 and unit.isalpha() and unit != "m"  # V_n is no shear in newtons
            if column and column.spec.dimension and not subscript and find_unit(unit, column.spec.dimension):
                return Title(column, unit, text[: gap.start()])
        return None

    def score(self, cells: Sequence[Cell]) -> int:
        count = len({found.column for found in map(self.match, cells[:500]) if found})
        return count if count >= self.least else 0

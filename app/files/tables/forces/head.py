"""Works out what each column of a table of forces is, and in which unit, from the rows over its numbers."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from app.engine.formula.units import DISTANCE, FORCE, MOMENT, Dimension, Unit, Units
from app.files.errors import quoted, some
from app.files.stored.column_map import ColumnMap
from app.files.tables.forces.answers import Answers, Column, Question
from app.files.tables.forces.layouts import LAYOUTS, ROLES, USUAL, Layout
from app.files.tables.forces.titles import Title, known_titles, spelling, title_of
from app.files.tables.grid import BLANKS, Cell, Row
from app.files.tables.header import cell_text
from app.files.tables.unit_names import find_unit, is_unit, not_a_unit
from app.files.tables.upper_rows import spanning, units_above

DIMENSIONS: dict[str, Dimension] = {"x": DISTANCE, "V": FORCE, "M": MOMENT, "N": FORCE, "T": MOMENT}
_SEVERAL = ("", "id", "step", "node", "skip", "lateral")
"""The roles that more than one column may have."""
_FILLERS = ("", "no", "nr", "name", "id")
_SYSTEMS = {"si": "SI", "us": "US"}


def family(role: str) -> str:
    """Which of x, V, M, N and T a role's numbers are. Nothing for any other."""
    return {"beam/x/case": "x", "lateral": "V"}.get(role) or (role[:1] if role[:1] in DIMENSIONS else "")


@dataclass(frozen=True)
class Head:
    layout: Layout
    columns: tuple[Column, ...]
    by_hand: bool
    above: tuple[str, ...]
    """The titles over the table."""
    below: str
    """A caption between the header and the numbers."""

    def find(self, *roles: str) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.role in roles]

    def of(self, letter: str) -> list[int]:
        """The columns of x, V, M, N or T."""
        return self.find(*(role for role in ROLES if family(role) == letter and role != "lateral"))


@dataclass(frozen=True)
class Setting:
    """What a table is read with."""

    units: Units
    answers: Answers
    maps: Sequence[ColumnMap] = ()


def is_units_row(cells: Sequence[Cell]) -> bool:
    texts = [text for cell in cells if (text := cell_text(cell).strip("[]() ")) not in BLANKS]
    known = [text for text in texts if is_unit(text)]
    return bool(known) and 2 * (len(known) + sum(text.lower() in ("text", "unitless") for text in texts)) > len(texts)


def row_text(row: Row) -> str:
    return " ".join(" ".join(dict.fromkeys(map(cell_text, row.cells))).split())


def read_head(lead: Sequence[Row], first: Row, setting: Setting, earlier: Head | None = None) -> Head:
    """`lead` are the rows over the `first` row of numbers. A header that repeats an `earlier` one takes its units.

    Raises Question for a unit. A head may lack columns: see `check_head`.
    """
    at = _header_at(lead, first)
    above, header, below = (lead, Row(0, ()), lead[:0]) if at is None else (lead[:at], lead[at], lead[at + 1 :])
    units = [row for row in (*below, *above[-1:]) if _filled(row) > 1 and is_units_row(row.cells)]
    units = units or [row for row in below if is_units_row(row.cells)]
    upper = above[-1].cells if above and above[-1] not in units and _filled(above[-1]) > 1 else ()
    width = max(len(header.cells), len(upper), len(first.cells) if at is None else 0)
    found = [_title(header.cells, upper, index) for index in range(width)]
    texts, titles = _distinct([text for text, _ in found]), [title for _, title in found]
    layout = next(each for each in LAYOUTS if each.fits({title.name for title in titles}))
    roles = _roles(titles, layout) if at is not None else _by_position(first, width)
    given = _by_hand(texts, setting)
    columns = []
    for index, (text, title) in enumerate(zip(texts, titles, strict=True)):
        labels = [title.unit, *(_text(row.cells, index).strip("[]() ") for row in units)]
        columns.append((Column(text, given.get(index, roles[index]), _text(first.cells, index)), labels))
    stated = tuple(_with_unit(index, columns, above, setting) for index in range(width))
    if earlier and [column.title for column in earlier.columns] == texts:
        stated = tuple(new if new.stated else old for new, old in zip(stated, earlier.columns, strict=True))
    by_hand = any(roles[index] != role for index, role in given.items())
    captions = [row_text(row) for row in below if row not in units]
    return Head(layout, stated, by_hand, tuple(map(row_text, above)), " ".join(captions))


def _filled(row: Row) -> int:
    return len({cell for cell in row.cells if cell != ""})


def _text(cells: Sequence[Cell], index: int) -> str:
    return " ".join(cell_text(cells[index]).split()) if index < len(cells) else ""


def _header_at(lead: Sequence[Row], first: Row) -> int | None:
    """The lower row of the header. None if the numbers have none."""
    scores = [known_titles(row.cells) for row in lead]
    if max(scores, default=0) < 2:
        scores = [
            int(2 * _filled(row) > _filled(first) and _filled(row) > 1 and not is_units_row(row.cells)) for row in lead
        ]
    if not any(scores):
        return None
    at = max(range(len(lead)), key=lambda index: (scores[index], not is_units_row(lead[index].cells), index))
    under = lead[at + 1 : at + 2]
    return at + any(_filled(row) > 1 and not is_units_row(row.cells) for row in under)


def _title(cells: Sequence[Cell], upper: Sequence[Cell], index: int) -> tuple[str, Title]:
    own, over = _text(cells, index), _text(upper, index)
    if over and (spelling(own) in _FILLERS or is_unit(own.strip("[]() "))) and title_of(f"{over} {own}").name:
        return f"{over} {own}".strip(), title_of(f"{over} {own}")
    group = " ".join(spanning(upper, index).split())
    # Under Max, V is the greatest shear. Under Shear, so is Max.
    if own and group and (both := title_of(f"{group} {own}")).name and (both.extreme or not title_of(own).name):
        return f"{group} {own}", both
    return (own, title_of(own)) if own else (over, title_of(over))


def _distinct(texts: Sequence[str]) -> list[str]:
    return [
        text if text and texts.count(text) == 1 else f"{text or 'Column'} {index}"
        for index, text in enumerate(texts, 1)
    ]


def _roles(titles: Sequence[Title], layout: Layout) -> list[str]:
    ranked = {
        name: role for source in (USUAL, layout.titles) for role, names in source.items() for name in names.split()
    }
    order = [name for source in (layout.titles, USUAL) for names in source.values() for name in names.split()]
    roles = [ranked.get(title.name, "") for title in titles]
    for index, (role, title) in enumerate(zip(roles, titles, strict=True)):
        if title.extreme and role not in ("skip", "lateral"):
            roles[index] = role + title.extreme if role + title.extreme in ROLES else ""
        elif role == "x" and title.unit == "%":
            roles[index] = "x/L"
    for role, lesser in (("beam", "id"), ("x", "")):
        rivals = [index for index, each in enumerate(roles) if each == role]
        for index in sorted(rivals, key=lambda index: order.index(titles[index].name))[1:]:
            roles[index] = (
                lesser if titles[index].name != titles[rivals[0]].name or lesser or index == rivals[0] else role
            )
    return ["skip" if role == "x/L" and "x" in roles else role for role in roles]


def _by_position(first: Row, width: int) -> list[str]:
    """With no header, the rows hold x, V and perhaps M, and nothing else."""
    count = max(index for index, cell in enumerate(first.cells, 1) if cell != "")
    return [*("xVM"[:count] if count <= 3 else ""), *[""] * width][:width]


def _by_hand(texts: Sequence[str], setting: Setting) -> dict[int, str]:
    kept = next((each.roles for each in setting.maps if each.titles == tuple(texts)), ())
    given = {index: role for index, role in enumerate(kept[: len(texts)]) if role in ROLES}
    for name, role in setting.answers.columns.items():
        given |= dict.fromkeys(columns_named(name, texts), role)
    return given


def columns_named(name: str, texts: Sequence[str]) -> list[int]:
    """By its title, with or without its unit, or by its number."""
    keys = (
        str,
        spelling,
        lambda text: spelling(re.sub(r"[\[(].*", "", text)),
        lambda text: title_of(text).name or text,
    )
    for key in keys:
        if found := [index for index, text in enumerate(texts) if key(text) == key(name)]:
            return found
    return [index for index in range(len(texts)) if name == str(index + 1)]


def _with_unit(
    index: int, columns: Sequence[tuple[Column, list[str]]], above: Sequence[Row], setting: Setting
) -> Column:
    column, labels = columns[index]
    letter, labels = family(column.role), [label for label in labels if label not in BLANKS]
    if column.role == "x/L":
        return column._replace(unit=Unit("%", 0.01) if "%" in labels else Unit(""), stated=True)
    if not letter:
        return column
    dimension = DIMENSIONS[letter]
    if letter == "x":
        labels = [label for label in labels if label.lower() not in ("text", "unitless")]
    if not labels and not title_of(column.title).name:
        labels = re.findall(r"\[(.+?)]", column.title)
    for end in range(len(above), 0, -1):
        labels = labels or units_above(above[:end], index, dimension)
    answer = setting.answers.units.get({"N": "V", "T": "M"}.get(letter, letter))
    if answer and (letter in "xVM" or not all(find_unit(label, dimension) for label in labels)):
        labels = [answer]
    found = {find_unit(label, dimension): label for label in labels}
    if None in found or len(found) > 1:
        cause = f"{quoted(found[None])} {not_a_unit(dimension)}" if None in found else f"it is in {' or '.join(labels)}"
        raise Question("unit", f"column {quoted(column.title)}: {cause}", [each for each, _ in columns])
    return next(
        (column._replace(unit=Unit(text, unit.size), stated=True) for unit, text in found.items() if unit), column
    )


def check_head(head: Head) -> None:
    """Raises Question."""
    for fault in _faults(head):
        raise Question("column", fault, head.columns)


def _faults(head: Head) -> Iterator[str]:
    titles = some([quoted(column.title) for column in head.columns], 12)
    for letter, words in (("x", "the position along the beam"), ("V", "the shear")):
        if not head.of(letter):
            yield f"no column is known to be {words} ({letter}). The columns are {titles}"
    groups = [head.find(role) for role in ROLES if role not in _SEVERAL] + [head.of("x")]
    for group in (group for group in groups if len(group) > 1):
        both = " and ".join(quoted(head.columns[index].title) for index in group[:2])
        yield f"the columns {both} are both taken as “{ROLES[head.columns[group[0]].role]}”, and only one can be"


def with_assumed_units(head: Head, units: Units) -> Head:
    """A bare number takes the system of the table's other columns, which must be the project's. Raises Question."""
    stated: dict[str, Unit] = {}
    for column in sorted(head.columns, key=lambda column: column.role == "lateral"):
        if column.stated and column.unit and column.role != "x/L":
            stated.setdefault(family(column.role), column.unit)
    usual = _usual(stated, units)
    bare = [column for column in head.columns if family(column.role) and not column.stated]
    systems = {found.system for letter, unit in stated.items() if (found := find_unit(unit.label, DIMENSIONS[letter]))}
    fractions = [column for column in bare if column.role == "beam/x/case" or re.match(r"I\b", column.sample)]
    for column in bare if systems - {units} else ():
        letter = family(column.role)
        if letter in "xVM" and letter not in stated and column not in fractions:
            other = _SYSTEMS["us" if units == "si" else "si"]
            cause = f"The table has {other} units, and the project {_SYSTEMS[units]}"
            raise Question("unit", f"column {quoted(column.title)} has no unit. {cause}", head.columns)
    columns = (each._replace(unit=usual[family(each.role)]) if each in bare else each for each in head.columns)
    return replace(head, columns=tuple(columns))


def _usual(stated: Mapping[str, Unit], units: Units) -> dict[str, Unit]:
    x, V, M = (DIMENSIONS[letter].shown(units) for letter in "xVM")
    force = stated.get("V") or stated.get("N") or V
    moment = stated.get("M") or stated.get("T") or (M if force.size == V.size else None)
    moment = moment or Unit(f"{force.label}·{x.label}", force.size * x.size)
    return {"x": x, "V": force, "N": force, "M": moment, "T": moment}

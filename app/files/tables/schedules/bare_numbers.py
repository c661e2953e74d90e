"""Settles the units of the numbers that name none, from the rest of their table."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.engine.formula.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, PSI, STRENGTH, STRESS, Unit, Units
from app.engine.model.validation import out_of_range
from app.files.errors import UnitsQuestion, listed, some
from app.files.tables import callouts, grades
from app.files.tables.columns import Heading
from app.files.tables.header import Header, cell_text, cells_under
from app.files.tables.quantity import QuantityError, bare_number, stated_unit
from app.files.tables.schedules.beam_columns import COLUMNS, SIZES

_SYSTEMS: tuple[Units, ...] = ("si", "us")
_NAMES = {"si": "SI", "us": "inch-pound"}
_LOADS = (FORCE, MOMENT, LINE_LOAD)
_PRODUCT = ("tf", "diameter", "Ef", "ffu", "Ef_cracked", "tow_area", "tow_spacing", "strength_per_width")
_MIXED = "the table mixes SI and inch-pound units"
_MOST_KSI = 12
_OTHERWISE: dict[tuple[str, Units], Unit] = {
    ("span", "si"): Unit("mm"),
    **{(name, "us"): Unit("psi", PSI) for name in ("fy", "fyt", "steel")},
}
_TECHNICAL = re.compile(r"kg|kp|ksc|dan|mn|t(?:on|f|\b|m)|mton", re.I)
"""Units whose users would not write a bare number in kN or MPa."""


class Settled(NamedTuple):
    header: Header
    system: Units
    warnings: list[str]


@dataclass
class _Column:
    index: int
    heading: Heading
    stated: Units | None
    """The system of its header's unit, of its cells' units or of its callouts."""
    labels: set[str]
    """The units that are typed."""
    bare: list[float]

    @property
    def name(self) -> str:
        return self.heading.column.name

    @property
    def family(self) -> str:
        """Columns whose values come from one source."""
        return "product" if self.name in _PRODUCT else "loads" if self.heading.column.spec.dimension in _LOADS else ""

    def unit(self, system: Units) -> Unit:
        dimension = self.heading.column.spec.dimension
        assert dimension is not None
        in_ksi = self.name in ("fc", "fcu") and system == "us" and max(self.bare) <= _MOST_KSI
        return STRENGTH.us if in_ksi else dimension.shown(system)

    def fitting(self, unit: Unit | None) -> int:
        spec = COLUMNS["bw"].spec if self.name in SIZES else self.heading.column.spec
        return sum(not out_of_range(spec, size * unit.size) for size in self.bare) if unit else 0

    @property
    def only(self) -> Units | None:
        """The system in which more of its bare numbers are possible."""
        if not self.bare:
            return None
        si, us = (max(map(self.fitting, (self.unit(each), _OTHERWISE.get((self.name, each))))) for each in _SYSTEMS)
        return "si" if si > us or (si and self.name == "fc") else "us" if us > si else None


def settle_units(header: Header, project: Units | None = None, answer: Units | None = None) -> Settled:
    """`project` is the system of the project that the rows go into. Raises UnitsQuestion, which `answer` answers."""
    columns = list(_columns(header))
    votes = Counter(column.stated or column.only for column in columns)
    # A table in centimetres has sizes that are possible only in inches, so sizes alone never outvote an SI strength.
    beam = [column for column in columns if column.family != "product"]
    centimetres = all(each.stated != "us" for each in beam) and any((each.stated or each.only) == "si" for each in beam)
    system: Units = "us" if votes["us"] > 2 * votes["si"] and not centimetres else "si"
    bare = [column for column in columns if column.bare]
    evident = {column.only for column in bare} - {None}
    reading: Units = "si" if evident == {"si"} else system
    mixed = reading == "si" and votes["si"] < 2 * votes["us"] and not centimetres
    open_ = [column for column in bare if not column.only and column.name not in SIZES]
    if project and project != system:
        _ask(open_, f"the table looks {_NAMES[system]} but the project is {_NAMES[project]}", answer)
    _ask([column for column in open_ if mixed and column.family == "loads"], _MIXED, answer)
    for column in open_:
        if others := [each for each in columns if each.family == column.family != "" and each.stated]:
            odd = all(each.stated != reading for each in others)
            _ask([column] * odd, f"{others[0].name} is in other units than the rest of the table", answer)
    if faults := list(_among_other_units(bare, columns)):
        raise listed([f"row {header.row.number}, {fault}" for fault in faults])
    headings, warnings = dict(header.headings), []
    for column in bare:
        own = answer if answer and column in open_ else reading
        unit = (own == "si" and _small_size(column, bare)) or column.unit(own)
        headings[column.index] = column.heading._replace(unit=unit, otherwise=_OTHERWISE.get((column.name, own)))
    if notable := [
        f"{column.name} [{unit.label}]"
        for column in bare
        if (unit := headings[column.index].unit) != column.heading.unit or system == "us"
    ]:
        warnings.append(f"Numbers with no unit are read as the rest of the table suggests: {', '.join(notable)}.")
    for column in columns:
        if not column.bare and not column.heading.system and (dimension := column.heading.column.spec.dimension):
            headings[column.index] = column.heading._replace(unit=dimension.shown(system))
    return Settled(replace(header, headings=headings), system, warnings)


def _ask(columns: list[_Column], reason: str, answer: Units | None) -> None:
    if columns and not answer:
        first = columns[0]
        si, us = (first.unit(system).label for system in _SYSTEMS)
        raise UnitsQuestion(
            f"the numbers under {some([column.name for column in columns])} name no unit, and {reason}. "
            f"Is {first.name} in {si} or {us}? A header can say so, as in “{first.name} [{si}]”"
        )


def _columns(header: Header) -> Iterator[_Column]:
    for index, heading in header.headings.items():
        dimension, name = heading.column.spec.dimension, heading.column.name
        if dimension is None or dimension.si == dimension.us or name in ("bar_size", "stirrup_size"):
            continue
        cells = cells_under(header.body, index)
        if heading.system or not cells:
            yield _Column(
                index, heading, heading.system if cells else None, {heading.unit.label} if cells else set(), []
            )
            continue
        bare, systems, labels = [], Counter[Units](), set()
        for cell in cells:
            text = callouts.without_centres(cell_text(cell)) if name == "s" else cell_text(cell)
            parts = (callouts.size_parts(text) if name in SIZES else None) or (text,)
            if stated := next(filter(None, (stated_unit(part, dimension) for part in parts)), None):
                systems[stated.system or "si"] += 1
                labels.add(re.sub(r"^[\d\s.,+-]*", "", parts[-1]))
            elif (size := bare_number(parts[0])) is not None:
                bare += [abs(size)] * bool(size)
            elif called := _callout_system(text):
                systems[called] += 1
        most = max(systems, key=systems.__getitem__) if systems.total() >= max(len(bare), 1) else None
        yield _Column(index, heading, most, labels, bare)


def _callout_system(text: str) -> Units | None:
    """Bars with a # are used with both systems, so they show neither."""
    with suppress(QuantityError):
        if named := grades.steel_grade(text) or grades.concrete_class(text):
            return named.system
        if re.search(r"\d ?(\"|''|in\b|”|″)", text):
            return "us"
        if (steel := callouts.bars(text, "us") or callouts.links(text, "us")) and steel.size[0] != "#":
            return "si"
    return None


def _among_other_units(bare: list[_Column], columns: list[_Column]) -> Iterator[str]:
    """Beside a shear in tonf, a bare moment is no more likely to be in kN·m than in tonf·m."""
    for column in bare:
        dimension = column.heading.column.spec.dimension
        kin = _LOADS if dimension in _LOADS else (STRESS, STRENGTH) if dimension in (STRESS, STRENGTH) else (dimension,)
        typed = [
            (each.name, label) for each in columns if each.heading.column.spec.dimension in kin for label in each.labels
        ]
        if dimension in _LOADS or (column.name in ("fc", "fcu") and min(column.bare) >= 100):
            odd = [pair for pair in typed if _TECHNICAL.match(pair[1])]
        else:
            odd = [pair for pair in typed if pair[1].lower() == "cm"] if _may_be_cm(column) else []
        if odd and column.heading.column.spec.dimension:
            yield (
                f"column {column.name}: has numbers with no unit, while {odd[0][0]} is in {odd[0][1]}; "
                f"name their unit in the header, as in “{column.name} [{column.unit('si').label}]”"
            )


def _may_be_cm(column: _Column) -> bool:
    """Where reading centimetres as millimetres would add strength."""
    return max(column.bare) < {"s": 60, "sf": 60, "hf": 40, "cover": 10}.get(column.name, 0)


def _small_size(column: _Column, bare: list[_Column]) -> Unit | None:
    """30x60 is in cm and 0.3x0.6 in m, unless other bare lengths would then be in doubt."""
    others = [each for each in bare if each is not column and each.heading.column.spec.dimension in (LENGTH, AREA)]
    if column.name not in SIZES or others:
        return None
    if max(column.bare) < 3:
        return Unit("m", 1000)
    return Unit("cm", 10) if all(15 <= width < 100 and width % 5 == 0 for width in column.bare) else None

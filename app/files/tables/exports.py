"""Results and quantities as a spreadsheet, in the units that the project displays."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.design.quantities import Quantities, quantities
from app.engine.formula.units import ANGLE, DISTANCE, FORCE, LENGTH, MOMENT, SURFACE, VOLUME, Dimension, Units
from app.engine.model import InputError, Member, Project
from app.files.stored.project_file import fingerprint
from app.files.tables.spreadsheet import Sheet, Value, is_workbook, write_sheets

Source = TypeVar("Source")


class _Column(NamedTuple, Generic[Source]):
    title: str
    value: Callable[[Source], Value]
    dimension: Dimension | None = None


_RESULTS: tuple[_Column[Result], ...] = (
    _Column("utilisation", lambda result: result.utilisation),
    _Column("demand", lambda result: result.governing.demand, FORCE),
    _Column("capacity", lambda result: result.governing.capacity, FORCE),
    _Column("bare_capacity", lambda result: result.governing.bare_capacity, FORCE),
    _Column("Vc", lambda result: result.governing.Vc, FORCE),
    _Column("Vs", lambda result: result.governing.Vs, FORCE),
    _Column("Vf", lambda result: result.governing.Vf, FORCE),
    _Column("M", lambda result: result.governing.M, MOMENT),
    _Column("x", lambda result: result.governing.x, DISTANCE),
    _Column("governs", lambda result: result.governing.governs),
)
_QUANTITIES: tuple[_Column[Quantities], ...] = (
    _Column("product", lambda amount: amount.zone.material.name),
    _Column("system", lambda amount: amount.zone.system),
    _Column("scheme", lambda amount: amount.zone.scheme),
    _Column("plies", lambda amount: amount.zone.plies),
    _Column("wf", lambda amount: amount.zone.wf, LENGTH),
    _Column("sf", lambda amount: amount.zone.sf, LENGTH),
    _Column("angle", lambda amount: amount.zone.angle, ANGLE),
    _Column("measured_over", lambda amount: amount.length, DISTANCE),
    _Column("strips", lambda amount: amount.strips),
    _Column("pieces", lambda amount: amount.pieces),
    _Column("cut_length", lambda amount: amount.cut_length, LENGTH),
    _Column("area", lambda amount: amount.area, SURFACE),
    _Column("groove_length", lambda amount: amount.groove_length, DISTANCE),
    _Column("mortar_volume", lambda amount: amount.mortar_volume, VOLUME),
)


def write_results(project: Project, path: Path | str) -> None:
    """A workbook has a sheet of results and one of quantities. A text file has a row for each zone, with both."""
    path, units = Path(path), project.units
    workbook = is_workbook(path)
    results = ["name", "basis", "status", *_titles(_RESULTS, units), "messages", "fingerprint"]
    amounts = ["zone", *_titles(_QUANTITIES, units), "cost"]
    members = [_rows(member, project) for member in project.members]
    if workbook:
        sheets = [
            Sheet("Results", results, [row for row, _ in members]),
            Sheet("Quantities", ["name", *amounts], [[row[0], *zone] for row, zones in members for zone in zones]),
        ]
    else:
        bare: list[list[Value]] = [[None] * len(amounts)]
        sheets = [Sheet("", results + amounts, [row + zone for row, zones in members for zone in zones or bare])]
    write_sheets(sheets, path)


def _rows(member: Member, project: Project) -> tuple[list[Value], list[list[Value]]]:
    """The member's results, and each zone's quantities. One that cannot be checked keeps its row, with the reason."""
    units = project.units
    name, mark = (member.name, member.basis), fingerprint(member, units)
    try:
        result = check(member, units)
    except InputError as error:
        return [*name, "not checked", *[None] * len(_RESULTS), " | ".join(map(str, error.problems)), mark], []
    messages = " | ".join(f"{message.level}: {message.text}" for message in result.messages)
    return [*name, result.status, *_values(_RESULTS, result, units), messages, mark], [
        [number, *_values(_QUANTITIES, amount, units), amount.cost(project.costs)]
        for number, amount in enumerate(quantities(member, units), 1)
    ]


def _titles(columns: Sequence[_Column[Source]], units: Units) -> list[str]:
    return [f"{title} [{kind.shown(units).label}]" if kind else title for title, _, kind in columns]


def _values(columns: Sequence[_Column[Source]], source: Source, units: Units) -> list[Value]:
    pairs = ((value(source), kind) for _, value, kind in columns)
    return [
        value / kind.shown(units).size if kind and isinstance(value, int | float) else value for value, kind in pairs
    ]

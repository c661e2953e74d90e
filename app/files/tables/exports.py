"""Results and quantities as a spreadsheet, in the units that the project displays."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from app.engine.check.member import check
from app.engine.check.results import Message, Result
from app.engine.design.details import Detail, detail_of, letters
from app.engine.design.quantities import ALLOWANCE, Purchase, Quantities, Totals, job_totals, quantities, totals
from app.engine.formula.units import ANGLE, DISTANCE, FORCE, LENGTH, MOMENT, SURFACE, VOLUME, Dimension, Units
from app.engine.model import InputError, Member, Project, trial
from app.engine.model.validation import problems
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
_VERDICT: tuple[_Column[Result], ...] = (
    _Column("verdict", lambda result: result.verdict),
    _Column("fails_on", lambda result: _texts(result.failures)),
    _Column("conditions", lambda result: _texts(each for each in result.conditions if not each.departure)),
    _Column("departures", lambda result: _texts(each for each in result.conditions if each.departure)),
    _Column("trial_values", lambda result: ", ".join(trial.names(result.member))),
    _Column("load_case", lambda result: result.governing.case),
    _Column("bare_utilisation", lambda result: result.bare_utilisation),
)
_TOTALS: tuple[_Column[Totals], ...] = (
    _Column("strips", lambda each: each.strips),
    _Column("area", lambda each: each.area, SURFACE),
    _Column("grooves", lambda each: each.grooves),
    _Column("groove_length", lambda each: each.groove_length, DISTANCE),
    _Column("mortar_volume", lambda each: each.mortar_volume, VOLUME),
    _Column("cost", lambda each: each.cost),
)
_PURCHASES: tuple[_Column[Purchase], ...] = (
    _Column("product", lambda each: each.material.name),
    _Column("roll_width", lambda each: each.roll, LENGTH),
    _Column("length", lambda each: each.length or None, DISTANCE),
    _Column("area", lambda each: each.area or None, SURFACE),
)


class _Rows(NamedTuple):
    """Of one member."""

    results: list[Value]
    verdict: list[Value]
    zones: list[list[Value]]
    """Each ends in its detail's letter."""


def write_results(whole: Project, path: Path | str, chosen: Sequence[int] | None = None) -> None:
    """A workbook has results, quantities and totals. A text file has a row for each zone, and no totals."""
    path, units, project = Path(path), whole.units, whole.only(chosen)
    workbook = is_workbook(path)
    lettered = letters(each for each in whole.members if not problems(each))
    results = ["name", "basis", "status", *_titles(_RESULTS, units), "messages", "fingerprint"]
    amounts, verdict = ["zone", *_titles(_QUANTITIES, units), "cost", "detail"], _titles(_VERDICT, units)
    members = [_rows(member, project, lettered) for member in project.members]
    if workbook:
        sheets = [
            Sheet("Results", results + verdict, [each.results + each.verdict for each in members]),
            Sheet(
                "Quantities", ["name", *amounts], [[each.results[0], *zone] for each in members for zone in each.zones]
            ),
            *_totals(
                [member for member, rows in zip(project.members, members, strict=True) if rows.zones], project, lettered
            ),
        ]
    else:
        bare: list[list[Value]] = [[None] * len(amounts)]
        rows = [each.results + zone + each.verdict for each in members for zone in each.zones or bare]
        sheets = [Sheet("", results + amounts + verdict, rows)]
    write_sheets(sheets, path)


def _rows(member: Member, project: Project, lettered: Mapping[Detail, str]) -> _Rows:
    """A member that cannot be checked keeps its row, with the reason."""
    units = project.units
    name, mark = (member.name, member.basis), fingerprint(member, units)
    try:
        result = check(member, units)
    except InputError as error:
        causes = " | ".join(map(str, error.problems))
        results: list[Value] = [*name, "not checked", *[None] * len(_RESULTS), causes, mark]
        return _Rows(results, ["not checked", *[None] * (len(_VERDICT) - 1)], [])
    messages = " | ".join(f"{message.level}: {message.text}" for message in result.messages)
    zones = [
        [number, *_values(_QUANTITIES, amount, units), amount.cost(project.costs), lettered.get(detail_of(amount.zone))]
        for number, amount in enumerate(quantities(member, units), 1)
    ]
    results = [*name, result.status, *_values(_RESULTS, result, units), messages, mark]
    return _Rows(results, _values(_VERDICT, result, units), zones)


def _totals(members: Sequence[Member], project: Project, lettered: Mapping[Detail, str]) -> list[Sheet]:
    """Net for each detail and for the job, and then what to buy. One section has no length, and is left out."""
    units, by_detail = project.units, defaultdict[Detail, list[tuple[str, Quantities]]](list)
    for member in members:
        for amount in quantities(member, units) if member.demand != "section" else ():
            by_detail[detail_of(amount.zone)].append((member.name, amount))
    rows: list[list[Value]] = [
        [
            lettered.get(detail),
            detail.describe(units),
            *_values(_TOTALS, totals((amount for _, amount in laid), project.costs), units),
            ", ".join(dict.fromkeys(name for name, _ in laid)),
        ]
        for detail, laid in by_detail.items()
    ]
    job, sections = job_totals(members, project.costs), [each.name for each in members if each.demand == "section"]
    left_out = f"Left out, as one section has no length: {', '.join(sections)}" if sections else None
    rows.append(["Total", "Net, with no laps or waste", *_values(_TOTALS, job, units), left_out])
    bought = [[*_values(_PURCHASES, each, units), 100 * ALLOWANCE] for each in job.purchases]
    return [
        Sheet("Totals", ["detail", "description", *_titles(_TOTALS, units), "members"], rows),
        Sheet("To buy", [*_titles(_PURCHASES, units), "includes_for_laps_and_waste [%]"], bought),
    ]


def _texts(messages: Iterable[Message]) -> str:
    return " | ".join(message.text for message in messages)


def _titles(columns: Sequence[_Column[Source]], units: Units) -> list[str]:
    return [f"{title} [{kind.shown(units).label}]" if kind else title for title, _, kind in columns]


def _values(columns: Sequence[_Column[Source]], source: Source, units: Units) -> list[Value]:
    pairs = ((value(source), kind) for _, value, kind in columns)
    return [
        value / kind.shown(units).size if kind and isinstance(value, int | float) else value for value, kind in pairs
    ]

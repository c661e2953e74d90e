"""One member's sheet, at each of the three levels."""

from collections.abc import Iterator
from itertools import count

from app.engine.check.results import Result
from app.engine.model.project import SheetLevel
from app.report import figures, statements, verdict
from app.report.flow import Block, Page, heading, paginate, prose, subheading
from app.report.inputs import inputs
from app.report.predictions import comparisons, evidence_tables, method_tables
from app.report.steps import Workings, station_opening, stretch_table, worked_stations
from app.report.summary import summary_pages
from app.report.takeoff import takeoff


def member_pages(result: Result, level: SheetLevel, width: float, room: float) -> Iterator[Page]:
    if level == "summary":
        return summary_pages(result, width, room)
    return paginate(_sheet(result, width, full=level == "full"), room)


def _sheet(result: Result, width: float, *, full: bool) -> Iterator[Block]:
    member, units, numbers = result.member, result.units, count(1)

    def part(title: str) -> Block:
        return heading(f"{next(numbers)}  {title}", width)

    yield part("Result")
    yield from verdict.overview(result, width, 135.0)
    yield figures.elevation(result, width, 190.0 if result.diagram else 130.0, 95.0)
    yield from figures.crossing_key(result, width)
    yield part("Checks")
    yield from verdict.checks(result, width)
    if result.messages:
        yield subheading("Messages", width)
        yield from verdict.messages(result.messages, width)
    if member.notes.strip():
        yield part("Engineer's notes")
        yield from prose(member.notes.strip("\n"), width)
    yield part("Inputs")
    yield from inputs(member, units, width, every_point=full)
    yield from figures.other_sections(result, width, 125.0)
    yield part("Basis of the check")
    yield from _basis(result, width)
    yield from _working(result, width, numbers)
    if amounts := takeoff(member, units, width):
        yield part("Quantities")
        yield from amounts
    if full:
        found = comparisons(result)
        yield part("Predictions of other methods: not for design")
        yield from method_tables(result, found, width)
        yield part("Evidence from tests")
        yield from evidence_tables(result, found, width)


def _basis(result: Result, width: float) -> Iterator[Block]:
    if result.assumptions:
        yield subheading("Assumptions", width)
        yield from statements.bullets(result.assumptions, width)
    if result.factors:
        yield subheading("Factors", width)
        yield from statements.factor_table(result, width)
    if provisions := statements.unconfirmed(result):
        yield subheading("Confirm against the standard [U]", width)
        yield from prose(statements.UNCONFIRMED, width, keep=True)
        yield from statements.bullets(provisions, width)


def _working(result: Result, width: float, numbers: Iterator[int]) -> Iterator[Block]:
    stations = worked_stations(result)
    if result.zones:
        yield heading(f"{next(numbers)}  Along the member", width)
    numbered = [(next(numbers), worked) for worked in stations]
    if result.zones:
        parts = {index: f"part {number}" for number, worked in numbered for index in worked.stretches}
        yield from stretch_table(result, width, parts)
    workings = Workings(width)
    for number, worked in numbered:
        yield heading(f"{number}  {worked.title(result)}", width)
        yield from station_opening(result, worked, width)
        yield from workings.part(number, worked.at.inputs, worked.at.lines)
    for each in result.workings:
        number = next(numbers)
        yield heading(f"{number}  {each.title}", width)
        yield from workings.part(number, each.inputs, each.lines)

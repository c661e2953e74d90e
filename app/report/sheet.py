"""One member's sheet, at each of the three levels."""

from collections.abc import Iterator
from itertools import count

from app.engine.check.results import Result
from app.engine.model.project import SheetLevel
from app.report import checks, figures, provisions
from app.report.facts import listings
from app.report.flow import Block, Page, bullets, half, heading, in_columns, paginate, prose, unbroken
from app.report.inputs import factor_listing, inputs
from app.report.job import Job
from app.report.load_cases import load_cases, source
from app.report.look import DENSE
from app.report.predictions import comparisons, evidence_tables, method_tables
from app.report.stations import Worked, stretch_table, worked_stations
from app.report.steps import working
from app.report.summary import summary_pages
from app.report.takeoff import takeoff
from app.report.verdict import first_page

_EQUATIONS, _SMALL_EQUATIONS = 7.2, 6.6
_WORTH_SAVING = 0.55
"""Smaller equations are tried where no more than this share of the last page is used."""


def member_pages(result: Result, level: SheetLevel, width: float, room: float, job: Job = Job()) -> list[Page]:  # noqa: B008
    if level == "summary":
        return summary_pages(result, job, width, room)
    full, numbers, stations = level == "full", count(1), worked_stations(result)
    opening = first_page(result, job.lettered, width, room)
    opening[0] = opening[0]._replace(bookmark="Result")
    *pages, begun = paginate([*opening, *_particulars(result, job, width, numbers, full)], room)
    first_part = next(numbers) + bool(result.zones)
    if result.zones:
        along = [
            heading(f"{first_part - 1}  Along the member", width),
            *stretch_table(result, stations, first_part, width),
        ]
        *more, begun = paginate(along, room, begun)
        pages += more
    *more, begun = _working(result, stations, first_part, job, begun, room)
    later = count(first_part + len(stations) + len(result.workings))
    return [*pages, *more, *paginate(_research(result, width, later) if full else (), room, begun)]


def _particulars(result: Result, job: Job, width: float, numbers: Iterator[int], full: bool) -> Iterator[Block]:
    member, units = result.member, result.units

    def part(title: str) -> Block:
        return heading(f"{next(numbers)}  {title}", width)

    if member.notes.strip():
        yield part("Engineer's notes")
        yield from prose(member.notes.strip("\n"), width)
    if amounts := takeoff(member, units, width):
        yield part("Quantities")
        yield from amounts
    yield part("Checks")
    yield from unbroken(checks.check_table(result, result.checks, job.confirmed, width))
    yield from checks.messages(checks.remarks(result, research=False), width)
    yield part("Inputs")
    yield from inputs(listings(member, units), width)
    yield from source(member, width)
    yield from load_cases(result, width, full=full)
    yield from inputs([factor_listing(result.factors)] * bool(result.factors), width)
    yield from figures.other_sections(result, width, 110.0)
    if result.assumptions:
        yield part("Assumptions")
        yield from bullets(result.assumptions, width, DENSE)
    if not job.scheduled and (used := provisions.uses(result)):
        yield part("Provisions to confirm")
        yield from provisions.provision_table(used, job.confirmed, width)


def _working(result: Result, stations: list[Worked], first_part: int, job: Job, begun: Page, room: float) -> list[Page]:
    def set_in(size: float) -> list[Page]:
        return in_columns(
            working(result, stations, first_part, job.confirmed, half(begun.body.width), size), room, begun
        )

    pages = set_in(_EQUATIONS)
    if len(pages) > 1 and pages[-1].body.height < _WORTH_SAVING * room:
        return min(pages, set_in(_SMALL_EQUATIONS), key=len)
    return pages


def _research(result: Result, width: float, numbers: Iterator[int]) -> Iterator[Block]:
    found = comparisons(result)
    if remarks := checks.remarks(result, research=True):
        yield heading(f"{next(numbers)}  Remarks from research", width)
        yield from checks.messages(remarks, width)
    yield heading(f"{next(numbers)}  Predictions of other methods: not for design", width)
    yield from method_tables(result, found, width)
    yield heading(f"{next(numbers)}  Evidence from tests", width)
    yield from evidence_tables(result, found, width)

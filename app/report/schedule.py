"""The schedule that opens a job of many members: verdicts, what they rest on, details and totals."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from app.drawing.boxes import Font, aligned, word
from app.engine.bases.registry import basis_title
from app.engine.check.results import VERDICTS, Message, Result, VerdictId
from app.engine.design.details import Detail, detail_of, details_of
from app.engine.design.quantities import ALLOWANCE_NOTE, job_totals
from app.engine.formula.tape import tape
from app.engine.formula.units import DISTANCE, FORCE, SURFACE, VOLUME, Units, counted, number, show, show_utilisation
from app.engine.model import Member, Project
from app.engine.model.strengthening import SYSTEMS
from app.files.stored.project_file import fingerprint
from app.report import provisions
from app.report.checks import grounds, label_of
from app.report.flow import Block, heading, prose
from app.report.frame import verdict_tag
from app.report.job import Job
from app.report.look import DENSE, SMALL
from app.report.tables import Cell, Column, Styled, table

_PAGE_COLUMN = 20.0
_BOLD = DENSE._replace(face="bold")
_WHOSE_FORCES = "Forces are at the worst strengthened station, or the worst of all if that fails or nothing is laid."
_WHOSE_SHEETS = (
    "Every member was checked. Sheets follow for the governing member of each detail, for the most highly used of "
    "those with none, and for all that do not pass."
)
_TALLY: dict[VerdictId, tuple[str, str]] = {
    "pass": ("passes", "pass"),
    "conditional": ("passes on conditions", "pass on conditions"),
    "incomplete": ("is INCOMPLETE", "are INCOMPLETE"),
    "fail": ("FAILS", "FAIL"),
}


class Entry(NamedTuple):
    """What the schedule keeps of a result."""

    member: Member
    verdict: VerdictId
    forces: tuple[float, float, float]
    """Demand, bare capacity and capacity, at the station that the member's sheet shows first."""
    bare_utilisation: float
    utilisation: float
    details: dict[Detail, float]
    """The greatest utilisation where each is built."""
    grounds: tuple[Message, ...]
    uses: provisions.Uses


def entry(result: Result) -> Entry:
    member, at = result.member, result.focus

    def used(detail: Detail) -> float:
        stations = (each.result for each in result.stretches)
        own = (each for each in stations if (laid := each.station.strengthening) and detail_of(laid) == detail)
        return max((each.utilisation for each in own), default=at.utilisation)

    return Entry(
        member,
        result.verdict,
        (at.demand, at.bare_capacity, at.capacity),
        result.bare_utilisation,
        result.utilisation,
        {detail: used(detail) for detail in details_of(member)},
        tuple(grounds(result, most_failures=1)),
        provisions.uses(result),
    )


def governing(entries: Sequence[Entry]) -> dict[Detail | None, int]:
    """The index of the member that uses each detail most highly. None is for the members that have no detail."""
    worst: dict[Detail | None, tuple[float, int]] = {}
    for index, each in enumerate(entries):
        used: list[tuple[Detail | None, float]] = [*each.details.items()]
        for detail, utilisation in used or [(None, each.utilisation)]:
            if detail not in worst or utilisation > worst[detail][0]:
                worst[detail] = utilisation, index
    return {detail: index for detail, (_, index) in worst.items()}


def worked(entries: Sequence[Entry], project: Project) -> list[int]:
    """The members that get a sheet. One that does not pass always does."""
    chosen = set(governing(entries).values())
    every = project.worked == "all"
    return [i for i, each in enumerate(entries) if every or i in chosen or each.verdict in ("fail", "incomplete")]


def _tally(verdicts: Sequence[VerdictId]) -> str:
    """As in `9 pass, 2 pass on conditions, 1 FAILS`."""
    return ", ".join(counted(verdicts.count(each), *_TALLY[each]) for each in VERDICTS if each in verdicts)


def schedule(
    entries: Sequence[Entry], pages: Mapping[int, int], project: Project, job: Job, width: float
) -> Iterator[Block]:
    """`pages` has the first page of each member that has a sheet. The layout is the same whatever they are."""

    def part(title: str) -> Block:
        return heading(title, width)._replace(bookmark="")

    yield part("Schedule of verdicts")
    yield from _verdicts(entries, pages, project, job, width)
    if rows := _grounds(entries):
        yield part("What fails, and what the passes rest on")
        yield from table([Column("Members"), Column(""), Column("")], rows, width, (84.0, 50.0), DENSE)
    if any(each.details for each in entries):
        yield part("Details")
        yield from _details(entries, project.units, job, width)
        yield part("Totals")
        yield from _totals(project, width)
    if used := provisions.merged(each.uses for each in entries):
        yield part("Provisions to confirm")
        yield from provisions.provision_table(used, job.confirmed, width)


def _verdicts(
    entries: Sequence[Entry], pages: Mapping[int, int], project: Project, job: Job, width: float
) -> Iterator[Block]:
    units = project.units
    bases = list(dict.fromkeys(basis_title(each.member) for each in entries))
    mixed = len(bases) > 1
    text = f"Of {len(entries)} members, {_tally([each.verdict for each in entries])}." + f" {bases[0]}." * (not mixed)
    yield from prose(text, width, keep=True)
    titles = ("Demand", "Bare\ncapacity", "Capacity", "Bare\nutilisation", "Greatest\nutilisation")
    columns = [Column("Member"), *[Column("Basis")] * mixed, *(Column(title, "right") for title in titles)]
    columns += [Column("Verdict", "centre"), Column("Detail"), Column("Inputs"), Column("Page", "right")]
    rows: list[list[Cell]] = [
        [
            Styled(each.member.name, _BOLD),
            *[Styled(basis_title(each.member), SMALL)] * mixed,
            show(each.forces[0], FORCE, units),
            *(_if_complete(each, show(force, FORCE, units)) for force in each.forces[1:]),
            *(_if_complete(each, show_utilisation(used)) for used in (each.bare_utilisation, each.utilisation)),
            _verdict(each.verdict),
            ", ".join(sorted(job.lettered[detail] for detail in each.details)) or "–",
            Styled(fingerprint(each.member, units), SMALL),
            aligned(word(str(pages.get(index, "–")), DENSE), _PAGE_COLUMN, "right"),
        ]
        for index, each in enumerate(entries)
    ]
    yield from table(columns, rows, width, font=DENSE)
    text = _WHOSE_FORCES + f" {_WHOSE_SHEETS}" * (len(pages) < len(entries))
    yield from prose(text, width, SMALL, 2.5)


def _if_complete(of: Entry, figure: str) -> str:
    """An incomplete check has no capacity to rely on."""
    return "–" if of.verdict == "incomplete" else figure


def _verdict(verdict: VerdictId) -> Cell:
    if verdict in ("fail", "incomplete"):
        return verdict_tag(verdict, 6.2)
    return word(VERDICTS[verdict], Font(DENSE.size if verdict == "pass" else 6.2, ink=verdict))


def _grounds(entries: Sequence[Entry]) -> list[list[Cell]]:
    """Members with the very same words share a row."""
    names: dict[tuple[Styled, str], list[str]] = {}
    for each in entries:
        for message in each.grounds:
            names.setdefault((label_of(message), message.text), []).append(each.member.name)
    return [[Styled(", ".join(members), _BOLD), *key] for key, members in names.items()]


def _details(entries: Sequence[Entry], units: Units, job: Job, width: float) -> list[Block]:
    worst = governing(entries)
    rows: list[list[Cell]] = [
        [
            Styled(letter, _BOLD),
            detail.describe(units),
            ", ".join(each.member.name for each in entries if detail in each.details),
            entries[worst[detail]].member.name,
            _if_complete(entries[worst[detail]], show_utilisation(entries[worst[detail]].details[detail])),
        ]
        for detail, letter in job.lettered.items()
        if detail in worst
    ]
    columns = [*map(Column, ("Detail", "What to build", "Members", "Governing")), Column("Utilisation", "right")]
    return table(columns, rows, width, font=DENSE)


def _totals(project: Project, width: float) -> Iterator[Block]:
    units, totals = project.units, job_totals(project.members, project.costs)
    net = [
        totals.strips and counted(round(totals.strips), "strip"),
        totals.area and f"{show(totals.area, SURFACE, units)} over all plies",
        totals.grooves
        and f"{counted(round(totals.grooves), 'groove')}, {show(totals.groove_length, DISTANCE, units)} in all",
        totals.mortar_volume and f"{show(totals.mortar_volume, VOLUME, units)} of mortar",
        totals.cost and f"a cost of {number(totals.cost)} at the project's rates",
    ]
    if listed := "; ".join(each for each in net if isinstance(each, str)):
        yield from prose(f"To install: {listed}.", width, keep=True)
        rows: list[list[Cell]] = [
            [
                each.material.name or SYSTEMS[each.material.system],
                tape(each.roll, units, feet=False) if each.roll else "–",
                show(each.length, DISTANCE, units) if each.length else "–",
                show(each.area, SURFACE, units) if each.area else "–",
            ]
            for each in totals.purchases
        ]
        columns = [Column("To buy"), *(Column(title, "right") for title in ("Width", "Length", "Area"))]
        yield from table(columns, rows, width, font=DENSE)
        yield from prose(ALLOWANCE_NOTE, width, SMALL, 2.5)
    if sections := [each.name for each in project.members if each.demand == "section" and each.strengthening]:
        yield from prose(
            f"Checked at one section, and so with no length to total: {', '.join(sections)}.", width, DENSE
        )

"""The summary schedule that opens a project of many members."""

from collections.abc import Sequence
from typing import NamedTuple

from app.drawing.boxes import aligned, word
from app.engine.check.results import Result
from app.engine.check.station import in_use
from app.engine.formula.units import FORCE, show, show_utilisation
from app.engine.model.basis import BASES
from app.engine.model.strengthening import SYSTEMS
from app.files.stored.project_file import fingerprint
from app.report.flow import Block, heading, prose
from app.report.frame import verdict_tag
from app.report.look import BODY, SMALL, STRONG
from app.report.tables import Cell, Column, Styled, table

_PAGE_COLUMN = 30.0


class Entry(NamedTuple):
    """What the schedule keeps of a result."""

    fails: bool
    cells: tuple[Cell, ...]


def entry(result: Result) -> Entry:
    member, at, units = result.member, result.governing, result.units
    zones = in_use(member, member.strengthening)
    systems = ", ".join(dict.fromkeys(SYSTEMS[zone.system] for zone in zones)) or "No strengthening"
    warnings = sum(message.level == "warning" for message in result.messages)
    fails = result.status == "fail"
    remarks = ["BREAKS A RULE"] * (fails and result.utilisation <= 1) + ["BENDING GOVERNS"] * result.bending_governs
    cells = (
        Styled(member.name, STRONG),
        Styled("\n".join((BASES[member.basis], systems, *remarks)), SMALL),
        show(at.demand, FORCE, units),
        show(at.capacity, FORCE, units),
        show_utilisation(result.utilisation),
        verdict_tag("fail", 6.4) if fails else Styled("PASS", BODY._replace(ink="pass")),
        str(warnings or "–"),
        Styled(fingerprint(member, units), SMALL),
    )
    return Entry(fails, cells)


def schedule(entries: Sequence[Entry], pages: Sequence[int], width: float) -> list[Block]:
    """`pages` has the first page of each member. The layout is the same whatever they are."""
    failing = sum(each.fails for each in entries)
    tally = f"{failing} FAIL{'S' * (failing == 1)}" if failing else "all pass"
    figures = (Column(title, "right") for title in ("Demand", "Capacity", "Utilisation"))
    columns = [Column("Member"), Column("Basis and system"), *figures, Column("Verdict", "centre")]
    columns += [Column("Warnings", "right"), Column("Inputs"), Column("Page", "right")]
    rows = [
        [*each.cells, aligned(word(str(page), BODY), _PAGE_COLUMN, "right")]
        for each, page in zip(entries, pages, strict=True)
    ]
    return [
        heading("Summary schedule", width)._replace(bookmark=""),
        *prose(
            f"{len(entries)} members: {tally}. A member fails on its utilisation or on a broken rule.", width, keep=True
        ),
        *table(columns, rows, width),
    ]

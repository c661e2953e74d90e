"""Which stations a sheet works, and the table that leads to them."""

from typing import NamedTuple

from app.engine.check.results import Result, StationResult
from app.engine.formula.steps import Line, Reference, Step
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, show, show_utilisation
from app.report.checks import status_cell
from app.report.flow import Block, prose
from app.report.look import DENSE, SMALL
from app.report.tables import Cell, Column, Styled, table


class Worked(NamedTuple):
    """A station whose working is printed, and the others whose working is the same in every figure."""

    at: StationResult
    alike: list[StationResult]


def worked_stations(result: Result) -> list[Worked]:
    """The station of the first page's section and the worst one, the worst of each other stretch, then any that
    a check needs: one that is not met there, or whose steps no other station has.
    """
    found: dict[object, Worked] = {}

    def add(at: StationResult) -> None:
        found.setdefault(tuple(map(printed, (*at.inputs, *at.lines))), Worked(at, [])).alike.append(at)

    stretches = [each.result for each in result.stretches] + [each.result for each in result.zones]
    for at in (result.focus, result.governing, *stretches):
        add(at)
    for check in result.checks:
        if check.x is None or check.reference is None or any(at.x == check.x for at, _ in found.values()):
            continue
        steps = _cited(at := result.at(check.x), check.reference)
        if check.outcome == "pass":
            steps = steps.difference(*(_cited(each.at, check.reference) for each in found.values()))
        if steps:
            add(at)
    return list(found.values())


def _cited(at: StationResult, reference: Reference) -> set[str]:
    return {line.symbol.name for line in at.lines if isinstance(line, Step) and line.reference == reference}


def printed(line: Line) -> tuple[str, ...]:
    return (line.symbol.name, line.description, line.result) if isinstance(line, Step) else line


def stretch_table(result: Result, worked: list[Worked], first_part: int, width: float) -> list[Block]:
    """The worst station of each stretch, the load case that governs it, and where it is worked."""
    units = result.units
    parts = {id(at): number for number, each in enumerate(worked, first_part) for at in each.alike}
    figures = (Column(title, "right") for title in ("Demand", "Bare", "Capacity", "Utilisation"))
    columns = [
        Column("Stretch"),
        Column("Worst at", "right"),
        Column("Under"),
        *figures,
        Column(""),
        Column("Part", "right"),
    ]
    rows: list[list[Cell]] = [
        [
            zone.title,
            tape((at := zone.result).x or 0.0, units),
            Styled(at.case, SMALL),
            *(show(force, FORCE, units) for force in (at.demand, at.bare_capacity, at.capacity)),
            Styled(show_utilisation(at.utilisation), DENSE._replace(face="bold")),
            status_cell("pass" if at.utilisation <= 1 else "fail"),
            str(parts[id(at)]),
        ]
        for zone in result.zones
    ]
    blocks = table(columns, rows, width, font=DENSE)
    if any(not zone.start <= (zone.result.x or 0.0) <= zone.end for zone in result.zones):
        text = (
            "A zone counts only where it covers the crack, so a stretch's worst station can lie just inside the next."
        )
        blocks += prose(text, width, SMALL, 2.5)
    return blocks

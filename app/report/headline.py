"""What the member needed and whether it now has it, and then its worst station."""

from collections.abc import Mapping

from app.drawing.boxes import Font
from app.drawing.working import place
from app.engine.check.results import Result
from app.engine.design.details import Detail, what_to_build
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, show, show_utilisation
from app.report.flow import Block, prose
from app.report.tables import Cell, Column, Styled, table


def headline(result: Result, lettered: Mapping[Detail, str], width: float, font: Font) -> list[Block]:
    units, worst = result.units, result.governing
    rows: list[list[Cell]] = []
    for each in result.stretches:
        at = each.result
        rows.append(
            [
                "Section" if each.start is None else f"{tape(each.start, units)} to {tape(each.end or 0, units)}",
                *(show(force, FORCE, units) for force in (at.demand, at.bare_capacity, at.capacity)),
                Styled(show_utilisation(at.utilisation), font._replace(face="bold")),
                "Nothing is laid here" if at.zone is None else what_to_build(result.member, at.zone, units, lettered),
            ]
        )
    figures = (Column(title, "right") for title in ("Demand", "Bare", "Strengthened", "Utilisation"))
    blocks = table([Column("Stretch"), *figures, Column("What to build")], rows, width, font=font) if rows else []
    return [*blocks, *prose(f"Worst station: {place(worst, units)}.", width, font)]

"""The quantities of each strengthening zone."""

from collections.abc import Callable

from app.engine.design.quantities import Quantities, quantities
from app.engine.formula.tape import tape
from app.engine.formula.units import COUNT, DISTANCE, LENGTH, SURFACE, VOLUME, Dimension, Units, number, show
from app.engine.model import Member
from app.engine.model.strengthening import SYSTEMS
from app.report.flow import Block, prose
from app.report.look import DENSE, SMALL
from app.report.tables import Cell, Column, Styled, table

# Title, figure, dimension, and whether the column has a total.
_COLUMNS: tuple[tuple[str, Callable[[Quantities], float], Dimension, bool], ...] = (
    ("Length", lambda each: each.length, LENGTH, True),
    ("Positions", lambda each: each.strips, COUNT, True),
    ("Pieces", lambda each: each.pieces, COUNT, True),
    ("Cut length", lambda each: each.cut_length, LENGTH, False),
    ("Area, all plies", lambda each: each.area, SURFACE, True),
    ("Grooves", lambda each: each.groove_length, DISTANCE, True),
    ("Mortar", lambda each: each.mortar_volume, VOLUME, True),
)


def _shown(value: float, dimension: Dimension, units: Units) -> str:
    return tape(value, units) if dimension is LENGTH else show(value, dimension, units)


def takeoff(member: Member, units: Units, width: float) -> list[Block]:
    """Nothing for a member with no strengthening."""
    zones = quantities(member, units)
    if not zones:
        return []
    used = [column for column in _COLUMNS if any(map(column[1], zones))]
    rows: list[list[Cell]] = [
        [
            number(index),
            each.zone.material.name or SYSTEMS[each.zone.system],
            *(_shown(value(each), dimension, units) if value(each) else "–" for _, value, dimension, _ in used),
        ]
        for index, each in enumerate(zones, 1)
    ]
    if len(zones) > 1:
        totals = (_shown(sum(map(value, zones)), dimension, units) * adds for _, value, dimension, adds in used)
        rows.append([Styled(text, DENSE._replace(face="bold")) for text in ("Total", "", *totals)])
    *listed, last = table(
        [Column("Zone"), Column("Product"), *(Column(each[0], "right") for each in used)], rows, width, font=DENSE
    )
    measure = f"For each {show(zones[0].length, DISTANCE, units)} of beam. " if member.demand == "section" else ""
    return [*listed, last._replace(keep=True), *prose(f"{measure}No allowance for laps or waste.", width, SMALL, 2.5)]

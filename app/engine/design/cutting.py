"""The pieces that a job is cut into, with their laps, and what must be ordered for them. Lengths are in mm."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from app.engine.design.details import Detail, detail_of
from app.engine.design.placement import FIT, Run, runs
from app.engine.design.quantities import Cut, Purchase, job_totals, piece_length, pieces_round, run_quantities
from app.engine.formula.units import INCH, Units
from app.engine.model import Member, Project, Strengthening

_LAPS: dict[Units, float] = {"si": 150.0, "us": 6 * INCH}
_STEPS: dict[Units, float] = {"si": 5.0, "us": INCH / 4}


class Piece(NamedTuple):
    """Like pieces of one detail."""

    name: str
    detail: Detail
    width: float | None
    """Across the fibres. None for a bar or laminate."""
    length: float
    """Along the fibres, with `lap`."""
    lap: float
    roll: float | None
    """None for a bar or laminate, and for continuous cover in a product that names no roll.

    Such cover is listed as one piece for each length of beam, to be made up from whatever roll is used.
    """
    number: int = 0

    @property
    def abreast(self) -> int:
        """How many come side by side out of the roll. Nothing where one is wider than it."""
        return math.floor((self.roll + FIT) / self.width) if self.roll and self.width else 1

    @property
    def stock(self) -> float:
        """The length of roll, bar or laminate that they take."""
        if self.abreast:
            return math.ceil(self.number / self.abreast) * self.length
        return Cut(self.width, self.length, self.number, self.roll).roll_length


def lap(project: Project) -> float:
    """Where a full wrap closes: the engineer's, or else a default that stands for no product."""
    return project.installation.lap or _LAPS[project.units]


def is_lapped(zone: Strengthening) -> bool:
    """Whether each ply closes on itself. The two pieces of an inclined wrap cross each other instead."""
    return zone.scheme == "full" and zone.angle == 90


def cutting_list(
    members: Iterable[Member], closing: float, units: Units, name: Callable[[Member, Run], str]
) -> list[Piece]:
    """Of the members that have a length. `closing` is the lap."""
    numbers, step = defaultdict[Piece, int](int), _STEPS[units]
    for member in members:
        for run in runs(member):
            amounts, extra = run_quantities(member, run), closing * is_lapped(run.built)
            for cut in amounts.cuts or (_uncut(member, run),):
                length = math.ceil((cut.length + extra) / step - 1e-6) * step
                width = cut.width and round(cut.width, 3)
                piece = Piece(name(member, run), detail_of(run.built), width, length, extra, cut.roll)
                numbers[piece] += round(cut.number)
    return [piece._replace(number=number) for piece, number in numbers.items()]


def _uncut(member: Member, run: Run) -> Cut:
    zone = run.built
    length = float(piece_length(member.section, zone.scheme, run.top, zone.angle))
    width = (run.end - run.start) * math.sin(math.radians(zone.angle))
    return Cut(width, length, zone.plies * pieces_round(zone.scheme, zone.angle), None)


def orders(members: Iterable[Member], pieces: Sequence[Piece]) -> list[Purchase]:
    """The job's purchases, raised where laps and part-used rolls take more than the allowance gives."""
    found = []
    for bought in job_totals(members).purchases:
        cut = [piece for piece in pieces if (piece.detail.material, piece.roll) == (bought.material, bought.roll)]
        if bought.length:
            length = max(bought.length, sum(piece.stock for piece in cut))
            found.append(bought._replace(length=length, area=length * (bought.roll or 0.0)))
        else:
            area = sum(piece.stock * (piece.width or 0.0) for piece in cut)
            found.append(bought._replace(area=max(bought.area, area)))
    return found

"""The places along a member that are checked: both sides of everything that changes, and a grid between."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.engine.bases.registry import BASES
from app.engine.check.results import Floats
from app.engine.model import Member

_LEAST_STEPS, _MOST_STEPS = 24, 200


class Reach(NamedTuple):
    """How far, each way from a station, the crack through it runs."""

    steel: float
    stirrups: float
    strengthening: float


class Stations(NamedTuple):
    x: Floats
    side: Floats
    """-1 just left of x, 1 just right of it."""
    span: NDArray[np.intp]
    first: Floats
    last: Floats
    """With `first`: the ends of the clear span, beyond which no crack runs."""
    step: float
    """The longest step of the grid."""


def reach(member: Member) -> Reach:
    basis = BASES[member.basis]
    half = max(0.72 * member.section.h, *(member.depth(bars) for bars in (*member.bottom, *member.top))) / 2
    return Reach(half, basis.stirrup_run * half, basis.strengthening_run * half)


def clear_spans(member: Member) -> list[tuple[float, float]]:
    if member.demand == "envelope":
        return [member.extent]
    return [member.beam.clear_span(span) for span in range(len(member.beam.spans))]


def _changes(member: Member, crack: Reach) -> list[float]:
    if member.demand == "envelope":
        places = [point.x for point in member.envelope]
    else:
        places = [point.x for point in member.beam.point_loads]
        places += [x for line in member.beam.line_loads for x in (line.start, line.end) if x is not None]
    kinds = (
        ((*member.bottom, *member.top), crack.steel),
        (member.stirrups, crack.stirrups),
        (member.strengthening, crack.strengthening),
    )
    for zones, run in kinds:
        edges = [x for zone in zones for x in (zone.start, zone.end) if x is not None]
        places += [x + offset for x in edges for offset in (-run, 0, run)]
    return places


def place_stations(member: Member, extra: Iterable[float] = ()) -> Stations:
    crack = reach(member)
    changes = np.array([*_changes(member, crack), *extra])
    columns, longest = [], 0.0
    for span, (first, last) in enumerate(clear_spans(member)):
        steps = int(np.clip(np.ceil((last - first) / crack.steel), _LEAST_STEPS, _MOST_STEPS))
        longest = max(longest, (last - first) / steps)
        inside = np.unique(changes[(changes > first + 1e-3) & (changes < last - 1e-3)])
        grid = np.linspace(first, last, steps + 1)
        x = np.concatenate([inside, np.setdiff1d(grid[:-1], inside), inside, [last]])
        side = np.ones_like(x)
        side[: len(inside)] = side[-1] = -1
        order = np.lexsort((side, x))
        columns.append(np.array([x[order], side[order], *np.full((len(x), 3), (span, first, last)).T]))
    x, side, spans, firsts, lasts = np.concatenate(columns, axis=1)
    return Stations(x, side, spans.astype(np.intp), firsts, lasts, longest)

"""The places along a member that are checked: both sides of everything that changes, and a grid between."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.engine.bases.registry import BASES
from app.engine.check.results import Floats
from app.engine.design.placement import FIT
from app.engine.model import Bars, Member, Stirrups, Strengthening, Support

Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
_LEAST_STEPS, _MOST_STEPS = 24, 200


class Reach(NamedTuple):
    """How far, each way from a station, the crack through it runs."""

    steel: float
    stirrups: float
    strengthening: float


class End(NamedTuple):
    """A supported end of a clear span. `inward` is 1 at its left end, which is also the sign of the shear there."""

    span: int
    support: Support
    inward: int
    pinned: bool
    """Whether it is an end of the member that takes no moment."""
    length: float
    """Between the supports' centres. Infinite for a cantilever."""
    critical: float
    """x of the critical section."""

    @property
    def face(self) -> float:
        return self.support.faces[self.inward > 0]


class Stations(NamedTuple):
    x: Floats
    side: Floats
    """-1 just left of x, 1 just right of it."""
    span: Indices
    first: Floats
    last: Floats
    """With `first`: the ends of the clear span, beyond which no crack runs."""
    band: float
    """Within this of a point of contraflexure, both faces are checked."""

    def of(self, span: int) -> slice:
        return slice(*np.searchsorted(self.span, (span, span + 1)).tolist())

    def find(self, span: int, x: float, side: int) -> int:
        """The station of a span that lies at x, on one side of it if there are two."""
        own = self.of(span)
        return int(own.start + np.argmin(np.abs(self.x[own] - x + 1e-4 * (self.side[own] - side))))


def reach(member: Member) -> Reach:
    basis = BASES[member.basis]
    half = max(0.72 * member.section.h, *(member.depth(bars) for bars in (*member.bottom, *member.top))) / 2
    return Reach(half, basis.stirrup_run * half, basis.strengthening_run * half)


def ends_of(member: Member) -> list[End]:
    found, supports, spans = [], member.bearings, member.clear_spans
    for span, (first, last) in enumerate(spans):
        left = [support for support in supports if support.x <= first + FIT][-1:]
        right = [support for support in supports if support.x >= last - FIT][:1]
        length = right[0].x - left[0].x if left and right else math.inf
        for inward, beside, outermost in ((1, left, 0), (-1, right, len(spans) - 1)):
            for support in beside:
                face = support.faces[inward > 0]
                pinned = span == outermost and _takes_no_moment(member, face, inward)
                critical = face + inward * _critical_distance(member, face + inward, pinned)
                found.append(End(span, support, inward, pinned, length, critical))
    return found


def _takes_no_moment(member: Member, face: float, inward: int) -> bool:
    if member.demand == "beam":
        return (member.beam.left if inward > 0 else member.beam.right) == "pinned"
    points = [point for case in member.load_cases for point in case.points]
    nearest = min(abs(point.x - face) for point in points)
    hogging = -min(point.M for point in points if abs(point.x - face) <= nearest + FIT)
    return hogging <= 0.01 * max(abs(point.M) for point in points)


def _critical_distance(member: Member, x: float, pinned: bool) -> float:
    """d of the steel in tension there: the bottom steel at a pinned end, else the top steel."""
    everywhere = (*member.bottom, *member.top)
    zones = (member.bottom if pinned else member.top) or everywhere
    here = [bars for bars in zones if member.bounds(bars)[0] <= x <= member.bounds(bars)[1]]
    return BASES[member.basis].critical_depth(min(map(member.depth, here or everywhere)), member.section.h)


def alike(zones: Sequence[Bars] | Sequence[Stirrups] | Sequence[Strengthening]) -> list[int]:
    """For each zone, the first that differs from it only in where it lies."""
    kinds = [[value for key, value in vars(zone).items() if key not in ("start", "end", "locked")] for zone in zones]
    return [kinds.index(kind) for kind in kinds]


def _edges(member: Member, zones: Sequence[Bars] | Sequence[Stirrups]) -> Iterator[tuple[float, float]]:
    """Where the steel changes, and from there to where cut-off bars count. Two like zones that meet are one."""
    placed = [(kind, *member.bounds(zones[at])) for at, kind in enumerate(alike(zones))]
    for kind, start, end in placed:
        d = member.depth(zone) if isinstance(zone := zones[kind], Bars) else 0.0
        if not any(other == kind and abs(x - start) <= FIT for other, _, x in placed):
            yield start, d
        if not any(other == kind and abs(x - end) <= FIT for other, x, _ in placed):
            yield end, -d


def place_stations(member: Member, places: Iterable[float]) -> Stations:
    """`places` are those where the loads or the strengthening change."""
    crack, extent = reach(member), member.extent
    changes = list(places)
    for zones, run in ((member.bottom, crack.steel), (member.top, crack.steel), (member.stirrups, crack.stirrups)):
        for edge, inward in _edges(member, zones):
            changes += [] if edge in extent else [edge - run, edge, edge + run, edge + inward]
    marked = np.unique(np.round(changes, 7))
    columns, band = [], crack.steel
    for span, (first, last) in enumerate(member.clear_spans):
        steps = min(max(2 * math.ceil((last - first) / crack.steel / 2), _LEAST_STEPS), _MOST_STEPS)
        band = max(band, (last - first) / steps)
        inside = marked[(marked > first + 1e-3) & (marked < last - 1e-3)]
        grid = first + (last - first) * np.arange(steps) / steps
        # A step of the grid that falls on a change gives way to its two sides.
        grid = grid[np.searchsorted(inside, grid - 1e-4) == np.searchsorted(inside, grid + 1e-4)]
        x = np.concatenate([inside, grid, inside, [last]])
        side = np.ones_like(x)
        side[: len(inside)] = side[-1] = -1
        order = np.lexsort((side, x))
        columns.append(np.array([x[order], side[order], *np.full((len(x), 3), (span, first, last)).T]))
    x, side, spans, firsts, lasts = np.concatenate(columns, axis=1)
    return Stations(x, side, spans.astype(np.intp), firsts, lasts, band)

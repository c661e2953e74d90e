"""Where along a member strengthening is needed, and the room that there is for it."""

from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from app.engine.along.stations import Mask
from app.engine.design import placement
from app.engine.design.needs import Needs
from app.engine.design.placement import FIT
from app.engine.model import Member, Strengthening

Ends = tuple[float, float]
BRIDGED = 0.25
"""In d: the longest obstruction that strips on its two sides can count across."""


class Wall(NamedTuple):
    """What no strip may pass."""

    x: float
    kind: Literal["span", "edge", "open"]
    """The end of a span; the edge of an obstruction or a locked zone; or half-way to the next shortfall."""
    thickness: float = 0.0
    """Of an obstruction."""


class Shortfall(NamedTuple):
    span: int
    walls: tuple[Wall, Wall]
    needed: Ends
    """To pass."""
    wanted: Ends
    """To reach the target utilisation."""
    lean: int
    """As in `Needs`, where they all agree."""


def shortfalls(fixed: Member, needs: Needs, short: Mask, above_target: Mask) -> list[Shortfall]:
    """From left to right. `fixed` is the member with its locked zones alone."""
    if fixed.demand == "section":
        return [Shortfall(0, (Wall(0, "open"), Wall(1, "open")), (0, 1), (0, 1), 1)] if short.any() else []
    blocks = [fixed.obstructions[index] for index in placement.blocks(fixed)]
    locked, depth = placement.covers(fixed), min(map(fixed.depth, (*fixed.bottom, *fixed.top)))
    wanted = above_target.copy()
    for each in (each for each in blocks if each.end - each.start > BRIDGED * depth):
        wanted &= (needs.right <= each.start) | (needs.left >= each.end)
    wanted |= short
    found = []
    for span, (first, last) in enumerate(fixed.clear_spans):
        for low, high in _rooms(fixed, first, last):
            left, right = np.maximum(needs.left, low), np.minimum(needs.right, high)
            within = wanted & (right > left + FIT)
            for cover in locked:
                within &= (left < cover.start - FIT) | (right > cover.end + FIT)
            groups = [rows for rows in _chains(np.flatnonzero(within), left, right, depth / 2) if short[rows].any()]
            middles = [Wall((right[a].max() + left[b].min()) / 2, "open") for a, b in pairwise(groups)]
            ends = [
                Wall(x, "span")
                if abs(x - end) <= FIT
                else Wall(x, "edge", max((b.end - b.start for b in blocks if x in (b.start, b.end)), default=0.0))
                for x, end in ((low, first), (high, last))
            ]
            for rows, walls in zip(groups, pairwise([ends[0], *middles, ends[1]]), strict=False):
                needed, hull = ((float(left[r].min()), float(right[r].max())) for r in (rows[short[rows]], rows))
                leans = set(needs.lean[rows].tolist())
                found.append(Shortfall(span, walls, needed, hull, int(leans.pop()) if len(leans) == 1 else 0))
    return found


def _rooms(fixed: Member, start: float, end: float) -> list[Ends]:
    found = []
    for left, right in sorted(map(fixed.bounds, fixed.strengthening)):
        found += placement.free_lengths(fixed, start, min(left, end))
        start = max(start, right)
    return found + placement.free_lengths(fixed, start, end)


def _chains(rows: np.ndarray, left: np.ndarray, right: np.ndarray, apart: float) -> list[np.ndarray]:
    """The needs in groups, parted where there is more than `apart` between them."""
    rows = rows[np.argsort(left[rows], kind="stable")]
    breaks = left[rows][1:] > np.maximum.accumulate(right[rows])[:-1] + apart
    return np.split(rows, np.flatnonzero(breaks) + 1) if len(rows) else []


def template_for(member: Member, shortfall: Shortfall | None = None) -> Strengthening | None:
    """The zone whose product and typed values a shortfall takes: the one that overlaps it most, or else the nearest.

    It has the least bonded depth that is typed in any zone there.
    """
    zones = [zone for zone in member.strengthening if not zone.locked] or list(member.strengthening)
    if not zones or shortfall is None or member.demand == "section":
        return blank(zones[0]) if zones else None

    def overlap(zone: Strengthening) -> float:
        start, end = member.bounds(zone)
        return min(end, shortfall.wanted[1]) - max(start, shortfall.wanted[0])

    nearest = max(zones, key=overlap)
    depths = [zone.df for zone in zones if zone.df is not None and (zone is nearest or overlap(zone) > 0)]
    return replace(blank(nearest), df=min(depths, default=None))


def blank(zone: Strengthening) -> Strengthening:
    """A zone without what the search chooses. It stays in strips or continuous."""
    spacing = None if zone.continuous and zone.system != "nsm" else 600.0
    width = None if spacing is None or zone.system == "nsm" else 150.0
    return replace(zone, plies=1, wf=width, sf=spacing, start=None, end=None, lean="left", locked=False)

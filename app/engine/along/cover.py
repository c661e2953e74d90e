"""The member cut into pieces by its zones: of steel, and of the strips that are really there."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.engine.along.stations import Indices, alike, reach
from app.engine.bases.registry import widest_gap
from app.engine.check.results import Floats
from app.engine.design.placement import FIT, Cover, Run, blocks, covers
from app.engine.model import Bars, Member, Stirrups

NONE = -1


class Partition:
    """Pieces of the member, each with its owner or NONE."""

    def __init__(self, start: float, pieces: Iterable[tuple[float, float, int]]) -> None:
        edges: list[float] = []
        owners, reached = [], start
        for first, last, owner in sorted(pieces):
            if first > reached + FIT:
                edges.append(first)
                owners.append(NONE)
            if owners and owners[-1] == owner:
                del edges[-1], owners[-1]
            edges.append(reached := last)
            owners.append(owner)
        self.edges, self.owners = np.array(edges), np.array([*owners, NONE])

    def at(self, x: Floats) -> Indices:
        return self.owners[np.searchsorted(self.edges, x)]

    def touched(self, left: Floats, right: Floats) -> tuple[Indices, Indices]:
        """Each stretch, repeated for every piece that it touches, and the owner of that piece."""
        first = np.searchsorted(self.edges, left)
        counts = np.maximum(np.searchsorted(self.edges, right) - first, 0) + 1
        stretch = np.repeat(np.arange(len(left)), counts)
        within = np.arange(len(stretch)) - np.repeat(np.cumsum(counts) - counts, counts)
        return stretch, self.owners[first[stretch] + within]


def steel_partition(member: Member, zones: Sequence[Bars] | Sequence[Stirrups]) -> Partition:
    """Like zones have one owner: the first of them."""
    pieces = ((*member.bounds(zones[at]), kind) for at, kind in enumerate(alike(zones)))
    return Partition(member.extent[0], pieces)


class Joint(NamedTuple):
    """A gap between two runs of strips that does not break the cover."""

    x: float
    gap: float
    allowed: float
    """`gap` exceeds it only where the zones as typed are close enough, and whole strips do not fill them."""
    bare: float
    """What it leaves bare beyond the strips' own gaps."""


def _joint(member: Member, left: Cover, right: Cover) -> Joint | None:
    before, after = left.run, right.run
    if before is after or before.span != after.span:
        return None
    gap = after.start - before.end + (before.skew + after.skew) / 2
    own = (before.gap + after.gap) / 2
    d = min(map(member.depth, (*member.bottom, *member.top)))
    allowed = max(min(widest_gap(member, run.built, d) for run in (before, after)), own)
    if right.start <= left.end + FIT or (gap > allowed + FIT and _typed_gap(member, before, after) > allowed + FIT):
        return None
    return Joint((left.end + right.start) / 2, gap, allowed, max(gap - own, 0.0))


def _typed_gap(member: Member, before: Run, after: Run) -> float:
    """Between the zones' own ends. An obstruction leaves no room for another strip."""
    obstructions = (member.obstructions[index] for index in blocks(member))
    if any(each.start < after.start and each.end > before.end for each in obstructions):
        return np.inf
    return member.bounds(after.built)[0] - member.bounds(before.built)[1]


class Covering:
    """The strengthening that counts along a member."""

    def __init__(self, member: Member) -> None:
        self.covers = found = covers(member)
        self.kinds = alike([cover.run.built for cover in found])
        """For each cover, the first that is built the same."""
        pieces, self.joints = [[cover.start, cover.end] for cover in found], list[Joint]()
        self.changes = [x for piece in pieces for x in piece]
        for index, (left, right) in enumerate(pairwise(found)):
            if joint := _joint(member, left, right):
                self.joints.append(joint)
                pieces[index][1] = pieces[index + 1][0] = joint.x
                self.changes += [joint.x - joint.bare / 2, joint.x, joint.x + joint.bare / 2]
            elif right.start <= left.end + FIT and (self.kinds[index], left.share) == (
                self.kinds[index + 1],
                right.share,
            ):
                self.changes.remove(left.end)
                self.changes.remove(right.start)
        self.partition = Partition(member.extent[0], ((start, end, index) for index, (start, end) in enumerate(pieces)))
        self._run = reach(member).strengthening
        faces = np.array(member.clear_spans).ravel()
        inner = [x for x in self.changes if np.abs(faces - x).min() > FIT]
        self.changes = [x + offset for x in inner for offset in (-self._run, 0, self._run)]

    def share(self, owner: Indices, left: Floats, right: Floats) -> Floats:
        """How much of its force each cover gives to a crack from `left` to `right`."""
        shares = np.array([*(cover.share for cover in self.covers), 1.0])[owner]
        bare = np.zeros(len(owner))
        for joint in self.joints:
            bare += np.maximum(
                np.minimum(right, joint.x + joint.bare / 2) - np.maximum(left, joint.x - joint.bare / 2), 0
            )
        return np.where(owner == NONE, 1.0, shares * np.maximum(1 - bare / (2 * self._run), 0))


@lru_cache(maxsize=4)
def covering(member: Member) -> Covering:
    return Covering(member)

"""Pairs the demands that can govern with every state of the beam that the crack through their station meets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.engine.along.demands import Demands
from app.engine.along.stations import reach
from app.engine.bases.registry import BASES
from app.engine.check.results import Floats
from app.engine.check.station import Station
from app.engine.formula.units import DISTANCE, Units, show
from app.engine.model import InputError, Member
from app.engine.model.member import Zone
from app.engine.model.validation import problem

Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
NONE = -1
_FIT = 0.5
"""mm by which a zone may fall short of a support's face, or of its neighbour, and still meet it."""
ZERO_MOMENT = 1e3
"""N·mm below which a moment is only rounding."""


class State(NamedTuple):
    """Indices of the zones that count, or NONE."""

    hogging: int
    steel: int
    stirrups: int
    strengthening: int
    strut: int


@dataclass(frozen=True)
class Rows:
    """Each row is one demand on one state."""

    at: Indices
    """The station."""
    case: Indices
    V: Floats
    M: Floats
    states: Indices
    """A column for each field of State."""
    against: Indices
    """The strengthening zone that would count if it leant the other way."""

    @property
    def counted(self) -> Indices:
        """The strengthening zone of each row."""
        return self.states[:, State._fields.index("strengthening")]

    def groups(self) -> Iterator[tuple[State, Indices]]:
        """The rows of each state."""
        key = np.ravel_multi_index(tuple(self.states.T + 1), tuple(self.states.max(axis=0) + 2))
        order = np.argsort(key, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
            yield self.state(int(rows[0])), rows

    def state(self, row: int) -> State:
        return State(*self.states[row].tolist())


class Partition:
    """The member cut into zones and the gaps between them."""

    def __init__(self, member: Member, zones: Sequence[Zone]) -> None:
        edges, owners, reached = [], [], member.extent[0]
        for (start, end), index in sorted((member.bounds(zone), index) for index, zone in enumerate(zones)):
            if start > reached + _FIT:
                edges.append(start)
                owners.append(NONE)
            edges.append(reached := end)
            owners.append(index)
        self._edges, self.owners = np.array(edges), np.array([*owners, NONE])

    def piece(self, x: Floats) -> Indices:
        return np.searchsorted(self._edges, x)

    def touched(self, left: Floats, right: Floats) -> tuple[Indices, Indices]:
        """Each stretch, repeated for every piece that it touches, and the zone of that piece."""
        first = self.piece(left)
        counts = np.maximum(self.piece(right) - first, 0) + 1
        stretch = np.repeat(np.arange(len(left)), counts)
        within = np.arange(len(stretch)) - np.repeat(np.cumsum(counts) - counts, counts)
        return stretch, self.owners[first[stretch] + within]


def station_of(member: Member, demands: Demands, state: State) -> Station:
    bars = (member.top if state.hogging else member.bottom)[state.steel]
    station = Station(
        section=member.section,
        concrete=member.concrete,
        bars=bars,
        d=member.depth(bars),
        hogging=bool(state.hogging),
        stirrups=None if state.stirrups == NONE else member.stirrups[state.stirrups],
        strengthening=None if state.strengthening == NONE else member.strengthening[state.strengthening],
    )
    if state.strut == NONE:
        return station
    region = demands.struts[state.strut]
    over = [bars for bars in member.top if member.bounds(bars)[0] <= region.load <= member.bounds(bars)[1]]
    return replace(
        station,
        a=abs(region.load - region.support),
        plate_load=region.plate_load,
        plate_support=region.plate_support,
        d_top=member.section.h - member.depth(over[0]) if over else None,
    )


def steel_at(member: Member, demands: Demands, hogging: int) -> Indices:
    """For each station, the zone of one face's steel."""
    stations, zones = demands.stations, Partition(member, member.top if hogging else member.bottom)
    probe = np.clip(stations.x + 1e-3 * stations.side, stations.first + _FIT, stations.last - _FIT)
    return zones.owners[zones.piece(probe)]


def _in_tension(member: Member, demands: Demands, units: Units) -> tuple[Mask, Mask]:
    """For each case and station, whether the bottom and the top face must be checked as the one in tension."""
    stations, V, M = demands.stations, demands.V, demands.M
    band = max(reach(member).steel, stations.step)
    start, end = member.extent
    # Near a point of contraflexure the crack runs into moments of both signs. A member's end is no such point.
    both = (np.abs(M) + ZERO_MOMENT < np.abs(V) * band) & (stations.x > start + band) & (stations.x < end - band)
    has_bottom, has_top = (steel_at(member, demands, hogging) != NONE for hogging in (0, 1))
    sagging, hogging = M > ZERO_MOMENT, M < -ZERO_MOMENT
    neither = ~sagging & ~hogging
    # With no moment, the face is that of the moment a little way into the member.
    inward = V * np.where(stations.x < (start + end) / 2, 1, -1) if M.any() else np.zeros_like(V)
    on_top = has_top & ((inward < -1e-3) | ~has_bottom | ((np.abs(inward) <= 1e-3) & _next(hogging, stations.side)))
    sagging, hogging = sagging | (neither & ~on_top), hogging | (neither & on_top)
    for face, moment, needs, has in (("bottom", "sags", sagging, has_bottom), ("top", "hogs", hogging, has_top)):
        if (lacking := needs.any(axis=0) & ~has).any():
            first, last = (show(x, DISTANCE, units) for x in stations.x[lacking][[0, -1]])
            where = f"at x = {first}" if first == last else f"between x = {first} and {last}"
            raise InputError([problem(member, (face,), f"the beam {moment} {where}, so give {face} steel there")])
    return sagging | (both & has_bottom), hogging | (both & has_top)


def _next(values: Mask, side: Floats) -> Mask:
    """Each station's neighbour on its own side."""
    return values[:, np.clip(np.arange(len(side)) + side.astype(np.intp), 0, len(side) - 1)]


def _worst_cases(V: Floats, M: Floats, among: Mask, with_moment: bool) -> tuple[Indices, Indices]:
    """(case, station) of the greatest shear; `with_moment`, of each case that no other exceeds in shear and moment."""
    size = np.where(among, np.abs(V), -1.0)
    if not with_moment:
        at = np.flatnonzero(among.any(axis=0))
        return size.argmax(axis=0)[at], at
    order = np.argsort(-size, axis=0, kind="stable")
    moments = np.take_along_axis(np.where(among, np.abs(M), -1.0), order, axis=0)
    before = np.vstack([np.full(len(V[0]), -1.0), np.maximum.accumulate(moments, axis=0)[:-1]])
    rank, at = np.nonzero(moments > before)
    return order[rank, at], at


def build_rows(member: Member, demands: Demands, units: Units) -> Rows:
    stations, crack = demands.stations, reach(member)
    with_moment = BASES[member.basis].uses_moment
    parts = []
    for hogging, face in enumerate(_in_tension(member, demands, units)):
        for sign in (demands.V_design >= 0, demands.V_design < 0):
            case, at = _worst_cases(demands.V_design, demands.M_design, face & sign, with_moment)
            parts.append(np.array([at, case, np.full_like(at, hogging)]))
    at, case, hogs = np.concatenate(parts, axis=1)
    V, M = demands.V_design[case, at], demands.M_design[case, at]
    x = stations.x[at] + 1e-3 * stations.side[at]
    left, right, strut = x.copy(), x.copy(), np.full_like(at, NONE)
    first, last = stations.first[at], stations.last[at]
    for index, region in enumerate(demands.struts):
        low, high = sorted((region.face, region.load))
        inside = (x > low) & (x < high) & (V * region.V > 0)
        # A strut is one piece: it carries the shear at the support, and a zone must cover all of it.
        V[inside], strut[inside] = region.V, index
        left[inside], right[inside], first[inside], last[inside] = low, high, low, high

    def spread(rows: Indices, zones: Sequence[Zone], run: float) -> tuple[Indices, Indices]:
        ends = (np.clip(end, first[rows] + _FIT, last[rows] - _FIT) for end in (left[rows] - run, right[rows] + run))
        return Partition(member, zones).touched(*ends)

    pieces = []
    for hogging, zones in enumerate((member.bottom, member.top)):
        rows = np.flatnonzero(hogs == hogging)
        repeat, steel = spread(rows, zones, crack.steel)
        pieces.append(np.array([rows[repeat], steel])[:, steel != NONE])
    rows, steel = np.concatenate(pieces, axis=1)
    repeat, stirrups = spread(rows, member.stirrups, crack.stirrups)
    rows, steel = rows[repeat], steel[repeat]
    repeat, zone = spread(rows, member.strengthening, crack.strengthening)
    rows, steel, stirrups = rows[repeat], steel[repeat], stirrups[repeat]

    # Positive shear opens a crack that rises to the right, which fibres with their top to the left cross.
    leans = np.array([0 if z.angle == 90 else 1 if z.lean == "left" else -1 for z in member.strengthening] + [0])
    wrong = leans[zone] * V[rows] < 0
    states = np.column_stack([hogs[rows], steel, stirrups, np.where(wrong, NONE, zone), strut[rows]])
    return Rows(at[rows], case[rows], V[rows], M[rows], states, np.where(wrong, zone, NONE))

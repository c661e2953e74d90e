"""Pairs the demands that can govern with every state of the beam that the crack through their station meets."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from app.engine.along.cover import NONE, Partition, covering, steel_partition
from app.engine.along.demands import ZERO_MOMENT, Demands, Region
from app.engine.along.stations import Indices, Mask, Stations, reach
from app.engine.bases.registry import BASES
from app.engine.check.results import Floats
from app.engine.check.station import Station, counted_axial
from app.engine.design.placement import FIT
from app.engine.formula.tape import tape
from app.engine.formula.units import Units
from app.engine.model import InputError, Member
from app.engine.model.spec import FieldPath
from app.engine.model.validation import problem


class State(NamedTuple):
    """Indices of the zones and regions that count, or NONE. Of like zones of steel, the first stands for all."""

    hogging: int
    steel: int
    stirrups: int = NONE
    strengthening: int = NONE
    cover: int = NONE
    """That zone as it is built here."""
    strut: int = NONE
    short_span: int = NONE


@dataclass(frozen=True)
class Rows:
    """Each row is one demand on one state."""

    at: Indices
    """The station."""
    case: Indices
    V: Floats
    M: Floats
    N: Floats
    lean: Floats
    """The sign of the shear where statics bears it out, and otherwise 0."""
    left: Floats
    right: Floats
    """With `left`: the ends of the crack that strengthening must cover."""
    covered: Floats
    """The share of the strengthening's force that counts."""
    states: Indices
    """A column for each field of State."""
    against: Indices
    """The strengthening zone that would count if its fibres were upright."""

    def column(self, field: str) -> Indices:
        return self.states[:, State._fields.index(field)]

    @property
    def counted(self) -> Indices:
        """The strengthening zone of each row."""
        return self.column("strengthening")

    def state(self, row: int) -> State:
        return State(*self.states[row].tolist())


def split(states: Indices, size: Floats) -> list[Indices]:
    """The rows of each distinct state, from the greatest `size` down."""
    key = np.ravel_multi_index(tuple(states.T + 1), tuple(states.max(axis=0) + 2))
    order = np.lexsort((-size, key))
    return np.split(order, np.flatnonzero(np.diff(key[order])) + 1)


def station_of(member: Member, demands: Demands, state: State) -> Station:
    bars = (member.top if state.hogging else member.bottom)[state.steel]
    station = Station(
        section=member.section,
        concrete=member.concrete,
        bars=bars,
        d=member.depth(bars),
        hogging=bool(state.hogging),
        stirrups=None if state.stirrups == NONE else member.stirrups[state.stirrups],
        strengthening=None if state.cover == NONE else covering(member).covers[state.cover].run.built,
        short_span=None if state.short_span == NONE else demands.short_spans[state.short_span].a,
    )
    if state.strut == NONE:
        return station
    region = demands.struts[state.strut]
    over = [bars for bars in member.top if member.bounds(bars)[0] <= region.load <= member.bounds(bars)[1]]
    return replace(
        station,
        a=region.a,
        plate_load=region.plate_load,
        plate_support=region.end.support.width or None,
        plate_paths=(region.path or (), _width_path(member, region)),
        d_top=member.section.h - member.depth(over[0]) if over else None,
    )


def _width_path(member: Member, region: Region) -> FieldPath:
    if member.demand == "beam":
        return "beam", "support_widths", member.beam.nodes.index(region.end.support.x)
    return "supports", member.supports.index(region.end.support), "width"


def steel_at(member: Member, stations: Stations) -> Indices:
    """For the bottom and the top face, the zone of steel at each station."""
    probe = np.clip(stations.x + 1e-3 * stations.side, stations.first + FIT, stations.last - FIT)
    return np.array([steel_partition(member, zones).at(probe) for zones in (member.bottom, member.top)])


def _in_tension(member: Member, demands: Demands, steel: Indices, units: Units) -> tuple[Mask, Mask]:
    """For each case and station, whether the bottom and the top face must be checked as the one in tension."""
    stations, V, M, band = demands.stations, demands.V, demands.M, demands.stations.band
    start, end = member.extent
    # Near a point of contraflexure the crack runs into moments of both signs. A member's end is no such point.
    both = (np.abs(M) + ZERO_MOMENT < np.abs(V) * band) & (stations.x > start + band) & (stations.x < end - band)
    has_bottom, has_top = steel != NONE
    sagging, hogging = M > ZERO_MOMENT, M < -ZERO_MOMENT
    neither = ~sagging & ~hogging
    # With no moment, the face is that of the moment a little way into the member.
    inward = V * np.where(stations.x < (start + end) / 2, 1, -1) if M.any() else np.zeros_like(V)
    hogs_next = np.logical_or.reduce(hogging)[
        np.clip(np.arange(len(stations.x)) + stations.side.astype(np.intp), 0, len(V[0]) - 1)
    ]
    on_top = has_top & ((inward < -1e-3) | ~has_bottom | ((np.abs(inward) <= 1e-3) & hogs_next))
    sagging, hogging = sagging | (neither & ~on_top), hogging | (neither & on_top)
    for face, moment, needs, has in (("bottom", "sags", sagging, has_bottom), ("top", "hogs", hogging, has_top)):
        if (lacking := needs.any(axis=0) & ~has).any():
            first, last = (tape(x, units) for x in stations.x[lacking][[0, -1]])
            where = f"at x = {first}" if first == last else f"between x = {first} and {last}"
            raise InputError([problem(member, (face,), f"the beam {moment} {where}, so give {face} steel there")])
    return sagging | (both & has_bottom), hogging | (both & has_top)


def _worst_cases(V: Floats, M: Floats | None, among: Mask) -> tuple[Indices, Indices]:
    """(case, station) of the greatest shear; with moments, of each case that no other exceeds in shear and moment."""
    size = np.where(among, np.abs(V), -1.0)
    if M is None:
        at = np.flatnonzero(among.any(axis=0))
        return size.argmax(axis=0)[at], at
    order = np.argsort(-size, axis=0, kind="stable")
    moments = np.take_along_axis(np.where(among, M, -np.inf), order, axis=0)
    before = np.vstack([np.full(len(V[0]), -np.inf), np.maximum.accumulate(moments, axis=0)[:-1]])
    rank, at = np.nonzero(moments > before + 1.0)
    return order[rank, at], at


def _governing(member: Member, demands: Demands, steel: Indices, units: Units) -> Indices:
    """The station, case and face of each demand that can govern."""
    basis, V, sure = BASES[member.basis], demands.V_design, demands.loading.sure
    # Under tension a smaller moment can be the worse, since it leaves the whole section cracked.
    axial = demands.N.any() and (
        np.ptp(counted_axial(member, demands.N), axis=0).any() or (basis.uses_moment and demands.N.min() < 0)
    )
    signs = [V >= 0, V < 0] if sure.all() else [sure & (V >= 0), sure & (V < 0), ~sure & (V >= 0), ~sure & (V < 0)]
    parts = []
    for hogging, face in enumerate(_in_tension(member, demands, steel, units)):
        M = demands.M_design * (1 - 2 * hogging) if basis.uses_moment or basis.truss_tension else None
        for sign in signs if face.any() else ():
            case, at = np.nonzero(face & sign) if axial else _worst_cases(V, M, face & sign)
            parts.append(np.array([at, case, np.full_like(at, hogging)]))
    return np.concatenate(parts, axis=1)


def _inside(region: Region, x: Floats, V: Floats) -> Mask:
    low, high = sorted((region.end.face, region.load))
    return (x > low) & (x < high) & (V * region.V > 0)


def build_rows(member: Member, demands: Demands, units: Units, struts: Mapping[int, float]) -> Rows:
    """`struts` holds the regions that go by their strut, and the shear of each."""
    stations, crack, laid = demands.stations, reach(member), covering(member)
    at, case, hogs = _governing(member, demands, steel_at(member, stations), units)
    V, M = demands.V_design[case, at], demands.M_design[case, at]
    x = stations.x[at] + 1e-3 * stations.side[at]
    left, right, first, last = x.copy(), x.copy(), stations.first[at], stations.last[at]
    strut, short = np.full((2, len(at)), NONE)
    for index, region in enumerate(demands.short_spans if BASES[member.basis].truss_tension else ()):
        short[_inside(region, x, V)] = index
    for index, shear in struts.items():
        region = demands.struts[index]
        inside, ends = _inside(region, x, V), sorted((region.end.face, region.load))
        # A strut is one piece: it carries the shear at the support, and a zone must cover all of it.
        V[inside], strut[inside] = shear, index
        left[inside], right[inside], first[inside], last[inside] = *ends, *ends

    def crack_of(rows: Indices, run: float) -> tuple[Floats, Floats]:
        return np.maximum(left[rows] - run, first[rows]), np.minimum(right[rows] + run, last[rows])

    def spread(rows: Indices, pieces: Partition, run: float) -> tuple[Indices, Indices]:
        low, high = first[rows] + FIT, last[rows] - FIT
        return pieces.touched(*(np.minimum(np.maximum(end, low), high) for end in crack_of(rows, run)))

    pieces = []
    for hogging, zones in enumerate((member.bottom, member.top)):
        rows = np.flatnonzero(hogs == hogging)
        repeat, steel = spread(rows, steel_partition(member, zones), crack.steel)
        pieces.append(np.array([rows[repeat], steel])[:, steel != NONE])
    rows, steel = np.concatenate(pieces, axis=1)
    repeat, stirrups = spread(rows, steel_partition(member, member.stirrups), crack.stirrups)
    rows, steel = rows[repeat], steel[repeat]
    repeat, cover = spread(rows, laid.partition, crack.strengthening)
    # A crack that meets bare concrete anywhere has one row, for the bare beam.
    is_bare = np.bincount(repeat, cover == NONE)[repeat] > 0
    kept = ~is_bare | (np.diff(repeat, prepend=-1) > 0)
    repeat, cover = repeat[kept], np.where(is_bare, NONE, cover)[kept]
    rows, steel, stirrups = rows[repeat], steel[repeat], stirrups[repeat]

    built = [each.run.built for each in laid.covers]
    zone = np.array([*(each.run.zone for each in laid.covers), NONE])[cover]
    lean = np.sign(V[rows]) * demands.loading.sure[case[rows], at[rows]]
    # Positive shear opens a crack that rises to the right, which fibres with their top to the left cross.
    leans = np.array([0 if each.angle == 90 else 1 if each.lean == "left" else -1 for each in built] + [0])[cover]
    wrong = (leans != 0) & (leans != lean) & (np.abs(V[rows]) >= 1)
    cracks = crack_of(rows, crack.strengthening)
    covered = laid.share(np.where(wrong, NONE, cover), *cracks)
    lost = wrong | ((strut[rows] != NONE) & (covered < 1))
    counted = (np.where(lost, NONE, each) for each in (zone, cover))
    states = np.column_stack([hogs[rows], steel, stirrups, *counted, strut[rows], short[rows]])
    forces = V[rows], M[rows], demands.N[case[rows], at[rows]]
    return Rows(at[rows], case[rows], *forces, lean, *cracks, covered, states, np.where(wrong, zone, NONE))

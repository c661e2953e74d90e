"""Demands from spans and loads: combinations, live-load patterns, critical sections and deep regions."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from app.engine.along.analysis import analyse
from app.engine.along.demands import DeepRegion, Demands
from app.engine.along.stations import Stations, place_stations
from app.engine.bases.registry import BASES
from app.engine.check.results import Floats
from app.engine.model import Combination, Member
from app.engine.rules.deep import DEEP_REGION
from app.engine.rules.rule import Rule

_SHORT_SPAN = DEEP_REGION._replace(text=DEEP_REGION.text.format(reason="The clear span is no more than 4h."))
_NO_STRUT = DEEP_REGION._replace(
    text=DEEP_REGION.text.format(
        reason="One direct strut needs a single point load, beside a pinned end support with its width."
    )
)


class _End(NamedTuple):
    """A supported end of a span. `inward` is 1 at its left end, which is also the sign of the shear there."""

    span: int
    node: int
    face: float
    inward: int


def _ends(member: Member) -> list[_End]:
    beam = member.beam
    return [
        _End(span, span + right, beam.clear_span(span)[right], -1 if right else 1)
        for span in range(len(beam.spans))
        for right in (0, 1)
        if beam.is_supported(span + right)
    ]


def _cases(member: Member, combinations: Sequence[Combination]) -> tuple[Floats, list[Combination]]:
    """For each combination and each pattern of loaded spans, the factor on every load case of the analysis."""
    spans = len(member.beam.spans)
    patterns = (np.arange(2**spans)[::-1, None] >> np.arange(spans)) & 1
    blocks, owners = [], []
    for combination in combinations:
        live = patterns if member.beam.has_live_load and combination.live else patterns[-1:]
        blocks.append(np.column_stack([np.full(len(live), combination.dead), combination.live * live]))
        owners += [combination] * len(live)
    return np.concatenate(blocks), owners


def _case_name(combination: Combination, factors: Floats) -> str:
    loaded = [str(span + 1) for span in np.flatnonzero(factors[1:])]
    if not loaded:
        return f"{combination.dead:g} D"
    if len(loaded) == len(factors) - 1:
        return combination.name + (", live load on all spans" if len(loaded) > 1 else "")
    return f"{combination.name}, live load on span{'s' if len(loaded) > 1 else ''} {', '.join(loaded)}"


def _critical_distance(member: Member, end: _End) -> float:
    """d of the steel in tension there: the bottom steel at a pinned end, else the top steel."""
    bottom = _is_pinned_end(member, end)
    everywhere = (*member.bottom, *member.top)
    zones = (member.bottom if bottom else member.top) or everywhere
    here = [bars for bars in zones if member.bounds(bars)[0] <= end.face + end.inward <= member.bounds(bars)[1]]
    return BASES[member.basis].critical_depth(min(map(member.depth, here or everywhere)), member.section.h)


def _is_pinned_end(member: Member, end: _End) -> bool:
    beam = member.beam
    return (end.node == 0 and beam.left == "pinned") or (end.node == len(beam.spans) and beam.right == "pinned")


def _index(stations: Stations, x: float, end: _End, side: int) -> int:
    """The station of an end's span that lies at x, on one side of it if there are two."""
    distance = np.abs(stations.x + 1e-4 * stations.side - (x + 1e-4 * side))
    return int(np.argmin(np.where(stations.span == end.span, distance, np.inf)))


def _deep_region(member: Member, end: _End, factors: Floats, shear: Floats) -> DeepRegion | Rule | None:
    """Where point loads within 2h give over half of an end's greatest shear: its strut, or why it has none."""
    beam, case = member.beam, int(np.argmax(shear))
    first, last = beam.clear_span(end.span)
    near = [
        load
        for load in beam.point_loads
        if first <= load.x <= last and 0 < (load.x - end.face) * end.inward <= 2 * member.section.h
    ]
    support, length = beam.nodes[end.node], beam.spans[end.span]
    cantilever = not beam.is_supported(end.node + end.inward)
    forces = [load.P * factors[case, (end.span + 1) * (load.case == "live")] for load in near]
    shares = [1.0 if cantilever else 1 - abs(load.x - support) / length for load in near]
    if shear[case] <= 0 or np.dot(forces, shares) <= shear[case] / 2:
        return None
    bearings = [load.bearing for load in near if load.bearing]
    width = beam.support_widths[end.node]
    if len({load.x for load in near}) > 1 or not (bearings and width and beam.direct_supports):
        return _NO_STRUT
    if not _is_pinned_end(member, end):
        return _NO_STRUT
    # The plate under the load is shared with the shear that runs the other way.
    plate = min(bearings) * min(float(shear[case]) / sum(forces), 1.0)
    return DeepRegion(end.face, near[0].x, support, width, plate, float(shear[case]) * end.inward)


def _is_concentrated(member: Member, end: _End, distance: float) -> bool:
    """Whether a point load, or a line load that stops within 2h of the face, bears within `distance` of the face."""
    if any(0 < (load.x - end.face) * end.inward < distance for load in member.beam.point_loads):
        return True
    extents = (sorted((x - end.face) * end.inward for x in member.bounds(load)) for load in member.beam.line_loads)
    return any(near < distance and 0 < far <= 2 * member.section.h for near, far in extents)


def beam_demands(member: Member, combinations: Sequence[Combination], extra: Iterable[float] = ()) -> Demands:
    beam, ends = member.beam, _ends(member)
    critical = [end.face + end.inward * _critical_distance(member, end) for end in ends]
    stations = place_stations(member, [*extra, *critical])
    factors, owners = _cases(member, combinations)
    unit_V, unit_M = analyse(beam, member.section.area).forces(stations.x, stations.side, stations.span)
    V, M = factors @ unit_V, factors @ unit_M
    V_design, M_design = V.copy(), M.copy()
    struts: list[DeepRegion] = []
    flags: list[tuple[Rule, float | None]] = []
    for end, section in zip(ends, critical, strict=True):
        first, last = beam.clear_span(end.span)
        face = _index(stations, end.face, end, end.inward)
        deep = _deep_region(member, end, factors, V[:, face] * end.inward)
        if isinstance(deep, DeepRegion):
            struts.append(deep)
        elif deep is not None or last - first <= 4 * member.section.h:
            flags.append((deep or _SHORT_SPAN, end.face))
        elif beam.direct_supports and not _is_concentrated(member, end, abs(section - end.face)):
            at = _index(stations, section, end, -end.inward)
            held = slice(min(face, at), max(face, at) + 1)
            V_at, M_at = V[:, [at]], M[:, [at]]
            # Only a case that bears down on the support may use the smaller shear at the critical section.
            smaller = (V_at * end.inward > 0) & (V[:, held] * end.inward >= V_at * end.inward)
            V_design[:, held] = np.where(smaller, V_at, V[:, held])
            M_design[:, held] = np.where(smaller & (M_at * M[:, held] >= 0), M_at, M[:, held])
    return Demands(
        stations,
        V,
        M,
        V_design,
        M_design,
        lambda case: _case_name(owners[case], factors[case]),
        tuple(struts),
        tuple(flags),
        factors,
    )

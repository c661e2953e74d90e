"""What the supports make of the forces beside them: critical sections, deep regions and short spans."""

import numpy as np

from app.engine.along.demands import Demands, Loading, PointShears, Region
from app.engine.along.stations import End, Mask, Stations
from app.engine.check.results import Floats
from app.engine.model import Member
from app.engine.rules import loads

_LONGEST_SHORT_SPAN = 4.0
"""In h. Beyond it, 0.75 a exceeds the run of the flattest truss that any basis counts on."""


def beside_supports(member: Member, stations: Stations, ends: list[End], loading: Loading) -> Demands:
    V, M, h = loading.V, loading.M, member.section.h
    V_design, M_design, critical = V.copy(), M.copy(), np.zeros((2, len(stations.x)), dtype=np.intp)
    struts: list[Region] = []
    short_spans: list[Region] = []
    unmodelled: list[tuple[str, float]] = []
    for end in ends:
        face = stations.find(end.span, end.face, end.inward)
        points = loading.point_shears(end, face)
        clear, cantilever = stations.last[face] - stations.first[face], np.isinf(end.length)
        short = bool(clear <= (2 if cantilever else 4) * h + 1e-6)
        deep, loaded = None, False
        if points is not None and points.V.max() > 0:
            inside = (points.x - end.face) * end.inward
            deep, loaded = _deep_region(end, points, inside <= 2 * h + 1e-6), inside.min() < _held(end) - 1e-6
            short_spans += _short_span(end, points, inside <= _LONGEST_SHORT_SPAN * h)
        if isinstance(deep, Region):
            struts.append(deep)
            if deep.is_deep:
                continue
        if isinstance(deep, str):
            unmodelled.append((deep, end.face))
        elif short:
            unmodelled.append((loads.SHORT_CANTILEVER if cantilever else loads.SHORT_SPAN, end.face))
        elif end.support.direct and not loaded and not loading.is_concentrated(end):
            at = stations.find(end.span, end.critical, -end.inward)
            held, case = slice(min(face, at), max(face, at) + 1), int(np.argmax(V[:, at] * end.inward))
            critical[:, held] = np.array([[case], [at]])
            _hold(V_design[:, held], M_design[:, held], float(V[case, at]), float(M[case, at]), end.inward)
    return Demands(
        stations,
        loading,
        V,
        M,
        loading.N,
        V_design,
        M_design,
        critical,
        tuple(struts),
        tuple(short_spans),
        tuple(unmodelled),
    )


def _held(end: End) -> float:
    return abs(end.critical - end.face)


def _hold(V: Floats, M: Floats, V_at: float, M_at: float, inward: int) -> None:
    """Only a shear that bears down on the support may take the smaller one at the critical section."""
    if V_at * inward > 0:
        reduced = V * inward > V_at * inward
        M[reduced & (M * M_at >= 0)] = M_at
        V[reduced] = V_at


def _deep_region(end: End, points: PointShears, near: Mask) -> Region | str | None:
    """The strut to the point loads within 2h. Where they give over half of the shear but have none, the reason."""
    case, places = int(np.argmax(points.V)), np.flatnonzero(near)
    V, parts = float(points.V[case]), points.part[:, places].sum(axis=1)
    if parts[case] <= 0:
        return None
    # Live load elsewhere can hide a deep region, which is there all the same when that load is not.
    least = points.V_base + points.part[:, places] @ points.live[places]
    V_deep = float(np.where(2 * parts > least, np.minimum(2 * parts, points.V), 0).max())
    V_deep = V if 2 * parts[case] > V else min(V_deep, V * (1 - 1e-9))
    if np.ptp(points.x[places]) > 1e-3 or not (end.pinned and end.support.direct):
        return loads.NO_STRUT if V_deep == V else None
    plates = [plate for plate, _ in (points.bearings[place] for place in places) if plate]
    if V_deep < V and not (plates and end.support.width):
        return None
    # The plate under the load is shared with the shear that runs the other way.
    plate = min(plates) * min(V / float(points.P[case, places].sum()), 1.0) if plates else None
    path = points.bearings[places[0]][1]
    return Region(end, float(points.x[places[0]]), V * end.inward, plate, path, V_deep * end.inward)


def _short_span(end: End, points: PointShears, near: Mask) -> list[Region]:
    """In each case, out to the load that brings the point loads' share of the shear to over a half."""
    places, found = np.flatnonzero(near), list[Region]()
    places = places[np.argsort(points.x[places] * end.inward, kind="stable")]
    over = 2 * np.cumsum(points.part[:, places], axis=1) > points.V[:, None]
    greatest = 0.0
    for place, cases in zip(places, over.T, strict=True):
        # A longer span holds more, so it matters only under a greater shear.
        if (V := float(points.V[cases].max(initial=0))) > greatest:
            found.append(Region(end, float(points.x[place]), V * end.inward))
            greatest = V
    return found

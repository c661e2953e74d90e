"""Demands from an envelope that another program made."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

import numpy as np

from app.engine.along.demands import Demands
from app.engine.along.stations import Stations, place_stations
from app.engine.check.results import Floats
from app.engine.model import EnvelopePoint, Member
from app.engine.rules.rule import Rule

_SIGN = Rule(
    "warning",
    "envelope-sign",
    "The envelope's shear and the slope of its moment have opposite signs. Shearwright takes sagging as positive and "
    "shear as positive beside a left support: the tension face or the fibres' lean may be the wrong way round.",
)
_NO_MOMENT = Rule(
    "warning", "no-moment", "The envelope has no moments, so hogging and bending cannot be found. Give M with each V."
)
_Curve = Sequence[EnvelopePoint]


def curves(points: _Curve) -> list[_Curve]:
    """The envelope as polylines: one after another, or interleaved as when each x has its greatest and least V."""
    if all(left.x >= right.x for left, right in pairwise(points)):
        points = points[::-1]
    runs: list[list[EnvelopePoint]] = []
    for point in points:
        if not runs or point.x < runs[-1][-1].x:
            runs.append([])
        runs[-1].append(point)
    if any(run[0].x == run[-1].x for run in runs) or len({(run[0].x, run[-1].x) for run in runs}) > 1:
        # Rows in no order, or stretches in any order: the sorted rows fill what the runs leave out.
        runs = [run for run in runs if run[0].x < run[-1].x] + [sorted(points, key=lambda point: point.x)]
    return [curve for run in runs for curve in _untangle(run)]


def _untangle(run: _Curve) -> list[_Curve]:
    groups = [list(group) for _, group in groupby(run, key=lambda point: point.x)]
    pieces: list[list[_Curve]] = [[]]
    for index, group in enumerate(groups):
        if 0 < index < len(groups) - 1 and _is_jump(*groups[index - 1 : index + 2]):
            pieces[-1].append(group[:1])
            pieces.append([group[1:]])
        else:
            pieces[-1].append(group)
    return [branch for piece in pieces for branch in _branches(piece)]


def _is_jump(before: _Curve, group: _Curve, after: _Curve) -> bool:
    """Whether two rows at one x are its two sides. In doubt they are its greatest and least shear, which is safe."""
    if len(group) != 2:
        return False
    left, right = group
    if len(before) == len(after) == 1:
        # Under gravity the shear steps up only at a support, where the beam does not sag.
        return right.V <= left.V or min(left.M, right.M) <= 0
    return _balances(before[-1], left) and _balances(right, after[0])


def _balances(a: EnvelopePoint, b: EnvelopePoint) -> bool:
    """Whether the moment changes by the area under the shear, as it does in one load case."""
    run = b.x - a.x
    return abs((a.V + b.V) / 2 * run - (b.M - a.M)) <= 0.02 * max(abs(a.V), abs(b.V)) * run


def _branches(groups: Sequence[_Curve]) -> list[_Curve]:
    """Joins the least shear at each x, then the next, up to the greatest."""
    ranked = [sorted(group, key=lambda point: point.V) for group in groups]
    return [[group[min(rank, len(group) - 1)] for group in ranked] for rank in range(max(map(len, groups)))]


def _along(curve: _Curve, stations: Stations) -> Floats:
    """V and M at each station, linear between the points, and NaN beyond the curve's ends."""
    x, V, M = np.array([(point.x, point.V, point.M) for point in curve]).T
    left = np.searchsorted(x, stations.x, "left")
    right = np.searchsorted(x, stations.x, "right")
    upper = np.minimum(left, len(x) - 1)
    lower = np.maximum(left - 1, 0)
    share = (stations.x - x[lower]) / np.where(x[upper] > x[lower], x[upper] - x[lower], 1)
    exact = np.where(stations.side < 0, upper, np.maximum(right - 1, 0))
    values = np.array([V, M])
    between = values[:, lower] + (values[:, upper] - values[:, lower]) * share
    covered = (stations.x >= x[0]) & (stations.x <= x[-1])
    return np.where(covered, np.where(right > left, values[:, exact], between), np.nan)


def envelope_demands(member: Member, extra: Iterable[float] = ()) -> Demands:
    stations, lines = place_stations(member, extra), curves(member.envelope)
    forces = np.array([_along(curve, stations) for curve in lines])
    # Beyond its own ends a curve repeats one that does reach the station.
    reaching = np.argmax(~np.isnan(forces[:, 0]), axis=0)
    forces = np.where(np.isnan(forces), forces[reaching, :, np.arange(len(stations.x))].T, forces)
    V, M = forces[:, 0], forces[:, 1]
    agreement = sum((a.V + b.V) * (b.M - a.M) for curve in lines for a, b in pairwise(curve) if b.x > a.x)
    flags = [(_SIGN, None)] if agreement < 0 else [] if M.any() else [(_NO_MOMENT, None)]
    return Demands(stations, V, M, V, M, lambda case: "Envelope", flags=tuple(flags))

"""The rows of an envelope as curves: untangled, with Max and Min paired, and with the jumps that rows can hide."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.engine.check.results import Floats
from app.engine.model import EnvelopePoint, LoadCase

_Curve = Sequence[EnvelopePoint]
_BALANCE = 0.02
"""By this share of the greater shear, a stretch's mean shear may differ from the slope of its moment."""


class Curve(NamedTuple):
    """One polyline of a load case."""

    case: LoadCase
    x: Floats
    forces: Floats
    """A row for each of V, M, N and T."""
    concurrent: bool

    @property
    def drops(self) -> Floats:
        """The line load between each two points. Nothing at a jump."""
        run = np.diff(self.x)
        load: Floats = np.divide(-np.diff(self.forces[0]), run, np.zeros_like(run), where=run > 0)
        return load

    def between(self, x: Floats, side: Floats) -> tuple[NDArray[np.intp], Floats]:
        """The point before each station, and how far the station lies from it towards the next."""
        before = np.clip(np.searchsorted(self.x, x + 1e-5 * side) - 1, 0, len(self.x) - 2)
        start, run = self.x[before], self.x[before + 1] - self.x[before]
        return before, np.clip(np.divide(x - start, run, (side > 0) * 1.0, where=run > 0), 0, 1)


@lru_cache(maxsize=8)
def curves_of(cases: tuple[LoadCase, ...], typed: bool) -> tuple[Curve, ...]:
    """With `typed`, the first case is the unnamed one, whose rows may be in any order."""
    found: list[Curve] = []
    for index, case in enumerate(cases):
        if typed and index == 0:
            lines = _tangled(case.points)
            # Of several curves, one that is not in equilibrium holds extremes, which did not act together.
            kinds = [len(lines) == 1 or all(_balances(*pair) for pair in pairwise(line)) for line in lines]
            found += [each for line, kind in zip(lines, kinds, strict=True) for each in _curves(case, line, kind)]
        elif case.points:
            found += _curves(case, case.points, case.concurrent)
    return tuple(found)


def _curves(case: LoadCase, points: _Curve, concurrent: bool) -> list[Curve]:
    """Paired extremes only suggest where a hidden load stands, so they are checked both with and without it."""
    table = np.array([(point.x, point.V, point.M, point.N, point.T) for point in points], dtype=float).T
    curve = Curve(case, table[0], table[1:], concurrent)
    for index, sides in reversed(list(_hidden_jumps(curve)) if table[2].any() else []):
        table = np.hstack([table[:, : index + 1], sides, table[:, index + 1 :]])
    jumping = curve._replace(x=table[0], forces=table[1:])
    return [jumping] if concurrent or len(jumping.x) == len(curve.x) else [curve, jumping]


def _hidden_jumps(curve: Curve) -> Iterator[tuple[int, Floats]]:
    """A point load between two rows shows as a steep fall of the shear, and the moments tell where it stands."""
    (V, M), run, w = curve.forces[:2], np.diff(curve.x), curve.drops
    sloping = np.flatnonzero(run > 0)
    if len(sloping) < 2:
        return
    sizes = np.concatenate([[np.inf], np.abs(w[sloping]), [np.inf]])
    quieter = np.arange(len(sloping)) + np.where(sizes[:-2] <= sizes[2:], -1, 1)
    usual = w[sloping[quieter]]
    P = (w[sloping] - usual) * run[sloping]
    steep = (np.abs(w[sloping]) > 3 * np.abs(usual)) & (np.abs(P) > 0.05 * np.abs(V).max())
    for index, line, force in zip(sloping[steep].tolist(), usual[steep], P[steep], strict=True):
        length = run[index]
        a = length - (V[index] * length - line * length**2 / 2 - (M[index + 1] - M[index])) / force
        if -_BALANCE * length <= a <= (1 + _BALANCE) * length:
            a = min(max(a, 1e-3), length - 1e-3)
            shear, moment = V[index] - line * a, M[index] + V[index] * a - line * a**2 / 2
            rest = curve.forces[2:, index] + (curve.forces[2:, index + 1] - curve.forces[2:, index]) * a / length
            yield index, np.array([[curve.x[index] + a, side, moment, *rest] for side in (shear, shear - force)]).T


def _tangled(points: _Curve) -> list[_Curve]:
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
    return abs((a.V + b.V) / 2 * run - (b.M - a.M)) <= _BALANCE * max(abs(a.V), abs(b.V)) * run


def _branches(groups: Sequence[_Curve]) -> list[_Curve]:
    """Joins the least shear at each x, then the next, up to the greatest."""
    ranked = [sorted(group, key=lambda point: point.V) for group in groups]
    return [[group[min(rank, len(group) - 1)] for group in ranked] for rank in range(max(map(len, groups)))]

"""The live-load patterns that can govern a station, without trying them all.

Each live load adds its own step to the point (V, M). With every load free to act or not, those points fill a convex
polygon whose sides are the steps in order of direction. So n loads give 2n corners in place of 2^n patterns.
"""

import numpy as np

from app.engine.check.results import Floats


class Patterns:
    """A place on a station's polygon is a number from 0 to 2n. Whole numbers are its corners."""

    def __init__(self, V: Floats, M: Floats) -> None:
        """`V` and `M` have a row for each live load and a column for each station."""
        self._flipped = (V < 0) | ((V == 0) & (M < 0))
        sign = np.where(self._flipped, -1.0, 1.0)
        self._order = np.argsort(np.arctan2(M * sign, V * sign), axis=0, kind="stable")
        self.V, self.M = (self._corners(each, sign) for each in (V, M))

    def _corners(self, values: Floats, sign: Floats) -> Floats:
        steps = np.take_along_axis(values * sign, self._order, axis=0)
        half = (values * self._flipped).sum(axis=0) + np.cumsum(steps, axis=0) - steps
        return np.vstack([half, values.sum(axis=0) - half])

    def shares(self, place: float, at: int) -> Floats:
        """How much of each load acts, from 0 to 1."""
        count, rank = len(self._order), np.argsort(self._order[:, at])
        turned = np.clip(place - rank, 0, 1) - np.clip(place - count - rank, 0, 1)
        acting: Floats = np.where(self._flipped[:, at], 1 - turned, turned)
        return acting


def crossings(V: Floats, M: Floats, arm: float) -> tuple[Floats, Floats, Floats]:
    """The places where each station's polygon meets M = ±arm V, with their V and M. Failing that, its first corner.

    A face is checked only on one side of such a line, so the greatest shear on that face may lie there.
    """
    stations, found = np.arange(V.shape[1]), []
    for excess in (M - arm * V, M + arm * V):
        after = np.roll(excess, -1, axis=0)
        for meets in ((excess < 0) & (after >= 0), (excess >= 0) & (after < 0)):
            if meets.any():
                side = meets.argmax(axis=0)
                start, end = (side, stations), ((side + 1) % len(V), stations)
                part = np.divide(excess[start], excess[start] - excess[end], np.zeros(len(side)), where=meets[start])
                found.append((side + part, *(each[start] + part * (each[end] - each[start]) for each in (V, M))))
    places, shears, moments = np.array(found).reshape(-1, 3, len(stations)).transpose(1, 0, 2)
    return places, shears, moments

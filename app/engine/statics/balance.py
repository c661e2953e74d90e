"""Tests V = dM/dx, stretch by stretch: over a whole member the two sides cancel, whatever the signs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from app.engine.statics.trace import Floats, Trace

_MOST_STRETCHES = 40
"""Closer stations are taken several at a time, or rounding would hide the moment's change."""


@dataclass(frozen=True, eq=False)
class Balance:
    """For each stretch between stations, the moment's change and the area under the shear."""

    change: Floats
    area: Floats
    """If the shear is straight between the stations."""
    least: Floats
    most: Floats
    """With `least`: the area wherever in the stretch its load stands."""
    slack: Floats
    """What rounded numbers can account for."""

    @classmethod
    def of(cls, traces: Sequence[Trace]) -> "Balance":
        return cls(*np.concatenate([_stretches(trace) for trace in traces], axis=1))

    def with_moments(self, factor: float) -> "Balance":
        return replace(self, change=self.change * factor)

    @property
    def holds(self) -> NDArray[np.bool_]:
        slack = self.slack + 0.002 * np.abs(self.change).max()
        within: NDArray[np.bool_] = (self.change >= self.least - slack) & (self.change <= self.most + slack)
        return within

    @property
    def misfit(self) -> float:
        """The share of the beam, by the size of its forces, where the shear is not the slope of the moment."""
        return self._share(~self.holds)

    @property
    def opposed(self) -> float:
        """The share where they do not even run the same way."""
        return self._share(~self.holds & (self.change * self.area < 0))

    @property
    def residual(self) -> float:
        return float(np.abs(self.change - self.area).sum() / (self._sizes.sum() or 1))

    @property
    def direction(self) -> int:
        """1 where V is the slope of M, -1 where one of them is reversed, and 0 where nothing shows."""
        flipped = self.with_moments(-1)
        lead = flipped.misfit - self.misfit
        lead = lead if abs(lead) > 0.02 else flipped.residual - self.residual
        return 0 if abs(lead) <= 0.02 else 1 if lead > 0 else -1

    def ratio(self, within: float) -> float | None:
        """The moment's change over the shear's area, if unlike stretches agree on it so closely."""
        telling = np.abs(self.area) > 0.15 * np.abs(self.area).max()
        area, spread = np.abs(self.area[telling]), (self.most - self.least)[telling]
        if not len(area):
            return None
        ratios = np.abs(self.change[telling]) / area
        middle = np.sort(ratios)[len(ratios) // 2]
        close = np.abs(ratios - middle) <= within * middle
        # A point load between two stations gives one odd ratio, and its mirror image the same one.
        witnessed = np.ptp(area[close]) > 0.1 * area.max() or (spread[close] <= within * area[close]).any()
        if not middle or not witnessed or area[close].sum() < 0.6 * area.sum():
            return None
        return float((ratios * area)[close].sum() / area[close].sum())

    @property
    def _sizes(self) -> Floats:
        return np.maximum(np.abs(self.change), np.maximum(-self.least, self.most))

    def _share(self, where: NDArray[np.bool_]) -> float:
        return float(self._sizes[where].sum() / (self._sizes.sum() or 1))


def _stretches(trace: Trace) -> Floats:
    run, V, shears = np.diff(trace.x), trace.V, trace.forces[:, 0]
    ends = np.concatenate([shears[:, :-1], shears[:, 1:]])
    rows = np.array([np.diff(trace.M), (V[:-1] + V[1:]) / 2 * run, ends.min(axis=0) * run, ends.max(axis=0) * run, run])
    rows = rows[:, run > 0]
    if (count := rows.shape[1]) > _MOST_STRETCHES:
        rows = np.add.reduceat(rows, np.arange(0, count, -(-count // _MOST_STRETCHES)), axis=1)
    shear = np.maximum(-rows[2], rows[3]) / rows[4]
    rounding = np.minimum(0.01 * trace.length, 0.1 * rows[4])
    rows[4] = shear * (0.02 * rows[4] + rounding) + 0.005 * trace.peak(0) * rows[4]
    return rows

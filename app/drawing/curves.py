"""A result as the diagram's lines and shaded areas, in stored units."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from app.engine.check.results import Floats, Result


@dataclass(frozen=True)
class Curves:
    x: Floats
    demand: Floats
    bare: Floats
    capacity: Floats
    joined: NDArray[np.bool_]
    """Whether a line runs from each point to the next."""

    def at(self, x: float) -> tuple[float, float, float] | None:
        """Demand, bare and strengthened capacity as plotted. None over a support or off the member."""
        index = int(np.searchsorted(self.x, x, side="right")) - 1
        if index < 0 or not self.joined[index]:
            return None
        pair = slice(index, index + 2)
        demand, bare, capacity = (
            float(np.interp(x, self.x[pair], line[pair])) for line in (self.demand, self.bare, self.capacity)
        )
        return demand, bare, capacity

    def excess(self, over: Floats) -> list[tuple[Floats, Floats]]:
        """The outlines, as x and y, of the areas where the demand lies above a line."""
        gap = self.demand - over
        above, outlines = gap > 0, []
        continues = above[:-1] & above[1:] & self.joined[:-1]
        firsts = np.flatnonzero(above & ~np.append(False, continues))
        lasts = np.flatnonzero(above & ~np.append(continues, False))
        for first, last in zip(firsts.tolist(), lasts.tolist(), strict=True):
            run = slice(first, last + 1)
            left, right = self._meeting(gap, first, first - 1), self._meeting(gap, last, last + 1)
            top, bottom = (np.array([self.x[run], line[run]]) for line in (self.demand, over))
            xs, ys = np.hstack((left, top, right, bottom[:, ::-1]))
            outlines.append((xs, ys))
        return outlines

    def _meeting(self, gap: Floats, inside: int, outside: int) -> Floats:
        """x over y of where the lines meet between two neighbouring points. Empty where they break off."""
        if outside < 0 or not self.joined[min(inside, outside)]:
            return np.empty((2, 0))
        share = gap[inside] / (gap[inside] - gap[outside])
        return np.array([[line[inside] + share * (line[outside] - line[inside])] for line in (self.x, self.demand)])


def curves(result: Result, ends: tuple[float, float]) -> Curves:
    """One section gives level lines between `ends`."""
    if diagram := result.diagram:
        joined = np.append(np.diff(diagram.span) == 0, False)
        return Curves(diagram.x, diagram.demand, diagram.bare, diagram.capacity, joined)
    at = result.governing
    demand, bare, capacity = (np.full(2, value) for value in (at.demand, at.bare_capacity, at.capacity))
    return Curves(np.array(ends), demand, bare, capacity, np.array([True, False]))


def corners(x: Floats, y: Floats, joined: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Which points a line needs: those within a straight run add only work."""
    if len(x) < 3:
        return np.ones(len(x), dtype=np.bool_)
    dx, dy = np.diff(x), np.diff(y)
    turn = np.abs(dx[:-1] * dy[1:] - dx[1:] * dy[:-1])
    straight = (turn <= 1e-9 * dx[:-1] * np.abs(y[1:-1])) & (dx[:-1] > 0) & (dx[1:] > 0) & joined[:-2] & joined[1:-1]
    return np.concatenate(([True], ~straight, [True]))

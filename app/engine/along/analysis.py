"""Linear elastic analysis of a beam of one stiffness. Shear and moment are exact at any x, on either side of it."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from app.engine.check.results import Floats
from app.engine.model import Beam, LineLoad

_GAUSS_POINTS = np.array([0.5 - 0.15**0.5, 0.5, 0.5 + 0.15**0.5])
_GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
TOUCHING = 1e-6


class Point(NamedTuple):
    """A point load, or the part of one that lies on a support or beside it."""

    number: int
    """Of the typed load, from 1."""
    live: bool
    x: float
    P: float
    bearing: float | None
    on_support: bool = False


class Line(NamedTuple):
    """All the line load of one kind on one span, in straight pieces that do not overlap. x runs from its left end."""

    start: Floats
    length: Floats
    w: Floats
    slope: Floats

    def passed(self, x: Floats) -> tuple[Floats, Floats]:
        """The load left of each x, and its moment about x."""
        beyond = x[:, None] - self.start
        run = np.clip(beyond, 0, self.length)
        load = self.w * run + self.slope * run**2 / 2
        return load.sum(axis=1), (load * beyond - self.w * run**2 / 2 - self.slope * run**3 / 3).sum(axis=1)

    def nodal(self, x: Floats, span: float) -> Floats:
        """What stands for the load left of each x. Three Gauss points integrate a line times a cubic exactly."""
        run = np.clip(x[:, None] - self.start, 0, self.length)[..., None]
        along = run * _GAUSS_POINTS
        force = (self.w[:, None] + self.slope[:, None] * along) * _GAUSS_WEIGHTS * run
        return np.asarray((_nodal(self.start[:, None] + along, span) * force).sum(axis=(2, 3)))


def point_loads(beam: Beam) -> tuple[Point, ...]:
    """Where a load stands within a support's width, the part of its plate that lies on a span is a load by itself."""
    found, nodes = [], beam.nodes
    supports = [(nodes[node], width / 2) for node, width in enumerate(beam.support_widths) if beam.is_supported(node)]
    for number, load in enumerate(beam.point_loads, 1):
        whole = Point(number, load.case == "live", load.x, load.P, load.bearing)
        for centre, half in supports:
            if abs(load.x - centre) <= half + TOUCHING:
                plate = load.bearing or 0.0
                low, high = max(load.x - plate / 2, 0.0), min(load.x + plate / 2, nodes[-1])
                for start, end in ((low, centre - half), (centre + half, high)):
                    if end > start + TOUCHING:
                        part = load.P * (end - start) / plate
                        found.append(Point(number, whole.live, (start + end) / 2, part, end - start))
                        whole = whole._replace(P=whole.P - part)
                whole = whole._replace(on_support=True)
                break
        found.append(whole)
    return tuple(found)


def _line(loads: list[tuple[float, float, float, float]], origin: float, length: float) -> Line:
    """From loads as (start, end, w, slope), however they overlap or were cut up."""
    cuts = sorted({min(max(x - origin, 0.0), length) for load in loads for x in load[:2]})
    pieces: list[list[float]] = []
    for left, right in pairwise(cuts):
        acting = [load for load in loads if load[0] < origin + (left + right) / 2 < load[1]]
        w = sum(first + slope * (origin + left - start) for start, _, first, slope in acting)
        slope = sum(load[3] for load in acting)
        last = pieces[-1] if pieces else None
        if last and abs(last[2] + last[3] * last[1] - w) < 1e-9 and abs(last[3] - slope) < 1e-12:
            last[1] = right - last[0]
        else:
            pieces.append([left, right - left, w, slope])
    return Line(*np.array([piece for piece in pieces if piece[2] or piece[3]]).reshape(-1, 4).T)


def _straight(load: LineLoad, length: float) -> tuple[float, float, float, float]:
    start, end = load.start or 0.0, length if load.end is None else load.end
    return start, end, load.w, 0.0 if load.w_end is None else (load.w_end - load.w) / (end - start)


class Analysis:
    """A load is all the dead line load on a span, all the live line load on it, or one point load, in that order."""

    def __init__(self, beam: Beam, section_area: float) -> None:
        self.beam, self.nodes, self.points = beam, beam.nodes, point_loads(beam)
        length, count = self.nodes[-1], len(beam.spans)
        self.lines: list[Line] = []
        for case in ("dead", "live"):
            loads = [_straight(load, length) for load in beam.line_loads if load.case == case]
            if beam.self_weight and case == "dead":
                loads.append((0.0, length, beam.unit_weight * section_area, 0.0))
            self.lines += [_line(loads, origin, span) for origin, span in zip(self.nodes, beam.spans, strict=False)]
        self.x, self.P = np.array([(point.x, point.P) for point in self.points]).reshape(-1, 2).T
        within = np.searchsorted(self.nodes[1:-1], self.x)
        self.span = np.concatenate([np.arange(count), np.arange(count), within])
        """With `live` and `total`: of each load."""
        self.live = np.array([False] * count + [True] * count + [point.live for point in self.points])
        ends = [(line, np.array([span])) for line, span in zip(self.lines, beam.spans * 2, strict=True)]
        self.total = np.concatenate([*(line.passed(end)[0] for line, end in ends), self.P])
        nodal = [line.nodal(end, end[0]) for line, end in ends]
        nodal.append(_nodal(self.x - np.array(self.nodes)[within], np.array(beam.spans)[within]) * self.P)
        self._response = _response(beam)
        self.left_ends: Floats = np.einsum("sflk,kl->sfl", self._response[:, :, self.span], np.hstack(nodal))
        """For each span, the shear and the moment just inside its left end, from each load."""

    def effects(self, span: int, x: Floats, side: Floats) -> tuple[Floats, Floats]:
        """V and M from each load, at stations of one span. `side` is -1 just left of x and 1 just right of it."""
        local, (shear, moment) = x - self.nodes[span], self.left_ends[span]
        V = np.repeat(shear[:, None], len(x), axis=1)
        M = moment[:, None] + V * local
        for load in (span, span + len(self.beam.spans)):
            force, about = self.lines[load].passed(local)
            V[load] -= force
            M[load] -= about
        own = np.flatnonzero(self.span[len(self.lines) :] == span)
        forces = self.P[own, None] * (x + side * 2 * TOUCHING > self.x[own, None])
        V[own + len(self.lines)] -= forces
        M[own + len(self.lines)] -= forces * (x - self.x[own, None])
        return V, M

    def left_part(self, span: int, x: Floats) -> tuple[Floats, Floats, Floats]:
        """From a span's live line load left of each x alone: V and M there, and the forces at the span's left end."""
        local, line = x - self.nodes[span], self.lines[span + len(self.beam.spans)]
        ends = self._response[span, :, span] @ line.nodal(local, self.beam.spans[span])
        force, about = line.passed(local)
        return ends[0] - force, ends[1] + ends[0] * local - about, ends

    def reactions(self) -> Floats:
        """Upward, at each node from each load."""
        left = self.left_ends[:, 0]
        right = left - self.total * (self.span == np.arange(len(left))[:, None])
        nothing = np.zeros((1, len(self.span)))
        reactions: Floats = np.vstack([left, nothing]) - np.vstack([nothing, right])
        return reactions


def _nodal(x: Floats, length: Floats | float) -> Floats:
    """Upward forces and anticlockwise moments at a span's ends that stand for a unit load at x."""
    t = x / length
    return -np.array([1 - 3 * t**2 + 2 * t**3, x * (1 - t) ** 2, 3 * t**2 - 2 * t**3, x * t * (t - 1)])


def _response(beam: Beam) -> Floats:
    """V and M just inside each span's left end, from each of the four nodal loads of each span."""
    count = len(beam.spans)
    size = 2 * count + 2
    stiffness, loads = np.zeros((size, size)), np.zeros((size, 4 * count))
    matrices = [_stiffness(length) for length in beam.spans]
    for span, matrix in enumerate(matrices):
        own = slice(2 * span, 2 * span + 4)
        stiffness[own, own] += matrix
        loads[own, 4 * span : 4 * span + 4] = np.eye(4)
    free = np.ones(size, dtype=bool)
    free[0::2] = [not beam.is_supported(node) for node in range(count + 1)]
    free[1], free[-1] = beam.left != "fixed", beam.right != "fixed"
    moves = np.zeros_like(loads)
    if free.any():
        moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    ends = np.array([matrix[:2] @ moves[2 * span : 2 * span + 4] for span, matrix in enumerate(matrices)])
    ends -= np.eye(4 * count).reshape(count, 4, -1)[:, :2]
    ends[:, 1] *= -1
    return ends.reshape(count, 2, count, 4)


def _stiffness(length: float) -> Floats:
    a, b, c = 12 / length**3, 6 / length**2, 2 / length
    return np.array([[a, b, -a, b], [b, 2 * c, -b, c], [-a, -b, a, -b], [b, c, -b, 2 * c]])


@lru_cache(maxsize=8)
def analyse(beam: Beam, section_area: float) -> Analysis:
    return Analysis(beam, section_area)

"""Linear elastic analysis of a beam of one stiffness. Shear and moment are exact at any x, on either side of it."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.engine.check.results import Floats
from app.engine.model import Beam

_GAUSS_POINTS = np.array([0.5 - 0.15**0.5, 0.5, 0.5 + 0.15**0.5])
_GAUSS_WEIGHTS = np.array([5, 8, 5]) / 18
_TOUCHING = 1e-6


class _Line(NamedTuple):
    case: int
    start: float
    end: float
    w: float
    slope: float


class _Point(NamedTuple):
    case: int
    x: float
    P: float


class Analysis:
    """Load case 0 is all the dead load. Case i + 1 is the live load that lies on span i."""

    def __init__(self, beam: Beam, section_area: float) -> None:
        self._nodes = beam.nodes
        self._cases = len(beam.spans) + 1
        self._lines: list[list[_Line]] = [[] for _ in beam.spans]
        self._points: list[list[_Point]] = [[] for _ in beam.spans]
        if beam.self_weight:
            weight = beam.unit_weight * section_area
            self._add_line(False, 0.0, self._nodes[-1], weight, weight)
        for line in beam.line_loads:
            end = self._nodes[-1] if line.end is None else line.end
            last = line.w if line.w_end is None else line.w_end
            self._add_line(line.case == "live", line.start or 0.0, end, line.w, last)
        for point in beam.point_loads:
            span = span_of(beam, point.x)
            self._points[span].append(_Point((span + 1) * (point.case == "live"), point.x - self._nodes[span], point.P))
        self._left_ends = self._solve(beam)

    def _add_line(self, live: bool, start: float, end: float, first: float, last: float) -> None:
        slope = (last - first) / (end - start)
        for span, lines in enumerate(self._lines):
            origin = self._nodes[span]
            left, right = max(start, origin), min(end, self._nodes[span + 1])
            if right > left:
                lines.append(
                    _Line((span + 1) * live, left - origin, right - origin, first + slope * (left - start), slope)
                )

    def _nodal_loads(self, span: int, length: float) -> Floats:
        """Upward forces and anticlockwise moments at a span's ends that stand for its loads, for each case."""
        loads = np.zeros((4, self._cases))
        forces = [(point.case, np.array([point.x]), np.array([point.P])) for point in self._points[span]]
        for case, start, end, w, slope in self._lines[span]:
            # Three Gauss points integrate a linear load times a cubic shape function exactly.
            run = _GAUSS_POINTS * (end - start)
            forces.append((case, start + run, (w + slope * run) * _GAUSS_WEIGHTS * (end - start)))
        for case, x, force in forces:
            t = x / length
            shapes = np.array([1 - 3 * t**2 + 2 * t**3, x * (1 - t) ** 2, 3 * t**2 - 2 * t**3, x * t * (t - 1)])
            loads[:, case] -= shapes @ force
        return loads

    def _solve(self, beam: Beam) -> list[Floats]:
        """For each span, the shear and the moment just inside its left end, for each case."""
        size = 2 * len(self._nodes)
        stiffness, loads = np.zeros((size, size)), np.zeros((size, self._cases))
        elements = [(_stiffness(length), self._nodal_loads(span, length)) for span, length in enumerate(beam.spans)]
        for span, (matrix, nodal) in enumerate(elements):
            own = slice(2 * span, 2 * span + 4)
            stiffness[own, own] += matrix
            loads[own] += nodal
        free = np.ones(size, dtype=bool)
        free[0::2] = [not beam.is_supported(node) for node in range(len(self._nodes))]
        free[1], free[-1] = beam.left != "fixed", beam.right != "fixed"
        moves = np.zeros_like(loads)
        if free.any():
            moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
        ends = [matrix @ moves[2 * span : 2 * span + 4] - nodal for span, (matrix, nodal) in enumerate(elements)]
        return [np.array([end[0], -end[1]]) for end in ends]

    def forces(self, x: Floats, side: Floats, span: NDArray[np.intp]) -> tuple[Floats, Floats]:
        """V and M for each case and station. `side` is -1 just left of x and 1 just right of it."""
        V, M = np.zeros((2, self._cases, len(x)))
        for index, (shear, moment) in enumerate(self._left_ends):
            here = span == index
            local = x[here] - self._nodes[index]
            v = np.repeat(shear[:, None], len(local), axis=1)
            m = moment[:, None] + v * local
            for case, start, end, w, slope in self._lines[index]:
                run = np.clip(local - start, 0, end - start)
                load = w * run + slope * run**2 / 2
                v[case] -= load
                m[case] -= load * (local - start) - (w * run**2 / 2 + slope * run**3 / 3)
            for case, place, P in self._points[index]:
                passed = local + side[here] * _TOUCHING > place
                v[case] -= P * passed
                m[case] -= P * passed * (local - place)
            V[:, here], M[:, here] = v, m
        return V, M


def _stiffness(length: float) -> Floats:
    a, b, c = 12 / length**3, 6 / length**2, 2 / length
    return np.array([[a, b, -a, b], [b, 2 * c, -b, c], [-a, -b, a, -b], [b, c, -b, 2 * c]])


def span_of(beam: Beam, x: float) -> int:
    return sum(x > node for node in beam.nodes[1:-1])


@lru_cache(maxsize=8)
def analyse(beam: Beam, section_area: float) -> Analysis:
    return Analysis(beam, section_area)

"""One load case along one beam, and the load cases that a member stores for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from app.engine.model.envelope import CaseKind, EnvelopePoint, LoadCase

Floats = NDArray[np.float64]


class Doubt(Exception):
    """Statics cannot settle something. `about` names the answer that would, and `str()` gives the cause."""

    def __init__(self, about: str, text: str) -> None:
        super().__init__(text)
        self.about = about


@dataclass(frozen=True, eq=False)
class Trace:
    x: Floats
    """Rising, with two stations at a jump."""
    forces: Floats
    """V, M, N and T at each station, in one layer, or in two that bound an envelope."""

    @classmethod
    def bounding(cls, traces: Sequence["Trace"]) -> "Trace":
        """The envelope of traces that have the same stations."""
        layers = np.concatenate([trace.forces for trace in traces])
        return cls(traces[0].x, np.array([layers.min(axis=0), layers.max(axis=0)]))

    @property
    def concurrent(self) -> bool:
        return len(self.forces) == 1

    @property
    def V(self) -> Floats:
        """With `M`: of an envelope, midway between its bounds, where patterned and reversing loads cancel."""
        return (self.forces[0, 0] + self.forces[-1, 0]) / 2  # type: ignore[no-any-return]

    @property
    def M(self) -> Floats:
        return (self.forces[0, 1] + self.forces[-1, 1]) / 2  # type: ignore[no-any-return]

    @property
    def length(self) -> float:
        return float(self.x[-1] - self.x[0])

    def peak(self, force: int) -> float:
        return float(np.abs(self.forces[:, force]).max())

    def times(self, x: float = 1, V: float = 1, M: float = 1, N: float = 1, T: float = 1) -> "Trace":
        return Trace(self.x * x, self.forces * np.array([[V], [M], [N], [T]]))

    def mirrored(self) -> "Trace":
        """As seen from the other side of the beam."""
        return Trace(self.x[0] + self.x[-1] - self.x[::-1], self.times(V=-1).forces[:, :, ::-1])

    def in_tension(self) -> "Trace":
        """With every axial force taken as a pull."""
        forces = self.forces.copy()
        forces[:, 2] = -np.abs(forces[:, 2])
        return replace(self, forces=forces)


def with_peak(trace: Trace) -> Trace:
    """Forces at the two ends alone leave out the span's moment. Under an even load, the shear gives it."""
    if len(trace.x) != 2 or not trace.concurrent or not trace.peak(1) or not trace.V[0] > 0 > trace.V[1]:
        return trace
    (left, right), (start, end) = trace.V, trace.M
    share = left / (left - right)
    middle = trace.forces[:, :, 0] * (1 - share) + trace.forces[:, :, 1] * share
    middle[0, :2] = 0, max(start + left * share * trace.length / 2, end - right * (1 - share) * trace.length / 2)
    return Trace(np.insert(trace.x, 1, trace.x[0] + share * trace.length), np.insert(trace.forces, 1, middle, axis=2))


def load_cases(trace: Trace, name: str, kind: CaseKind) -> list[LoadCase]:
    """An envelope's extremes do not act together, so each extreme shear is paired with each extreme moment."""
    if trace.concurrent:
        return [LoadCase(name=name, kind=kind, points=_points(trace.x, *trace.forces[0]))]
    least, most = trace.forces.min(axis=0), trace.forces.max(axis=0)
    torque = np.where(most[3] >= -least[3], most[3], least[3])
    # Tension is the worse for shear. Compression also counts once it is as large as the shear.
    thrust = most[2].max() > trace.peak(0) and not np.array_equal(least[2], most[2])
    axial = {"": least[2], ", max N": most[2]} if thrust else {"": least[2]}
    shears, moments = ({"max": most[force], "min": least[force]} for force in (0, 1))
    cases: dict[tuple[EnvelopePoint, ...], str] = {}
    for (pushed, N), (v, V), (m, M) in product(axial.items(), shears.items(), moments.items()):
        cases.setdefault(_points(trace.x, V, M, N, torque), f"{name or 'Envelope'} ({v} V, {m} M{pushed})")
    # Dead or live cases of one name are alternatives, where those of different names add up.
    titled = {points: title if kind == "factored" else name for points, title in cases.items()}
    return [LoadCase(name=title, kind=kind, concurrent=False, points=points) for points, title in titled.items()]


def _points(x: Floats, *forces: Floats) -> tuple[EnvelopePoint, ...]:
    rows = (np.array([x.round(3), *np.round(forces)]) + 0.0).T.tolist()
    return tuple(EnvelopePoint(x=x, V=V, M=M, N=N, T=T) for x, V, M, N, T in rows)

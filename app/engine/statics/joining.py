"""Joins a line of elements, end to end, into one continuous member."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from app.engine.model.envelope import Support
from app.engine.statics.gravity import fall, supports
from app.engine.statics.trace import Doubt, Trace

Element = Mapping[str, Trace]
"""By load case."""


@dataclass(frozen=True)
class Line:
    traces: dict[str, Trace]
    supports: tuple[Support, ...]
    turned: list[int]
    """The elements that statics showed to run the other way."""
    stepped: bool
    """Whether the moment steps at a joint, as it does at a column."""


def join(elements: Sequence[Element], *, from_faces: bool, as_given: bool = False) -> Line:
    """With `from_faces`, x counts from a column's centre but starts at its face. Raises Doubt."""
    turned = [] if as_given else _turned(elements)
    elements = [_mirrored(element) if at in turned else element for at, element in enumerate(elements)]
    starts = [float(next(iter(element.values())).x[0]) for element in elements]
    insets = [start if from_faces and 0 < start <= 1500 else 0.0 for start in starts]
    shifts, columns, reached = [], [], starts[0] - 2 * insets[0]
    for element, start, inset in zip(elements, starts, insets, strict=True):
        columns.append(Support(x=round(reached + inset, 3), width=2 * inset, direct=False))
        shifts.append(reached + 2 * inset - start)
        reached = shifts[-1] + float(next(iter(element.values())).x[-1])
    # The last column's width is not exported. Any width leaves its face where the stations end.
    columns.append(Support(x=round(reached + insets[-1], 3), width=2 * insets[-1], direct=False))
    traces = {name: _joined([element[name] for element in elements], shifts) for name in elements[0]}
    held = next(filter(None, map(supports, sorted(traces.values(), key=fall, reverse=True))), ())
    steps = [_step(left, right) > 0.05 for left, right in pairwise(elements)]
    for at, left in enumerate(elements[:-1]):
        rises = any(elements[at + 1][name].V[0] > trace.V[-1] for name, trace in left.items())
        if steps[at] and not rises and not as_given:
            raise Doubt("signs", f"the moment steps at joint {at + 1}, where there is no support: check their order")
    return Line(traces, tuple(dict.fromkeys(_widened(each, columns) for each in held)), turned, any(steps))


def _widened(support: Support, columns: Sequence[Support]) -> Support:
    return next((column for column in columns if abs(column.x - support.x) <= column.width / 2 + 0.01), support)


def _mirrored(element: Element) -> Element:
    return {name: trace.mirrored() for name, trace in element.items()}


def _step(left: Element, right: Element, ends: tuple[int, int] = (-1, 0)) -> float:
    """The moment's step at a joint, as a share of the greatest moment."""
    peak = max(trace.peak(1) for element in (left, right) for trace in element.values())
    return max(abs(float(trace.M[ends[0]] - right[name].M[ends[1]])) for name, trace in left.items()) / (peak or 1)


def _turned(elements: Sequence[Element]) -> list[int]:
    """The fewest elements that must be turned round to make the moment continuous, if that can be done."""
    ways: dict[bool, list[int]] = {False: [], True: [0]}
    for at, right in enumerate(elements[1:], 1):
        reached: dict[bool, list[int]] = {}
        for turn in (False, True):
            fitting = [
                [*path, at] if turn else path
                for last, path in ways.items()
                if _step(elements[at - 1], right, (0 if last else -1, -1 if turn else 0)) <= 0.002
            ]
            if fitting:
                reached[turn] = min(fitting, key=len)
        if not (ways := reached):
            return []
    return min(ways.values(), key=len)


def _joined(traces: Sequence[Trace], shifts: Sequence[float]) -> Trace:
    layers = max(len(trace.forces) for trace in traces)
    x = np.concatenate([trace.x + shift for trace, shift in zip(traces, shifts, strict=True)]).round(3)
    forces = np.concatenate([np.broadcast_to(each.forces, (layers, 4, len(each.x))) for each in traces], axis=2)
    kept = np.append(True, (np.diff(x) > 0) | (np.diff(forces) != 0).any(axis=(0, 1)))
    return replace(traces[0], x=x[kept], forces=forces[:, :, kept])

"""Puts the rows of one load case in order along the beam."""

from collections.abc import Sequence

import numpy as np

from app.engine.statics.balance import Balance
from app.engine.statics.trace import Doubt, Floats, Trace


def curves(rows: Floats) -> list[Trace]:
    """Rows of x, V, M, N and T as one curve or, if they go over the same stations again, as several."""
    x = rows[:, 0]
    if x.min() == x.max():
        raise Doubt("", "it needs forces at two different x at least")
    if (np.diff(x) <= 0).all():
        rows, x = rows[::-1], x[::-1]
    runs = np.split(rows, np.flatnonzero(np.diff(x) < 0) + 1)
    if all((run[0, 0], run[-1, 0]) == (x.min(), x.max()) for run in runs):
        distinct = {run.tobytes(): run for run in runs}
        return [trace for run in distinct.values() for trace in _untangled(run)]
    rows = rows[np.argsort(x, kind="stable")]
    same = np.flatnonzero(np.diff(rows[:, 0]) == 0)
    _, counts = np.unique(x, return_counts=True)
    if counts.min() == counts.max() > 1:
        return [_hull(rows)]
    for at in same[(rows[same] != rows[same + 1]).any(axis=1)]:
        if not 0 < at < len(rows) - 2 or abs(rows[at, 2] - rows[at + 1, 2]) > 0.02 * np.abs(rows[:, 2]).max():
            raise Doubt("", "its rows go back to an earlier x and end at another, as those of two beams would")
        before, left, right, after = rows[at - 1 : at + 3, 1]
        if abs(before - right) + abs(left - after) < abs(before - left) + abs(right - after):
            rows[[at, at + 1]] = rows[[at + 1, at]]
    return [_trace(_once(rows))]


def envelope(traces: Sequence[Trace]) -> Trace:
    """The bounds of several curves along one beam."""
    if all(np.array_equal(trace.x, traces[0].x) for trace in traces):
        return Trace.bounding(traces)
    stations = np.unique(np.concatenate([trace.x for trace in traces]))
    x = np.repeat(stations, 2)
    bounds = Trace.bounding([Trace(x, _both_sides(trace, stations)) for trace in traces])
    kept = np.append(True, (np.diff(x) > 0) | (np.diff(bounds.forces) != 0).any(axis=(0, 1)))
    return Trace(x[kept], bounds.forces[:, :, kept])


def as_cases(traces: Sequence[Trace]) -> list[Trace]:
    """Unnamed curves are load cases if each is in balance. Otherwise they are extremes, which bound an envelope."""

    def balanced(trace: Trace) -> bool:
        balance = Balance.of([trace])
        return min(balance.residual, balance.with_moments(-1).residual) < 0.03 or not trace.peak(1)

    return list(traces) if len(traces) == 1 or all(map(balanced, traces)) else [envelope(traces)]


def with_extremes(rows: Floats, extremes: Floats) -> Floats:
    """A case's stations, and those of its listed extremes that are not among them."""
    known = {row.tobytes() for row in rows}
    extra = [row for row in np.unique(extremes, axis=0) if row.tobytes() not in known]
    whole = np.array([*rows, *extra])
    return whole[np.argsort(whole[:, 0], kind="stable")] if extra else rows


def _untangled(rows: Floats) -> list[Trace]:
    """Rows in rising x, where each station may have its greatest and least forces in turn."""
    _, counts = np.unique(rows[:, 0], return_counts=True)
    if (each := counts.min()) > 1 and not (counts % each).any():
        series = {rows[start::each].tobytes(): rows[start::each] for start in range(each)}
        return [_trace(_once(part)) for part in series.values()]
    rows = _once(rows)
    _, counts = np.unique(rows[:, 0], return_counts=True)
    stepped = (np.diff(rows[:, 0]) == 0) & (np.abs(np.diff(rows[:, 2])) > 0.02 * np.abs(rows[:, 2]).max())
    return [_hull(rows) if counts.max() > 3 or stepped.sum() > max(len(counts) / 2, 1) else _trace(rows)]


def _once(rows: Floats) -> Floats:
    distinct: Floats = rows[np.append(True, (np.diff(rows, axis=0) != 0).any(axis=1))]
    return distinct


def _trace(rows: Floats) -> Trace:
    return Trace(rows[:, 0], rows[:, 1:].T[None])


def _hull(rows: Floats) -> Trace:
    x, starts = np.unique(rows[:, 0], return_index=True)
    return Trace(x, np.array([pick.reduceat(rows[:, 1:], starts).T for pick in (np.minimum, np.maximum)]))


def _both_sides(trace: Trace, stations: Floats) -> Floats:
    """The forces just left and just right of each station."""
    sides = [
        [
            np.column_stack([np.interp(-stations, -trace.x[::-1], f[::-1]), np.interp(stations, trace.x, f)])
            for f in layer
        ]
        for layer in trace.forces
    ]
    return np.reshape(sides, (len(trace.forces), 4, -1))

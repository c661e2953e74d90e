"""Gives signs back to magnitudes.

Balance alone cannot do it: |M| is a true moment diagram too, of a beam that is pushed up wherever M is zero. So only
those signs count under which the shear never rises, except where it steps up at a support.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from app.engine.statics.balance import Balance
from app.engine.statics.trace import Floats, Trace

_STATES = np.array([(1, 1), (1, -1), (-1, 1), (-1, -1)])
"""The signs of V and M at one station."""
_SMALL = 0.02
"""Of the greatest force: the sign of less than this does not matter."""
_EXACT = 0.015
"""The residual of forces that are rounded, but have every load between their stations evenly spread."""


def suspects(traces: Sequence[Trace]) -> tuple[bool, bool]:
    """Whether the shear, and the moment, may be magnitudes that hide a change of sign."""
    if not all(trace.concurrent for trace in traces):
        return False, False
    shear, moment = (all(trace.forces[0, force].min() >= 0 for trace in traces) for force in (0, 1))
    moment = moment and any(map(_could_cross, traces))
    if not (shear or moment):
        return False, False
    balance = Balance.of(traces)
    direction = balance.direction or 1
    ways = [state for state in range(4) if _STATES[state].prod() == direction]
    stands = all(any(np.isfinite(_steps(trace)[:, way, way]).all() for way in ways) for trace in traces)
    return (False, False) if stands and balance.with_moments(direction).residual < _EXACT else (shear, moment)


def _could_cross(trace: Trace) -> bool:
    V, M, real = np.abs(trace.V), trace.M, _SMALL * trace.peak(1) < trace.M
    reach = 1.05 * np.maximum(V[:-1], V[1:]) * np.diff(trace.x)
    inner = np.maximum.accumulate(real)[:-1] & np.maximum.accumulate(real[::-1])[::-1][1:]
    return bool((inner & (M[:-1] + M[1:] <= reach)).any())


def _steps(trace: Trace) -> Floats:
    """For each stretch, and the signs at its two ends, how far it is out of balance. Infinite if it cannot be."""
    V, M, run = trace.V[:, None] * _STATES[:, 0], trace.M[:, None] * _STATES[:, 1], np.diff(trace.x)[:, None, None]
    left, right, change = V[:-1, :, None], V[1:, None, :], M[1:, None, :] - M[:-1, :, None]
    shear, moment = trace.peak(0), trace.peak(1)
    slack = 0.005 * moment + np.maximum(abs(left), abs(right)) * np.minimum(
        0.02 * run + 0.01 * trace.length, 0.12 * run
    )
    balances = (change <= np.maximum(left, right) * run + slack) & (change >= np.minimum(left, right) * run - slack)
    hogs = np.maximum(M[:-1, :, None], M[1:, None, :]) <= _SMALL * moment
    supported = hogs & (run <= min(1000, 0.1 * trace.length)) & (run < 0.51 * np.median(run) + 1e-6)
    # At a column the moment steps too.
    possible = np.where(right - left > 0.003 * shear, supported & (balances | (run == 0)), balances)
    return np.where(possible, np.abs(change - (left + right) / 2 * run), np.inf)


def signs_of(trace: Trace, shear: bool, moment: bool) -> NDArray[np.int_] | None:
    """A row for V and one for M, where one set of signs stands out. A force that is no magnitude keeps to one sign."""
    steps = _steps(trace)
    for force in (force for force, free in enumerate((shear, moment)) if not free):
        steps[:, _STATES[:, force, None] != _STATES[:, force]] = np.inf
    before, after = np.zeros((2, len(trace.x), 4))
    for at, step in enumerate(steps):
        before[at + 1] = (before[at][:, None] + step).min(axis=0)
    for at in range(len(steps) - 1, -1, -1):
        after[at] = (steps[at] + after[at + 1]).min(axis=1)
    costs = before + after
    if not np.isfinite(least := costs[0].min()):
        return None
    best: NDArray[np.int_] = _STATES[costs.argmin(axis=1)].T
    whole = float(np.abs(np.diff(trace.M * best[1])).sum()) or trace.peak(1)
    # Unless the best signs fit exactly, a point load between stations may be hiding the right ones.
    lead = 3 * least + 0.002 * whole if least < _EXACT * whole else np.inf
    for force, sizes in enumerate(np.abs(trace.forces[0, :2])):
        rival = np.where(_STATES[:, force] != best[force, :, None], costs, np.inf).min(axis=1)
        if ((rival < least + lead) & (sizes > _SMALL * sizes.max())).any():
            return None
    return best


def restored(traces: Sequence[Trace], shear: bool, moment: bool) -> tuple[list[Trace], tuple[int, int]] | None:
    """The traces with their signs, and what V and M were multiplied by: 0 where that changes along the beam."""
    signed, used = [], (set[int](), set[int]())
    for trace in traces:
        if (signs := signs_of(trace, shear, moment) if trace.peak(0) else np.ones((2, 1), dtype=int)) is None:
            return None
        forces = trace.forces.copy()
        forces[0, :2] *= signs
        signed.append(Trace(trace.x, forces))
        for force, sizes in enumerate(np.abs(forces[0, :2]) if trace.peak(0) else ()):
            used[force].update(signs[force, sizes > _SMALL * sizes.max()].tolist())
    V, M = (each.pop() if len(each) == 1 else 0 for each in used)
    return (signed, (V, M)) if (V or shear) and (M or moment) else None

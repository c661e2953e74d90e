"""Under gravity the shear falls along a beam, and steps up only at its supports."""

from collections.abc import Sequence

import numpy as np

from app.engine.model.envelope import Support
from app.engine.statics.trace import Trace

_SMALL = 0.02
"""Of the greatest force: less than this is none."""


def fall(trace: Trace) -> float:
    """The spread load on a beam, if it covers most of it. Negative where the shear rises."""
    run, step = np.diff(trace.x), np.diff(trace.V)
    noise = 1e-6 * trace.peak(0)
    for way in (1, -1):
        along, against = (way * step < -noise) & (run > 0), way * step > noise
        if run[along].sum() >= max(0.6 * trace.length, 2.5 * run[against].sum()):
            return float(-step[along].sum())
    return 0.0


def way_up(traces: Sequence[Trace]) -> int:
    """1 if the heaviest case has its shear falling, -1 if rising, and 0 if no case clearly leads."""
    loads = [0.0, *map(fall, traces)]
    down, up = max(loads), -min(loads)
    return 1 if down > 1.25 * up else -1 if up > 1.25 * down else 0


def supports(trace: Trace) -> tuple[Support, ...] | None:
    """Where a beam is held up. None unless the forces are those of a whole, stable beam under gravity."""
    x, V, M = trace.x, trace.V, trace.M
    first, last = int(np.searchsorted(x, x[0], "right")) - 1, int(np.searchsorted(x, x[-1]))
    x, V, M = x[first : last + 1], V[first : last + 1], M[first : last + 1]
    shear, moment = _SMALL * trace.peak(0), _SMALL * trace.peak(1)
    # Stations may start at the face of a pinned support, where the beam already sags a little.
    sag = moment + np.abs(V) * min(x[0], 0.1 * trace.length) * 1.5
    places, clamped = [], False
    for end, reaction in ((0, V[0]), (-1, -V[-1])):
        if M[end] > max(sag[end], moment) or (reaction <= shear and M[end] < -moment):
            return None
        if reaction > shear:
            places.append(float(x[end]))
            clamped = clamped or M[end] < -moment
    for at in np.flatnonzero(np.diff(V) > 2 * shear):
        if min(M[at], M[at + 1]) > moment:
            return None
        # Between two stations far apart, the support is under the greater hogging.
        near = x[at + 1] - x[at] <= min(1000, 0.1 * trace.length) and abs(M[at] - M[at + 1]) <= 10 * moment
        places.append(float((x[at] + x[at + 1]) / 2 if near else x[at + int(M[at + 1] < M[at])]))
    if len(set(places)) < 2 and not clamped:
        return None
    return tuple(Support(x=round(place, 3), direct=False) for place in sorted(set(places)))

"""Where strips, grooves and stirrups fall along a zone."""

import numpy as np

from app.engine.formula.terms import Value
from app.engine.formula.units import INCH, Units

STEP: dict[Units, float] = {"si": 5.0, "us": INCH / 4}
"""The buildable step of widths and spacings."""


def count(start: float, end: float, spacing: Value) -> Value:
    """Each piece serves one spacing of the zone, so together they serve all of it."""
    return np.maximum(np.ceil((end - start) / spacing - 1e-6), 1).astype(int)


def centres(start: float, end: float, spacing: float) -> list[float]:
    """x of each piece at mid-depth: at the true spacing, and centred in the zone."""
    pieces = int(count(start, end, spacing))
    first = (start + end - (pieces - 1) * spacing) / 2
    return [first + index * spacing for index in range(pieces)]

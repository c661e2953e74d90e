"""Nominal sizes of reinforcing bars."""

import math
from typing import NamedTuple

from app.engine.formula.units import INCH


class BarSize(NamedTuple):
    diameter: float
    area: float


_METRIC = (6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 36, 40, 50)
_US = {
    2: (0.25, 0.05),
    3: (0.375, 0.11),
    4: (0.5, 0.20),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.60),
    8: (1.0, 0.79),
    9: (1.128, 1.00),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.00),
}
_CANADIAN = {
    10: (11.3, 100),
    15: (16.0, 200),
    20: (19.5, 300),
    25: (25.2, 500),
    30: (29.9, 700),
    35: (35.7, 1000),
    45: (43.7, 1500),
    55: (56.4, 2500),
}

BAR_SIZES: dict[str, BarSize] = {
    **{f"Ø{size}": BarSize(size, math.pi * size**2 / 4) for size in _METRIC},
    **{f"#{size}": BarSize(diameter * INCH, area * INCH**2) for size, (diameter, area) in _US.items()},
    **{f"{size}M": BarSize(diameter, area) for size, (diameter, area) in _CANADIAN.items()},
}

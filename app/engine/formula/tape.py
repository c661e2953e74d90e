"""Lengths as a tape shows them: whole millimetres, or feet and inches."""

import math
from fractions import Fraction

from app.engine.formula.units import INCH, Units


def tape(length: float, units: Units, *, feet: bool = True, bare: bool = False) -> str:
    """As in `1988 mm` or `6'-6 1/4"`, to a sixteenth. Without `feet` that is `78 1/4"`; `bare` leaves out the mm."""
    steps = math.floor(abs(length) * (1 if units == "si" else 16 / INCH) + 0.5)
    sign = "−" if length < 0 < steps else ""
    if units == "si":
        return f"{sign}{steps}{'' if bare else ' mm'}"
    whole_feet, steps = divmod(steps, 12 * 16) if feet else (0, steps)
    inches, part = divmod(Fraction(steps, 16), 1)
    figures = [str(inches)] * bool(inches or whole_feet or not part) + [str(part)] * bool(part)
    before = f"{whole_feet}'-" if whole_feet else ""
    return f'{sign}{before}{" ".join(figures)}"'

"""Finds a length for relative positions, and a wrong unit, from the area under the shear."""

from collections.abc import Mapping, Sequence

import numpy as np

from app.engine.formula.units import DISTANCE, FOOT, INCH, POUND, Unit, Units, number, rounded, show
from app.engine.statics.balance import Balance
from app.engine.statics.signs import is_balanced
from app.engine.statics.trace import Doubt, Trace

_KIP, _KGF = 1000 * POUND, 9.80665
_USUAL = {
    "x": {"m": 1e3, "cm": 10, "mm": 1, "ft": FOOT, "in.": INCH},
    "V": {"N": 1, "kN": 1e3, "MN": 1e6, "tonf": 1e3 * _KGF, "kgf": _KGF, "daN": 10, "lb": POUND, "kip": _KIP},
    "M": {"N·mm": 1, "N·m": 1e3, "kN·cm": 1e4, "kN·m": 1e6, "MN·m": 1e9, "tonf·m": 1e6 * _KGF, "kgf·m": 1e3 * _KGF}
    | {"lb·in.": POUND * INCH, "lb·ft": POUND * FOOT, "kip·in.": _KIP * INCH, "kip·ft": _KIP * FOOT},
}
LONGEST = 100_000
"""No beam is longer, so such positions are in a smaller unit than was assumed."""


def excess(traces: Sequence[Trace]) -> float | None:
    """How many times too large the moments are for the shears and positions. None if they fit, or nothing shows."""
    if not any(trace.peak(1) for trace in traces) or not any(trace.peak(0) for trace in traces):
        return None
    balance = Balance.of(traces)
    if ratio := balance.ratio(0.06):
        return ratio if abs(ratio - 1) > 0.08 and (abs(ratio - 1) > 0.2 or not is_balanced(traces)) else None
    area = np.abs(balance.area).sum()
    rough = float(np.abs(balance.change).sum() / area) if area else 1.0
    return rough if rough and not 0.5 < rough < 2 and not is_balanced(traces) else None


def length_of(traces: Sequence[Trace], units: Units, *, certain: bool) -> float:
    """The length of a beam whose x runs from 0 to 1. It is `certain` only if the table states its forces' units."""
    balance = Balance.of(traces)
    if certain and (length := balance.ratio(0.005)):
        step = 10 if units == "si" else INCH / 2
        whole = round(length / step) * step
        length = whole if abs(whole / length - 1) < 0.001 else rounded(length, 4)
        if 50 <= length <= LONGEST and is_balanced([trace.times(x=length) for trace in traces]):
            return length
    hint = f" (statics suggests {show(near, DISTANCE, units, 3)})" if (near := balance.ratio(0.06)) else ""
    raise Doubt("length", f"its positions are fractions of a length that the table does not give{hint}")


def right_unit(traces: Sequence[Trace], ratio: float, assumed: Mapping[str, Unit]) -> tuple[str, Unit]:
    """Which of x, V and M has the wrong unit, and its right one. `assumed` holds those that the table leaves open."""
    suspects = [name for name in "xVM" if name in assumed]
    if "x" in suspects and traces[0].length > LONGEST:
        suspects = ["x"]
    if len(suspects) == 1:
        name = suspects[0]
        size = assumed[name].size * (1 / ratio if name == "M" else ratio)
        # Of units that differ by 2 %, as kgf and daN do, statics cannot tell one from the other.
        near = [Unit(label, usual) for label, usual in _USUAL[name].items() if abs(size / usual - 1) < 0.04]
        if len(near) == 1 or len(near := [unit for unit in near if abs(size / unit.size - 1) < 0.004]) == 1:
            return name, near[0]
    wrong = f"{number(max(ratio, 1 / ratio), 3)} times too {'large' if ratio > 1 else 'small'}"
    raise Doubt("unit", f"its moments are {wrong} for its shears and positions, so one of their units is wrong")

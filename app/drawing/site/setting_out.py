"""Where a tape is held for each run of strips, and what it reads."""

from typing import NamedTuple

from app.engine.design.placement import Datum, Run, datum
from app.engine.formula.tape import tape
from app.engine.formula.units import Units, counted
from app.engine.model import Member


class Marks(NamedTuple):
    origin: Datum
    feet: list[float]
    """Going outward: x at the soffit of each strip's near edge, groove's centre line, or end of continuous cover."""
    lean: float
    """How much further along x each mark lies at the top edge."""

    def readings(self, units: Units, *, at_top: bool = False) -> list[str]:
        origin, shift = self.origin, self.lean * at_top
        return [tape((x + shift - origin.x) * origin.direction, units, bare=True) for x in self.feet]


def marks(member: Member, run: Run) -> Marks:
    origin = datum(member, run)
    if not run.count:
        return Marks(origin, [run.start, run.end][:: origin.direction], 0.0)
    lean, edge = run.slope * run.top, 0.0 if run.built.system == "nsm" else origin.direction * run.width / 2
    return Marks(origin, [x - lean / 2 - edge for x in run.centres][:: origin.direction], lean)


def origin_name(member: Member, origin: Datum) -> str:
    """As in `Right face of support 1`. Supports are numbered from the left."""
    if not origin.is_face:
        return "Left end" if origin.direction > 0 else "Right end"
    side, supports = origin.direction > 0, member.bearings
    index = min(range(len(supports)), key=lambda each: abs(supports[each].faces[side] - origin.x))
    return f"{'Right' if side else 'Left'} face of support {index + 1}"


def pieces(run: Run) -> str:
    return counted(run.count, "groove" if run.built.system == "nsm" else "strip") if run.count else "continuous"

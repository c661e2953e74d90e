"""Forces along a member that another program worked out, and the supports that they act between."""

from dataclasses import dataclass
from typing import Annotated, Literal

from app.engine.formula.units import FORCE, LENGTH
from app.engine.model.loads import AxialForce, Moment, Torque
from app.engine.model.spec import Position, Spec

MAX_CASES, MAX_POINTS = 500, 20_000
"""On one member."""

CaseKind = Literal["factored", "dead", "live"]
CASE_KINDS: dict[str, str] = {"factored": "Factored", "dead": "Dead", "live": "Live"}


@dataclass(frozen=True, kw_only=True)
class EnvelopePoint:
    x: Position
    V: Annotated[float, Spec("Factored shear", "V", FORCE, "Positive beside a left support", -1e8, 1e8)]
    M: Moment = 0.0
    N: AxialForce = 0.0
    T: Torque = 0.0


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """One curve of forces, in rising x, with two points at a jump. Signs are Shearwright's own."""

    name: Annotated[str, Spec("Load case", tip="The sheet names the one that governs")] = ""
    kind: Annotated[
        CaseKind, Spec("Kind", tip="Dead and live cases are unfactored; the basis combines them", choices=CASE_KINDS)
    ] = "factored"
    concurrent: bool = True
    """False where extremes of shear and moment were paired, so that V need not be the slope of M. Such dead or live
    cases are alternatives if they share a name. Otherwise all dead cases act, and each live case acts or not."""
    points: tuple[EnvelopePoint, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Support:
    x: Position
    """Of its centre."""
    width: Annotated[float, Spec("Support width", "", LENGTH, "Along the beam", 0, 5000)] = 0.0
    direct: Annotated[
        bool, Spec("Critical section at d", tip="Only where the beam sits on this support and is loaded on top")
    ] = True
    plate: Annotated[
        float | None,
        Spec(
            "Load bearing", "l_b", LENGTH, "Plate under a point load within 2h of this support", 10, 5000, "not given"
        ),
    ] = None

    @property
    def faces(self) -> tuple[float, float]:
        return self.x - self.width / 2, self.x + self.width / 2


@dataclass(frozen=True, kw_only=True)
class ForcesSource:
    """Where a member's load cases came from."""

    file: str = ""
    """Its name, without the folder."""
    layout: str = ""
    labels: tuple[str, ...] = ()
    """The beam in that file, or the elements that were joined."""
    notes: tuple[str, ...] = ()
    """What was flipped, paired, scaled or left out, in sentences for the window and the sheet."""

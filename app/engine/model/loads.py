"""Section forces and beam loads. Loads act downward; sagging is positive; V = dM/dx is positive at a left support."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Annotated, Literal

from app.engine.formula.units import ANGLE, DISTANCE, FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, UNIT_WEIGHT
from app.engine.model.spec import End, Position, Spec, Start

MAX_SPANS = 10
EndSupport = Literal["pinned", "fixed", "free"]
_ENDS = {"pinned": "Pinned", "fixed": "Fixed", "free": "Free"}
_Case = Annotated[
    Literal["dead", "live"],
    Spec("Case", tip="Live load is patterned over the spans", choices={"dead": "Dead", "live": "Live"}),
]
Moment = Annotated[float, Spec("Factored moment", "M", MOMENT, "Acts with that shear; sagging positive", -1e12, 1e12)]
AxialForce = Annotated[float, Spec("Axial force", "N", FORCE, "Factored; compression positive", -1e8, 1e8)]
Torque = Annotated[float, Spec("Torque", "T", MOMENT, "Factored. Torsion is not designed", -1e12, 1e12)]


@dataclass(frozen=True, kw_only=True)
class SectionForces:
    """The demand at one section."""

    V: Annotated[float | None, Spec("Factored shear", "V", FORCE, "Either sign", -1e8, 1e8, "not given")] = None
    M: Moment = 0.0
    M_other: Annotated[
        float | None,
        Spec(
            "Other moment",
            "M_2",
            MOMENT,
            "Checked with the same shear, as when the moment reverses",
            -1e12,
            1e12,
            "none",
        ),
    ] = None
    N: AxialForce = 0.0
    T: Torque = 0.0
    V_dead: Annotated[
        float | None,
        Spec("Dead-load shear", "V_D", FORCE, "Unfactored, for the existing-strength limit", -1e8, 1e8, "not given"),
    ] = None
    V_live: Annotated[
        float | None,
        Spec("Live-load shear", "V_L", FORCE, "Unfactored, for the existing-strength limit", -1e8, 1e8, "not given"),
    ] = None
    a: Annotated[
        float | None,
        Spec("Shear span", "a", LENGTH, "From an end support to a point load", 50, 100_000, "not given"),
    ] = None
    plate_load: Annotated[
        float | None,
        Spec("Load bearing", "l_b1", LENGTH, "Length of the plate under the load", 10, 5000, "not given"),
    ] = None
    plate_support: Annotated[
        float | None,
        Spec("Support bearing", "l_b2", LENGTH, "Length of the support's plate", 10, 5000, "not given"),
    ] = None
    d_top: Annotated[
        float | None,
        Spec("Top steel depth", "d′", LENGTH, "To the compression steel", 5, 3000, "from the bars"),
    ] = None
    theta: Annotated[
        float | None,
        Spec("Crack angle", "θ", ANGLE, "For comparing methods; a design check ignores it", 10, 80, "computed"),
    ] = None


@dataclass(frozen=True, kw_only=True)
class LineLoad:
    """Uniform, partial or trapezoidal."""

    case: _Case = "dead"
    w: Annotated[float, Spec("Load", "w", LINE_LOAD, "Unfactored, at its left end", -1e4, 1e4)]
    w_end: Annotated[float | None, Spec("Load at end", "w_2", LINE_LOAD, "For a trapezoid", -1e4, 1e4, "uniform")] = (
        None
    )
    start: Start = None
    end: End = None


@dataclass(frozen=True, kw_only=True)
class PointLoad:
    case: _Case = "dead"
    P: Annotated[float, Spec("Load", "P", FORCE, "Unfactored", -1e8, 1e8)]
    x: Position
    bearing: Annotated[
        float | None, Spec("Bearing", "l_b", LENGTH, "Length of its plate, for a deep region", 10, 5000, "not given")
    ] = None


@dataclass(frozen=True, kw_only=True)
class Combination:
    dead: Annotated[float, Spec("Dead factor", "γ_D", RATIO, "On all dead load", 0.1, 5)]
    live: Annotated[float, Spec("Live factor", "γ_L", RATIO, "On the loaded spans", 0, 5)] = 0.0

    @property
    def name(self) -> str:
        return f"{self.dead:g} D + {self.live:g} L" if self.live else f"{self.dead:g} D"


@dataclass(frozen=True, kw_only=True)
class Beam:
    """A beam for the program's own analysis. x runs from the first support's centre, or from a free left end."""

    spans: Annotated[tuple[float, ...], Spec("Span", "L", DISTANCE, "Between the supports' centres", 200, 50_000)] = (
        6000.0,
    )
    support_widths: Annotated[
        tuple[float, ...], Spec("Support width", "", LENGTH, "Along the beam; one more than the spans", 0, 5000)
    ] = (300.0, 300.0)
    left: Annotated[EndSupport, Spec("Left end", tip="A free end makes a cantilever", choices=_ENDS)] = "pinned"
    right: Annotated[EndSupport, Spec("Right end", tip="A free end makes a cantilever", choices=_ENDS)] = "pinned"
    self_weight: Annotated[bool, Spec("Add self-weight", tip="Of the section as drawn, as dead load")] = True
    unit_weight: Annotated[float, Spec("Unit weight", "γ", UNIT_WEIGHT, "Of reinforced concrete", 1e-5, 5e-5)] = 2.5e-5
    direct_supports: Annotated[
        bool,
        Spec(
            "Critical section at d",
            tip="Only where the beam sits on its supports and is loaded on top. Otherwise the face is checked",
        ),
    ] = True
    line_loads: tuple[LineLoad, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    combinations: tuple[Combination, ...] = ()
    """Empty for the basis's usual ones."""
    N: AxialForce = 0.0
    T: Torque = 0.0
    """With `N`: the same all along the beam, in every combination."""

    @property
    def nodes(self) -> tuple[float, ...]:
        """x at the ends of the spans."""
        return (0.0, *accumulate(self.spans))

    @property
    def has_live_load(self) -> bool:
        return "live" in {load.case for load in self.line_loads} | {load.case for load in self.point_loads}

    def is_supported(self, node: int) -> bool:
        return not ((node == 0 and self.left == "free") or (node == len(self.spans) and self.right == "free"))

    def clear_span(self, span: int) -> tuple[float, float]:
        """x at the support's face, or the free end, on each side of a span."""
        left, right = (self.support_widths[node] / 2 * self.is_supported(node) for node in (span, span + 1))
        return self.nodes[span] + left, self.nodes[span + 1] - right

"""The factored forces of every load case at every station, and what the supports make of them."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from app.engine.along.stations import End, Indices, Mask, Stations
from app.engine.check.results import Floats, Working
from app.engine.formula.units import Units
from app.engine.model.spec import FieldPath

ZERO_MOMENT = 1e3
"""N·mm below which a moment is only rounding."""


class PointShears(NamedTuple):
    """What the point loads of a span give to the shear at one of its ends. A shear that bears down is positive."""

    x: Floats
    """Of each load."""
    bearings: list[tuple[float | None, FieldPath]]
    """The length of each one's plate, and where that is typed."""
    P: Floats
    part: Floats
    """With `P`: a row for each combination, and a column for each load."""
    V: Floats
    """The greatest shear of each combination."""
    V_base: Floats
    """Its least, with no live point load of this span."""
    live: Mask


class Uplift(NamedTuple):
    x: float
    case: str
    parts: tuple[tuple[str, float, float], ...]
    """The subscript, the factor and the upward reaction of each load that adds up to it."""


class Loading(Protocol):
    """A beam's loads or an envelope, at the stations. Arrays have a row for each case and a column for each station.

    A beam's case is another pattern of live load at each station.
    """

    V: Floats
    M: Floats
    N: Floats
    sure: Mask
    """Where statics bears out the sign of V."""

    def name(self, case: int, at: int) -> str: ...

    def derive(self, case: int, at: int, units: Units) -> Working: ...

    def point_shears(self, end: End, face: int) -> PointShears | None: ...

    def is_concentrated(self, end: End) -> bool:
        """Whether more line load bears between the face and the critical section than runs on beyond 2h."""

    def uplifts(self) -> list[Uplift]: ...


class Region(NamedTuple):
    """From a support's face to a point load near it."""

    end: End
    load: float
    V: float
    """The greatest shear at the face."""
    plate_load: float | None = None
    path: FieldPath | None = None
    """The input that gives the load's bearing length."""
    V_deep: float = 0.0
    """The greatest shear of which point loads within 2h give over half."""

    @property
    def a(self) -> float:
        return abs(self.load - self.end.support.x)

    @property
    def is_deep(self) -> bool:
        """Whether its strut decides. Otherwise the strut or the section may carry it."""
        return self.V_deep == self.V


@dataclass(frozen=True, eq=False)
class Demands:
    stations: Stations
    loading: Loading
    V: Floats
    M: Floats
    N: Floats
    V_design: Floats
    M_design: Floats
    """With `V_design`: between a support's face and its critical section, the forces at that section."""
    critical: Indices
    """For each station, the case and the station that give those forces."""
    struts: tuple[Region, ...] = ()
    short_spans: tuple[Region, ...] = ()
    """Where a point load gives over half of the shear, which bounds the run of the truss."""
    unmodelled: tuple[tuple[str, float], ...] = ()
    """Each deep region that no single strut fits: why, and where."""
    scale: float = 1.0
    """Of these forces to those of `loading`."""

    def scaled(self, factor: float) -> "Demands":
        """Every force times a positive factor."""
        return replace(
            self,
            V=factor * self.V,
            M=factor * self.M,
            N=factor * self.N,
            V_design=factor * self.V_design,
            M_design=factor * self.M_design,
            struts=tuple(each._replace(V=factor * each.V, V_deep=factor * each.V_deep) for each in self.struts),
            scale=factor * self.scale,
        )

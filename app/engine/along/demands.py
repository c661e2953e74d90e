"""The factored shear and moment of every load case at every station."""

from collections.abc import Callable
from typing import NamedTuple

from app.engine.along.stations import Stations
from app.engine.check.results import Floats
from app.engine.rules.rule import Rule


class DeepRegion(NamedTuple):
    """From a support's face to a point load, where one direct strut may carry the shear."""

    face: float
    load: float
    support: float
    plate_support: float
    plate_load: float
    V: float


class Demands(NamedTuple):
    """Arrays have a row for each case and a column for each station."""

    stations: Stations
    V: Floats
    M: Floats
    V_design: Floats
    M_design: Floats
    """With `V_design`: between a support's face and its critical section, the forces at that section."""
    case_name: Callable[[int], str]
    struts: tuple[DeepRegion, ...] = ()
    flags: tuple[tuple[Rule, float | None], ...] = ()
    """What the loads alone give rise to, and where."""
    factors: Floats | None = None
    """For each case of a beam, the factor on the dead load and on each span's live load."""

    def scaled(self, factor: float) -> "Demands":
        """Every force times a positive factor."""
        struts = tuple(region._replace(V=region.V * factor) for region in self.struts)
        forces = (factor * each for each in (self.V, self.M, self.V_design, self.M_design))
        return Demands(self.stations, *forces, self.case_name, struts, self.flags, self.factors)  # type: ignore[call-arg, arg-type]

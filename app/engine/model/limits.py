"""What automatic layout may propose."""

from dataclasses import dataclass
from typing import Annotated

from app.engine.formula.units import ANGLE, COUNT, LENGTH, RATIO
from app.engine.model.spec import Spec
from app.engine.model.strengthening import SCHEMES, Scheme


@dataclass(frozen=True, kw_only=True)
class DesignLimits:
    schemes: Annotated[
        tuple[Scheme, ...], Spec("Schemes", tip="With none ticked, the member's own scheme", choices=SCHEMES)
    ] = ()
    through_slab: Annotated[bool, Spec("Access through the slab", tip="A full wrap on a flanged beam needs it")] = True
    angles: Annotated[tuple[float, ...], Spec("Angles", "α", ANGLE, "Fibre angles to try", 30, 90)] = (90.0, 60.0, 45.0)
    inclined_wraps: Annotated[
        bool, Spec("Incline wraps and fabrics too", tip="Otherwise only side strips and grooves try other angles")
    ] = False
    max_plies: Annotated[int, Spec("Most plies", "n", COUNT, "Layers on each face", 1, 10)] = 4
    min_width: Annotated[float, Spec("Narrowest strip", "w_f", LENGTH, "Across the fibres", 10, 1000)] = 50.0
    max_width: Annotated[float, Spec("Widest strip", "w_f", LENGTH, "Across the fibres", 10, 1500)] = 600.0
    min_gap: Annotated[float, Spec("Least gap", "", LENGTH, "Clear gap between strips or grooves", 10, 500)] = 25.0
    continuous: Annotated[bool, Spec("Allow continuous cover", tip="Strips let the concrete breathe")] = True
    max_utilisation: Annotated[
        float, Spec("Greatest utilisation", "", RATIO, "Demand over capacity to design to", 0.3, 1)
    ] = 1.0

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
    width_step: Annotated[
        float | None,
        Spec("Width step", "", LENGTH, "For a product that names no roll widths", 1, 500, "25 mm or 1 in."),
    ] = None
    spacing_step: Annotated[
        float | None, Spec("Spacing step", "", LENGTH, "Also of the setting-out", 1, 500, "25 mm or 1 in.")
    ] = None
    min_groove_spacing: Annotated[
        float | None,
        Spec(
            "Closest grooves",
            "s_f",
            LENGTH,
            "Between centres, square to the grooves. Twice their depth of concrete always stays between them",
            20,
            1000,
            "75 mm or 3 in.",
        ),
    ] = None
    target_utilisation: Annotated[
        float,
        Spec("Target utilisation", "", RATIO, "What the strengthened stretches aim at, where a layout can", 0.3, 1),
    ] = 0.95
    max_utilisation: Annotated[
        float, Spec("Greatest utilisation", "", RATIO, "Never exceeded, with or without strengthening", 0.3, 1)
    ] = 1.0

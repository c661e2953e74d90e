"""Strengthening products, and zones laid out with them."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from app.engine.formula.units import ANGLE, AREA, COUNT, DISTANCE, LENGTH, LINE_LOAD, MODULUS, STRAIN, STRENGTH, STRESS
from app.engine.model.spec import FARTHEST, End, Spec, Start

System = Literal["sheet", "nsm", "frcm", "grid"]
Scheme = Literal["side", "u", "u-anchored", "full"]
Fibre = Literal["carbon", "glass", "aramid", "basalt", "pbo"]
Lean = Literal["left", "right"]

SYSTEMS: dict[str, str] = {
    "sheet": "Bonded FRP sheet",
    "nsm": "Near-surface-mounted FRP",
    "frcm": "Fabric in mortar",
    "grid": "FRP grid in mortar",
}
SYSTEM_WORDS = {"sheet": "bonded sheets", "nsm": "NSM", "frcm": "fabric in mortar", "grid": "FRP grid in mortar"}
"""Within a sentence."""
SCHEMES: dict[str, str] = {"side": "Side bonding", "u": "U-wrap", "u-anchored": "Anchored U-wrap", "full": "Full wrap"}
FIBRES: dict[str, str] = {"carbon": "Carbon", "glass": "Glass", "aramid": "Aramid", "basalt": "Basalt", "pbo": "PBO"}
SCHEMES_OF: dict[System, tuple[Scheme, ...]] = {
    "sheet": ("side", "u", "u-anchored", "full"),
    "nsm": ("side",),
    "frcm": ("side", "u", "u-anchored", "full"),
    "grid": ("side", "u", "u-anchored", "full"),
}
FREE_ENDS: dict[Scheme, int] = {"side": 2, "u": 1, "u-anchored": 0, "full": 0}
NSM_BOND_STRESS = 6.9
NSM_STRAIN_LIMIT = 0.004

_PROPERTIES = {"dry-fibre": "Dry fibre", "cured": "Cured laminate"}
_LEANS = {"left": "Top to the left  ╲", "right": "Top to the right  ╱"}


@dataclass(frozen=True, kw_only=True)
class Material:
    """A product. `tf`, `Ef` and `ffu` all describe what `properties` names: the dry fibre or the cured laminate."""

    name: Annotated[str, Spec("Product", tip="Printed on the sheet")] = ""
    system: Annotated[System, Spec("System", tip="How the fibres are fixed to the beam", choices=SYSTEMS)]
    fibre: Annotated[Fibre, Spec("Fibre", tip="Sets the material factors", choices=FIBRES)] = "carbon"
    properties: Annotated[
        Literal["dry-fibre", "cured"] | None,
        Spec(
            "Values are for",
            tip="Take thickness, modulus and strength from one column of the data sheet",
            blank="not stated",
            choices=_PROPERTIES,
        ),
    ] = None
    precured: Annotated[bool, Spec("Factory-cured", tip="A plate, bar or grid; not laid up on site")] = False
    tf: Annotated[
        float | None,
        Spec("Thickness", "t_f", LENGTH, "Of one ply on one face, or of an NSM laminate", 0.005, 20, "not given"),
    ] = None
    width: Annotated[
        float | None, Spec("Laminate width", "b_l", LENGTH, "Its size into the groove", 1, 100, "round bar")
    ] = None
    diameter: Annotated[float | None, Spec("Bar diameter", "d_b", LENGTH, "Of a round NSM bar", 2, 40, "laminate")] = (
        None
    )
    Ef: Annotated[float, Spec("Modulus", "E_f", MODULUS, "Tensile modulus along the fibres", 3000, 900_000)]
    ffu: Annotated[
        float | None, Spec("Strength", "f_fu", STRENGTH, "Before any design factor", 30, 8000, "modulus × strain")
    ] = None
    efu: Annotated[
        float | None,
        Spec("Rupture strain", "ε_fu", STRAIN, "A ratio: 0.017 is 1.7 %", 0.001, 0.08, "strength / modulus"),
    ] = None
    tow_area: Annotated[
        float | None, Spec("Tow area", "A_t", AREA, "Of one tow in the main direction", 0.01, 200, "not given")
    ] = None
    tow_spacing: Annotated[
        float | None, Spec("Tow spacing", "s_t", LENGTH, "Between tows of the main direction", 1, 300, "not given")
    ] = None
    cross_tow_area: Annotated[
        float | None, Spec("Cross tow area", "A_t2", AREA, "Of one tow across the main direction", 0.01, 200, "none")
    ] = None
    cross_tow_spacing: Annotated[
        float | None, Spec("Cross tow spacing", "s_t2", LENGTH, "Between the cross tows", 1, 300, "none")
    ] = None
    strength_per_width: Annotated[
        float | None,
        Spec("Strength per width", "p_fu", LINE_LOAD, "Of one layer, in the main direction", 1, 10_000, "not given"),
    ] = None
    Ef_cracked: Annotated[
        float | None,
        Spec(
            "Cracked modulus",
            "E_f,cr",
            MODULUS,
            "Of the cracked composite, on the fibre area; a design check uses it",
            3000,
            900_000,
            "not given",
        ),
    ] = None
    rolls: Annotated[
        tuple[float, ...], Spec("Roll widths", "w_r", LENGTH, "The widths that it is sold in; none for any", 10, 5000)
    ] = ()
    source: Annotated[str, Spec("Source", tip="Where the values come from")] = ""
    generic: Annotated[bool, Spec("Generic values", tip="Typical of its kind; no maker's data")] = False
    research: Annotated[bool, Spec("From a research paper", tip="Left out of the options unless asked for")] = False

    @property
    def in_mortar(self) -> bool:
        return self.system in ("frcm", "grid")

    @property
    def rupture_strain(self) -> float:
        return self.efu if self.efu is not None else (self.ffu or 0.0) / self.Ef

    @property
    def thickness(self) -> float:
        """Of one layer on one face: as typed, else from the tows, else from the strength per width."""
        if self.tf is not None:
            return self.tf
        if self.tow_area and self.tow_spacing:
            return self.tow_area / self.tow_spacing
        return self.strength_per_width / (self.Ef * self.rupture_strain) if self.strength_per_width else 0.0

    @property
    def bar_area(self) -> float:
        """Of one NSM laminate or round bar."""
        return math.pi * self.diameter**2 / 4 if self.diameter else (self.tf or 0.0) * (self.width or 0.0)


@dataclass(frozen=True, kw_only=True)
class Strengthening:
    """A zone of strengthening. With neither `wf` nor `sf` it is continuous; NSM has `sf` alone."""

    material: Material
    scheme: Annotated[Scheme, Spec("Scheme", tip="How far round the web it goes", choices=SCHEMES)] = "u"
    plies: Annotated[int, Spec("Plies", "n", COUNT, "Layers on each face", 1, 20)] = 1
    wf: Annotated[
        float | None, Spec("Strip width", "w_f", LENGTH, "Measured across the fibres", 5, 5000, "continuous")
    ] = None
    sf: Annotated[
        float | None, Spec("Spacing", "s_f", LENGTH, "Centre to centre, along the beam", 20, 10_000, "continuous")
    ] = None
    angle: Annotated[float, Spec("Fibre angle", "α", ANGLE, "From the beam's axis; 90° is vertical", 30, 90)] = 90.0
    lean: Annotated[
        Lean, Spec("Lean", tip="Inclined fibres work where their top leans towards the support", choices=_LEANS)
    ] = "left"
    start: Start = None
    end: End = None
    df: Annotated[
        float | None,
        Spec("Bonded depth", "d_f", LENGTH, "From its top edge to the tension steel", 10, 6000, "d − hf"),
    ] = None
    tau_b: Annotated[
        float | None,
        Spec("Bond stress", "τ_b", STRESS, "Mean bond stress in the groove", 0.5, 40, "default"),
    ] = None
    eps_max: Annotated[
        float | None,
        Spec("Strain limit", "ε_max", STRAIN, "Greatest effective strain", 0.0005, 0.05, "0.004"),
    ] = None
    groove_depth: Annotated[
        float | None, Spec("Groove depth", "d_g", LENGTH, "Must fit within the cover", 2, 200, "1.5 × bar size")
    ] = None
    slot_width: Annotated[
        float | None, Spec("Groove width", "w_g", LENGTH, "As sawn", 1, 100, "1.5 × bar, 3 × laminate")
    ] = None
    mortar_t: Annotated[
        float | None, Spec("Mortar thickness", "t_m", LENGTH, "Total on both faces", 1, 300, "not given")
    ] = None
    mortar_ft: Annotated[
        float | None,
        Spec("Mortar tensile strength", "f_t,m", STRESS, "Blanksvärd's model uses it", 0.1, 30, "not given"),
    ] = None
    corner_radius: Annotated[float, Spec("Corner radius", "R", LENGTH, "Of the corners under a wrap", 0, 200)] = 20.0
    locked: Annotated[bool, Spec("Locked", tip="Automatic layout leaves this zone as it is")] = False

    @property
    def system(self) -> System:
        return self.material.system

    @property
    def continuous(self) -> bool:
        return self.sf is None

    @property
    def groove(self) -> float:
        """Depth of an NSM groove."""
        return self.groove_depth or 1.5 * (self.material.diameter or self.material.width or 0.0)

    @property
    def groove_width(self) -> float:
        return self.slot_width or 1.5 * (self.material.diameter or 2 * (self.material.tf or 0.0))


@dataclass(frozen=True, kw_only=True)
class Obstruction:
    """A stretch of the web where nothing can be bonded, or where less of its depth can."""

    name: Annotated[str, Spec("Obstruction", tip="What it is, such as a duct or a secondary beam")] = ""
    start: Annotated[float, Spec("From", "x_1", DISTANCE, "Where it begins, from the left end", -FARTHEST, FARTHEST)]
    end: Annotated[float, Spec("To", "x_2", DISTANCE, "Where it ends, from the left end", -FARTHEST, FARTHEST)]
    free_depth: Annotated[
        float | None,
        Spec("Free depth", "h_b", LENGTH, "Height above the soffit that can still be bonded", 10, 6000, "none"),
    ] = None

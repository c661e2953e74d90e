"""How much material a layout takes, with no allowance for laps or waste."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.engine.design import placement
from app.engine.formula.terms import Value
from app.engine.formula.units import FOOT, Units
from app.engine.methods.layout import Candidates
from app.engine.model import Member, Section, Strengthening, UnitCost


@dataclass(frozen=True, kw_only=True)
class Quantities:
    """Of one zone, in mm. A member that is one section is measured over a metre or a foot, so counts have fractions."""

    zone: Strengthening
    length: float
    strips: float
    """Places along the beam that get a strip or a pair of grooves. Nothing for continuous cover."""
    pieces: float
    """To cut: one for each ply, and twice that where the faces are bonded separately."""
    cut_length: float
    """Of one piece, along its fibres."""
    area: float
    """Of sheet, fabric or grid, over all plies."""
    groove_length: float
    mortar_volume: float
    fibre_volume: float
    """Area times thickness, or groove length times bar area: the measure of material that options are ranked by."""

    def cost(self, costs: Iterable[UnitCost]) -> float | None:
        rate = next((entry.cost for entry in costs if entry.material == self.zone.material.name), None)
        return None if rate is None else rate * (self.area / 1e6 + self.groove_length / 1e3)


class Amounts(NamedTuple):
    """The same measures, for one layout or an array of them."""

    strips: Value
    pieces: Value
    cut_length: Value
    area: Value
    groove_length: Value
    fibre_volume: Value


def measure(section: Section, zone: Strengthening, layout: Candidates, length: float, *, whole: bool) -> Amounts:
    """Each piece runs over all the height that the slab leaves free. With `whole`, strips come in whole numbers."""
    slope = np.sin(np.radians(layout.angle))
    face = (section.h if zone.scheme == "full" else section.h - section.flange_depth) / slope
    cut = {"side": face, "full": 2 * face + 2 * section.bw}.get(zone.scheme, 2 * face + section.bw)
    layers = layout.plies * (2 if zone.scheme == "side" else 1)
    strips = 0.0 if layout.sf is None else placement.count(0, length, layout.sf) if whole else length / layout.sf
    if zone.system == "nsm":
        grooves = layers * strips * cut
        return Amounts(strips, layers * strips, cut, 0.0, grooves, grooves * zone.material.bar_area)
    area = layers * cut * (length * slope if layout.sf is None else strips * layout.wf)
    return Amounts(strips, layers * strips, cut, area, 0.0, area * zone.material.thickness)


def zone_quantities(section: Section, zone: Strengthening, length: float, *, whole: bool = True) -> Quantities:
    amounts = measure(section, zone, Candidates(zone.plies, zone.wf, zone.sf, zone.angle), length, whole=whole)
    mortar = float(amounts.area) / zone.plies * (zone.mortar_t or 0.0) / 2 if zone.material.in_mortar else 0.0
    values = {name: float(value) for name, value in amounts._asdict().items()}
    return Quantities(zone=zone, length=length, mortar_volume=mortar, **values)


def quantities(member: Member, units: Units = "si") -> tuple[Quantities, ...]:
    """One entry for each zone that the check counts."""
    if member.demand == "section":
        length = 1000.0 if units == "si" else FOOT
        return tuple(zone_quantities(member.section, zone, length, whole=False) for zone in member.strengthening[:1])
    bounds = map(member.bounds, member.strengthening)
    return tuple(
        zone_quantities(member.section, zone, end - start)
        for zone, (start, end) in zip(member.strengthening, bounds, strict=True)
    )

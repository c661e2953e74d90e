"""What a layout takes to build, and what must be bought for it. Lengths are in mm."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from app.engine.design.placement import FIT, Run, bonded_top, cotangent, runs
from app.engine.formula.terms import Value
from app.engine.formula.units import FOOT, Units
from app.engine.model import Material, Member, Section, Strengthening, UnitCost

ALLOWANCE = 0.15
"""The share that is added for laps and waste to what is bought."""
ALLOWANCE_NOTE = f"What is to be bought includes {ALLOWANCE * 100:g} % for laps and waste. Other quantities are net."
GROOVE_AS_WIDTH = 50.0


class Cut(NamedTuple):
    """Like pieces, for a cutting list."""

    width: float | None
    """Across the fibres. None for a bar or laminate, and for continuous cover in a product that names no roll."""
    length: float
    """Along the fibres, with no lap. An inclined piece is measured from tip to tip."""
    number: float
    roll: float | None
    """The width of the roll that wastes least. Where the product names none, the piece's own width."""

    @property
    def roll_length(self) -> float:
        if self.roll is None or self.width is None:
            return self.number * self.length
        rows = self.number / math.floor((self.roll + FIT) / self.width) if self.width <= self.roll + FIT else 0.0
        return (rows or self.number * math.ceil(self.width / self.roll)) * self.length


@dataclass(frozen=True, kw_only=True)
class Quantities:
    """Of one zone, net. A member that is one section is measured over a metre or a foot, so counts have fractions."""

    zone: Strengthening
    length: float
    strips: float
    """Places along the beam that get a strip or a pair of grooves. Nothing for continuous cover."""
    cuts: tuple[Cut, ...]
    """One piece for each ply, and twice that where each face has its own."""
    area: float
    """Of sheet, fabric or grid, over all plies."""
    groove_length: float
    mortar_volume: float

    @property
    def pieces(self) -> float:
        return sum(cut.number for cut in self.cuts)

    @property
    def cut_length(self) -> float:
        """Of the longest piece."""
        return max((cut.length for cut in self.cuts), default=0.0)

    @property
    def roll_length(self) -> float:
        return sum(cut.roll_length for cut in self.cuts if cut.roll)

    @property
    def fibre_volume(self) -> float:
        return self.area * self.zone.material.thickness + self.groove_length * self.zone.material.bar_area

    def cost(self, costs: Iterable[UnitCost]) -> float | None:
        rate = next((entry.cost for entry in costs if entry.material == self.zone.material.name), None)
        return None if rate is None else rate * (self.area / 1e6 + self.groove_length / 1e3)


class Purchase(NamedTuple):
    """Of one product in one width, with the allowance."""

    material: Material
    roll: float | None
    """None for bars and laminates, and for continuous cover in a product that names no roll."""
    length: float
    """Of roll, bar or laminate. Nothing where only an area is known."""
    area: float


@dataclass(frozen=True, kw_only=True)
class Totals:
    """Of a member or a job. All but `purchases` is net."""

    strips: float
    """Of sheet, fabric or grid."""
    grooves: float
    """On both faces together."""
    area: float
    groove_length: float
    mortar_volume: float
    purchases: tuple[Purchase, ...]
    cost: float | None
    """None where nothing is laid, or a product has no unit cost."""

    @property
    def roll_length(self) -> float:
        """To buy, in all widths."""
        return sum(each.length for each in self.purchases if each.roll)

    @property
    def material(self) -> float:
        """One measure to rank by: the area, with a groove weighed as a narrow strip."""
        return self.area + GROOVE_AS_WIDTH * self.groove_length


def pieces_round(scheme: str, angle: Value) -> Value:
    """In one ply. An inclined piece would rise up the far face the wrong way, so each face has its own.

    Those of a wrap each cross the whole soffit, and the top too if it is closed.
    """
    return 1 + ((scheme == "side") | (angle < 90))


def piece_length(section: Section, scheme: str, top: float, angle: Value) -> Value:
    """Along the fibres. A full wrap passes through the slab."""
    face, across = section.h if scheme == "full" else top, {"side": 0, "full": 2}.get(scheme, 1) * section.bw
    return (face * 2 / pieces_round(scheme, angle) + across) / np.sin(np.radians(angle))


def _cut(zone: Strengthening, length: float, strips: float, across: float, whole: bool) -> Cut | None:
    """`across` is the width of continuous cover, across its fibres."""
    rolls, layers = sorted(zone.material.rolls, reverse=True), zone.plies * pieces_round(zone.scheme, zone.angle)
    if zone.system == "nsm":
        return Cut(None, length, layers * strips, None)
    if zone.wf is not None:
        cuts = [Cut(zone.wf, length + zone.wf * cotangent(zone.angle), layers * strips, roll) for roll in rolls]
        cuts = cuts or [Cut(zone.wf, length + zone.wf * cotangent(zone.angle), layers * strips, zone.wf)]
    else:
        widths = [(roll, math.ceil((across - FIT) / roll) if whole else across / roll) for roll in rolls]
        cuts = [Cut(roll, length + roll * cotangent(zone.angle), layers * count, roll) for roll, count in widths]
    # Of rolls that waste alike: one that needs no slitting, or else the widest, which serves most other details too.
    return min(cuts, key=lambda cut: (round(cut.roll_length * (cut.roll or 0.0)), cut.roll != cut.width), default=None)


def _measured(
    member: Member, zone: Strengthening, parts: Sequence[tuple[Strengthening, float, float, float]]
) -> Quantities:
    """Each part is a zone as built, its top edge, its length and its number of strips."""
    cuts, area, grooves = Counter[Cut](), 0.0, 0.0
    for built, top, length, strips in parts:
        piece = float(piece_length(member.section, built.scheme, top, built.angle))
        layers = built.plies * pieces_round(built.scheme, built.angle)
        across = strips * (built.wf or 0.0) if built.sf else length * math.sin(math.radians(built.angle))
        area += layers * piece * across
        grooves += layers * piece * strips * (built.system == "nsm")
        if cut := _cut(built, piece, strips, across, member.demand != "section"):
            cuts[cut._replace(number=0)] += cut.number  # type: ignore[assignment]
    return Quantities(
        zone=zone,
        length=sum(part[2] for part in parts),
        strips=sum(part[3] for part in parts),
        cuts=tuple(cut._replace(number=number) for cut, number in cuts.items()),
        area=area,
        groove_length=grooves,
        mortar_volume=area / zone.plies * (zone.mortar_t or 0.0) / 2 if zone.material.in_mortar else 0.0,
    )


def run_quantities(member: Member, run: Run) -> Quantities:
    return _measured(member, run.built, [(run.built, run.top, run.end - run.start, run.count)])


def quantities(member: Member, units: Units = "si") -> tuple[Quantities, ...]:
    """One entry for each zone that the check counts."""
    if member.demand == "section":
        length = 1000.0 if units == "si" else FOOT
        return tuple(
            _measured(member, zone, [(zone, bonded_top(member, zone), length, length / zone.sf if zone.sf else 0.0)])
            for zone in member.strengthening[:1]
        )
    laid = runs(member)
    return tuple(
        _measured(member, zone, [(run.built, run.top, run.end - run.start, run.count) for run in laid if run.zone == i])
        for i, zone in enumerate(member.strengthening)
    )


def totals(amounts: Iterable[Quantities], costs: Sequence[UnitCost] = ()) -> Totals:
    amounts = tuple(amounts)
    bought: dict[tuple[Material, float | None], tuple[float, float]] = {}
    for amount in amounts:
        needs = [(cut.roll, cut.roll_length, cut.roll_length * (cut.roll or 0.0)) for cut in amount.cuts]
        for roll, length, area in needs or [(None, 0.0, amount.area)] * bool(amount.area):
            before = bought.get((amount.zone.material, roll), (0.0, 0.0))
            bought[amount.zone.material, roll] = before[0] + length, before[1] + area
    prices, more = [amount.cost(costs) for amount in amounts], 1 + ALLOWANCE
    return Totals(
        strips=sum(amount.strips for amount in amounts if amount.zone.system != "nsm"),
        grooves=sum(2 * amount.strips for amount in amounts if amount.zone.system == "nsm"),
        area=sum(amount.area for amount in amounts),
        groove_length=sum(amount.groove_length for amount in amounts),
        mortar_volume=sum(amount.mortar_volume for amount in amounts),
        purchases=tuple(Purchase(*key, length * more, area * more) for key, (length, area) in bought.items()),
        cost=None if None in prices or not prices else sum(filter(None, prices)),
    )


def job_totals(members: Iterable[Member], costs: Sequence[UnitCost] = ()) -> Totals:
    """Of the members that have a length. One section has none, so its quantities cannot be added to theirs."""
    return totals((each for member in members if member.demand != "section" for each in quantities(member)), costs)

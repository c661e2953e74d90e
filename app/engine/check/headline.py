"""What did this beam need, and does it now have it? The words that the window and a sheet's first page share."""

from collections.abc import Mapping
from typing import NamedTuple

from app.engine.check.results import Result, StationResult, Stretch
from app.engine.design.details import Detail, what_to_build
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, Units, show, show_utilisation


class Need(NamedTuple):
    """One stretch in words. `place` is empty for one section, and `strengthened` where nothing counts there."""

    at: Stretch
    place: str
    demand: str
    bare: str
    strengthened: str
    utilisation: str
    build: str

    @property
    def figures(self) -> str:
        """As in `Demand 253.3 kN, bare 211.1 kN, strengthened 262.7 kN`."""
        return f"Demand {self.demand}, bare {self.bare}" + f", strengthened {self.strengthened}" * bool(
            self.strengthened
        )


def needs(result: Result, lettered: Mapping[Detail, str] | None = None) -> list[Need]:
    """From left to right. Empty where the bare beam carries its shear and has no strengthening."""
    return [_need(result, stretch, lettered) for stretch in result.stretches]


def _need(result: Result, at: Stretch, lettered: Mapping[Detail, str] | None) -> Need:
    units = result.units
    place = "" if at.start is None or at.end is None else f"{tape(at.start, units)} to {tape(at.end, units)}"
    demand, bare, capacity = (show(V, FORCE, units) for V in (at.demand, at.bare_capacity, at.capacity))
    build = "Needs strengthening." if at.zone is None else what_to_build(result.member, at.zone, units, lettered)
    return Need(at, place, demand, bare, capacity * (at.zone is not None), show_utilisation(at.utilisation), build)


def worst_station(at: StationResult, units: Units) -> str:
    """As in `Worst station, x = 2400 mm, unstrengthened: 180 kN ≤ 190 kN`."""
    forces = f"{show(at.demand, FORCE, units)} {'≤' if at.utilisation <= 1 else '>'} {show(at.capacity, FORCE, units)}"
    if at.x is None:
        return f"Demand against capacity: {forces}"
    return f"Worst station, x = {tape(at.x, units)}{', unstrengthened' * (at.zone is None)}: {forces}"


def governs(result: Result) -> str:
    """What decides the verdict: the gravest broken check, or else what limits the shear capacity.

    Empty where that is a rule with no name, whose message must speak for it.
    """
    first = next(iter(result.failures), None)
    if first is None or first.code == "shear-capacity":
        return result.governing.governs if first is None else f"shear, limited by {result.governing.governs}"
    return first.title[:1].lower() + first.title[1:]

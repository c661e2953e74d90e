"""Capacity against one choice of a zone, to show where more material stops helping."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from app.engine.along.stations import Mask
from app.engine.check.assessment import assess
from app.engine.check.results import Floats, Result
from app.engine.design.candidates import multiples
from app.engine.design.placement import STEP
from app.engine.methods.layout import Candidates


@dataclass(frozen=True)
class Sweep:
    values: Floats
    capacity: Floats
    allowed: Mask
    """By the rules on the spacing and size of strips."""
    demand: float
    current: float


def sweep(result: Result, zone_index: int, over: Literal["sf", "plies"]) -> Sweep | None:
    """At the zone's governing station. None where the zone counts nowhere, or has no such choice."""
    stations = [result.governing, *(zone.result for zone in result.zones)]
    at = next((station for station in stations if station.zone == zone_index), None)
    zone = None if at is None else at.station.strengthening
    if at is None or zone is None:
        return None
    if over == "plies" and zone.system != "nsm":
        values, current = np.arange(1.0, max(8, zone.plies + 2) + 1), float(zone.plies)
    elif over == "sf" and zone.sf is not None:
        touching = 2 * zone.groove if zone.system == "nsm" else zone.wf or 0.0
        closest = max(touching / np.sin(np.radians(zone.angle)), 20.0)
        values = np.union1d(multiples(closest, max(at.station.d, 1.5 * zone.sf), STEP[result.units]), [zone.sf])
        current = zone.sf
    else:
        return None
    fixed = {"plies": zone.plies, "wf": zone.wf, "sf": zone.sf, "angle": zone.angle}
    arrays = {name: None if value is None else np.full(len(values), float(value)) for name, value in fixed.items()}
    candidates = Candidates(**{**arrays, over: values})
    found = assess(result.member, at.station, result.units, at.V, at.M, candidates=candidates)
    allowed = np.ones(len(values), dtype=bool)
    for finding in found.calc.findings:
        if finding.rule.curable and not finding.rule.acceptable:
            allowed &= ~np.broadcast_to(finding.broken, allowed.shape)
    return Sweep(values, np.broadcast_to(found.capacity, allowed.shape), allowed, at.demand, current)

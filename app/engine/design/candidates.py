"""The buildable layouts of one product and scheme, and which of them meet a demand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.check.assessment import assess
from app.engine.check.results import Floats
from app.engine.check.station import Station
from app.engine.design.placement import STEP
from app.engine.formula.terms import Value
from app.engine.formula.units import Units
from app.engine.methods.layout import Candidates
from app.engine.model import DesignLimits, Member, Strengthening
from app.engine.rules.strips import STIRRUP_RULE


class Need(NamedTuple):
    """Demands that a layout must meet on one state of the beam."""

    station: Station
    V: Floats
    M: Floats


class Outcome(NamedTuple):
    """For each candidate."""

    utilisation: Floats
    capacity: Floats
    """Under the first need's first demand."""
    obeys: Value
    """Every rule that fails a design, and the stirrups' spacing limit too."""


def multiples(low: float, high: float, step: float) -> Floats:
    return np.round(np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step, 6)


def least_spacing(zone: Strengthening, limits: DesignLimits, width: Value, angle: Value) -> Value:
    """The closest spacing that leaves the engineer's gap. Grooves also stay twice their depth apart."""
    gap = limits.min_gap
    if zone.system == "nsm":
        width, gap = zone.groove_width, max(gap, 2 * zone.groove)
    return (width + gap) / np.sin(np.radians(angle))


def families(
    zone: Strengthening, limits: DesignLimits, angles: Sequence[float], widest_spacing: float, units: Units
) -> Iterator[tuple[Strengthening, Candidates]]:
    """Strips or grooves, then continuous cover: a zone of that kind, and the values to try in it."""
    step, grooves = STEP[units], zone.system == "nsm"
    plies = np.arange(1.0, 2 if grooves else limits.max_plies + 1)
    # Mortar is trowelled over the whole web, unless the engineer has asked for strips.
    if not (zone.material.in_mortar and zone.continuous and limits.continuous):
        widths = np.zeros(1) if grooves else multiples(limits.min_width, min(limits.max_width, widest_spacing), step)
        grid = np.meshgrid(plies, widths, multiples(20, widest_spacing, step), np.array(angles), indexing="ij")
        n, wf, sf, angle = (axis.ravel() for axis in grid)
        fits = sf >= least_spacing(zone, limits, wf, angle) - 1e-9
        if fits.any():
            strips = replace(zone, wf=None if grooves else limits.min_width, sf=widest_spacing)
            yield strips, Candidates(n[fits], None if grooves else wf[fits], sf[fits], angle[fits])
    if limits.continuous and not grooves:
        n, angle = (axis.ravel() for axis in np.meshgrid(plies, np.array(angles), indexing="ij"))
        yield replace(zone, wf=None, sf=None), Candidates(n, None, None, angle)


def pick(zone: Strengthening, candidates: Candidates, index: int) -> Strengthening:
    plies, wf, sf, angle = (None if values is None else float(values[index]) for values in candidates)
    assert plies is not None and angle is not None
    return replace(zone, plies=int(plies), wf=wf, sf=sf, angle=angle)


def evaluate(
    member: Member, units: Units, zone: Strengthening, candidates: Candidates, needs: Sequence[Need]
) -> Outcome:
    """Every candidate against every demand, through the equations of the ordinary check."""
    count = len(candidates.plies)
    columns = Candidates(*(None if values is None else values[:, None] for values in candidates))
    utilisation, obeys, capacities = np.zeros(count), np.ones(count, dtype=bool), []
    for station, V, M in needs:
        found = assess(member, replace(station, strengthening=zone), units, V, M, candidates=columns)
        capacities.append(np.broadcast_to(found.capacity, (count, len(V))))
        utilisation = np.maximum(utilisation, (np.abs(V) / capacities[-1]).max(axis=1))
        for rule, broken, *_ in found.calc.findings:
            if rule.level == "fail" or rule is STIRRUP_RULE:
                obeys &= ~np.broadcast_to(broken, (count, len(V))).any(axis=1)
    return Outcome(utilisation, capacities[0][:, 0], obeys)

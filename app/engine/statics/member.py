"""Makes a member's forces from one settled beam, or from a line of them, and puts them on the member."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.engine.bases.registry import usual_combinations
from app.engine.model import ForcesSource, LoadCase, Member, Support
from app.engine.statics.element import Element
from app.engine.statics.joining import join
from app.engine.statics.trace import Doubt, Floats, load_cases


@dataclass(frozen=True)
class Forces:
    cases: tuple[LoadCase, ...]
    supports: tuple[Support, ...]
    notes: tuple[str, ...]


def forces_of(elements: Mapping[str, Element], *, from_faces: bool, as_given: bool) -> Forces:
    """The elements are by name, from left to right. With `as_given`, the engineer gave the signs. Raises Doubt."""
    (first, model), *others = elements.items()
    for name, element in others:
        if odd := sorted(element.traces.keys() ^ model.traces.keys()):
            raise Doubt("case", f"of {first} and {name}, only one has the load case “{odd[0]}”")
    line = join([element.traces for element in elements.values()], from_faces=from_faces, as_given=as_given)
    notes = [note for element in elements.values() for note in element.notes]
    if others:
        notes.append(f"{len(elements)} elements were joined end to end.")
    if line.turned:
        names = ", ".join(name for at, name in enumerate(elements) if at in line.turned)
        notes.append(f"Statics shows {names} to run the other way, so the order of stations was reversed there.")
    if line.stepped:
        notes.append("The moment steps at a joint, as at a column. Each element is taken to run from left to right.")
    cases: list[LoadCase] = []
    for name, trace in line.traces.items():
        # Paired extremes are trusted for the shear's sign, unless no moment bore it out.
        doubtful = model.kinds[name] == "factored" and (as_given or not trace.peak(1))
        cases += (
            replace(case, concurrent=case.concurrent or doubtful) for case in load_cases(trace, name, model.kinds[name])
        )
    return Forces(tuple(cases), line.supports, tuple(dict.fromkeys(notes)))


def with_forces(member: Member, forces: Forces, source: ForcesSource) -> Member:
    """Nothing but the forces changes. A member keeps its own supports if its length is the same."""
    cases, notes = forces.cases, [*source.notes, *forces.notes]
    parts = [case for case in cases if case.kind != "factored"]
    names = ", ".join(dict.fromkeys(case.name for case in parts))
    if parts and _outweighed(member, cases):
        cases = tuple(case for case in cases if case.kind == "factored")
        notes.append(f"Left out, as they are not all of the load in the combinations: {names}.")
    elif parts:
        notes.append(f"The design basis combines the unfactored cases: {names}.")
    new = replace(member, demand="envelope", envelope=(), cases=cases, supports=forces.supports)
    if member.bearings and _fits(member, new):
        new = replace(new, supports=member.bearings)
    elif forces.supports:
        notes.append("Its supports were placed where the shear steps up.")
    return replace(new, source=replace(source, notes=tuple(notes)))


def _fits(old: Member, new: Member) -> bool:
    """Whether the beam has the same ends, and no support that the old one lacks."""
    near = 0.002 * (new.extent[1] - new.extent[0]) + 1
    ends = all(abs(before - after) <= near for before, after in zip(old.extent, new.extent, strict=True))
    if not ends or not new.supports:
        return ends
    return len(old.bearings) == len(new.supports) and all(
        abs(before.x - after.x) <= (before.width + after.width) / 2 + near
        for before, after in zip(old.bearings, new.supports, strict=True)
    )


def _outweighed(member: Member, cases: Sequence[LoadCase]) -> bool:
    """Whether the combinations hold more than the dead and live cases, which would then understate the service load."""
    factored = [abs(point.V) for case in cases if case.kind == "factored" for point in case.points]
    x = np.unique([point.x for case in cases for point in case.points])
    shears: dict[str, dict[str, Floats]] = {"dead": {}, "live": {}}
    for case in cases if factored else ():
        if case.kind != "factored":
            own = _sizes(case, x)
            shears[case.kind][case.name] = np.maximum(own, shears[case.kind].get(case.name, 0))
    dead, live = (sum(shears[kind].values(), 0 * x) for kind in ("dead", "live"))
    most = max(float(np.max(each.dead * dead + each.live * live)) for each in usual_combinations(member.basis))
    return max(factored, default=0) > 1.02 * most


def _sizes(case: LoadCase, x: Floats) -> Floats:
    """The greater shear of the two sides of each station."""
    own, V = np.array([(point.x, point.V) for point in case.points]).T
    sizes: Floats = np.maximum(np.abs(np.interp(x, own, V)), np.abs(np.interp(-x, -own[::-1], V[::-1])))
    return sizes

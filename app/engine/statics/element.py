"""Settles the exported load cases of one beam: their order, length, units and signs."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from app.engine.formula.units import DISTANCE, FORCE, Unit, Units, counted, show
from app.engine.model.envelope import CaseKind
from app.engine.statics.balance import Balance
from app.engine.statics.order import as_cases, curves, envelope, with_extremes
from app.engine.statics.scale import LONGEST, excess, length_of, right_unit
from app.engine.statics.signs import Signs, Witnesses, orient, with_signs
from app.engine.statics.trace import Doubt, Floats, Trace, with_peak

Steps = Mapping[str, Floats]
"""Rows of x, V, M, N, T and the sideways shear. A step whose name begins with Max or Min is a bound."""

_QUANTITIES = {"x": "Positions", "V": "Shears", "M": "Moments"}


@dataclass(frozen=True)
class Exported:
    """One load case."""

    name: str
    kind: CaseKind | None
    """None for one that is not taken, but shows which way gravity acts."""
    steps: Steps
    gravity: int | None
    """From 0, for a dead load, to 3 for a combination that may lift the beam. None for any other load."""


@dataclass(frozen=True, kw_only=True)
class Known:
    """What the table and the engineer say."""

    units: Units
    assumed: Mapping[str, Unit] = field(default_factory=dict)
    relative: bool = False
    length: float | None = None
    signs: Signs | None = None
    program: Signs | None = None
    compression: int | None = None
    neighbours: Callable[[], Signs | None] = lambda: None


@dataclass(frozen=True)
class Element:
    traces: dict[str, Trace]
    kinds: dict[str, CaseKind]
    notes: list[str]


def settle(cases: Sequence[Exported], known: Known) -> Element:
    """Raises Doubt."""
    taken, kinds, ranks, notes = dict[str, Trace](), dict[str, CaseKind](), list[tuple[int, Trace]](), list[str]()
    for case in cases:
        try:
            found = traces_of(case)
        except Doubt as doubt:
            if case.kind:
                raise Doubt(doubt.about, f"under “{case.name}”, {doubt}" if case.name else str(doubt)) from None
            continue
        ranks += [(case.gravity, trace) for trace in found.values() if case.gravity is not None]
        if case.kind:
            taken |= found
            kinds |= dict.fromkeys(found, case.kind)
            if len(found) > len(case.steps):
                notes.append(f"Rows that repeat the stations were taken as {counted(len(found), 'load case')}.")
    _check_lengths(taken)
    factors = _scale(list(taken.values()), known, notes)
    notes += _sideways([rows for case in cases if case.kind for rows in case.steps.values()], factors, known.units)
    traces = [trace.times(**factors) for trace in taken.values()] if factors else list(taken.values())
    if known.signs:
        oriented = with_signs(traces, known.signs, ", as the engineer said")
    else:
        ranked = [[trace.times(**factors) for own, trace in ranks if own == rank] for rank in range(4)]
        oriented = orient(traces, Witnesses(ranked[:3], ranked[3], known.program, known.neighbours))
    notes += oriented.notes
    traces = _axial(oriented.traces, known.compression, notes)
    if any(not trace.concurrent for trace in traces):
        notes.append("Max and Min do not act together, so each extreme shear was paired with each extreme moment.")
    peaked = [with_peak(trace) for trace in traces]
    if any(new is not old for new, old in zip(peaked, traces, strict=True)):
        notes.append("Only its ends were exported. An even load was assumed between them, for the span's moment.")
    return Element(dict(zip(taken, peaked, strict=True)), kinds, list(dict.fromkeys(notes)))


def traces_of(case: Exported) -> dict[str, Trace]:
    """By the name that each will have. Raises Doubt."""
    steps = {step: np.ascontiguousarray(rows[:, :5]) for step, rows in case.steps.items()}
    bounds = {step: step[:3].lower() for step in steps if step[:3].lower() in ("max", "min")}
    # Some programs follow a case's stations with a row for each of its extremes.
    listed = [step for step in bounds if not np.ptp(steps[step][:, 0])]
    if listed and "" in steps:
        steps[""] = with_extremes(steps[""], np.concatenate([steps.pop(step) for step in listed]))
        bounds = {step: side for step, side in bounds.items() if step in steps}
    if len(sides := set(bounds.values())) == 1:
        has, lacks = ("Max", "Min") if "max" in sides else ("Min", "Max")
        raise Doubt("", f"it has {has} rows but no {lacks} rows; export both")
    lines = {step: curves(rows) for step, rows in steps.items()}
    every = [trace for found in lines.values() for trace in found]
    if bounds or (len(every) > 1 and case.kind != "factored"):
        _check_lengths({f"{step} {at + 1}": trace for step in lines for at, trace in enumerate(lines[step])})
        return {case.name: envelope(every)}
    named: dict[str, Trace] = {}
    for step, found in lines.items():
        name = f"{case.name} ({step})".strip() if step and len(lines) > 1 else case.name
        found = as_cases(found)
        named |= {f"{name or 'Curve'} {at}" if len(found) > 1 else name: trace for at, trace in enumerate(found, 1)}
    return named


def _check_lengths(traces: Mapping[str, Trace]) -> None:
    (first, model), *others = traces.items()
    for name, trace in others:
        if max(abs(trace.x[0] - model.x[0]), abs(trace.x[-1] - model.x[-1])) > 0.01 * model.length:
            cause = "rows are missing, or two beams have one name"
            raise Doubt("", f"“{first}” and “{name}” do not run between the same stations: {cause}")


def _scale(traces: list[Trace], known: Known, notes: list[str]) -> dict[str, float]:
    """What each of x, V, M, N and T must be multiplied by."""
    factors, assumed = {"x": 1.0}, dict(known.assumed)
    if whole := _whole(traces, known):
        assumed.pop("x", None)
        unit = [trace.times(x=1 / whole) for trace in traces]
        length = known.length or length_of(unit, known.units, certain=not assumed.keys() & {"V", "M"})
        found = None if assumed or known.signs else Balance.of(unit).ratio(0.005)
        if found and abs(found / length - 1) > 0.05:
            given, right = (show(size, DISTANCE, known.units, 3) for size in (length, found))
            raise Doubt("length", f"its forces are those of a beam {right} long, not {given}")
        how = "as the engineer gave it" if known.length else "which statics gives"
        notes.append(f"Positions were fractions of its length, {show(length, DISTANCE, known.units)}, {how}.")
        factors["x"], traces = length / whole, [trace.times(x=length) for trace in unit]
    if (ratio := excess(traces)) and not (known.signs and not assumed):
        try:
            name, unit_found = right_unit(traces, ratio, assumed)
        except Doubt as doubt:
            raise Doubt("length" if whole else "unit", f"{doubt}{', or else its length' * bool(whole)}") from None
        size = unit_found.size / assumed.pop(name).size
        factors |= dict.fromkeys({"V": "VN", "M": "MT"}.get(name, "x"), size)
        notes.append(f"{_QUANTITIES[name]} had no unit, and statics shows them to be in {unit_found.label}.")
    if (length := traces[0].length * (1 if whole else factors["x"])) > 2 * LONGEST or length < 10:
        raise Doubt("unit", f"it would be {show(length, DISTANCE, known.units)} long, so the unit of x is wrong")
    if not any(trace.peak(1) for trace in traces):
        assumed.pop("M", None)
    if assumed:
        notes.append(f"Units were not given, and were taken as {', '.join(unit.label for unit in assumed.values())}.")
    return {name: factor for name, factor in factors.items() if factor != 1}


def _whole(traces: Sequence[Trace], known: Known) -> float | None:
    """The x that stands for the whole length, if positions are fractions."""
    first, last = float(traces[0].x[0]), float(traces[0].x[-1])
    if known.relative:
        if first < 0 or last > 1.001:
            raise Doubt("column", "its positions are taken as x/L, but do not lie between 0 and 1")
        return 1.0
    if (unit := known.assumed.get("x")) is None or first < 0:
        return None
    if known.length and abs(last / unit.size - 100) < 1e-6 and abs(last / known.length - 1) > 0.01:
        return last
    if last / unit.size > 1.001:
        return None
    # A beam of 1 m or less shows itself by its statics.
    return unit.size if known.length or excess(traces) or not any(trace.peak(1) for trace in traces) else None


def _sideways(rows: Sequence[Floats], factors: Mapping[str, float], units: Units) -> list[str]:
    shear, sideways = np.abs(np.concatenate(rows)[:, (1, 5)]).max(axis=0) * factors.get("V", 1)
    sizes = [show(float(size), FORCE, units, 3) for size in (sideways, shear)]
    if sideways > 0.5 * shear:
        cause = "its axes are turned, or it is sheared both ways, which is not checked"
        raise Doubt("column", "its sideways shear reaches {}, and its upright shear {}: ".format(*sizes) + cause)
    return [f"A sideways shear of up to {sizes[0]} is not checked."] if sideways > 0.05 * shear else []


def _axial(traces: list[Trace], compression: int | None, notes: list[str]) -> list[Trace]:
    if not any(trace.peak(2) for trace in traces) or compression == 1:
        return traces
    if compression:
        notes.append("The axial force's sign was reversed, so that compression is positive.")
        return [trace.times(N=-1) for trace in traces]
    notes.append("The table does not say which sign is compression, so every axial force was taken as tension.")
    return [trace.in_tension() for trace in traces]


def gravity_traces(cases: Sequence[Exported]) -> list[Trace]:
    """Those that can show a table's signs to its other beams."""
    found: list[Trace] = []
    for case in cases:
        with suppress(Doubt):
            found += traces_of(case).values() if case.gravity in (0, 1, 2) else ()
    return found

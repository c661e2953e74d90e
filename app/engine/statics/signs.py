"""Brings one beam's shears and moments to Shearwright's signs: V = dM/dx, and under gravity V falls."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.engine.statics.balance import Balance
from app.engine.statics.gravity import fall, supports, way_up
from app.engine.statics.magnitudes import restored, suspects
from app.engine.statics.trace import Doubt, Trace

EXACT = 0.01
"""The misfit that is none."""
_LOOSE = 0.5
"""The misfit of an envelope made by hand, or of a beam with columns between its stations."""


class Signs(NamedTuple):
    """What the exported shear and moment are multiplied by."""

    V: int
    M: int


@dataclass(frozen=True)
class Witnesses:
    """What else can tell which way up a beam is."""

    ranks: Sequence[Sequence[Trace]]
    """Its load cases, chosen or not, from those most surely of gravity to the least."""
    lifting: Sequence[Trace] = ()
    """Combinations with wind, which may load it upward."""
    program: Signs | None = None
    """The convention of the program that the table is laid out like."""
    neighbours: Callable[[], Signs | None] = lambda: None
    """The convention that the table's other beams show."""


@dataclass(frozen=True)
class Oriented:
    traces: list[Trace]
    notes: list[str]


def is_balanced(traces: Sequence[Trace]) -> bool:
    """Whether some choice of signs makes the shear the slope of the moment."""
    balance = Balance.of(traces)
    if min(balance.misfit, balance.with_moments(-1).misfit) <= EXACT:
        return True
    return any(unsigned := suspects(traces)) and restored(traces, *unsigned) is not None


def shown_signs(traces: Sequence[Trace]) -> Signs | None:
    """The convention that a beam shows beyond doubt."""
    balance, way = Balance.of(traces), way_up(traces)
    sure = way and balance.direction and balance.with_moments(balance.direction).misfit <= EXACT
    return Signs(way, way * balance.direction) if sure else None


def with_signs(traces: Sequence[Trace], signs: Signs, why: str = "") -> Oriented:
    notes = []
    if signs.V < 0:
        notes.append(f"The shear's sign was reversed{why or ', so that it is positive beside a left support'}.")
    if signs.M < 0 and any(trace.peak(1) for trace in traces):
        notes.append(f"The moment's sign was reversed{why or ', so that sagging is positive'}.")
    return Oriented([trace.times(V=signs.V, M=signs.M) for trace in traces], notes)


def orient(traces: Sequence[Trace], witnesses: Witnesses) -> Oriented:
    """Raises Doubt."""
    if not any(trace.peak(1) for trace in traces) or not any(trace.peak(0) for trace in traces):
        way = _gravity(witnesses) or (witnesses.program or Signs(1, 1)).V
        return with_signs(traces, Signs(way, (witnesses.program or witnesses.neighbours() or Signs(1, 1)).M))
    balance = Balance.of(traces)
    fit = balance.with_moments(balance.direction or 1)
    if any(unsigned := suspects(traces)):
        if (found := restored(traces, *unsigned)) is None:
            what = "shear is" if not unsigned[1] else "shear and moment are" if unsigned[0] else "moment is"
            raise Doubt("signs", f"its {what} never negative, as if magnitudes, and statics cannot settle the signs")
        if not all(found[1]):
            return _from_magnitudes(found[0], *found[1])
    positive = all(trace.forces[:, 0].min() >= 0 for trace in traces)
    if fit.opposed > 0.1 or (fit.opposed > EXACT and positive) or fit.misfit > _LOOSE:
        raise Doubt("signs", "its shear is not the slope of its moment, so statics cannot settle their signs")
    return with_signs(traces, _signs(traces, balance.direction, witnesses))


def _gravity(witnesses: Witnesses) -> int:
    return next((way_up(rank) for rank in witnesses.ranks if any(map(fall, rank))), 0)


def _signs(traces: Sequence[Trace], direction: int, witnesses: Witnesses) -> Signs:
    way, program = _gravity(witnesses), witnesses.program
    direction = direction or Balance.of([*traces, *(each for rank in witnesses.ranks for each in rank)]).direction
    if way and direction:
        if program == (-way, -way * direction):
            raise Doubt("signs", "by the signs of its program it is loaded upward, or else its axes are upside down")
        return Signs(way, way * direction)
    finders: tuple[Callable[[], Signs | None], ...] = (lambda: program, witnesses.neighbours)
    for find in finders:
        if (usual := find()) and way in (0, usual.V) and direction in (0, usual.V * usual.M):
            return usual
    if not any(witnesses.ranks):
        # With wind in every case, only forces that look like gravity as they are written can be trusted.
        if direction == 1 and way_up(witnesses.lifting) == 1:
            return Signs(1, 1)
    elif way:
        # Two ends of an evenly loaded span, with equal moments: gravity hogs them.
        if all((trace.M <= 0).all() for trace in traces) or all((trace.M >= 0).all() for trace in traces):
            return Signs(way, -1 if any(trace.M.any() and trace.M.min() >= 0 for trace in traces) else 1)
    elif direction and (way := _by_supports(traces, direction)):
        return Signs(way, way * direction)
    raise Doubt("signs", "no load case shows which way gravity acts on it, so sagging cannot be told from hogging")


def _by_supports(traces: Sequence[Trace], direction: int) -> int:
    """With point loads alone: the way up in which the beam could stand."""
    heaviest = max(traces, key=lambda trace: trace.peak(0))
    stands = [way for way in (1, -1) if supports(heaviest.times(V=way, M=way * direction))]
    loaded = heaviest.V.min() < heaviest.V.max()
    if len(stands) == 1 and (loaded or (stands[0], direction) == (1, 1)):
        return stands[0]
    # A simple span with two loads, turned over, is a beam with two overhangs. It is taken only as it is written.
    return int(len(stands) == 2 and direction == 1 and heaviest.V[0] > 0 > heaviest.V[-1] and heaviest.M.max() > 0)


def _from_magnitudes(traces: list[Trace], V: int, M: int) -> Oriented:
    """`V` and `M` are 0 for a magnitude."""
    note = {
        (0, 0): "Shear and moment were magnitudes, and were given the signs that statics requires under gravity.",
        (0, 1): "The shear was a magnitude, and was given the sign of the moment's slope.",
        (1, 0): "The moment was a magnitude, and was given the signs that the shear requires.",
    }[abs(V), abs(M)]
    return Oriented(traces, [note, *with_signs(traces, Signs(V or 1, M or 1)).notes])

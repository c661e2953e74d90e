"""The values that the program supplied, for as long as the engineer has neither changed nor accepted them.

`Member.trial` holds a mark for each: its kind and a digest of the value. So the flag goes into the file with the
member, and lapses however the value comes to change.
"""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from app.engine.model.member import Member
from app.engine.model.section import Bars

_Values = list[tuple[object, ...]]


class _Kind(NamedTuple):
    key: str
    values: Callable[[Member], _Values]
    demand: str | None
    """The demand that it counts under. None for all."""
    name: str
    advice: str


def _shear(member: Member) -> _Values:
    return [(member.forces.V,)]


def _envelope(member: Member) -> _Values:
    return [tuple(value for point in member.envelope for value in (point.x, point.V, point.M))]


def _loads(member: Member) -> _Values:
    """Each is a value of its own: typing the dead load says nothing about the live one."""
    return [(load.case, load.w) for load in member.beam.line_loads]


def _section(member: Member) -> _Values:
    section = member.section
    return [(section.shape, section.bw, section.h, section.hf, section.bf, member.concrete.fc)]


def _steel(zones: Iterable[Bars]) -> _Values:
    return [(bars.count, bars.size, bars.area, bars.d, bars.fy) for bars in zones]


_COPIED = "{} needs {} steel, so the {} steel was copied there. Correct it on the Steel tab."
_SECTION = _Kind(
    "section",
    _section,
    None,
    "a trial section",
    "The section and the steel were copied from another member. Enter this beam's own.",
)
_KINDS = (
    _SECTION,
    _Kind("shear", _shear, "section", "a trial shear", "The shear is a trial value. Replace it with your own."),
    _Kind(
        "envelope",
        _envelope,
        "envelope",
        "a trial envelope",
        "This is a trial envelope. Paste, import or type your own.",
    ),
    _Kind("load", _loads, "beam", "trial loads", "These are trial loads. Enter your own."),
    _Kind("top", lambda of: _steel(of.top), None, "trial top steel", _COPIED.format("Hogging", "top", "bottom")),
    _Kind(
        "bottom", lambda of: _steel(of.bottom), None, "trial bottom steel", _COPIED.format("Sagging", "bottom", "top")
    ),
)


def _marks(member: Member, kind: _Kind) -> list[str]:
    texts = (
        " ".join(f"{part + 0.0:.9g}" if isinstance(part, int | float) else str(part) for part in value)
        for value in kind.values(member)
    )
    return [f"{kind.key} {zlib.crc32(text.encode(errors='replace')):08x}" for text in texts]


def _counting(member: Member) -> list[_Kind]:
    kinds = (kind for kind in _KINDS if member.trial and kind.demand in (None, member.demand))
    return [kind for kind in kinds if not set(member.trial).isdisjoint(_marks(member, kind))]


def noting(asked: Member, filled: Member) -> Member:
    """`filled`, with whatever it has beyond what the engineer `asked` for marked as trial."""
    kinds = (kind for kind in _KINDS if kind is not _SECTION)
    new = (mark for kind in kinds for mark in _marks(filled, kind) if mark not in _marks(asked, kind))
    return replace(filled, trial=tuple(dict.fromkeys((*filled.trial, *new))))


def with_trial_section(member: Member) -> Member:
    return replace(member, trial=(*member.trial, *_marks(member, _SECTION)))


def accept(member: Member) -> Member:
    """The engineer takes the values that now count as their own."""
    taken = {mark for kind in _counting(member) for mark in _marks(member, kind)}
    return replace(member, trial=tuple(mark for mark in member.trial if mark not in taken))


def tidied(member: Member) -> Member:
    """Without the marks of values that have changed, so that typing such a value again makes it the engineer's."""
    if not member.trial:
        return member
    held = {mark for kind in _KINDS for mark in _marks(member, kind)}
    marks = tuple(mark for mark in member.trial if mark in held)
    return member if marks == member.trial else replace(member, trial=marks)


def names(member: Member) -> tuple[str, ...]:
    """The trial values that the check rests on, as in `trial loads`."""
    return tuple(kind.name for kind in _counting(member))


def advice(member: Member) -> str:
    return "\n".join(f"⚠ {kind.advice}" for kind in _counting(member))


def caution(member: Member) -> str:
    """What a verdict must not hide. Empty where every value is the engineer's."""
    listed = " and ".join(names(member))
    return listed and f"This rests on {listed}. Enter your own."

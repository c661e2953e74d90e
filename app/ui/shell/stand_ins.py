"""The values that the program supplied, for as long as the engineer has not touched them."""

from typing import NamedTuple

from app.engine.model import Member
from app.engine.model.spec import FieldPath, value_at


class _Kind(NamedTuple):
    path: FieldPath
    demand: str | None
    """The demand that it counts under. None for all."""
    name: str
    advice: str


_COPIED = "{} needs {} steel, so the {} steel was copied there. Correct it on the Steel tab."
_KINDS = (
    _Kind(("forces", "V"), "section", "a trial shear", "The shear is a trial value. Replace it with your own."),
    _Kind(("envelope",), "envelope", "a trial envelope", "This is a trial envelope. Paste, import or type your own."),
    _Kind(("beam", "line_loads"), "beam", "trial loads", "These are trial loads. Enter your own."),
    _Kind(("top",), None, "trial top steel", _COPIED.format("Hogging", "top", "bottom")),
    _Kind(("bottom",), None, "trial bottom steel", _COPIED.format("Sagging", "bottom", "top")),
)


def _values(member: Member, kind: _Kind) -> tuple[object, ...]:
    """Each line load is a value of its own: typing the dead load says nothing about the live one."""
    return member.beam.line_loads if kind.demand == "beam" else (value_at(member, kind.path),)


class StandIns:
    """They are known by identity, so they follow a member through copies, moves and undo."""

    def __init__(self) -> None:
        self._supplied: dict[int, object] = {}

    def noting(self, asked: Member, filled: Member) -> Member:
        """Remember what `filled` has beyond what the engineer `asked` for, and give it back."""
        for kind in _KINDS:
            if value_at(asked, kind.path) != value_at(filled, kind.path):
                self._supplied.update((id(value), value) for value in _values(filled, kind))
        return filled

    def accept(self, member: Member) -> None:
        """The engineer takes the member's values as their own."""
        for kind in self._within(member):
            for value in _values(member, kind):
                self._supplied.pop(id(value), None)

    def advice(self, member: Member) -> str:
        return "\n".join(f"⚠ {kind.advice}" for kind in self._within(member))

    def caution(self, member: Member) -> str:
        """What a verdict must not hide. Empty where every value is the engineer's."""
        names = " and ".join(kind.name for kind in self._within(member))
        return names and f"This rests on {names}. Enter your own."

    def _within(self, member: Member) -> list[_Kind]:
        kinds = (kind for kind in _KINDS if self._supplied and kind.demand in (None, member.demand))
        return [kind for kind in kinds if any(id(value) in self._supplied for value in _values(member, kind))]

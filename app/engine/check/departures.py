"""The engineer's acceptance of a broken rule."""

from collections.abc import Iterable
from dataclasses import replace

from app.engine.check.results import Message, Result
from app.engine.model import Departure, Member


def acceptable(result: Result) -> tuple[Message, ...]:
    """The breaches that the engineer could accept, one for each code."""
    return tuple({each.code: each for each in reversed(result.failures) if each.acceptable}.values())[::-1]


def accept(result: Result, code: str, reason: str) -> Member:
    """The checked member, with its breach of one rule accepted as it stands now. Raises ValueError."""
    breaches = [each.breach for each in result.messages if each.code == code and each.breach]
    if not breaches:
        raise ValueError(f"the member breaks no rule “{code}” that can be accepted")
    if not reason.strip():
        raise ValueError("a departure needs a reason")
    member = withdraw(result.member, code)
    departure = Departure(code=code, reason=reason.strip(), breach=greatest(breaches))
    return replace(member, departures=(*member.departures, departure))


def withdraw(member: Member, code: str) -> Member:
    return replace(member, departures=tuple(each for each in member.departures if each.code != code))


def greatest(breaches: Iterable[tuple[float, ...]]) -> tuple[float, ...]:
    return tuple(map(max, zip(*breaches, strict=True)))

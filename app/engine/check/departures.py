"""The engineer's acceptance of a broken rule."""

from collections.abc import Mapping
from dataclasses import replace

from app.engine.check.results import Message, Result
from app.engine.model import Departure, Member
from app.engine.rules.rule import Finding
from app.engine.rules.shear import LAPSED, UNUSED_DEPARTURE

_ROUNDING = 1.001
"""Stations move with the zones, so one breach can be measured a little differently."""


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
    departure = Departure(code=code, reason=reason.strip(), breach=breaches[0])
    return replace(member, departures=(*member.departures, departure))


def withdraw(member: Member, code: str) -> Member:
    return replace(member, departures=tuple(each for each in member.departures if each.code != code))


def standing(member: Member, breaches: Mapping[str, tuple[float, ...]]) -> tuple[dict[str, str], list[Finding]]:
    """The reason for each breach that is accepted as it now is, by code, and a remark on each other departure."""
    reasons, remarks = {}, []
    for departure in member.departures:
        now, then, reason = breaches.get(departure.code), departure.breach, " ".join(departure.reason.split())
        if now and reason and len(now) == len(then) and all(a <= b * _ROUNDING for a, b in zip(now, then, strict=True)):
            reasons[departure.code] = reason
        else:
            remarks.append(Finding(LAPSED if now else UNUSED_DEPARTURE, True, words=(("code", departure.code),)))
    return reasons, remarks

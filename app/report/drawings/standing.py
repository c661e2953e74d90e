"""What the drawings say of a member's check: its verdict, and what that rests on."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.drawing.boxes import Box, Font, framed, padded, word
from app.drawing.paragraphs import clean
from app.engine.check.results import VERDICTS, Message, Result, VerdictId
from app.engine.formula.units import Units
from app.engine.model import Member
from app.files.errors import some
from app.report.checking import checked
from app.report.flow import Block, prose
from app.report.look import BODY

_MOST_NAMED = 150
_STATION = re.compile(r", at x = [^,]+, |At x = [^:]+: ")
_NEXT_SENTENCE = re.compile(r"(?<=\.) (?=[A-Z][a-z])")


class Standing(NamedTuple):
    member: Member
    verdict: VerdictId
    conditions: tuple[str, ...]
    anchors: bool
    """Whether one of those is the force on its anchors."""
    bending_governs: bool

    @property
    def stamp(self) -> str:
        """Nothing for a member that passes."""
        if self.verdict in ("pass", "conditional"):
            return ""
        return (
            f"Shear check: {VERDICTS[self.verdict]}. {'BENDING GOVERNS. ' * self.bending_governs}NOT FOR CONSTRUCTION"
        )


def standing(member: Member, units: Units) -> Standing:
    """Raises InputError."""
    result = checked(member, units)
    conditions = result.conditions if result.status == "pass" else ()
    texts = tuple(dict.fromkeys(_unplaced(each, result) for each in conditions))
    anchors = any(each.code == "anchors" for each in conditions)
    return Standing(member, result.verdict, texts, anchors, result.bending_governs)


def _unplaced(message: Message, result: Result) -> str:
    """No drawing shows a station, so the nearest support stands for it. Advice to the engineer is left off."""
    text = message.text if message.departure else _NEXT_SENTENCE.split(message.text)[0]
    supports, x = result.member.bearings, next((each.x for each in result.checks if each.code == message.code), None)
    if x is None or not supports:
        return _STATION.sub(lambda found: " " * (found[0][0] == ","), text)
    near = f"support {1 + min(range(len(supports)), key=lambda index: abs(supports[index].x - x))}"
    return _STATION.sub(lambda found: f", near {near}, " if found[0][0] == "," else f"Near {near}: ", text, 1)


def names(members: Sequence[Standing], most: int = _MOST_NAMED) -> str:
    return some([clean(each.member.name) for each in members], most)


def stamp(text: str, ink: str = "fail", size: float = 11.0) -> Box:
    line = 1.4 if ink == "fail" else 0.6
    return framed(
        padded(word(text, Font(size, "bold", ink)), 0.6 * size, 0.5 * size, 0.6 * size, 0.3 * size), ink, line
    )


def verdict_stamp(members: Sequence[Standing]) -> Box:
    """Of members that share a stamp."""
    if members[0].stamp:
        return stamp(members[0].stamp)
    if conditional := [each for each in members if each.conditions]:
        whose = "" if len(conditional) == len(members) else f" for {names(conditional, 3)}"
        return stamp(f"Shear check: PASS, provided that the conditions below hold{whose[:70]}", "warning", 8.0)
    return stamp("Shear check: PASS", "pass", 8.0)


def _shared(texts: Sequence[tuple[Standing, Sequence[str]]]) -> Iterator[str]:
    """Each text once, after the names of its members unless all of them have it."""
    having: dict[str, list[Standing]] = {}
    for member, own in texts:
        for text in own:
            having.setdefault(text, []).append(member)
    for text, members in having.items():
        yield text if len(members) == len(texts) else f"{names(members)}: {text}"


def condition_blocks(members: Sequence[Standing], width: float) -> Iterator[Block]:
    for number, text in enumerate(_shared([(each, each.conditions) for each in members]), 1):
        yield from prose(f"Condition {number}. {text}", width, BODY, 3.0)
    if trial := [each for each in members if each.member.trial]:
        text = f"The check of {names(trial)} rests on trial values that the engineer has yet to confirm."
        yield from prose(text, width, BODY._replace(ink="fail"), 3.0)

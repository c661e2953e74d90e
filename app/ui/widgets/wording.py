"""Small pieces of the window's sentences."""

from collections import Counter

from app.drawing import captions
from app.engine.formula.units import Units
from app.engine.model import Member, Strengthening


def zone_in_words(zone: Strengthening, units: Units) -> str:
    return ", ".join(captions.strengthening(zone, units))


def layout_in_words(member: Member, units: Units, separator: str = "\n") -> str:
    """Each different kind of zone, once."""
    kinds = Counter(zone_in_words(zone, units) for zone in member.strengthening)
    lines = [words if count == 1 else f"{words} ({count}\u00a0zones)" for words, count in kinds.items()]
    return separator.join(lines) or "No strengthening is needed"

"""What a pass takes for granted, where the worst that it could be would fail."""

from app.engine.formula.units import MODULUS
from app.engine.rules.rule import Rule

NO_MOMENT = Rule("condition", "no-moment", "the moment here {range}. None is given, and {otherwise}.")
NO_BENDING = Rule("note", "bending-not-checked", "No moment is given, so bending is not checked.")
ANCHORS = Rule(
    "condition",
    "anchors",
    "the anchors of {what} hold {force} on each face. Without them it fails, and their design is not included.",
)
CRACKED_MODULUS = Rule(
    "condition",
    "cracked-modulus",
    "the maker's cracked modulus, on the fibre area, is at least {limit}. None is given, so the fibres' own was used.",
    dimension=MODULUS,
)

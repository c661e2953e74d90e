"""Deep regions, and the strut that describes some of them."""

from app.engine.rules.rule import Rule

DEEP_REGION = Rule(
    "condition",
    "deep-region",
    "a strut-and-tie model of this deep region confirms the sectional result, which stands here. {reason}",
)

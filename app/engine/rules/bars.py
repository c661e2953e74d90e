"""The existing longitudinal bars."""

from app.engine.formula.units import MOMENT
from app.engine.rules.rule import Rule

BENDING_GOVERNS = Rule(
    "warning",
    "bending-governs",
    "Bending governs: the moment, {value}, exceeds the existing section's resistance, {limit}. "
    "Shear strengthening does not cure that.",
    "Bending of the existing section",
    MOMENT,
)
BENDING_NOT_CHECKED = Rule(
    "note", "bending-not-checked", "Bending was not checked: it needs the steel's area and strength."
)

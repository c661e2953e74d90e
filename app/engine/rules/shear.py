"""The shear check itself, and the remarks on how a member was read."""

from app.engine.formula.units import FORCE
from app.engine.rules.rule import Rule

CAPACITY = Rule("fail", "shear-capacity", "The shear, {value}, exceeds the design capacity, {limit}.", "Shear", FORCE)
STAND_IN_RECORD = Rule(
    "incomplete", "unknown-inputs", "The test record lacks {columns}, so this result rests on stand-in values."
)
OVERRIDDEN = Rule("warning", "overridden-factor", "{factor}: overridden as {typed}, in place of {default}.")
UNUSED_OVERRIDE = Rule("note", "unused-factor", "The override “{key}” does not apply to this member.")
LEAN = Rule(
    "note",
    "fibre-lean",
    "Inclined fibres are taken to cross the crack: their top leans towards the support, and the shear keeps its sign.",
)
FIRST_ZONES = Rule("note", "first-zones", "One section uses the first zone of each kind; the others are not checked.")
LAPSED = Rule(
    "warning", "departure-lapsed", "The departure from “{code}” has lapsed: the breach is worse than the one accepted."
)
UNUSED_DEPARTURE = Rule("note", "unused-departure", "The departure from “{code}” is not in use.")

STRENGTH_CODES = ("shear-capacity", "web-crushing", "bending-governs", "longitudinal-tension")
"""The rules that set a force against a resistance, so that their ratios can be compared."""

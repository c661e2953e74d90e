"""The existing stirrups."""

from app.engine.formula.steps import OWN_CHOICE
from app.engine.formula.units import LENGTH
from app.engine.rules.rule import OWN, Rule

STIRRUPS_IGNORED = Rule(
    "warning",
    "stirrup-spacing",
    f"The stirrups are at {{value}}, more than d = {{limit}}, so a crack can miss them: they are not counted. {OWN}",
    "Stirrups close enough to count",
    LENGTH,
    OWN_CHOICE,
)
FEW_STIRRUPS = Rule(
    "note",
    "minimum-stirrups",
    "The beam has less than the code's minimum stirrups. Strengthening does not count toward that minimum.",
)
WIDE_STIRRUPS = Rule(
    "warning",
    "stirrup-spacing",
    "The stirrups are at {value}, beyond the code's greatest spacing, {limit}.",
    "Stirrup spacing",
    LENGTH,
)

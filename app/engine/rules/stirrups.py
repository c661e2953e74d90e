"""The existing stirrups. A basis gives each rule the source in its own code."""

from app.engine.formula.steps import OWN_CHOICE
from app.engine.formula.units import FORCE, LENGTH
from app.engine.rules.rule import OWN, Rule

MINIMUM = Rule(
    "fail",
    "minimum-stirrups",
    "The code requires minimum stirrups here, since {why}. They would carry {limit}; the stirrups and "
    "strengthening that count here carry {value}.",
    "Minimum shear reinforcement",
    FORCE,
    acceptable=True,
    advice="Add strengthening that makes up the minimum stirrups' force.",
    curable=True,
)
MINIMUM_ASKED = Rule(
    "warning",
    "minimum-stirrups",
    "The beam has less than the minimum stirrups that the code asks of every beam, even where the concrete alone "
    "carries the shear.",
)
FEW_STIRRUPS = Rule(
    "note", "minimum-stirrups", "The beam has less than the code's minimum stirrups, in a place where the code lets it."
)
MADE_UP = Rule(
    "note",
    "minimum-stirrups",
    "The beam has less than the code's minimum stirrups, and the strengthening is taken to make up their force. "
    f"It does not change which Vc applies. {OWN}",
)
BETWEEN_EDITIONS = Rule(
    "warning",
    "minimum-stirrups-units",
    "The stirrups meet ACI's minimum with its {meets} constants, but not with its {fails} ones. The capacity and the "
    "verdict can then differ widely between the two systems of units: use the one that the job is designed in.",
)
WIDE_STIRRUPS = Rule(
    "fail",
    "stirrup-spacing",
    "The stirrups are at {value}, beyond the code's greatest spacing, {limit}, and the beam falls short without them.",
    "Stirrup spacing",
    LENGTH,
    acceptable=True,
    advice="Add enough strengthening to carry the shear without the stirrups.",
    curable=True,
)
WIDE_MINIMUM = WIDE_STIRRUPS._replace(
    text="The stirrups are at {value}, beyond the code's greatest spacing, {limit}, and the code requires minimum "
    "stirrups here, since {why}.",
    title="Spacing of the minimum stirrups",
    advice=MINIMUM.advice,
)
WIDE_BUT_SPARE = Rule(
    "warning",
    "stirrup-spacing",
    "The stirrups are at {value}, beyond the code's greatest spacing, {limit}. Here the shear is carried without them.",
    "Stirrup spacing, where they are not needed",
    LENGTH,
)
STIRRUPS_IGNORED = Rule(
    "warning",
    "stirrup-spacing",
    f"The stirrups are at {{value}}, more than d = {{limit}}, so a crack can miss them: they are not counted. {OWN}",
    "Stirrups close enough to count",
    LENGTH,
    OWN_CHOICE,
)
LEG_SPACING = Rule(
    "condition",
    "leg-spacing",
    "the stirrups' legs are at most {limit} apart across the web, or are shown to serve all of it. "
    "As given, they stand {value} apart.",
    "Leg spacing across the web",
    LENGTH,
)

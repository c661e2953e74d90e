"""Deep regions, and the strut that describes some of them."""

from app.engine.formula.steps import Reference
from app.engine.formula.units import FORCE, LENGTH
from app.engine.rules.rule import OWN, Rule

DEEP_REGION = Rule(
    "condition",
    "deep-region",
    "a strut-and-tie model of this deep region confirms the sectional result, which stands here. {reason}",
)
STRUT_DECIDES = Rule("note", "deep-region", "The region is deep, so one direct strut decides.")
TIE_FORCE = Rule(
    "condition",
    "tie-anchorage",
    "the bottom bars develop the tie's force, {value}, where they leave the support's bearing.",
    dimension=FORCE,
)
BEARING_NEEDED = Rule(
    "incomplete",
    "bearing-needed",
    "One strut decides this deep region, and its strength depends on the bearing length {where}, which is not given. "
    "The shear needs at least {value} there, and the capacity shown takes that length.",
    dimension=LENGTH,
    advice="Give the bearing length.",
)
SHORT_BEARING = Rule(
    "condition",
    "bearing-needed",
    "the bearing {where}, which is not given, is at least {value} long.",
    dimension=LENGTH,
)
NO_CREDIT = Rule("note", "no-strut-credit", "The ACI strut gives no credit for strengthening.")
MIXED_STRUT = Rule("warning", "mixed-codes", "The strut is checked to ACI 318-19, with its φ. Codes are mixed.")
RESEARCH_STRUT = Rule(
    "warning",
    "research-strut",
    "The engineer has opted in to Azam's strengthened strut. It is research drawn from six beams, and in no code. "
    "Only the step from 0.6 fc to 0.7 fc is owed to the strengthening; the rest is his view of the bare strut.",
)
TOO_LIGHT = Rule(
    "warning",
    "research-strut",
    f"The strengthening is lighter than any on Azam's deep beams, so the ACI strut stands. {OWN}",
)
TOP_CHORD = Rule(
    "warning",
    "top-chord",
    "The concrete within twice the top steel's depth balances a shear of {limit}, less than {value}. "
    "The node under the load relies on the top steel, or needs a greater d′.",
    "Back face of the node under the load",
    FORCE,
    Reference("ACI 318-19, chapter 23", "X"),
)

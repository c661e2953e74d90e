"""Deep regions, and the strut that describes some of them."""

from app.engine.formula.steps import Reference
from app.engine.formula.units import FORCE
from app.engine.rules.rule import OWN, Rule

DEEP_REGION = Rule(
    "condition",
    "deep-region",
    "a strut-and-tie model of this deep region confirms the sectional result, which stands here. {reason}",
)
STRUT_DECIDES = Rule(
    "warning",
    "deep-region",
    "The region is deep, so one direct strut decides. The tie's anchorage at the support is not checked.",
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

"""How a basis adds the strengthening to the beam, and what limits the sum."""

from app.engine.formula.steps import Reference
from app.engine.formula.units import FORCE
from app.engine.rules.rule import OWN, Rule

REINFORCEMENT_LIMIT = Rule(
    "warning", "reinforcement-limit", "A cap cuts the share of the strengthening, so more material adds nothing."
)
CRUSHING = Rule(
    "fail",
    "web-crushing",
    "The shear at the support's face, {value}, crushes the web at {limit}. Strengthening does not cure that.",
    "Web crushing at the support's face",
    FORCE,
    Reference("EN 1992-1-1:2004, section 6, at supports", "U"),
    advice="Enlarge the section or reduce the load.",
)
MIXED_CODES = Rule(
    "warning",
    "mixed-codes",
    "This basis has no rule for this system, so the ACI value is added with its φ and ψf. Codes are mixed.",
)
MORTAR_AT_45 = Rule(
    "note",
    "mortar-at-45",
    "The mortar system is counted at 45°, because Azam's strengthened beams cracked more steeply than the general "
    "method says.",
)
PROPOSAL = Rule(
    "note",
    "published-proposal",
    "Adding the strengthening to Eurocode 2 in this way is a proposal published by Bukhari et al., and no clause of "
    "the Eurocode.",
)
METHOD_1 = Rule(
    "warning", "ec2-method-1", "Method 1 can give much more than method 2, and Bukhari et al. advise against using it."
)
ADDS_NOTHING = Rule(
    "warning",
    "adds-nothing",
    "The strengthening adds nothing: the bare beam carries as much with Eurocode 2's variable strut angle.",
)
BELOW_CONCRETE = Rule(
    "warning",
    "adds-nothing",
    "The strengthening adds nothing: this basis does not add it to the concrete, which carries as much alone.",
)
GAIN_LIMITED = Rule(
    "note",
    "ec2-sum",
    "Adding the concrete's resistance to the stirrups', which Eurocode 2 does not do, would gain more than the "
    f"strengthening carries. The gain is limited to Vf. {OWN}",
)
SHORT_SPAN = Rule(
    "note",
    "short-span",
    f"A point load lies close to the support, so the truss's run, z cot θ, is limited to 0.75 a. {OWN}",
)
UNUSED_ANNEX = Rule("note", "unused-annex", "The national annex does not apply to this basis, and is not used.")

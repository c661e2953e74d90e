"""Inputs that disagree, look wrong, or lie beyond what the check covers."""

from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.units import FORCE, LENGTH, MOMENT, PERCENT
from app.engine.rules.rule import OWN, Rule

BELOW_PARTS = Rule(
    "incomplete",
    "demand-below-parts",
    "The factored shear, {value}, is less than its own dead and live parts give: {combination} = {limit}.",
    dimension=FORCE,
    advice="Give the factored shear, or mend its parts.",
)
TORSION_SOURCE = Reference("ACI 318-19, threshold torsion", "U")
TORSION = Rule(
    "incomplete",
    "torsion",
    "The torque, {value}, is above the threshold of {limit}, and torsion is not designed.",
    "Torque small enough to neglect",
    MOMENT,
    TORSION_SOURCE,
    acceptable=True,
    advice="Design for the torque separately, or show that it can be shed, and accept it as a departure.",
)
CORROSION = Rule(
    "condition",
    "heavy-corrosion",
    "inspection shows that no stirrup has lost more than {value} at any pit. Pitting is not modelled, and beams whose "
    "stirrups have lost over {limit} often test below prediction. " + OWN,
    dimension=PERCENT,
    reference=OWN_CHOICE,
)
BARS_TOO_WIDE = Rule(
    "condition",
    "implausible-input",
    "the {face} steel is as typed: a layer needs a width of {value}, and has {limit}.",
    dimension=LENGTH,
)
STEEL_TOO_LARGE = Rule(
    "condition",
    "implausible-input",
    "the {face} steel is as typed: {area} of bars does not fit the web at that effective depth.",
)
NO_COVER = Rule(
    "condition",
    "implausible-input",
    "the {face} steel's depth d is as typed: it leaves a cover of under {limit}.",
    dimension=LENGTH,
)
STIRRUPS_TOUCH = Rule(
    "condition",
    "implausible-input",
    "the stirrups are as typed: at {value} centres, no concrete could pass between them.",
    dimension=LENGTH,
)
THIN_COVER = Rule(
    "condition", "implausible-input", "the cover is as typed: {value} is under {limit}.", dimension=LENGTH
)
TRIAL = Rule("warning", "trial-values", "The result rests on {values} that the program supplied. Enter your own.")

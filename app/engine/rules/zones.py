"""Where the zones of steel and strengthening begin and end."""

from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.units import FORCE, LENGTH, MOMENT
from app.engine.rules.rule import Rule

CUT_OFFS = Reference("ACI 318-19, chapter 9, cut-off of bars", "U")
_EXTEND = "Confirm where the bars stop, or reduce the load. Shear strengthening does not cure that."

WRONG_LEAN = Rule(
    "warning", "wrong-lean", "The fibres of zone {zone} lean the wrong way for the shear here, and are not counted."
)
UNKNOWN_LEAN = Rule(
    "warning",
    "wrong-lean",
    "The moments do not bear out the sign of the shear here, so the inclined fibres of zone {zone} are not counted.",
)
SHORT_ZONE = Rule("warning", "short-zone", "Zone {zone} does not cover the whole of any crack, so it counts nowhere.")
WIDE_JOINT = Rule(
    "condition",
    "strip-spacing",
    "one more strip is added here: whole strips leave a gap of {value}, and {limit} is allowed.",
    dimension=LENGTH,
)
CUT_OFF = Rule(
    "fail",
    "longitudinal-tension",
    "Bars count only from d inside a cut-off. The {face} bars that run on resist {limit}, and the moment there is "
    "{value}.",
    "Bars beyond a cut-off",
    MOMENT,
    CUT_OFFS,
    acceptable=True,
    advice=_EXTEND,
)
BARS_STOP = Rule(
    "fail",
    "longitudinal-tension",
    "The {face} bars stop less than d from a moment of {value}. An inclined crack carries its force past their end.",
    dimension=MOMENT,
    reference=CUT_OFFS,
    acceptable=True,
    advice=_EXTEND,
)
BARS_STOP_SHIFTED = BARS_STOP._replace(reference=OWN_CHOICE)
"""On the bases with a truss, whose own shift is about d."""
NO_TIE = Rule(
    "fail",
    "tie-anchorage",
    "No bottom bar lies over the bearing, so nothing anchors the strut's tie force of {value}.",
    dimension=FORCE,
    reference=Reference("ACI 318-19, chapter 23", "X"),
    acceptable=True,
    advice="Confirm that the bottom bars run over the support, and extend their zone if they do.",
)

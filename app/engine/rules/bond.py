"""What the strengthening is bonded to, and how its ends are held."""

from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.units import FORCE, LENGTH, STRESS
from app.engine.rules.rule import OWN, Rule
from app.engine.rules.strips import CNR_DETAILING

_SUBSTRATE = Reference("ACI 440.2R-17, chapter 1", "U")

WEAK_CONCRETE = Rule(
    "fail",
    "weak-substrate",
    "Bonded FRP needs concrete of at least {limit}; this is {value}.",
    "Concrete strength for bonding",
    STRESS,
    _SUBSTRATE,
    advice="Repair the concrete, or use a fabric or grid in mortar.",
)
WEAK_SURFACE = WEAK_CONCRETE._replace(
    text="Bonded FRP needs a pull-off strength of at least {limit}; this is {value}.", title="Pull-off strength"
)
NO_BOND_LENGTH = Rule(
    "warning", "no-bond-length", "The bonded depth leaves no bond length, so the strengthening carries nothing."
)
NOT_CROSSED = Rule(
    "warning",
    "no-bond-length",
    "A 45° crack can pass where no laminate has bond length on both sides, so the strengthening carries nothing.",
)
HOGGING_WRAP = Rule(
    "warning",
    "hogging-wrap",
    f"Under hogging a U-wrap's free ends lie in the tension zone, so it is counted as side-bonded. {OWN}",
)
BONDED_DEPTH = Rule(
    "warning",
    "bonded-depth",
    "The bonded depth is given as {value}; the check counts only d − hf = {limit}.",
    "",
    LENGTH,
)
ANCHORS = Rule("note", "anchors", "The anchors need their own design, which this check does not include.")
CORNERS = Rule("note", "anchors", "Round the corners under the wrap to a radius of at least {value}.", dimension=LENGTH)
SHARP_CORNERS = Rule(
    "warning",
    "corner-radius",
    "The corner radius, {value}, is below {limit}: fibres that turn so sharply can break early.",
    dimension=LENGTH,
)
CNR_CORNERS = Rule(
    "fail",
    "corner-radius",
    "The corner radius, {value}, is below the guide's least, {limit}.",
    "Corner radius",
    LENGTH,
    CNR_DETAILING,
    advice="Round the corners more.",
)
INCLINED_WRAP = Rule(
    "note", "anchors", "An inclined wrap cannot turn the soffit in one piece: it needs two pieces with a full lap."
)
THROUGH_SLAB = Rule("note", "anchors", "A full wrap on a flanged beam passes through the slab, which must be cut.")
SIDE_MORTAR = Rule(
    "note", "side-bonded-mortar", "Counting side-bonded fabric or grid in full rests on Azam's tests, not on a code."
)
SIDE_BONDED = Rule(
    "warning", "side-bonded", "CSA S6 may not admit sheets bonded to the sides alone: confirm against the standard."
)
SIDE_NOT_ADMITTED = Rule(
    "warning",
    "side-bonded",
    "CNR-DT 200 R1 does not admit side bonding, so a sheet that counts as side-bonded carries nothing.",
)
SIDE_TESTS = Rule(
    "fail",
    "side-bonded-tests",
    "Tests on side-bonded sheets, as fitted by Bukhari et al., give less than the code does. With their share the "
    f"capacity is {{limit}}, against a shear of {{value}}. {OWN}",
    "Side bonding, by the fit to tests",
    FORCE,
    OWN_CHOICE,
    acceptable=True,
    advice="Use a wrap, anchored where the beam hogs, or more of the sheet.",
    curable=True,
)

"""The existing longitudinal bars. A basis gives each rule the source in its own code."""

from app.engine.formula.units import FORCE, MOMENT, STRENGTH
from app.engine.rules.rule import Rule

_MORE_STEEL = "Reduce the load, or strengthen the beam in bending as well."

BENDING_GOVERNS = Rule(
    "fail",
    "bending-governs",
    "The moment, {value}, exceeds the existing section's resistance, {limit}. Shear strengthening does not cure that.",
    "Bending of the existing section",
    MOMENT,
    acceptable=True,
    advice=_MORE_STEEL,
)
AXIAL_TENSION = BENDING_GOVERNS._replace(
    text="The axial tension puts {value} on the {face} bars, which carry {limit}.",
    title="Axial tension in the bars",
    dimension=FORCE,
)
AXIAL_COMPRESSION = BENDING_GOVERNS._replace(
    text="The axial compression, {value}, is beyond {limit}, above which the member must be checked as a column.",
    title="Axial compression of a beam",
    dimension=FORCE,
    advice="Check the member as a column.",
)
STRENGTH_UNKNOWN = Rule(
    "condition",
    "bending-not-checked",
    "the {face} bars, whose yield strength is not given, have at least {value}, which bending needs.",
    dimension=STRENGTH,
)
AREA_UNKNOWN = Rule(
    "condition",
    "bending-not-checked",
    "the section, whose {face} steel is not given in full, resists a moment of {value}{axial}.",
    dimension=MOMENT,
)
FAR_FACE_UNKNOWN = Rule(
    "condition",
    "bending-not-checked",
    "the {face} bars, which are not given in full, carry {value} of the axial tension.",
    dimension=FORCE,
)
TENSION = Rule(
    "fail",
    "longitudinal-tension",
    "The moment and the shear together pull {value} on the {face} bars, which carry {limit}.",
    "Longitudinal tension",
    FORCE,
    acceptable=True,
    advice="Check how far the bars run and are anchored, or add longitudinal reinforcement.",
)
SHEAR_PULL = TENSION._replace(
    text="Even with no moment, the shear pulls {value} on the {face} bars, which carry {limit}."
)
AT_PEAK = Rule(
    "condition",
    "longitudinal-tension",
    "this section is the peak of moment. Anywhere else the moment and the shear would pull {value} on the {face} "
    "bars, which carry {limit}.",
    "Longitudinal tension",
    FORCE,
)
PULL_UNKNOWN = Rule(
    "condition",
    "longitudinal-tension",
    "the {face} bars, whose yield strength is not given, have at least {value}, for the pull of moment and shear.",
    dimension=STRENGTH,
)
COMPRESSION_IGNORED = Rule(
    "note",
    "axial-compression",
    "The axial compression is given no credit, because it is not marked as always acting with the shear.",
)

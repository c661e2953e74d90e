"""What the beam must carry without its strengthening: if that is lost, and in a fire."""

from app.engine.formula.steps import Reference
from app.engine.formula.units import FORCE
from app.engine.rules.rule import Rule

LIMIT_SOURCE = Reference("ACI 440.2R-17, 9.2", "U")
EXISTING = Rule(
    "fail",
    "existing-strength",
    "Without its strengthening the beam must still carry {load}, which is {bound}{value}. It carries only {limit}.",
    "Existing strength, without strengthening",
    FORCE,
    LIMIT_SOURCE,
    acceptable=True,
    advice="Reduce the load or enlarge the section: the beam must stand if the strengthening is lost.",
)
_PARTS = "Give the dead and live load apart to settle it."
EXISTING_IF = Rule(
    "condition",
    "existing-strength",
    "{load} ≤ {limit}{everywhere}, which the beam carries if its strengthening is lost. " + _PARTS,
    EXISTING.title,
    FORCE,
    LIMIT_SOURCE,
)

FIRE_SOURCE = Reference("The basis's fire combination, with resistance factors of 1", "U")
FIRE = Rule(
    "fail",
    "fire",
    "In a fire the bare beam must carry {load}, which is {bound}{value}. {state} it carries only {limit}.",
    "Shear in a fire, without strengthening",
    FORCE,
    FIRE_SOURCE,
    acceptable=True,
    advice="Protect the FRP against fire, to a tested rating: unprotected, it counts for nothing.",
)
FIRE_IF_STRONG = Rule(
    "condition",
    "fire",
    "at least {share} of {materials} strength remains after {rating} minutes of fire. "
    "The bare beam needs that to carry {load}.",
    FIRE.title,
    FORCE,
    FIRE_SOURCE,
)
FIRE_IF_LIGHT = Rule(
    "condition",
    "fire",
    "{load} ≤ {limit}{everywhere}, which the bare beam carries in a fire{whole}. " + _PARTS,
    FIRE.title,
    FORCE,
    FIRE_SOURCE,
)

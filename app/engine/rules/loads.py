"""The loads along a member, and its supports."""

from app.engine.formula.units import FORCE
from app.engine.rules.rule import Rule

UPLIFT = Rule(
    "condition",
    "uplift",
    "the support is held down against {value}: the beam lifts off it under {case}.",
    dimension=FORCE,
)
LOAD_ON_SUPPORT = Rule(
    "warning",
    "load-on-support",
    "Point load {number} stands within the support's width, so it is left out of the shear.{hint}",
)
PART_ON_SUPPORT = Rule(
    "warning",
    "load-on-support",
    "Point load {number} stands within the support's width. Of its {limit}, the shear counts only the {value} that "
    "bears on the span.",
    dimension=FORCE,
)
OWN_COMBINATIONS = Rule(
    "warning", "own-combinations", "The engineer's load combinations leave out the basis's usual {combination}."
)
ENVELOPE_SIGN = Rule(
    "warning",
    "envelope-sign",
    "The envelope's shear and the slope of its moment have opposite signs. Shearwright takes sagging as positive and "
    "shear as positive beside a left support. Check that the tension face is the right one; inclined fibres do not "
    "count here.",
)
NO_MOMENTS = Rule(
    "warning", "no-moment", "The envelope has no moments, so hogging and bending cannot be found. Give M with each V."
)
MOMENTS_MATTER = Rule(
    "condition",
    "no-moment",
    "the moment here, which the envelope does not give, is {allowed}. Under {moment} the capacity is only {limit}, "
    "against {value}.",
    dimension=FORCE,
)
SHORT_SPAN = "The clear span is no more than 4h."
SHORT_CANTILEVER = "The cantilever is no longer than 2h."
NO_STRUT = "One direct strut needs a single point load beside a pinned end that sits on its support."
"""With the two above: why a deep region has no strut."""

"""The spacing and size of strips and grooves."""

from app.engine.formula.steps import GEOMETRY, OWN_CHOICE, Reference
from app.engine.formula.units import LENGTH
from app.engine.rules.rule import OWN, Rule

_DETAILING = Reference("ACI 440.2R-17, chapter 11", "U")

STRIP_SPACING = Rule(
    "fail",
    "strip-spacing",
    "The strips are at {value}, beyond their width plus d/4, {limit}: a crack can pass between them.",
    "Strip spacing, at most wf + d/4",
    LENGTH,
    _DETAILING,
    curable=True,
    advice="Bring the spacing within its limit.",
)
GROOVE_SPACING = Rule(
    "fail",
    "strip-spacing",
    f"The grooves are at {{value}}, beyond the limit for stirrups, {{limit}}. {OWN}",
    "Groove spacing, as for stirrups",
    LENGTH,
    OWN_CHOICE,
    curable=True,
    advice="Bring the spacing within its limit.",
)
STIRRUP_RULE = Rule(
    "warning",
    "strip-spacing-stirrup-rule",
    "The strips are at {value}, beyond the limit for stirrups, {limit}. "
    "Editions of ACI 440.2R differ on whether that limit holds for strips.",
    "Strip spacing, as for stirrups",
    LENGTH,
    _DETAILING,
    curable=True,
)
GROOVE_COVER = Rule(
    "fail",
    "groove-cover",
    "A groove {value} deep does not fit within the cover, {limit}: it would cut the stirrups.",
    "Groove within the cover",
    LENGTH,
    GEOMETRY,
    advice="Use a smaller laminate or bar, or a system bonded to the surface.",
)
CLOSE_GROOVES = Rule(
    "warning",
    "groove-gap",
    "The concrete between two grooves is {value} wide, less than twice their depth, {limit}. It can peel off with "
    f"them, which the method does not allow for. {OWN}",
    "",
    LENGTH,
)

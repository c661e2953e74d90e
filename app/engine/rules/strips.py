"""The spacing and size of strips and grooves."""

from app.engine.formula.steps import GEOMETRY, OWN_CHOICE, Reference
from app.engine.formula.units import LENGTH
from app.engine.rules.rule import OWN, Rule

_DETAILING = Reference("ACI 440.2R-17, chapter 11", "U")
CNR_DETAILING = Reference("CNR-DT 200 R1/2013, detailing", "U")

STRIP_SPACING = Rule(
    "fail",
    "strip-spacing",
    "The strips are at {value}, beyond their width plus d/4, {limit}: a crack can pass between them.",
    "Strip spacing",
    LENGTH,
    _DETAILING,
    curable=True,
    advice="Bring the spacing within its limit.",
)
TR55_SPACING = STRIP_SPACING._replace(
    text="The strips are at {value}, beyond the lesser of 0.8 df and their width plus df/4, {limit}.",
    reference=Reference("TR55 3rd edition, strip spacing", "U"),
)
CNR_SPACING = STRIP_SPACING._replace(
    text="The strips are at {value} across their fibres, beyond the guide's greatest spacing, {limit}.",
    title="Strip spacing across the fibres",
    reference=CNR_DETAILING,
)
CNR_NARROW = Rule(
    "fail",
    "strip-width",
    "The strips are {value} wide, below the guide's least, {limit}.",
    "Least strip width",
    LENGTH,
    CNR_DETAILING,
    advice="Use strips 50 to 250 mm wide, or a continuous sheet.",
    curable=True,
)
CNR_WIDE = CNR_NARROW._replace(
    text="The strips are {value} wide, beyond the guide's greatest, {limit}.", title="Greatest strip width"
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

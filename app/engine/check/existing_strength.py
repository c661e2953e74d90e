"""The limit on strengthening: the bare beam must stand if the strengthening is lost."""

from app.engine.formula.steps import Reference
from app.engine.formula.units import FORCE
from app.engine.model import Combination, Member
from app.engine.rules.rule import Rule

SOURCE = Reference("ACI 440.2R, 9.2", "U")
RULE = Rule(
    "fail",
    "existing-strength",
    "Without its strengthening the beam must still carry {value}, and it carries only {limit}.",
    "Existing strength, without strengthening",
    FORCE,
    SOURCE,
)
NOT_CHECKED = Rule(
    "note",
    "existing-strength",
    "The existing-strength limit (ACI 440.2R, 9.2) was not checked: it needs the dead and the live load separately.",
)


def combination(member: Member) -> Combination:
    return Combination(dead=1.1, live=1.0 if member.options.sustained_live else 0.75)

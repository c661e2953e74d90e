"""A member's check as it is reported: the engine's result, and what the bundled tests add to it."""

from dataclasses import replace

from app.engine.check.member import check
from app.engine.check.results import Result, gravest_first
from app.engine.formula.units import Units
from app.engine.model import Member
from app.files.tables.schedules.specimens import bundled_evidence


def check_with_evidence(member: Member, units: Units) -> Result:
    """Raises InputError."""
    return with_evidence(check(member, units))


def with_evidence(result: Result) -> Result:
    return replace(result, messages=gravest_first((*result.messages, *bundled_evidence().messages_for(result))))

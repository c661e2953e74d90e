"""The check behind a sheet or an exported drawing."""

from dataclasses import replace

from app.engine.check.results import Result
from app.engine.formula.units import Units
from app.engine.model import InputError, Member
from app.files.checking import check_with_evidence


def checked(member: Member, units: Units) -> Result:
    """The member's result, or an InputError that names the member."""
    try:
        return check_with_evidence(member, units)
    except InputError as error:
        named = [replace(each, place=f"Member “{member.name}”, {each.place}") for each in error.problems]
        raise InputError(named) from None

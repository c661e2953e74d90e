"""The check behind a sheet or an exported drawing."""

from dataclasses import replace

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.formula.units import Units
from app.engine.model import InputError, Member


def checked(member: Member, units: Units) -> Result:
    """The member's result, or an InputError that names the member."""
    try:
        return check(member, units)
    except InputError as error:
        named = [replace(each, place=f"Member “{member.name}”, {each.place}") for each in error.problems]
        raise InputError(named) from None

"""The design check of a member."""

from dataclasses import replace

from app.engine.along.member_check import check_along
from app.engine.bases.registry import basis_problems
from app.engine.check.coverage import COVERAGE
from app.engine.check.results import Result, gravest_first
from app.engine.check.section import check_section
from app.engine.check.tested import remarks
from app.engine.check.verdict import Verdict
from app.engine.check.wording import message
from app.engine.formula.units import Units
from app.engine.methods.web import MissingInput
from app.engine.model import InputError, Member, Problem, problems
from app.engine.model.spec import FieldPath
from app.engine.model.validation import problem
from app.engine.rules.rule import Finding
from app.engine.rules.shear import STAND_IN_RECORD

_STEEL_FIELDS = {"As": "area", "fy": "fy"}


def check(member: Member, units: Units = "si") -> Result:
    """Raises InputError for impossible or missing input. In US units the ACI bases use their inch-pound constants."""
    if found := problems(member, units) or basis_problems(member):
        raise InputError(found)
    unknown = member.specimen.unknown if member.specimen else ()
    known = replace(member, specimen=None) if unknown else member
    try:
        verdict = Verdict(known, units)
        result = verdict.result((check_section if member.demand == "section" else check_along)(verdict))
    except MissingInput as missing:
        raise InputError([_missing(member, missing)]) from None
    found_too = list(remarks(COVERAGE, result.strengthened, units))
    if unknown:
        found_too.append(Finding(STAND_IN_RECORD, True, words=(("columns", ", ".join(unknown)),)))
    messages = (*result.messages, *(message(finding, units) for finding in found_too))
    return replace(result, member=member, messages=gravest_first(dict.fromkeys(messages)))


def _missing(member: Member, missing: MissingInput) -> Problem:
    """Only the tension steel's area and strength may be left out of a valid member and still be needed."""
    field = _STEEL_FIELDS[missing.column]
    station = missing.station
    face = "top" if station.hogging else "bottom"
    path: FieldPath = (face, getattr(member, face).index(station.bars), field)
    return problem(member, path, "this check needs it")

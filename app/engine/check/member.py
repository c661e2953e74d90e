"""The design check of a member."""

from dataclasses import replace

from app.engine.along.member_check import check_along
from app.engine.bases.registry import basis_problems
from app.engine.check.assumed import check_assumed
from app.engine.check.bare_beam import check_bare_beam
from app.engine.check.coverage import COVERAGE
from app.engine.check.inputs import check_inputs
from app.engine.check.results import Result
from app.engine.check.section import check_section
from app.engine.check.tested import remarks
from app.engine.check.verdict import Verdict
from app.engine.formula.units import Units
from app.engine.methods.web import MissingInput
from app.engine.model import InputError, Member, Problem, problems
from app.engine.model.validation import problem
from app.engine.rules.shear import STAND_IN_RECORD

_STEEL_FIELDS = {"As": "area", "fy": "fy"}
_HOLDS = {"area": "total_area", "fy": "fy"}


def check(member: Member, units: Units = "si") -> Result:
    """Raises InputError for impossible or missing input. In US units the ACI bases use their inch-pound constants."""
    if found := problems(member, units) or basis_problems(member):
        raise InputError(found)
    unknown = member.specimen.unknown if member.specimen else ()
    verdict = Verdict(replace(member, specimen=None) if unknown else member, units)
    try:
        outline = check_section(verdict) if member.demand == "section" else check_along(verdict)
        check_assumed(verdict, outline, check_bare_beam(verdict, outline))
    except MissingInput as missing:
        raise InputError([_missing(member, missing)]) from None
    check_inputs(verdict)
    for finding in remarks(COVERAGE, outline.strengthened, units):
        verdict.add_finding(finding)
    if unknown:
        verdict.flag(STAND_IN_RECORD, columns=", ".join(unknown))
    return replace(verdict.result(outline), member=member)


def _missing(member: Member, missing: MissingInput) -> Problem:
    """Only the tension steel's area and strength may be left out of a valid member and still be needed."""
    field = _STEEL_FIELDS[missing.column]
    face = "top" if (missing.station.hogging and member.top) or not member.bottom else "bottom"
    lacking = (index for index, bars in enumerate(getattr(member, face)) if getattr(bars, _HOLDS[field]) is None)
    return problem(member, (face, next(lacking, 0), field), "this check needs it")

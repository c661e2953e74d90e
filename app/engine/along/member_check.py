"""The design check of a member along its whole length."""

from functools import partial

from app.engine.along.bars import check_bars
from app.engine.along.load_checks import check_loads
from app.engine.along.stations import reach
from app.engine.along.stretches import check_zones, explained, stretches, zone_results
from app.engine.along.survey import Survey, demands_of
from app.engine.check.results import Outline
from app.engine.check.verdict import Verdict
from app.engine.formula.units import LENGTH, Units, show
from app.engine.model import Member

_BEAM = (
    "The analysis is linear elastic, with one stiffness, rigid supports and no redistribution. Each span's live load "
    "and each live point load acts or not, and a live line load may stop at the station. Dead load lies on all spans "
    "with one factor."
)
_AT_D = (
    "Where the beam sits on its support and is loaded on top, the shear between the face and the critical section is "
    "that of the critical section, unless a point load or a short line load lies between or the region is deep."
)
_ENVELOPE = "The envelope varies linearly between its points."
_NO_SUPPORTS = " It shows no supports, so the shear is not reduced near them and deep regions are not found."
_PARTS = " Its dead cases act together, and each live case acts or not, as it was analysed."


def check_along(verdict: Verdict) -> Outline:
    member, units = verdict.member, verdict.units
    survey = Survey(member, units, demands_of(member))
    for calc, rows in survey.calcs:
        verdict.add(calc, survey.x[rows])
    check_loads(survey, verdict)
    check_zones(survey, verdict)
    check_bars(survey, verdict)
    verdict.assumptions += _assumptions(member, units)
    return Outline(
        governing=explained(survey, survey.governing),
        diagram=survey.diagram(),
        struts=tuple(survey.struts.values()),
        strengthened=survey.strengthened(),
        at=survey.at,
        zones=partial(zone_results, survey),
        stretches=partial(stretches, survey),
    )


def _assumptions(member: Member, units: Units) -> list[str]:
    run = show(reach(member).strengthening, LENGTH, units, 3)
    crack = (
        f"Strengthening counts at a station only if it covers the crack through it, {run} each way or as far as the "
        "support's face. Where a crack meets several zones of steel or strengthening, the weakest counts."
    )
    forces = _BEAM
    if member.demand == "envelope":
        has_parts = any(case.kind != "factored" for case in member.cases)
        forces = _ENVELOPE + _PARTS * has_parts + _NO_SUPPORTS * (not member.supports)
    return [forces, *[_AT_D] * any(support.direct for support in member.bearings), crack]

"""An assessment of one demand, frozen with its working."""

from dataclasses import replace

from app.engine.check import advice
from app.engine.check.assessment import Assessment
from app.engine.check.results import StationResult
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.units import RATIO

UTILISATION = Reference("Demand over capacity")


def station_result(
    assessment: Assessment, V: float, M: float, *, x: float | None = None, case: str = "", zone: int | None = None
) -> StationResult:
    """The result of an assessment of one demand."""
    design, parts, calc = assessment.design, assessment.parts, assessment.calc
    calc.step("U", design.V / parts.total, RATIO, "Utilisation: at most 1 to pass", UTILISATION)
    capacity = float(assessment.capacity)
    V_c, V_s, V_f = (float(assessment.stored(part)) for part in parts.nominal)
    concrete, stirrups, added = (float(assessment.stored(part)) for part in parts.shares)
    unbonded = any(finding.broken and finding.rule.code == "no-bond-length" for finding in calc.findings)
    governs = "the bond length" if unbonded else parts.governs
    station: Station = design.web.station
    continuous = station.strengthening is not None and station.strengthening.continuous
    return StationResult(
        x=x,
        case=case,
        station=station,
        zone=zone,
        V=V,
        M=M,
        demand=abs(V),
        capacity=capacity,
        bare_capacity=float(assessment.bare),
        Vc=V_c,
        Vs=V_s,
        Vf=V_f,
        shares=(concrete, stirrups, added),
        governs=governs,
        advice=advice.advice(governs, abs(V) - capacity, calc.shown_in, continuous=continuous),
        inputs=tuple(calc.inputs),
        lines=tuple(calc.lines),
        strut=parts.strut,
    )


def with_working(result: StationResult, calc: Calc) -> StationResult:
    """A station's result with a further calculation after its own."""
    known = {step.symbol.name for step in result.inputs}
    inputs = [step for step in calc.inputs if step.symbol.name not in known]
    return replace(result, inputs=(*result.inputs, *inputs), lines=(*result.lines, *calc.lines))

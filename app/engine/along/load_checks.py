"""What the loads of a member give rise to, apart from its shear."""

from dataclasses import replace

import numpy as np

from app.engine.along.analysis import analyse
from app.engine.along.cover import NONE
from app.engine.along.envelope import EnvelopeLoading
from app.engine.along.rows import State, station_of, steel_at
from app.engine.along.statics import ANALYSIS, STATICS
from app.engine.along.survey import Survey
from app.engine.bases.registry import usual_combinations
from app.engine.check.assessment import bending_resistance
from app.engine.check.results import Floats
from app.engine.check.verdict import Verdict
from app.engine.formula.calc import Calc
from app.engine.formula.tape import tape
from app.engine.formula.terms import total
from app.engine.formula.units import FORCE, LENGTH, MOMENT, RATIO, show
from app.engine.rules import loads
from app.engine.rules.deep import DEEP_REGION
from app.engine.rules.rule import Finding

_REACTIONS = {"D": "dead load", "L": "the live loads that lift it", "": "that case"}


def check_loads(survey: Survey, verdict: Verdict) -> None:
    for reason, x in survey.demands.unmodelled:
        verdict.flag(DEEP_REGION, x, reason=reason)
    _check_uplift(survey, verdict)
    if isinstance(loading := survey.demands.loading, EnvelopeLoading):
        _check_envelope(survey, loading, verdict)
    else:
        _check_combinations(verdict)
        _check_loads_on_supports(verdict)


def _check_uplift(survey: Survey, verdict: Verdict) -> None:
    for x, case, parts in survey.demands.loading.uplifts():
        calc, where = Calc(verdict.units, inch_pound=True), tape(x, verdict.units)
        terms = []
        for tag, factor, force in parts:
            words = f"Reaction from {_REACTIONS[tag]}"
            R = calc.found(f"R_{tag}".rstrip("_"), force / FORCE.worked(calc.worked_in).size, FORCE, words, ANALYSIS)
            terms.append(calc.given(f"γ_{tag}", factor, RATIO, f"Factor on {_REACTIONS[tag]}") * R if tag else R)
        lift = calc.step("F_up", 0 - total(*terms), FORCE, "Force that lifts the beam", STATICS)
        calc.findings.append(Finding(loads.UPLIFT, True, calc.stored(lift), words=(("case", case), ("at", where))))
        verdict.add_working(calc, x, f"Uplift at x = {where}, under {case}")


def _check_combinations(verdict: Verdict) -> None:
    member = verdict.member
    own, usual = member.beam.combinations, usual_combinations(member.basis)
    for each in usual if own else ():
        # A combination that another outweighs is there for its light dead load, which matters beyond one simple span.
        light = any(other.dead > each.dead and other.live >= each.live for other in usual)
        if light and len(member.beam.spans) == 1:
            continue
        if not any(
            mine.live >= each.live and (mine.dead <= each.dead if light else mine.dead >= each.dead) for mine in own
        ):
            verdict.flag(loads.OWN_COMBINATIONS, combination=each.name)


def _check_loads_on_supports(verdict: Verdict) -> None:
    member = verdict.member
    points = analyse(member.beam, member.section.area).points
    for number in (point.number for point in points if point.on_support):
        load, path = member.beam.point_loads[number - 1], ("beam", "point_loads", number - 1, "bearing")
        on_span = sum(point.bearing or 0.0 for point in points if point.number == number and not point.on_support)
        if not on_span:
            hint = "" if load.bearing else " If its plate reaches onto the span, give its bearing length."
            verdict.flag(loads.LOAD_ON_SUPPORT, load.x, path, number=str(number), hint=hint)
            continue
        calc = Calc(verdict.units, inch_pound=True)
        P = calc.given("P", load.P, FORCE, f"Point load {number}, unfactored")
        length = calc.given("l_b", load.bearing, LENGTH, "Length of its plate")
        share = P * calc.given("l_s", on_span, LENGTH, "Length that lies on the span") / length
        part = calc.stored(calc.step("P_s", share, FORCE, "Load that bears on the span", STATICS))
        calc.findings.append(Finding(loads.PART_ON_SUPPORT, True, part, load.P, words=(("number", str(number)),)))
        verdict.add_working(calc, load.x, f"Point load {number}, partly on a support")


def _check_envelope(survey: Survey, loading: EnvelopeLoading, verdict: Verdict) -> None:
    if not loading.M.any():
        verdict.flag(loads.NO_MOMENTS)
        _bound_moments(survey, verdict)
    elif (at := loading.contradiction()) is not None:
        verdict.flag(loads.ENVELOPE_SIGN, float(survey.demands.stations.x[at]))


def _resistances(survey: Survey, hogging: int) -> Floats:
    """The bending resistance of one face at each station. Nothing where it has no bars."""
    member = survey.member
    steel = steel_at(member, survey.demands.stations)[hogging]
    moments = np.zeros(len(steel))
    for zone in np.unique(steel[steel != NONE]).tolist():
        station = station_of(member, survey.demands, State(hogging, zone))
        moments[steel == zone] = bending_resistance(member, station, survey.units)
    return moments


def _bound_moments(survey: Survey, verdict: Verdict) -> None:
    """Tries each face up to its bending resistance, and says what moment the shear capacity can bear."""
    member, units, demands = survey.member, survey.units, survey.demands
    for hogging, kind in enumerate(("sagging", "hogging")) if survey.utilisation.max() <= 1 else ():
        most = _resistances(survey, hogging) * (1 - 2 * hogging)

        def under(share: float, most: Floats = most) -> Survey:
            M = np.broadcast_to(share * most, demands.V.shape)
            return Survey(member, units, replace(demands, M=M, M_design=M))

        if not most.any() or (worst := under(1.0)).utilisation.max() <= 1:
            continue
        row, share = worst.governing, 0.0
        for step in 0.5 ** np.arange(1, 8):
            share += step * (under(share + step).utilisation.max() <= 1)
        moment = abs(float(worst.rows.M[row]))
        allowed = f"at most {show(share * moment, MOMENT, units, 3)} in {kind}" if share else f"not {kind}"
        words = (("allowed", allowed), ("moment", f"{kind} of {show(moment, MOMENT, units, 3)}"))
        V, capacity = abs(float(worst.rows.V[row])), float(worst.capacity[row])
        verdict.add_finding(Finding(loads.MOMENTS_MATTER, True, V, capacity, words=words), float(worst.x[row]))

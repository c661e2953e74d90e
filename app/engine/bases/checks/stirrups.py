"""The rules on the existing stirrups: their least amount, and their spacing along and across the beam."""

from collections.abc import Callable

import numpy as np

from app.engine.bases.base import Design, StirrupRules
from app.engine.formula.steps import GEOMETRY, OWN_CHOICE
from app.engine.formula.terms import Constant, Symbol, Term, Value
from app.engine.formula.units import COUNT, FORCE, LENGTH
from app.engine.rules import stirrups

_SLACK = 1e-9


def check_minimum(design: Design, rules: StirrupRules) -> bool:
    """Answers whether the stirrups alone are enough."""
    calc, source, rule = design.calc, rules.source, stirrups.MINIMUM._replace(reference=rules.source)
    least = calc.step("V_s,min", rules.least, FORCE, "Force of the minimum stirrups", source)
    have: Term = Constant(0) if rules.stirrups is None else rules.stirrups
    if have.args:
        have = calc.step("V_s,45", have, FORCE, "Force of the stirrups at 45°", source)
    if np.all(have.value >= least.value * (1 - _SLACK)):
        calc.at_least(rule, have, least, why=rules.why)
        return True
    if rules.strengthening is not None:
        both = rules.strengthening if rules.stirrups is None else have + rules.strengthening
        have = calc.step("V_sf", both, FORCE, "Stirrups and strengthening at 45°", OWN_CHOICE)
    lacking, required = have.value < least.value * (1 - _SLACK), np.False_
    if rules.required_above is not None:
        above = calc.step("V_req", rules.required_above, FORCE, "Shear above which they are required", source)
        required = design.V.value > above.value * (1 + _SLACK)
        # The breach grows with the shear too, so that it can worsen in a beam that has no stirrups to lose.
        load = 1 + design.V.value / least.value
        breach = (1 - have.value / least.value) * load
        calc.at_least(rule, have, least, required, breach, why=rules.why)
    calc.flag(
        stirrups.MINIMUM_ASKED if rules.always_asked else stirrups.FEW_STIRRUPS, lacking & ~np.any(lacking & required)
    )
    calc.flag(stirrups.MADE_UP, ~lacking)
    return False


def _needed_as_minimum(design: Design, rules: StirrupRules) -> Value:
    """Whether the beam would lack a minimum that is required of it, if it had no stirrups."""
    if rules.required_above is None:
        return np.False_
    left = 0.0 if rules.strengthening is None else rules.strengthening.value
    return (design.V.value > rules.required_above.value * (1 + _SLACK)) & (left < rules.least.value * (1 - _SLACK))


def check_spacing(design: Design, rules: StirrupRules, without: Callable[[], Symbol]) -> None:
    """`without` works out the capacity of the beam without its stirrups."""
    calc, web, source = design.calc, design.web, rules.source
    zone = web.station.stirrups
    if zone is None or rules.spacing is None:
        return
    if rules.leg_spacing is not None:
        across = web.b_w - 2 * web.c - calc.given("d_st", zone.diameter, LENGTH, "Stirrup diameter")
        if zone.legs > 2:
            across = across / (calc.given("n_l", zone.legs, COUNT, "Legs of one stirrup") - 1)
        apart = calc.step("s_w", across, LENGTH, "Spacing of the legs across the web", GEOMETRY)
        most = calc.step("s_w,max", rules.leg_spacing, LENGTH, "Greatest spacing of the legs", source)
        calc.at_most(stirrups.LEG_SPACING._replace(reference=source), apart, most)
    limit = calc.step("s_max", rules.spacing, LENGTH, "Greatest spacing of the stirrups", source)
    wide, rule = web.s.value > limit.value * (1 + _SLACK), stirrups.WIDE_STIRRUPS._replace(reference=source)
    if not np.any(wide):
        calc.at_most(rule, web.s, limit)
        return
    needed = design.V.value > without().value
    minimum = ~needed & _needed_as_minimum(design, rules)
    calc.at_most(rule, web.s, limit, when=wide & needed)
    calc.at_most(stirrups.WIDE_MINIMUM._replace(reference=source), web.s, limit, when=wide & minimum, why=rules.why)
    calc.at_most(stirrups.WIDE_BUT_SPARE._replace(reference=source), web.s, limit, when=wide & ~needed & ~minimum)

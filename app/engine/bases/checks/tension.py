"""The force that the moment and the truss together put on the longitudinal bars."""

import numpy as np

from app.engine.bases.base import Basis, Design, Pull, StressBlock
from app.engine.bases.checks.bending import STRONGEST, WEAKEST
from app.engine.bases.checks.flexure import centroid, face
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import Symbol, Term, Value, choose, maximum, minimum
from app.engine.formula.units import FORCE, LENGTH, MOMENT, STRENGTH
from app.engine.rules import bars
from app.engine.rules.rule import Rule


def check_tension(basis: Basis, design: Design, pull: Pull, M_peak: Value) -> None:
    """`design.M` is negative where it relieves this face. Without `M_peak` the member is one section."""
    calc, web, source = design.calc, design.web, pull.source
    block = basis.stress_block(design)
    known = web.station.bars.fy is not None
    f_y = web.f_y if known else calc.given("f_y,max", STRONGEST, STRENGTH, "Strongest steel, as fy is not given")
    T_r = calc.step("T_r", web.A_s * block.steel(f_y), FORCE, "Force that the bars carry", source)
    relief = _relief(design, pull) if web.has_axial else None

    def axial(force: Term) -> Term:
        return force if relief is None else force - relief

    def at_most(rule: Rule, force: Term, limit: Term | float, when: Value = True) -> None:
        cited = rule._replace(reference=source, curable=pull.curable and rule.acceptable)
        calc.at_most(cited, force, limit, when, face=face(web.station))

    force: Term = calc.step(
        "F_t", axial(design.M / pull.lever_arm + pull.force), FORCE, "Pull of moment and shear", source
    )
    if M_peak is None:
        alone = axial(pull.force)
        too_much = alone.value > T_r.value * (1 + 1e-9)
        at_most(bars.SHEAR_PULL, alone, T_r, too_much)
        at_most(bars.AT_PEAK, force, T_r, ~too_much)
        force = choose(force <= T_r, force, alone)
    else:
        if np.any(force.value > T_r.value) or not known:
            peak = calc.given(
                "M_peak", np.maximum(M_peak, calc.stored(design.M)), MOMENT, "Neighbouring peak of moment"
            )
            most = axial(peak / _lever_arm(design, block, T_r, pull))
            force = calc.step("F_t,lim", minimum(force, most), FORCE, "No more than at the peak of moment", source)
        at_most(bars.TENSION, force, T_r)
    if not known:
        needed = calc.step("f_y,req", f_y * force / T_r, STRENGTH, "Yield strength that this needs", source)
        at_most(bars.PULL_UNKNOWN, needed, 0, (calc.stored(needed) > WEAKEST) & (needed.value <= f_y.value))


def _relief(design: Design, pull: Pull) -> Term:
    """What N takes from the bars: half, unless a flange draws the centroid to where the share is worse."""
    web, section = design.web, design.web.station.section
    if section.flange_width <= section.bw:
        return 0.5 * web.N
    least = minimum(0.5 * web.N, web.N * (1 - (web.d - centroid(web)) / pull.lever_arm))
    return design.calc.step("N_t", least, FORCE, "Share of N on these bars: half, or the worse by statics", GEOMETRY)


def _lever_arm(design: Design, block: StressBlock, T_r: Symbol, pull: Pull) -> Symbol:
    """At a peak the bars do no more than the bending check asks, and its lever arm may be the longer."""
    web, section = design.web, design.web.station.section
    flanged = not web.station.hogging and section.flange_width > section.bw
    width = web.b_f if flanged and T_r <= block.stress * web.b_f * web.h_f else web.b_w
    arm = maximum(pull.lever_arm, web.d - T_r / (2 * block.stress * width))
    return design.calc.step("z_b", arm, LENGTH, "Lever arm in bending", block.reference)

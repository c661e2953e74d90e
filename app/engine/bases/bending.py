"""The existing section's bending resistance, from a rectangular stress block and the tension steel alone."""

from app.engine.bases.base import Basis, Design
from app.engine.formula.terms import Term, maximum, minimum
from app.engine.formula.units import FORCE, LENGTH, MOMENT, STRAIN, STRESS
from app.engine.rules.bars import BENDING_GOVERNS, BENDING_NOT_CHECKED


def check_bending(basis: Basis, design: Design) -> None:
    calc, web, station = design.calc, design.web, design.web.station
    if station.bars.total_area is None or station.bars.fy is None:
        calc.flag(BENDING_NOT_CHECKED)
        return
    calc.heading("Bending of the existing section")
    block = basis.stress_block(design)
    source, strain = block.reference, block.ultimate_strain
    stress = calc.step("σ_c", block.stress, STRESS, "Stress in the block", source)
    force = calc.step("T", web.A_s * block.steel_stress, FORCE, "Force in the steel at yield", source)
    eps_y = calc.step("ε_y", web.f_y / web.E_s, STRAIN, "Yield strain", source)
    balanced = block.depth_ratio * web.d * (strain / (strain + eps_y))
    flanged = not station.hogging and station.section.flange_width > station.section.bw
    if flanged:
        b_f = calc.given("b_f", station.section.flange_width, LENGTH, "Flange width")
        needed = maximum(force / (stress * b_f), (force / stress - (b_f - web.b_w) * web.h_f) / web.b_w)
    else:
        needed = force / (stress * web.b_w)
    a = calc.step("a_c", minimum(needed, balanced), LENGTH, "Depth of the block, at most the balanced one", source)
    moment: Term
    if not flanged:
        moment = stress * web.b_w * a * (web.d - a / 2)
    elif a <= web.h_f:
        moment = stress * b_f * a * (web.d - a / 2)
    else:
        moment = stress * (web.b_w * a * (web.d - a / 2) + (b_f - web.b_w) * web.h_f * (web.d - web.h_f / 2))
    if block.reduction:
        moment = block.reduction(a, eps_y) * moment
    M_r = calc.step("M_r", moment, MOMENT, "Design bending resistance", source)
    calc.at_most(BENDING_GOVERNS._replace(reference=source), design.M, M_r)

"""The check of the existing section in bending. Steel that is not given in full is bounded."""

from dataclasses import replace

import numpy as np

from app.engine.bases.base import Basis, Design, StressBlock
from app.engine.bases.checks.flexure import Flexure, face
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import Symbol, Term, Value
from app.engine.formula.units import FORCE, MOMENT, STRENGTH
from app.engine.methods.web import Web
from app.engine.model import Bars
from app.engine.model.spec import specs
from app.engine.rules import bars
from app.engine.rules.rule import Finding

WEAKEST, STRONGEST = specs(Bars)["fy"].low or 0.0, specs(Bars)["fy"].high or 0.0
"""The bounds on a yield strength that is not given."""
_STRENGTHS: Value = np.arange(WEAKEST, STRONGEST + 1, 5.0)
_MOST_STEEL = specs(Bars)["area"].high


def check_bending(basis: Basis, design: Design) -> Value:
    """Answers with the resistance in stored units: the greatest possible one, where the steel is not given in full."""
    calc, web, station = design.calc, design.web, design.web.station
    calc.heading("Bending of the existing section")
    if station.bars.total_area is None or station.bars.fy is None:
        return _bounded(basis, design)
    block: StressBlock = basis.stress_block(design)
    section = Flexure(web, block)
    M_r = section.resistance()
    calc.at_most(bars.BENDING_GOVERNS._replace(reference=block.reference), design.M, M_r)
    if M_r.value <= 0:
        _axial_alone(section)
    _far_face(section, design.M)
    return calc.stored(M_r)


def _axial_alone(section: Flexure) -> None:
    """No resistance is left, which a moment of nothing would not show."""
    calc, web, y_g = section.calc, section.web, section.y_g
    if web.N > 0:
        rule = bars.AXIAL_COMPRESSION._replace(reference=section.block.reference)
        calc.at_most(rule, web.N, web.N + section.moment / (web.d - y_g))
    else:
        force = (0 - web.N) * (y_g - section.d_2) / (web.d - section.d_2)
        _pulls(section, calc.step("F_s", force, FORCE, "Axial tension in the bars", GEOMETRY), section.T, far=False)


def _far_face(section: Flexure, M: Symbol) -> None:
    """Under axial tension with little moment, the bars of both faces pull."""
    calc, web = section.calc, section.web
    if web.station.N >= 0 or (moment := (0 - web.N) * (web.d - section.y_g) - M) <= 0:
        return
    force = calc.step("F_s2", moment / (web.d - section.d_2), FORCE, "Tension left for the far face", GEOMETRY)
    if section.far is None:
        calc.at_most(bars.FAR_FACE_UNKNOWN, force, 0, face=face(web.station, far=True))
    else:
        area, yielding = section.far_steel
        _pulls(section, force, area * yielding, far=True)


def _pulls(section: Flexure, force: Symbol, yields: Term, *, far: bool) -> None:
    calc, source = section.calc, section.block.reference
    limit = calc.step("T_r2" if far else "T_r", section.factored(yields), FORCE, "Force that those bars carry", source)
    calc.at_most(bars.AXIAL_TENSION._replace(reference=source), force, limit, face=face(section.web.station, far=far))


def _bounded(basis: Basis, design: Design) -> Value:
    """Tries every yield strength, and as much steel as can yield, in place of those that are not given."""
    calc, web, given = design.calc, design.web, design.web.station.bars
    trial = replace(given, area=given.total_area or _MOST_STEEL, fy=_STRENGTHS if given.fy is None else given.fy)
    scratch = Web(Calc(calc.shown_in, inch_pound=basis.inch_pound), replace(web.station, bars=trial))
    block = basis.stress_block(Design(design.member, scratch.calc, scratch, None, design.V, design.M))
    resistances, source = np.atleast_1d(Flexure(scratch, block).resistance().value), block.reference
    holds, name, moment = (design.M.value <= resistances) & (resistances > 0), face(web.station), calc.stored(design.M)
    best = calc.found("M_r,max", resistances.max(), MOMENT, "Most that steel which is not given could resist", source)
    if not holds.any():
        calc.findings.append(Finding(bars.BENDING_GOVERNS._replace(reference=source), True, moment, calc.stored(best)))
        return calc.stored(best)
    if given.total_area is None:
        words = (("face", name), ("axial", " with the axial force" * web.has_axial))
        calc.findings.append(Finding(bars.AREA_UNKNOWN, moment > 0 or web.has_axial, moment, words=words))
    else:
        least = int(np.argmax(holds))
        strength = _STRENGTHS[least] / STRENGTH.worked(calc.worked_in).size
        f_y = calc.found("f_y,min", strength, STRENGTH, "Least yield strength that will do, by trial", source)
        calc.found("M_r", resistances[least], MOMENT, "Design bending resistance with it", source)
        calc.at_most(bars.STRENGTH_UNKNOWN, f_y, 0, least > 0, face=name)
    _far_face(Flexure(web, block), design.M)
    return calc.stored(best)

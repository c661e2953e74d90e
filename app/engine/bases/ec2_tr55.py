"""EN 1992-1-1:2004 with the third edition of TR55."""

import numpy as np

from app.engine.bases import annexes, eurocode, tr55_materials
from app.engine.bases.aci_strengthening import BORROWED_RULES
from app.engine.bases.base import Basis, Design
from app.engine.bases.checks.layout import limit_spacing, usual_corners
from app.engine.bases.counted import counted_share
from app.engine.bases.eurocode import Code, DesignBeam, Sum, strengthened_truss
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, maximum, minimum
from app.engine.formula.units import FORCE
from app.engine.methods import tr55_3
from app.engine.methods.base import Share
from app.engine.methods.layout import Layout
from app.engine.rules.strips import TR55_SPACING

_SUM = Reference("TR55 3rd edition, resistance of the strengthened beam", "U")


def _sheet(design: Design, frp: Layout) -> Share:
    frp = tr55_materials.factored(design, frp)
    return counted_share(design, frp, tr55_3.share(design.calc, frp))


def _add(beam: DesignBeam, bare: Symbol, V_f: Symbol) -> Sum:
    calc, crushing = beam.calc, beam.V_max_45
    added = calc.step("V_Rd,cf", minimum(beam.V_c + V_f, crushing), FORCE, "Concrete with the strengthening", _SUM)
    capped = beam.V_c.value + V_f.value >= crushing.value
    if not beam.web.has_stirrups:
        return Sum(calc.step("V_Rd", maximum(added, bare), FORCE, "Design capacity", _SUM), beam.V_c.value, 0.0, capped)
    truss = strengthened_truss(beam, V_f, _SUM)
    total = calc.step("V_Rd", maximum(truss.total, added, bare), FORCE, "Design capacity", _SUM)
    by_truss = truss.total.value >= added.value
    return Sum(total, np.where(by_truss, 0.0, beam.V_c.value), truss.Vs * by_truss, capped | truss.capped)


def _sheet_rules(frp: Layout) -> None:
    if not frp.continuous:
        limit_spacing(frp, TR55_SPACING, minimum(0.8 * frp.d_f, frp.w_f + frp.d_f / 4))
    usual_corners(frp)


_CODE = Code(annexes.BEAMS, tr55_materials.factors, _sheet, _add)
EC2_TR55 = Basis(
    id="ec2-tr55",
    title="Eurocode 2 with TR55, 3rd edition",
    region="Europe",
    editions="EN 1992-1-1:2004 and Concrete Society TR55, 3rd edition, with the material factors of the 2nd",
    shear_symbol="V_Ed",
    moment_symbol="M_Ed",
    combinations=eurocode.COMBINATIONS,
    fire=eurocode.fire,
    factors=_CODE.factors,
    sectional=_CODE.sectional,
    stress_block=_CODE.stress_block,
    sheet_method="tr55-3",
    problems=eurocode.problems,
    stirrup_run=2.25,
    sheet_rules=_sheet_rules,
    strip_gap=lambda d, df: df / 4,
    assumptions=(annexes.ASSUMPTION, BORROWED_RULES),
    annexes=annexes.ANNEXES,
)

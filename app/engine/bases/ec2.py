"""EN 1992-1-1:2004, with bonded FRP added as Bukhari et al. propose."""

import numpy as np

from app.engine.bases import annexes, eurocode, tr55_materials
from app.engine.bases.aci_strengthening import BORROWED_RULES
from app.engine.bases.base import Basis, Design
from app.engine.bases.counted import counted_share
from app.engine.bases.eurocode import Code, DesignBeam, Sum
from app.engine.formula.steps import OWN_CHOICE
from app.engine.formula.terms import Symbol, maximum, minimum
from app.engine.formula.units import FORCE
from app.engine.methods import bukhari_ec2
from app.engine.methods.base import Share
from app.engine.methods.layout import Layout
from app.engine.rules.sums import GAIN_LIMITED, METHOD_1, PROPOSAL


def _sheet(design: Design, frp: Layout) -> Share:
    frp = tr55_materials.factored(design, frp)
    return counted_share(design, frp, bukhari_ec2.lesser_share(design.calc, frp))


def _add(beam: DesignBeam, bare: Symbol, V_f: Symbol) -> Sum:
    calc = beam.calc
    calc.flag(PROPOSAL)
    if beam.design.member.options.ec2_method == "method-1":
        calc.flag(METHOD_1)
        parts = bukhari_ec2.at_variable_angle(beam, V_f, "V_Rd,f")
    else:
        parts = bukhari_ec2.at_45_degrees(beam, V_f, "V_Rd,f")
    within = minimum(maximum(parts.total, bare), bare + V_f)
    total = calc.step("V_Rd", within, FORCE, "Design capacity, with a gain from 0 to Vf", OWN_CHOICE)
    limited = parts.total.value > total.value * (1 + 1e-6)
    calc.flag(GAIN_LIMITED, limited & (V_f.value > 0))
    capped = ~limited & (parts.Vc + parts.Vs + parts.Vf > parts.V_max.value * (1 + 1e-6))
    V_c = np.where(limited, np.minimum(parts.Vc, bare.value), parts.Vc)
    return Sum(total, V_c, np.where(limited, bare.value - V_c, parts.Vs), capped)


_CODE = Code(annexes.BEAMS, tr55_materials.factors, _sheet, _add)
EC2 = Basis(
    id="ec2",
    title="Eurocode 2 with Bukhari's research sum",
    region="Europe",
    editions="EN 1992-1-1:2004 and TR55, 2nd edition, summed as Bukhari et al. (2010) propose",
    shear_symbol="V_Ed",
    moment_symbol="M_Ed",
    combinations=eurocode.COMBINATIONS,
    fire=eurocode.fire,
    factors=_CODE.factors,
    sectional=_CODE.sectional,
    stress_block=_CODE.stress_block,
    sheet_method="bukhari",
    problems=eurocode.problems,
    stirrup_run=2.25,
    assumptions=(annexes.ASSUMPTION, BORROWED_RULES),
    annexes=annexes.ANNEXES,
    options=("ec2_method",),
)

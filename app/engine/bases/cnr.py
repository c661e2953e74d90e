"""The Italian basis: NTC 2018, with CNR-DT 200 R1/2013 for bonded sheets."""

from dataclasses import replace

from app.engine.bases import aci_strengthening, eurocode
from app.engine.bases.base import Basis, Design, factor
from app.engine.bases.checks.layout import limit_spacing, usual_spacing
from app.engine.bases.counted import counted_share, is_side_bonded
from app.engine.bases.eurocode import ALPHA_CC, PARTIAL, Code, DesignBeam, Sum, strengthened_truss
from app.engine.check.results import Factor
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Constant, Symbol, Term, maximum, minimum, sin
from app.engine.formula.units import FORCE, STRENGTH, STRESS
from app.engine.methods import cnr_dt_200
from app.engine.methods.base import Share
from app.engine.methods.cnr_dt_200 import BOND, SHEAR
from app.engine.methods.layout import Layout
from app.engine.model import Combination, Member, Strengthening
from app.engine.rules import bond, strips
from app.engine.rules.rule import Finding

_NTC = Reference("NTC 2018, shear", "X")
_FACTORS = Reference("CNR-DT 200 R1/2013, partial and environmental factors", "U")
_GAMMA_RD = factor("gamma_Rd", "γ_Rd", "Partial factor on the shear model", 1.2, PARTIAL, _FACTORS)
_GAMMA_FD = factor("gamma_fd", "γ_f,d", "Partial factor on debonding", 1.2, PARTIAL, _FACTORS)
_GAMMA_F = factor("gamma_f", "γ_f", "Partial factor on rupture", 1.1, PARTIAL, _FACTORS)


class _NtcBeam(DesignBeam):
    ALPHA_SHEAR = ALPHA_BENDING = replace(ALPHA_CC, default=0.85, value=0.85, reference=_NTC)
    STRUTS = _NTC

    def _cracked(self) -> Term:
        return Constant(0.5)


def _factors(member: Member, zone: Strengthening) -> tuple[Factor, ...]:
    key = f"eta_a.{zone.material.fibre}"
    eta = replace(aci_strengthening.environment(member, zone), key=key, symbol="η_a", reference=_FACTORS)
    return eta, _GAMMA_F, _GAMMA_FD, _GAMMA_RD


def _sheet(design: Design, frp: Layout) -> Share:
    calc = design.calc
    if is_side_bonded(frp):
        calc.flag(bond.SIDE_NOT_ADMITTED)
        return Share(calc.step("V_fd", 0, FORCE, "Side bonding counts for nothing", SHEAR), "side bonding")
    eta, gamma_f, gamma_fd, gamma_Rd = map(design.factor, _factors(design.member, frp.zone))
    f_fd = calc.step("f_fd", eta * frp.f_fu / gamma_f, STRENGTH, "Design tensile strength", _FACTORS)
    f_cm = calc.step("f_cm", frp.web.f_c + 8, STRESS, "Mean strength of the concrete", BOND)
    V_f, governs = counted_share(design, frp, cnr_dt_200.share(calc, frp.having(f_fu=f_fd), f_cm, gamma_fd))
    return Share(calc.step("V_fd", V_f / gamma_Rd, FORCE, "Its design value", SHEAR), governs)


def _add(beam: DesignBeam, bare: Symbol, V_f: Symbol) -> Sum:
    truss = strengthened_truss(beam, V_f, SHEAR)
    total = beam.calc.step("V_Rd", maximum(truss.total, bare), FORCE, "Design capacity", SHEAR)
    return Sum(total, 0.0, truss.Vs, truss.capped)


def _sheet_rules(frp: Layout) -> None:
    calc, radius = frp.calc, frp.zone.corner_radius
    usual_spacing(frp)
    if not frp.continuous:
        calc.at_least(strips.CNR_NARROW, frp.w_f, 50)
        calc.at_most(strips.CNR_WIDE, frp.w_f, 250)
        limit = minimum(0.5 * frp.web.d, 3 * frp.w_f, frp.w_f + 200)
        limit_spacing(frp, strips.CNR_SPACING, limit, "p_f,max", frp.s_f * sin(frp.alpha))
    if frp.zone.scheme != "side":
        calc.at_least(bond.CNR_CORNERS, frp.R, 20)
        calc.findings.append(Finding(bond.CORNERS, True, max(radius, 20)))


_CODE = Code({None: _NtcBeam}, _factors, _sheet, _add)
CNR = Basis(
    id="cnr",
    title="NTC 2018 with CNR-DT 200 R1",
    region="Italy",
    editions="NTC 2018 and CNR-DT 200 R1/2013. A later revision, R2, exists",
    shear_symbol="V_Ed",
    moment_symbol="M_Ed",
    combinations=(Combination(dead=1.3, live=1.5), Combination(dead=1.0, live=1.5)),
    fire=eurocode.fire,
    factors=_CODE.factors,
    sectional=_CODE.sectional,
    stress_block=_CODE.stress_block,
    sheet_method="cnr-dt-200",
    problems=eurocode.problems,
    stirrup_run=2.25,
    sheet_rules=_sheet_rules,
    strip_gap=lambda d, df: min(d / 4, 200),
    assumptions=(
        "The FRP follows CNR-DT 200 R1/2013, with its truss term read cautiously at 45°. A later revision, R2, exists "
        "and is not applied.",
        "NTC 2018 gives the web's crushing and the load factors. The concrete's resistance, bending and the rules on "
        "stirrups and bars are those of EN 1992-1-1:2004. The confidence factor FC is 1.",
        aci_strengthening.BORROWED_RULES,
    ),
    uses_exposure=True,
)

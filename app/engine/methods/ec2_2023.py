"""EN 1992-1-1:2023, 8.2: the existing beam. Its annex on FRP was not at hand, so there is no design basis."""

from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, arctan, fraction, governing, maximum, minimum, sqrt
from app.engine.formula.units import ANGLE, FORCE, LENGTH, RATIO, STRESS
from app.engine.methods.base import Method, Prediction
from app.engine.methods.ec2 import NORMAL_WEIGHT_ONLY
from app.engine.methods.web import Web

SHEAR = Reference("EN 1992-1-1:2023, 8.2", "X")
_CONCRETE = Reference("EN 1992-1-1:2023, Eq. 8.27", "X")
_FLOOR = Reference("EN 1992-1-1:2023, Eq. 8.20", "X")


def _concrete(calc: Calc, web: Web) -> Term:
    size = 0.7 * web.a_g * (60 / web.f_c) ** 2 if web.f_c > 60 else 0.7 * web.a_g
    d_dg = calc.step("d_dg", minimum(16 + size, 40), LENGTH, "Roughness, taking D as 0.7 of the aggregate size", SHEAR)
    rho = calc.step("ρ_l", web.A_s / (web.b_w * web.d), RATIO, "Tension steel ratio", SHEAR)
    formula = 0.66 * (100 * rho * web.f_c * d_dg / web.d) ** fraction(1, 3)
    stress = calc.step("τ_Rd,c", formula, STRESS, "Shear stress of the concrete", _CONCRETE)
    least = calc.step("τ_min", 11 * sqrt(web.f_c * d_dg / (web.f_y * web.d)), STRESS, "Its least value", _FLOOR)
    return maximum(stress, least)


def _predict(calc: Calc, web: Web) -> Prediction:
    if web.station.concrete.lightweight < 1:
        raise NotApplicable(NORMAL_WEIGHT_ONLY)
    stress = _concrete(calc, web)
    z = calc.step("z", 0.9 * web.d, LENGTH, "Lever arm", SHEAR)
    V_c = calc.step("V_Rd,c", stress * web.b_w * z, FORCE, "Resistance without shear reinforcement", SHEAR)
    if not web.has_stirrups:
        V = calc.step("V", V_c, FORCE, "Resistance of the bare beam, with no stirrups", SHEAR)
        return Prediction(Vc=V_c, Vs=Symbol("V_s", 0 * V.value, FORCE), V=V, governs="the concrete")
    brittle = minimum((40 / web.f_c) ** fraction(1, 3), 1) * web.f_c
    f_cd = calc.step("f_cd", brittle, STRESS, "Strength of the concrete, less if brittle", SHEAR)
    rho = calc.step("ρ_w", web.A_v / (web.b_w * web.s), RATIO, "Stirrup ratio", SHEAR)
    best = minimum(sqrt(maximum(0.5 * f_cd / (rho * web.f_yt) - 1, 1)), 2.5)
    cot = calc.step("cotθ", best, RATIO, "Flattest strut that does not crush first", SHEAR)
    V_s = calc.step("V_Rd,s", rho * web.f_yt * cot * web.b_w * z, FORCE, "Resistance of the stirrups", SHEAR)
    V_max = calc.step(
        "V_Rd,max", 0.5 * f_cd * web.b_w * z / (cot + 1 / cot), FORCE, "Shear that crushes the struts", SHEAR
    )
    steel = minimum(V_s, V_max)
    greater = maximum(V_c, steel)
    return Prediction(
        Vc=V_c,
        Vs=V_s,
        V=calc.step("V", greater, FORCE, "Resistance of the bare beam", SHEAR),
        theta=Symbol("θ", arctan(1 / cot).value, ANGLE),
        governs=governing(greater, "the concrete", governing(steel, "the stirrups", "web crushing")),
    )


METHOD = Method(
    id="ec2-2023",
    title="Eurocode 2 (2023)",
    source="EN 1992-1-1:2023, 8.2",
    evidence="X",
    predicts="existing",
    scope="Normal-weight concrete with no axial force. It needs the steel's area and strength. For comparison only.",
    research=False,
    predict=_predict,
)

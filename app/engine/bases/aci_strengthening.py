"""The ACI value of each strengthening system, with its factors. Other bases borrow it where they have no rule."""

from collections.abc import Iterator

from app.engine.bases.base import Design, factor
from app.engine.bases.counted import counted_share
from app.engine.check.results import Factor
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol
from app.engine.formula.units import FORCE, MODULUS, STRAIN
from app.engine.methods import aci_440, aci_549, nanni
from app.engine.methods.base import Share
from app.engine.methods.layout import Layout
from app.engine.model import Member, Strengthening
from app.engine.rules.sums import MIXED_CODES

FACTORS = Reference("ACI 440.2R-17, chapter 11", "X")
_ENVIRONMENT = Reference("ACI 440.2R-17, chapter 9", "X")
MORTAR = Reference("ACI 549.4R-13, design limits", "U")
BORROWED_RULES = (
    "Where a rule cites ACI 440.2R, as on the substrate and on the strength without strengthening, it is borrowed: "
    "Shearwright applies it on every basis."
)
_REDUCTION = (0.1, 1.0)

PHI = factor("phi", "φ", "ACI strength-reduction factor", 0.75, _REDUCTION, Reference("ACI 318, chapter 21", "X"))
MORTAR_SHARE = factor("mortar_share", "k_m", "Most that mortar systems add to Vc + Vs", 0.5, _REDUCTION, MORTAR)
_PSI_FULL = factor("psi_f.full", "ψ_f", "Factor on a full wrap", 0.95, _REDUCTION, FACTORS)
_PSI_BONDED = factor("psi_f.bonded", "ψ_f", "Factor on U-wraps, side bonding and NSM", 0.85, _REDUCTION, FACTORS)
_PSI_MORTAR = factor("psi_f.mortar", "ψ_f", "Factor on fabric or grid in mortar", 1.0, _REDUCTION, MORTAR)
_C_E = {
    "interior": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85},
    "exterior": {"carbon": 0.85, "glass": 0.65, "aramid": 0.75},
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70},
}


def psi(zone: Strengthening) -> Factor:
    return _PSI_MORTAR if zone.material.in_mortar else _PSI_FULL if zone.scheme == "full" else _PSI_BONDED


def environment(member: Member, zone: Strengthening) -> Factor:
    fibre, table = zone.material.fibre, _C_E[member.exposure]
    label = f"Environmental factor, {fibre}, {member.exposure}"
    return factor(f"C_E.{fibre}", "C_E", label, table.get(fibre, min(table.values())), _REDUCTION, _ENVIRONMENT)


def factors(member: Member, zone: Strengthening) -> Iterator[Factor]:
    yield from (PHI, psi(zone))
    yield MORTAR_SHARE if zone.material.in_mortar else environment(member, zone)


def mortar_share(design: Design, frp: Layout) -> Share:
    if frp.material.Ef_cracked is not None:
        cracked = design.calc.given("E_f,cr", frp.material.Ef_cracked, MODULUS, "Modulus of the cracked composite")
        frp = frp.having(E_f=cracked)
    return counted_share(design, frp, aci_549.share(design.calc, frp))


def share(design: Design, frp: Layout) -> Share:
    """The nominal value, before any cap."""
    calc = design.calc
    if frp.material.in_mortar:
        return mortar_share(design, frp)
    reduced = design.factor(environment(design.member, frp.zone)) * frp.eps_fu
    frp = frp.having(eps_fu=calc.step("ε_fd", reduced, STRAIN, "Design rupture strain", _ENVIRONMENT))
    return counted_share(design, frp, (nanni if frp.zone.system == "nsm" else aci_440).share(calc, frp))


def borrowed(design: Design, frp: Layout) -> tuple[Share, Symbol]:
    """The nominal value, and the design value to add on another basis."""
    design.calc.flag(MIXED_CODES)
    nominal = share(design, frp)
    value = design.factor(PHI) * design.factor(psi(frp.zone)) * nominal.Vf
    return nominal, design.calc.step("V_fd", value, FORCE, "Its design value, with the ACI factors", FACTORS)

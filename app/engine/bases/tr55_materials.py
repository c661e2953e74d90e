"""TR55's partial factors on a bonded sheet."""

from app.engine.bases.base import Design, factor
from app.engine.bases.eurocode import PARTIAL
from app.engine.check.results import Factor
from app.engine.formula.steps import Reference
from app.engine.formula.units import MODULUS, STRAIN
from app.engine.methods.layout import Layout
from app.engine.model import Member, Strengthening

_FRP = Reference("TR55 2nd edition, material factors", "U")
_WET_LAY_UP = factor("gamma_m.wet", "γ_m", "Partial factor, wet lay-up", 1.2, PARTIAL, _FRP)
_PLATE = factor("gamma_m.plate", "γ_m", "Partial factor, factory-made plate", 1.05, PARTIAL, _FRP)
_FIBRES = {"carbon": (1.1, 1.25), "aramid": (1.1, 1.35), "glass": (1.8, 1.95)}


def factors(member: Member, zone: Strengthening) -> tuple[Factor, Factor, Factor]:
    fibre = zone.material.fibre
    on_modulus, on_strain = _FIBRES.get(fibre, _FIBRES["glass"])
    return (
        factor(f"gamma_E.{fibre}", "γ_E", f"Partial factor on the modulus, {fibre}", on_modulus, PARTIAL, _FRP),
        factor(f"gamma_eps.{fibre}", "γ_ε", f"Partial factor on the strain, {fibre}", on_strain, PARTIAL, _FRP),
        _PLATE if zone.material.precured else _WET_LAY_UP,
    )


def factored(design: Design, frp: Layout) -> Layout:
    calc, (gamma_E, gamma_eps, gamma_m) = design.calc, map(design.factor, factors(design.member, frp.zone))
    E_fd = calc.step("E_fd", frp.E_product / (gamma_E * gamma_m), MODULUS, "Design modulus", _FRP)
    eps_fd = calc.step("ε_fd", frp.eps_fu / (gamma_eps * gamma_m), STRAIN, "Design rupture strain", _FRP)
    return frp.having(E_f=E_fd, eps_fu=eps_fd)

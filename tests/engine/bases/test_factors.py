"""Every factor of every table, pinned to its stated value, and shown to reach the result."""

from dataclasses import replace
from itertools import product

import pytest

from app.engine.bases.registry import BASES, factors
from app.engine.check.member import check
from app.engine.model import Override
from app.engine.model.strengthening import FIBRES
from app.paths import manual
from tests.beams import FABRIC, LAMINATE
from tests.engine.bases.plain import CODES, SHEET, beam, worked

C_E = {
    "interior": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85, "basalt": 0.75, "pbo": 0.75},
    "exterior": {"carbon": 0.85, "glass": 0.65, "aramid": 0.75, "basalt": 0.65, "pbo": 0.65},
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70, "basalt": 0.50, "pbo": 0.50},
}
PHI_FRP = {"carbon": 0.75, "glass": 0.65, "aramid": 0.50, "basalt": 0.50, "pbo": 0.50}
TR55 = {"carbon": (1.1, 1.25), "aramid": (1.1, 1.35), "glass": (1.8, 1.95), "basalt": (1.8, 1.95), "pbo": (1.8, 1.95)}
ZONES = [
    {"material": SHEET, "scheme": "u"},
    {"material": SHEET, "scheme": "u-anchored"},
    {"material": SHEET, "scheme": "side"},
    {"material": replace(SHEET, precured=True), "scheme": "full"},
    {"material": LAMINATE, "scheme": "side", "sf": 100},
    {"material": FABRIC},
]


def of_the_beam(basis, annex):
    if basis.startswith("aci"):
        return {"phi": 0.75}
    if basis == "csa":
        return {"phi_c": 0.65, "phi_s": 0.85}
    alpha = {"alpha_cc": 0.85 if basis == "cnr" or annex == "de" else 1.0}
    return {"gamma_c": 1.5, "gamma_s": 1.15} | alpha | ({"alpha_cc.bending": 0.85} if annex == "uk" else {})


def of_the_zone(basis, zone, exposure):
    material, fibre = zone.material, zone.material.fibre
    if basis == "csa" and zone.system != "nsm":
        return {f"phi_frp.{fibre}": PHI_FRP[fibre]} | ({} if material.precured else {"k_site": 0.75})
    if material.in_mortar:
        return {"phi": 0.75, "psi_f.mortar": 1.0, "mortar_share": 0.5}
    if basis.startswith("aci") or zone.system == "nsm":
        psi = {"psi_f.full": 0.95} if zone.scheme == "full" else {"psi_f.bonded": 0.85}
        return {"phi": 0.75, f"C_E.{fibre}": C_E[exposure][fibre]} | psi
    if basis == "cnr":
        return {f"eta_a.{fibre}": C_E[exposure][fibre], "gamma_f": 1.1, "gamma_fd": 1.2, "gamma_Rd": 1.2}
    made = {"gamma_m.plate": 1.05} if material.precured else {"gamma_m.wet": 1.2}
    return dict(zip((f"gamma_E.{fibre}", f"gamma_eps.{fibre}"), TR55[fibre], strict=True)) | made


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_every_factor_has_its_stated_value(basis, annex):
    for zone, fibre, exposure in product(ZONES, FIBRES, C_E):
        frp = zone | {"material": replace(zone["material"], fibre=fibre)}
        member = beam(basis, annex=annex, exposure=exposure, frp=frp)
        expected = of_the_beam(basis, annex) | of_the_zone(basis, member.strengthening[0], exposure)
        assert {factor.key: factor.value for factor in factors(member)} == expected


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_every_factor_that_is_offered_changes_the_working(basis, annex):
    def values(member):
        return [line.value for line in check(member).governing.lines if hasattr(line, "value")]

    for zone in ZONES[::3] + ZONES[4:]:
        member = beam(basis, annex=annex, stirrups={"area": 60}, frp=zone)
        usual = values(member)
        for factor in factors(member):
            other = Override(key=factor.key, value=(factor.default + (factor.low if factor.high == 1 else 4)) / 2)
            assert values(replace(member, overrides=(other,))) != usual, factor.key


@pytest.mark.parametrize(("exposure", "fibre"), [(exposure, fibre) for exposure in C_E for fibre in FIBRES])
def test_the_environment_reaches_the_strain(exposure, fibre):
    member = beam("aci-318-19", exposure=exposure, frp={"material": replace(SHEET, fibre=fibre)})
    assert worked(member, "ε_fd") == pytest.approx(C_E[exposure][fibre] * 0.015)


def test_the_manual_names_every_basis_and_annex():
    page = manual("bases.md").read_text(encoding="utf-8")
    assert [name for code in CODES for name in code if name and f"`{name}`" not in page] == []


def test_the_load_factors():
    aci, europe = {(1.4, 0), (1.2, 1.6)}, {(1.35, 1.5), (1.0, 1.5)}
    assert {basis.id: {(each.dead, each.live) for each in basis.combinations} for basis in BASES.values()} == {
        **dict.fromkeys(("aci-318-14", "aci-318-19", "aci-318-25"), aci),
        **dict.fromkeys(("ec2", "ec2-tr55"), europe),
        "csa": {(1.4, 0), (1.25, 1.5), (0.9, 1.5)},
        "cnr": {(1.3, 1.5), (1.0, 1.5)},
    }


def test_the_load_factors_in_a_fire():
    found = {basis.id: basis.fire(beam(basis.id)) for basis in BASES.values()}
    assert {key: (each.dead, each.live) for key, each in found.items()} == {
        key: (1.2 if key.startswith("aci") else 1.0, 0.5) for key in BASES
    }


@pytest.mark.parametrize(
    ("basis", "fc", "expected"),
    [
        ("aci-318-19", 25, {"β_1": 0.85, "σ_c": 21.25}),
        ("aci-318-19", 42, {"β_1": 0.75}),
        ("aci-318-19", 70, {"β_1": 0.65}),
        ("csa", 40, {"α_1": 0.79, "β_1": 0.87, "σ_c": 0.79 * 0.65 * 40}),
        ("csa", 140, {"α_1": 0.67, "β_1": 0.67}),
        ("ec2", 50, {"η_c": 1, "λ_c": 0.8}),
        ("ec2", 90, {"η_c": 0.8, "λ_c": 0.7, "σ_c": 48}),
    ],
)
def test_the_stress_blocks(basis, fc, expected):
    assert {name: worked(beam(basis, concrete={"fc": fc}), name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("precured", "constant"), [(False, 0.037), (True, 0.023)])
def test_the_italian_bond_constant(precured, constant):
    assert worked(beam("cnr", frp={"material": replace(SHEET, precured=precured)}), "k_G") == constant

"""Axial force in shear, by hand. Ag = 165 000, so 165 kN is 1 MPa."""

import pytest

from app.engine.check.member import check
from tests.engine.bases.plain import CODES, beam, capacity, outcomes, worked

NONE = {"stirrups": ()}


@pytest.mark.parametrize(
    ("basis", "N", "parts", "Vc"),
    [
        ("aci-318-14", 165, {}, 127.5 * (1 + 1 / 14)),
        ("aci-318-14", -165, {}, 127.5 * (1 - 1 / 3.5)),
        ("aci-318-14", -660, {}, 0),
        ("aci-318-19", 165, {}, 127.5 + 150 / 6),
        ("aci-318-19", -165, {}, 127.5 - 150 / 6),
        ("aci-318-19", -165, NONE, 87.07 - 150 / 6),
        ("aci-318-19", -990, {}, 0),
        ("aci-318-19", 1650, NONE, 87.07 + 0.05 * 25 * 150),
        ("aci-318-19", 3300, {"concrete": {"fc": 49}}, 0.42 * 7 * 150),
        ("aci-318-19", -345, {"section": {"shape": "t", "hf": 150, "bf": 1500}}, 127.5 - 150 / 6),
        # With ρw = 0.2 % the table gives 50.92.
        ("aci-318-25", 0, NONE | {"bottom": {"area": 300}}, 0.083 * 750),
        ("aci-318-25", 1, NONE | {"bottom": {"area": 300}}, 0.083 * 750),
        ("aci-318-25", -16.5, NONE | {"bottom": {"area": 300}}, 50.92 - 2.5),
        ("ec2", -165, NONE, 85.92 - 0.15 * 150),
        ("cnr", 165, NONE, 85.92 + 0.15 * 150),
        ("cnr", 1650, NONE, 85.92 + 0.15 * 0.2 * 0.85 * 25 / 1.5 * 150),
    ],
)
def test_the_concretes_share(basis, N, parts, Vc):
    assert check(beam(basis, N=N, pressed=True, **parts)).governing.Vc / 1000 == pytest.approx(Vc, rel=2e-4)


def test_the_inch_pound_constants_of_318_14():
    def Vc(N):
        return check(beam("aci-318-14", N=N, pressed=True), "us").governing.Vc

    assert (Vc(165) / Vc(0), Vc(-165) / Vc(0)) == pytest.approx((1 + 145.038 / 2000, 1 - 145.038 / 500))


@pytest.mark.parametrize(
    ("M", "N", "force"),
    [(90, -100, 350), (90, 100, 250), (90, 900, 0), (90, -398, 499), (90, -402, 2 * 501), (9, -100, 2 * 250)],
)
def test_the_strain_on_csa(M, N, force):
    assert worked(beam("csa", 100, M, N, pressed=True), "ε_x") == pytest.approx(force / 600_000)


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_compression_counts_only_where_it_always_acts(basis, annex):
    def found(N, **options):
        return capacity(beam(basis, N=N, annex=annex, stirrups=(), **options))

    assert found(-100) == found(-100, pressed=True) < found(0) == found(100) < found(100, pressed=True)
    assert outcomes(beam(basis, N=100, annex=annex), "axial-compression") == {"note"}


@pytest.mark.parametrize("basis", ["aci-318-14", "aci-318-25", "ec2-tr55"])
def test_tension_that_leaves_no_capacity_is_a_plain_failure(basis):
    result = check(beam(basis, N=-700, stirrups=()))
    assert result.failures[0].code == "shear-capacity"
    assert 1000 < result.utilisation < float("inf")

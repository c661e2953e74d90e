"""The national annexes, by hand."""

import pytest

from app.engine.check.member import check
from tests.engine.bases.plain import beam, capacity, outcomes, worked

pytestmark = pytest.mark.parametrize("basis", ["ec2", "ec2-tr55"])
HEAVY = {"area": 600, "s": 100}
LINKS = {"size": "Ø8", "area": 100}
"""The bars then lie 38 from the face, so the German z is 500 − 38 − 30 = 432, and the stirrups carry 75.13 at 45°."""


def test_the_uk_reduces_the_concrete_in_bending_alone(basis):
    member = beam(basis, annex="uk", stirrups=HEAVY, top=())
    assert capacity(member) == pytest.approx(1215 / 2)
    assert worked(member, "M_r") / 1000 == pytest.approx(652.17 * (500 - 652_170 / (0.85 * 5000) / 2), rel=1e-4)


def test_the_uk_counts_50_mpa_in_shear(basis):
    strong = {"annex": "uk", "concrete": {"fc": 70}}
    assert capacity(beam(basis, stirrups=(), **strong)) == pytest.approx(85.92 * 2 ** (1 / 3), rel=1e-4)
    assert capacity(beam(basis, stirrups=HEAVY | {"area": 900}, **strong)) == pytest.approx(135 * 0.48 * 50 / 1.5 / 2)


@pytest.mark.parametrize(("annex", "N", "cot"), [("uk", -1, 1.25), ("uk", 0, 2.5), ("uk", 50, 2.5), (None, -1, 2.5)])
def test_the_uk_steepens_the_strut_under_tension(basis, annex, N, cot):
    assert capacity(beam(basis, N=N, annex=annex, pressed=True)) == pytest.approx(cot * 78.26, rel=1e-4)


def test_the_uk_limit_holds_for_the_strengthened_truss_too(basis):
    def member(N):
        return beam(basis, N=N, annex="uk", stirrups={"area": 300}, frp={}, options={"ec2_method": "method-1"})

    assert capacity(member(0)) - capacity(member(-1)) > 50
    assert worked(member(-1), "cotθ_f") == 1.25


@pytest.mark.parametrize(
    ("annex", "d", "area", "N", "stress"),
    [
        ("de", 500, 1500, 0, 0.1 * 1.63246 * 2.92402),
        ("de", 500, 1500, -165, 0.1 * 1.63246 * 2.92402 - 0.12),
        ("de", 500, 100, 0, 0.0525 / 1.5 * 1.63246**1.5 * 5),
        ("de", 700, 100, 0, 0.045 / 1.5 * 1.53452**1.5 * 5),
        ("de", 1250, 100, 0, 0.0375 / 1.5 * 1.4**1.5 * 5),
        ("fr", 1250, 100, 0, 0.053 / 1.5 * 1.4**1.5 * 5),
        (None, 1250, 100, 0, 0.035 * 1.4**1.5 * 5),
    ],
)
def test_the_concrete_alone(basis, annex, d, area, N, stress):
    member = beam(basis, N=N, annex=annex, section={"h": d + 50}, bottom={"d": d, "area": area}, stirrups=())
    assert capacity(member) == pytest.approx(stress * 0.3 * d, rel=1e-4)


@pytest.mark.parametrize(
    ("V", "N", "pressed", "cot"),
    [
        # VRd,cc = 0.24 × 2.924 × 300 × 432 = 90.95, and σcd/fcd = ±0.1 at N = ±233.75.
        (90, 0, False, 3),
        (140, 0, False, 3),
        (180, 0, False, 1.2 / (1 - 90.95 / 180)),
        (400, 233.75, True, 1.34 / (1 - 0.88 * 90.95 / 400)),
        (400, 233.75, False, 1.2 / (1 - 90.95 / 400)),
        (400, -233.75, False, 1.06 / (1 - 1.12 * 90.95 / 400)),
        # Here compression lowers the limit, so it counts even though it may be absent.
        (152, 233.75, False, 1.34 / (1 - 0.88 * 90.95 / 152)),
    ],
)
def test_the_german_strut_angle_follows_the_shear(basis, V, N, pressed, cot):
    member = beam(basis, V, N=N, annex="de", pressed=pressed, stirrups=LINKS)
    assert capacity(member) == pytest.approx(cot * 75.13, rel=2e-4)


@pytest.mark.parametrize(("fc", "nu"), [(25, 0.75), (75, 0.75 * 0.95)])
def test_german_web_crushing(basis, fc, nu):
    member = beam(basis, annex="de", concrete={"fc": fc}, stirrups=LINKS | {"area": 2000, "s": 100})
    assert capacity(member) == pytest.approx(0.3 * 432 * nu * 0.85 * fc / 1.5 / 2)


@pytest.mark.parametrize(("cover", "z"), [(12, 450), (20, 500 - 2 * 28), (50, 500 - 58 - 30)])
def test_the_german_lever_arm(basis, cover, z):
    assert worked(beam(basis, annex="de", section={"cover": cover}, stirrups=LINKS), "z") == z


def test_an_annex_is_cited_and_does_not_reach_another_basis(basis):
    assert any("German" in source.text for source in check(beam(basis, annex="de")).references)
    for other in ("cnr", "csa"):
        assert capacity(beam(other, annex="de")) == capacity(beam(other))
        assert outcomes(beam(other, annex="de"), "unused-annex") == {"note"}

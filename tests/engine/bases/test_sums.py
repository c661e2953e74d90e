"""How the Eurocode bases add a sheet to the beam, and the short span, by hand.

TR55: Efd = 151 515 and fct = 1.7955, so ε = 0.5 √(1.7955/30 303) = 0.003849, and a full wrap gives 116.63 kN.
CNR: Γ = 0.037 √(33 × 2.565) = 0.34041, ffdd = 825.1/1.2 = 687.6, le = 200 and q = 4/9. A U-wrap has ffe = 585.7,
and gives 0.4 × 585.7 × 450/1.2 = 87.86 kN.
"""

import pytest

from app.engine.check.member import check
from tests.engine.bases.plain import ACI, EUROCODES, beam, capacity, outcomes, worked

FULL = {"scheme": "full"}


@pytest.mark.parametrize(
    ("basis", "frp", "stirrups", "expected"),
    [
        ("ec2-tr55", FULL, {}, 2.5 * 78.26 + 116.63),
        ("ec2-tr55", FULL, (), 85.92 + 116.63),
        ("ec2-tr55", FULL, {"area": 30}, 85.92 + 116.63),
        ("ec2-tr55", FULL, {"area": 900}, 1215 / 2),
        ("cnr", {}, {}, 2.5 * 78.26 + 87.86),
        ("cnr", {"scheme": "u-anchored"}, {}, 2.5 * 78.26 + 87.86),
        ("cnr", {}, (), 87.86),
        ("cnr", {"wf": 50, "sf": 150}, (), 85.92),
        ("cnr", {}, {"area": 900}, 135 * 0.5 * 0.85 * 25 / 1.5 / 2),
        # φR = 0.30667 and ffd = 0.95 × 3000/1.1.
        ("cnr", FULL, (), 0.15 * (687.6 * (1 - 2 / 27) + 0.5 * (0.30667 * 2590.9 - 687.6) * 5 / 9)),
    ],
)
def test_the_sum(basis, frp, stirrups, expected):
    assert capacity(beam(basis, frp=frp, stirrups=stirrups)) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("basis", "frp", "Vf", "struts"), [("ec2-tr55", FULL, 116.63, 1215), ("cnr", {}, 87.86, 956.25)]
)
@pytest.mark.parametrize("area", [150, 250, 400])
def test_the_best_angle_against_a_scan(basis, frp, Vf, struts, area):
    scan = (1 + step / 10_000 for step in range(15_001))
    best = max(min(0.7826 * area * cot + Vf, struts / (cot + 1 / cot)) for cot in scan)
    assert capacity(beam(basis, frp=frp, stirrups={"area": area})) == pytest.approx(best, rel=2e-4)


def test_a_token_sheet_gains_no_more_than_it_carries():
    # Bukhari's 0.9 d governs: 0.4 × 606.06 × 450 × 10/130 = 8.39 kN. The sum at 45° would be 141.3.
    member = beam("ec2", stirrups={"area": 60}, frp=FULL | {"wf": 10, "sf": 130})
    assert capacity(member) == pytest.approx(2.5 * 46.957 + 8.392, rel=1e-4)
    assert outcomes(member, "ec2-sum") == {"note"}


@pytest.mark.parametrize("basis", EUROCODES)
@pytest.mark.parametrize(("a", "cot"), [(1500, 2.5), (1200, 2.0), (500, 1.0)])
def test_the_truss_fits_a_short_span(basis, a, cot):
    # Under hogging no strut decides.
    member = beam(basis, M=-20, stirrups={"area": 120}, forces={"a": a})
    assert capacity(member) == pytest.approx(cot * 1.2 * 78.26, rel=1e-4)
    assert outcomes(member, "short-span") == ({"note"} if cot < 2.5 else set())


def test_the_csa_crack_fits_a_short_span():
    assert worked(beam("csa", M=-20, forces={"a": 720}), "V_s") == pytest.approx(90_000 * 1.2)


@pytest.mark.parametrize("basis", ACI)
def test_aci_has_no_flat_truss_to_limit(basis):
    result = check(beam(basis, M=-20, forces={"a": 720}))
    assert result.governing.capacity == pytest.approx(0.75 * 227_500)
    assert [message.code for message in result.conditions] == ["deep-region"]

"""By hand. The bars carry 1500 × 500/1.15 = 652.2 kN on the Eurocode, and 637.5 kN on CSA."""

import pytest

from app.engine.check.assessment import assess_tension
from app.engine.check.member import check
from app.engine.check.station import section_station
from tests.engine.bases.plain import ACI, CODES, beam, outcomes, said, worked

TENSION = "longitudinal-tension"
FLANGED = {"shape": "t", "hf": 150, "bf": 1500}
# The centroid lies 1200 × 150 × 400/(2 × 345 000) = 104.35 above mid-depth.
ABOVE_STEEL = 225 + 104.35


@pytest.mark.parametrize(
    ("member", "force"),
    [
        (beam("ec2", 70, 90), 200 + 0.5 * 70),
        (beam("ec2", 160, 90), 200 + 0.5 * 160 * 160 / 78.26),
        (beam("ec2", 250, 90), 200 + 0.5 * 250 * 2.5),
        (beam("ec2", 63, 90, stirrups=()), (90 + 63 * 0.5) / 0.45),
        (beam("ec2", 70, 90, -100), 200 + 35 + 50),
        (beam("ec2", 70, 90, 100), 200 + 35),
        (beam("ec2", 70, 90, 100, pressed=True), 200 + 35 - 50),
        (beam("ec2", 70, 90, 100, pressed=True, section=FLANGED), 235 - 100 * (1 - ABOVE_STEEL / 450)),
        (beam("ec2", 70, 90, -100, section=FLANGED), 235 + 50),
        (beam("ec2", 70, -90, -100, section=FLANGED), 235 + 100 * (1 - (225 - 104.35) / 450)),
        # εx = 350/600 000, so θ = 33.083° and cot θ = 1.5350. φs Vs = 0.85 × 90 cot θ.
        (beam("csa", 150, 90), 200 + (150 - 0.5 * 76.5 * 1.5350) * 1.5350),
        # θ = 31.917°, and the stirrups count for no more than the shear.
        (beam("csa", 50, 90), 200 + 0.5 * 50 * 1.6055),
    ],
)
def test_the_pull_of_moment_and_shear(member, force):
    assert worked(member, "F_t") / 1000 == pytest.approx(force, rel=2e-4)


def test_strengthening_steepens_the_strut():
    member = beam("ec2-tr55", 250, 90, frp={"scheme": "full"})
    left = 250 - worked(member, "V_f") / 1000
    assert worked(member, "ΔF") / 1000 == pytest.approx(0.5 * 250 * left / 78.26, rel=1e-4)


@pytest.mark.parametrize(
    ("area", "M", "expected"),
    [(1500, 219, set()), (1500, 221, {"condition"}), (380, 1, {"condition"}), (374, 1, {"fail"})],
)
def test_one_section_fails_only_on_the_shears_part(area, M, expected):
    # The shear pulls 163.6 kN, which takes 376 mm², and leaves 219.9 kN·m for the moment.
    assert outcomes(beam("ec2", 160, M, bottom={"area": area}), TENSION) == expected


@pytest.mark.parametrize(("peak", "broken"), [(283, False), (300, True)])
def test_the_pull_need_not_exceed_that_at_the_peak(peak, broken):
    # At the peak the arm is the greater of 450 and 500 − 652 200/10 000, so the bars carry 293.5 kN·m.
    member = beam("ec2", 160, 250)
    calc = assess_tension(member, section_station(member), "si", 160e3, 250e6, M_peak=peak * 1e6)
    assert [bool(finding.broken) for finding in calc.findings] == [broken]


@pytest.mark.parametrize("basis", ACI)
def test_aci_has_no_truss_tension(basis):
    assert not outcomes(beam(basis, 160, 10, bottom={"area": 200}), TENSION)


def test_a_missing_yield_strength_is_bounded():
    def unknown(area, M):
        return beam("ec2", 160, M, bottom={"area": area, "fy": None})

    assert not outcomes(unknown(3000, 10), TENSION)
    assert "at least 427.3 MPa" in said(unknown(500, 10), TENSION)  # 1.15 × 185 780/500
    assert outcomes(unknown(150, 1), TENSION) == {"fail"}
    # Even the strongest steel needs this to be the peak, and the shear's part needs 1.15 × 163 560/200.
    assert any("at least 940.4 MPa" in message.text for message in check(unknown(200, 30)).conditions)


@pytest.mark.parametrize(("M", "expected"), [(297, set()), (299, {"fail"})])
def test_bending_fails_the_member(M, expected):
    # a = 117.6, so φMn = 0.9 × 750 × 0.4412 = 297.8.
    member = beam("aci-318-19", 50, M, top=())
    assert outcomes(member, "bending-governs") == expected
    assert check(member).verdict == ("fail" if expected else "pass")


def test_bending_without_the_yield_strength_is_bounded():
    def unknown(M):
        return beam("aci-318-19", 50, M, top=(), bottom={"fy": None})

    # 100 MPa gives 65.9 kN·m, 395 MPa gives 241.8 and 400 MPa gives 244.6.
    assert check(unknown(65)).verdict == "pass"
    assert "at least 400 MPa" in said(unknown(243), "bending-not-checked")
    assert outcomes(unknown(600), "bending-governs") == {"fail"}


def test_bending_without_the_area_is_bounded():
    assert "resists a moment of 100 kN·m" in said(
        beam("aci-318-14", M=100, bottom={"area": None}), "bending-not-checked"
    )
    assert outcomes(beam("aci-318-14", M=2000, bottom={"area": None}), "bending-governs") == {"fail"}


@pytest.mark.parametrize(("top", "expected"), [({"area": 450}, set()), ({"area": 440}, {"fail"})])
def test_tension_with_little_moment_pulls_the_far_face(top, expected):
    # (500 × 0.225 − 22.5)/0.45 = 200 kN, which takes 200 000/(0.9 × 500) = 444 mm².
    assert outcomes(beam("aci-318-19", 20, 22.5, -500, top=top), "bending-governs") == expected


def test_a_far_face_that_is_not_given_is_a_condition():
    assert "carry 200 kN" in said(beam("aci-318-19", 20, 22.5, -500, top=()), "bending-not-checked")


@pytest.mark.parametrize(("basis", "annex"), CODES)
@pytest.mark.parametrize("N", [-1600, 5000])
def test_an_axial_force_alone_can_fail_the_section(basis, annex, N):
    assert outcomes(beam(basis, 1, 0, N, annex=annex), "bending-governs") == {"fail"}

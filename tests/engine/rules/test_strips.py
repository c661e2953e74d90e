"""The rules on a zone of strengthening, by hand, each just either side of its limit."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from tests.engine.bases.plain import CODES, SHEET, beam, capacity, outcomes, worked

FLANGED = {"shape": "t", "hf": 100}


@pytest.mark.parametrize(
    ("basis", "wf", "angle", "limit"),
    [
        ("aci-318-25", 100, 90, 100 + 125),
        ("csa", 100, 90, 100 + 125),
        ("ec2", 100, 90, 100 + 125),
        ("ec2-tr55", 100, 90, 100 + 400 / 4),
        ("ec2-tr55", 300, 90, 0.8 * 400),
        ("cnr", 50, 90, 3 * 50),
        ("cnr", 200, 90, 0.5 * 500),
        ("cnr", 50, 60, 3 * 50 / 0.8661),
        ("cnr", 100, 90, 100 + 125),
    ],
)
def test_strip_spacing(basis, wf, angle, limit):
    def found(sf):
        return outcomes(beam(basis, section=FLANGED, frp={"wf": wf, "sf": sf, "angle": angle}), "strip-spacing")

    assert (found(limit), found(limit + 1)) == (set(), {"fail"})


@pytest.mark.parametrize(("wf", "broken"), [(49, True), (50, False), (250, False), (251, True)])
def test_the_italian_strip_widths(wf, broken):
    assert outcomes(beam("cnr", frp={"wf": wf, "sf": wf + 20}), "strip-width") == ({"fail"} if broken else set())


@pytest.mark.parametrize(
    ("basis", "radius", "expected"),
    [("cnr", 20, set()), ("cnr", 19, {"fail"}), ("aci-318-19", 13, set()), ("ec2-tr55", 12, {"warning"})],
)
def test_corners(basis, radius, expected):
    assert outcomes(beam(basis, frp={"corner_radius": radius}), "corner-radius") == expected


@pytest.mark.parametrize(("wf", "warned"), [(184, False), (185, True)])
def test_heavy_reinforcement_halves_the_stirrup_rule(wf, warned):
    # Vs + Vf = 100 + 160 wf/200 passes 247.5 at wf = 184.4.
    member = beam("aci-318-14", frp={"scheme": "full", "wf": wf, "sf": 200})
    assert outcomes(member, "strip-spacing-stirrup-rule") == ({"warning"} if warned else set())


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_side_bonded_sheet_must_pass_on_the_fit_to_tests(units):
    # The fit gives 91.3 kN, so 0.75 × (227.5 + 0.85 × 91.3) = 228.8; with the inch-pound Vc, 226.6.
    passing, failing = (beam("aci-318-14", V, frp={"scheme": "side"}) for V in (226, 230))
    assert not outcomes(passing, "side-bonded-tests", units)
    assert outcomes(failing, "side-bonded-tests", units) == {"fail"}
    assert check(failing, units).utilisation < 0.95


def test_a_u_wrap_under_hogging_is_held_to_the_same_tests():
    assert outcomes(beam("aci-318-14", 230, -20, frp={}), "side-bonded-tests") == {"fail"}
    assert not outcomes(beam("aci-318-14", 230, 20, frp={}), "side-bonded-tests")


@pytest.mark.parametrize(("basis", "annex"), [code for code in CODES if code[0] not in ("ec2", "cnr")])
def test_every_basis_that_counts_more_than_the_fit_is_held_to_it(basis, annex):
    def thick(V):
        return beam(basis, V, annex=annex, stirrups=(), frp={"scheme": "side", "plies": 4})

    V = min(V for V in range(100, 400, 5) if capacity(thick(V + 5)) < V + 5)
    assert capacity(thick(V)) >= V
    assert outcomes(thick(V), "side-bonded-tests") == {"fail"}


@pytest.mark.parametrize(("M", "scheme"), [(20, "side"), (-20, "u")])
def test_the_italian_guide_counts_no_side_bonding(M, scheme):
    member = beam("cnr", M=M, frp={"scheme": scheme})
    assert capacity(member) == pytest.approx(2.5 * 78.26, rel=1e-4)
    assert (worked(member, "V_fd"), outcomes(member, "side-bonded")) == (0, {"warning"})


@pytest.mark.parametrize(
    ("changes", "mixed"),
    [
        ({"tf": 1.0}, True),
        ({"tf": 1.0, "Ef": 90_000, "ffu": 1000}, False),
        ({"tf": 1.2, "precured": True}, False),
        ({"tf": 1.3, "Ef": 72_000, "fibre": "glass"}, True),
        ({"tf": 0.66}, False),
    ],
)
def test_a_cured_thickness_with_a_dry_modulus(changes, mixed):
    result = check(beam("aci-318-19", frp={"material": replace(SHEET, **changes)}))
    assert result.verdict == ("incomplete" if mixed else "pass")
    assert [message.acceptable for message in result.failures] == [True] * mixed

"""By hand, each just either side of its limit."""

import pytest

from app.engine.check.member import check
from app.engine.formula.units import INCH, PSI
from tests.engine.bases.plain import ACI, CODES, EUROCODES, beam, capacity, outcomes, said, worked

MINIMUM, SPACING = "minimum-stirrups", "stirrup-spacing"


@pytest.mark.parametrize(
    ("basis", "above", "below"),
    [
        ("aci-318-14", 0.5 * 0.75 * 127.5, "note"),
        ("aci-318-19", 0.75 * 0.083 * 750, "note"),
        ("aci-318-25", 0.75 * 0.083 * 750, "note"),
        # sze = 450, and εx = V/300 000, so V = 0.65 × 675 × 0.3586/(1 + V/200).
        ("csa", 103.63, "note"),
        *((basis, 85.92, "warning") for basis in EUROCODES),
    ],
)
def test_the_shear_above_which_the_minimum_is_required(basis, above, below):
    light = {"area": 40}
    assert outcomes(beam(basis, above * 1.002, stirrups=light), MINIMUM) == {"fail"}
    assert outcomes(beam(basis, above * 0.998, stirrups=light), MINIMUM) == {below}


@pytest.mark.parametrize(
    ("basis", "annex", "fc", "stress"),
    [
        *((basis, None, 25, 0.35) for basis in ACI),
        ("aci-318-19", None, 64, 0.062 * 8),
        ("csa", None, 25, 0.06 * 5),
        *((basis, None, 25, 0.08 * 5) for basis in EUROCODES),
        ("ec2-tr55", "uk", 64, 0.08 * 8),
        ("ec2-tr55", "de", 27, 0.16 * 0.3 * 9),
    ],
)
def test_the_minimum_itself(basis, annex, fc, stress):
    def found(share):
        area = share * stress * 300 * 200 / 400
        return outcomes(beam(basis, 130, annex=annex, concrete={"fc": fc}, stirrups={"area": area}), MINIMUM)

    assert (found(1.001), found(0.999)) == (set(), {"fail"})


def test_corrosion_and_the_limit_on_strength_count_against_the_minimum():
    assert outcomes(beam("aci-318-19", stirrups={"area": 55, "loss": 0.05}), MINIMUM) == {"fail"}
    assert outcomes(beam("aci-318-19", stirrups={"area": 49, "fyt": 600}), MINIMUM) == {"fail"}


@pytest.mark.parametrize("basis", ACI)
@pytest.mark.parametrize(
    ("section", "exempt"),
    [
        ({"h": 250}, True),
        ({"h": 251}, False),
        ({"shape": "t", "h": 400, "hf": 160}, True),
        ({"shape": "t", "h": 400, "hf": 159}, False),
        ({"shape": "t", "h": 400, "hf": 100, "bw": 800}, True),
        ({"h": 400, "hf": 160, "bw": 800}, False),
        ({"shape": "t", "h": 601, "hf": 300}, False),
    ],
)
def test_the_beams_that_aci_exempts(basis, section, exempt):
    member = beam(basis, 500, section=section, bottom={"d": section["h"] - 50}, top=(), stirrups=())
    assert outcomes(member, MINIMUM) == {"note" if exempt else "fail"}


@pytest.mark.parametrize(("h", "outcome"), [(750, "note"), (751, "fail")])
def test_csa_requires_the_minimum_of_any_deep_section(h, outcome):
    assert outcomes(beam("csa", 10, section={"h": h}, stirrups=()), MINIMUM) == {outcome}


@pytest.mark.parametrize(("wf", "outcome"), [(26, "fail"), (27, "note")])
def test_strengthening_makes_up_the_minimum_but_leaves_vc(wf, outcome):
    # A full wrap carries 2 × 0.2 × 800 × 500 wf/130, and stirrups of 20 mm² carry 20 kN: 52.5 kN at wf = 26.4.
    member = beam("aci-318-19", 60, stirrups={"area": 20}, frp={"scheme": "full", "wf": wf, "sf": 130})
    assert outcomes(member, MINIMUM) == {outcome}
    assert check(member).governing.Vc == pytest.approx(87_070, rel=1e-4)


def test_on_csa_the_strengthening_makes_it_up_only_at_45_degrees():
    # 160 × 30/130 = 36.9 kN at 45°, which is 55 kN across the general method's crack.
    member = beam("csa", 110, stirrups=(), frp={"scheme": "full", "wf": 30, "sf": 130})
    assert check(member).governing.Vf > 40_500
    assert outcomes(member, MINIMUM) == {"fail"}


def test_a_side_bonded_sheet_makes_it_up_only_with_what_tests_show():
    # x = 31.2 gives ε = 0.00254, so the fit carries 91.3 kN; ACI's k2 = 0.80 and ε = 0.0032 give 128 kN.
    member = beam("aci-318-14", 60, stirrups=(), frp={"scheme": "side"})
    assert check(member).governing.Vf == pytest.approx(127_600, rel=0.005)
    assert worked(member, "V_sf") == pytest.approx(91_300, rel=0.002)


def test_a_deep_beam_needs_its_minimum_too():
    deep = {"a": 700, "plate_load": 200, "plate_support": 200}
    assert check(beam("aci-318-19", stirrups=(), forces=deep)).governing.strut
    assert outcomes(beam("aci-318-19", stirrups=(), forces=deep), MINIMUM) == {"fail"}


@pytest.mark.parametrize(
    ("basis", "V", "limit"),
    [
        ("aci-318-14", 150, 250),
        # Vs passes 0.33 × 750 at V = 0.75 × (127.5 + 247.5) = 281.25.
        ("aci-318-19", 281, 250),
        ("aci-318-19", 282, 125),
        # 0.125 × 0.65 × 25 × 300 × 450 = 274.2.
        ("csa", 274, 315),
        ("csa", 275, 157.5),
        *((basis, 150, 375) for basis in EUROCODES),
    ],
)
def test_the_greatest_spacing(basis, V, limit):
    def found(s):
        return outcomes(beam(basis, V, stirrups={"area": 2 * s, "s": s}), SPACING)

    assert (found(limit), found(limit + 1)) == (set(), {"fail"})


@pytest.mark.parametrize(("V", "outcome"), [(47, "warning"), (49, "fail"), (96, "fail")])
def test_wide_stirrups_fail_where_either_the_shear_or_the_minimum_needs_them(V, outcome):
    member = beam("aci-318-14", V, stirrups={"area": 200, "s": 400})
    assert outcomes(member, SPACING) == {outcome}
    assert ("falls short" in said(member, SPACING)) == (V > 0.75 * 127.5)


def test_strengthening_that_does_without_wide_stirrups_leaves_a_warning():
    # 0.75 × (127.5 + 0.95 × 160) = 209.6 without them.
    def found(V):
        return outcomes(beam("aci-318-14", V, stirrups={"s": 400}, frp={"scheme": "full"}), SPACING)

    assert (found(209), found(210)) == ({"warning"}, {"fail"})


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_stirrups_beyond_d_are_not_counted(basis, annex):
    wide = beam(basis, 30, annex=annex, stirrups={"area": 400, "s": 501})
    assert capacity(wide) == capacity(beam(basis, 30, annex=annex, stirrups=()))
    assert outcomes(wide, SPACING) == {"warning"}


@pytest.mark.parametrize(
    ("basis", "s", "legs", "limit"),
    [("aci-318-19", 200, 2, 500), ("aci-318-25", 200, 3, 500), ("aci-318-19", 40, 2, 250), ("ec2", 200, 4, 375)],
)
def test_legs_across_the_web(basis, s, legs, limit):
    def found(apart):
        section = {"bw": apart * (legs - 1) + 2 * 30 + 10}
        stirrups = {"size": "Ø10", "area": None, "legs": legs, "s": s}
        return outcomes(beam(basis, section=section, stirrups=stirrups), "leg-spacing")

    assert (found(limit), found(limit + 1)) == (set(), {"condition"})


@pytest.mark.parametrize("basis", ["aci-318-14", "csa"])
def test_codes_with_no_limit_on_the_legs(basis):
    assert not outcomes(beam(basis, section={"bw": 1500}), "leg-spacing")


@pytest.mark.parametrize(
    ("basis", "most"), [*((basis, 420) for basis in ACI), ("csa", 500), ("ec2", 600), ("cnr", 600)]
)
def test_the_strength_that_counts(basis, most):
    weaker, at_limit, stronger = (capacity(beam(basis, stirrups={"fyt": most + step})) for step in (-1, 0, 200))
    assert weaker < at_limit == pytest.approx(stronger)


def at_threshold(stress):
    """Stirrups that carry a stress in psi, where the minimum is 50 psi or 0.35 MPa, which is 50.76 psi."""
    stirrups = {"area": stress * 300 * 8 * INCH / 40_000, "s": 8 * INCH, "fyt": 40_000 * PSI}
    return beam("aci-318-19", 100, concrete={"fc": 3000 * PSI}, stirrups=stirrups)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(("stress", "warned"), [(49.9, False), (50, True), (50.7, True), (50.8, False)])
def test_a_beam_between_the_two_editions_is_warned(units, stress, warned):
    assert outcomes(at_threshold(stress), "minimum-stirrups-units", units) == ({"warning"} if warned else set())


def test_between_the_editions_the_verdicts_differ():
    si, us = (check(at_threshold(50.4), units) for units in ("si", "us"))
    assert (si.verdict, us.verdict) == ("fail", "pass")
    # 2 √psi is 0.16607 √MPa, against 0.66 × 0.8165 × 0.01^⅓.
    assert us.governing.Vc / si.governing.Vc == pytest.approx(0.16607 / 0.11610, rel=1e-4)
    assert "with its inch-pound constants, but not with its SI" in said(at_threshold(50.4), "minimum-stirrups-units")

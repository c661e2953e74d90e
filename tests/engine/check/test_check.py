"""The design check of one section. Expected values are hand calculations unless a source is named."""

import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.engine.check.member import check
from app.engine.formula.units import INCH, POUND, PSI
from app.engine.model import Bars, Concrete, InputError, Material, Override, Section, SectionForces, Specimen, Stirrups
from app.engine.model.spec import replace_at
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, with_zone
from tests.outcomes import codes, steps
from tests.strategies import section_members

GLASS = Material(system="sheet", fibre="glass", tf=1.0, Ef=26_000, ffu=260, efu=0.01)
BARE = replace(T_BEAM, strengthening=())
NSM = with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=100)
FRCM = with_zone(T_BEAM, material=FABRIC, wf=None, sf=None)
THIN = replace(
    with_zone(T_BEAM, scheme="full", plies=4, wf=None, sf=None),
    section=replace(T_BEAM.section, bw=200),
    stirrups=(Stirrups(area=157, s=150, fyt=420),),
    forces=SectionForces(V=400e3, M=100e6),
)


def under(member, **forces):
    return replace(member, forces=replace(member.forces, **forces))


def test_the_inch_pound_example_of_aci_440_at_each_step():
    member = replace(
        with_zone(T_BEAM, material=replace(CARBON_SHEET, tf=0.0065 * INCH, Ef=33e6 * PSI), wf=10 * INCH, sf=12 * INCH),
        section=Section(shape="t", bw=18 * INCH, h=24 * INCH, hf=6 * INCH),
        concrete=Concrete(fc=3000 * PSI),
        bottom=(Bars(area=2500, d=22 * INCH),),
    )
    result = check(member, "us")
    found = {name: step.symbol.value for name, step in steps(result).items()}
    assert found["d_f"] == pytest.approx(16)
    assert found["L_e"] == pytest.approx(2.02, abs=0.005)
    assert found["k_1"] == pytest.approx(0.825, abs=0.0005)
    assert found["k_2"] == pytest.approx(0.874, abs=0.0005)
    assert found["κ_v"] == pytest.approx(0.193, abs=0.0005)
    assert found["f_fe"] == pytest.approx(102_800, abs=50)
    assert result.governing.Vf / POUND == pytest.approx(17_820, abs=5)
    assert result.governing.Vc / POUND == pytest.approx(2 * math.sqrt(3000) * 18 * 22)


@pytest.mark.parametrize(
    ("member", "Vf", "capacity", "status", "governs"),
    [
        pytest.param(T_BEAM, 80.81, 262.65, "pass", "debonding", id="df is d - hf"),
        pytest.param(BARE, 0, 211.14, "fail", "the existing beam", id="bare"),
        pytest.param(with_zone(T_BEAM, scheme="side"), 69.0, 255.12, "pass", "debonding", id="two free ends"),
        pytest.param(with_zone(T_BEAM, scheme="full"), 101.68, 283.58, "pass", "the strain limit", id="full wrap"),
        pytest.param(with_zone(T_BEAM, scheme="u-anchored"), 101.68, 275.96, "pass", "the strain limit", id="anchored"),
        pytest.param(under(T_BEAM, V=-900e3), 80.81, 262.65, "fail", "debonding", id="negative shear"),
        pytest.param(under(T_BEAM, M=-200e6), 69.0, 255.12, "pass", "debonding", id="hogging U-wrap"),
        pytest.param(with_zone(T_BEAM, scheme="side", df=90), 0, 211.14, "fail", "the bond length", id="no bond"),
        pytest.param(with_zone(T_BEAM, df=559), 80.81, 262.65, "pass", "debonding", id="df beyond the slab"),
        pytest.param(with_zone(T_BEAM, wf=None, sf=None, angle=45), 96.97, 272.95, "pass", "debonding", id="at 45"),
        pytest.param(THIN, 89.98, 313.27, "fail", "the cap", id="capped"),
        pytest.param(
            replace(with_zone(T_BEAM, material=GLASS, scheme="full"), exposure="aggressive"),
            65.97,
            258.15,
            "pass",
            "rupture",
            id="glass outdoors",
        ),
        # 2 × 0.0883 × 920 × 406, with ψf = 1.
        pytest.param(FRCM, 65.96, 260.61, "pass", "the strain limit", id="fabric"),
        # Four layers would give 263.9 kN; half of Vc + Vs is 140.76.
        pytest.param(with_zone(FRCM, plies=4), 140.76, 316.71, "pass", "the cap", id="fabric capped"),
        # leff = 326, N = 3, lmax = 59.30; lengths 59.30, 59.30, 26; 4 × 11.4 × 6.9 × 144.6.
        pytest.param(NSM, 45.50, 240.14, "fail", "bond in the grooves", id="NSM"),
    ],
)
def test_capacity(member, Vf, capacity, status, governs):
    result = check(member)
    assert result.governing.Vf / 1000 == pytest.approx(Vf, rel=5e-4)
    assert result.governing.capacity / 1000 == pytest.approx(capacity, rel=5e-4)
    assert (result.status, result.governing.governs) == (status, governs)


def test_without_stirrups_aci_318_19_has_a_size_effect():
    member = replace(
        BARE,
        basis="aci-318-19",
        section=Section(bw=300, h=860),
        concrete=Concrete(fc=25),
        bottom=(Bars(area=2400, d=800),),
        stirrups=(),
    )
    assert check(member).governing.Vc == pytest.approx(117_750, rel=1e-4)


@pytest.mark.parametrize(
    ("path", "value", "Vc", "Vs"),
    [
        (("stirrups", 0, "fyt"), 600, 194.56, 86.96),
        (("stirrups", 0, "loss"), 0.25, 194.56, 65.22),
        (("stirrups", 0, "s"), 560, 194.56, 0),
        (("concrete", "lightweight"), 0.75, 145.92, 86.96),
        (("concrete", "fc"), 90, 0.17 * 8.3 * 450 * 0.559, 86.96),
        (("stirrups", 0, "area"), 1000, 194.56, 755.36),
    ],
)
def test_what_counts_of_the_existing_beam(path, value, Vc, Vs):
    at = check(replace_at(BARE, path, value)).governing
    assert (at.Vc / 1000, at.Vs / 1000) == pytest.approx((Vc, Vs), rel=1e-4)


@pytest.mark.parametrize(
    ("member", "level", "code"),
    [
        (with_zone(under(T_BEAM, V=100e3), sf=394), "fail", "strip-spacing"),
        (with_zone(under(NSM, V=100e3), sf=280), "fail", "strip-spacing"),
        (replace(under(T_BEAM, V=100e3), concrete=Concrete(fc=16.9)), "fail", "weak-substrate"),
        (replace(T_BEAM, concrete=Concrete(fc=20.7, pull_off=1.3)), "fail", "weak-substrate"),
        (with_zone(under(NSM, V=100e3), groove_depth=41), "fail", "groove-cover"),
        (replace(under(NSM, V=100e3), section=replace(NSM.section, cover=0)), "fail", "groove-cover"),
        (with_zone(NSM, sf=34), "warning", "groove-gap"),
        (replace(T_BEAM, specimen=Specimen(unknown=("h",))), "fail", "unknown-inputs"),
        (T_BEAM, "warning", "strip-spacing-stirrup-rule"),
        (with_zone(T_BEAM, scheme="side", df=90), "warning", "no-bond-length"),
        (with_zone(NSM, sf=330), "warning", "no-bond-length"),
        (THIN, "warning", "reinforcement-limit"),
        (under(T_BEAM, M=-1e6), "warning", "hogging-wrap"),
        (replace_at(T_BEAM, ("stirrups", 0, "s"), 280), "fail", "stirrup-spacing"),
        (under(T_BEAM, a=1200), "warning", "deep-region"),
        (under(T_BEAM, M=600e6), "fail", "bending-governs"),
        (with_zone(T_BEAM, df=559), "warning", "bonded-depth"),
        (with_zone(NSM, tau_b=16.1), "warning", "nsm-bond-values"),
        (with_zone(T_BEAM, material=replace(CARBON_SHEET, tf=1.0)), "fail", "mixed-properties"),
        (with_zone(T_BEAM, material=replace(CARBON_SHEET, fibre="basalt")), "warning", "fibre-factors"),
        (with_zone(T_BEAM, scheme="u-anchored"), "note", "anchors"),
        (with_zone(FRCM, scheme="side"), "note", "side-bonded-mortar"),
        (replace(T_BEAM, overrides=(Override(key="gamma_c", value=1.2),)), "note", "unused-factor"),
    ],
)
def test_rules(member, level, code):
    result = check(member)
    assert code in codes(result, level)
    if level == "fail":
        assert result.utilisation < 1
        assert result.status == "fail"


def test_a_limit_that_is_just_met_passes():
    assert check(with_zone(under(T_BEAM, V=200e3), sf=254 + 559 / 4)).status == "pass"


def test_a_rupture_strain_beyond_the_strength_is_not_counted():
    # 0.75 × 0.75 × 130/26 000 of 26 000 MPa.
    member = with_zone(T_BEAM, material=replace(GLASS, ffu=130), scheme="full")
    assert steps(check(member))["f_fe"].value == pytest.approx(0.75 * 0.75 * 130)


def test_an_overridden_factor_is_used_and_told():
    result = check(replace(BARE, overrides=(Override(key="phi", value=0.6),)))
    assert result.governing.capacity == pytest.approx(0.6 * 281_518, rel=1e-5)
    assert "overridden-factor" in codes(result, "warning")


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (replace(BARE, overrides=(Override(key="phi", value=7.5),)), "phi"),
        (replace(BARE, overrides=(Override(key="phi", value=math.nan),)), "phi"),
        (with_zone(NSM, material=replace(LAMINATE, diameter=10), sf=20, angle=45), "grooves overlap"),
        (under(BARE, V=None), "Factored shear"),
        (replace(under(BARE, M=-1e6), top=()), "Top steel"),
        (replace(BARE, basis="csa", bottom=(Bars(d=559),)), "Steel area"),
        (replace(BARE, basis="ec2", concrete=Concrete(fc=25, lightweight=0.85)), "lightweight"),
    ],
)
def test_what_the_check_lacks_is_named(member, words):
    with pytest.raises(InputError, match=words):
        check(member)


@settings(max_examples=150)
@given(
    section_members(),
    st.sampled_from(["si", "us"]),
    st.sampled_from([None, "uk", "de", "fr"]),
    st.sampled_from([0, 0, -8, -0.5, 0.5, 5, 60]),
    st.booleans(),
)
def test_any_valid_section_has_a_sound_result(member, units, annex, stress, compression_acts):
    member = replace(
        under(member, N=min(max(stress * member.section.area, -1e8), 1e8)),
        annex=annex,
        concrete=replace(member.concrete, lightweight=1.0, fc=min(member.concrete.fc, 90)),
        options=replace(member.options, compression_acts=compression_acts),
    )
    result = check(member, units)
    at = result.governing
    assert 0 < at.bare_capacity <= at.capacity * (1 + 1e-12) < math.inf
    assert min(at.Vc, at.Vs, at.Vf, *at.shares) >= 0
    assert sum(at.shares) == pytest.approx(at.capacity, abs=5)
    assert at.governs and at.advice
    assert (result.status == "fail") == bool(codes(result, "fail"))
    assert not any("{" in message.text for message in result.messages)

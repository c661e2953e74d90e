"""What a pass takes for granted is bounded. The bare beam carries 174.49 kN."""

import re
from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.formula.units import GROUP
from app.engine.model import Strengthening
from tests.beams import FABRIC
from tests.hand_beam import MEMBER, section, strengthened
from tests.outcomes import codes, said


def under(member, V, M=50):
    return section(member, V=V * 1e3, M=M * 1e6, V_dead=0.0, V_live=V * 1e3 / 1.6)


def figure(text, unit):
    return float(re.search(rf"([\d.]+) {unit}", text.replace(GROUP, ""))[1])


def test_a_missing_moment_that_cannot_matter_passes_in_silence():
    result = check(under(MEMBER, 170, 0))
    assert (result.verdict, "no-moment" in codes(result)) == ("pass", False)


def test_a_u_wrap_that_would_fail_in_hogging_needs_a_sagging_moment():
    member = strengthened({})
    sagging, hogging = (check(under(member, 100, M)).governing.capacity / 1e3 for M in (50, -50))
    result = check(under(member, (sagging + hogging) / 2, 0))
    assert result.verdict == "conditional"
    assert ("is sagging" in said(result, "no-moment").text, said(result, "no-moment").path) == (True, ("forces", "M"))


def test_on_csa_the_range_of_moment_that_is_given_passes_and_more_fails():
    member = replace(MEMBER, basis="csa")
    most = figure(said(check(under(member, 190, 0)), "no-moment").text, "kN·m")
    assert check(under(member, 190, most)).utilisation <= 1 < check(under(member, 190, 1.03 * most)).utilisation


def test_anchors_that_are_needed_are_a_condition_with_their_force():
    zone = {"scheme": "u-anchored", "wf": 200, "sf": 250, "plies": 2}
    member = strengthened(zone)
    loose = check(under(strengthened({**zone, "scheme": "u"}), 100)).governing.capacity / 1e3
    assert check(under(member, 0.99 * loose)).verdict == "pass"
    result = check(under(member, 1.01 * loose))
    assert result.verdict == "conditional"
    assert figure(said(result, "anchors").text, "kN") == pytest.approx(2 * 0.1651 * 227.53 * 0.004 * 200, rel=1e-3)


def test_the_least_cracked_modulus_is_given():
    # 0.75 × (232.65 + 2 × 0.0883 × 0.004 E × 550) reaches 200 kN at E = 87 560 MPa.
    member = replace(MEMBER, strengthening=(Strengthening(material=FABRIC),))
    assert 87_560 <= figure(said(check(under(member, 200)), "cracked-modulus").text, "MPa") <= 88_000
    assert "cracked-modulus" not in codes(check(under(member, 170)))
    given = replace(member, strengthening=(Strengthening(material=replace(FABRIC, Ef_cracked=88_000)),))
    assert check(under(given, 200)).verdict == "pass"

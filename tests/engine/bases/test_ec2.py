"""By hand, for the T-beam: VRd,c = 132.19 kN, and the stirrups give 68.05 kN at 45°.

Efd = 227 530/1.32 = 172 371 and ε = 0.004 in both models, so Vf = 0.27517 × 689.48 × z. TR55's z is 374.7 and
Bukhari's 365.4, which gives the lesser, 69.32 kN.
"""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Options, Override, Stirrups
from tests.beams import FABRIC, T_BEAM, with_zone
from tests.outcomes import codes

EC2 = replace(T_BEAM, basis="ec2")


def capacity(member):
    return check(member).governing.capacity / 1000


def test_method_2_sums_at_45_degrees():
    # A continuous sheet carries 304.8/254 of what the strips do.
    member = replace(EC2, stirrups=(Stirrups(area=200, s=270, fyt=420),))
    result = check(with_zone(member, scheme="full", wf=None, sf=None))
    assert [share / 1000 for share in result.governing.shares] == pytest.approx([132.19, 136.1, 69.32 * 1.2], rel=1e-4)
    assert result.governing.bare_capacity / 1000 == pytest.approx(5 * 68.05, rel=1e-4)
    assert "published-proposal" in codes(result)


def test_method_1_keeps_the_variable_angle():
    member = replace(EC2, stirrups=(Stirrups(area=200, s=270, fyt=420),), options=Options(ec2_method="method-1"))
    assert capacity(member) == pytest.approx(5 * 68.05 + 69.32, rel=1e-4)
    assert "ec2-method-1" in codes(check(member), "warning")


def test_never_less_than_the_bare_beam():
    member = replace(EC2, stirrups=(Stirrups(area=300, s=270, fyt=420),))
    assert capacity(member) == pytest.approx(2.5 * 3 * 68.05, rel=1e-4)
    assert check(member).governing.Vf == 0
    assert "adds-nothing" in codes(check(member), "warning")


def test_strengthening_that_carries_nothing_does_not_unlock_the_sum():
    assert capacity(with_zone(EC2, scheme="side", df=50)) == pytest.approx(2.5 * 68.05, rel=1e-4)


def test_the_gain_is_at_most_vf():
    assert capacity(EC2) == pytest.approx(2.5 * 68.05 + 69.32, rel=1e-4)
    assert "ec2-sum" in codes(check(EC2))


def test_a_mortar_system_borrows_the_aci_value():
    member = with_zone(EC2, material=FABRIC, wf=None, sf=None)
    assert capacity(member) == pytest.approx(2.5 * 68.05 + 0.75 * 65.96, rel=1e-4)
    assert "mixed-codes" in codes(check(member), "warning")


def test_factors_are_editable():
    member = replace(EC2, strengthening=(), overrides=(Override(key="gamma_s", value=1.0),))
    assert capacity(member) == pytest.approx(1.15 * 2.5 * 68.05, rel=1e-4)

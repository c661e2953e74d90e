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
    result = check(EC2)
    assert [share / 1000 for share in result.governing.shares] == pytest.approx([132.19, 68.05, 69.32], rel=1e-4)
    assert result.governing.bare_capacity / 1000 == pytest.approx(2.5 * 68.05, rel=1e-4)
    assert "published-proposal" in codes(result)


def test_method_1_keeps_the_variable_angle():
    member = replace(EC2, options=Options(ec2_method="method-1"))
    assert capacity(member) == pytest.approx(2.5 * 68.05 + 69.32, rel=1e-4)
    assert "ec2-method-1" in codes(check(member), "warning")


def test_never_less_than_the_bare_beam():
    member = replace(EC2, stirrups=(Stirrups(area=300, s=270, fyt=420),))
    assert capacity(member) == pytest.approx(2.5 * 3 * 68.05, rel=1e-4)
    assert check(member).governing.Vf == 0
    assert "adds-nothing" in codes(check(member), "warning")


def test_strengthening_that_carries_nothing_does_not_unlock_the_sum():
    assert capacity(with_zone(EC2, scheme="side", df=50)) == pytest.approx(2.5 * 68.05, rel=1e-4)


def test_a_gain_that_the_sum_gives_and_not_the_strips_is_pointed_out():
    # The sum alone gives 132.19 + 68.05 − 170.13 = 30.1 kN; strips of 50 at 189 add about 22.
    assert "ec2-sum" in codes(check(with_zone(EC2, wf=50, sf=189)), "warning")
    assert "ec2-sum" not in codes(check(EC2))


def test_a_mortar_system_borrows_the_aci_value():
    member = with_zone(EC2, material=FABRIC, wf=None, sf=None)
    assert capacity(member) == pytest.approx(132.19 + 68.05 + 0.75 * 65.96, rel=1e-4)
    assert "mixed-codes" in codes(check(member), "warning")


def test_factors_are_editable():
    member = replace(EC2, strengthening=(), overrides=(Override(key="gamma_s", value=1.0),))
    assert capacity(member) == pytest.approx(1.15 * 2.5 * 68.05, rel=1e-4)

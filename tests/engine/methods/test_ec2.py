"""Against the fib's structuralcodes, and by hand on the T-beam."""

import math
import random
from dataclasses import replace

import pytest
from structuralcodes.codes import ec2_2004

from app.engine.check.member import check
from app.engine.model import Bars, Concrete, Member, Section, SectionForces, Stirrups
from tests.engine.methods.cases import BARE, NO_STIRRUPS, assert_steps, run, with_part

FLATTEST = math.degrees(math.atan(1 / 2.5))


def _random_member(seed):
    pick = random.Random(seed).uniform
    bw, d = pick(150, 900), pick(120, 1500)
    s = pick(50, 0.75 * d)
    return Member(
        basis="ec2",
        section=Section(bw=bw, h=d + 50),
        concrete=Concrete(fc=pick(12, 90)),
        bottom=(Bars(d=d, area=bw * d * 10 ** pick(-3.2, -1.4)),),
        stirrups=(Stirrups(area=min(bw * s * 10 ** pick(-3.5, -1.4), 2e4), s=s, fyt=pick(250, 600)),),
        forces=SectionForces(V=1000),
    )


def _reference(member, gamma_c, gamma_s):
    """VRd,c and the best truss, whose angle is found by bisection with the library's own two resistances."""
    bw, fck, (bars,), (links,) = member.section.bw, member.concrete.fc, member.bottom, member.stirrups
    area, fcd, z = bw * member.section.h, fck / gamma_c, 0.9 * bars.d
    low, high = FLATTEST, 45.0
    for _ in range(40):
        theta = (low + high) / 2
        steel = ec2_2004.VRds(links.area, links.s, z, theta, links.fyt, gamma_s=gamma_s)
        struts = ec2_2004.VRdmax(bw, z, fck, theta, 0, area, fcd)
        low, high = (theta, high) if steel > struts else (low, theta)
    return ec2_2004.VRdc(fck, bars.d, bars.area, bw, 0, area, fcd, gamma_c=gamma_c), min(steel, struts), theta


def test_predictions_agree_with_structuralcodes():
    limits = set()
    for seed in range(200):
        member = _random_member(seed)
        concrete, truss, theta = _reference(member, 1, 1)
        result = run("ec2", member)
        assert (result.Vc, result.V, result.theta) == pytest.approx((concrete, max(concrete, truss), theta)), seed
        limits.add(result.governs)
    assert limits == {"the concrete", "the stirrups", "web crushing"}


def test_design_capacities_agree_with_structuralcodes():
    for seed in range(200, 300):
        member = _random_member(seed)
        concrete, truss, _ = _reference(member, 1.5, 1.15)
        assert check(member).governing.capacity == pytest.approx(max(concrete, truss)), seed
        assert check(replace(member, stirrups=())).governing.capacity == pytest.approx(concrete), seed


def test_concrete_and_stirrups_are_not_added():
    expected = {"k": 1.598, "V_Rd,c": 198_300, "cotθ": 2.5, "V_Rd,s": 195_650, "V_Rd,max": 889_300, "V": 198_300}
    assert_steps(run("ec2", BARE), expected)
    assert_steps(run("ec2", NO_STIRRUPS), {"V": 198_300})


def test_lightweight_concrete_is_outside_its_range():
    assert "lightweight" in run("ec2", with_part(BARE, "concrete", lightweight=0.85)).not_applicable

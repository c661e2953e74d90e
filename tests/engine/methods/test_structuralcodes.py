"""Eurocode 2 against the fib's structuralcodes, which has no wheel for some platforms."""

import math
import random
from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Bars, Concrete, Member, Options, Section, SectionForces, Stirrups
from tests.engine.methods.cases import run

ec2_2004 = pytest.importorskip("structuralcodes.codes.ec2_2004")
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


def test_axial_force_agrees_with_structuralcodes():
    """The library lets VRd,c go negative. It raises VRd,max for an axial force, which holds for prestress alone."""
    regimes = set()
    for seed in range(300, 600):
        member, pick = _random_member(seed), random.Random(-seed).uniform
        section, fck, (bars,) = member.section, member.concrete.fc, member.bottom
        if seed % 2:
            section = replace(section, shape="t", hf=0.2 * bars.d, bf=section.bw * pick(1, 5))
        area = section.bw * section.h + (seed % 2) * ((section.bf or 0) - section.bw) * section.hf
        N = area * (pick(-7, 0) if seed % 3 else pick(0, 0.25 * fck))
        member = replace(
            member, section=section, forces=SectionForces(V=1000, N=N), options=Options(compression_acts=True)
        )
        mean, design = (
            max(ec2_2004.VRdc(fck, bars.d, bars.area, section.bw, N, area, fck / gamma, gamma_c=gamma), 0)
            for gamma in (1, 1.5)
        )
        truss = _reference(member, 1.5, 1.15)[1]
        assert run("ec2", member).Vc == pytest.approx(mean), seed
        for basis in ("ec2", "ec2-tr55"):
            assert check(replace(member, basis=basis)).governing.capacity == pytest.approx(max(design, truss)), seed
        assert check(replace(member, stirrups=())).governing.capacity == pytest.approx(design, abs=1), seed
        regimes.add("none left" if not design else "capped" if 0.2 * fck / 1.5 * area < N else N > 0)
    assert regimes == {"none left", "capped", True, False}

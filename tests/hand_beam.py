"""A beam for hand calculations: d = 550, and a bare design capacity of 0.75 × (140.25 + 92.4) = 174.49 kN."""

from dataclasses import replace

from app.engine.check.member import check
from app.engine.model import (
    Bars,
    Beam,
    Combination,
    Concrete,
    EnvelopePoint,
    LineLoad,
    Member,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
)
from tests.beams import CARBON_SHEET

BARE = 174.4875
AS_GIVEN = (Combination(dead=1, live=1),)
STIRRUPS = Stirrups(area=100, s=250, fyt=420)
MEMBER = Member(
    basis="aci-318-14",
    section=Section(bw=300, h=600),
    concrete=Concrete(fc=25),
    bottom=(Bars(area=3000, d=550, fy=420),),
    top=(Bars(area=3000, d=550, fy=420),),
    stirrups=(STIRRUPS,),
    demand="beam",
    beam=Beam(self_weight=False, line_loads=(LineLoad(w=90),), combinations=AS_GIVEN),
)


def loaded(member=MEMBER, **changes):
    return replace(member, beam=replace(member.beam, **changes))


def strengthened(*zones, member=MEMBER):
    return replace(member, strengthening=tuple(Strengthening(material=CARBON_SHEET, **zone) for zone in zones))


def enveloped(*rows, member=MEMBER):
    points = tuple(EnvelopePoint(x=x * 1e3, V=V * 1e3, M=M * 1e6) for x, V, M in rows)
    return replace(member, demand="envelope", envelope=points)


def governing(member):
    at = check(member).governing
    return min(at.x, member.extent[1] - at.x), round(at.demand / 1000, 6)


def section(member=MEMBER, **forces):
    return replace(member, demand="section", forces=SectionForces(**forces))

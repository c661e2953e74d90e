"""Seeded random members of ordinary sizes, of which some pass and some fail."""

import random
from dataclasses import replace
from itertools import pairwise

from app.engine.bases.registry import BASES
from app.engine.check.member import check
from app.engine.model import (
    Bars,
    Beam,
    Concrete,
    Fire,
    LineLoad,
    Member,
    PointLoad,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
)
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, TWO_SPANS

KINDS = (
    Strengthening(material=CARBON_SHEET, wf=100, sf=200),
    Strengthening(material=CARBON_SHEET, scheme="side", wf=100, sf=200, angle=45),
    Strengthening(material=LAMINATE, scheme="side", sf=120, angle=60, lean="right"),
    Strengthening(material=FABRIC),
)


def any_beam(seed):
    """With every kind of load, support, zone and basis."""
    draw = random.Random(seed)
    spans = tuple(float(draw.randrange(2000, 7000)) for _ in range(draw.randint(1, 4)))
    length = int(sum(spans))

    def stretches(count):
        return pairwise([0, *sorted(draw.sample(range(100, length, 100), count - 1)), length])

    def case():
        return draw.choice(["dead", "live"])

    partial = [
        LineLoad(case=case(), w=draw.uniform(-5, 25), w_end=draw.choice([None, 0, 20]), start=start, end=end)
        for start, end in stretches(3)
    ]
    points = [
        PointLoad(case=case(), P=draw.uniform(0, 9e4), x=draw.randrange(length), bearing=draw.choice([None, 200]))
        for _ in range(draw.randint(0, 3))
    ]
    left, right = (draw.choice(["pinned", "pinned", "fixed"] + ["free"] * (len(spans) > 2)) for _ in range(2))
    return replace(
        TWO_SPANS,
        basis=draw.choice(list(BASES)),
        top=tuple(Bars(count=draw.randint(3, 6), size="Ø25", fy=420, start=a, end=b) for a, b in stretches(2)),
        stirrups=tuple(
            Stirrups(size="Ø8", s=draw.randrange(150, 500), fyt=420, start=a, end=b) for a, b in stretches(3)
        ),
        strengthening=tuple(replace(draw.choice(KINDS), start=a, end=b) for a, b in draw.sample([*stretches(5)], 4)),
        beam=Beam(
            spans=spans,
            support_widths=tuple(draw.choice([0, 300]) for _ in range(len(spans) + 1)),
            left=left,
            right=right,
            line_loads=(LineLoad(w=8), LineLoad(case="live", w=draw.uniform(0, 25)), *partial),
            point_loads=tuple(points),
        ),
    )


def scaled(member, factor):
    """With every load times a factor."""
    beam, forces = member.beam, member.forces

    def times(item, *keys):
        return replace(item, **{key: factor * getattr(item, key) for key in keys if getattr(item, key) is not None})

    lines = tuple(times(load, "w", "w_end") for load in beam.line_loads)
    points = tuple(times(load, "P") for load in beam.point_loads)
    return replace(
        member,
        forces=times(forces, "V", "M", "V_dead", "V_live"),
        beam=replace(beam, line_loads=lines, point_loads=points),
    )


def near_its_limit(member, seed):
    return scaled(member, random.Random(seed).uniform(0.6, 1.15) / check(member).utilisation)


def any_section(seed):
    """With every optional input given."""
    draw = random.Random(seed)
    bw, h, basis = draw.randrange(200, 500), draw.randrange(400, 900), draw.choice(list(BASES))
    zone = draw.choice([*KINDS, replace(KINDS[0], scheme="u-anchored"), replace(KINDS[0], scheme="full", plies=3)])
    if zone.system == "frcm":
        zone = replace(zone, material=replace(FABRIC, Ef_cracked=draw.uniform(50e3, 150e3)))
    dead, live = draw.uniform(0.1, 1) * 1e5, draw.uniform(0, 1) * 1e5
    V = max(each.dead * dead + each.live * live for each in BASES[basis].combinations)
    deep = {"a": draw.uniform(0.8, 3) * h, "plate_load": draw.uniform(80, 400), "plate_support": draw.uniform(80, 400)}
    member = Member(
        basis=basis,
        section=Section(shape=draw.choice(["t", "rectangle"]), bw=bw, h=h, hf=120, bf=3 * bw, cover=30),
        concrete=Concrete(fc=draw.uniform(20, 45)),
        bottom=(Bars(area=draw.uniform(0.008, 0.02) * bw * h, d=h - 60, fy=420),),
        top=(Bars(area=draw.uniform(0.006, 0.02) * bw * h, d=h - 60, fy=420),),
        stirrups=(Stirrups(size="Ø10", s=draw.randrange(120, 450), fyt=420),) * (draw.random() < 0.85),
        strengthening=(zone,) * (draw.random() < 0.85),
        forces=SectionForces(
            V=V, M=V * h * draw.uniform(-1.5, 1.5), V_dead=dead, V_live=live, **deep if draw.random() < 0.3 else {}
        ),
        fire=Fire(rating=90, concrete=draw.uniform(0.5, 1), steel=draw.uniform(0.5, 1))
        if draw.random() < 0.2
        else Fire(),
    )
    return near_its_limit(member, seed)

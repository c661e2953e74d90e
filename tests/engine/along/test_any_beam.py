"""Seeded random beams, with every kind of load, support, zone and basis."""

import random
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from app.engine.along.analysis import Analysis, span_of
from app.engine.bases.registry import BASES, usual_combinations
from app.engine.check.member import check
from app.engine.design.search import design
from app.engine.model import Bars, Beam, LineLoad, PointLoad, SectionForces, Stirrups, Strengthening
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, TWO_SPANS
from tests.calculator import assert_redone, substituted

SEEDS = range(20)
KINDS = (
    Strengthening(material=CARBON_SHEET, wf=100, sf=200),
    Strengthening(material=CARBON_SHEET, scheme="side", wf=100, sf=200, angle=45),
    Strengthening(material=LAMINATE, scheme="side", sf=120, angle=60, lean="right"),
    Strengthening(material=FABRIC),
)


def any_member(seed):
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


@pytest.mark.parametrize("seed", SEEDS)
def test_no_section_is_worse_than_the_member(seed):
    """Each section is given the zones at its own x, which is the most that it could count."""
    member, draw = any_member(seed), random.Random(seed)
    member = replace(member, beam=replace(member.beam, direct_supports=False))
    beam, worst = member.beam, check(member).utilisation
    analysis = Analysis(beam, member.section.area)
    for _ in range(60):
        first, last = beam.clear_span(draw.randrange(len(beam.spans)))
        x = draw.choice([first + 1, last - 1, draw.uniform(first, last)])
        combination = draw.choice(usual_combinations(member.basis))
        factors = [combination.dead, *(combination.live * (draw.random() < 0.7) for _ in beam.spans)]
        V, M = np.ravel(np.dot(factors, analysis.forces(np.array([x]), np.ones(1), np.array([span_of(beam, x)]))))
        here = {
            kind: tuple(zone for zone in getattr(member, kind) if zone.start <= x < zone.end)
            for kind in ("top", "stirrups", "strengthening")
        }
        section = replace(member, demand="section", forces=SectionForces(V=V, M=M), **here)
        assert check(section).utilisation <= worst * 1.001


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_printed_statics_give_the_governing_shear(seed, units):
    result = check(any_member(seed), units)
    *_, V, M = result.workings[0].lines
    assert V.value == pytest.approx(result.governing.V, rel=1e-6)
    if result.workings[0].x == result.governing.x and not result.governing.strut:
        assert M.value == pytest.approx(result.governing.M, abs=1e3)
    for working in result.workings:
        for step in substituted(working.lines):
            assert_redone(step)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_proposal_passes_or_says_why_not(seed):
    proposal = design(any_member(seed))
    assert check(proposal.member).status == "pass" if proposal.member else proposal.reason.startswith("No layout")

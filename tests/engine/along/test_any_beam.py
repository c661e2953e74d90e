"""Seeded random beams, with every kind of load, support, zone and basis."""

import random
from dataclasses import replace

import numpy as np
import pytest

from app.engine.along.analysis import Analysis
from app.engine.bases.registry import usual_combinations
from app.engine.check.member import check
from app.engine.design.search import design
from app.engine.formula.steps import Step
from app.engine.model import SectionForces
from tests.calculator import assert_redone, substituted
from tests.random_members import any_beam

SEEDS = range(20)


@pytest.mark.parametrize("seed", SEEDS)
def test_no_section_is_worse_than_the_member(seed):
    """Each section is given the zones at its own x, which is the most that it could count."""
    member, draw = any_beam(seed), random.Random(seed)
    member = replace(member, beam=replace(member.beam, direct_supports=False))
    beam, worst = member.beam, check(member).utilisation
    analysis = Analysis(beam, member.section.area)
    for _ in range(60):
        first, last = beam.clear_span(draw.randrange(len(beam.spans)))
        x = draw.choice([first + 1, last - 1, draw.uniform(first, last)])
        combination = draw.choice(usual_combinations(member.basis))
        factors = np.where(
            analysis.live, [combination.live * (draw.random() < 0.7) for _ in analysis.live], combination.dead
        )
        span = int(np.searchsorted(beam.nodes[1:-1], x))
        V, M = (float(factors @ each[:, 0]) for each in analysis.effects(span, np.array([x]), np.ones(1)))
        here = {
            kind: tuple(zone for zone in getattr(member, kind) if zone.start <= x < zone.end)
            for kind in ("top", "stirrups", "strengthening")
        }
        section = replace(member, demand="section", forces=SectionForces(V=V, M=M), **here)
        assert check(section).utilisation <= worst * 1.001


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_printed_statics_give_the_governing_shear(seed, units):
    result = check(any_beam(seed), units)
    derivation = result.governing.derivation()
    forces = {line.symbol.name: line.value for line in derivation.lines if isinstance(line, Step)}
    assert forces.get("V_deep", forces["V"]) == pytest.approx(result.governing.V, rel=1e-6)
    if derivation.x == result.governing.x and not result.governing.strut:
        assert forces["M"] == pytest.approx(result.governing.M, abs=1e3)
    for working in (derivation, *result.workings):
        for step in substituted(working.lines):
            assert_redone(step)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_proposal_passes_or_says_why_not(seed):
    proposal = design(any_beam(seed))
    assert check(proposal.member).status == "pass" if proposal.member else proposal.reason

"""What holds of a station's check on every basis and annex, over seeded random sections."""

import random
from dataclasses import replace

import numpy as np
import pytest

from app.engine.check.assessment import assess
from app.engine.check.member import check
from app.engine.check.station import section_station
from app.engine.formula.steps import Step
from app.engine.formula.terms import Symbol
from tests.beams import FABRIC, LAMINATE
from tests.calculator import assert_redone, substituted
from tests.engine.bases.plain import CODES, beam

pytestmark = pytest.mark.parametrize(("basis", "annex"), CODES)


def members(basis, annex, count):
    for seed in range(count):
        pick = random.Random(f"{basis}{annex}{seed}")
        size, h, scheme = pick.uniform, pick.uniform(350, 1000), pick.choice(["side", "u", "u-anchored", "full"])
        bw, strips = size(200, 500), {"wf": size(50, 150), "sf": size(150, 300)}
        bars = ({"d": h - size(45, 80), "area": bw * h * size(0.004, 0.03), "fy": size(250, 550)} for _ in range(2))
        zones = [None, {"scheme": scheme, "plies": 3}, {"scheme": scheme, "angle": 90} | strips, {"material": FABRIC}]
        V = bw * h * size(0.2, 2) / 1000
        yield beam(
            basis,
            V,
            V * h * size(-2, 2) / 1000,
            pick.choice([0, 0, V * size(-3, 6)]),
            annex=annex,
            pressed=pick.random() < 0.5,
            frp=pick.choice([*zones, {"material": LAMINATE, "scheme": "side", "sf": size(80, 200)}]),
            section={"bw": bw, "h": h, "shape": pick.choice(["rectangle", "t"]), "hf": 120, "bf": 3 * bw},
            concrete={"fc": size(20, 65)},
            bottom=next(bars),
            top=next(bars),
            stirrups=pick.choice([(), *[{"area": size(50, 250), "s": size(100, 450), "fyt": size(250, 650)}] * 3]),
            forces={"a": pick.choice([None, h * size(0.8, 3)]), "plate_load": 200, "plate_support": 250},
        )


def _symbols(term):
    return [term] if isinstance(term, Symbol) else [symbol for arg in term.args for symbol in _symbols(arg)]


def test_every_step_can_be_redone_from_what_is_printed_before_it(basis, annex):
    for index, member in enumerate(members(basis, annex, 30)):
        at = check(member, ("si", "us")[index % 2]).governing
        shown = {(step.symbol.name, step.symbol.value) for step in at.inputs}
        for step in (line for line in at.lines if isinstance(line, Step)):
            for symbol in _symbols(step.term) if step.term else ():
                assert (symbol.name, symbol.value) in shown, (index, symbol.name, str(step))
            shown.add((step.symbol.name, step.symbol.value))
        for step in substituted(at.lines):
            assert_redone(step)


def test_arrays_of_demands_agree_with_one_at_a_time(basis, annex):
    def failing(found, row=()):
        rules = (each for each in found.calc.findings if each.rule.level == "fail")
        return {each.rule.code for each in rules if np.broadcast_to(each.broken, 4 if row != () else ())[row]}

    for member in members(basis, annex, 15):
        station, forces = section_station(member), member.forces
        V, M = forces.V * np.array([1, 0.7, 0.4, 0.1]), forces.M * np.array([0.2, 1, 0.5, 1])
        N = forces.N * np.array([1, 0, -1, 0.5])
        together = assess(member, station, "si", V, M, N=N)
        for row in range(4):
            alone = assess(member, station, "si", V[row], M[row], N=N[row])
            assert np.broadcast_to(together.capacity, 4)[row] == pytest.approx(alone.capacity)
            assert failing(together, row) == failing(alone)


def test_more_shear_never_mends_a_failure(basis, annex):
    for member in members(basis, annex, 12):
        loaded = (replace(member, forces=replace(member.forces, V=member.forces.V * k)) for k in (0.3, 0.6, 1, 1.5))
        failed = [check(each).status == "fail" for each in loaded]
        assert failed == sorted(failed)


def test_the_units_change_the_capacity_little(basis, annex):
    for member in members(basis, annex, 15):
        si, us = check(member, "si"), check(member, "us")
        if not any(message.code == "minimum-stirrups-units" for message in si.messages) and member.forces.N >= 0:
            assert us.governing.capacity == pytest.approx(si.governing.capacity, rel=0.025)

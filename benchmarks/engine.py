"""The formula core against hand-written code, and the layout search."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

import numpy as np

from app.engine.check.member import check
from app.engine.check.station import section_station
from app.engine.design.search import design
from app.engine.formula.calc import Calc
from app.engine.formula.terms import Value
from app.engine.methods import aci_440
from app.engine.methods.layout import Candidates, Layout
from app.engine.methods.web import Web
from app.engine.model import DesignLimits, Member
from benchmarks import members
from benchmarks.measuring import Figure, medians, ms, ratio

_CANDIDATES = 100_000


def figures(folder: Path) -> Iterator[Figure]:
    yield from _formula_core()
    yield _search()


def _formula_core() -> Iterator[Figure]:
    station, random = section_station(members.section()), np.random.default_rng(1)
    assert station.strengthening is not None
    material, f_c, d_f = station.strengthening.material, station.concrete.fc, station.df
    t_f, E_f, eps_fu = material.thickness, material.Ef, material.rupture_strain
    ranges = ((1, 5), (50, 100), (200, 300), (45, 91))
    layouts = Candidates(*(random.integers(low, high, _CANDIDATES).astype(float) for low, high in ranges))
    rows = np.column_stack(layouts).tolist()

    def core() -> Value:
        calc = Calc()
        return aci_440.share(calc, Layout(Web(calc, station), layouts)).Vf.value

    def by_hand() -> Value:
        n, w_f, s_f, angle = layouts
        L_e, alpha = 23_300 / (n * t_f * E_f) ** 0.58, np.radians(angle)
        k_1, k_2 = (f_c / 27) ** (2 / 3), np.maximum((d_f - L_e) / d_f, 0)
        strain = np.minimum(np.minimum(k_1 * k_2 * L_e / (11_900 * eps_fu), 0.75) * eps_fu, 0.004)
        return 2 * n * t_f * w_f * E_f * strain * (np.sin(alpha) + np.cos(alpha)) * d_f / s_f

    def one(n: float, w_f: float, s_f: float, angle: float) -> Value:
        L_e, alpha = 23_300 / (n * t_f * E_f) ** 0.58, math.radians(angle)
        k_1, k_2 = (f_c / 27) ** (2 / 3), max((d_f - L_e) / d_f, 0)
        strain = min(min(k_1 * k_2 * L_e / (11_900 * eps_fu), 0.75) * eps_fu, 0.004)
        return 2 * n * t_f * w_f * E_f * strain * (math.sin(alpha) + math.cos(alpha)) * d_f / s_f

    def loop() -> Value:
        return [one(*row) for row in rows]

    np.testing.assert_allclose([core(), loop()], [by_hand()] * 2, rtol=1e-9)
    ours, hand, plain = medians(core, by_hand, loop, times=21)
    yield ratio("100 000 ACI 440 candidates", ours, "hand-written numpy", hand, 1.5)
    yield Figure(
        "The same", ms(ours), f"Python loop: {ms(plain)}", f"≥ 10 × faster: {plain / ours:.0f} ×", plain >= 10 * ours
    )


def _search() -> Figure:
    limits = DesignLimits(schemes=("side", "u", "u-anchored", "full"), inclined_wraps=True)
    member, serial = replace(members.three_spans(), limits=limits), count()

    def unseen() -> Member:
        return replace(member, beam=replace(member.beam, unit_weight=2.5e-5 + 1e-12 * next(serial)))

    assert design(unseen()).quantities
    search, once = medians(lambda: design(unseen()), lambda: check(unseen()), times=7)
    name = "Search of three spans, every scheme and angle"
    return ratio(name, search, "one check", once, 50)

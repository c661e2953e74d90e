import random

import numpy as np
import pycba
import pytest

from app.engine.along.analysis import Analysis
from app.engine.model import Beam, LineLoad, PointLoad


def forces(beam, x, side=1):
    """V in kN and M in kN·m under all the loads."""
    x = np.atleast_1d(np.asarray(x, dtype=float))
    span = int(np.searchsorted(beam.nodes[1:-1], x[0] + side * 1e-3))
    V, M = Analysis(beam, 1e5).effects(span, x, np.full(len(x), side))
    return V.sum(axis=0) / 1e3, M.sum(axis=0) / 1e6


def test_shear_is_exact_beside_a_point_load():
    beam = Beam(self_weight=False, point_loads=(PointLoad(P=100e3, x=460),))
    assert forces(beam, 450)[0] == pytest.approx(92.33, abs=0.005)
    assert forces(beam, 460, -1)[0] == pytest.approx(100 * 5.54 / 6)
    assert forces(beam, 460, 1)[0] == pytest.approx(-100 * 0.46 / 6)


def test_two_equal_spans():
    beam = Beam(spans=(6000, 6000), self_weight=False, line_loads=(LineLoad(w=10),))
    assert np.ravel(forces(beam, 6000, -1)) == pytest.approx([-0.625 * 60, -45])
    assert np.ravel(forces(beam, 6000, 1)) == pytest.approx([0.625 * 60, -45])


def test_self_weight_on_a_cantilever_with_a_load_at_its_tip():
    beam = Beam(spans=(2000,), left="free", right="fixed", point_loads=(PointLoad(P=10e3, x=0),))
    assert np.ravel(forces(beam, 0)) == pytest.approx([-10, 0], abs=1e-9)
    assert np.ravel(forces(beam, 2000, -1)) == pytest.approx([-15, -25])


@pytest.mark.parametrize("seed", range(25))
def test_against_pycba(seed):
    draw = random.Random(seed)
    spans = [draw.uniform(2, 9) for _ in range(draw.randint(1, 10))]
    left, right = (draw.choice(["pinned", "fixed"] + ["free"] * (len(spans) > 2)) for _ in range(2))
    lines, points, matrix, origin = [], [], [], 0.0
    for number, span in enumerate(spans, 1):
        start, end, at = sorted(draw.uniform(0, span) for _ in range(3))
        first, last, P = draw.uniform(-5, 40), draw.uniform(0, 40), draw.uniform(-20, 200)
        case = draw.choice(["dead", "live"])
        lines.append(LineLoad(case=case, w=first, w_end=last, start=1e3 * (origin + start), end=1e3 * (origin + end)))
        points.append(PointLoad(case=case, P=P * 1e3, x=1e3 * (origin + at)))
        matrix += [[number, 5, first, last, start, end - start], [number, 2, P, at], [number, 1, 7.0]]
        origin += span
    beam = Beam(
        spans=tuple(1e3 * span for span in spans),
        left=left,
        right=right,
        self_weight=False,
        line_loads=(*lines, LineLoad(case="live", w=7)),
        point_loads=tuple(points),
    )
    held = {"pinned": [-1, 0], "fixed": [-1, -1], "free": [0, 0]}
    reference = pycba.BeamAnalysis(spans, 1.0, held[left] + [-1, 0] * (len(spans) - 1) + held[right], matrix)
    reference.analyze(12)
    for span in reference.beam_results.vRes:
        V, M = forces(beam, 1e3 * span.x[2:-2])
        np.testing.assert_allclose(V, span.V[2:-2], atol=1e-6)
        np.testing.assert_allclose(M, span.M[2:-2], atol=1e-6)

from dataclasses import replace

import numpy as np
import pytest

from app.drawing.boxes import Disc, Path, Text, marks
from app.drawing.style import style
from app.engine.check.member import check
from app.engine.check.results import Diagram
from app.report.diagram import shear_diagram
from app.report.figures import elevation
from tests.beams import TWO_SPANS


def test_a_shortfall_is_shaded_from_where_the_lines_cross():
    x, level = np.array([0.0, 12_000.0]), np.array([100e3, 100e3])
    diagram = Diagram(x, np.array([300e3, 0.0]), level, level, np.ones(2), np.zeros(2, dtype=np.intp))
    box = shear_diagram(replace(check(TWO_SPANS), diagram=diagram), 30, 0.01, 500, 100)
    area = next(mark for _, _, mark in marks(box) if isinstance(mark, Path) and mark.fill == "fail")
    # 300 kN falls to 100 kN two thirds of the way along.
    assert [x for x, _ in area.points] == pytest.approx([30, 30 + 80, 30])
    assert area.points[0][1] == pytest.approx(3 * area.points[1][1])


def test_the_diagram_shares_the_x_axis_of_the_elevation():
    found = list(marks(elevation(check(TWO_SPANS), 500, 190, 95).box))
    crack = next(
        (x, mark) for x, _, mark in found if isinstance(mark, Path) and mark.stroke == style("crack", "print").stroke
    )
    governing = next(x for x, _, mark in found if isinstance(mark, Disc) and mark.fill == "paper")
    assert crack[0] + np.mean([x for x, _ in crack[1].points]) == pytest.approx(governing)
    assert "Shortfall" not in [mark.text for _, _, mark in found if isinstance(mark, Text)]

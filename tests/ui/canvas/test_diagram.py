from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint

from app.drawing.curves import Curves, corners
from app.ui.canvas.diagram_plot import line_pens, ticks
from app.ui.widgets.theme import colour
from tests.beams import T_BEAM, TWO_SPANS
from tests.ui.canvas.bench import LEFT, Bench


def painted(bench, x, force):
    """The colour of the plot at a place."""
    image = bench.plot.grab().toImage()
    at = bench.plot.pixel(x, force) * image.devicePixelRatio()
    return image.pixelColor(int(at.x()), int(at.y()))


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_capacity_curve_is_really_painted(qtbot, units):
    bench = Bench(qtbot, TWO_SPANS, units)
    at = bench.document.result.at(4800)
    assert painted(bench, at.x, at.capacity) == colour("strengthening")
    assert painted(bench, at.x, at.capacity * 1.06) == bench.plot.palette().base().color()


def test_one_section_has_painted_level_lines(qtbot):
    bench = Bench(qtbot, T_BEAM)
    assert painted(bench, 700, 262.7e3) == colour("strengthening")
    assert bench.plot.lines["demand"][0][1] == pytest.approx([253.3e3, 253.3e3])


def test_the_lines_differ_without_colour(qapp):
    pens = line_pens().values()
    assert len({(pen.style(), pen.widthF()) for pen in pens}) == 3


def test_a_shortfall_is_shaded_until_it_is_mended(qtbot):
    bench = Bench(qtbot, replace(TWO_SPANS, strengthening=()))
    at = bench.document.result.at(5450)
    shade = painted(bench, 5600, (at.demand + at.capacity) / 2)
    assert shade.red() > shade.green() + 40
    bench.document.set_member(TWO_SPANS, "Strengthen")
    assert not bench.plot.areas["capacity"]


def test_it_shares_the_canvas_axis_through_zoom_pan_resize_and_units(qtbot):
    bench = Bench(qtbot, TWO_SPANS)
    axis, document = bench.canvas.axis, bench.document
    for change in (
        lambda: axis.zoom(3, 400),
        lambda: axis.pan(-75),
        lambda: bench.workspace.resize(700, 600),
        lambda: document.set_project(replace(document.project, units="us"), "Units"),
    ):
        change()
        bench.workspace.grab()
        for x in (3000, 6000):
            on_canvas = bench.canvas.mapTo(bench.workspace, QPoint()).x() + axis.pixel(x)
            on_plot = bench.plot.mapTo(bench.workspace, QPoint()).x() + bench.plot.pixel(x, 0).x()
            assert on_plot == pytest.approx(on_canvas, abs=0.6)


def test_a_click_picks_a_station_and_the_flag_follows_the_governing_one(qtbot):
    bench = Bench(qtbot, TWO_SPANS)
    qtbot.mouseClick(bench.plot, LEFT, pos=bench.plot.pixel(3000, 1e5).toPoint())
    assert bench.document.x == pytest.approx(3000, abs=15)
    qtbot.mouseClick(bench.plot, LEFT, pos=bench.plot.pixel(bench.document.result.governing.x, 1e5).toPoint())
    assert bench.document.x is None


def test_the_readout_gives_the_values_under_the_pointer(qtbot):
    bench = Bench(qtbot, TWO_SPANS)
    at = bench.document.result.at(5500)
    qtbot.mouseMove(bench.plot, bench.plot.pixel(5500, 1e5).toPoint())
    assert f"Demand {at.demand / 1000:.4g} kN" in bench.diagram.readout()
    qtbot.mouseMove(bench.plot, bench.plot.pixel(6000, 1e5).toPoint())
    assert bench.diagram.readout() == ""


def test_bad_input_leaves_no_old_curve(qtbot):
    bench = Bench(qtbot, T_BEAM)
    bench.document.set_unreadable("field", "not a number")
    assert painted(bench, 700, 262.7e3) == bench.plot.palette().base().color()
    bench.document.set_unreadable("field", None)
    assert painted(bench, 700, 262.7e3) == colour("strengthening")


def test_shading_starts_where_the_lines_cross_and_stops_at_a_support():
    x, demand, level = np.array([0.0, 10, 12, 22]), np.array([0.0, 4, 4, 2]), np.full(4, 3.0)
    areas = Curves(x, demand, level, level, np.array([True, False, True, False])).excess(level)
    assert [(xs.min(), xs.max()) for xs, _ in areas] == [(7.5, 10), (12, 17)]


def test_thinning_keeps_bends_jumps_and_breaks():
    x, y = np.array([0.0, 1, 2, 2, 3, 4, 5, 6, 7]), np.array([1.0, 2, 3, 9, 9, 9, 9, 9, 9])
    joined = np.array([True, True, True, True, True, False, True, True, False])
    assert x[corners(x, y, joined)].tolist() == [0, 2, 2, 4, 5, 7]


def test_ticks_are_round_and_no_closer_than_asked():
    assert ticks(-0.3, 6.4, 1.2) == [0, 2, 4, 6]
    assert ticks(0, 310, 64) == [0, 100, 200, 300]

from copy import deepcopy
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QWheelEvent
from PySide6.QtWidgets import QApplication

from app.engine.model import Project
from tests.beams import LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.ui.canvas.bench import LEFT, Bench

Key, Modifier = Qt.Key, Qt.KeyboardModifier
END_ZONE = with_zone(TWO_SPANS, start=150, end=1500, angle=45)


@pytest.fixture
def bench(qtbot):
    return Bench(qtbot, TWO_SPANS)


def test_a_drag_on_bare_beam_draws_a_zone_from_the_supports_face(bench):
    bench.drag(bench.at(190), bench.at(2010))
    assert bench.bounds == [(150, 2000), (4000, 8000)]
    assert (bench.document.zone, bench.steps) == (0, 1)
    bench.document.undo_stack.undo()
    assert bench.document.member == TWO_SPANS


def test_a_new_zone_stops_at_its_neighbour(bench):
    bench.drag(bench.at(10_000), bench.at(5000))
    assert bench.bounds == [(4000, 8000), (8000, 10_000)]
    assert bench.document.zone == 1


def test_results_follow_a_drag_and_escape_cancels_it(bench):
    before = bench.document.result.utilisation
    bench.drag(bench.grip("end"), bench.at(6500), release=False)
    assert bench.bounds == [(4000, 6500)] and bench.document.result.utilisation > 1 > before
    bench.press(Key.Key_Delete)
    bench.press(Key.Key_Escape)
    bench.qtbot.mouseMove(bench.canvas, bench.at(7000))
    bench.release(bench.at(7000))
    assert (bench.document.member, bench.steps, bench.document.x) == (TWO_SPANS, 0, None)


def test_each_drag_is_one_undo_step(bench):
    bench.drag(bench.at(4500), bench.at(3500))
    bench.drag(bench.grip("start"), bench.at(2500))
    assert (bench.bounds, bench.steps) == ([(2500, 7000)], 2)


def test_ends_neither_cross_nor_leave_the_member(bench):
    bench.drag(bench.grip("end"), bench.at(12_100))
    assert bench.zones[0].end is None
    bench.drag(bench.grip("start"), bench.at(12_100))
    assert bench.bounds == [(11_900, 12_000)]


def test_us_ends_land_on_quarter_feet(qtbot):
    bench = Bench(qtbot, TWO_SPANS, "us")
    bench.drag(bench.grip("start"), bench.at(3060))
    assert bench.bounds[0][0] == pytest.approx(10 * 304.8)


@pytest.mark.parametrize(("units", "spacing"), [("si", 405), ("us", 16 * 25.4)])
def test_one_sections_spacing_follows_its_handle(qtbot, units, spacing):
    bench = Bench(qtbot, T_BEAM, units)
    bench.pull("spacing", bench.along(101))
    assert bench.zones[0].sf == pytest.approx(spacing)


def test_strips_can_touch_but_not_overlap(qtbot):
    bench = Bench(qtbot, T_BEAM)
    bench.pull("width", bench.along(200))
    assert bench.zones[0].wf == 300
    # A strip grows on both sides of its centre.
    bench.pull("width", bench.along(-50.5))
    assert bench.zones[0].wf == 200
    bench.pull("spacing", bench.along(-250))
    assert bench.zones[0].sf == 200 and bench.document.result


@pytest.mark.parametrize(("way", "lean"), [(-1, "left"), (1, "right")])
def test_the_angle_handle_sets_the_lean_and_makes_room(qtbot, way, lean):
    bench = Bench(qtbot, with_zone(TWO_SPANS, wf=200))
    pivot = next(handle.pivot for handle in bench.canvas.handles() if handle.grip == "angle").toPoint()
    bench.drag(
        bench.grip("angle"), pivot + QPoint(way * 60, round(-60 * bench.canvas.mapping(bench.canvas.scene).stretch))
    )
    # 200 / sin 45° is 283.
    assert (bench.zones[0].angle, bench.zones[0].lean, bench.zones[0].sf) == (45, lean, 285)


def test_a_click_picks_the_zone_and_the_station(bench):
    bench.drag(bench.at(9000), bench.at(11_000))
    bench.click(bench.at(4600))
    assert bench.document.zone == 0 and bench.document.x == pytest.approx(4600, abs=15)
    bench.press(Key.Key_Period)
    assert bench.document.x > 4650
    bench.press(Key.Key_Escape)
    assert bench.document.x is None


def test_the_hint_says_why_a_zone_does_not_count(qtbot):
    bench = Bench(qtbot, with_zone(END_ZONE, lean="right"))
    bench.click(bench.at(1100, -300))
    assert bench.workspace.hint.text().startswith("Zone 1 does not count here")


def test_the_tool_bar_mirrors_rewraps_and_deletes(qtbot):
    bench = Bench(qtbot, END_ZONE)
    qtbot.mouseClick(bench.button("mirror"), LEFT)
    assert bench.bounds == [(150, 1500), (10_500, 11_850)] and bench.zones[1].lean == "right"
    qtbot.mouseClick(bench.button("full"), LEFT)
    qtbot.mouseClick(bench.button("full"), LEFT)
    assert [zone.scheme for zone in bench.zones] == ["u", "full"] and bench.button("full").isChecked()
    qtbot.mouseClick(bench.button("delete"), LEFT)
    assert bench.document.member == END_ZONE and bench.button("u").isChecked()


def test_a_layout_by_keyboard_alone(qtbot):
    bench = Bench(qtbot, END_ZONE)
    bench.press(Key.Key_Right)
    bench.press(Key.Key_Right, Modifier.ShiftModifier)
    bench.press(Key.Key_Left, Modifier.ControlModifier)
    bench.press(Key.Key_Up)
    bench.press(Key.Key_Down, Modifier.ShiftModifier)
    bench.press(Key.Key_Up, Modifier.ControlModifier)
    bench.press(Key.Key_1)
    bench.press(Key.Key_L)
    expected = replace(END_ZONE.strengthening[0], end=1600, sf=255, wf=145, angle=50, scheme="side", lean="right")
    assert bench.zones == (expected,)
    bench.press(Key.Key_D)
    bench.press(Key.Key_PageUp)
    bench.press(Key.Key_Delete)
    assert bench.bounds == [(1600, 3050)]


def test_the_context_menu_holds_every_command(bench):
    at = bench.at(5000)
    QApplication.sendEvent(
        bench.canvas, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, bench.canvas.mapToGlobal(at))
    )
    menu = QApplication.activePopupWidget()
    listed = {inner for action in menu.actions() for inner in (action.menu().actions() if action.menu() else [action])}
    assert listed >= set(bench.workspace.tools.named.values())
    bench.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(bench.workspace.tools.named["delete"]).center())
    assert bench.zones == ()


def test_only_what_is_possible_is_offered(qtbot):
    bench = Bench(qtbot, with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=150))
    assert [name for name in ("add", "mirror", "side", "u", "delete") if bench.button(name).isEnabled()] == [
        "side",
        "delete",
    ]
    bench.press(Key.Key_Delete)
    bench.press(Key.Key_A)
    assert len(bench.zones) == 1 and bench.document.result


def test_the_wheel_zooms_about_the_pointer_and_a_drag_beside_the_beam_pans(bench):
    axis, at = bench.canvas.axis, QPointF(bench.at(5000))
    fitted, under = axis.scale, axis.x(at.x())
    turn = QPoint(), QPoint(0, 480), Qt.MouseButton.NoButton, Modifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(bench.canvas, QWheelEvent(at, at, *turn))
    assert axis.scale > 2 * fitted and axis.x(at.x()) == pytest.approx(under)
    bench.drag(QPoint(300, 5), QPoint(400, 5))
    assert axis.x(at.x() + 100) == pytest.approx(under) and bench.steps == 0
    bench.press(Key.Key_F)
    assert axis.scale == fitted


def test_an_impossible_member_keeps_its_last_drawing_and_cannot_be_dragged(bench):
    bench.document.edit(("section", "h"), float("nan"), "Height")
    assert bench.canvas.scene.stale and bench.canvas.scene.member == TWO_SPANS
    bench.drag(bench.at(1000), bench.at(2000))
    assert bench.steps == 1 and not bench.button("delete").isEnabled()
    bench.document.load(Project(members=(deepcopy(bench.document.member),)))
    assert bench.canvas.scene is None and not bench.workspace.grab().isNull()


def test_a_sound_member_with_no_result_can_still_be_laid_out(qtbot):
    bench = Bench(qtbot, replace(TWO_SPANS, top=()))
    bench.drag(bench.at(1000), bench.at(2000))
    assert bench.document.result is None and bench.bounds[0] == (1000, 2000)


def test_a_change_from_elsewhere_ends_the_drag(bench):
    bench.drag(bench.grip("end"), bench.at(9000), release=False)
    bench.document.load(Project(members=(T_BEAM,)))
    bench.qtbot.mouseMove(bench.canvas, QPoint(500, 100))
    bench.release(QPoint(500, 100))
    assert bench.document.member == T_BEAM

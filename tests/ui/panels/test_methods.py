from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from app.engine.methods.registry import METHODS
from app.engine.model import Project
from app.ui.panels.method_table import BAR, GROUPS, MARK, NAME, NOT_APPLICABLE, VALUE
from app.ui.panels.methods import MethodsPanel
from app.ui.shell.document import Document
from app.ui.widgets.theme import colour
from tests.beams import T_BEAM, TWO_SPANS


@pytest.fixture
def panel(qtbot):
    panel = MethodsPanel(Document(Project(members=(T_BEAM, TWO_SPANS))))
    qtbot.addWidget(panel)
    panel.resize(400, 560)
    with qtbot.waitExposed(panel):
        panel.show()
    return panel


def titles(panel):
    return [panel.table.topLevelItem(index).text(NAME) for index in range(panel.table.topLevelItemCount())]


def row(panel, method_id):
    return panel.table.topLevelItem(titles(panel).index(METHODS[method_id].title))


def click(qtbot, panel, method_id):
    table, item = panel.table, row(panel, method_id)
    table.scrollToItem(item)
    qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualItemRect(item).center())


def test_every_method_is_listed_under_what_it_predicts(panel):
    shown = titles(panel)
    assert sorted(shown) == sorted([*(method.title for method in METHODS.values()), *GROUPS.values(), NOT_APPLICABLE])
    order = [GROUPS["gain"], METHODS["tr55"].title, GROUPS["whole"], NOT_APPLICABLE, METHODS["nanni"].title]
    assert [title for title in shown if title in order] == order
    assert (row(panel, "tr55").text(VALUE), row(panel, "tr55").text(MARK)) == ("92.7", "[T]")
    assert panel.caution.isVisible() and "never a design capacity" in panel.caution.text()


def test_bars_are_painted_to_one_scale(panel):
    table = panel.table
    picture = table.viewport().grab().toImage()

    def length(method_id, meaning):
        y = table.visualItemRect(row(panel, method_id)).center().y()
        xs = range(table.columnViewportPosition(BAR), table.columnViewportPosition(VALUE))
        return sum(picture.pixelColor(x, y) == colour(meaning) for x in xs)

    assert length("aci-318-14", "concrete") / length("tr55", "strengthening") == pytest.approx(194.6 / 92.68, rel=0.1)


def test_a_click_opens_the_steps_which_follow_edits(qtbot, panel):
    click(qtbot, panel, "chen-teng")
    assert panel.steps.isVisible() and panel.caution.isVisible()
    assert "74.42 kN" in panel.steps.view.text()
    assert panel.steps.about.text().startswith("Research")
    panel.document.edit(("strengthening", 0, "scheme"), "side", "Scheme")
    assert "66.67 kN" in panel.steps.view.text()
    qtbot.mouseClick(panel.steps.back, Qt.MouseButton.LeftButton)
    assert panel.table.isVisible()
    assert row(panel, "chen-teng").text(VALUE) == "66.7"


def test_the_keyboard_opens_a_method_and_comes_back_to_it(qtbot, panel):
    panel.table.setCurrentItem(row(panel, "aci-318-14"))
    qtbot.keyClick(panel.table, Qt.Key.Key_Down)
    qtbot.keyClick(panel.table, Qt.Key.Key_Return)
    assert panel.steps.title.text() == METHODS["aci-318-19"].title
    qtbot.keyClick(panel.steps.view, Qt.Key.Key_Escape)
    assert panel.table.isVisible()
    assert panel.table.currentItem() is row(panel, "aci-318-19")


def test_a_method_that_does_not_apply_says_why(qtbot, panel):
    click(qtbot, panel, "nanni")
    assert panel.steps.view.text() == "It covers NSM, not bonded sheets."


def test_bad_input_hides_every_figure_until_it_is_put_right(qtbot, panel):
    click(qtbot, panel, "tr55")
    panel.document.edit(("concrete", "fc"), -1.0, "Strength")
    assert not panel.steps.isVisible() and not panel.table.isVisible()
    assert "(fc)" in panel.stale.text()
    panel.document.undo_stack.undo()
    assert panel.steps.isVisible()
    panel.document.set_unreadable("field", "“2o” is not a number")
    assert panel.stale.isVisible() and "2o" in panel.stale.text()


def test_a_section_with_no_shear_force_is_still_compared(panel):
    panel.document.edit(("forces", "V"), None, "Shear")
    assert panel.document.result is None
    assert panel.table.isVisible() and row(panel, "tr55").text(VALUE) == "92.7"


def test_us_units(panel):
    panel.document.set_project(replace(panel.document.project, units="us"), "Units")
    assert (panel.table.headerItem().text(VALUE), row(panel, "tr55").text(VALUE)) == ("kip", "20.8")


def test_it_follows_the_picked_station(panel):
    panel.document.select_member(1)
    assert "worst strengthened station" in panel.place.text() and row(panel, "tr55-3").text(VALUE)
    panel.document.select_station(5000)
    assert "picked" in panel.place.text() and row(panel, "tr55").text(VALUE)
    panel.document.select_station(1000)
    assert titles(panel).index(METHODS["tr55"].title) > titles(panel).index(NOT_APPLICABLE)

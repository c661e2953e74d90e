import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence

from app.engine.model import Project
from app.ui.panels.calculation import CalculationPanel
from app.ui.shell.document import Document
from app.ui.widgets import calculation_view
from tests.beams import T_BEAM, TWO_SPANS


@pytest.fixture
def open_panel(qtbot):
    def opened(member):
        panel = CalculationPanel(Document(Project(members=(member,))))
        qtbot.addWidget(panel)
        panel.resize(380, 420)
        with qtbot.waitActive(panel):
            panel.show()
        return panel

    return opened


def test_it_follows_an_edit_and_paints_it(open_panel):
    panel = open_panel(T_BEAM)
    before = panel.view.grab().toImage()
    panel.document.edit(("concrete", "fc"), 25.0, "Edit")
    # 0.17 × √25 × 450 × 559 = 213 818 N
    assert "213.8 kN" in panel.view.text()
    assert panel.view.grab().toImage() != before


def test_bad_input_takes_the_figures_away_and_the_place_is_kept(open_panel):
    panel = open_panel(T_BEAM)
    panel.view.verticalScrollBar().setValue(200)
    panel.document.edit(("concrete", "fc"), -1.0, "Edit")
    panel.view.grab()
    assert "Concrete strength" in panel.view.text() and "kN" not in panel.view.text()
    assert not panel.copy.isEnabled() and not panel.view.copy_action.isEnabled()
    panel.document.undo_stack.undo()
    assert "194.6 kN" in panel.view.text()
    assert panel.view.verticalScrollBar().value() == 200


def test_it_names_the_station_and_the_case_and_goes_back_to_the_governing_one(qtbot, open_panel):
    panel = open_panel(TWO_SPANS)
    assert panel.where.text().startswith("Governing station") and "1.2 D + 1.6 L" in panel.where.text()
    panel.document.select_station(1500.0)
    assert panel.where.text().startswith("Picked station") and "sagging" in panel.where.text()
    assert "bond length" not in panel.view.text()
    qtbot.mouseClick(panel.governing, Qt.MouseButton.LeftButton)
    assert "hogging" in panel.where.text() and "bond length" in panel.view.text()


def test_the_calculation_is_copied_as_text_by_button_and_by_key(qtbot, open_panel):
    panel, clipboard = open_panel(T_BEAM), QGuiApplication.clipboard()
    qtbot.mouseClick(panel.copy, Qt.MouseButton.LeftButton)
    assert clipboard.text().startswith("t-beam\n") and "(20.7/27)^(2/3) = 0.8377" in clipboard.text()
    clipboard.clear()
    panel.view.setFocus()
    qtbot.keySequence(panel.view, QKeySequence(QKeySequence.StandardKey.Copy))
    assert "b_w = 450 mm" in clipboard.text()


def test_an_edit_lays_out_only_what_is_in_view_and_the_end_key_reaches_the_rest(qtbot, open_panel, monkeypatch):
    panel, laid_out = open_panel(T_BEAM), []
    lay_out = calculation_view._lay_out
    monkeypatch.setattr(calculation_view, "_lay_out", lambda item, *rest: laid_out.append(item) or lay_out(item, *rest))
    panel.document.edit(("concrete", "fc"), 25.0, "Edit")
    panel.view.grab()
    panel.view.grab()
    assert 0 < len(laid_out) < 12
    qtbot.keyClick(panel.view, Qt.Key.Key_End)
    bar = panel.view.verticalScrollBar()
    assert bar.value() == bar.maximum() > 1000

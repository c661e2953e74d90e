from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.engine.check.member import check
from app.engine.model import SectionForces
from tests.beams import T_BEAM, TWO_SPANS, with_zone


def test_the_verdict_follows_the_keys(engineer):
    engineer.load(T_BEAM)
    assert "PASS" in engineer.verdict()
    assert "Demand 253.3 kN, bare 211.1 kN, strengthened 262.7 kN" in engineer.verdict()
    assert "ACI 318-14 with ACI 440.2R" in engineer.window.verdict.basis.toolTip()
    engineer.type(("forces", "V"), "262.8")
    assert "FAIL" in engineer.verdict()
    assert "Shear utilisation 1.001" in engineer.verdict()


def test_a_failure_by_rule_names_the_rule(engineer):
    engineer.load(with_zone(replace(T_BEAM, forces=SectionForces(V=100e3, M=1e6)), wf=100, sf=600))
    (rule,) = (message for message in engineer.document.result.messages if message.code == "strip-spacing")
    assert engineer.document.result.utilisation < 1
    assert "FAIL" in engineer.verdict()
    assert rule.text in engineer.verdict()


def test_bending_is_prominent(engineer):
    engineer.load(T_BEAM)
    assert "bending" not in engineer.verdict()
    engineer.type(("forces", "M"), "900")  # As fy d is 587 kN·m
    assert "FAIL" in engineer.verdict() and "Governs: bending" in engineer.verdict()


def test_bad_input_leaves_no_figures_and_leads_to_the_field(engineer):
    engineer.load(T_BEAM)
    for text in ("-3", "3o"):
        field = engineer.type(("concrete", "fc"), text)
        assert "No verdict" in engineer.verdict()
        assert not any(word in engineer.verdict() for word in ("PASS", "kN", "utilisation"))
        assert all(entry.mark != "pass" for entry in engineer.window.tabs.checks.list.entries)
        engineer.window.editor.setCurrentIndex(2)
        engineer.click(engineer.window.verdict.go_to_field)
        assert QApplication.focusWidget() is field


def test_a_click_on_a_check_picks_its_station(engineer):
    engineer.load(TWO_SPANS)
    checks = engineer.window.tabs.checks.list
    row, check = next((row, check) for row, check in enumerate(engineer.document.result.checks) if check.x is not None)
    QTest.mouseClick(checks.viewport(), Qt.MouseButton.LeftButton, pos=checks.visualItemRect(checks.item(row)).center())
    assert engineer.document.x == check.x


def test_the_window_gives_the_sheets_messages_and_counts_their_warnings(engineer):
    engineer.load(T_BEAM)
    messages = check(T_BEAM, "si").messages
    assert {message.text for message in messages} <= {entry.text for entry in engineer.window.tabs.checks.list.entries}
    assert engineer.window.verdict.warnings.text() == "1 warning"


def test_a_pass_on_trial_loads_says_so_until_each_is_typed(engineer, prompts, tmp_path):
    engineer.load(replace(T_BEAM, forces=SectionForces(V=100e3, M=1e6)))
    engineer.window.editor.show_problem(("demand",))
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_End)
    assert "PASS" in engineer.verdict() and "trial loads" in engineer.verdict()
    assert "trial loads" in engineer.window.summaries.verdict(0).trial
    prompts.path = tmp_path / "calc.pdf"
    engineer.menu("Export PDF")
    assert "trial loads" in prompts.said[0] and not prompts.path.exists()
    engineer.type(("beam", "line_loads", 0, "w"), "3")
    assert "trial loads" in engineer.verdict()
    engineer.type(("beam", "line_loads", 1, "w"), "4")
    assert "trial" not in engineer.verdict()


def test_conditions_stand_beside_the_verdict_with_their_numbers(engineer):
    engineer.load(T_BEAM)
    assert "PASS, provided that" in engineer.verdict()
    assert "1.1 D + 0.75 L ≤ 211.1 kN" in engineer.verdict()


def test_incomplete_leads_to_the_field_that_it_needs(engineer):
    engineer.load(replace(T_BEAM, forces=SectionForces(V=150e3, M=1e6, V_dead=100e3, V_live=50e3)))
    assert "INCOMPLETE" in engineer.verdict()
    engineer.window.activateWindow()
    engineer.qtbot.waitUntil(engineer.window.isActiveWindow)
    engineer.click(engineer.window.verdict.go_to_field)
    assert QApplication.focusWidget().text() == "150"


def test_what_fails_comes_first_among_the_checks(engineer):
    engineer.load(replace(T_BEAM, forces=SectionForces(V=100e3, M=900e6)))
    assert engineer.window.tabs.checks.list.entries[0].mark == "fail"

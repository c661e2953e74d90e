from dataclasses import replace

from PySide6.QtTest import QTest

from app.ui.widgets import dialogs
from tests.hand_beam import section

BENT = section(V=100e3, M=700e6)


def answer(monkeypatch, reason):
    def run(dialog):
        ((_, box, line),) = dialog.rows
        line.clear()
        box.setChecked(True)
        assert not dialog.ok.isEnabled()
        QTest.keyClicks(line, reason) if reason else box.setChecked(False)
        return dialog.ok.isEnabled()

    monkeypatch.setattr(dialogs, "run", run)


def test_a_departure_is_accepted_withdrawn_and_undone(engineer, monkeypatch):
    engineer.load(BENT)
    answer(monkeypatch, "Plates are <b>bolted</b> on")
    engineer.click(engineer.window.verdict.depart)
    assert "PASS, provided that" in engineer.verdict() and "Plates are <b>bolted</b> on" in engineer.verdict()
    answer(monkeypatch, "")
    engineer.click(engineer.window.verdict.depart)
    assert "FAIL" in engineer.verdict()
    engineer.press("Ctrl+Z")
    assert "PASS, provided that" in engineer.verdict()


def test_one_reason_serves_a_selection_in_one_undo_step(engineer, monkeypatch):
    members = (BENT, replace(BENT, name="B2"), replace(section(V=100e3, M=50e6), name="B3"))
    engineer.load(*members)
    engineer.document.select_members([0, 1, 2])
    answer(monkeypatch, "Strengthened in bending")
    engineer.menu("Accept Departure")
    assert [len(member.departures) for member in engineer.document.project.members] == [1, 1, 0]
    engineer.press("Ctrl+Z")
    assert engineer.document.project.members == members

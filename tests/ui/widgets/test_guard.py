import sys

import pytest

from app.ui.shell.errors import ErrorReporter


def fail(*_):
    raise RuntimeError("planted")


@pytest.fixture
def told(engineer, prompts, qtbot, monkeypatch):
    """Waits for the error dialog, and gives what it said."""

    def told(act):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "excepthook", ErrorReporter(engineer.window.autosave.keep_now))
            act(patch)
            qtbot.waitUntil(lambda: bool(prompts.said))
        return prompts.said[0]

    return told


def test_an_error_in_the_check_keeps_the_edit_and_withdraws_the_verdict(engineer, told):
    def act(patch):
        patch.setattr("app.ui.shell.checker.check", fail)
        engineer.type(("section", "bw"), "500")

    said = told(act)
    assert "RuntimeError: planted" in said and "safe on disk" in said
    assert engineer.document.member.section.bw == 500
    assert "No verdict" in engineer.verdict()
    engineer.menu("Undo")
    assert "PASS" in engineer.verdict()


@pytest.mark.parametrize(
    "target", ["app.ui.panels.calculation.CalculationPanel.refresh", "app.ui.canvas.painter._paint_run"]
)
def test_an_error_in_showing_or_painting_reaches_the_dialog(engineer, told, target):
    def act(patch):
        patch.setattr(target, fail)
        engineer.window.tabs.show_panel("Calculation")
        engineer.window.section_view.update()

    assert "RuntimeError: planted" in told(act)

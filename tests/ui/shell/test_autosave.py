import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.engine.model import Project
from app.files.stored import folders
from app.files.stored.project_file import read_project
from app.files.stored.recovery import Recovery
from app.ui.shell.errors import ErrorReporter
from tests.beams import T_BEAM

EDITOR = """
from PySide6.QtWidgets import QApplication
from app.ui.shell.application import open_window
application = QApplication([])
window = open_window()
window.document.edit(("concrete", "fc"), 33.0, "Change")
application.exec()
"""


def copies():
    return list(folders.recovery_folder().glob("*.shear"))


def test_work_comes_back_after_a_kill(start, prompts, qtbot):
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    with subprocess.Popen([sys.executable, "-c", EDITOR], cwd=Path(__file__).parents[3], env=environment) as other:
        try:
            qtbot.waitUntil(lambda: bool(copies()), timeout=90_000)
            start().window.close()
            assert prompts.said == []
        finally:
            other.kill()
    prompts.answers = ["Recover"]
    engineer = start()
    assert engineer.document.member.concrete.fc == 33
    assert engineer.window.isWindowModified()
    assert engineer.window.files.path is None
    assert len(copies()) == 1


@pytest.mark.parametrize(("answer", "left"), [("Cancel", 1), ("Discard", 0)])
def test_only_discard_throws_a_copy_away(start, prompts, answer, left):
    recovery = Recovery()
    recovery.keep(Project(members=(T_BEAM,)), "<b>job</b>")
    recovery.release()
    prompts.answers = [answer]
    start().window.close()
    assert "<b>job</b>" in prompts.said[0]
    assert len(copies()) == left


def test_saving_removes_the_copy(engineer, prompts, tmp_path):
    engineer.type(("concrete", "fc"), "31")
    assert engineer.window.autosave.keep_now()
    assert len(copies()) == 1
    prompts.path = tmp_path / "job.shear"
    engineer.menu("Save")
    assert copies() == []


def test_an_unexpected_error_is_told_once_logged_and_loses_nothing(engineer, prompts, qtbot):
    engineer.type(("concrete", "fc"), "31")
    report = ErrorReporter(engineer.window.autosave.keep_now)
    for _ in range(3):
        report(KeyError, KeyError("lost"), None)
    qtbot.waitUntil(lambda: bool(prompts.said))
    (said,) = prompts.said
    log = folders.log_folder() / "errors.log"
    assert str(log) in said
    assert "KeyError: 'lost'" in log.read_text()
    assert read_project(copies()[0]).members[0].concrete.fc == 31

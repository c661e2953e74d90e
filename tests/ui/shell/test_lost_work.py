import os
import sys
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtWidgets import QFileDialog

from app.engine.model import Project
from app.files.stored import folders
from app.files.stored.project_file import read_project, write_project
from app.files.stored.recovery import Recovery
from app.files.stored.settings import change_settings, load_settings
from app.ui.shell import application, disk_watch
from app.ui.widgets import dialogs
from tests.beams import T_BEAM

HARM = {"deleted": Path.unlink, "damaged": lambda path: path.write_text("{")}


@pytest.fixture
def job(tmp_path):
    write_project(Project(members=(T_BEAM,)), tmp_path / "job.shear")
    return tmp_path / "job.shear"


@pytest.fixture
def share(tmp_path, monkeypatch):
    """A remembered folder on which every question runs `share.fault`."""

    class Share:
        folder, answer = tmp_path / "share", threading.Event()
        asked_by_the_window = False

        def fault(self):
            raise PermissionError(13, "The network name is no longer available")

    share, stat = Share(), Path.stat

    def troubled(path, **options):
        if path.is_relative_to(share.folder):
            share.asked_by_the_window |= threading.current_thread() is threading.main_thread()
            share.fault()
        return stat(path, **options)

    change_settings(lambda settings: settings.with_recent(share.folder / "old.shear"))
    monkeypatch.setattr(Path, "stat", troubled)
    yield share
    share.answer.set()
    dialogs.remember_folder(None)


@pytest.mark.parametrize("harm", HARM)
def test_closing_asks_when_the_file_no_longer_holds_the_work(start, prompts, job, harm):
    engineer = start(job)
    HARM[harm](job)
    assert not engineer.window.close()
    assert "Its file is gone" in prompts.said[-1]
    prompts.answers = ["Save", "Overwrite"]
    assert engineer.window.close()
    assert read_project(job).members == (T_BEAM,)


@pytest.mark.parametrize("harm", HARM)
def test_a_lost_file_or_a_failed_reload_leaves_a_recovery_copy(start, prompts, job, qtbot, harm):
    engineer = start(job)
    HARM[harm](job)
    prompts.answers = ["Reload"]
    engineer.window.files.check_disk()
    qtbot.waitUntil(engineer.window.isWindowModified)
    assert engineer.window.autosave.keep_now()
    (copy,) = folders.recovery_folder().glob("*.shear")
    assert read_project(copy).members == (T_BEAM,)


def test_a_loss_is_noticed_in_the_background_and_so_is_the_files_return(start, prompts, job, qtbot, monkeypatch):
    monkeypatch.setattr(disk_watch, "_EVERY_MS", 20)
    window = start(job).window
    away = job.rename(job.with_suffix(".away"))
    qtbot.waitUntil(window.isWindowModified)
    away.rename(job)
    qtbot.waitUntil(lambda: not window.isWindowModified())
    assert prompts.said == []


@pytest.mark.parametrize("hangs", [False, True])
def test_a_dropped_share_stops_no_file_chooser(share, start, prompts, tmp_path, monkeypatch, hangs):
    if hangs:
        share.fault = share.answer.wait
    engineer, offered = start(), []
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *given: (offered.append(given[2]), prompts.choose())[1])
    engineer.window.menus.recent.aboutToShow.emit()
    engineer.menu("Open")
    prompts.path = tmp_path / "saved.shear"
    engineer.menu("Save As")
    assert read_project(prompts.path).members
    assert "share" not in Path(offered[0]).parts
    assert engineer.window.close()
    assert not share.asked_by_the_window


def test_a_recent_file_on_a_dropped_share_is_refused_in_words(share, engineer, prompts):
    engineer.window.menus.recent.aboutToShow.emit()
    engineer.window.menus.recent.actions()[0].trigger()
    assert "could not be opened" in prompts.said[-1]
    assert not share.asked_by_the_window


def test_the_open_files_share_can_hang(share, start, qtbot):
    share.fault = lambda: None
    share.folder.mkdir()
    write_project(Project(members=(T_BEAM,)), share.folder / "job.shear")
    engineer = start(share.folder / "job.shear")
    share.fault, share.asked_by_the_window = share.answer.wait, False
    engineer.window.files.check_disk()
    engineer.type(("concrete", "fc"), "31")
    assert engineer.window.autosave.keep_now()
    assert not share.asked_by_the_window


def test_two_windows_keep_each_others_settings(start, job):
    first, second = start(job), start()
    first.document.set_project(replace(first.document.project, units="us"), "Units")
    project = second.document.project
    second.document.set_project(replace(project, title=replace(project.title, firm="Beams Ltd")), "Title")
    for engineer in (first, second):
        engineer.window.files.habits.store()
    settings = load_settings()
    assert (settings.units, settings.firm, settings.recent_files) == ("us", "Beams Ltd", (str(job),))


def test_a_copy_that_was_called_off_is_not_written():
    recovery = Recovery()
    recovery.keep(Project(members=(T_BEAM,)), "job", lambda: False)
    assert not recovery.path.exists()


@pytest.mark.skipif(sys.platform == "win32", reason="an open lock file cannot be deleted there")
def test_autosave_outlives_its_folder():
    recovery, project = Recovery(), Project(members=(T_BEAM,))
    recovery.keep(project, "job")
    for path in recovery.path.parent.iterdir():
        path.unlink()
    os.rmdir(recovery.path.parent)
    recovery.keep(project, "job")
    assert recovery.read() == project
    assert not Recovery(recovery.path).claim()
    recovery.discard()


def test_qt_is_given_the_interpreters_arguments_too(monkeypatch):
    class Seen(Exception):
        def __init__(self, arguments):
            raise LookupError(arguments)

    monkeypatch.setattr(sys, "orig_argv", ["python", "-P", "-m", "app"])
    monkeypatch.setattr(application, "_Application", Seen)
    with pytest.raises(LookupError, match="'-P', '-m', 'app'"):
        application.main()


def test_a_name_that_windows_reserves_is_not_offered(qapp, monkeypatch):
    offered = []
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *given: (offered.append(given[2]), ("", ""))[1])
    dialogs.choose_save(None, "Export", "AUX.dxf", "")
    assert Path(offered[0]).name == "AUX_.dxf"

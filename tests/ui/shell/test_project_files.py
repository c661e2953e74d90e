from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from app.engine.model import Project
from app.files.stored.project_file import read_project, write_project
from tests.beams import T_BEAM, TWO_SPANS

FC = ("concrete", "fc")
TABLE = "name,bw,h,d,fc,As,fy,V,colour\nR1,300,600,540,30,2000,420,50,red\n"


@pytest.fixture
def job(tmp_path):
    write_project(Project(members=(T_BEAM,)), tmp_path / "job.shear")
    return tmp_path / "job.shear"


def test_the_example_is_an_untitled_copy_that_save_asks_a_name_for(engineer, prompts, tmp_path):
    assert engineer.window.windowTitle().startswith("Untitled")
    engineer.type(FC, "31")
    assert engineer.window.isWindowModified()
    prompts.path = tmp_path / "Nosník 1.5"
    engineer.press("Ctrl+S")
    assert read_project(tmp_path / "Nosník 1.5.shear").members[0].concrete.fc == 31
    assert not engineer.window.isWindowModified()


def test_undoing_back_to_the_saved_state_leaves_nothing_to_save(start, job):
    engineer = start(job)
    engineer.type(FC, "31")
    engineer.press("Ctrl+Z")
    assert engineer.document.member == T_BEAM
    assert not engineer.window.isWindowModified()


@pytest.mark.parametrize(
    ("answer", "closed", "fc"), [("Cancel", False, 20.7), ("Don’t Save", True, 20.7), ("Save", True, 31)]
)
def test_closing_asks_about_changes(start, prompts, job, answer, closed, fc):
    engineer = start(job)
    engineer.type(FC, "31")
    prompts.answers = [answer]
    assert engineer.window.close() == closed
    assert read_project(job).members[0].concrete.fc == fc


def test_a_failed_save_keeps_the_window_open_and_the_work_in_it(engineer, prompts, tmp_path):
    engineer.type(FC, "31")
    prompts.answers, prompts.path = ["Save"], tmp_path / "gone" / "job.shear"
    assert not engineer.window.close()
    assert "its folder does not exist" in prompts.said[-1]
    assert engineer.window.isWindowModified()


def test_a_damaged_file_is_refused_and_the_project_stays(start, prompts, job, tmp_path):
    engineer = start(job)
    prompts.path = tmp_path / "bad.shear"
    prompts.path.write_text("{")
    engineer.press("Ctrl+O")
    assert "bad.shear" in prompts.said[-1]
    assert (engineer.window.files.path, engineer.document.member) == (job, T_BEAM)


def test_save_never_writes_over_a_table(start, prompts, tmp_path):
    table = tmp_path / "beams.csv"
    table.write_text(TABLE)
    engineer = start(table)
    assert "colour" in prompts.said[-1]
    prompts.path = table
    engineer.menu("Save")
    assert table.read_text() == TABLE
    assert read_project(tmp_path / "beams.csv.shear").members[0].name == "R1"


@pytest.mark.parametrize(("answer", "name"), [("Cancel", "two spans"), ("Overwrite", "t-beam")])
def test_save_asks_before_overwriting_anothers_changes(start, prompts, job, answer, name):
    engineer = start(job)
    write_project(Project(members=(TWO_SPANS,)), job)
    prompts.answers = [answer]
    engineer.menu("Save")
    assert "changed on disk" in prompts.said[0]
    assert read_project(job).members[0].name == name


def test_a_change_on_disk_is_told_once_and_can_be_reloaded(start, prompts, job):
    engineer = start(job)
    job.touch()
    engineer.window.files.check_disk()
    assert prompts.said == []
    write_project(Project(members=(replace(T_BEAM, name="theirs"),)), job)
    engineer.window.files.check_disk()
    engineer.window.files.check_disk()
    assert len(prompts.said) == 1
    write_project(Project(members=(TWO_SPANS,)), job)
    prompts.answers = ["Reload"]
    engineer.window.files.check_disk()
    assert engineer.document.member == TWO_SPANS


def test_saving_says_when_a_field_is_unreadable(start, prompts, job):
    engineer = start(job)
    engineer.type(FC, "3o")
    assert not engineer.window.files.save()
    assert "not a value" in prompts.said[-1]
    assert engineer.document.unreadable[0] in prompts.said[-1]


def test_opening_another_project_forgets_unreadable_text(start, job):
    engineer = start(job)
    engineer.type(FC, "3o")
    engineer.window.files.open(job)
    assert engineer.document.result is not None


def test_recent_files_outlast_the_window(start, job):
    start(job).window.close()
    engineer = start()
    recent = engineer.window.menus.recent
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    assert engineer.window.files.path == job


def test_a_dropped_file_opens(engineer, job, qtbot):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(job)])
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(QPointF(9, 9), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0))
        QApplication.sendEvent(engineer.window, event)
    qtbot.waitUntil(lambda: engineer.window.files.path == job)


@pytest.mark.parametrize(
    ("action", "name", "mark"),
    [
        ("Layout as DXF", "a.dxf", b"ENTITIES"),
        ("Layout as SVG", "a.svg", b"<svg"),
        ("Results as CSV", "a.csv", b"utilisation"),
        ("Results as Excel Workbook", "a.xlsx", b"xl/workbook"),
        ("Save Table Template", "t.csv", b"fyt"),
    ],
)
def test_exports(engineer, prompts, tmp_path, action, name, mark):
    prompts.path = tmp_path / name
    engineer.menu(action)
    assert mark in prompts.path.read_bytes()
    prompts.path = tmp_path / "gone" / name
    engineer.menu(action)
    assert "Nothing was exported" in prompts.said[-1]


@pytest.mark.parametrize("action", ["Export PDF", "Results as CSV", "Layout as DXF"])
def test_nothing_is_exported_from_behind_unreadable_text(engineer, prompts, tmp_path, action):
    engineer.type(FC, "3o")
    prompts.path = tmp_path / "out"
    engineer.menu(action)
    assert prompts.said
    assert list(tmp_path.iterdir()) == []

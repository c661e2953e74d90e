from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget
from shiboken6 import Shiboken

from app.engine.model import Project, TitleBlock
from app.ui.forms.title_block import TitleBlockDialog
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from tests.beams import T_BEAM


@pytest.fixture
def user(use):
    document = Document(Project(members=(T_BEAM,)))
    return use(TitleBlockDialog(document), document)


def test_its_changes_are_one_undo_step(user):
    QTest.mouseClick(user.widget.today_button, Qt.MouseButton.LeftButton)
    user.type("Firm", "<b>1</b> & Co")
    user.type("Job number", "=17")
    user.press(Qt.Key.Key_Return)
    assert user.document.project.title == TitleBlock(firm="<b>1</b> & Co", job="=17", date=date.today().isoformat())
    assert user.document.undo_stack.count() == 1


def test_qt_alone_owns_its_widgets_so_none_is_deleted_twice(user):
    assert not any(map(Shiboken.ownedByPython, user.widget.findChildren(QWidget)))


def test_cancel_changes_nothing(user):
    user.type("Firm", "Someone")
    user.press(Qt.Key.Key_Escape)
    assert user.document.project.title == TitleBlock()


@pytest.mark.parametrize(("size", "stored"), [((3200, 800), (800, 200)), ((120, 60), (120, 60))])
def test_a_large_logo_is_scaled_down(user, monkeypatch, tmp_path, size, stored):
    picture = QImage(*size, QImage.Format.Format_RGB32)
    picture.fill(Qt.GlobalColor.blue)
    picture.save(str(tmp_path / "logo.jpg"))
    monkeypatch.setattr(dialogs, "choose_open", lambda *_: tmp_path / "logo.jpg")
    user.click("Choose a logo")
    user.widget.accept()
    assert QImage.fromData(user.document.project.title.logo).size().toTuple() == stored


def test_a_file_that_is_no_picture_is_refused_by_name(user, monkeypatch, tmp_path, told):
    (tmp_path / "logo.png").write_text("words")
    monkeypatch.setattr(dialogs, "choose_open", lambda *_: tmp_path / "logo.png")
    user.click("Choose a logo")
    user.widget.accept()
    assert "logo.png: it is not a PNG or JPEG" in told[0] and user.document.project.title.logo == b""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QWidget

from app.engine.model import Project
from app.ui.forms.editor import MemberEditor
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from tests.beams import T_BEAM


class User:
    """Works a form with keys and clicks, and finds its inputs by the names that a screen reader gives."""

    def __init__(self, widget, document=None):
        self.widget, self.document = widget, document

    @property
    def member(self):
        return self.document.member

    def visible(self, kind=QWidget):
        QApplication.processEvents()
        return [child for child in self.widget.findChildren(kind) if child.isVisible()]

    def all(self, name):
        inputs = (child for child in self.visible() if child.focusPolicy() != Qt.FocusPolicy.NoFocus)
        return [child for child in inputs if f", {name}, " in f", {child.accessibleName()}, "]

    def input(self, name):
        (found,) = self.all(name)
        return found

    def text(self):
        return "\n".join(child.text() for child in self.visible() if isinstance(child, QLabel | QAbstractButton))

    def tab(self, title):
        bar = self.widget.tabBar()
        index = [bar.tabText(at) for at in range(bar.count())].index(title)
        QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.tabRect(index).center())
        return self

    def type(self, name, text):
        line = self.input(name)
        line.setFocus()
        self.press(QKeySequence.StandardKey.SelectAll)
        QTest.keyClicks(line, text) if text else QTest.keyClick(line, Qt.Key.Key_Delete)
        return line

    def press(self, key):
        focus = QApplication.focusWidget()
        QTest.keyClick(focus, key) if isinstance(key, Qt.Key) else QTest.keySequence(focus, QKeySequence(key))

    def pick(self, name, choice):
        combo = self.input(name)
        combo.setFocus()
        combo.showPopup()
        view = combo.view()
        assert combo.findText(choice) >= 0, choice
        view.setCurrentIndex(combo.model().index(combo.findText(choice), 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        # With no window manager, nothing hands the keyboard back from the list.
        QApplication.processEvents()
        self.widget.activateWindow()
        assert QTest.qWaitForWindowActive(self.widget)

    def click(self, name):
        button = self.input(name)
        QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=button.rect().topLeft() + button.rect().center() / 4)

    def leave(self):
        self.press(Qt.Key.Key_Tab)


@pytest.fixture
def use(qtbot):
    def show(widget, document=None):
        qtbot.addWidget(widget)
        with qtbot.waitActive(widget):
            widget.show()
            widget.activateWindow()
        return User(widget, document)

    return show


@pytest.fixture
def edit(use):
    def start(*members, units="si", tab="Section"):
        document = Document(Project(units=units, members=members or (T_BEAM,)))
        editor = MemberEditor(document)
        editor.resize(340, 430)
        return use(editor, document).tab(tab)

    return start


@pytest.fixture
def told(monkeypatch):
    """What message boxes would have said."""
    said = []
    for name in ("warn", "inform"):
        monkeypatch.setattr(dialogs, name, lambda parent, text, detail="": said.append(f"{text} {detail}"))
    return said

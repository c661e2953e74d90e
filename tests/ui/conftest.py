import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QLineEdit, QMessageBox, QPlainTextEdit, QProgressDialog

from app.engine.model import Project


class Prompts:
    """Reads each message box that opens, and clicks the next of `answers`, or else dismisses it."""

    def __init__(self):
        self.said, self.answers, self.path = [], [], None
        self.timer = QTimer(interval=5)
        self.timer.timeout.connect(self._look)
        self.timer.start()

    def choose(self, *_):
        return str(self.path or ""), ""

    def _look(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, QProgressDialog):
            return
        texts = [label.text() for label in dialog.findChildren(QLabel)]
        self.said.append("\n".join(texts + [box.toPlainText() for box in dialog.findChildren(QPlainTextEdit)]))
        buttons = {button.text(): button for button in dialog.buttons()} if isinstance(dialog, QMessageBox) else {}
        if self.answers and self.answers[0] in buttons:
            QTest.mouseClick(buttons[self.answers.pop(0)], Qt.MouseButton.LeftButton)
        else:
            QTest.keyClick(dialog, Qt.Key.Key_Escape)


@pytest.fixture
def prompts(qapp, monkeypatch):
    prompts = Prompts()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", prompts.choose)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", prompts.choose)
    yield prompts
    prompts.timer.stop()


class Engineer:
    """Works the main window."""

    def __init__(self, window, qtbot):
        self.window, self.document, self.qtbot = window, window.document, qtbot

    def menu(self, name):
        action = self.window.menus.actions[name]
        assert action.isEnabled()
        action.trigger()

    def press(self, keys):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        QTest.keySequence(QApplication.focusWidget() or self.window, keys)

    def click(self, widget):
        assert widget.isVisible()
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton)

    def type(self, path, text):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        self.window.editor.show_problem(path)
        field = QApplication.focusWidget()
        assert isinstance(field, QLineEdit)
        field.selectAll()
        QTest.keyClicks(field, text)
        return field

    def load(self, *members, **settings):
        self.document.load(Project(members=members, **settings))

    def verdict(self):
        labels = self.window.verdict.findChildren(QLabel)
        texts = [label.text() for label in labels if label.isVisible()]
        return "\n".join([*texts, *map(str, self.window.verdict.points.entries)])


@pytest.fixture
def start(qtbot, prompts):
    """Opens a window as the program does."""
    from app.ui.shell.application import open_window

    windows = []

    def start(path=None):
        windows.append(window := open_window(path))
        window.showNormal()
        window.resize(1366, 697)
        qtbot.waitExposed(window)
        qtbot.wait(1)
        return Engineer(window, qtbot)

    yield start
    for window in windows:
        window.hide()
        window.autosave.discard()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def engineer(start):
    return start()

import gc
import threading
import time

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from app.ui.widgets.tasks import Task, run_with_progress


def test_parts_arrive_in_order_on_the_ui_thread(qtbot):
    def work(progress):
        for item in progress.through("abc"):
            progress.send(item)
        return threading.current_thread()

    found = []
    task = Task(work)
    task.found.connect(lambda item: found.append((item, threading.current_thread())))
    with qtbot.waitSignal(task.finished):
        task.start()
    assert found == [(item, threading.main_thread()) for item in "abc"]
    assert task.result() is not threading.main_thread()
    qtbot.waitUntil(gc.isenabled)


def test_cancel_stops_the_work(qtbot):
    stopped = threading.Event()

    def endless(progress):
        try:
            while True:
                progress(1, 2)
                time.sleep(0.001)
        finally:
            stopped.set()

    def cancel():
        qtbot.mouseClick(QApplication.activeModalWidget().findChild(QPushButton), Qt.MouseButton.LeftButton)

    QTimer.singleShot(0, cancel)
    assert run_with_progress(None, "Working", endless) is None
    assert stopped.wait(10)


def test_work_that_cannot_be_cancelled_outlasts_escape(qtbot):
    go = threading.Event()

    def escape():
        qtbot.keyClick(QApplication.activeModalWidget(), Qt.Key.Key_Escape)
        QTimer.singleShot(20, go.set)

    QTimer.singleShot(0, escape)
    assert run_with_progress(None, "Writing", lambda _: go.wait(10), cancellable=False) is True


def test_an_error_reaches_the_caller(qapp):
    with pytest.raises(ZeroDivisionError):
        run_with_progress(None, "Working", lambda _: 1 / 0)


def test_only_the_ui_thread_turns_the_collector_back_on(qtbot, monkeypatch):
    qtbot.waitUntil(gc.isenabled)
    callers, enable, go = [], gc.enable, threading.Event()
    monkeypatch.setattr(gc, "enable", lambda: (callers.append(threading.current_thread()), enable()))
    task = Task(lambda _: go.wait(10))
    task.start()
    task.cancel()
    task.deleteLater()
    assert not gc.isenabled()
    go.set()
    qtbot.waitUntil(gc.isenabled)
    assert callers == [threading.main_thread()]

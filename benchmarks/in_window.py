"""Drives the real program, or a bare window, and prints what it took. Imports are late, since start-up is timed."""

import json
import os
import sys
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

if TYPE_CHECKING:
    from app.ui.shell.main_window import MainWindow


class _Paints(QObject):
    """Counts a widget's paints, and once the first is on the screen runs a task and leaves."""

    def __init__(self, widget: QWidget, task: Callable[["_Paints"], object]) -> None:
        super().__init__(widget)
        self.count, self._task = 0, task
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            self.count += 1
            if self.count == 1:
                QTimer.singleShot(0, self._run)
        return False

    def _run(self) -> None:
        try:
            print(json.dumps(self._task(self)), flush=True)
        except Exception:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)

    def time(self, edit: Callable[[int], object], times: int) -> list[float]:
        """The median and the 95th percentile, from each edit until the widget has been painted and Qt is idle."""
        from benchmarks.measuring import timed

        def once(step: int) -> None:
            before = self.count
            edit(step)
            while self.count == before:
                QApplication.processEvents()
            QApplication.processEvents()

        took = sorted(timed(partial(once, step)) for step in range(times))
        return [took[times // 2], took[times * 95 // 100]]


def _bare(edits: bool) -> None:
    import pyqtgraph

    application, window = QApplication([]), QMainWindow()
    plot = pyqtgraph.PlotWidget()
    curve = plot.plot([0, 1, 4, 9])
    window.setCentralWidget(plot)
    window.resize(1350, 690)
    _Paints(plot.viewport(), lambda paints: edits and paints.time(lambda step: curve.setData([step % 9, 1, 4, 9]), 200))
    window.show()
    application.exec()


def _program(task: Callable[["MainWindow", _Paints], object]) -> None:
    from app import cli
    from app.ui.shell import application

    opener = application.open_window

    def open_window(path: Path | None = None) -> "MainWindow":
        window = opener(path)
        _Paints(window.verdict, lambda paints: task(window, paints))
        return window

    application.open_window = open_window
    cli.main([])


def _strength(window: "MainWindow") -> Callable[[int], None]:
    """An edit that changes every result."""
    return lambda step: window.document.edit(("concrete", "fc"), 25 + step / 100, "Edit")


def _edits(window: "MainWindow", paints: _Paints) -> object:
    from resource import RUSAGE_SELF, getrusage

    from app.engine.model import Project
    from benchmarks import members
    from benchmarks.measuring import MAXRSS_PER_MB

    found = {"section": paints.time(_strength(window), 300)}
    window.document.load(Project(members=(members.three_spans(),)))
    # Enough to fill the undo stack.
    found["spans"] = paints.time(_strength(window), 500)
    before = getrusage(RUSAGE_SELF).ru_maxrss
    paints.time(lambda step: _strength(window)(step + 500), 1000)
    return {**found, "megabytes": [size / MAXRSS_PER_MB for size in (before, getrusage(RUSAGE_SELF).ru_maxrss)]}


def _many(window: "MainWindow", paints: _Paints) -> object:
    from app.engine.model import Project
    from benchmarks import members

    window.document.load(Project(members=members.sections(1000)))
    edit = paints.time(_strength(window), 100)
    pick = paints.time(lambda step: window.document.select_member(9 * step + 1), 100)
    return {"edit": edit[0], "pick": pick[0]}


if __name__ == "__main__":
    if sys.argv[1].startswith("bare"):
        _bare(sys.argv[1] == "bare-edit")
    else:
        _program({"start": lambda window, paints: None, "edit": _edits, "many": _many}[sys.argv[1]])

"""Drives the real program, or a bare window, and prints what it took. Imports are late, since start-up is timed."""

import json
import os
import sys
import time
import traceback
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

if TYPE_CHECKING:
    from app.ui.shell.main_window import MainWindow

_PATIENCE_SECONDS = 30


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

    def time(self, edit: Callable[[int], object], times: int, pause: float = 0.0) -> float:
        """The median, from each edit until the widget has been painted and Qt is idle."""
        from benchmarks.measuring import timed

        def once(step: int) -> None:
            before = self.count
            edit(step)
            deadline = time.perf_counter() + _PATIENCE_SECONDS
            while self.count == before:
                QApplication.processEvents()
                if time.perf_counter() > deadline:
                    raise TimeoutError("The edit brought no paint.")
            QApplication.processEvents()

        took = []
        for step in range(times):
            took.append(timed(partial(once, step)))
            if pause:
                _longest_pause(lambda: None, pause)
        return sorted(took)[times // 2]


def _longest_pause(act: Callable[[], object], seconds: float, until: Callable[[], bool] = lambda: True) -> float:
    """The longest that the window went unanswered, during `act` and for so long after it."""
    ticks, loop, timer = [time.perf_counter()], QEventLoop(), QTimer(interval=2)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    act()
    end = time.perf_counter() + seconds
    timer.timeout.connect(lambda: loop.quit() if time.perf_counter() > end and until() else None)
    loop.exec()
    timer.stop()
    return max(after - before for before, after in pairwise(ticks))


def _megabytes() -> float:
    from resource import RUSAGE_SELF, getrusage

    from benchmarks.measuring import MAXRSS_PER_MB

    return getrusage(RUSAGE_SELF).ru_maxrss / MAXRSS_PER_MB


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
    from app.engine.model import Project
    from benchmarks import members

    section = paints.time(_strength(window), 100)
    window.document.load(Project(members=(members.three_spans(),)))
    return {"section": section, "spans": paints.time(_strength(window), 60)}


def _memory(window: "MainWindow", paints: _Paints) -> object:
    _edits(window, paints)
    # Enough to fill the undo stack.
    paints.time(lambda step: _strength(window)(step + 100), 500)
    before = _megabytes()
    paints.time(lambda step: _strength(window)(step + 600), 1000)
    return [before, _megabytes()]


def _slow(window: "MainWindow", paints: _Paints) -> object:
    from dataclasses import replace

    from app.engine.model import PointLoad, Project
    from benchmarks import members

    member = members.three_spans()
    loads = tuple(PointLoad(case="live" if n % 2 else "dead", P=2e3, x=170.0 + 299 * n) for n in range(200))
    beam = replace(member.beam, spans=(6000.0,) * 10, support_widths=(300.0,) * 11, point_loads=loads)
    member = replace(member, beam=beam)
    window.document.load(Project(members=(member,)))

    stale = []

    def edit(step: int) -> None:
        _strength(window)(step)
        window.verdict.update()  # it may read the same as before
        stale.append(window.verdict.status.text() != "Checking…")

    def waited(step: int) -> None:
        edit(step + 30)
        window.document.finish_check()

    return {"edit": paints.time(edit, 30, pause=0.12), "waited": paints.time(waited, 15), "stale": sum(stale)}


def _many(window: "MainWindow", paints: _Paints) -> object:
    from PySide6.QtCore import Qt

    from app.files.stored import folders
    from app.ui.job.table.columns import COLUMNS, CONCRETE
    from benchmarks.measuring import timed

    window.files.open(folders.settings_file().with_name("many.shear"))
    window.show_member()
    found = {"edit": paints.time(_strength(window), 100)}
    found["pick"] = paints.time(lambda step: window.document.select_member(99 * step + 1), 100)
    found["save"] = _longest_pause(window.files.save, 0.1)
    copies = folders.recovery_folder()
    found["autosave"] = _longest_pause(lambda: _strength(window)(0), 0.1, lambda: any(copies.glob("*.shear")))
    window.show_job()
    grid = window.job.grid
    grid.selectAll()

    def painted(act: Callable[[], object]) -> float:
        return timed(lambda: (act(), grid.viewport().repaint()))

    header = grid.horizontalHeader()
    found["sort"] = painted(lambda: header.setSortIndicator(COLUMNS.index(CONCRETE), Qt.SortOrder.DescendingOrder))
    found["set"] = painted(lambda: grid.set_column(CONCRETE, "30", grid.selected_rows()))
    window.autosave.discard()
    return {**found, "megabytes": _megabytes()}


if __name__ == "__main__":
    if sys.argv[1].startswith("bare"):
        _bare(sys.argv[1] == "bare-edit")
    else:
        tasks = {"edit": _edits, "memory": _memory, "slow": _slow, "many": _many}
        _program(tasks.get(sys.argv[1], lambda window, paints: None))

"""Starts the window."""

import os
import signal
import sys
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from app import __version__
from app.files.stored.project_file import read_project
from app.paths import resource
from app.ui.shell.appearance import apply_theme
from app.ui.shell.errors import ErrorReporter, write_log
from app.ui.shell.habits import in_office_style
from app.ui.shell.main_window import MainWindow
from app.ui.shell.preferences import current_settings
from app.ui.widgets import dialogs
from app.ui.widgets.icons import program_icon

_RETRY_MS = 300


class _Application(QApplication):
    file_wanted = Signal(object)
    """macOS hands a double-clicked file to the running program as an event."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_wanted.emit(Path(event.file()))
            return True
        return super().event(event)


def _arguments() -> list[str]:
    """The process's own. macOS asks to open each of them as a file, and Qt lets pass only those that it was given."""
    return [os.fsencode(argument).decode(errors="replace") for argument in sys.orig_argv or sys.argv]


def _open_when_free(window: MainWindow, path: Path) -> None:
    if QApplication.activeModalWidget() is None:
        window.files.open(path)
    else:
        QTimer.singleShot(_RETRY_MS, window, lambda: _open_when_free(window, path))


def open_window(path: Path | None = None) -> MainWindow:
    """Show the window on the worked example. `path`, and any work that a crash left, follow once it is up."""
    settings = current_settings()
    if settings.theme != "system":
        apply_theme(settings.theme)
    dialogs.remember_folder(Path(settings.last_folder) if settings.last_folder else None)
    example = replace(read_project(resource("examples", "t-beam.shear")), units=settings.units)
    window = MainWindow(in_office_style(example, settings), settings)
    window.show()
    QTimer.singleShot(0, window, lambda: _begin(window, path))
    return window


def _begin(window: MainWindow, path: Path | None) -> None:
    if path is not None:
        window.files.open(path)
    window.autosave.offer_recovery()


def main(path: Path | None = None) -> int:
    application = _Application(_arguments())
    application.setApplicationName("Shearwright")
    application.setApplicationVersion(__version__)
    # One style everywhere: the layout is measured in it, and it obeys a palette.
    application.setStyle("Fusion")
    application.setWindowIcon(program_icon())
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        window = open_window(path)
    except Exception as error:
        dialogs.warn(None, "Shearwright could not start.", f"{error}\n\nThe details are in {write_log(error)}")
        return 2
    sys.excepthook = ErrorReporter(window.autosave.keep_now)
    application.file_wanted.connect(lambda wanted: _open_when_free(window, wanted))
    return application.exec()

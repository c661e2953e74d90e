"""Message boxes that show text as typed, and file choosers that remember the folder."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from html import escape
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QMessageBox,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from app.files.names import file_name
from app.ui.widgets.tasks import answer_within

_Widget = TypeVar("_Widget", bound=QWidget)
_TITLE = "Shearwright"
_LONG_LINES, _LONG_LETTERS = 8, 700
_PATIENCE_SECONDS = 0.25
_Role = QMessageBox.ButtonRole


def named(widget: _Widget, name: str, tip: str = "") -> _Widget:
    """The widget, with the name that a screen reader gives it."""
    widget.setAccessibleName(name)
    widget.setToolTip(tip)
    return widget


def plain_label(text: str = "", parent: QWidget | None = None) -> QLabel:
    """A wrapping label that never reads its text as HTML."""
    return QLabel(text, parent, textFormat=Qt.TextFormat.PlainText, wordWrap=True)


def plain_tip(text: str) -> str:
    """A tool tip that shows `text` as typed."""
    return f"<p style='white-space: pre-wrap'>{escape(text)}</p>" if text else ""


def run(dialog: QDialog) -> bool:
    """Show a modal dialog, then free it. True if it was accepted."""
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def inform(parent: QWidget | None, text: str, detail: str = "") -> None:
    """`text` is one sentence. `detail` may be any length: a long one scrolls."""
    _tell(parent, QMessageBox.Icon.Information, text, detail)


def warn(parent: QWidget | None, text: str, detail: str = "") -> None:
    _tell(parent, QMessageBox.Icon.Warning, text, detail)


def ask(parent: QWidget | None, text: str, detail: str, choices: Sequence[str], discard: str = "") -> str | None:
    """The choice that was clicked, or None for Cancel. The first is the default; `discard` is one that loses work."""
    box = _box(parent, QMessageBox.Icon.Question, text, detail)
    buttons = {choice: box.addButton(choice, _Role.AcceptRole) for choice in choices}
    if discard:
        buttons[discard] = box.addButton(discard, _Role.DestructiveRole)
    box.setEscapeButton(box.addButton(QMessageBox.StandardButton.Cancel))
    box.setDefaultButton(buttons[choices[0]])
    run(box)
    clicked = box.clickedButton()
    return next((choice for choice, button in buttons.items() if button is clicked), None)


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str, detail: str) -> QMessageBox:
    # One plain text, because some platforms guess the format of a box's informative text.
    box = QMessageBox(icon, _TITLE, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText("\n\n".join(filter(None, (text, detail))))
    return box


def _tell(parent: QWidget | None, icon: QMessageBox.Icon, text: str, detail: str) -> None:
    long = detail.count("\n") >= _LONG_LINES or len(detail) > _LONG_LETTERS
    run(_scrolling(parent, text, detail) if long else _box(parent, icon, text, detail))


def _scrolling(parent: QWidget | None, text: str, detail: str) -> QDialog:
    dialog = QDialog(parent)
    dialog.setWindowTitle(_TITLE)
    dialog.resize(680, 420)
    lines = named(QPlainTextEdit(readOnly=True, plainText=detail, tabChangesFocus=True), "Details")
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok)
    buttons.accepted.connect(dialog.accept)
    layout = QVBoxLayout(dialog)
    for widget in (plain_label(text), lines, buttons):
        layout.addWidget(widget)
    return dialog


class _Memory:
    folder: Path | None = None


def remember_folder(folder: Path | None) -> None:
    """Where the next file chooser opens."""
    _Memory.folder = folder


def remembered_folder() -> Path | None:
    return _Memory.folder


def last_folder() -> Path:
    """The remembered folder if it can be entered promptly, or else one of the user's own."""
    documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
    for folder in (_Memory.folder, documents if documents.is_absolute() else None):
        if folder is not None and answer_within(_PATIENCE_SECONDS, partial(_can_enter, folder)):
            return folder
    return Path(os.path.expanduser("~"))


def _can_enter(folder: Path) -> bool:
    with suppress(OSError, ValueError):
        return folder.is_dir() and os.access(folder, os.R_OK | os.X_OK)
    return False


def choose_open(parent: QWidget | None, title: str, filters: str) -> Path | None:
    """`filters` is as Qt has it: `Projects (*.shear);;All files (*)`."""
    name, _ = QFileDialog.getOpenFileName(parent, title, str(last_folder()), filters)
    return _chosen(name)


def choose_save(parent: QWidget | None, title: str, name: str, filters: str) -> Path | None:
    """`name` is the file name to offer, which may hold users' text. The answer ends in a suffix from `filters`."""
    typed, picked = QFileDialog.getSaveFileName(parent, title, str(last_folder() / file_name(name)), filters)
    path = _chosen(typed)
    suffixes = re.findall(r"\*(\.\w+)", f"{picked} {filters}")
    if path is None or not suffixes or path.suffix.lower() in suffixes:
        return path
    path = path.with_name(path.name + suffixes[0])
    if os.path.lexists(path) and not ask(parent, f"{path.name} already exists.", "Replace it?", ["Replace"]):
        return None
    return path


def _chosen(name: str) -> Path | None:
    if not name:
        return None
    remember_folder(Path(name).parent)
    return Path(name)

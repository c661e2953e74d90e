"""Colours that carry meaning, in light and dark. Each goes with a word or a mark, and is never the only signal."""

from typing import Literal

from PySide6.QtGui import QColor, QGuiApplication

Meaning = Literal[
    "pass",
    "conditional",
    "incomplete",
    "fail",
    "warning",
    "note",
    "muted",
    "concrete",
    "stirrups",
    "strengthening",
    "demand",
]

_COLOURS: dict[Meaning, tuple[str, str]] = {
    "pass": ("#17703a", "#5fd38a"),
    "conditional": ("#8a5a00", "#f2c14e"),
    "incomplete": ("#6b3fa0", "#c9a7f5"),
    "fail": ("#b3261e", "#ff8a80"),
    "warning": ("#8a5a00", "#f2c14e"),
    "note": ("#2b5c8a", "#8fc1f0"),
    "muted": ("#5f666d", "#a5adb5"),
    "concrete": ("#8c949c", "#8c949c"),
    "stirrups": ("#3d6a99", "#6f9fd1"),
    "strengthening": ("#d9730d", "#f29b45"),
    "demand": ("#1b1f23", "#f0f2f4"),
}


def is_dark() -> bool:
    return QGuiApplication.palette().window().color().lightness() < 128


def colour(meaning: Meaning) -> QColor:
    return QColor(_COLOURS[meaning][is_dark()])


def selection_tint() -> QColor:
    """Behind a selected row whose marks and text keep their own colours."""
    palette = QGuiApplication.palette()
    ground, ink = palette.base().color(), palette.highlight().color()
    channels = (QColor.red, QColor.green, QColor.blue)
    return QColor(*((7 * channel(ground) + 3 * channel(ink)) // 10 for channel in channels))

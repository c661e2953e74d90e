"""Switches between the system's look, light and dark."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from app.files.stored.settings import Theme
from app.ui.widgets.theme import is_dark

THEMES: dict[Theme, str] = {"system": "Follow the &System", "light": "&Light", "dark": "&Dark"}

_Role = QPalette.ColorRole
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
_COLOURS = {
    (_Role.Base,): ("#ffffff", "#1e2124"),
    (_Role.AlternateBase, _Role.ToolTipBase): ("#f5f6f7", "#292d31"),
    (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText): ("#1b1f23", "#e8eaed"),
    (_Role.PlaceholderText,): ("#767d84", "#939ba3"),
    (_Role.Highlight, _Role.Accent): ("#2f6fb0", "#3674b5"),
    (_Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (_Role.Link, _Role.LinkVisited): ("#1a5fa8", "#8fc1f0"),
}


def apply_theme(theme: Theme) -> None:
    """Ask the platform for the scheme. Where it does not oblige, as on most Linux desktops, set our own palette."""
    QApplication.setPalette(QPalette())
    QApplication.styleHints().setColorScheme(_SCHEMES.get(theme, Qt.ColorScheme.Unknown))
    if theme in _SCHEMES and is_dark() != (theme == "dark"):
        QApplication.setPalette(_palette(theme == "dark"))


def _palette(dark: bool) -> QPalette:
    palette = QPalette(QColor("#3a3f44" if dark else "#efefef"), QColor("#2b2f33" if dark else "#efefef"))
    for roles, pair in _COLOURS.items():
        for role in roles:
            palette.setColor(role, QColor(pair[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#80878e" if dark else "#a0a4a8"))
    return palette

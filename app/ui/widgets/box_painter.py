"""Paints typeset boxes with Qt, in the font that they were measured in."""

from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPainter, QPalette, QPen, QTransform

from app.drawing.boxes import Box, Ink, Path, Text, marks
from app.drawing.fonts import FAMILY, Face, font_file
from app.ui.widgets import theme

# Qt rounds a font's size to whole pixels, so text is drawn at this size and scaled.
_NOMINAL = 16
_ORIGIN = QPointF()


@cache
def face_font(face: Face) -> QFont:
    QFontDatabase.addApplicationFontFromData(font_file(face).read_bytes())
    font = QFont(FAMILY)
    font.setPixelSize(_NOMINAL)
    font.setBold(face == "bold")
    font.setItalic(face == "oblique")
    font.setKerning(False)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def inks(palette: QPalette) -> dict[Ink, QColor]:
    text = palette.text().color()
    rule, tint = QColor(text), QColor(text)
    rule.setAlpha(45)
    tint.setAlpha(22)
    return {
        "text": text,
        "muted": theme.colour("muted"),
        "warning": theme.colour("warning"),
        "rule": rule,
        "tint": tint,
    }


def paint_box(painter: QPainter, box: Box, x: float, y: float, colours: dict[Ink, QColor]) -> None:
    """Paint a box's text and paths, with its origin at (x, y). The painter is left transformed."""
    for left, baseline, mark in marks(box, x, y):
        if isinstance(mark, Text):
            scale = mark.font.size / _NOMINAL
            painter.setTransform(QTransform(scale, 0, 0, scale * mark.stretch, left, round(baseline)))
            painter.setFont(face_font(mark.font.face))
            painter.setPen(colours[mark.font.ink])
            painter.drawText(_ORIGIN, mark.text)
        elif isinstance(mark, Path):
            painter.resetTransform()
            painter.setPen(QPen(colours[mark.stroke], mark.width) if mark.stroke else Qt.PenStyle.NoPen)
            painter.setBrush(colours[mark.fill] if mark.fill else Qt.BrushStyle.NoBrush)
            # Level lines lie along the middle of a row of pixels, so that they are sharp.
            points = [QPointF(left + dx, int(baseline + dy) + 0.5) for dx, dy in mark.points]
            if mark.closed:
                painter.drawPolygon(points)
            else:
                painter.drawPolyline(points)

"""The program's icon, tool-bar icons in the palette's colour, and the marks of a status."""

from functools import cache
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPen, QPixmap, QPolygonF
from PySide6.QtSvg import QSvgRenderer

from app.paths import resource
from app.ui.widgets.theme import colour

Mark = Literal["pass", "conditional", "incomplete", "fail", "warning", "note", "muted", "bullet"]

_PIXELS = 80
# Polylines on a square of side 20. Each mark has its own shape, so that it needs no colour.
_STROKES: dict[Mark, tuple[tuple[tuple[float, float], ...], ...]] = {
    "pass": (((5.5, 10.4), (8.7, 13.5), (14.5, 6.8)),),
    "conditional": (((6.6, 10.3), (9.1, 12.7), (13.4, 7.8)),),
    "incomplete": (((7.2, 7.2), (8.2, 5.4), (11.4, 5.2), (12.8, 7.6), (10, 10), (10, 11.2)), ((10, 14.9), (10, 15))),
    "fail": (((6.3, 6.3), (13.7, 13.7)), ((13.7, 6.3), (6.3, 13.7))),
    "warning": (((10, 7.3), (10, 11.8)), ((10, 15.2), (10, 15.3))),
    "note": (((10, 9.3), (10, 14.3)), ((10, 5.7), (10, 5.8))),
    "muted": (((6, 10), (14, 10)),),
    "bullet": (),
}


def program_icon() -> QIcon:
    """At a size for title bars and docks: handing the window system all 1024 pixels slows start-up."""
    return QIcon(_rendered(resource("icons", "shearwright.svg").read_bytes(), 256))


def tool_icon(name: str) -> QIcon:
    ink = QGuiApplication.palette().color(QPalette.ColorGroup.Active, QPalette.ColorRole.ButtonText).name()
    drawing = resource("icons", f"{name}.svg").read_bytes().replace(b"currentColor", ink.encode())
    pixmap, faded = _rendered(drawing, _PIXELS), _blank(_PIXELS)
    with QPainter(faded) as painter:
        painter.setOpacity(0.3)  # Qt's own greying leaves a light icon on a dark ground looking enabled
        painter.drawPixmap(0, 0, pixmap)
    icon = QIcon(pixmap)
    icon.addPixmap(faded, QIcon.Mode.Disabled)
    return icon


def mark_icon(mark: Mark) -> QIcon:
    return _mark_icon(
        mark, colour("muted" if mark == "bullet" else mark).name(), QGuiApplication.palette().base().color().name()
    )


@cache
def _mark_icon(mark: Mark, fill: str, ink: str) -> QIcon:
    pixmap = _blank(_PIXELS)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(_PIXELS / 20, _PIXELS / 20)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(fill))
        if mark == "warning":
            painter.drawPolygon(QPolygonF([QPointF(10, 0.5), QPointF(20, 18.5), QPointF(0, 18.5)]))
        elif mark == "conditional":
            painter.drawPolygon(QPolygonF([QPointF(10, 0), QPointF(20, 10), QPointF(10, 20), QPointF(0, 10)]))
        elif mark == "bullet":
            painter.drawEllipse(QPointF(10, 9.5), 2.8, 2.8)
        else:
            radius = 3 if mark in ("fail", "incomplete") else 9
            painter.drawRoundedRect(QRectF(1, 1, 18, 18), radius, radius)
        painter.setPen(QPen(QColor(ink), 2.2, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        for stroke in _STROKES[mark]:
            painter.drawPolyline(QPolygonF([QPointF(*point) for point in stroke]))
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


def _blank(size: int) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


def _rendered(svg: bytes, size: int) -> QPixmap:
    pixmap = _blank(size)
    with QPainter(pixmap) as painter:
        QSvgRenderer(svg).render(painter)
    return pixmap

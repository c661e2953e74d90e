"""The grips of the selected zone or obstruction, in pixels, and what lies under the pointer."""

import math
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPalette, QPen

from app.drawing.band import Band
from app.drawing.elevation import obstruction_box
from app.drawing.frame import Frame
from app.engine.model import Member, Obstruction
from app.ui.canvas.painter import Mapping
from app.ui.widgets.theme import is_dark

Grip = Literal["start", "end", "spacing", "width", "angle", "depth"]

_REACH = 8.0
_EDGE_REACH = 5.0
_SHORTEST_LEVER = 25.0
_NARROWEST = 56.0
"""A zone of fewer pixels has room only for the grips of its ends."""


@dataclass(frozen=True)
class Handle:
    grip: Grip
    at: QPointF
    pivot: QPointF
    """What it is measured from: the fibre's middle, the foot of the last strip, or the strip's other edge."""


def zone_box(member: Member, band: Band, mapping: Mapping) -> QRectF:
    return QRectF(mapping.pixel((band.start, member.section.h)), mapping.pixel((band.end, 0.0)))


def blocked_box(member: Member, blocked: Obstruction, mapping: Mapping) -> QRectF:
    left, bottom, right, top = obstruction_box(member, blocked)
    return QRectF(mapping.pixel((left, top)), mapping.pixel((right, bottom)))


def obstruction_handles(box: QRectF) -> list[Handle]:
    middle = box.center()
    places: dict[Grip, QPointF] = {
        "start": QPointF(box.left(), middle.y()),
        "end": QPointF(box.right(), middle.y()),
        "depth": QPointF(middle.x(), box.bottom()),
    }
    return [Handle(grip, at, at) for grip, at in places.items()]


def handles(member: Member, shown: Frame, band: Band, mapping: Mapping, width: float) -> list[Handle]:
    """Those of the layout sit on a strip in view, `width` being the view's."""
    found: list[Handle] = []
    zone, middle = band.zone, band.top / 2
    low, high = max(band.start, -mapping.x / mapping.scale), min(band.end, (width - mapping.x) / mapping.scale)
    if member.demand == "section":
        u = shown.sample
    else:
        start, end = (mapping.pixel((x, middle)) for x in (band.start, band.end))
        found += Handle("start", start, start), Handle("end", end, end)
        if (high - low) * mapping.scale < _NARROWEST:
            return found
        aim = (low + high - (zone.sf or 0.0)) / 2
        strips = ((u, run) for run in band.laid if run.count for u in run.centres(low, high))
        u, band = min(strips, key=lambda strip: abs(strip[0] - aim), default=((low + high) / 2, band))
        middle = band.top / 2
    pivot = mapping.pixel((u, middle))
    rise = max(middle * mapping.scale, _SHORTEST_LEVER / math.hypot(mapping.stretch, band.slope))
    found.append(Handle("angle", pivot + QPointF(band.slope, -mapping.stretch) * rise, pivot))
    if zone.sf:
        foot = mapping.pixel(band.point(u, 0.0))
        found.append(
            Handle("spacing", QPointF(min(foot.x() + zone.sf * mapping.scale, width - _REACH), foot.y()), foot)
        )
    if zone.wf and zone.system != "nsm":
        half = QPointF(band.width / 2 * mapping.scale, 0)
        found.append(Handle("width", pivot + half, pivot - half))
    return found


def handle_at(found: list[Handle], box: QRectF, pixel: QPointF) -> Handle | None:
    """The nearest within reach. An end can be gripped over the whole height of its box.

    The ends of a narrow box leave its middle free, so that it can still be moved.
    """
    middle = box.adjusted(box.width() / 4, 0, -box.width() / 4, 0).contains(pixel)
    found = [handle for handle in found if not (middle and handle.grip in ("start", "end"))]

    def distance(handle: Handle) -> float:
        direct = QLineF(handle.at, pixel).length() / _REACH
        if handle.grip in ("start", "end") and box.top() <= pixel.y() <= box.bottom():
            return min(direct, abs(handle.at.x() - pixel.x()) / _EDGE_REACH)
        return direct

    return min((handle for handle in found if distance(handle) <= 1), key=distance, default=None)


def accent() -> QColor:
    return QColor("#6cb6ff" if is_dark() else "#0b63ce")


def paint_selection(painter: QPainter, box: QRectF) -> None:
    painter.setPen(QPen(accent(), 1.5))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box.adjusted(0, -2.5, 0, 3))


def paint_handle(painter: QPainter, handle: Handle, palette: QPalette, *, lit: bool) -> None:
    """Each kind has its own shape: a bar for an end, a diamond for spacing, a square for width, a disc for angle."""
    at = handle.at
    painter.setPen(QPen(accent(), 1.5))
    painter.setBrush(accent() if lit else palette.base().color())
    painter.drawLine(handle.pivot, at)
    if handle.grip == "angle":
        painter.drawEllipse(at, 4.5, 4.5)
    elif handle.grip == "spacing":
        painter.drawPolygon([at + QPointF(*step) for step in ((5.5, 0), (0, 5.5), (-5.5, 0), (0, -5.5))])
    elif handle.grip == "width":
        painter.drawRect(QRectF(at.x() - 3.5, at.y() - 3.5, 7, 7))
    elif handle.grip == "depth":
        painter.drawRoundedRect(QRectF(at.x() - 8, at.y() - 3, 16, 6), 2, 2)
    else:
        painter.drawRoundedRect(QRectF(at.x() - 3, at.y() - 8, 6, 16), 2, 2)


def paint_lock(painter: QPainter, box: QRectF, palette: QPalette) -> None:
    """A padlock in the top left corner of a zone."""
    x, y = box.left() + min(11.0, box.width() / 2), box.top() + 10
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(palette.base())
    painter.drawEllipse(QPointF(x, y), 9, 9)
    painter.setPen(QPen(palette.text().color(), 1.4))
    painter.drawRoundedRect(QRectF(x - 2.7, y - 6, 5.4, 9), 2.7, 2.7)
    painter.setBrush(palette.text())
    painter.drawRect(QRectF(x - 4, y - 1, 8, 5.5))

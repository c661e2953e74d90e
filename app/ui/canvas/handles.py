"""The grips of the selected zone, in pixels, and what lies under the pointer."""

import math
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPalette, QPen

from app.drawing.band import Band
from app.drawing.frame import Frame
from app.engine.model import Member
from app.ui.canvas.painter import Mapping
from app.ui.widgets.theme import is_dark

Grip = Literal["start", "end", "spacing", "width", "angle"]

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
        u = min(band.centres(low, high) if zone.sf else (), key=lambda x: abs(x - aim), default=(low + high) / 2)
    pivot = mapping.pixel((u, middle))
    lever = max(middle * mapping.scale * math.hypot(1, band.slope), _SHORTEST_LEVER)
    found.append(Handle("angle", pivot + QPointF(band.slope, -1) * (lever / math.hypot(1, band.slope)), pivot))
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
    """The nearest within reach. An end can be gripped over the whole height of the zone."""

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
    else:
        painter.drawRoundedRect(QRectF(at.x() - 3, at.y() - 8, 6, 16), 2, 2)

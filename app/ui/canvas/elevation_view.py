"""The elevation on the shared x axis: what is painted, and where."""

import math

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from app.drawing.elevation import elevation_drawing
from app.drawing.frame import Frame, frame
from app.drawing.shapes import Drawing
from app.ui.canvas.axis import GUTTER, Axis
from app.ui.canvas.painter import TEXT, Mapping, paint_drawing, paint_notice
from app.ui.canvas.scene import Scene, next_scene, stale_notice
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded

_MARGIN = 4
_LEAST_NOTES = 9.5 * TEXT
"""Pixels of height kept for dimensions and notes, so that adding a zone does not rescale the view."""
_LARGEST = 1.5
"""The beam's height at the closest zoom, in heights of the view."""
_MOST_STRETCH = 8.0
_ZONE_NOTES = 3.2 * TEXT


def turn_wheel(axis: Axis, event: QWheelEvent) -> None:
    """The wheel zooms about the pointer. Sideways, or with Shift, it pans."""
    turn = event.angleDelta()
    if abs(turn.x()) > abs(turn.y()) or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
        axis.pan(event.pixelDelta().x() or (turn.x() or turn.y()) / 2)
    else:
        axis.zoom(1.25 ** (turn.y() / 120), event.position().x())
    event.accept()


class ElevationView(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setAccessibleName("Elevation")
        self.setMinimumSize(240, 150)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.axis = Axis(self)
        self.axis.changed.connect(self._redraw)
        self.scene: Scene | None = None
        self.frame = Frame(0.0, 1.0, ())
        self.steady = False
        """Keeps the beam where it is, whatever happens to the notes around it."""
        self._drawing: Drawing | None = None
        self._subject: object = None
        self._limits: object = None
        self._middle: float | None = None
        """The pixel of the beam's mid-height. None centres the drawing."""
        self._stretch = 1.0

    def sizeHint(self) -> QSize:
        return QSize(620, 330)

    def refresh(self) -> None:
        self.scene = scene = next_scene(self.document, self.scene)
        if scene:
            self.frame = frame(scene.member, scene.result)
            self._set_limits(scene)
        self._redraw()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.scene:
            self._set_limits(self.scene)
        self._redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self.steady:
            turn_wheel(self.axis, event)

    def fit(self) -> None:
        self._middle = None
        self.axis.fit()
        self._redraw()

    def pan(self, right: float, down: float) -> None:
        if self._middle is not None:
            self._middle += down
        self.axis.pan(right)
        self.update()

    def drawing(self, scene: Scene) -> Drawing:
        if self._drawing is None:
            window = self.axis.x(0), self.axis.x(self.width())
            self._drawing = _draw(scene, self.axis.scale, window)
        return self._drawing

    def mapping(self, scene: Scene) -> Mapping:
        """A drawing that fits stays within the view. A taller one fills it."""
        scale, h = self.axis.scale, scene.member.section.h
        if self._middle is None or not self.steady:
            drawing = self.drawing(scene)
            self._stretch = self._stretch_for(scene, drawing)
            half = self._stretch * h * scale / 2
            highest = _MARGIN + (drawing.top - h) * scale + half
            lowest = self.height() - _MARGIN + drawing.bottom * scale - half
            if self._middle is None:
                self._middle = max((highest + lowest) / 2, min(highest, self.height() / 2))
            self._middle = min(max(self._middle, min(highest, lowest)), max(highest, lowest))
        return Mapping(scale, self.axis.origin, self._middle + self._stretch * h * scale / 2, h, self._stretch)

    def _stretch_for(self, scene: Scene, drawing: Drawing) -> float:
        """A whole beam is too slender to work on, so its depth is drawn as tall as the notes allow, in half steps."""
        if scene.member.demand == "section":
            return 1.0
        scale, h = self.axis.scale, scene.member.section.h
        notes = (drawing.top - drawing.bottom - h) * scale + (0 if self.frame.bands else _ZONE_NOTES)
        room = min(self.height() - notes - 2 * _MARGIN, self.width() / 2)
        return min(max(math.floor(2 * room / (h * scale)) / 2, 1.0), _MOST_STRETCH)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            if scene := self.scene:
                paint_drawing(painter, self.drawing(scene), self.mapping(scene), greyed=scene.stale)
                if self._stretch > 1 and not scene.stale:
                    gutter = QRectF(-10, (self._middle or 0.0) - 30, GUTTER + 16, 60)
                    paint_notice(painter, f"Depth\n× {self._stretch:g}", gutter, self.palette(), small=True)
            if notice := stale_notice(self.scene):
                paint_notice(painter, notice, QRectF(self.rect()), self.palette())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_over(painter)

    def paint_over(self, painter: QPainter) -> None:
        """For what a subclass adds to the drawing."""

    def _redraw(self) -> None:
        self._drawing = None
        self.update()

    def _set_limits(self, scene: Scene) -> None:
        ends, h = (self.frame.left, self.frame.right), scene.member.section.h
        subject = scene.index, scene.member.demand, ends
        if (subject, h, self.size()) == self._limits or self.steady:
            return
        left, right = Axis.room(self.width())
        scale = (right - left) / (ends[1] - ends[0])
        trial = _draw(scene, scale, ends)
        notes = max((trial.top - trial.bottom - h) * scale, _LEAST_NOTES) + 2 * _MARGIN
        scale = min(scale, max(self.height() - notes, 0.2 * self.height()) / h)
        refit, self._middle = subject != self._subject, None
        self._subject, self._limits = subject, (subject, h, self.size())
        self.axis.set_limits(ends, self.width(), (scale, max(_LARGEST * self.height() / h, scale)), refit=refit)


def _draw(scene: Scene, scale: float, window: tuple[float, float]) -> Drawing:
    return elevation_drawing(scene.member, scene.units, TEXT / scale, scene.result, scene.at, window, sound=True)

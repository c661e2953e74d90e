"""The elevation under the mouse: picking, drawing and dragging zones."""

from typing import Literal, NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QApplication, QWidget

from app.ui.canvas import handles
from app.ui.canvas.drags import UNDO_TEXTS, Drag, Kind, Step
from app.ui.canvas.elevation_view import ElevationView
from app.ui.canvas.hints import drag_hint, hint
from app.ui.canvas.painter import paint_bubble
from app.ui.canvas.scene import Scene
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded

_Cursor = Qt.CursorShape
_CURSORS = {
    "draw": _Cursor.CrossCursor,
    "move": _Cursor.SizeAllCursor,
    "angle": _Cursor.PointingHandCursor,
    "pan": _Cursor.ArrowCursor,
}
_AROUND = 8
"""Pixels over and under the beam that still count as on it."""


class _Target(NamedTuple):
    """What a drag from the pointer would do."""

    kind: Kind | Literal["pan"]
    zone: int | None = None
    pivot: tuple[float, float] = (0.0, 0.0)


_NOTHING = _Target("pan")


class Canvas(ElevationView):
    hint_changed = Signal(str)
    state_changed = Signal()
    """What can be done may have changed."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setMouseTracking(True)
        self.axis.changed.connect(self.announce)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._target = _NOTHING
        self._press: QPointF | None = None
        self._pointer = QPointF()
        self._panning = False
        self._drag: Drag | None = None
        self._step: Step | None = None
        self._keyboard = False

    @property
    def editable(self) -> Scene | None:
        """The scene, if it is the current member's."""
        return self.scene if self.scene and not self.scene.stale else None

    @property
    def selected(self) -> int | None:
        """The zone that edits apply to. One section has only its first."""
        count = len(self.frame.bands) if self.editable else 0
        return min(self.document.zone, count - 1) if count else None

    def refresh(self) -> None:
        if self._step and self.document.member != self._step.member:
            self._finish()
        super().refresh()
        self.announce()

    def handles(self) -> list[handles.Handle]:
        scene, index = self.editable, self.selected
        if scene is None or index is None:
            return []
        return handles.handles(scene.member, self.frame, self.frame.bands[index], self.mapping(scene), self.width())

    def pick(self, x: float) -> None:
        if (scene := self.editable) and scene.member.demand != "section":
            first, last = scene.member.extent
            self.document.select_station(min(max(x, first), last))

    def aim(self, pixel: QPointF) -> None:
        """Select the zone at a pixel, if there is one."""
        if (zone := self._target_at(pixel).zone) is not None:
            self.document.select_zone(zone)

    def cancel_drag(self) -> None:
        drag = self._drag
        self._finish()
        if drag:
            self.document.set_member(drag.member, UNDO_TEXTS[drag.kind], drag)
            self.document.select_zone(drag.index)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._press is not None:
            self.cancel_drag()
        elif event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._press = self._pointer = event.position()
            self._panning = event.button() == Qt.MouseButton.MiddleButton
            self._keyboard = False
            self._hover(_NOTHING if self._panning else self._target_at(self._press))
            if self._target.zone is not None:
                self.document.select_zone(self._target.zone)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel, moved = event.position(), event.position() - self._pointer
        self._pointer = pixel
        if self._press is None:
            self._hover(self._target_at(pixel))
            return
        if not (self._drag or self._panning):
            gripped = self._target.kind not in ("draw", "move", "pan")
            if (pixel - self._press).manhattanLength() < (1 if gripped else QApplication.startDragDistance() / 2):
                return
            self._begin(self._press)
        if self._drag:
            self._apply(self._drag, pixel, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        else:
            self.setCursor(_Cursor.ClosedHandCursor)
            self.pan(moved.x(), moved.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._press is not None and not (self._drag or self._panning)
        self._finish()
        if clicked:
            self.pick(self.axis.x(event.position().x()))
        self._hover(self._target_at(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Zoom to a zone, or back out. On a grip it is a second press, since grips are often taken in haste."""
        target = self._target_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton or target.kind not in ("move", "draw", "pan"):
            self.mousePressEvent(event)
        elif target.zone is None:
            self.fit()
        else:
            band = self.frame.bands[target.zone]
            self.axis.show(band.start, band.end)

    def event(self, event: QEvent) -> bool:
        """While the mouse is down, keys are the drag's own and reach no shortcut."""
        if event.type() == QEvent.Type.ShortcutOverride and self._press is not None:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._press is None:
            super().keyPressEvent(event)
        elif event.key() == Qt.Key.Key_Escape:
            self.cancel_drag()

    def leaveEvent(self, event: QEvent) -> None:
        if self._press is None:
            self._hover(_NOTHING)

    def focusInEvent(self, event: QFocusEvent) -> None:
        reasons = Qt.FocusReason
        self._keyboard = event.reason() in (
            reasons.TabFocusReason,
            reasons.BacktabFocusReason,
            reasons.ShortcutFocusReason,
        )
        self.announce()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._keyboard = False
        self._finish()

    @guarded
    def hideEvent(self, event: QHideEvent) -> None:
        self._finish()

    def paint_over(self, painter: QPainter) -> None:
        scene, index, palette = self.editable, self.selected, self.palette()
        if scene and index is not None and scene.member.demand != "section":
            handles.paint_selection(painter, self._box(scene, index))
        for handle in self.handles():
            lit = handle.grip == self._target.kind
            if lit or self._drag is None or handle.grip in ("start", "end"):
                handles.paint_handle(painter, handle, palette, lit=lit)
        if self._step and self._step.readout:
            top = self.mapping(scene).pixel((0, scene.member.section.h)).y() if scene else 0.0
            beside = QPointF(self._pointer.x(), min(self._pointer.y(), top))
            paint_bubble(painter, self._step.readout, beside, QRectF(self.rect()), palette)
        if self._keyboard:
            painter.setPen(QPen(handles.accent(), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.rect().adjusted(1, 1, -1, -1))

    def _box(self, scene: Scene, index: int) -> QRectF:
        return handles.zone_box(scene.member, self.frame.bands[index], self.mapping(scene))

    def _target_at(self, pixel: QPointF) -> _Target:
        scene, index = self.editable, self.selected
        if scene is None:
            return _NOTHING
        if index is not None and (handle := handles.handle_at(self.handles(), self._box(scene, index), pixel)):
            return _Target(handle.grip, index, (handle.pivot.x(), handle.pivot.y()))
        (x, y), around = self.mapping(scene).point(pixel), _AROUND / self.axis.scale
        on_beam = self.frame.left - around <= x <= self.frame.right + around
        if scene.member.demand == "section" or not (on_beam and -around <= y <= scene.member.section.h + around):
            return _NOTHING
        x = min(max(x, scene.member.extent[0]), scene.member.extent[1])
        zone = next((place for place, band in enumerate(self.frame.bands) if band.start <= x <= band.end), None)
        return _Target("draw" if zone is None else "move", zone)

    def _hover(self, target: _Target) -> None:
        self.setCursor(_CURSORS.get(target.kind, _Cursor.SizeHorCursor))
        if target != self._target:
            self._target = target
            self.announce()

    def _begin(self, press: QPointF) -> None:
        scene, (kind, _, pivot) = self.editable, self._target
        if scene is None or kind == "pan":
            self._panning = True
            return
        index = self.selected or 0
        self._drag = Drag(kind, scene.member, index, scene.units, press, QPointF(*pivot), self.mapping(scene))
        self.steady = True

    def _apply(self, drag: Drag, pixel: QPointF, fine: bool) -> None:
        self._step = step = drag.step(pixel, fine=fine)
        self.document.set_member(step.member, UNDO_TEXTS[drag.kind], drag)
        self.document.select_zone(step.selected)
        self.announce()

    def _finish(self) -> None:
        self._press = self._drag = self._step = None
        self._panning = self.steady = False
        self.announce()

    def announce(self) -> None:
        """Bring the hint, the actions and the picture up to date."""
        if self._drag:
            text = drag_hint(self._drag.kind)
        else:
            grips, picked = [handle.grip for handle in self.handles()], self.document.x is not None
            text = hint(self.editable, self._target.kind, grips, picked=picked, keyboard=self._keyboard)
        self.hint_changed.emit(text)
        self.state_changed.emit()
        self.update()

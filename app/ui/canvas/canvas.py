"""The elevation under the mouse: picking, drawing and dragging zones and obstructions."""

from typing import Literal, NamedTuple, cast

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QApplication, QWidget

from app.ui.canvas import handles
from app.ui.canvas.drags import Drag, Kind, Step
from app.ui.canvas.elevation_view import ElevationView
from app.ui.canvas.hints import drag_hint, hint, obstruction_hint
from app.ui.canvas.obstructions import ObstructionDrag, Tool, added_at
from app.ui.canvas.painter import paint_bubble
from app.ui.canvas.scene import Scene
from app.ui.shell.document import Document
from app.ui.shell.preferences import usual_product
from app.ui.widgets.guard import guarded

_Cursor = Qt.CursorShape
_CURSORS = {
    "draw": _Cursor.CrossCursor,
    "move": _Cursor.SizeAllCursor,
    "angle": _Cursor.PointingHandCursor,
    "depth": _Cursor.SizeVerCursor,
    "pan": _Cursor.ArrowCursor,
}
_TOOL_KEYS = Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter
_AROUND = 8
"""Pixels over and under the beam that still count as on it."""


class _Target(NamedTuple):
    """What a drag from the pointer would do."""

    kind: Kind | Literal["pan"]
    zone: int | None = None
    pivot: tuple[float, float] = (0.0, 0.0)
    obstruction: int | None = None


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
        self._drag: Drag | ObstructionDrag | None = None
        self._step: Step | None = None
        self._keyboard = False
        self.obstruction: int | None = None
        """The selected one. Edits then apply to it, and to no zone."""
        self.tool: Tool | None = None
        self._chosen_in = document.index, document.zone

    @property
    def editable(self) -> Scene | None:
        """The scene, if it is the current member's."""
        return self.scene if self.scene and not self.scene.stale else None

    @property
    def selected(self) -> int | None:
        """The zone that edits apply to. One section has only its first."""
        count = len(self.frame.bands) if self.editable and self.obstruction is None else 0
        return min(self.document.zone, count - 1) if count else None

    def refresh(self) -> None:
        if self._step and self.document.member != self._step.member:
            self._finish()
        super().refresh()
        member, chosen_in = self.document.member, (self.document.index, self.document.zone)
        if chosen_in != self._chosen_in or member.demand == "section":
            self.obstruction, self.tool, self._chosen_in = None, None, chosen_in
        elif (self.obstruction or 0) >= len(member.obstructions):
            self.obstruction = None
        self.announce()

    def select_obstruction(self, index: int | None) -> None:
        self.obstruction, self.tool = index, None
        self.announce()

    def arm(self, tool: Tool | None) -> None:
        """Make the next drag or click draw an obstruction. Asking for the same one again gives that up."""
        self.tool = None if tool == self.tool else tool
        self._hover(_NOTHING)
        self.announce()

    def place(self, x: float) -> None:
        """Put down an obstruction of the armed kind."""
        if (scene := self.editable) and self.tool:
            self.document.set_member(added_at(scene.member, self.tool, x, scene.units), "Add obstruction")
            self.select_obstruction(len(scene.member.obstructions))

    def handles(self) -> list[handles.Handle]:
        scene, index = self.editable, self.selected
        if scene and self.obstruction is not None:
            return handles.obstruction_handles(self._selection(scene) or QRectF())
        if scene is None or index is None:
            return []
        return handles.handles(scene.member, self.frame, self.frame.bands[index], self.mapping(scene), self.width())

    def pick(self, x: float) -> None:
        if (scene := self.editable) and scene.member.demand != "section":
            first, last = scene.member.extent
            self.document.select_station(min(max(x, first), last))

    def aim(self, pixel: QPointF) -> None:
        """Select the zone or the obstruction at a pixel, if there is one."""
        self._select(self._target_at(pixel))

    def cancel_drag(self) -> None:
        drag = self._drag
        self._finish()
        if drag:
            self.document.set_member(drag.member, drag.undo_text, drag)
        if isinstance(drag, Drag):
            self.document.select_zone(drag.index)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._press is not None:
            self.cancel_drag()
        elif event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._press = self._pointer = event.position()
            self._panning = event.button() == Qt.MouseButton.MiddleButton
            self._keyboard = False
            self._hover(_NOTHING if self._panning else self._target_at(self._press))
            if not (self._panning or self.tool):
                self._select(self._target)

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
        if clicked and self.tool and self._target.kind == "draw":
            self.place(self.axis.x(event.position().x()))
        elif clicked and self._target.obstruction is None:
            self.pick(self.axis.x(event.position().x()))
        self._hover(self._target_at(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Zoom to a zone, or back out. On a grip it is a second press, since grips are often taken in haste."""
        target = self._target_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton or target.kind not in ("move", "draw", "pan") or self.tool:
            self.mousePressEvent(event)
        elif target.obstruction is not None:
            start, end = self.document.member.bounds(self.document.member.obstructions[target.obstruction])
            self.axis.show(2 * start - end, 2 * end - start)
        elif target.zone is None:
            self.fit()
        else:
            band = self.frame.bands[target.zone]
            self.axis.show(band.start, band.end)

    def event(self, event: QEvent) -> bool:
        """While the mouse is down or a tool is armed, keys are the gesture's own, and reach no shortcut."""
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and (self._press is not None or (self.tool and cast(QKeyEvent, event).key() in _TOOL_KEYS)):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and (self.tool or self._press is not None):
            self.tool = None
            self.cancel_drag()
        elif self._press is None and self.tool and event.key() in _TOOL_KEYS:
            self.place(self.axis.x(sum(self.axis.room(self.width())) / 2))
        elif self._press is None:
            super().keyPressEvent(event)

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
        scene, palette = self.editable, self.palette()
        if scene and scene.member.demand != "section":
            for band in self.frame.bands:
                if band.zone.locked:
                    handles.paint_lock(painter, handles.zone_box(scene.member, band, self.mapping(scene)), palette)
            if (box := self._selection(scene)) is not None:
                handles.paint_selection(painter, box)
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

    def _selection(self, scene: Scene) -> QRectF | None:
        if self.obstruction is not None:
            return handles.blocked_box(scene.member, scene.member.obstructions[self.obstruction], self.mapping(scene))
        index = self.selected
        return None if index is None else handles.zone_box(scene.member, self.frame.bands[index], self.mapping(scene))

    def _select(self, target: _Target) -> None:
        if target.zone is not None:
            self.document.select_zone(target.zone)
        if target.obstruction != self.obstruction:
            self.select_obstruction(target.obstruction)

    def _target_at(self, pixel: QPointF) -> _Target:
        scene = self.editable
        if scene is None:
            return _NOTHING
        member, mapping, box = scene.member, self.mapping(scene), None if self.tool else self._selection(scene)
        if box is not None and (handle := handles.handle_at(self.handles(), box, pixel)):
            return _Target(handle.grip, self.selected, (handle.pivot.x(), handle.pivot.y()), self.obstruction)
        beam = QRectF(mapping.pixel((self.frame.left, member.section.h)), mapping.pixel((self.frame.right, 0)))
        if member.demand == "section" or not beam.adjusted(-_AROUND, -_AROUND, _AROUND, _AROUND).contains(pixel):
            return _NOTHING
        if self.tool:
            return _Target("draw")
        for index, blocked in reversed(list(enumerate(member.obstructions))):
            if handles.blocked_box(member, blocked, mapping).adjusted(-2, -2, 2, 2).contains(pixel):
                return _Target("move", obstruction=index)
        x = min(max(self.axis.x(pixel.x()), member.extent[0]), member.extent[1])
        zone = next((place for place, band in enumerate(self.frame.bands) if band.start <= x <= band.end), None)
        return _Target("draw" if zone is None else "move", zone)

    def _hover(self, target: _Target) -> None:
        self.setCursor(_CURSORS.get(target.kind, _Cursor.SizeHorCursor))
        if target != self._target:
            self._target = target
            self.announce()

    def _begin(self, press: QPointF) -> None:
        scene, (kind, _, pivot, blocked) = self.editable, self._target
        if scene is None or kind == "pan":
            self._panning = True
            return
        member, units, mapping = scene.member, scene.units, self.mapping(scene)
        if self.tool:
            self._drag = ObstructionDrag(kind, member, len(member.obstructions), units, press, mapping, self.tool)
        elif blocked is not None:
            self._drag = ObstructionDrag(kind, member, blocked, units, press, mapping)
        else:
            product = None if member.strengthening else usual_product(self.document.project)
            self._drag = Drag(kind, member, self.selected or 0, units, press, QPointF(*pivot), mapping, product)
        self.steady = True

    def _apply(self, drag: Drag | ObstructionDrag, pixel: QPointF, fine: bool) -> None:
        self._step = step = drag.step(pixel, fine=fine)
        self.document.set_member(step.member, drag.undo_text, drag)
        if isinstance(drag, Drag):
            self.document.select_zone(step.selected)
        elif step.selected < len(step.member.obstructions):
            self.obstruction, self.tool = step.selected, None
        self.announce()

    def _finish(self) -> None:
        self._press = self._drag = self._step = None
        self._panning = self.steady = False
        self.announce()

    def announce(self) -> None:
        """Bring the hint, the actions and the picture up to date."""
        if self._drag:
            text = drag_hint(self._drag.kind)
        elif self.tool or self._target.obstruction is not None or self.obstruction is not None:
            text = obstruction_hint(self.tool, "" if self._target.obstruction is None else self._target.kind)
        else:
            grips, picked = [handle.grip for handle in self.handles()], self.document.x is not None
            text = hint(self.editable, self._target.kind, grips, picked=picked, keyboard=self._keyboard)
        self.hint_changed.emit(text)
        self.state_changed.emit()
        self.update()

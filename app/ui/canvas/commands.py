"""What the canvas's buttons, menu and keys do."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from app.engine.design.placement import STEP
from app.engine.model import Member, Strengthening
from app.engine.model.starters import add_zone, helpful_lean
from app.engine.model.strengthening import Scheme
from app.ui.canvas import edits, obstructions
from app.ui.canvas.canvas import Canvas
from app.ui.canvas.drags import UNDO_TEXTS, Kind
from app.ui.canvas.snapping import ANGLE_STEP, end_step
from app.ui.shell.preferences import usual_product

_STATION_PIXELS = 6


class Commands(QObject):
    """Each expects what its action is enabled for: a sound member, and mostly a selected zone."""

    said = Signal(str)
    """Why a command did nothing, or what it did that may not be plain."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas, self._document = canvas, canvas.document

    @property
    def _index(self) -> int:
        return self._canvas.selected or 0

    @property
    def _zone(self) -> Strengthening:
        return self._document.member.strengthening[self._index]

    def add(self) -> None:
        document, product = self._document, usual_product(self._document.project)
        self._commit(add_zone(document.member, "strengthening", document.units, self._index, product), "Add zone")

    def delete(self) -> None:
        member, blocked = self._document.member, self._canvas.obstruction
        if blocked is None:
            self._document.set_member(edits.without_zone(member, self._index), "Delete zone")
        else:
            self._canvas.select_obstruction(None)
            self._document.set_member(obstructions.without_obstruction(member, blocked), "Delete obstruction")

    def lock(self) -> None:
        locked = not self._zone.locked
        self._change(replace(self._zone, locked=locked), "Lock zone" if locked else "Unlock zone")
        self.said.emit(f"Automatic layout {'leaves' if locked else 'may replace'} zone {self._index + 1}.")

    def mirror(self) -> None:
        member, index, zone = self._document.member, self._index, self._zone
        made = edits.mirrored(member, index)
        if made is None:
            self.said.emit("The mirror image would overlap other zones. Shorten or delete them first.")
        elif made[0].strengthening[index] == edits.flipped(zone) and zone.angle == 90:
            self.said.emit("This zone is its own mirror image.")
        else:
            self._commit(made, "Mirror zone")
            if len(made[0].strengthening) == len(member.strengthening):
                self.said.emit(f"The mirror image has replaced zone {made[1] + 1}.")

    def duplicate(self) -> None:
        if made := edits.duplicated(self._document.member, self._index):
            self._commit(made, "Duplicate zone")
        else:
            self.said.emit("There is no bare beam for a copy. Shorten a zone first.")

    def flip(self) -> None:
        self._change(edits.flipped(self._zone), "Flip the lean")

    def set_scheme(self, scheme: Scheme) -> None:
        self._change(replace(self._zone, scheme=scheme), "Change the scheme")

    def nudge(self, kind: Kind, way: int) -> None:
        """One step of what a drag of this kind changes."""
        if self._canvas.obstruction is not None:
            self._nudge_obstruction(self._canvas.obstruction, kind, way)
            return
        member, units, zone, index = self._document.member, self._document.units, self._zone, self._index
        (start, end), along, size = member.bounds(zone), way * end_step(units), way * STEP[units]
        if kind == "move":
            zone = edits.moved(member, index, along)
        elif kind == "start":
            zone = edits.with_start(member, index, round(start + along, 6))
        elif kind == "end":
            zone = edits.with_end(member, index, round(end + along, 6))
        elif kind == "spacing":
            zone = edits.with_spacing(zone, (zone.sf or 0.0) + size, units)
        elif kind == "width":
            zone = edits.with_width(zone, (zone.wf or 0.0) + size, units)
        else:
            lean = helpful_lean(member, zone) if zone.angle == 90 else zone.lean
            zone = edits.with_angle(zone, zone.angle + way * ANGLE_STEP, lean, ANGLE_STEP, units)
        self._change(zone, UNDO_TEXTS[kind])

    def _nudge_obstruction(self, index: int, kind: Kind, way: int) -> None:
        """The keys of the spacing raise and lower its edge."""
        member, units = self._document.member, self._document.units
        blocked, step = member.obstructions[index], obstructions.depth_step(units)
        if kind == "spacing":
            blocked = obstructions.with_free_depth(member, blocked, (blocked.free_depth or 0.0) + way * step, step)
        else:
            blocked = obstructions.shifted(member, blocked, kind, way * end_step(units))
        self._document.set_member(obstructions.with_obstruction(member, index, blocked), "Adjust obstruction")

    def step_zone(self, way: int) -> None:
        """Through the zones, and then the obstructions."""
        member, blocked = self._document.member, self._canvas.obstruction
        zones = len(member.strengthening)
        index = ((self._index if blocked is None else zones + blocked) + way) % (zones + len(member.obstructions))
        if index < zones:
            self._select(index)
        else:
            self._canvas.select_obstruction(index - zones)

    def step_station(self, way: int) -> None:
        document, axis = self._document, self._canvas.axis
        x = document.station.x if document.x is None and document.station else document.x
        self._canvas.pick((x or 0.0) + way * _STATION_PIXELS / axis.scale)
        axis.reveal(document.x or 0.0)

    def zoom_to_zone(self) -> None:
        self._canvas.axis.show(*self._document.member.bounds(self._zone))

    def _change(self, zone: Strengthening, text: str) -> None:
        self._document.set_member(edits.with_zone(self._document.member, self._index, zone), text)

    def _commit(self, made: tuple[Member, int], text: str) -> None:
        self._document.set_member(made[0], text)
        self._select(made[1])

    def _select(self, index: int) -> None:
        self._canvas.select_obstruction(None)
        self._document.select_zone(index)
        if self._document.member.demand != "section":
            self._canvas.axis.reveal(sum(self._document.member.bounds(self._zone)) / 2)

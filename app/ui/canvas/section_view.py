"""The live cross-section."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from app.drawing.fit import fit
from app.drawing.section import section_drawing, section_subject
from app.drawing.shapes import Drawing
from app.engine.check.results import StationResult
from app.engine.formula.tape import tape
from app.engine.model import Strengthening
from app.ui.canvas.painter import TEXT, Mapping, paint_drawing, paint_notice
from app.ui.canvas.scene import Scene, next_scene, stale_notice
from app.ui.panels.base import Panel
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import colour

_MARGIN = 4


class SectionView(Panel):
    """Cuts the member at the document's station, or through the selected zone if that was touched since."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.setAccessibleName("Cross-section")
        self.setMinimumSize(240, 130)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.scene: Scene | None = None
        self.caption = ""
        self._at: StationResult | None = None
        self._zone: int | None = None
        self._picked: float | None = None
        self._seen: tuple[int, int, tuple[Strengthening, ...]] | None = None
        self._follows_zone = False
        self._text_size = 40.0
        self._subject: object = None

    def sizeHint(self) -> QSize:
        return QSize(320, 190)

    def refresh(self) -> None:
        self.scene = scene = next_scene(self.document, self.scene)
        if scene and not (scene.stale and scene.result):
            self._choose_cut(scene)
        subject = scene and (
            scene.units,
            scene.stale,
            self.caption,
            section_subject(scene.member, self._at, self._zone),
        )
        if subject != self._subject:
            self._subject = subject
            self.update()

    def drawing(self, scene: Scene, text_size: float) -> Drawing:
        return section_drawing(scene.member, scene.units, text_size, self._at, self._zone, sound=True)

    def _choose_cut(self, scene: Scene) -> None:
        document, member, at = self.document, scene.member, scene.at
        zones, index = member.strengthening, document.zone
        if document.x != self._picked or self._seen is None or self._seen[0] != document.index:
            self._follows_zone = False
        elif (index, zones) != self._seen[1:]:
            # A change to several zones at once, as by automatic layout, is no reason to look at this one.
            self._follows_zone = all(zone in self._seen[2] for zone in (*zones[:index], *zones[index + 1 :]))
        self._picked, self._seen, self._zone = document.x, (document.index, index, zones), None
        if zones and (self._follows_zone or document.checking) and member.demand != "section":
            self._zone, selected = index, zones[index]
            start, end = member.bounds(selected)
            if scene.result and at and at.x is not None and not start <= at.x <= end:
                within = (each.result for each in scene.result.stretches if each.zone == index)
                at = next(within, None) or scene.result.at((start + end) / 2)
        self._at, zone = at, self._zone if at is None or self._zone is not None else at.zone
        place = [] if at is None or at.x is None else [f"x = {tape(at.x, scene.units)}"]
        self.caption = ", ".join([f"Zone {zone + 1}", *place] if place and zone is not None else place)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            room = QRectF(self.rect()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
            if scene := self.scene:
                if self.caption and not scene.stale:
                    painter.setPen(colour("muted"))
                    painter.drawText(room, 0, self.caption)
                    room.setTop(room.top() + self.fontMetrics().height())
                self._paint_section(painter, scene, room)
            if notice := stale_notice(self.scene):
                paint_notice(painter, notice, room, self.palette())

    def _paint_section(self, painter: QPainter, scene: Scene, room: QRectF) -> None:
        drawing, scale = fit(lambda size: self.drawing(scene, size), room.width(), room.height(), TEXT, self._text_size)
        self._text_size = TEXT / scale
        x = room.center().x() - scale * (drawing.left + drawing.right) / 2
        y = room.center().y() + scale * (drawing.bottom + drawing.top) / 2
        paint_drawing(painter, drawing, Mapping(scale, x, y), greyed=scene.stale)

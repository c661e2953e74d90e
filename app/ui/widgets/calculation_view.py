"""A calculation, typeset and live. Only the steps in view are laid out and painted while the engineer types."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QWidget

from app.drawing.boxes import Box, Font, aligned, beside, padded, stack, underlined, word
from app.drawing.fonts import text_width
from app.drawing.paragraphs import paragraph
from app.drawing.working import EVIDENCE_KEY, citation, equation, governing_key
from app.engine.formula.steps import Heading, Line, Step
from app.ui.widgets.box_painter import inks, paint_box
from app.ui.widgets.guard import guarded

_MARGIN = 8
_NARROWEST = 160
_UNMEASURED = 70.0
_REST_MS = 200


class _Given(NamedTuple):
    step: Step


class _Remark(NamedTuple):
    text: str


_Item: TypeAlias = Heading | Step | _Given | _Remark | None
"""None stands for the legend."""


class CalculationView(QAbstractScrollArea):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._items: list[_Item] = []
        self._boxes: dict[int, Box] = {}
        self._heights: list[float] = []
        """Of each item. Until it is laid out, that of the item which last stood there."""
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._measure_all)
        self.setAccessibleName("Calculation")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(24)
        self.copy_action = QAction("Copy calculation as text", self)
        self.copy_action.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy_action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy_action.setEnabled(False)
        self.copy_action.triggered.connect(self._copy)
        self.addAction(self.copy_action)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def show_steps(self, inputs: Sequence[Step], lines: Sequence[Line]) -> None:
        """Show the steps, then the values that they use. The view keeps its place."""
        items: list[_Item] = [*lines]
        if inputs:
            items += [Heading("Values used"), *map(_Given, inputs)]
        self.copy_action.setEnabled(bool(items))
        self._show([*items, None] if items else [])

    def show_remark(self, text: str) -> None:
        """Show plain text in place of a calculation. The next one opens where the last was left."""
        self.copy_action.setEnabled(False)
        self._items, self._boxes = [_Remark(text)], {}
        self.viewport().update()

    def text(self) -> str:
        """What is shown, as plain text."""
        return "\n".join(_plain(item) for item in self._items if item is not None).strip()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            colours = inks(self.palette())
            for top, box in self._in_view():
                paint_box(painter, box, _MARGIN, top + box.ascent, colours)

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._boxes = {}
        self._rest.start()
        self._set_range()

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._boxes = {}
            self._rest.start()
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        bar = self.verticalScrollBar()
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self._measure_all()
            bar.setValue(0 if event.key() == Qt.Key.Key_Home else bar.maximum())
        else:
            super().keyPressEvent(event)

    def _show(self, items: list[_Item]) -> None:
        self._items, self._boxes = items, {}
        self._heights = (self._heights + [_UNMEASURED] * len(items))[: len(items)]
        self._set_range()
        self._rest.start()
        self.viewport().update()

    @property
    def _is_remark(self) -> bool:
        return bool(self._items) and isinstance(self._items[0], _Remark)

    def _in_view(self) -> list[tuple[float, Box]]:
        if self._is_remark:
            return [(0.0, self._box(0))]
        found = []
        top, bottom = -float(self.verticalScrollBar().value()), self.viewport().height()
        for index, height in enumerate(self._heights):
            if top + height > 0 and top < bottom:
                box = self._box(index)
                found.append((top, box))
                self._heights[index] = box.height
            top += self._heights[index]
        return found

    def _box(self, index: int) -> Box:
        if index not in self._boxes:
            width = max(self.viewport().width() - 2 * _MARGIN, _NARROWEST)
            box = _lay_out(self._items[index], max(self.fontInfo().pixelSize(), 12), width)
            self._boxes[index] = box._replace(descent=round(box.height) - box.ascent)
        return self._boxes[index]

    def _measure_all(self) -> None:
        """Make the scroll bar exact once typing rests, without moving what is in view."""
        if self._is_remark or not self.isVisible():
            return
        bar = self.verticalScrollBar()
        place, bottom, shift = bar.value(), 0.0, 0.0
        for index, guess in enumerate(self._heights):
            self._heights[index] = self._box(index).height
            bottom += guess
            if bottom <= place:
                shift += self._heights[index] - guess
        self._set_range()
        bar.setValue(round(place + shift))

    def _set_range(self) -> None:
        bar, height = self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(round(sum(self._heights)) - height, 0))
        bar.setPageStep(height)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.text())


def _lay_out(item: _Item, size: float, width: float) -> Box:
    small = Font(0.88 * size, ink="muted")
    match item:
        case None:
            keys = (governing_key(small, width), paragraph(EVIDENCE_KEY, small, width))
            return padded(stack(keys, 0.4 * size), top=size, bottom=size)
        case _Remark(text):
            return padded(paragraph(text, Font(size, ink="muted"), width), top=size)
        case Heading(text):
            title = padded(paragraph(text, Font(size, "bold"), width), top=size, bottom=0.3 * size)
            return underlined(title, "muted", 1)
        case _Given(step):
            value = aligned(equation(step, size, 0.48 * width), 0.5 * width)
            row = beside((value, paragraph(step.description, small, 0.5 * width)))
            return padded(row, top=0.4 * size)
        case Step():
            rows = (_caption(item, small, width), padded(equation(item, size, width - size / 2), left=size / 2))
            body = aligned(stack(rows, 0.5 * size), width)
            return underlined(padded(body, top=0.55 * size, bottom=0.55 * size), line=1)


def _caption(step: Step, font: Font, width: float) -> Box:
    """The description on the left and the reference on the right, or under it where both will not fit."""
    cited = citation(step.reference)
    doubtful = step.reference is not None and step.reference.evidence == "U"
    cited_font, plain = font._replace(ink="warning" if doubtful else "muted"), font._replace(ink="text")
    room = width - text_width(step.description, font.size)
    if text_width(cited, font.size) + font.size <= room:
        return beside((word(step.description, plain), aligned(word(cited, cited_font), room, "right")))
    return stack((paragraph(step.description, plain, width), paragraph(cited, cited_font, width)), 0.25 * font.size)


def _plain(item: Heading | Step | _Given | _Remark) -> str:
    match item:
        case Heading(text) | _Remark(text):
            return f"\n{text}"
        case _Given(step):
            return f"  {step}  ({step.description})"
        case Step():
            cited = f"  ({citation(item.reference)})" if item.reference else ""
            return f"  {item.description}{cited}\n    {item}"

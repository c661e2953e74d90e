"""Fields that are typed in: a number with its unit, a list of numbers, a line of text, and notes."""

import math
import re
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFocusEvent, QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QLineEdit, QPlainTextEdit

from app.engine.formula.tape import tape
from app.engine.formula.units import COUNT, DISTANCE, FOOT, GROUP, Dimension, Units, number
from app.files.tables.quantity import Ambiguous, QuantityError, parse_quantity
from app.ui.forms.field import Binding, Field
from app.ui.forms.subject import Subject
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import colour

_DIGITS = 6
_NARROWEST = 62
_SHORT = {"modulus × strain": "computed", "strength / modulus": "computed"}
"""In place of placeholders that are too long for a field."""
_Key = QKeySequence.StandardKey


def plain_number(value: float, dimension: Dimension, units: Units) -> str:
    """A stored value as one would type it. A distance is to the millimetre, or in feet and inches."""
    if dimension is DISTANCE and math.isfinite(value):
        if units == "us" and abs(value - round(value / FOOT) * FOOT) > 0.5:
            return tape(value, units).replace("−", "-")
        value = round(value / FOOT) * FOOT if units == "us" else round(value)
    return number(value / dimension.shown(units).size, _DIGITS).replace(GROUP, "").replace("−", "-")


def leaves(event: QFocusEvent) -> bool:
    """Whether focus has gone to another field, and not just to a menu or another program."""
    return event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)


def _history_key(field: Field, event: QKeyEvent) -> bool:
    """Send Undo and Redo to the document. Undo first takes back text that never became a value."""
    back = event.matches(_Key.Undo)
    if back and field in field.subject.unreadable:
        field.reset()
        return True
    return (back or event.matches(_Key.Redo)) and field.subject.step(back)


class _Line(QLineEdit):
    def __init__(self, field: "TextField") -> None:
        super().__init__()
        self.field, self.faulty = field, False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        field = self.field
        if event.key() == Qt.Key.Key_Escape and (field.in_visit or field in field.subject.unreadable):
            field.take_back()
            field.reset()
            self.selectAll()
        elif event.matches(_Key.Paste) and field.paste is not None and field.paste():
            return
        elif not _history_key(field, event):
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                field.finish()
                self.selectAll()
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if leaves(event):
            self.field.finish()

    @guarded
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    def fit(self) -> None:
        """Narrow the figures of a number that would be cut off."""
        if isinstance(self.field, NumberField):
            font = self.font()
            font.setStretch(100)
            needed = max(QFontMetrics(font).horizontalAdvance(self.text()), 1)
            stretch = min(max(100 * (self.width() - 9) // needed, _NARROWEST), 100)
            if stretch != (self.font().stretch() or 100):
                font.setStretch(stretch)
                self.setFont(font)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.faulty:
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(colour("fail"), 1.6))
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.8, 0.8, -0.8, -0.8), 2, 2)


class TextField(Field):
    widget: _Line
    paste: Callable[[], bool] | None = None
    """Gets the Paste key first, and says whether it took the clipboard."""

    def __init__(self, subject: Subject, binding: Binding) -> None:
        super().__init__(subject, binding)
        self.widget = _Line(self)
        self.widget.setPlaceholderText(
            _SHORT.get(self.spec.blank, self.spec.blank) if binding.optional or binding.default == () else ""
        )
        self.widget.textEdited.connect(self._typed)
        self._text_before = ""

    def format(self, value: Any) -> str:
        return str(value)

    def parse(self, text: str) -> object:
        return text

    def show_value(self) -> None:
        if (text := self._stored_text()) != self.widget.text():
            self.widget.setText(text)
            self.widget.fit()
            self.widget.setCursorPosition(0)
            if self.widget.hasFocus():
                self.widget.selectAll()

    def show_fault(self, faulty: bool) -> None:
        if faulty != self.widget.faulty:
            self.widget.faulty = faulty
            self.widget.update()

    def finish(self) -> None:
        """Show the value in the field's own unit. Unreadable text stays, with its reason."""
        self.end_visit() if self in self.subject.unreadable else self.reset()

    def _stored_text(self) -> str:
        return "" if self.value is None else self.format(self.value)

    def _typed(self, text: str) -> None:
        if not self.in_visit:
            self._text_before = self._stored_text()
        try:
            # The text shows a rounded value, so typing it again must not store the rounding.
            self.take_back() if text == self._text_before else self.enter(self.parse(text))
        except QuantityError as error:
            self.refuse(str(error), error.readings if isinstance(error, Ambiguous) else ())


class NumberField(TextField):
    def __init__(self, subject: Subject, binding: Binding) -> None:
        super().__init__(subject, binding)
        assert self.spec.dimension is not None
        self.dimension = self.spec.dimension
        self.widget.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def format(self, value: Any) -> str:
        return "" if self._is_wanted(value) else plain_number(value, self.dimension, self.subject.units)

    @property
    def fault(self) -> str:
        fault = super().fault
        return "give a number" if fault and self._is_wanted(self.value) and not self.widget.text() else fault

    def _is_wanted(self, value: object) -> bool:
        """Nought stands for a value yet to be given, where one is required and nought is not allowed."""
        return value == 0 and (self.spec.low or 0) > 0 and not self.binding.optional

    def parse(self, text: str) -> object:
        if self.binding.optional and not text.strip():
            return None
        return self._stored(parse_quantity(text, self.dimension, self.subject.units))

    def choose(self, reading: float) -> None:
        """Settle what ambiguous text meant."""
        self.widget.setFocus()
        self.enter(self._stored(reading))
        self.reset()

    def _stored(self, value: float) -> float:
        return int(value) if self.dimension is COUNT else value


class CalloutField(NumberField):
    """It also reads what a drawing would say, such as `3T20`, and then fills the fields beside it."""

    def __init__(self, subject: Subject, binding: Binding, column: str) -> None:
        """`column` is the beam table's, whose callouts it reads."""
        super().__init__(subject, binding)
        self._column = column

    def parse(self, text: str) -> object:
        try:
            return super().parse(text)
        except QuantityError:
            from app.files.tables.schedules.cells import called_out

            if (called := called_out(self._column, text, self.subject.units)) is None:
                raise
            return called

    def enter(self, value: object) -> None:
        if value is None or isinstance(value, int | float):
            return super().enter(value)
        from app.files.tables.schedules.cells import with_value

        member, notices = with_value(self._visiting().before, self.path, value, self.subject.units)
        self.subject.note(member, "\n".join(f"⚠ {text[0].upper()}{text[1:]}." for text in notices))
        self._store(member)
        return self._set_unreadable("")


class ListField(NumberField):
    """Numbers with semicolons, spaces, or commas and spaces between them."""

    def format(self, value: Any) -> str:
        return "; ".join(plain_number(item, self.dimension, self.subject.units) for item in value)

    def parse(self, text: str) -> object:
        items = [item for item in re.split(r";|,\s|,$|\s(?=\d)", text) if item.strip()]
        items = items or [""] * bool(self.binding.default)
        try:
            return tuple(parse_quantity(item, self.dimension, self.subject.units) for item in items)
        except Ambiguous as error:
            raise QuantityError(str(error)) from None


class _Notes(QPlainTextEdit):
    def __init__(self, field: Field) -> None:
        super().__init__(tabChangesFocus=True, undoRedoEnabled=False)
        self.field = field

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not _history_key(self.field, event):
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if leaves(event):
            self.field.end_visit()


class NotesField(Field):
    widget: _Notes

    def __init__(self, subject: Subject, binding: Binding) -> None:
        super().__init__(subject, binding)
        self.widget = _Notes(self)
        self.widget.setPlaceholderText(self.spec.tip)
        self.widget.setFixedHeight(5 * self.widget.fontMetrics().lineSpacing())
        self.widget.textChanged.connect(lambda: self.enter(self.widget.toPlainText()))

    def show_value(self) -> None:
        self.widget.blockSignals(True)
        self.widget.setPlainText(self.value)
        self.widget.blockSignals(False)

"""The pieces of a form that hold no value: each shows itself only while it applies."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QApplication, QHBoxLayout, QLabel, QToolButton, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.field import Field
from app.ui.forms.subject import Subject
from app.ui.widgets.dialogs import named
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import Meaning, colour

GAP = 4
_P = TypeVar("_P", bound="Part")


def button(text: str, tip: str, act: Callable[[], object]) -> QToolButton:
    """A small button. Its tip is its accessible name."""
    made = named(QToolButton(), tip, tip)
    made.setText(text)
    made.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    made.clicked.connect(lambda: act())
    return made


def bold(label: QLabel) -> QLabel:
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label


def line_of(*widgets: QWidget | None) -> QHBoxLayout:
    """Widgets side by side. None is the spare room."""
    layout = QHBoxLayout()
    layout.setSpacing(GAP)
    for widget in widgets:
        layout.addStretch() if widget is None else layout.addWidget(widget)
    return layout


class Remark(QLabel):
    """Wrapping text in a colour of the theme."""

    def __init__(self, meaning: Meaning, rich: bool = False) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText if rich else Qt.TextFormat.PlainText)
        self._meaning = meaning
        self.setMinimumWidth(1)
        self._recolour()

    @guarded
    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._recolour()

    def _recolour(self) -> None:
        if self.palette().windowText().color() != (ink := colour(self._meaning)):
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, ink)
            self.setPalette(palette)


class Part(QWidget):
    def __init__(self, subject: Subject) -> None:
        super().__init__()
        self.subject = subject
        self.when: Callable[[], object] = lambda: True
        self.parts: list[Part] = []
        self.applies = True
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(GAP)

    def add(self, part: _P, when: Callable[[], object] | None = None, into: QVBoxLayout | None = None) -> _P:
        if when is not None:
            part.when = when
        self.parts.append(part)
        (into or self.column).addWidget(part)
        if self.isVisible():
            # Qt would show it only later, too late for it to take the focus.
            part.sync()
            part.setVisible(part.applies)
        return part

    def sync(self) -> None:
        """Show or hide the part, and bring it up to date. It never vanishes under the keys that are typing in it."""
        applies = bool(self.when()) or (self.applies and self._is_typed_in())
        if applies != self.applies:
            self.applies = applies
            if not applies:
                self.drop()
            self.setVisible(applies)
        if applies:
            self.refresh()

    def refresh(self) -> None:
        for part in self.parts:
            part.sync()

    def fields(self) -> Iterator[Field]:
        """Those that apply."""
        for part in self.parts:
            if part.applies:
                yield from part.fields()

    def drop(self) -> None:
        for field in list(self.fields()) if self.subject.unreadable else ():
            field.drop()

    def reveal(self, path: FieldPath) -> QWidget | None:
        """Bring the input for a path into the open, and give it."""
        return next((found for part in self.parts if part.applies and (found := part.reveal(path))), None)

    def _is_typed_in(self) -> bool:
        editor = self.subject.editor
        return isinstance(editor, QWidget) and editor is QApplication.focusWidget() and self.isAncestorOf(editor)


class Hint(Part):
    """A line of text that follows the values. It is hidden while empty, but keeps its room during a fault."""

    def __init__(self, subject: Subject, text: Callable[[], str], meaning: Meaning = "muted", rich: bool = False):
        super().__init__(subject)
        self._text, self._shown = text, ""
        self.label = Remark(meaning, rich)
        self.column.addWidget(self.label)
        self.label.hide()

    def sync(self) -> None:
        text = self._text() if self.when() else ""
        if not text and self._shown and self.when() and self.subject.wrong:
            text = " "
        if text != self._shown or self.applies != bool(text):
            self.label.setMinimumHeight(self.label.height() if text == " " else 0)
            self._shown, self.applies = text, bool(text)
            self.label.setText(text)
            self.label.setVisible(self.applies)
            self.setVisible(self.applies)


class Bar(Part):
    """A title, buttons, or both, on one line."""

    def __init__(self, subject: Subject, title: str, *buttons: QWidget) -> None:
        super().__init__(subject)
        label = bold(QLabel(title, textFormat=Qt.TextFormat.PlainText))
        self.column.addLayout(line_of(label, None, *buttons) if title else line_of(*buttons, None))
        self.column.setContentsMargins(0, GAP if title else 0, 0, 0)
        self._offers: list[tuple[QWidget, Callable[[], object]]] = []

    def offer(self, widget: QWidget, when: Callable[[], object]) -> None:
        """Enable a button only while it can do something."""
        self._offers.append((widget, when))

    def refresh(self) -> None:
        for widget, when in self._offers:
            widget.setEnabled(bool(when()))


class Later(Part):
    """Builds its content when it first applies."""

    def __init__(self, subject: Subject, build: Callable[[], Part]) -> None:
        super().__init__(subject)
        self._build = build

    def refresh(self) -> None:
        if not self.parts:
            self.add(self._build())
        super().refresh()

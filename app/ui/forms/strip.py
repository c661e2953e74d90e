"""The strip that says what is wrong in a form. It lies over the form's foot, so that no field moves to make room."""

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.field import Field, Readings
from app.ui.forms.parts import GAP, Remark, button
from app.ui.forms.typed import NumberField
from app.ui.widgets.theme import colour


class Fault(NamedTuple):
    path: FieldPath
    place: str
    cause: str
    field: Field | None = None


class Strip(QFrame):
    wanted = Signal(object)
    """The path of a fault to go to."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.label, self.notice = Remark("fail", rich=True), Remark("warning")
        self.label.linkActivated.connect(lambda link: self.wanted.emit(self._paths[int(link)]))
        self.buttons: list[QToolButton] = []
        self._choices = QHBoxLayout()
        self._choices.addStretch()
        self._paths: list[FieldPath] = []
        self._readings: tuple[Field | None, Readings] = (None, ())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(GAP + 2, GAP, GAP + 2, GAP)
        layout.setSpacing(2)
        layout.addWidget(self.label)
        layout.addWidget(self.notice)
        layout.addLayout(self._choices)
        self.hide()

    def say(self, faults: Sequence[Fault], notice: str) -> None:
        """One fault at a time: that of the field with the keyboard, or else the one that was being shown."""
        focused = [fault for fault in faults if fault.field and fault.field.widget.hasFocus()]
        kept = [fault for fault in faults if [fault.path] == self._paths[:1]]
        fault = next(iter(focused or kept or faults), None)
        self._paths = [fault.path, faults[(faults.index(fault) + 1) % len(faults)].path] if fault else []
        if fault:
            link = f'<a href="{{}}" style="color: {colour("fail").name()}">{{}}</a>'.format
            more = f" &nbsp;{link(1, f'{len(faults) - 1}&nbsp;more')}" * (len(faults) > 1)
            self.label.setText(f"✕ {link(0, escape(fault.place))}: {escape(fault.cause, quote=False)}{more}")
        self.label.setVisible(fault is not None)
        self.notice.setText(notice)
        self.notice.setVisible(bool(notice))
        self._offer(fault.field if fault else None)
        self.setVisible(bool(fault or notice))

    @property
    def asking(self) -> QWidget | None:
        """The input that the buttons belong to."""
        field = self._readings[0]
        return field.widget if field else None

    def _offer(self, field: Field | None) -> None:
        """The readings of an ambiguous number."""
        if (readings := (field, field.readings if field else ())) == self._readings:
            return
        self._readings = readings
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        self.buttons = []
        if isinstance(field, NumberField):
            for plain, value in field.readings:
                self.buttons.append(button(plain, f"Use {plain}", partial(field.choose, value)))
                self._choices.addWidget(self.buttons[-1])
                self.buttons[-1].show()

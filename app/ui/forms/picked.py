"""Fields that are picked from: a list of choices, and a tick box."""

from collections.abc import Callable, Collection, Iterable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QPaintEvent, QPalette, QStandardItemModel, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QStyle, QStyleOptionButton, QStyleOptionComboBox, QStylePainter

from app.ui.forms.field import Binding, Field
from app.ui.forms.subject import Subject
from app.ui.forms.typed import leaves
from app.ui.widgets.guard import guarded
from app.ui.widgets.theme import colour, is_dark


class Combo(QComboBox):
    """It takes the width that it is given, and leaves the wheel to the form unless it has the focus."""

    on_leave: Callable[[], None] | None = None

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(3)
        self.setMaxVisibleItems(24)

    def shown_text(self) -> str:
        """A long choice is shortened in its middle, so that an ending such as "(edited)" stays in view."""
        if len(self.currentText()) < 6:
            return self.currentText()
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        field = QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, field, self).width()
        return self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideMiddle, room - 2)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.shown_text()
        painter = QStylePainter(self)
        with painter:
            painter.setPen(self.palette().text().color())
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def wheelEvent(self, event: QWheelEvent) -> None:
        super().wheelEvent(event) if self.hasFocus() else event.ignore()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if self.on_leave is not None and leaves(event):
            self.on_leave()

    def showPopup(self) -> None:
        view = self.view()
        view.setMinimumWidth(min(view.sizeHintForColumn(0) + 40, 640))
        super().showPopup()


class ChoiceField(Field):
    widget: Combo
    allowed: Callable[[], Iterable[str | None]] | None = None
    """The choices that apply at present, where not all do."""
    headings: Collection[str] = ()
    """Those among them that only head a group."""

    def __init__(self, subject: Subject, binding: Binding) -> None:
        super().__init__(subject, binding)
        self.widget = Combo()
        self.widget.on_leave = self.end_visit
        self.widget.activated.connect(lambda index: self.enter(self._keys[index]))
        self._titles: dict[Any, str] = {None: self.spec.blank} if binding.optional else {}
        self._titles.update(self.spec.choices or {})
        self._keys: list[str | None] = []
        self._offered: tuple[str | None, ...] = ()

    def refresh(self) -> None:
        super().refresh()
        if self.allowed is not None and tuple(self.allowed()) != self._offered and not self.in_visit:
            self.show_value()

    def show_value(self) -> None:
        self._offered = tuple(self._titles if self.allowed is None else self.allowed())
        keys = list(dict.fromkeys((*self._offered, self.value)))
        if keys != self._keys:
            self._keys = keys
            self.widget.clear()
            self.widget.addItems([self._titles.get(key, str(key)) for key in keys])
            if isinstance(model := self.widget.model(), QStandardItemModel):
                for heading in (model.item(keys.index(key)) for key in self.headings):
                    heading.setEnabled(False)
                    font = self.widget.font()
                    font.setBold(True)
                    heading.setFont(font)
                    heading.setForeground(colour("muted"))
        self.widget.setCurrentIndex(keys.index(self.value))


class _Tick(QCheckBox):
    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        """The style outlines the box in a shade of the window's colour, which is lost in the dark."""
        option = QStyleOptionButton()
        self.initStyleOption(option)
        if is_dark():
            palette = option.palette
            palette.setColor(QPalette.ColorRole.Window, colour("muted"))
            option.palette = palette
        painter = QStylePainter(self)
        with painter:
            painter.drawControl(QStyle.ControlElement.CE_CheckBox, option)


class TickField(Field):
    widget: QCheckBox

    def __init__(self, subject: Subject, binding: Binding) -> None:
        super().__init__(subject, binding)
        self.widget = _Tick(self.spec.label)
        self.widget.clicked.connect(self._clicked)

    def show_value(self) -> None:
        self.widget.setChecked(bool(self.value))

    def _clicked(self) -> None:
        self.enter(self.widget.isChecked())
        self.end_visit()

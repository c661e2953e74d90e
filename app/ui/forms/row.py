"""One input with its label, symbol and unit."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from app.engine.formula.notation import name
from app.engine.formula.units import Units
from app.engine.model.spec import FieldPath, Spec
from app.ui.forms.field import Field
from app.ui.forms.parts import GAP, Part
from app.ui.forms.picked import TickField
from app.ui.forms.typed import NotesField, NumberField


def symbol_html(symbol: str) -> str:
    parts = name(symbol)
    return f"<i>{parts.base}</i><sub>{parts.subscript}</sub>" if parts.subscript else f"<i>{parts.base}</i>"


def unit_label(spec: Spec, units: Units) -> str:
    return spec.dimension.shown(units).label if spec.dimension else ""


def describe(field: Field, context: str, fault: str = "") -> None:
    """Give an input its name, for screen readers and for a fault."""
    unit = unit_label(field.spec, field.subject.units)
    field.place = ", ".join(filter(None, (context, field.spec.label)))
    field.widget.setAccessibleName(f"{field.place}, {unit}" if unit else field.place)
    field.widget.setAccessibleDescription(fault or field.spec.tip)


class Row(Part):
    def __init__(self, field: Field, context: str = "", wide: bool = False) -> None:
        """`context` begins the accessible name. A `wide` input takes room from the label."""
        super().__init__(field.subject)
        self.field, self._context = field, context
        self.unit: QLabel | None = None
        self._state: tuple[object, ...] = ()
        self.setToolTip(field.spec.tip)
        self.line = QHBoxLayout()
        self.line.setSpacing(GAP)
        self.column.addLayout(self.line)
        if isinstance(field, TickField | NotesField):
            self.line.addWidget(field.widget)
        else:
            self._lay_out(wide)

    def _lay_out(self, wide: bool) -> None:
        field, digit = self.field, self.fontMetrics().horizontalAdvance("0")
        label = QLabel(field.spec.label, textFormat=Qt.TextFormat.PlainText, wordWrap=not wide)
        label.setBuddy(field.widget)
        self.line.addWidget(label, 0 if wide else 1)
        entry, unit = round(12.5 * digit), round(5.2 * digit)
        if wide:
            label.setMinimumWidth(max(label.sizeHint().width(), 11 * digit))
            self.line.addWidget(field.widget, 1)
        elif isinstance(field, NumberField):
            if field.spec.symbol:
                self.line.addWidget(QLabel(symbol_html(field.spec.symbol), textFormat=Qt.TextFormat.RichText))
            field.widget.setFixedWidth(entry)
            self.unit = QLabel()
            self.unit.setFixedWidth(unit)
            self.line.addWidget(field.widget)
            self.line.addWidget(self.unit)
        else:
            field.widget.setFixedWidth(entry + GAP + unit)
            self.line.addWidget(field.widget)

    def replace_unit(self, widget: QWidget) -> None:
        """Put a button in the place of a unit, beside a short number that has none."""
        assert self.unit is not None
        self.unit.hide()
        self.field.widget.setFixedWidth(self.field.widget.width() // 2)
        self.line.addWidget(widget)

    def refresh(self) -> None:
        field = self.field
        field.refresh()
        fault = field.fault
        if (state := (self.subject.units, fault)) == self._state:
            return
        self._state = state
        describe(field, self._context, fault)
        field.show_fault(bool(fault))
        if self.unit is not None:
            self.unit.setText(unit_label(field.spec, self.subject.units))

    def fields(self) -> Iterator[Field]:
        yield self.field

    def reveal(self, path: FieldPath) -> QWidget | None:
        return self.field.widget if path[: len(self.field.path)] == self.field.path else None

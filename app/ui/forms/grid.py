"""A table of live inputs for a list in the model. A long list scrolls through a few rows of widgets."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QScrollBar, QSizePolicy, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath, Spec, replace_at, specs, value_at
from app.ui.forms.field import Binding, Field, Write
from app.ui.forms.group import defaults, make_field
from app.ui.forms.parts import Part, button
from app.ui.forms.row import describe, symbol_html, unit_label
from app.ui.forms.subject import Subject
from app.ui.forms.typed import TextField
from app.ui.widgets.dialogs import named

_ROWS = 10
_SPACING = 2


@dataclass(frozen=True)
class Column:
    spec: Spec
    path: Callable[[int], FieldPath]
    """Of the value in each row."""
    title: str = ""
    optional: bool = False
    read: Callable[[Any, FieldPath], Any] = value_at
    write: Write = replace_at
    enabled: Callable[[int], bool] = lambda _: True


def columns_of(cls: type, path: FieldPath, **titles: str) -> list[Column]:
    """Columns for the named fields of a list of `cls`. An empty title stands for the field's symbol."""
    return [
        Column(specs(cls)[key], partial(_cell, path, key), title, optional=defaults(cls)[key] is None)
        for key, title in titles.items()
    ]


def _cell(path: FieldPath, key: str, index: int) -> FieldPath:
    return *path, index, key


class _Line(Part):
    def __init__(self, grid: "Grid", place: int) -> None:
        super().__init__(grid.subject)
        self._grid, self._place = grid, place
        self.when = lambda: self.index < grid.count
        self._state: tuple[object, ...] = ()
        self.cells = [self._cell(column) for column in grid.columns]
        self._number = QLabel(alignment=Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.remove = button("✕", "Remove", lambda: grid.remove(self.index))
        self.remove.setAutoRaise(True)
        self.column.addLayout(grid.spread(self._number, [cell.widget for cell in self.cells], self.remove))

    @property
    def index(self) -> int:
        return self._grid.first + self._place

    def _cell(self, column: Column) -> Field:
        binding = Binding(column.spec, lambda: column.path(self.index), column.read, column.write, column.optional)
        field = make_field(self.subject, binding)
        field.widget.setToolTip(f"{column.spec.label}. {column.spec.tip}")
        if isinstance(field, TextField):
            field.paste = self._grid.paste
        return field

    def refresh(self) -> None:
        grid, index = self._grid, self.index
        for cell in self.cells:
            cell.refresh()
        faults = [cell.fault for cell in self.cells]
        enabled = [column.enabled(index) for column in grid.columns]
        if (state := (index, self.subject.units, faults, enabled, grid.count > grid.least)) == self._state:
            return
        self._state, title = state, f"{grid.noun} {index + 1}"
        self._number.setText(str(index + 1))
        self.remove.setEnabled(grid.count > grid.least)
        self.remove.setToolTip(f"Remove {title.lower()}")
        self.remove.setAccessibleName(self.remove.toolTip())
        for cell, fault, on in zip(self.cells, faults, enabled, strict=True):
            describe(cell, title, fault)
            cell.show_fault(bool(fault))
            cell.widget.setEnabled(on or bool(fault))

    def fields(self) -> Iterator[Field]:
        return iter(self.cells)


class Grid(Part):
    least = 0
    """The fewest rows that may be left."""
    paste: Callable[[], bool] | None = None

    def __init__(
        self,
        subject: Subject,
        noun: str,
        columns: Sequence[Column],
        rows: Callable[[], Sequence[object]],
        without: Callable[[int], object],
        number_digits: int = 0,
    ) -> None:
        """`without` gives the root with a row taken out. With no `number_digits`, rows are not numbered."""
        super().__init__(subject)
        self.noun, self.columns, self._rows, self._without = noun, columns, rows, without
        self._number_width = number_digits * self.fontMetrics().horizontalAdvance("0")
        self.count = self.first = 0
        self.lines: list[_Line] = []
        self._state: tuple[object, ...] = ()
        self._titles = [named(QLabel(textFormat=Qt.TextFormat.RichText), "", column.spec.label) for column in columns]
        self._heading = QWidget()
        self._heading.setLayout(self.spread(QLabel(), self._titles, QLabel()))
        self._body = QVBoxLayout()
        self._body.setSpacing(_SPACING)
        self._body.addWidget(self._heading)
        self.bar = named(QScrollBar(), f"{noun}s")
        self.bar.setPageStep(_ROWS)
        self.bar.valueChanged.connect(self._scrolled)
        across = QHBoxLayout()
        across.setSpacing(_SPACING)
        across.addLayout(self._body, 1)
        across.addWidget(self.bar)
        self.column.addLayout(across)

    def spread(self, number: QWidget, cells: Sequence[QWidget], last: QWidget) -> QHBoxLayout:
        """Lay out a row so that its cells line up with every other row's."""
        layout = QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(_SPACING)
        number.setFixedWidth(self._number_width)
        last.setFixedWidth(self.fontMetrics().height() + 6)
        layout.addWidget(number)
        for cell, column in zip(cells, self.columns, strict=True):
            cell.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            layout.addWidget(cell, 10 if column.spec.choices is None else 11)
        layout.addWidget(last)
        return layout

    def refresh(self) -> None:
        if self.count != (count := len(self._rows())):
            self.count = count
            self.drop()
        self.first = max(min(self.first, self.count - _ROWS), 0)
        if (state := (self.count, self.subject.units)) != self._state:
            self._state = state
            self._resize()
        super().refresh()

    def _resize(self) -> None:
        while len(self.lines) < min(self.count, _ROWS):
            self.lines.append(self.add(_Line(self, len(self.lines)), into=self._body))
        self._heading.setVisible(self.count > 0)
        self.bar.setVisible(self.count > _ROWS)
        self.bar.setMaximum(max(self.count - _ROWS, 0))
        crowded = len(self.columns) > 3 or any(len(column.title) > 12 for column in self.columns)
        for label, column in zip(self._titles, self.columns, strict=True):
            unit = unit_label(column.spec, self.subject.units)
            title = column.title or symbol_html(column.spec.symbol)
            label.setText(f"{title}{'<br>' if crowded else ' '}[{unit}]" if unit else title)
            label.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)

    def _scrolled(self, first: int) -> None:
        self.first = first
        self.refresh()

    def remove(self, index: int) -> None:
        self.subject.store(self._without(index), f"Remove {self.noun.lower()}")

    def append(self, root: object, column: int = 0) -> None:
        """Store a root that has one more row, and go to that row."""
        self.subject.store(root, f"Add {self.noun.lower()}")
        self.cell(self.count - 1, column).setFocus(Qt.FocusReason.TabFocusReason)

    def cell(self, index: int, column: int) -> QWidget:
        """An input, scrolled into view."""
        self.bar.setValue(min(max(self.first, index - _ROWS + 1), index))
        return self.lines[index - self.first].cells[column].widget

    def reveal(self, path: FieldPath) -> QWidget | None:
        for number, column in enumerate(self.columns):
            for index in {key - shift for key in path if isinstance(key, int) for shift in (0, 1)}:
                if 0 <= index < self.count and column.path(index) == path:
                    return self.cell(index, number)
        return None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Up and Down move between rows."""
        moves = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -_ROWS, Qt.Key.Key_PageDown: _ROWS}
        here = [(line, at) for line in self.lines for at, cell in enumerate(line.cells) if cell.widget.hasFocus()]
        if event.key() not in moves or not here:
            return super().keyPressEvent(event)
        line, column = here[0]
        if line.cells[column] not in self.subject.unreadable:
            index = min(max(line.index + moves[Qt.Key(event.key())], 0), self.count - 1)
            self.cell(index, column).setFocus(Qt.FocusReason.TabFocusReason)
        return None

    def wheelEvent(self, event: QWheelEvent) -> None:
        before, turn = self.first, event.angleDelta().y()
        if turn:
            self.bar.setValue(before - (round(turn / 40) or (1 if turn > 0 else -1)))
        event.setAccepted(self.first != before)


def list_grid(subject: Subject, noun: str, path: FieldPath, columns: Sequence[Column], number_digits: int = 0) -> Grid:
    """A grid for the plain list at `path`."""

    def without(index: int) -> object:
        rows = value_at(subject.root, path)
        return replace_at(subject.root, path, rows[:index] + rows[index + 1 :])

    return Grid(subject, noun, columns, lambda: value_at(subject.root, path), without, number_digits)

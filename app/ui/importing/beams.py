"""The table's beams: which member each goes to, which are joined, and what the engineer says of each."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit

from app.engine.formula.units import DISTANCE
from app.engine.model import Project
from app.engine.statics.signs import Signs
from app.files.tables.forces.answers import Answers, Question, parse_length
from app.files.tables.forces.applying import Change
from app.files.tables.forces.matching import Match
from app.files.tables.quantity import QuantityError
from app.ui.forms.parts import button
from app.ui.forms.typed import plain_number
from app.ui.importing.lines import Line, Target, joined, sent, separated
from app.ui.importing.listing import Listing, Picker
from app.ui.widgets.dialogs import named

_SIGNS = {
    None: "As statics finds them",
    Signs(1, 1): "As written",
    Signs(-1, 1): "Shear reversed",
    Signs(1, -1): "Moment reversed",
    Signs(-1, -1): "Both reversed",
}
_SIGNS_TIP = "In Shearwright shear is positive beside a left support, and sagging is positive"
_JOIN_TIP = "Join the selected elements into one member, from left to right in the order that you picked them"


class BeamsPage(Listing):
    changed = Signal()
    """`lines` or `own` did."""
    refused = Signal(str)

    def __init__(self, project: Project) -> None:
        super().__init__("Beams", ("Beam", "Goes to", "Verdict"))
        self._units = project.units
        self.lines: list[Line] = []
        self.own: dict[str, Answers] = {}
        self._targets: dict[Target, str] = {"none": "Not imported", "new": "A new member"}
        self._targets |= {index: member.name for index, member in enumerate(project.members)}
        self.target = Picker("Goes to", self._send)
        self.join = button("Join", _JOIN_TIP, self._join)
        self.separate = button("Separate", "Separate the joined elements", self._separate)
        self.signs = Picker("Signs", self._give_signs, _SIGNS)
        self.signs.setToolTip(_SIGNS_TIP)
        self.length = named(
            QLineEdit(placeholderText="from the table"), "Length", "Where positions are fractions of it"
        )
        self.length.editingFinished.connect(self._give_length)
        self.add_controls(("&Goes to", self.target), ("", self.join), ("", self.separate))
        self.add_controls(("&Signs", self.signs), (f"&Length, {DISTANCE.shown(self._units).label}", self.length))
        self._typed_for: list[str] = []
        self.selected.connect(self._follow)
        self._follow()

    @property
    def matches(self) -> list[Match]:
        return [match for line in self.lines if (match := line.match)]

    @property
    def chosen(self) -> list[Line]:
        return [self.lines[row] for row in self.rows]

    def start(self, lines: Sequence[Line]) -> None:
        self.lines, self.own = list(lines), {}
        self.show_outcomes({}, {})
        self.select([0])

    def show_outcomes(self, questions: Mapping[Match, Question], changes: Mapping[Match, Change]) -> None:
        def outcome(match: Match | None) -> str:
            if match is None or match not in changes:
                return "A question" if match in questions else ""
            _, before, after = changes[match]
            text = f"{before} → {after}" if before and before.verdict and str(before) != str(after) else str(after)
            return f"{text}, on a trial section" if before is None else ". ".join(filter(None, (text, after.why)))

        cells = [(line.name, self._targets[line.target], outcome(line.match)) for line in self.lines]
        self.fill(cells, {row for row, line in enumerate(self.lines) if line.match in questions})

    def _set(self, lines: list[Line], rows: Sequence[int]) -> None:
        self.lines = lines
        self.show_outcomes({}, {})
        self.select(rows)
        self.changed.emit()

    def _send(self, target: Target) -> None:
        self._set(sent(self.lines, dict.fromkeys(self.rows), target), self.rows)

    def _join(self) -> None:
        self._set(joined(self.lines, self.rows), [min(self.rows)])

    def _separate(self) -> None:
        self._set(separated(self.lines, self.rows), [min(self.rows)])

    def _give_signs(self, signs: Signs | None) -> None:
        self.own |= {name: replace(self.own.get(name, Answers()), signs=signs) for name in self._typed_for}
        self.changed.emit()

    def _give_length(self) -> None:
        if not self.length.isModified():
            return
        try:
            length = parse_length(self.length.text(), self._units) if self.length.text().strip() else None
        except QuantityError as error:
            self.refused.emit(f"Length: {error}")
            return
        self.length.setModified(False)
        self.own |= {name: replace(self.own.get(name, Answers()), length=length) for name in self._typed_for}
        self.changed.emit()

    def _follow(self) -> None:
        chosen = self.chosen
        self.target.offer(self._targets if len(chosen) < 2 else {key: self._targets[key] for key in ("none", "new")})
        self.target.show_common([line.target for line in chosen])
        self.join.setEnabled(len(chosen) > 1)
        self.separate.setEnabled(any(len(line.beams) > 1 for line in chosen))
        self._typed_for = [name for line in chosen for name in line.beams]
        own = [self.own.get(name) or Answers() for name in self._typed_for]
        self.signs.show_common([each.signs for each in own])
        length = own[0].length if len({each.length for each in own}) == 1 else None
        self.length.setText("" if length is None else plain_number(length, DISTANCE, self._units))
        self.length.setEnabled(bool(chosen))

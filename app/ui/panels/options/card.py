"""One option in the list."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QSizePolicy

from app.engine.design.options import Option
from app.engine.formula.units import VOLUME, Units, counted, number, show, show_utilisation
from app.ui.forms.parts import Remark, bold
from app.ui.panels.options.search import is_bare
from app.ui.widgets.dialogs import named, plain_label, plain_tip
from app.ui.widgets.wording import layout_in_words


class OptionCard(QFrame):
    def __init__(self, option: Option, units: Units) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self.option, self._units = option, units
        member, result = option.proposal.member, option.proposal.result
        messages = result.messages if result else ()
        self._warnings = [message.text for message in messages if message.level == "warning"]
        if result:
            self.setToolTip(plain_tip("\n\n".join(self._warnings)))
        title = bold(plain_label("The existing beam" if is_bare(option) else option.title + " (yours)" * option.own))
        self.layout_text = plain_label(option.proposal.reason if member is None else layout_in_words(member, units))
        self.figures = Remark("muted" if member else "fail")
        self.button = named(QPushButton("Apply", autoDefault=True), f"Apply {option.title}")
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 4, 6, 4)
        grid.setVerticalSpacing(1)
        for row, label in enumerate((title, self.layout_text, self.figures)):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            label.setWordWrap(True)
            grid.addWidget(label, row, 0, 1, 1 if row < 2 and member else 2)
        grid.addWidget(self.button, 0, 1, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.setColumnStretch(0, 1)
        self.button.setVisible(member is not None)

    def show_state(self, cost: float | None, applied: bool) -> None:
        self.button.setText("Applied" if applied else "Apply")
        member, result = self.option.proposal.member, self.option.proposal.result
        if member is None or result is None:
            self.figures.setText("No passing layout")
            return
        per = "" if member.demand != "section" else "/m" if self._units == "si" else "/ft"
        figures = [
            f"Utilisation {show_utilisation(result.utilisation)}",
            f"material {show(self.option.fibre_volume, VOLUME, self._units, 3)}{per}",
            "" if cost is None else f"cost {number(cost)}{per}",
            counted(len(self._warnings), "warning") if self._warnings else "",
        ]
        self.figures.setText(" · ".join(filter(None, figures)))

"""One option in the list."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QPushButton, QSizePolicy

from app.engine.design.options import Option
from app.engine.design.quantities import Totals
from app.engine.design.wording import amounts_in_words
from app.engine.formula.units import Units, counted, show_utilisation
from app.ui.forms.parts import Remark, bold
from app.ui.panels.options.search import is_bare
from app.ui.widgets.dialogs import named, plain_label, plain_tip
from app.ui.widgets.wording import layout_in_words


class OptionCard(QFrame):
    def __init__(self, option: Option, units: Units) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self.option, self._units = option, units
        result = option.proposal.offered
        member, messages = (result.member, result.messages) if result else (None, ())
        self._warnings = [message.text for message in messages if message.outcome == "warning"]
        if result:
            self.setToolTip(plain_tip("\n\n".join(each.text for each in messages if each.level != "note")))
        title = bold(plain_label("The existing beam" if is_bare(option) else option.title + " (yours)" * option.own))
        self.layout_text = plain_label(option.proposal.reason if member is None else layout_in_words(member, units))
        self.figures = Remark("muted" if member else "fail")
        self.caution = Remark("warning")
        self.caution.setText(_caution(option))
        self.button = named(QPushButton("Apply", autoDefault=True), f"Apply {option.title}")
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 4, 6, 4)
        grid.setVerticalSpacing(1)
        for row, label in enumerate((title, self.layout_text, self.figures, self.caution)):
            label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            label.setWordWrap(True)
            grid.addWidget(label, row, 0, 1, 1 if row < 2 and member else 2)
        grid.addWidget(self.button, 0, 1, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.setColumnStretch(0, 1)
        self.button.setVisible(member is not None)
        self.caution.setVisible(bool(self.caution.text()))

    def show_state(self, totals: Totals, applied: bool) -> None:
        self.button.setText("Applied" if applied else "Apply")
        result = self.option.proposal.offered
        if result is None:
            self.figures.setText("No passing layout")
            return
        bought = " · ".join(amounts_in_words(totals, self._units))
        if bought and result.member.demand == "section":
            bought = f"For each {'metre' if self._units == 'si' else 'foot'} of beam: {bought}"
        figures = [
            f"Utilisation {show_utilisation(result.utilisation)}",
            counted(len(result.conditions), "condition") if result.conditions else "",
            counted(len(self._warnings), "warning") if self._warnings else "",
        ]
        self.figures.setText("\n".join(filter(None, (bought, " · ".join(filter(None, figures))))))


def _caution(option: Option) -> str:
    proposal = option.proposal
    if proposal.pending:
        rules = dict.fromkeys(message.title or message.code for message in proposal.pending.failures)
        return f"⚠ It passes only if you accept a departure: {'; '.join(rules)}."
    return f"⚠ {proposal.reason}" if proposal.tight else ""

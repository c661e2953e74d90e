"""Accepting broken rules, and withdrawing them, for the selected members."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QLineEdit, QScrollArea, QVBoxLayout, QWidget

from app.engine.check import departures
from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.model import InputError, Member
from app.files.errors import some
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress

_INTRODUCTION = (
    "A departure turns a broken rule into a condition, and the sheet prints your reason beside the verdict. "
    "It lapses if the breach grows. Shear capacity and web crushing cannot be accepted."
)


@dataclass
class _Breach:
    """One rule in the members that stand alike with it."""

    code: str
    accepted: bool
    reason: str
    title: str
    text: str
    members: list[int] = field(default_factory=list)


def review_departures(document: Document, parent: QWidget) -> None:
    members, units = document.project.members, document.units

    def checked(progress: Progress) -> dict[int, Result]:
        results = {}
        for index in progress.through(document.selected):
            with suppress(InputError):
                results[index] = check(members[index], units)
        return results

    results = run_with_progress(parent, "Checking the members…", checked)
    if results is None:
        return
    if not (breaches := _breaches(results)):
        whom = "This member breaks" if len(document.selected) == 1 else "These members break"
        dialogs.inform(parent, f"{whom} no rule that can be accepted.", _INTRODUCTION)
        return
    dialog = DeparturesDialog(breaches, results, parent)
    if dialogs.run(dialog):
        document.set_members(dialog.members(), "Departures")


def _breaches(results: Mapping[int, Result]) -> list[_Breach]:
    found: dict[tuple[str, bool, str], _Breach] = {}
    for index, result in results.items():
        reasons = {each.code: each.reason for each in result.member.departures}
        broken = {each.code: each for each in departures.acceptable(result)}
        said = {each.code: each for each in result.conditions if each.departure} | broken
        for code in (*broken, *(code for code in reasons if code not in broken)):
            key, message = (code, code not in broken, reasons.get(code, "")), said.get(code)
            title = (message.title if message else "") or code
            text = message.text if code in broken and message else "" if message else "The rule is now met."
            found.setdefault(key, _Breach(*key, title, text)).members.append(index)
    return list(found.values())


class DeparturesDialog(QDialog):
    def __init__(self, breaches: list[_Breach], results: Mapping[int, Result], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Departures")
        self._results = results
        self.rows: list[tuple[_Breach, QCheckBox, QLineEdit]] = []
        body = QWidget()
        rows = QVBoxLayout(body)
        for breach in breaches:
            self._add(rows, breach)
        rows.addStretch()
        area = QScrollArea(widgetResizable=True)
        area.setWidget(body)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok, self._why = buttons.button(QDialogButtonBox.StandardButton.Ok), dialogs.plain_label()
        layout = QVBoxLayout(self)
        for widget in (dialogs.plain_label(_INTRODUCTION), area, self._why, buttons):
            layout.addWidget(widget, widget is area)
        self.resize(620, min(180 + 130 * len(breaches), 520))
        self.rows[0][2].setFocus()
        self._vet()

    def _add(self, rows: QVBoxLayout, breach: _Breach) -> None:
        box = QCheckBox(f"Accept: {breach.title}".replace("&", "&&"))
        box.setChecked(breach.accepted)
        reason = dialogs.named(QLineEdit(breach.reason, placeholderText="Your reason"), f"Reason: {breach.title}")
        reason.textEdited.connect(lambda text: box.setChecked(bool(text.strip())))
        reason.textChanged.connect(self._vet)
        box.toggled.connect(self._vet)
        names = [self._results[index].member.name for index in breach.members]
        example = f" In {names[0]}: " if len(names) > 1 else " "
        for widget in (
            box,
            dialogs.plain_label(f"{some(names, 12)}." + (example + breach.text) * bool(breach.text)),
            reason,
        ):
            rows.addWidget(widget)
        rows.addSpacing(10)
        self.rows.append((breach, box, reason))

    def _vet(self) -> None:
        lacking = any(box.isChecked() and not reason.text().strip() for _, box, reason in self.rows)
        self.ok.setEnabled(not lacking)
        self._why.setText("Each departure needs a reason." if lacking else " ")

    def members(self) -> dict[int, Member]:
        """Rewording a reason leaves the accepted breach as it was."""
        members = {index: result.member for index, result in self._results.items()}
        for breach, box, line in self.rows:
            code, reason = breach.code, line.text().strip()
            for index in breach.members:
                member = members[index]
                if not box.isChecked():
                    members[index] = departures.withdraw(member, code) if breach.accepted else member
                elif breach.accepted:
                    kept = (replace(each, reason=reason) if each.code == code else each for each in member.departures)
                    members[index] = replace(member, departures=tuple(kept))
                else:
                    members[index] = departures.accept(replace(self._results[index], member=member), code, reason)
        return members

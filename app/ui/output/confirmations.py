"""The dialog in which an office confirms provisions against its own copies of the standards."""

import datetime
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.engine.check.member import check
from app.engine.formula.units import counted
from app.engine.model import InputError, Member, Project
from app.engine.model.project import Confirmation
from app.engine.model.spec import specs
from app.files.errors import FileError
from app.files.stored.confirmations import confirm, merged, read_confirmations, stands, write_confirmations
from app.files.stored.settings import Settings, change_settings
from app.report.provisions import as_worked, cited
from app.ui.shell.document import Document
from app.ui.shell.preferences import current_settings
from app.ui.widgets import dialogs
from app.ui.widgets.dialogs import named, plain_label, plain_tip
from app.ui.widgets.tasks import run_with_progress

_Held = tuple[Confirmation, ...]
_FILES = "Confirmations (*.json)"
_MOST_KINDS = 12
_OPENING = (
    "Compare a provision, as Shearwright works it, with your copy of the standard. Once it is confirmed, sheets cite "
    "your clause in place of a box to initial, until a later version works it differently."
)
_UNUSED = "No member of this project uses it. Open one that does to see how it is worked."


def _worked(project: Project, current: Member) -> dict[str, list[str]]:
    """Each provision's equations and values, from one member of each kind."""
    kinds: dict[object, Member] = {}
    for member in (current, *project.members):
        laid = frozenset((zone.system, zone.scheme) for zone in member.strengthening)
        kinds.setdefault((member.basis, member.annex, member.demand, member.fire.rating is None, laid), member)
    found: dict[str, list[str]] = {}
    for member in list(kinds.values())[:_MOST_KINDS]:
        with suppress(InputError):
            for provision, texts in as_worked(check(member, project.units)).items():
                found.setdefault(provision, [f"As worked for {member.name}:", *texts])
    return found


class ConfirmationsDialog(QDialog):
    """Each change goes at once into the user's settings, and as one undo step into the project."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Confirm provisions")
        self._document, self._worked = document, _worked(document.project, document.member)
        self._held: dict[str, Confirmation] = {}
        self.list = named(QTreeWidget(), "Provisions")
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["Provision", "Confirmed"])
        self.list.currentItemChanged.connect(self._show)
        self.working = named(QPlainTextEdit(readOnly=True, tabChangesFocus=True), "How it is worked")
        self.fields = {name: named(QLineEdit(), spec.label, spec.tip) for name, spec in specs(Confirmation).items()}
        self.fields["by"].setText(document.project.title.checked)
        self.fields["date"].setText(datetime.date.today().isoformat())
        self.status = plain_label()
        actions = {
            "&Confirm": self._confirm,
            "&Withdraw": self._withdraw,
            "&Import…": self._import,
            "&Export…": self._export,
        }
        self.buttons = {text.replace("&", ""): self._button(text, action) for text, action in actions.items()}
        self._arrange()
        self._fill()
        self.resize(820, 520)

    def _button(self, text: str, action: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: action())
        return button

    def _arrange(self) -> None:
        form = QHBoxLayout()
        for name, field in self.fields.items():
            label = QLabel(specs(Confirmation)[name].label)
            label.setBuddy(field)
            form.addWidget(label)
            form.addWidget(field)
        form.addWidget(self.buttons["Confirm"])
        form.addWidget(self.buttons["Withdraw"])
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        bottom = QHBoxLayout()
        for widget in (self.buttons["Import…"], self.buttons["Export…"], self.status, close):
            bottom.addWidget(widget, int(widget is self.status))
        layout = QVBoxLayout(self)
        layout.addWidget(plain_label(_OPENING))
        layout.addWidget(self.list, 1)
        layout.addWidget(self.working, 1)
        layout.addLayout(form)
        layout.addLayout(bottom)
        self.buttons["Confirm"].setDefault(True)

    @property
    def _provision(self) -> str:
        item = self.list.currentItem()
        return item.text(0) if item is not None else ""

    def _fill(self) -> None:
        chosen = self._provision
        held = merged(self._document.project.confirmations, current_settings().confirmations)
        self._held = {each.provision: each for each in held}
        self.list.clear()
        for provision in dict.fromkeys((*sorted(self._worked), *sorted(self._held))):
            known = self._held.get(provision)
            state = "Not yet" if known is None else cited(known) if stands(known) else f"LAPSED: {cited(known)}"
            item = QTreeWidgetItem(self.list, [provision, state])
            item.setToolTip(1, plain_tip(state))
            if provision == chosen or self.list.topLevelItemCount() == 1:
                self.list.setCurrentItem(item)
        self.list.resizeColumnToContents(0)
        self.buttons["Export…"].setEnabled(bool(held))
        self._show()

    def _show(self) -> None:
        provision, known = self._provision, self._held.get(self._provision)
        self.working.setPlainText("\n".join(self._worked.get(provision, [_UNUSED] * bool(provision))))
        self.fields["clause"].setText(known.clause if known else "")
        self.buttons["Confirm"].setEnabled(provision in self._worked)
        self.buttons["Withdraw"].setEnabled(known is not None)

    def _change(self, change: Callable[[_Held], Iterable[Confirmation]], text: str) -> None:
        project = self._document.project
        self._document.set_project(replace(project, confirmations=tuple(change(project.confirmations))), text)

        def changed(settings: Settings) -> Settings:
            return replace(settings, confirmations=tuple(change(settings.confirmations)))

        try:
            run_with_progress(self, "Saving your settings…", lambda _: change_settings(changed))
        except FileError as error:
            dialogs.warn(self, "The project has the change, but your settings could not take it.", str(error))
        self._fill()

    def _confirm(self) -> None:
        try:
            made = confirm(self._provision, *(self.fields[name].text() for name in ("by", "date", "clause")))
        except ValueError as error:
            self.status.setText(str(error))
            return
        self._change(
            lambda held: (*(each for each in held if each.provision != made.provision), made), "Confirm a provision"
        )
        self.status.setText(f"Confirmed: {made.provision}.")

    def _withdraw(self) -> None:
        provision = self._provision
        self._change(lambda held: (each for each in held if each.provision != provision), "Withdraw a confirmation")
        self.status.setText(f"Withdrawn: {provision}.")

    def _import(self) -> None:
        if (path := dialogs.choose_open(self, "Import Confirmations", _FILES)) is None:
            return
        try:
            found = read_confirmations(path)
        except FileError as error:
            dialogs.warn(self, "Nothing was imported.", str(error))
            return
        before, sound = self._held, [each for each in found if stands(each)]
        self._change(lambda held: merged(held, sound), "Import confirmations")
        added = sum(before.get(provision) != each for provision, each in self._held.items())
        lapsed = f" Left out {len(found) - len(sound)} that this version works differently." * (len(sound) < len(found))
        self.status.setText(f"Added {counted(added, 'confirmation')} of {len(found)}.{lapsed}")

    def _export(self) -> None:
        if (path := dialogs.choose_save(self, "Export Confirmations", "Confirmations.json", _FILES)) is None:
            return
        try:
            write_confirmations(self._held.values(), path)
        except FileError as error:
            dialogs.warn(self, "Nothing was exported.", str(error))
        else:
            self.status.setText(f"Wrote {path.name}.")

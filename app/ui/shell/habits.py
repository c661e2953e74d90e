"""What the engineer chooses in one project, remembered for the next. Opening a colleague's file chooses nothing."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer

from app.engine.model import Member, Project, TitleBlock
from app.engine.model.starters import PAPERS, new_member
from app.engine.model.validation import material_faults
from app.files.stored.settings import Settings
from app.ui.shell.document import Document
from app.ui.shell.preferences import current_settings, update_settings

_DELAY_MS = 1500


def new_project(settings: Settings) -> Project:
    """A Eurocode project starts on the current edition of TR55."""
    basis = "ec2-tr55" if settings.basis == "ec2" else settings.basis
    member = replace(new_member(settings.units), basis=basis, annex=settings.annex)
    return in_office_style(Project(units=settings.units, members=(member,)), settings)


def in_office_style(project: Project, settings: Settings) -> Project:
    """A project that no file holds yet, with the firm's name, logo and paper."""
    title: TitleBlock = replace(project.title, firm=settings.firm, logo=settings.logo)
    return replace(project, title=title, paper=settings.paper or PAPERS[project.units])


def _choices(before: Project, after: Project) -> dict[str, Any]:
    """The settings that an edit changes."""
    pairs = {name: (getattr(before.title, name), getattr(after.title, name)) for name in ("firm", "logo")}
    chosen: dict[str, Any] = {name: new for name, (old, new) in pairs.items() if new != old}
    if after.units != before.units:
        chosen["units"] = after.units
    if after.paper != before.paper:
        chosen["paper"] = None if after.paper == PAPERS[after.units] else after.paper
    if len(before.members) == len(after.members):
        edited = ((old, new) for old, new in zip(before.members, after.members, strict=True) if old is not new)
        for old, new in edited:
            if old.name == new.name and (found := _member_choices(old, new)):
                return chosen | found
    return chosen


def _member_choices(old: Member, new: Member) -> dict[str, Any]:
    chosen: dict[str, Any] = {}
    if (new.basis, new.annex) != (old.basis, old.annex):
        chosen |= {"basis": new.basis, "annex": new.annex}
    had = [zone.material for zone in old.strengthening]
    for product in (zone.material for zone in new.strengthening):
        if product not in had and not any(material_faults(product)):
            chosen["product"] = product
    return chosen


class Habits(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._chosen: dict[str, Any] = {}
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.store)
        document.edited.connect(self._note)

    def settings(self) -> Settings:
        """With the latest choices, of this window and of others."""
        chosen = self._chosen
        self.store()
        return replace(current_settings(), **chosen)

    def store(self) -> None:
        chosen, self._chosen = self._chosen, {}
        if chosen:
            update_settings(lambda settings: replace(settings, **chosen))

    def _note(self, before: Project, after: Project) -> None:
        if chosen := _choices(before, after):
            self._chosen |= chosen
            self._timer.start()

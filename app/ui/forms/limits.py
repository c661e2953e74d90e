"""The limits within which automatic layout searches."""

from functools import partial

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QWidget

from app.engine.model import DesignLimits
from app.engine.model.spec import Spec, replace_at, specs
from app.engine.model.strengthening import SCHEMES
from app.ui.forms.group import Group
from app.ui.forms.page import Page
from app.ui.forms.subject import MemberSubject, Subject
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded

_SCHEMES = specs(DesignLimits)["schemes"]


def _allows(scheme: str, limits: DesignLimits) -> bool:
    return scheme in limits.schemes


def _allowing(scheme: str, limits: DesignLimits, allowed: bool) -> DesignLimits:
    schemes = {*limits.schemes, scheme} if allowed else {*limits.schemes} - {scheme}
    return replace_at(limits, ("schemes",), tuple(key for key in SCHEMES if key in schemes))


def limits_group(subject: Subject) -> Group:
    limits = Group(subject, DesignLimits, ("limits",), "Layout limit")
    limits.rows("target_utilisation", "max_utilisation")
    limits.hint(lambda _: f"{_SCHEMES.label} to try. {_SCHEMES.tip}.")
    for scheme, title in SCHEMES.items():
        limits.switch(Spec(title, tip=_SCHEMES.tip), partial(_allows, scheme), partial(_allowing, scheme))
    limits.row("through_slab", lambda _: subject.root.section.shape != "rectangle")
    limits.rows("continuous", "angles", "inclined_wraps", "max_plies", "min_width", "max_width", "min_gap")
    limits.rows("width_step", "spacing_step", "min_groove_spacing")
    return limits


class LimitsForm(Page):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(limits_group(MemberSubject.of(document)), parent)

    @guarded
    def hideEvent(self, event: QHideEvent) -> None:
        """Nothing marks where this form is once it is put away, so it must not hold up the results from there."""
        if not event.spontaneous():
            self.content.drop()
        super().hideEvent(event)

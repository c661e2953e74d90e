"""The question that every export asks first."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from app.engine.model import Member, trial
from app.ui.widgets import dialogs

_MOST_NAMED = 8


def meant(parent: QWidget | None, members: Iterable[Member]) -> bool:
    """Whether to go on. The engineer is asked only if a member rests on values that the program supplied."""
    lines = [f"{member.name}: {caution}" for member in members if (caution := trial.caution(member))]
    if len(lines) > _MOST_NAMED:
        lines[_MOST_NAMED - 1 :] = [f"And {len(lines) - _MOST_NAMED + 1} more members."]
    text = "Some values are still Shearwright’s trial ones. Go on with them?"
    return not lines or bool(dialogs.ask(parent, text, "\n".join(lines), ["Go On"]))

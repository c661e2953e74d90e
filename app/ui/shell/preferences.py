"""Changes to the settings file, which several running copies share."""

from collections.abc import Callable
from contextlib import suppress

from app.files.errors import FileError
from app.files.stored.settings import Settings, change_settings


def update_settings(change: Callable[[Settings], Settings]) -> None:
    """For what is only a convenience, whose failed write is not worth an interruption."""
    with suppress(FileError):
        change_settings(change)

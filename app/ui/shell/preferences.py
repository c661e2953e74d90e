"""Changes to the settings file, which several running copies share."""

from collections.abc import Callable
from contextlib import suppress

from app.files.errors import FileError
from app.files.stored.settings import Settings, load_settings, save_settings


def update_settings(change: Callable[[Settings], Settings]) -> None:
    """Starts from the file as it is now. Settings are not work, so a failed write is not worth an interruption."""
    with suppress(FileError):
        save_settings(change(load_settings()))

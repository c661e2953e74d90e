"""Where the user's own files are kept. $SHEARWRIGHT_HOME puts them all in one folder."""

import os
from contextlib import suppress
from pathlib import Path

from platformdirs import PlatformDirs

_ROAMING = PlatformDirs("Shearwright", appauthor=False, roaming=True)
_LOCAL = PlatformDirs("Shearwright", appauthor=False)


def settings_file() -> Path:
    return _folder(_ROAMING.user_config_path) / "settings.json"


def catalogue_file() -> Path:
    return _folder(_ROAMING.user_data_path) / "catalogue.json"


def recovery_folder() -> Path:
    return _folder(_LOCAL.user_state_path / "recovery", "recovery")


def log_folder() -> Path:
    return _folder(_LOCAL.user_log_path, "logs")


def _folder(usual: Path, within_home: str = "") -> Path:
    """Made if it can be. If not, the write that follows says why."""
    home = os.environ.get("SHEARWRIGHT_HOME")
    folder = Path(home, within_home) if home else usual
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder

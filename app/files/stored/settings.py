"""What the window remembers between runs. None of it is work, so damaged settings give way to the defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from app.files.errors import FileError
from app.files.reading import read_bytes
from app.files.stored import folders
from app.files.stored.format import Format, only_added
from app.files.stored.safe_write import write_bytes

Theme = Literal["system", "light", "dark"]
MAX_RECENT = 10


@dataclass(frozen=True, kw_only=True)
class Settings:
    recent_files: tuple[str, ...] = ()
    """The latest first."""
    geometry: bytes = b""
    state: bytes = b""
    """With `geometry`, as the main window saves them."""
    splitters: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """The sizes of each splitter's panes, by its name."""
    theme: Theme = "system"
    last_folder: str = ""

    def with_recent(self, path: Path) -> "Settings":
        """These settings after a file was opened or saved."""
        path = path.absolute()
        others = (name for name in self.recent_files if Path(name) != path)
        return replace(self, recent_files=(str(path), *others)[:MAX_RECENT], last_folder=str(path.parent))


_FORMAT = Format("settings", Settings, version=2, migrations={1: only_added}, has_quantities=False)


def load_settings() -> Settings:
    try:
        settings = _FORMAT.decode(read_bytes(folders.settings_file()))
    except FileError:
        return Settings()
    sound = {name: sizes for name, sizes in settings.splitters.items() if all(0 <= size < 10**6 for size in sizes)}
    return replace(settings, splitters=sound, recent_files=settings.recent_files[:MAX_RECENT])


def save_settings(settings: Settings) -> None:
    """Raises FileError."""
    write_bytes(folders.settings_file(), _FORMAT.encode(settings))

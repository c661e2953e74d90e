"""What is remembered between runs, in a file that all windows share. Damaged settings give way to the defaults."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from app.engine.formula.units import Units
from app.engine.model import Material
from app.engine.model.basis import Annex, BasisId
from app.engine.model.project import Confirmation, Paper
from app.files.errors import FileError
from app.files.reading import read_bytes
from app.files.stored import folders
from app.files.stored.column_map import ColumnMap
from app.files.stored.format import Format, only_added
from app.files.stored.locks import changing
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
    firm: str = ""
    logo: bytes = b""
    """The picture itself, so that no file can go missing."""
    units: Units = "si"
    paper: Paper | None = None
    """None for the usual paper of the units."""
    basis: BasisId = "aci-318-19"
    annex: Annex | None = None
    product: Material | None = None
    """With the six before it: what the engineer last chose, for the next project to start from."""
    confirmations: tuple[Confirmation, ...] = ()
    """The provisions that the office has confirmed."""
    column_maps: tuple[ColumnMap, ...] = ()
    """The tables of forces whose columns were named by hand, the latest first."""

    def with_recent(self, path: Path) -> "Settings":
        """These settings after a file was opened or saved."""
        path = path.absolute()
        others = (name for name in self.recent_files if Path(name) != path)
        return replace(self, recent_files=(str(path), *others)[:MAX_RECENT], last_folder=str(path.parent))


_FORMAT = Format("settings", Settings, version=2, migrations={1: only_added}, has_quantities=False)


def load_settings() -> Settings:
    try:
        return _decode(read_bytes(folders.settings_file()))
    except FileError:
        return Settings()


def change_settings(change: Callable[[Settings], Settings]) -> Settings:
    """Apply `change` to the file as it is now, so that no other window's change is lost. Raises FileError.

    A file that cannot be understood may hold the only copy of an office's confirmations, so it is kept beside the new.
    """
    path = folders.settings_file()
    with changing(path):
        data = read_bytes(path) if os.path.lexists(path) else b""
        try:
            before = _decode(data) if data else Settings()
        except FileError:
            write_bytes(path.with_suffix(f".{os.urandom(4).hex()}.unreadable"), data)
            before = Settings()
        after = change(before)
        write_bytes(path, _FORMAT.encode(after))
    return after


def _decode(data: bytes) -> Settings:
    settings = _FORMAT.decode(data)
    sound = {name: sizes for name, sizes in settings.splitters.items() if all(0 <= size < 10**6 for size in sizes)}
    return replace(settings, splitters=sound, recent_files=settings.recent_files[:MAX_RECENT])

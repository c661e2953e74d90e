"""Opens a project or a beam table, whichever a file is."""

import os
import re
from dataclasses import replace
from pathlib import Path

from app.engine.formula.units import Units
from app.files.errors import naming
from app.files.reading import read_bytes
from app.files.stored.project_file import SUFFIX, read_project
from app.files.tables.schedules.table import Opened, read_table

__all__ = ["Opened", "open_file"]

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


def open_file(path: Path | str, units: Units | None = None, encoding: str | None = None, *, vet: bool = True) -> Opened:
    """`units` replace those that the project displays. `encoding` is that of a table which does not mark its own."""
    path = Path(path)
    if not _is_project(path):
        return read_table(path, units, encoding, vet=vet)
    project = read_project(path)
    return Opened(replace(project, units=units or project.units))


def _is_project(path: Path) -> bool:
    """By name or, for a copy such as `job.shear.bak`, by content."""
    if path.suffix.lower() in (SUFFIX, *_TABLE_SUFFIXES) or not os.path.isfile(path):
        return path.suffix.lower() == SUFFIX
    with naming(path):
        return bool(re.match(rb'[\s\0\xef\xbb\xbf\xfe\xff]*\{[\s\0]*"', read_bytes(path)))

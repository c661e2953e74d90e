"""The project file, `.shear`. It holds any values, possible or not, so that unfinished work can be saved."""

import hashlib
import json
from pathlib import Path

from app.engine.formula.units import Units
from app.engine.model import Member, Project
from app.files.errors import FileError, naming
from app.files.limits import check_size
from app.files.reading import read_bytes
from app.files.stored.format import Format, only_added, to_tree
from app.files.stored.safe_write import write_bytes

SUFFIX = ".shear"
_FORMAT = Format("project", Project, version=2, migrations={1: only_added}, entries="members")


def read_project(path: Path | str) -> Project:
    with naming(Path(path)):
        return decode(read_bytes(Path(path)))


def write_project(project: Project, path: Path | str) -> None:
    with naming(Path(path)):
        data = encode(project)
    write_bytes(path, data)


def encode(project: Project) -> bytes:
    return _FORMAT.encode(_with_members(project))


def decode(data: bytes) -> Project:
    return _with_members(_FORMAT.decode(data))


def fingerprint(member: Member, units: Units) -> str:
    """A short digest of a member's inputs, as in `3F9A-07C2`. It ties a printed sheet to the file."""
    text = json.dumps([units, to_tree(member)], sort_keys=True, separators=(",", ":"))
    digest = hashlib.sha256(text.encode()).hexdigest().upper()
    return f"{digest[:4]}-{digest[4:8]}"


def _with_members(project: Project) -> Project:
    if not project.members:
        raise FileError("members: a project needs at least one member")
    check_size(project)
    return project

"""The largest input that is accepted."""

from app.engine.model import Project
from app.engine.model.envelope import MAX_CASES, MAX_POINTS
from app.files.errors import FileError, quoted

MAX_BYTES = 50 * 1024 * 1024
MAX_MEMBERS = 20_000
MAX_DEPTH = 32
MAX_OBJECTS = 1_500_000
"""In a stored file, with its lists. They are counted before any is built."""
MAX_EXPORT_BYTES = 100 * 1024 * 1024
"""Of an analysis program's forces."""
MAX_UNPACKED_EXPORT_BYTES = 500 * 1024 * 1024
MAX_FORCE_ROWS = 500_000
"""In an export, and as points of envelopes in a project."""

TOO_LARGE = f"larger than the limit of {MAX_BYTES // 1024**2} MB"
MAX_MEMBERS_TEXT = f"{MAX_MEMBERS:,}".replace(",", " ")
MAX_FORCE_ROWS_TEXT = f"{MAX_FORCE_ROWS:,}".replace(",", " ")


def too_large(limit: int) -> str:
    return f"larger than the limit of {limit // 1024**2} MB"


def check_size(project: Project) -> None:
    """Raises FileError. What an import may not make, a project file may not hold."""
    if len(project.members) > MAX_MEMBERS:
        raise FileError(f"the project has more than the limit of {MAX_MEMBERS_TEXT} members")
    total = 0
    for member in project.members:
        total += (points := len(member.envelope) + sum(len(case.points) for case in member.cases))
        if len(member.cases) > MAX_CASES or points > MAX_POINTS:
            limit = f"{MAX_CASES} load cases and {MAX_POINTS} points"
            raise FileError(f"the member {quoted(member.name)} has more than the limit of {limit}")
    if total > MAX_FORCE_ROWS:
        raise FileError(f"the project's envelopes have more than the limit of {MAX_FORCE_ROWS_TEXT} points")

"""Tested beams: those that come with the program, and the user's own table."""

from functools import cache
from pathlib import Path

from app.engine.evidence import Evidence
from app.engine.model import Member
from app.files.errors import FileError, naming
from app.files.opening import open_file
from app.files.tables.schedules.table import read_table
from app.paths import resource


@cache
def bundled_evidence() -> Evidence:
    tables = sorted(resource("specimens").glob("*.csv"))
    return Evidence([member for path in tables for member in read_table(path, vet=False).project.members])


def read_evidence(path: Path, encoding: str | None = None) -> tuple[Evidence, tuple[str, ...]]:
    """A beam table of the user's own tests, with any warnings. Raises FileError."""
    opened = open_file(path, encoding=encoding)
    with naming(path):
        if not opened.rows:
            raise FileError("this is a project; tests are read from a beam table (CSV, TSV, xlsx)")
        if not any(map(_is_measured, opened.project.members)):
            raise FileError("no row has a measured capacity (V_test) or gain (Vf_test) to validate against")
    return Evidence(opened.project.members), opened.warnings


def _is_measured(member: Member) -> bool:
    test = member.specimen
    return test is not None and (test.V_test is not None or test.Vf_test is not None)

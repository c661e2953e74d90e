"""What the commands share: opening the input, working through its members, and guarding the output."""

import json
import os
from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from app.commands.console import complain, progress
from app.engine.formula.units import Units
from app.engine.model import InputError, Member, Problem, Project
from app.files.errors import FileError, listed, naming, nearest, quoted
from app.files.opening import open_file
from app.files.tables.schedules.beam_row import column_of

Answer = TypeVar("Answer")
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
_KNOWN_SUFFIXES = (".shear", ".csv", ".tsv", ".xlsx", ".pdf", ".dxf", ".svg")


@dataclass(frozen=True)
class Job:
    path: Path
    project: Project
    places: tuple[str, ...]
    """Where each member is in the file."""
    from_table: bool

    def each(
        self, work: Callable[[Member, Units], Answer], doing: str = "Checking", mapped: Mapper = map
    ) -> list[Answer]:
        """The answer for every member, or one FileError that names every member's bad input."""
        answers, faults, members = list[Answer](), list[str](), self.project.members
        with progress(doing) as report:
            attempts = mapped(partial(_attempt, work, self.project.units), members)
            for done, (member, place, (answer, problems)) in enumerate(
                zip(members, self.places, attempts, strict=True), 1
            ):
                answers += answer
                faults += [self._fault(member, place, problem) for problem in problems]
                report(done, len(members))
        if faults:
            with naming(self.path):
                raise listed(faults)
        return answers

    def _fault(self, member: Member, place: str, problem: Problem) -> str:
        column = column_of(member, problem) if self.from_table else ""
        return f"{place} ({quoted(member.name)}), {f'column {column}' if column else problem.place}: {problem.cause}"


def _attempt(
    work: Callable[[Member, Units], Answer], units: Units, member: Member
) -> tuple[list[Answer], Sequence[Problem]]:
    try:
        return [work(member, units)], ()
    except InputError as error:
        return [], error.problems


def open_job(options: Namespace, *, vet: bool = True) -> Job:
    """A command whose work refuses impossible members itself need not have a table's rows vetted first."""
    opened = open_file(options.file, options.units, options.encoding, vet=vet)
    warn(opened.warnings)
    members = opened.project.members
    places = opened.rows or tuple(f"member {number}" for number in range(1, len(members) + 1))
    kept = _chosen(members, getattr(options, "member", None))
    project = replace(opened.project, members=tuple(members[index] for index in kept))
    return Job(options.file, project, tuple(places[index] for index in kept), bool(opened.rows))


def _chosen(members: Sequence[Member], wanted: list[str] | None) -> list[int]:
    names = [member.name for member in members]
    for name in wanted or ():
        if name not in names:
            raise FileError(f"no member is named {quoted(name)}; the nearest is {quoted(nearest(name, names))}")
    return [index for index, name in enumerate(names) if not wanted or name in wanted]


def output_path(options: Namespace, *suffixes: str) -> Path:
    """The file to write, once it is clear that it is neither the input nor another kind of file."""
    path: Path = options.output
    if os.path.exists(path) and os.path.exists(options.file) and os.path.samefile(path, options.file):
        raise FileError(f"Cannot write {path}: it is the input file. Give the output another name.")
    suffix = path.suffix.lower()
    if suffix not in suffixes and (suffix in _KNOWN_SUFFIXES or len(suffixes) > 1):
        raise FileError(f"Cannot write {path}: the name must end in {' or '.join(suffixes)}.")
    return path


def warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        complain("warning", warning)


def print_members(members: list[dict[str, Any]]) -> None:
    """JSON in ASCII, which any console can carry, with a member to a line."""
    lines = ",\n".join(json.dumps(member, allow_nan=False) for member in members)
    print(f'{{"members": [\n{lines}\n]}}')

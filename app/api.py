"""Shearwright for Python scripts. These names stay compatible; every other module is internal.

Values are in N, mm, MPa and degrees. Models are frozen: change one with `dataclasses.replace`.
"""

import warnings
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import Any, get_args

import numpy as np

from app import __version__
from app.engine.check import departures
from app.engine.check.compare import Comparison
from app.engine.check.compare import compare as _compare
from app.engine.check.member import check as _check
from app.engine.check.results import Result
from app.engine.design.search import Proposal
from app.engine.design.search import design as _design
from app.engine.formula.units import Units
from app.engine.model import (
    Bars,
    Beam,
    Combination,
    Concrete,
    DesignLimits,
    EnvelopePoint,
    Fire,
    InputError,
    LineLoad,
    LoadCase,
    Material,
    Member,
    Obstruction,
    Options,
    Override,
    PointLoad,
    Project,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
    Support,
    TitleBlock,
    UnitCost,
)
from app.engine.model.project import Paper, SheetLevel, Worked
from app.files.errors import FileError
from app.files.opening import open_file
from app.files.stored.project_file import write_project

__all__ = [
    "Bars",
    "Beam",
    "Combination",
    "Comparison",
    "Concrete",
    "DesignLimits",
    "EnvelopePoint",
    "FileError",
    "Fire",
    "InputError",
    "LineLoad",
    "LoadCase",
    "Material",
    "Member",
    "Obstruction",
    "Options",
    "Override",
    "PointLoad",
    "Project",
    "Proposal",
    "Result",
    "Section",
    "SectionForces",
    "Stirrups",
    "Strengthening",
    "Support",
    "TitleBlock",
    "UnitCost",
    "__version__",
    "accept_departure",
    "check",
    "compare",
    "design",
    "open_project",
    "save_project",
    "write_drawings",
    "write_pdf",
]


def open_project(path: Path | str) -> Project:
    """Read a project or a beam table. Raises FileError; a table's warnings come as UserWarning."""
    opened = open_file(path)
    _warn(opened.warnings)
    return opened.project


def save_project(project: Project, path: Path | str) -> None:
    """Write a `.shear` file, whole or not at all. Raises FileError."""
    write_project(_plain(project), path)


def check(member: Member, units: Units = "si") -> Result:
    """The factored design check. `units` set the wording and, on the ACI bases, the constants. Raises InputError."""
    return _check(_plain(member), _known(units))


def accept_departure(result: Result, code: str, reason: str) -> Member:
    """The checked member, with its breach of one rule accepted as it stands. Raises ValueError where it cannot be."""
    return departures.accept(result, code, reason)


def compare(member: Member, units: Units = "si") -> dict[str, Comparison]:
    """Every method's prediction by its id, with all factors 1. None is a design capacity. Raises InputError."""
    return {comparison.method.id: comparison for comparison in _compare(_plain(member), _known(units))}


def design(member: Member, units: Units = "si") -> Proposal:
    """The leanest passing layout in the member's own product. Raises InputError."""
    return _design(_plain(member), _known(units))


def write_pdf(project: Project, path: Path | str) -> None:
    """Write the calculation sheets. Raises FileError or InputError; missing letters come as UserWarning."""
    from app.report import pdf

    _warn(pdf.write_pdf(_printable(_plain(project)), path))


def write_drawings(project: Project, path: Path | str) -> None:
    """Write the contractor's drawings: DXF where the name ends in .dxf, or else PDF. Raises as `write_pdf` does."""
    from app.report.drawings import writing

    _warn(writing.write_drawings(_printable(_plain(project)), path))


def _plain(value: Any) -> Any:
    """Scripts pass lists and numpy's numbers, where the engine looks only into tuples and at Python's own."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return tuple(map(_plain, value))
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{name: _plain(part) for name, part in vars(value).items()})
    return value


def _printable(project: Project) -> Project:
    for name, allowed in (("units", Units), ("level", SheetLevel), ("paper", Paper), ("worked", Worked)):
        _one_of(name, getattr(project, name), allowed)
    if not project.members:
        raise ValueError("a project needs at least one member")
    return project


def _known(units: Units) -> Units:
    _one_of("units", units, Units)
    return units


def _one_of(name: str, value: object, literal: object) -> None:
    if value not in (allowed := get_args(literal)):
        raise ValueError(f"{name} must be {' or '.join(map(repr, allowed))}, not {value!r}")


def _warn(texts: tuple[str, ...]) -> None:
    for text in texts:
        warnings.warn(text, stacklevel=3)

"""The beam table: one section to a row, from CSV, TSV, xlsx or the clipboard."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from app.engine.formula.units import Units
from app.engine.model import Member, Project
from app.files.errors import FileError, listed, naming, quoted, some
from app.files.limits import MAX_MEMBERS
from app.files.tables.columns import plain
from app.files.tables.grid import BLANKS, TOO_MANY_ROWS, Grid, Row, text_grid
from app.files.tables.header import Header, cell_text, find_header, no_header
from app.files.tables.records import Reader, Record, holds_number, read_grids
from app.files.tables.schedules.bare_numbers import settle_units
from app.files.tables.schedules.beam_row import REQUIRED, STANDING_FOR, Setting, add_problems, row_member
from app.files.tables.schedules.products import known_products
from app.files.tables.schedules.template import write_template
from app.files.tables.schedules.titles import BEAM_COLUMNS
from app.files.tables.schedules.unread import stray_units, unknown_columns
from app.files.tables.unit_names import find_unit

__all__ = ["Opened", "parse_table", "read_table", "write_template"]

_TOTALS = ("total", "subtotal", "grand total", "sum")


@dataclass(frozen=True)
class Opened:
    project: Project
    warnings: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()
    """Where in a table each member came from, as in `row 7`. Empty for a project file."""


def read_table(
    path: Path | str,
    units: Units | None = None,
    encoding: str | None = None,
    *,
    vet: bool = True,
    into: Project | None = None,
    bare: Units | None = None,
) -> Opened:
    """`units` are those that the project is to display; by default, those of the table.

    Rows that go `into` a project take its basis and its units. Where bare numbers could then be in either system,
    this raises UnitsQuestion, and `bare` is the answer.
    Without `vet`, a table of sound cells may give impossible members, such as one with d > h, as a project file may.
    """
    with naming(Path(path)):
        grids, warnings = read_grids(Path(path), BEAM_COLUMNS, encoding)
        return _opened(grids, warnings, units, into, bare, vet=vet)


def parse_table(
    text: str, units: Units | None = None, *, into: Project | None = None, bare: Units | None = None
) -> Opened:
    return _opened([text_grid(text, BEAM_COLUMNS.score)], [], units, into, bare, vet=True)


def _opened(
    grids: list[Grid], warnings: list[str], chosen: Units | None, into: Project | None, bare: Units | None, *, vet: bool
) -> Opened:
    headers = [_header(grid, warnings) for grid in grids]
    if sum(len(header.body) for header in headers) > MAX_MEMBERS:
        raise FileError(TOO_MANY_ROWS)
    settled = [settle_units(header, into.units if into else None, bare) for header in headers]
    inch_pound = 2 * sum(each.system == "us" for each in settled) > len(settled)
    chosen = chosen or (into.units if into else None)
    units = chosen or ("us" if inch_pound else "si")
    records: list[Record] = []
    unread: list[str] = []
    for grid, (header, system, notes) in zip(grids, settled, strict=True):
        reader = Reader(grid, header, BEAM_COLUMNS, units, system)
        refused, skipped = unknown_columns(reader)
        unread += refused + stray_units(reader, _notes(grid, header))
        warnings += [*notes, *skipped, *_cube_or_cylinder(header)]
        records += reader.records()
    setting = Setting(units, _usual_basis(into), cache(partial(known_products, into.members if into else ())))
    rows = [(record, row_member(record, setting)) for record in records if "" not in record.faults]
    if vet or any(record.faults for record in records):
        for record, member in rows:
            add_problems(record, member, units)
    members = [member for _, member in rows]
    if faults := unread + _faults(records, headers):
        raise listed(faults, warnings)
    if not members:
        raise FileError("the table has a header, but no beams under it")
    warnings += [*_row_warnings(records), *_repeated_names(members)]
    if inch_pound and not chosen:
        warnings.append("The table is in inch-pound units, so the project is in US customary units.")
    project = Project(units=units, paper="letter" if units == "us" else "a4", members=tuple(members))
    return Opened(project, tuple(warnings), tuple(record.place for record in records))


def _usual_basis(project: Project | None) -> dict[str, object]:
    """That of most of its members."""
    bases = Counter((member.basis, member.annex) for member in (project.members if project else ()))
    return {key: value for pair, _ in bases.most_common(1) for key, value in zip(("basis", "annex"), pair, strict=True)}


def _header(grid: Grid, warnings: list[str]) -> Header:
    """The header, over the rows that are meant as beams."""
    if (header := find_header(grid, BEAM_COLUMNS)) is None:
        raise no_header(grid, "name, bw, h, d and fc")
    asides = {
        row.number: f"{grid.place(row)} ({quoted(label)})" for row in header.body if (label := _aside(row, header))
    }
    if asides:
        warnings.append(f"Left out as a heading, a note or a total, and not checked: {', '.join(asides.values())}.")
    if stray := [grid.place(row) for row in header.above if sum(map(holds_number, row.cells)) >= len(REQUIRED)]:
        warnings.append(f"The numbers in {some(stray)} lie above the header, and were not read.")
    return replace(header, body=[row for row in header.body if row.number not in asides])


def _notes(grid: Grid, header: Header) -> Iterator[str]:
    """The texts above the header and between the beams."""
    beams = {row.number for row in header.body}
    for row in grid.rows:
        if row.number not in beams and sum(cell not in BLANKS for cell in row.cells) < len(REQUIRED):
            yield from (cell for cell in row.cells if isinstance(cell, str))


def _aside(row: Row, header: Header) -> str:
    """The label of a row that holds one text alone, or totals. Nothing for any other."""
    first, *rest = (cell for cell in row.cells if cell not in BLANKS)
    if not isinstance(first, str) or (rest and first.lower().rstrip("s:") not in _TOTALS):
        return ""
    heading = header.headings.get(row.cells.index(first))
    dimension = heading.column.spec.dimension if heading else None
    if dimension and find_unit(first.strip("[]() "), dimension):
        return ""
    return "" if sum(map(holds_number, re.split(r"[,;\t|]", first))) >= len(REQUIRED) else first


def _faults(records: list[Record], headers: list[Header]) -> list[str]:
    """A column that every beam needs and that is not there is one fault, not one for each row."""
    present = {heading.column.name for header in headers for heading in header.headings.values()}
    absent = [
        name
        for name in REQUIRED
        if not present.intersection((name, *STANDING_FOR[name])) and any(name in each.faults for each in records)
    ]
    for record in records:
        for name in absent:
            record.faults.pop(name, None)
    missing = [
        f"row {headers[0].row.number}: the header has no column {name}, which every beam needs" for name in absent
    ]
    return missing + [line for record in records for line in record.fault_lines()]


def _cube_or_cylinder(header: Header) -> Iterator[str]:
    """The Indian code calls its cube strength fck."""
    words = {plain(re.sub(r"\s*[\[(].*", "", cell_text(cell))) for cell in header.row.cells}
    if "fck" in words and words & {"ast", "asv", "sv"}:
        yield "fck is read as a cylinder strength. If it is a cube strength, as in IS 456, name the column fcu."


def _row_warnings(records: list[Record]) -> Iterator[str]:
    """Each once, with the rows that it is about."""
    places: dict[str, list[str]] = {}
    for record in records:
        for warning in dict.fromkeys(record.warnings):
            places.setdefault(warning, []).append(record.where())
    for warning, rows in places.items():
        yield f"In {some(rows)}: {warning}."


def _repeated_names(members: list[Member]) -> Iterator[str]:
    if names := [quoted(name) for name, count in Counter(member.name for member in members).items() if count > 1]:
        yield f"More than one row is named {some(names)}. All were kept."

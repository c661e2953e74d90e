"""An envelope of x, V and M, pasted, typed or saved from an analysis program."""

from pathlib import Path

from app.engine.formula.units import Units
from app.engine.model import EnvelopePoint
from app.engine.model.spec import specs
from app.files.errors import FileError, listed, naming, quoted
from app.files.tables.grid import Grid, Row, text_grid
from app.files.tables.header import Column, Columns, Header, Heading, find_header, no_header
from app.files.tables.records import Reader, holds_number, read_grids
from app.files.tables.schedules.beam_columns import FORCE_ALIASES

_ALIASES = {
    "x": ("station", "position", "distance", "location"),
    "V": ("shear", "Vf", *FORCE_ALIASES["V"]),
    "M": ("moment", "Mf", *FORCE_ALIASES["M"]),
}


def parse_envelope(text: str, units: Units) -> tuple[EnvelopePoint, ...]:
    """Numbers are in the units that the project displays, unless a header names others."""
    columns = _columns(units)
    return _points(text_grid(text, columns.score), columns, units)


def read_envelope(path: Path | str, units: Units) -> tuple[EnvelopePoint, ...]:
    columns = _columns(units)
    with naming(Path(path)):
        grids, _ = read_grids(Path(path), columns)
        if len(grids) > 1:
            sheets = ", ".join(quoted(grid.sheet) for grid in grids)
            raise FileError(f"the sheets {sheets} each hold an envelope; copy and paste the one that you want")
        return _points(grids[0], columns, units)


def _columns(units: Units) -> Columns:
    return Columns(
        tuple(
            Column(name, spec, "number", spec.dimension.shown(units), _ALIASES[name])
            for name, spec in specs(EnvelopePoint).items()
            if name in ("x", "V", "M")
            if spec.dimension
        ),
        least=2,
    )


def _points(grid: Grid, columns: Columns, units: Units) -> tuple[EnvelopePoint, ...]:
    reader = Reader(grid, find_header(grid, columns) or _implied_header(grid, columns), columns, units)
    faults = _layout_faults(reader)
    records = [] if faults else reader.records()
    needed = {"x", "V"}.union(*(record.values for record in records))
    for record in records:
        if record.warnings:
            record.faults = {"": f"has fewer than {len(reader.header.row.cells)} cells"}
        for name in () if "" in record.faults else needed - record.values.keys():
            record.faults.setdefault(name, "is blank")
        faults += sorted(record.fault_lines())
    if faults:
        raise listed(faults)
    if len({record.values["x"] for record in records}) < 2:
        raise FileError("an envelope needs at least two different x")
    return tuple(EnvelopePoint(**record.values) for record in records)


def _implied_header(grid: Grid, columns: Columns) -> Header:
    """With no header, the rows hold x, V and perhaps M, and nothing else."""
    if not grid.rows or not all(holds_number(cell) for cell in grid.rows[0].cells if cell != ""):
        raise no_header(grid, "x, V and M")
    first = grid.rows[0]
    count = max(index for index, cell in enumerate(first.cells, 1) if cell != "")
    if count not in (2, 3):
        raise FileError(f"row {first.number}: give x, V and M, or a header that names them; this row has {count} cells")
    used = columns.all[: min(len(first.cells), 3)]
    headings = {index: Heading(column, column.unit, None) for index, column in enumerate(used)}
    return Header(Row(0, [column.name for column in used]), headings, (), grid.rows)


def _layout_faults(reader: Reader) -> list[str]:
    """Numbers that would be left out, such as a second shear, could be the ones that govern."""
    present = [heading.column.name for heading in reader.header.headings.values()]
    return [
        *(f"the header has no column {name}" for name in ("x", "V") if name not in present),
        *(
            f"column {place} holds numbers, but is not x, V or M; rename or remove it"
            for place, _, cells in reader.unknown_columns()
            if any(map(holds_number, cells))
        ),
        *(
            f"{reader.grid.place(row)} holds numbers, but lies above the header"
            for row in reader.header.above
            if all(holds_number(cell) for cell in row.cells if cell != "") and len(row.cells) - row.cells.count("") > 1
        ),
    ]

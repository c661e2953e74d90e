"""A beam table to start from."""

from pathlib import Path

from app.engine.formula.units import PERCENT, Unit, Units
from app.files.tables.columns import Column
from app.files.tables.schedules.beam_columns import COLUMNS
from app.files.tables.spreadsheet import Sheet, Value, write_sheets

_SHOWN = (
    "name basis bw h d hf bf cover fc As fy Av s fyt system scheme fibre exposure plies tf wf sf angle Ef ffu efu V M"
)
_EXAMPLES: dict[Units, tuple[str, ...]] = {
    "si": (
        "Example-bare aci-318-19 300 600 540 - - 40 30 1900 420 157 250 420 none - - - - - - - - - - - 200 150",
        "Example-sheet aci-318-19 300 600 540 150 1200 40 30 1900 420 157 250 420 "
        "sheet u carbon interior 1 0.165 150 250 90 230000 3500 0.015 260 150",
        "Example-NSM aci-318-19 300 600 540 150 1200 40 30 1900 420 157 250 420 "
        "nsm side carbon interior 1 1.4 10 125 45 165000 2800 - 260 150",
    ),
    "us": (
        "Example-bare aci-318-19 12 24 21.5 - - 1.5 4000 3 60 0.22 10 60 none - - - - - - - - - - - 40 110",
        "Example-sheet aci-318-19 12 24 21.5 6 48 1.5 4000 3 60 0.22 10 60 "
        "sheet u carbon interior 1 0.0065 6 10 90 33000 500 0.015 55 110",
        "Example-NSM aci-318-19 12 24 21.5 6 48 1.5 4000 3 60 0.22 10 60 "
        "nsm side carbon interior 1 0.055 0.4 5 45 24000 400 - 55 110",
    ),
}


def write_template(path: Path | str, units: Units = "si") -> None:
    """The usual columns, with three example rows. A workbook has a second sheet that explains every column."""
    header = [_title(COLUMNS[name], units) for name in _SHOWN.split()]
    beams = Sheet("Beams", header, [[_value(word) for word in row.split()] for row in _EXAMPLES[units]])
    guide = [
        (_title(column, units), column.spec.label, column.spec.tip, _allowed(column)) for column in COLUMNS.values()
    ]
    write_sheets([beams, Sheet("Columns", ("Column", "Meaning", "Note", "Allowed"), guide)], Path(path))


def _title(column: Column, units: Units) -> str:
    """In ASCII, so that it survives whatever encoding the table is saved in."""
    dimension = column.spec.dimension
    unit = dimension.shown(units) if dimension and dimension is not PERCENT else Unit("")
    label = unit.label.replace(".", "").replace("²", "2").replace("·", "-").replace("°", "deg")
    return f"{column.name} [{label}]" if label else column.name


def _value(word: str) -> Value:
    return None if word == "-" else float(word) if word[0].isdigit() else word


def _allowed(column: Column) -> str:
    return "yes, no" if column.kind == "flag" else ", ".join(column.spec.choices or ())

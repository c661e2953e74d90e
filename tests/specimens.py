"""Tested beams that the evidence tests start from."""

from app.engine.check.station import section_station
from app.engine.evidence import Evidence
from app.files.tables.schedules.specimens import bundled_evidence
from app.files.tables.schedules.table import parse_table

# Fully wrapped, so that ACI 440.2R gives 2 × 0.1 × 250 000 × 0.004 × 500 = 100 kN by hand.
WRAPPED = {"bw": 300, "h": 550, "d": 500, "fc": 30, "system": "sheet", "scheme": "full"}
WRAPPED |= {"tf": 0.1, "Ef": 250_000, "efu": 0.015}
# ACI 318-14 gives 0.17 × √25 × 200 × 400 = 68 kN.
BARE = {"bw": 200, "h": 450, "d": 400, "fc": 25, "As": 1600}


def table(*rows):
    """Rows, each a dict by column, as the text of a beam table."""
    rows = [{"name": f"T{number}"} | row for number, row in enumerate(rows, 1)]
    columns = list(dict.fromkeys(column for row in rows for column in row))
    lines = [columns, *([str(row.get(column, "")) for column in columns] for row in rows)]
    return "\n".join("\t".join(line) for line in lines) + "\n"


def members(*rows):
    return parse_table(table(*rows)).project.members


def evidence_of(*rows):
    return Evidence(members(*rows))


def station_of(row):
    return section_station(members(row)[0])


def specimen(name):
    (found,) = (member for member in bundled_evidence().specimens if member.name == name)
    return found

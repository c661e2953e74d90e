"""The invented files in tests/cases, through the command line. Each folder's expected.csv holds the answers."""

import csv
import json
from pathlib import Path

import pytest

from app.cli import main

CASES = Path(__file__).parents[1] / "cases"
ROWS = [
    pytest.param(table.parent, row, id=f"{table.parent.name} {row['file']} {row['member']}")
    for table in sorted(CASES.glob("*/expected.csv"))
    for row in csv.DictReader(table.read_text(encoding="utf-8").splitlines())
]


def answer(folder, row, scratch, capsys):
    """The member's JSON, or None where the file is refused."""
    path = folder / row["file"]
    if row["project"]:
        if main(["forces", str(folder / row["project"]), str(path), "-o", str(scratch), *row["options"].split()]):
            return None
        path = scratch
        capsys.readouterr()
    status = main(["check", str(path), "--json", "--member", row["member"]])
    return json.loads(capsys.readouterr().out)["members"][0] if status in (0, 1) else None


@pytest.mark.parametrize(("folder", "row"), ROWS)
def test_case(folder, row, tmp_path, capsys):
    member = answer(folder, row, tmp_path / "out.shear", capsys)
    if member is None:
        refusal = capsys.readouterr().err
        assert row["may_refuse"] or row["verdict"] == "refused", refusal
        assert refusal and "usage:" not in refusal
        return
    assert member["verdict"] in (row["verdict"].split() or [member["verdict"]]), row["why"]
    assert (member["status"] == "pass") == (member["verdict"] in ("pass", "conditional"))
    assert not row["code"] or row["code"] in [message["code"] for message in member["messages"]]
    for key in ("demand_kN", "capacity_kN"):
        assert not row[key] or member[key] == pytest.approx(float(row[key]), rel=0.005), row["why"]

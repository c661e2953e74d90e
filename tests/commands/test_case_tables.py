"""Tables of beams through the command line, against values that were published or worked independently."""

import csv
import json
from pathlib import Path

import pytest

from app.cli import main

TESTS = Path(__file__).parents[1]
PUBLISHED, CASES = TESTS / "engine" / "methods" / "published", TESTS / "cases"


@pytest.mark.parametrize(
    ("verb", "beams", "values"),
    [
        ("compare", PUBLISHED / "beams.csv", PUBLISHED / "values.csv"),
        ("check", CASES / "pitfalls.csv", CASES / "pitfalls.expected.csv"),
        ("compare", CASES / "standards.csv", CASES / "standards.expected.csv"),
        ("check", CASES / "bases.csv", CASES / "bases.expected.csv"),
    ],
    ids=["published", "pitfalls", "standards", "bases"],
)
def test_every_value_holds(capsys, verb, beams, values):
    assert main([verb, str(beams), "--json"]) in (0, 1)
    members = {member["name"]: member for member in json.loads(capsys.readouterr().out)["members"]}
    rows = list(csv.DictReader(values.read_text(encoding="utf-8").splitlines()))
    assert rows
    for row in rows:
        member = members[row["name"]]
        result = member if verb == "check" else member["methods"][row["method"]]
        if row["quantity"] == "message":
            assert row["value"] in [message["code"] for message in result["messages"]], row
        elif row["tolerance"]:
            expected = pytest.approx(float(row["value"]), rel=float(row["tolerance"]), abs=0.01)
            assert result[row["quantity"]] == expected, row
        else:
            assert result[row["quantity"]] == row["value"], row

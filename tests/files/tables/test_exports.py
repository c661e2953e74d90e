import csv
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from app.engine.model import Project, UnitCost
from app.files.tables.exports import write_results
from tests.beams import T_BEAM, TWO_SPANS, with_zone

NAMES = ("=1+1", "+A", "-B", "@C", "Nosník ř")


def rows(project, path):
    write_results(project, path)
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_results_and_quantities_by_hand(tmp_path):
    project = Project(
        members=(T_BEAM, replace(T_BEAM, strengthening=())), costs=(UnitCost(material="Carbon sheet", cost=100),)
    )
    wrapped, bare = rows(project, tmp_path / "a.csv")
    # Each U is 2 × (610 − 153) + 450 long, and 254 of every 304.8 is covered.
    figures = {"capacity [kN]": 262.65, "cut_length [mm]": 1364, "area [m²]": 1.1367, "cost": 113.67}
    assert {title: float(wrapped[title]) for title in figures} == pytest.approx(figures, rel=1e-3)
    assert (wrapped["status"], bare["status"], bare["zone"]) == ("pass", "fail", "")


def test_us_units(tmp_path):
    (row,) = rows(Project(units="us", members=(T_BEAM,)), tmp_path / "a.csv")
    assert (float(row["demand [kip]"]), float(row["wf [in.]"])) == pytest.approx((56.944, 10), rel=1e-4)


def test_a_member_that_cannot_be_checked_keeps_its_row(tmp_path):
    (row,) = rows(Project(members=(with_zone(T_BEAM, wf=400),)), tmp_path / "a.csv")
    assert (row["status"], row["capacity [kN]"], "overlap" in row["messages"]) == ("not checked", "", True)


def test_names_stay_text(tmp_path):
    project = Project(members=tuple(replace(T_BEAM, name=name) for name in (*NAMES, "a\0b")))
    assert [row["name"] for row in rows(project, tmp_path / "a.csv")][:5] == ["'=1+1", "'+A", "'-B", "'@C", "Nosník ř"]
    write_results(project, tmp_path / "a.xlsx")
    for sheet in load_workbook(tmp_path / "a.xlsx"):
        assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in (*NAMES, "a b")]


def test_a_workbook_has_a_row_for_each_member_and_each_zone(tmp_path):
    zone = TWO_SPANS.strengthening[0]
    member = replace(TWO_SPANS, strengthening=(replace(zone, start=0, end=2000), zone))
    write_results(Project(members=(member,)), tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    header, *zones = book["Quantities"].values
    assert (book["Results"].max_row, [row[header.index("measured_over [m]")] for row in zones]) == (2, [2, 4])

import csv
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from app.engine.check.departures import accept
from app.engine.check.member import check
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
    for sheet in load_workbook(tmp_path / "a.xlsx").worksheets[:2]:
        assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in (*NAMES, "a b")]


def test_a_workbook_has_a_row_for_each_member_and_each_zone_and_the_totals(tmp_path):
    zone = replace(TWO_SPANS.strengthening[0], wf=100, sf=300, plies=1)
    member = replace(
        TWO_SPANS, strengthening=(replace(zone, start=1000, end=2000), replace(zone, start=7000, end=7400, plies=2))
    )
    costs = (UnitCost(material=zone.material.name, cost=100),)
    write_results(Project(members=(member, replace(member, name="twin"), T_BEAM), costs=costs), tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    assert (book["Results"].max_row, [row[-1] for row in book["Quantities"].values]) == (4, ["detail", *"ABABC"])
    header, *totals = book["Totals"].values
    figures = [[row[header.index(title)] for title in ("strips", "area [m²]", "cost")] for row in totals]
    # Each U is 0.1 m by 1.3 m. Each beam has four of one ply, and two of two.
    assert figures == [pytest.approx(row) for row in ([8, 1.04, 104], [4, 1.04, 104], [12, 2.08, 208])]
    assert totals[-1][0] == "Total" and "t-beam" in totals[-1][-1]
    assert list(book["To buy"].values)[1][2] == pytest.approx(16 * 1.3 * 1.15)


def test_the_verdict_comes_with_its_conditions_and_departures(tmp_path):
    result = check(replace(T_BEAM, forces=replace(T_BEAM.forces, M=5000e6)))
    accepted = accept(result, "bending-governs", "Plates are being added")
    failed, departed = rows(Project(members=(result.member, accepted)), tmp_path / "a.csv")
    assert (failed["verdict"], failed["status"], "5000 kN·m" in failed["fails_on"]) == ("fail", "fail", True)
    assert (departed["verdict"], departed["status"], departed["fails_on"]) == ("conditional", "pass", "")
    assert "Plates are being added" in departed["departures"] and "Plates" not in departed["conditions"]

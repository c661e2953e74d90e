"""Invented tables of one beam: a fixed-ended span of 6 m under 31 kN/m dead and 18 kN/m live, or 66 kN/m factored."""

import numpy as np
import pytest
from openpyxl import Workbook

from app.engine.check.member import check
from app.files.errors import FileError
from app.files.tables.forces import export
from app.files.tables.forces.answers import Question
from tests.files.tables.forces.writing import FORMS, SYSTEMS, imported, rows_of, span

FACTORED, DEAD, LIVE = (span(6, w, -3 * w, -3 * w) for w in (66, 31, 18))
ETABS = FORMS["ETABS"].head.format(**SYSTEMS[0]._asdict()).replace("|", ",") + "\n"


def lines(form, rows=FACTORED, V=1, M=1):
    return "".join(form.format(x=x, V=V * shear + 0.0, M=M * moment + 0.0) + "\n" for x, shear, moment in rows)


def etabs(case, rows=FACTORED, kind="Combination", step="", P=0, T=0):
    return lines(f"L3,B7,41,{case},{kind},{step},{{x}},{P},{{V}},0,{T},0,{{M}},41,{{x}},", rows, -1)


TABLES = {
    "older ETABS": "Story,Beam,Load Case/Combo,Station,P,V2,V3,T,M2,M3,Element,Element Station\n"
    + lines("S1,B7,DCon2,{x},0,{V},0,0,0,{M},4,{x}", V=-1),
    "Max and Min": ETABS + etabs("ENV", FACTORED * (1, 0.5, 0.5), step="Max") + etabs("ENV", step="Min"),
    "two dead loads": ETABS
    + "".join(etabs(name, DEAD * (1, 0.5, 0.5), "LinStatic") for name in ("Dead", "SDL"))
    + etabs("Live", LIVE, "LinStatic"),
    "wind and a mode": ETABS
    + etabs("WindX", LIVE, "LinStatic")
    + etabs("Modal", LIVE, "LinModEigen")
    + etabs("UDCon2"),
    "STAAD in three rows": "\t\t\tAxial\tShear\tBending\nBeam\tL/C\td\tFx\tFy\tMz\n\t\t(m)\t(kN)\t(kN)\t(kNm)\n"
    + lines("7\t3:1.5(DL+LL)\t{x}\t0\t{V}\t{M}", M=-1),
    "RFEM in German": "Stab;Knoten;Stelle;Kräfte [kN];;;Momente [kNm];;\nNr.;Nr.;x [m];N;Vy;Vz;MT;My;Mz\n"
    + lines("7;;{x};0;0;{V};0;{M};0").replace(".", ","),
    "sagging and hogging": "x,Vu,Mu+,Mu-\n"
    + "".join(f"{x},{abs(V)},{max(M, 0)},{max(-M, 0)}\n" for x, V, M in FACTORED),
    "captions": "".join(
        f"{name}\nx,V,M\n{lines('{x},{V},{M}', rows)}" for name, rows in (("Dead", DEAD), ("Live", LIVE))
    ),
    "bare millimetres": "x,V,M\n" + lines("{x},{V},{M}", FACTORED * (1000, 1, 1)),
}


@pytest.mark.parametrize("name", TABLES)
def test_the_demand_is_198_kN_under_hogging(name):
    member = imported(TABLES[name])
    governing = check(member).governing
    assert (member.extent, abs(governing.V)) == ((0, 6000), pytest.approx(198e3)) and governing.M < 0


def test_units_in_the_cells_are_not_called_assumed():
    member = imported("x,V,M\n" + lines("{x} m,{V} kN,{M} kNm"), project_units="us")
    assert rows_of(member.cases[0]) == pytest.approx(FACTORED)
    assert not any("Units" in note for note in member.source.notes)


def test_axial_force_and_torque_are_kept():
    member = imported(ETABS + etabs("ULS1", P=300, T=60))
    assert {(point.N, point.T) for point in member.cases[0].points} == {(-300e3, 60e6)}
    assert check(member).verdict == "incomplete"


def test_a_workbook_with_a_sheet_for_each_combination(tmp_path):
    book = Workbook()
    book.active.append(["ProgramName", "Version"])
    for name, rows in (("CO1", FACTORED), ("CO2", DEAD)):
        sheet = book.create_sheet(f"{name} - Members - Internal Forces"[:31])
        sheet.append(["Member", "Node", "Location", "Forces [kN]", None, None, "Moments [kNm]"])
        sheet.append(["No.", "No.", "x [m]", "N", "Vy", "Vz", "MT", "My", "Mz"])
        for at, (x, V, M) in enumerate(rows.tolist()):
            sheet.append([None if at else 7, None, x, 0, 0, V, 0, M, 0, None if at else "1 - Rectangle"])
        sheet.append([None, "Max Vz", 0, 0, 0, rows[0, 1], 0, rows[0, 2], 0])
        sheet.append([None, "Min Vz", 6, 0, 0, rows[-1, 1], 0, rows[-1, 2], 0])
    book.save(tmp_path / "a.xlsx")
    assert np.array([rows_of(case) for case in imported(tmp_path / "a.xlsx").cases]) == pytest.approx(
        np.array([FACTORED, DEAD])
    )


@pytest.mark.parametrize(
    ("text", "about"),
    [
        (ETABS + etabs("SLS"), "kind"),
        (ETABS + etabs("D+L"), "kind"),
        (ETABS + etabs("Dead", DEAD, "LinStatic"), "kind"),
        ("Service loads\nx,V,M\n" + lines("{x},{V},{M}"), "kind"),
        ("x,V,M\n" + lines("{x},{V},{M}", FACTORED * (1 / 6, 1, 1)), "length"),
        ("x (m),V (ton),M (ton-m)\n" + lines("{x},{V},{M}"), "unit"),
        ("x,V,M,Extra\n" + lines("{x},{V},{M},{V}"), "column"),
    ],
    ids=range(7),
)
def test_what_has_two_readings_is_asked_about(text, about):
    with pytest.raises(Question) as asked:
        imported(text)
    assert asked.value.about == about


def test_a_table_over_the_limit_of_rows_is_refused(monkeypatch):
    monkeypatch.setattr(export, "MAX_FORCE_ROWS", 4)
    with pytest.raises(FileError, match="export fewer beams"):
        imported(ETABS + etabs("ULS1"))

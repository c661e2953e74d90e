"""Plain tables of x, V and M. The beam is a simple span of 4 m under 60.25 kN/m."""

import numpy as np
import pytest

from app.files.errors import FileError
from tests.files.samples import workbook
from tests.files.tables.forces.writing import imported, rows_of

ROWS = np.array([(0, 120.5, 0), (2, 0, 120.5), (4, -120.5, 0)])


@pytest.mark.parametrize(
    "text",
    [
        "0\t120.5\t0\n2\t0\t120.5\n4\t-120.5\t0\n",
        "0 120,5 0\n  2 0 120,5\n4   −120,5  0",
        "0,120.5,0\n2, 0, 120.5\n4, -120.5, 0",
        "0;120,5;0\r\n2;0;120,5\r\n4;-120,5;0",
        "Beam B1\nx [mm]  V [kN]  M\n0 120.5 0\n2000 0 120.5\n4000 -120.5 0",
        "Case,Moment,Shear,Station\nULS,0,120.5,0\nULS,120.5,0,2\nULS,0,-120.5,4",
        "mm\tN\tkN-m\nx\tV\tM\n0\t120500\t0\n2000\t0\t120.5\n4000\t-120500\t0",
        "x     Vu    Mu\n----- ----- -----\n0  120.5  0\n2  0  120.5\n4  -120.5  0",
        "x\tV\tM\nmm\tN\tkN-m\n0\t120500\t0\n2000\t0\t120.5\n4000\t-120500\t0",
    ],
)
def test_as_it_is_typed_or_pasted(text):
    assert rows_of(imported(text).cases[0]) == pytest.approx(ROWS)


def test_bare_numbers_are_in_the_projects_units():
    found = rows_of(imported("0 2 0\n5 0 5\n10 -2 0", project_units="us").cases[0])
    assert found.max(axis=0) == pytest.approx((3.048, 2 * 4.44822, 5 * 1.35582), rel=1e-4)
    assert imported("x [m],V [kN]\n0,1\n10,-1", project_units="us").extent == (0, 10_000)


def test_from_a_workbook(tmp_path):
    workbook(*({"x": x, "V": V, "M": M} for x, V, M in ROWS.tolist())).save(tmp_path / "e.xlsx")
    assert rows_of(imported(tmp_path / "e.xlsx").cases[0]) == pytest.approx(ROWS)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty|no table"),
        ("0 120 0", "two different x"),
        ("x,V,M\n0,abc,0\n1,1,0\n2,0,0", r"row 2.*abc"),
        ("x,V,M\n0,10,0\n,1,0\n2,0,0", r"row 3.*is blank"),
        ("0 120 0\n1 1 250 0", "row 2"),
        ("0 120 0\n1 50", "row 2"),
        ("1 0 120 0\n2 1 50 0", "no column is known"),
        ("x,V,Q7\n0,10,-300\n1,5,-200", "“Q7” holds numbers"),
        ("x,V,M\n0,10,-300\n1,5,", "row 3.*is blank"),
        ("x,M\n0,1\n1,2", "the shear"),
        ("0\t1,250\n2\t900", "could mean"),
        ("along,force\n0,1\n1,2", "no column is known"),
    ],
)
def test_a_bad_table_names_the_cause(text, message):
    with pytest.raises(FileError, match=message):
        imported(text)

from dataclasses import astuple

import pytest

from app.files.errors import FileError
from app.files.tables.forces.envelope import parse_envelope, read_envelope
from tests.files.samples import workbook

POINTS = [(0, 120_500, 0), (3500, -20_000, 1e8)]


@pytest.mark.parametrize(
    "text",
    [
        "0\t120.5\t0\n3.5\t-20\t100\n",
        "0 120,5 0\n  3,5   −20  100",
        "0,120.5,0\n3.5, -20, 100",
        "0;120,5;0\r\n3,5;-20;100",
        "Beam B1\nx [mm]  V [kN]  M\n0 120.5 0\n3500 -20 100",
        "Case,Moment,Shear,Station\nULS,0,120.5,0\nULS,100,-20,3.5",
        "mm\tN\tkN-m\nx\tV\tM\n0\t120500\t0\n3500\t-20000\t100",
        "x     Vu    Mu\n----- ----- -----\n0  120.5  0\n3.5  -20  100",
        "x\tV\tM\nmm\tN\tkN-m\n0\t120500\t0\n3500\t-20000\t100",
    ],
)
def test_as_it_is_typed_or_pasted(text):
    assert [astuple(point) for point in parse_envelope(text, "si")] == POINTS


def test_bare_numbers_are_in_the_projects_units():
    assert astuple(parse_envelope("0 0 0\n10 1 1", "us")[1]) == pytest.approx((3048, 4448.22, 1.35582e6), rel=1e-5)
    assert astuple(parse_envelope("x [m],V [kN]\n0,0\n10,1", "us")[1]) == (10_000, 1000, 0)


def test_from_a_workbook(tmp_path):
    workbook({"x": 0, "V": 120.5, "M": 0}, {"x": 3.5, "V": -20, "M": 100}).save(tmp_path / "e.xlsx")
    assert [astuple(point) for point in read_envelope(tmp_path / "e.xlsx", "si")] == POINTS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("0 120 0", "at least two different x"),
        ("x,V,M\n0,abc,0\n,1,0", r"(?s)row 2, column V.*row 3, column x: is blank"),
        ("0 120 0\n1 1 250 0", "row 2: has 4 cells"),
        ("0 120 0\n1 50", "row 2: has fewer than 3 cells"),
        ("1 0 120 0\n2 1 50 0", "this row has 4 cells"),
        ("x,V,Vmin\n0,10,-300\n1,5,-200", "“Vmin” holds numbers"),
        ("x,V,M\n0,10,-300\n1,5,", "row 3, column M: is blank"),
        ("x,M\n0,1\n1,2", "no column V"),
        ("0\t1,250\n2\t900", "could mean 1250 kN or 1.25 kN"),
        ("along,force\n0,1\n1,2", "no row names the columns"),
    ],
)
def test_a_bad_envelope_names_the_cause(text, message):
    with pytest.raises(FileError, match=message):
        parse_envelope(text, "si")

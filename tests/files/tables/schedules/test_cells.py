from dataclasses import replace

import pytest

from app.engine.model import Stirrups
from app.files.tables.quantity import QuantityError
from app.files.tables.schedules.cells import cell_of, with_cell
from app.files.tables.schedules.table import parse_table
from tests.beams import T_BEAM

DRAWN = parse_table("Mark,Size,fc,Bottom,Links,V\nB1,300x600,25,3T20,H10@200,100").project.members[0]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("column", ["size", "fc", "As", "Av", "s", "fyt", "V", "basis"])
def test_a_cell_copied_to_another_member_reads_the_same(column, units):
    shown = cell_of(DRAWN, column, units)
    assert cell_of(with_cell(T_BEAM, column, shown, units)[0], column, units) == shown


def test_mild_steel_lowers_the_grade_and_says_so():
    beam, notices = with_cell(DRAWN, "Av", "R8-150", "si")
    assert beam.stirrups == (Stirrups(size="Ø8", s=150, fyt=250),)
    assert "fyt = 250 MPa" in notices[0]


def test_a_cube_strength_says_so():
    beam, notices = with_cell(DRAWN, "fc", "M30", "si")
    assert (beam.concrete.fc, "cube" in notices[0]) == (24, True)


def test_stirrups_can_be_taken_away_and_given():
    bare = with_cell(DRAWN, "Av", "none", "si")[0]
    assert (bare.stirrups, with_cell(bare, "Av", "H10@200", "si")[0]) == ((), DRAWN)


@pytest.mark.parametrize(
    ("column", "typed", "cause"),
    [("fc", "", "cannot be blank"), ("size", "30x6", "outside the range"), ("wf", "100", "has no strip width")],
)
def test_a_bad_cell_names_the_cause(column, typed, cause):
    with pytest.raises(QuantityError, match=cause):
        with_cell(DRAWN, column, typed, "si")


def test_steel_that_varies_along_a_member_is_not_overwritten():
    zones = (Stirrups(size="Ø8", s=100, fyt=500, end=1000), Stirrups(size="Ø8", s=200, fyt=500, start=1000))
    beam = replace(DRAWN, demand="beam", stirrups=zones)
    assert cell_of(beam, "s", "si") == "varies"
    with pytest.raises(QuantityError, match="differs along this member"):
        with_cell(beam, "s", "150", "si")

import pytest

from app.engine.model.spec import replace_at, value_at
from app.engine.model.starters import new_member
from tests.beams import TWO_SPANS


@pytest.mark.parametrize(
    ("tab", "name", "typed", "values"),
    [
        ("Section", "Web width", "350x700", {("section", "bw"): 350, ("section", "h"): 700}),
        ("Section", "Concrete strength", "C30/37", {("concrete", "fc"): 30}),
        ("Section", "Concrete strength", "300 kg/cm2", {("concrete", "fc"): 29.42}),
        ("Steel", "Bottom steel, Steel area", "2T25+2T20", {("bottom", 0, "total_area"): 1610}),
        ("Steel", "Bottom steel, Yield strength", "Grade 60", {("bottom", 0, "fy"): 413.7}),
        ("Steel", "Stirrup spacing", "H10@175", {("stirrups", 0, "s"): 175, ("stirrups", 0, "total_area"): 157.1}),
        ("Steel", "Stirrup spacing", "175 c/c", {("stirrups", 0, "s"): 175}),
        ("Steel", "Area of all legs", "R8-150", {("stirrups", 0, "s"): 150, ("stirrups", 0, "fyt"): 250}),
        ("Loads", "Factored shear", "24 tonf", {("forces", "V"): 235_360}),
    ],
)
def test_a_field_reads_what_a_drawing_says_in_one_undo_step(edit, tab, name, typed, values):
    user = edit(new_member("si"), tab=tab)
    user.type(name, typed)
    user.leave()
    assert {path: value_at(user.member, path) for path in values} == pytest.approx(values, rel=1e-3)
    user.document.undo_stack.undo()
    assert user.member == new_member("si")


def test_what_was_assumed_is_said_until_the_next_change(edit):
    user = edit()
    user.type("Concrete strength", "M25")
    user.leave()
    assert (user.member.concrete.fc, "is taken as a cube strength" in user.text()) == (20, True)
    user.type("Height", "650")
    assert "cube" not in user.text()


@pytest.mark.parametrize(("units", "shown"), [("si", "1.988"), ("us", "6'-6 1/4\"")])
def test_a_distance_reads_as_a_tape_does_and_is_not_changed_by_that(edit, units, shown):
    beam = replace_at(TWO_SPANS, ("beam", "spans", 0), 1987.6543)
    user = edit(beam, units=units, tab="Loads")
    assert user.input("Span 1, Span").text() == shown
    user.type("Span 1, Span", shown)
    assert user.member == beam

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from app.engine.model import Combination, EnvelopePoint, LineLoad, PointLoad
from app.engine.model.starters import new_member
from tests.beams import T_BEAM, TWO_SPANS
from tests.files.tables.forces.writing import imported

LONG = replace(T_BEAM, demand="envelope", envelope=tuple(EnvelopePoint(x=10.0 * at, V=1e5) for at in range(500)))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("choice", ["Envelope (x, V, M)", "Spans and loads"])
def test_another_demand_starts_from_trial_values_and_says_so(edit, units, choice):
    user = edit(new_member(units), units=units, tab="Loads")
    user.pick("Demand from", choice)
    assert user.document.result is not None and "trial" in user.text()
    assert user.all("Dead-load shear") == []
    user.document.undo_stack.undo()
    assert user.member == new_member(units) and "trial" not in user.text()


def test_a_second_span_brings_top_steel_and_says_so_until_it_is_edited(edit):
    user = edit(replace(TWO_SPANS, top=(), beam=replace(TWO_SPANS.beam, spans=(9000,), support_widths=(300, 300))))
    user.tab("Loads").click("Add a span at the right")
    assert user.input("Span 2, Span").hasFocus()
    assert user.document.result is not None and "bottom steel was copied" in user.text()
    user.document.edit(("top", 0, "count"), 6, "Bars")
    assert "copied" not in user.text()


def test_spans_run_from_one_to_ten(edit):
    user = edit(TWO_SPANS, tab="Loads")
    user.type("Span 2, Span", "4,5")
    user.click("Remove span 1")
    assert (user.member.beam.spans, user.member.beam.support_widths) == ((4500,), (300, 300))
    assert not user.input("Remove span 1").isEnabled()
    for _ in range(11):
        user.click("Add a span at the right")
    assert (len(user.member.beam.spans), user.document.problems) == (10, ())


def test_a_free_end_has_no_support_width(edit):
    user = edit(TWO_SPANS, tab="Loads")
    user.pick("Left end", "Free")
    user.pick("Right end", "Free")
    assert user.all("Left support width") == [] and not user.input("Span 2, Right support width").isEnabled()
    assert "unstable" in user.text()


def test_loads_are_added_typed_and_removed(edit):
    user = edit(TWO_SPANS, tab="Loads")
    user.click("Add a point load")
    user.type("Point load 1, Load", "100")
    user.type("Point load 1, Position", "460 mm")
    user.pick("Point load 1, Case", "Dead")
    user.type("Line load 2, Load at end", "10")
    user.type("Line load 2, From", "2")
    user.click("Remove line load 1")
    assert user.member.beam.point_loads == (PointLoad(case="dead", P=100e3, x=460),)
    assert user.member.beam.line_loads == (LineLoad(case="live", w=30, w_end=10, start=2000),)


def test_the_usual_combinations_can_be_edited_and_reset(edit):
    user = edit(TWO_SPANS, tab="Loads")
    assert user.input("Combination 1, Dead factor").text() == "1.4"
    user.type("Combination 2, Live factor", "much")
    assert "Live factor" in user.document.stale_reasons[0]
    user.type("Combination 2, Live factor", "1.7")
    assert user.member.beam.combinations == (Combination(dead=1.4), Combination(dead=1.2, live=1.7))
    user.click("Return to the usual combinations")
    assert (user.member, user.input("Combination 2, Live factor").text()) == (TWO_SPANS, "1.6")


def test_supports_are_added_at_the_ends_and_then_between(edit):
    user = edit(LONG, tab="Loads")
    for _ in range(3):
        user.click("Add a support")
    assert [support.x for support in user.member.supports] == [0, 4990, 2495]
    user.type("Support 1, Support width", "300")
    user.click("Critical section at d")
    assert [(each.width, each.direct) for each in user.member.supports] == [(300, False), (0, False), (0, False)]


def test_imported_forces_say_where_they_are_from_and_can_be_edited_or_removed(edit):
    member = imported("Beam,Case,x,V,M\nB7,ULS1,0,200,0\nB7,ULS1,3,0,300\nB7,ULS1,6,-200,0")
    user = edit(member, tab="Loads")
    assert "1 load case of B7: ULS1." in user.text() and "Points" not in user.text()
    user.click("Turn the one load case into points that can be typed over")
    assert (user.member.envelope, user.member.cases, user.member.source) == (member.cases[0].points, (), None)
    user.document.undo_stack.undo()
    user.click("Remove the imported forces")
    assert user.member.load_cases == () and user.document.result is None


def test_a_long_envelope_scrolls_through_a_few_rows(edit):
    user = edit(LONG, tab="Loads")
    assert len(user.visible(QLineEdit)) == 30
    user.input("Point 10, Factored shear").setFocus()
    user.press(Qt.Key.Key_Down)
    assert QApplication.focusWidget() is user.type("Point 11, Factored shear", "120")
    assert [at for at, point in enumerate(user.member.envelope) if point.V == 120e3] == [10]
    user.widget.show_problem(("envelope", 399, "M"))
    assert user.input("Point 400, Factored moment").hasFocus()


def test_trial_values_that_are_right_can_be_kept(edit):
    user = edit(new_member("si"), tab="Loads")
    user.pick("Demand from", "Spans and loads")
    member = user.member
    user.click("Keep the trial values as your own")
    assert "trial" not in user.text() and not user.member.trial
    assert user.member == replace(member, trial=())

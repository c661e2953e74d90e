from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit

from app.engine.model import Combination, EnvelopePoint, LineLoad, PointLoad
from app.engine.model.starters import new_member
from app.ui.widgets import dialogs
from tests.beams import T_BEAM, TWO_SPANS

LONG = replace(T_BEAM, demand="envelope", envelope=tuple(EnvelopePoint(x=10.0 * at, V=1e5) for at in range(500)))
PASTE = "Paste columns of x, V and M in place of these points"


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


def test_an_envelope_is_pasted_by_the_button_or_into_a_cell(edit):
    user = edit(LONG, tab="Loads")
    QGuiApplication.clipboard().setText("x\tV\tM\n0\t200\t0\n6\t-200\t0\n")
    user.click(PASTE)
    assert user.member.envelope == (EnvelopePoint(x=0, V=200e3), EnvelopePoint(x=6000, V=-200e3))
    QGuiApplication.clipboard().setText("0\t150\n5\t-150\n")
    user.input("Point 1, Position").setFocus()
    user.press(QKeySequence.StandardKey.Paste)
    assert [point.V for point in user.member.envelope] == [150e3, -150e3]


def test_a_bad_envelope_changes_nothing_and_names_the_cell(edit, told, monkeypatch, tmp_path):
    user, path = edit(LONG, tab="Loads"), tmp_path / "envelope.csv"
    monkeypatch.setattr(dialogs, "choose_open", lambda *_: path)
    path.write_text("x,V\n0,100\n3,lots\n")
    user.click("Import an envelope in place of these points")
    assert user.member == LONG and "lots" in told[0]
    path.write_text("x [ft],V [kip]\n0,10\n10,-10\n")
    user.click("Import an envelope in place of these points")
    assert user.member.extent == pytest.approx((0, 3048))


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

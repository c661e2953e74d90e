from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from app.engine.bases.registry import factors
from app.engine.model import Override, Project
from app.engine.model.basis import BASES
from app.ui.forms.limits import LimitsForm
from app.ui.shell.document import Document
from tests.beams import T_BEAM

PHI = factors(T_BEAM)[0]


def test_a_factor_is_overridden_and_reset(edit):
    user = edit(tab="Design")
    capacity = user.document.result.governing.capacity
    assert user.input(PHI.label).placeholderText() == "0.75"
    user.type(PHI.label, "0.6")
    assert user.member.overrides == (Override(key=PHI.key, value=0.6),)
    assert user.document.result.governing.capacity == pytest.approx(capacity * 0.6 / 0.75)
    assert "the default is 0.75" in user.text()
    user.click(f"Reset {PHI.label} to 0.75")
    assert (user.member, user.input(PHI.label).text()) == (T_BEAM, "")


def test_a_factor_out_of_range_is_refused_where_it_stands(edit):
    user = edit(tab="Design")
    user.type(PHI.label, "75")
    assert user.document.result is None
    user.tab("Section").widget.show_problem()
    assert user.input(PHI.label).hasFocus() and user.document.problems[0].cause[1:] in user.text()


def test_each_basis_shows_its_own_factors_and_options(edit):
    user = edit(tab="Design")
    assert user.all("Eurocode sum") == []
    user.pick("Design basis", BASES["ec2"])
    shown = {field.spec.label for field in user.widget.page.content.fields() if field.path[0] == "overrides"}
    assert shown == {factor.label for factor in factors(user.member)}
    assert "confirm against the standard" in user.text() and user.all("Eurocode sum")


def test_notes_are_kept_as_typed_in_one_undo_step(edit):
    user = edit(tab="Design")
    user.type("Notes", "<b>Prop</b> & cure")
    assert (user.member.notes, user.document.undo_stack.count()) == ("<b>Prop</b> & cure", 1)
    user.document.undo_stack.undo()
    assert user.input("Notes").toPlainText() == ""


def test_a_test_result_can_be_recorded(edit):
    user = edit(tab="Design")
    user.click("Laboratory test")
    user.click("This beam was tested to failure")
    user.type("Measured capacity", "400")
    assert user.member.specimen.V_test == 400e3


@pytest.fixture
def limits(use):
    document = Document(Project(members=(T_BEAM,)))
    return use(LimitsForm(document), document)


@pytest.mark.parametrize("text", ["90; 45", "90, 45", "90 45"])
def test_layout_limits_are_ticked_and_typed(limits, text):
    for name in ("Full wrap", "Side bonding", "Access through the slab"):
        limits.click(name)
    limits.type("Angles", text)
    assert limits.member.limits == replace(T_BEAM.limits, schemes=("side", "full"), through_slab=False, angles=(90, 45))


def test_limits_that_are_put_away_do_not_hold_up_the_result(limits):
    QTest.keyClicks(limits.type("Angles", "45"), "x")
    assert limits.document.result is None
    limits.widget.hide()
    assert limits.document.result is not None


def test_inclined_wraps_can_be_allowed(limits):
    limits.click("Incline wraps and fabrics too")
    assert limits.member.limits.inclined_wraps

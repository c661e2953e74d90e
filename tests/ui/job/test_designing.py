from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.engine.check.member import check
from app.engine.design.details import letters
from app.engine.model import Bars, Obstruction, Section
from app.ui.job.layout_dialog import LayoutDialog
from tests.beams import CARBON_SHEET
from tests.engine.design.beams import loaded

BARE = tuple(loaded(live, name=f"B{live}", strengthening=()) for live in (10, 26, 29, 32, 36))


@pytest.fixture
def answer(prompts):
    """Works the Lay Out dialog with the function that it is given, once the search is done."""
    steps, timer = [], QTimer(interval=5)

    def look():
        dialog = QApplication.activeModalWidget()
        if not isinstance(dialog, LayoutDialog):
            prompts._look()
        elif dialog.go.isEnabled():
            steps.pop(0)(dialog)

    prompts.timer.stop()
    timer.timeout.connect(look)
    timer.start()
    yield lambda *each: steps.extend(each)
    timer.stop()


def in_details(count):
    def choose(dialog):
        dialog.table.setCurrentItem(dialog.table.topLevelItem(count - 1))
        assert dialog.details.text().count("\n") == count - 1
        dialog.go.click()

    return choose


def test_a_job_with_no_product_is_laid_out_in_one_dialog_and_one_undo_step(engineer, answer):
    engineer.load(*BARE)
    said = []
    engineer.window.designer.notice.connect(said.append)
    answer(in_details(2))
    engineer.menu("Lay Out All Members")
    members = engineer.document.project.members
    assert len(letters(members)) == 2 and all(check(member).status == "pass" for member in members)
    assert said == ["4 members strengthened, 1 needed nothing, 0 could not be laid out."]
    engineer.menu("Undo")
    assert engineer.document.project.members == BARE


def test_only_the_selection_changes_and_the_projects_own_product_is_offered_first(engineer, answer):
    engineer.load(loaded(28), *BARE)
    engineer.document.select_members([2, 3])
    answer(in_details(1))
    engineer.window.designer.design_selected()
    members = engineer.document.project.members
    assert [bool(member.strengthening) for member in members] == [True, False, True, True, False, False]
    assert members[0] == loaded(28) and members[2].strengthening[0].material == CARBON_SHEET


def test_cancel_changes_nothing(engineer, answer):
    engineer.load(*BARE)
    answer(LayoutDialog.reject)
    engineer.menu("Lay Out All Members")
    assert engineer.document.project.members == BARE


def test_what_cannot_pass_or_be_read_is_left_and_named(engineer, answer, prompts):
    blocked = loaded(32, name="Blocked", obstructions=(Obstruction(name="Wall", start=600, end=1000),))
    bad = replace(loaded(26), name="Bad", section=Section(bw=-1, h=650))
    engineer.load(loaded(28), blocked, bad)
    answer(in_details(1))
    engineer.menu("Lay Out All Members")
    assert engineer.document.project.members[1:] == (blocked, bad)
    assert "1 member strengthened, 0 needed nothing, 2 could not be laid out." in prompts.said[-1]
    assert "“Wall”" in prompts.said[-1] and "Bad: " in prompts.said[-1]


def test_a_rule_that_no_layout_cures_leads_to_the_departure(engineer, prompts, qtbot):
    weak = loaded(28, bottom=(Bars(count=3, size="Ø25", fy=500),))
    engineer.load(weak)
    engineer.menu("Lay Out Automatically")
    assert "no layout cures" in prompts.said[0] and engineer.document.member == weak
    prompts.answers.append("Lay Out and Accept a Departure…")
    with qtbot.waitSignal(engineer.window.designer.departures_wanted):
        engineer.menu("Lay Out Automatically")
    assert [each.code for each in check(engineer.document.member).failures] == ["bending-governs"]


@pytest.mark.parametrize("choice", [[], ["Lay Out Only the Others"]])
def test_a_job_with_a_departure_can_be_laid_out_without_that_member_or_not_at_all(engineer, answer, prompts, choice):
    sound, weak = loaded(28), loaded(28, name="Weak", bottom=(Bars(count=3, size="Ø25", fy=500),))
    engineer.load(sound, weak)
    answer(in_details(1))
    prompts.answers += choice
    engineer.menu("Lay Out All Members")
    first, second = engineer.document.project.members
    assert (first != sound, second) == (bool(choice), weak)


def test_an_obstruction_can_be_typed(engineer):
    engineer.load(loaded(28, obstructions=(Obstruction(start=600, end=1000),)))
    engineer.type(("obstructions", 0, "free_depth"), "350")
    assert engineer.document.member.obstructions[0].free_depth == 350


def test_roll_widths_can_be_typed_with_the_product(engineer, answer):
    def type_rolls(dialog):
        QTest.keyClicks(dialog.rolls, "x")
        assert dialog.summary.text().startswith("Roll widths: ") and not dialog.go.isEnabled()
        dialog.rolls.selectAll()
        QTest.keyClicks(dialog.rolls, "12 24")

    engineer.load(BARE[2], units="us")
    answer(type_rolls, lambda dialog: dialog.go.click())
    engineer.menu("Lay Out Automatically")
    zones = engineer.document.member.strengthening
    assert zones and all(zone.material.rolls == pytest.approx((304.8, 609.6)) for zone in zones)
    assert {round(zone.wf / 25.4, 3) for zone in zones} <= {2, 3, 4, 6, 8, 12}

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.engine.check.results import VERDICTS
from app.engine.model import Concrete, SectionForces
from app.ui.job.commands import next_name
from app.ui.job.member_list import VERDICT
from app.ui.job.verdicts import Verdict
from app.ui.widgets.icons import mark_icon
from app.ui.widgets.theme import colour
from tests.beams import T_BEAM

BARE = replace(T_BEAM, name="bare", strengthening=())
HOPELESS = replace(T_BEAM, name="hopeless", forces=SectionForces(V=2e6, M=100e6))
BAD = replace(T_BEAM, name="bad", concrete=Concrete(fc=-1))
SPARSE = replace(T_BEAM, name="sparse", strengthening=(replace(T_BEAM.strengthening[0], wf=50, sf=900),))


def names(engineer):
    return [member.name for member in engineer.document.project.members]


def shown(engineer):
    model = engineer.window.member_list.members
    return [model.index(row, VERDICT).data()[:4] for row in range(model.rowCount())]


def test_add_duplicate_move_rename_delete_and_undo(engineer):
    engineer.load(T_BEAM)
    engineer.press("Ctrl+Shift+D")
    engineer.press("Ctrl+Shift+N")
    engineer.press("Alt+Shift+PgUp")
    assert names(engineer) == ["t-beam", "B3", "t-beam (2)"]
    engineer.press("F2")
    QTest.keyClicks(QApplication.focusWidget(), "<b>1</b>")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    engineer.qtbot.waitUntil(lambda: names(engineer)[1] == "<b>1</b>")
    engineer.menu("Delete Member")
    assert names(engineer) == ["t-beam", "t-beam (2)"]
    for _ in range(5):
        engineer.menu("Undo")
    assert engineer.document.project.members == (T_BEAM,)
    assert not engineer.window.menus.actions["Delete Member"].isEnabled()


def test_a_click_picks_the_member(engineer):
    engineer.load(T_BEAM, BARE)
    view = engineer.window.member_list
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.members.index(1, 0)).center())
    assert engineer.document.member is BARE
    assert "FAIL" in engineer.verdict()


def test_no_row_keeps_the_verdict_of_an_earlier_state(engineer, qtbot):
    engineer.load(T_BEAM, T_BEAM, BAD)
    qtbot.waitUntil(lambda: shown(engineer) == ["PASS", "PASS", "Bad "])
    engineer.document.set_project(replace(engineer.document.project, members=(T_BEAM, BARE, BAD)), "Change")
    assert shown(engineer)[1] != "PASS"
    qtbot.waitUntil(lambda: shown(engineer)[1] == "FAIL")
    engineer.type(("concrete", "fc"), "x")
    assert shown(engineer)[0] == "Bad "


def test_only_rows_in_view_are_checked(engineer, qtbot):
    engineer.load(*(replace(T_BEAM, name=str(number)) for number in range(1000)))
    summaries = engineer.window.summaries
    qtbot.waitUntil(lambda: summaries.all()[3].demand is not None)
    assert sum(summary.demand is not None for summary in summaries.all()) < 10


def test_check_all_lists_those_that_do_not_pass(engineer, prompts):
    engineer.load(T_BEAM, BARE, BAD)
    engineer.press("Ctrl+K")
    assert "1 PASS" in prompts.said[0] and "1 FAIL · 1 Bad input" in prompts.said[0]
    assert "bare: FAIL" in prompts.said[0]


@pytest.mark.parametrize(
    ("name", "copy"),
    [
        ("B1", "B3"),
        ("B09", "B10"),
        ("L2-B7", "L2-B8"),
        ("Spandrel", "Spandrel (2)"),
        ("S (2)", "S (3)"),
        ("300x600", "300x600 (2)"),
    ],
)
def test_a_copy_takes_the_next_free_number(name, copy):
    assert next_name(name, {name, "B2"}) == copy


def test_each_copy_scrolls_into_view(engineer, qtbot):
    engineer.menu("New")
    view = engineer.window.member_list
    for number in range(2, 10):
        engineer.menu("Duplicate Member")
        assert engineer.document.member.name == f"B{number}"
        qtbot.wait(1)
        row = view.visualRect(view.members.index(number - 1, 0))
        assert view.viewport().rect().contains(row), (number, row, view.viewport().rect())


def test_each_verdict_has_its_own_word_and_its_own_shape(qapp):
    def shape(mark):
        image = mark_icon(mark).pixmap(20).toImage()
        return tuple(image.pixelColor(x, y) == colour(mark) for x in range(20) for y in range(20))

    assert [Verdict(mark, 0.9).text for mark in VERDICTS] == [
        "PASS 0.900",
        "PASS, provided… 0.900",
        "INCOMPLETE",
        "FAIL 0.900",
    ]
    assert len({shape(mark) for mark in VERDICTS}) == 4


def test_a_pasted_table_adds_members_or_reports_every_bad_cell(engineer, prompts):
    engineer.load(T_BEAM)
    header = "name\tbw\th\td\tfc\tAs\tfy\tV\n"
    QApplication.clipboard().setText(
        header + "R1\twide\t600\t540\t30\t2000\t420\t50\nR2\t300\t600\t540\tC30?\t2000\t420\t50"
    )
    engineer.menu("Paste Table")
    assert "wide" in prompts.said[0] and "C30?" in prompts.said[0]
    QApplication.clipboard().setText(header + "R1\t300\t600\t540\t30\t2000\t420\t50")
    engineer.menu("Paste Table")
    assert names(engineer) == ["t-beam", "R1"]

"""The import dialog. Forces are by hand statics, in m and kN."""

import threading
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from app.engine.model.starters import new_member
from app.files.stored.settings import load_settings
from app.ui.importing.dialog import ImportDialog
from app.ui.widgets import dialogs
from tests.files.tables.forces.writing import MEMBER, rows_of, span, written

LIGHT, HEAVY = span(6, 20, -60, -60), span(6, 150, -300, -300)
B8 = replace(MEMBER, name="B8")


class Working:
    def __init__(self, dialog, qtbot):
        self.dialog, self.qtbot = dialog, qtbot
        self.wait()

    def wait(self):
        self.qtbot.waitUntil(lambda: not self.dialog.busy, timeout=30_000)

    def select(self, page, *rows):
        self.dialog.tabs.setCurrentWidget(page)
        for count, row in enumerate(rows):
            place = page.tree.visualItemRect(page.tree.topLevelItem(row)).center()
            keys = Qt.KeyboardModifier.ControlModifier if count else Qt.KeyboardModifier.NoModifier
            QTest.mouseClick(page.tree.viewport(), Qt.MouseButton.LeftButton, keys, place)

    def pick(self, picker, text):
        assert picker.isVisible() and picker.isEnabled() and picker.findText(text) >= 0
        picker.setCurrentText(text)
        picker.activated.emit(picker.currentIndex())
        self.wait()

    def asks(self, words):
        return words in self.dialog.question.text() and not self.dialog.go.isEnabled()

    def cells(self, page):
        items = map(page.tree.topLevelItem, range(page.tree.topLevelItemCount()))
        return [[item.text(column) for column in range(page.tree.columnCount())] for item in items]


@pytest.fixture
def paste(engineer, qtbot, monkeypatch):
    """Pastes from the menu, has `steps` work the dialog, and clicks Import if it can be clicked."""
    run = dialogs.run

    def paste(text, steps=lambda user, dialog: None, command=lambda: engineer.menu("Paste Forces")):
        def work(dialog):
            if not isinstance(dialog, ImportDialog):
                return run(dialog)
            dialog.show()
            steps(Working(dialog, qtbot), dialog)
            QTest.mouseClick(dialog.go, Qt.MouseButton.LeftButton)
            dialog.hide()
            return dialog.result() == dialog.DialogCode.Accepted

        monkeypatch.setattr(dialogs, "run", work)
        QGuiApplication.clipboard().setText(text)
        command()
        return engineer.document.project.members

    engineer.load(MEMBER, B8)
    return paste


def test_it_shows_what_it_understood_before_anything_changes_and_is_one_undo_step(engineer, paste):
    def look(user, dialog):
        assert "15 rows, 3 beams, 1 load case, laid out like SAP2000" in dialog.summary.text()
        assert [row[:2] for row in user.cells(dialog.beams)] == [["B7", "B7"], ["B8", "B8"], ["B9", "Not imported"]]
        assert ["V2", "-60.0000", "Shear", "kN"] in user.cells(dialog.columns)
        assert user.cells(dialog.cases) == [["ULS1", "Factored", ""]]
        assert "shear's sign was reversed" in dialog.diagrams.notes.toPlainText()
        assert dialog.diagrams.shear.listDataItems()[0].yData[0] == 60
        user.select(dialog.beams, 2)
        assert dialog.diagrams.moment.listDataItems()[0].yData[0] == -300
        user.pick(dialog.beams.target, "A new member")
        assert engineer.document.project.members == (MEMBER, B8)

    groups = {("B7", "ULS1"): LIGHT, ("B8", "ULS1"): LIGHT, ("B9", "ULS1"): HEAVY}
    members = paste(written("SAP2000", {key: rows * (1, -1, 1) for key, rows in groups.items()}), look)
    assert [each.name for each in members] == ["B7", "B8", "B9"]
    assert rows_of(members[2].cases[0]) == pytest.approx(HEAVY)
    engineer.menu("Undo")
    assert engineer.document.project.members == (MEMBER, B8) and not engineer.document.undo_stack.canUndo()


def test_importing_again_replaces_only_forces_and_lists_the_verdicts_that_changed(paste, prompts):
    first = paste(written("SAP2000", {("B7", "ULS1"): LIGHT, ("B8", "ULS1"): LIGHT}))
    again = paste(written("SAP2000", {("B7", "ULS1"): LIGHT, ("B8", "ULS1"): HEAVY}))
    assert again[0].cases == first[0].cases
    assert replace(again[1], cases=first[1].cases, source=first[1].source) == first[1]
    assert "1 verdict changed" in prompts.said[-1] and "B8: PASS" in prompts.said[-1] and "→ FAIL" in prompts.said[-1]


def test_elements_are_joined_in_the_order_that_they_are_picked(paste):
    def join(user, dialog):
        assert user.asks("choose the member")
        user.select(dialog.beams, 1, 0)
        QTest.mouseClick(dialog.beams.join, Qt.MouseButton.LeftButton)
        user.pick(dialog.beams.target, "B8")
        assert [row[:2] for row in user.cells(dialog.beams)] == [["12 + 11", "B8"]]

    text = written("SAP2000", {("11", "ULS1"): span(4, 20, -70, 0), ("12", "ULS1"): span(6, 20, 0, -70)})
    assert [support.x for support in paste(text, join)[1].supports] == [0, 6000, 10_000]


def test_columns_named_by_hand_are_remembered(paste):
    def name(user, dialog):
        assert user.asks("no column is known".capitalize()) and dialog.tabs.currentWidget() is dialog.columns
        for row, role in enumerate(("Position x", "Shear", "Moment")):
            user.select(dialog.columns, row)
            user.pick(dialog.columns.role, role)

    text = "Ort\tKraft\tBiegung\n" + "\n".join("\t".join(map(str, row)) for row in LIGHT)
    assert rows_of(paste(text, name)[0].cases[0]) == pytest.approx(LIGHT)
    assert load_settings().column_maps[0].roles == ("x", "V", "M")
    assert paste(text.replace("-60.0", "-60.00"))[0].source.layout == "with its columns named by hand"
    assert paste(text.replace("Kraft", "Last"), lambda user, _: user.asks("No column") or pytest.fail())


def test_a_wrong_unit_is_asked_about(paste):
    def answer(user, dialog):
        assert user.asks("one of their units is wrong")
        user.select(dialog.columns, 2)
        user.pick(dialog.columns.unit, "kN·cm")

    members = paste(written("", {("", ""): LIGHT * (1, 1, 100)}), answer)
    assert rows_of(members[0].cases[0]) == pytest.approx(LIGHT)


def test_a_case_of_no_clear_kind_is_asked_about(paste):
    def answer(user, dialog):
        assert user.asks("“Alpha” is not known by its name")
        user.select(dialog.cases, 0)
        user.pick(dialog.cases.use, "Dead, unfactored")
        assert user.asks("“Beta”")
        user.pick(dialog.cases.use, "Live, unfactored")

    members = paste(written("midas", {("B7", "Alpha"): LIGHT, ("B7", "Beta"): LIGHT}), answer)
    assert [(case.name, case.kind) for case in members[0].cases] == [("Alpha", "dead"), ("Beta", "live")]


def test_signs_that_are_given_hold_for_that_beam_alone(paste):
    def answer(user, dialog):
        assert user.asks("give its signs") and dialog.beams.rows == [1]
        user.pick(dialog.beams.signs, "As written")

    odd = LIGHT.copy()
    odd[:, 2] = (-60, 7.5, 30, 52.5, 120)
    members = paste(written("SCIA or SAF", {("B7", "ULS1"): LIGHT * (1, -1, -1), ("B8", "ULS1"): odd}), answer)
    assert [rows_of(each.cases[0]).tolist() for each in members] == [LIGHT.tolist(), odd.tolist()]


def test_a_length_is_asked_for_and_enter_does_not_import(paste):
    def answer(user, dialog):
        assert user.asks("give its length")
        for text, question in (("six", "Length:"), ("6", "")):
            dialog.beams.length.setFocus()
            dialog.beams.length.selectAll()
            QTest.keyClicks(dialog.beams.length, text)
            QTest.keyClick(dialog.beams.length, Qt.Key.Key_Return)
            user.wait()
            assert dialog.isVisible() and dialog.question.text()[:7] == question

    assert paste("x/L\tV\n0\t60\n0.5\t0\n1\t-60", answer)[0].extent == (0, 6000)


def test_a_refused_length_does_not_block_the_import_once_another_beam_is_picked(paste):
    def mistype(user, dialog):
        QTest.keyClicks(dialog.beams.length, "six")
        QTest.keyClick(dialog.beams.length, Qt.Key.Key_Return)
        assert user.asks("Length:")
        user.select(dialog.beams, 1)
        user.wait()

    members = paste(written("SAP2000", {("B7", "ULS1"): LIGHT, ("B8", "ULS1"): LIGHT}), mistype)
    assert [member.extent for member in members] == [(0, 6000)] * 2


def test_a_bad_table_changes_nothing_and_names_the_cell(paste):
    members = paste("x,V\n0,100\n3,lots\n6,-100", lambda user, _: user.asks("lots") or pytest.fail())
    assert members == (MEMBER, B8)


def test_pasting_into_an_envelopes_cell_feeds_the_current_member_whatever_the_beams_name(engineer, paste):
    def into_cell():
        engineer.type(("envelope", 0, "V"), "100")
        engineer.press("Ctrl+V")

    paste(written("", {("", ""): HEAVY}))
    member = engineer.document.member
    engineer.document.set_member(replace(member, envelope=member.cases[0].points, cases=()), "Edit")
    members = paste(written("SAP2000", {("B8", "ULS1"): LIGHT}), command=into_cell)
    assert rows_of(members[0].cases[0]) == pytest.approx(LIGHT) and members[1] == B8


def test_new_members_replace_the_one_that_a_project_starts_with(engineer, paste):
    def make(user, dialog):
        user.select(dialog.beams, 0, 1)
        user.pick(dialog.beams.target, "A new member")

    engineer.load(new_member("si"))
    members = paste(written("SAP2000", {("G4", "ULS1"): LIGHT, ("G5", "ULS1"): HEAVY}), make)
    assert [each.name for each in members] == ["G4", "G5"] and engineer.window.in_job


def test_cancel_stops_the_reading_which_is_off_the_windows_thread(engineer, qtbot, monkeypatch):
    threads = []

    def endless(source, setting, encoding, progress):
        threads.append(threading.current_thread())
        while True:
            progress(1, 4)
            time.sleep(0.001)

    monkeypatch.setattr("app.ui.importing.dialog.read_export", endless)
    dialog = ImportDialog(engineer.document.project, "", [0], 0, engineer.window)
    qtbot.waitUntil(lambda: dialog.bar.value() == 25)
    dialog.reject()
    qtbot.waitUntil(lambda: not threads[0].is_alive())
    assert dialog.applied is None and threads[0] is not threading.main_thread()

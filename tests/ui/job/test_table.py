from dataclasses import replace

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.engine.formula.units import PSI
from app.engine.model import Concrete, SectionForces
from app.ui.job.departures import DeparturesDialog
from app.ui.job.table.columns import COLUMNS, CONCRETE, DETAIL, NAME, SIZE, VERDICT
from tests.beams import T_BEAM, TWO_SPANS

MEMBERS = (
    replace(T_BEAM, name="B10", concrete=Concrete(fc=30.123456789)),
    replace(T_BEAM, name="B2", strengthening=()),
    replace(T_BEAM, name="=B1", concrete=Concrete(fc=25)),
    replace(TWO_SPANS, name="G1"),
)


class Table:
    def __init__(self, engineer):
        self.engineer, self.document, self.page = engineer, engineer.document, engineer.window.job
        self.grid = self.page.grid

    def show(self, *members, **settings):
        self.engineer.load(*members, **settings)
        self.engineer.menu("Job")
        self.settle()

    def settle(self):
        self.engineer.qtbot.waitUntil(lambda: "being checked" not in self.page.tally.text(), timeout=30_000)

    def texts(self, column):
        model = self.page.model
        return [model.index(row, COLUMNS.index(column)).data() for row in range(model.rowCount())]

    def select(self, column, first, last=None):
        top, bottom = (self.page.model.index(row, COLUMNS.index(column)) for row in (first, last or first))
        self.grid.setFocus()
        self.grid.setCurrentIndex(top)
        self.grid.selectionModel().select(QItemSelection(top, bottom), QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def sort(self, column):
        header = self.grid.horizontalHeader()
        point = header.rect().center()
        point.setX(header.sectionViewportPosition(COLUMNS.index(column)) + 20)
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.engineer.press("Ctrl+V")

    @property
    def strengths(self):
        return [member.concrete.fc for member in self.document.project.members]

    def undoes_in_one_step(self):
        assert self.document.project.members != MEMBERS
        self.engineer.press("Ctrl+Z")
        return self.document.project.members == MEMBERS


@pytest.fixture
def table(engineer):
    table = Table(engineer)
    table.show(*MEMBERS)
    return table


def test_a_row_gives_the_size_the_verdict_and_the_lettered_detail(table):
    assert table.texts(SIZE)[0] == "450x610"
    assert [text[:4] for text in table.texts(VERDICT)] == ["PASS", "FAIL", "PASS", "PASS"]
    assert [text[:2] for text in table.texts(DETAIL)] == ["A:", "", "A:", "B:"]
    assert "1 FAIL" in table.page.tally.text() and "2 details" in table.page.totals.text()


def test_sorting_is_natural_and_changes_the_project_only_when_kept(table):
    table.sort(NAME)
    assert table.texts(NAME) == ["=B1", "B2", "B10", "G1"] and table.document.project.members == MEMBERS
    table.grid.commands["Keep This Order"].trigger()
    assert [member.name for member in table.document.project.members] == table.texts(NAME)
    assert table.undoes_in_one_step()


def test_no_command_reaches_a_member_that_the_filter_hides(table):
    table.grid.selectAll()
    table.page.shown.setCurrentText("Not passing")
    assert table.texts(NAME) == ["B2"] and table.document.selected == (1,)
    table.page.shown.setCurrentIndex(0)
    QTest.keyClicks(table.page.filter, "no such beam")
    assert table.texts(NAME) == []
    for name in ("Delete Member", "Lay Out Selected", "Sheets of Selected"):
        assert not table.engineer.window.menus.actions[name].isEnabled()
    table.engineer.menu("Member")
    assert table.engineer.window.menus.actions["Delete Member"].isEnabled()


def test_typing_in_one_of_many_selected_cells_sets_them_all(table, qtbot):
    table.select(CONCRETE, 0, 2)
    table.engineer.press("C")
    QTest.keyClicks(QApplication.focusWidget(), "35/45\r")
    qtbot.waitUntil(lambda: table.strengths == [35, 35, 35, TWO_SPANS.concrete.fc])
    assert table.undoes_in_one_step()


def test_an_edit_follows_the_sorted_rows_and_the_projects_units(table):
    table.show(*MEMBERS, units="us")
    table.sort(NAME)
    table.select(CONCRETE, 0)
    QTest.keyClicks(table.page.value, "5000\r")
    assert table.strengths[2] == pytest.approx(5000 * PSI) and table.undoes_in_one_step()


def test_fill_down(table):
    table.select(CONCRETE, 1, 3)
    table.engineer.press("Ctrl+D")
    assert table.strengths[1:] == [T_BEAM.concrete.fc] * 3 and table.undoes_in_one_step()


def test_a_column_of_cells_is_pasted_from_the_selected_one_down(table):
    table.select(CONCRETE, 1)
    table.paste("28\r\n4000 psi\r\n")
    assert table.strengths[1:3] == pytest.approx([28, 27.579], abs=1e-3) and table.undoes_in_one_step()


@pytest.mark.parametrize(("text", "said"), [("28\nstrong", "“=B1”, Concrete"), ("1\n2\n3\n4", "past the table")])
def test_a_paste_with_one_fault_changes_nothing(table, prompts, text, said):
    table.select(CONCRETE, 1)
    table.paste(text)
    assert said in prompts.said[0] and table.document.project.members == MEMBERS


def test_rows_go_to_a_spreadsheet_and_come_back_by_name_in_any_order(table):
    table.grid.selectAll()
    table.engineer.press("Ctrl+C")
    header, *rows = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    assert header[:3] == ["Member", "Size [mm]", "Concrete [MPa]"] and rows[2][0] == "'=B1"
    rows[1][2] = "41"
    table.paste("\n".join("\t".join(row) for row in (header, *reversed(rows))))
    assert table.document.project.members == (MEMBERS[0], replace(MEMBERS[1], concrete=Concrete(fc=41)), *MEMBERS[2:])


def test_an_edited_row_never_shows_its_earlier_pass(table):
    table.grid.selectAll()
    table.grid.set_column(SIZE, "200x610", range(3))
    assert not any(text.startswith("PASS") for text in table.texts(VERDICT)[:3])


def test_one_reason_accepts_a_departure_for_the_selection(table, prompts):
    bent = [replace(T_BEAM, name=name, forces=SectionForces(V=150e3, M=900e6)) for name in ("B1", "B2")]
    table.show(*bent)
    table.grid.selectAll()
    prompts.timer.stop()

    def give_reason():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, DeparturesDialog):
            QTest.keyClicks(dialog.rows[0][2], "Plates are added for bending\r")

    timer = QTimer(interval=5)
    timer.timeout.connect(give_reason)
    timer.start()
    table.engineer.click(table.page.buttons["Accept departure"])
    timer.stop()
    table.settle()
    assert table.texts(VERDICT) == ["PASS, provided…"] * 2
    table.engineer.menu("Undo")
    assert table.document.project.members == tuple(bent)

"""The manual's job of twelve beams, worked by the mouse alone but for the typed strength, with every click counted."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QFileDialog, QMessageBox

from app.engine.check.member import check
from app.engine.design.details import letters
from app.paths import manual
from app.ui.job.layout_dialog import LayoutDialog
from app.ui.output.preview import PreviewDialog

PAGE = manual("first-design.md").read_text(encoding="utf-8")
SCHEDULE = PAGE.partition("```csv\n")[2].partition("```")[0].replace(",", "\t").replace("\n", "\r\n")
"""As a spreadsheet copies it."""


class Mouse:
    """Works each dialog that opens, and counts."""

    def __init__(self, folder):
        self.clicks, self.folder, self.saved = 0, folder, []
        self.timer = QTimer(interval=10)
        self.timer.timeout.connect(self._work_dialog)
        self.timer.start()

    def click(self, widget, point=None):
        assert widget.isVisible() and widget.isEnabled()
        self.clicks += 1
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point or widget.rect().center())

    def save(self, *_):
        """The system's file chooser, and its Save button."""
        self.clicks += 1
        self.saved.append(self.folder / f"{len(self.saved)}.pdf")
        return str(self.saved[-1]), ""

    def _work_dialog(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            self.click(dialog.buttons()[0])
        elif isinstance(dialog, LayoutDialog) and dialog.found:
            self.click(dialog.table.viewport(), dialog.table.visualItemRect(dialog.table.topLevelItem(1)).center())
            self.click(dialog.go)
        elif isinstance(dialog, PreviewDialog):
            self._work_preview(dialog)

    def _work_preview(self, dialog):
        if dialog.worked.currentIndex() == 0:
            self.clicks += 2  # to open the list, and to pick from it
            QTest.keyClick(dialog.worked, Qt.Key.Key_Down)
        elif self.saved:
            self.click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Close))
        elif dialog.rendered:
            self.click(dialog.export_button)


@pytest.fixture
def mouse(engineer, prompts, tmp_path, monkeypatch):
    prompts.timer.stop()
    mouse = Mouse(tmp_path)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", mouse.save)
    yield mouse
    mouse.timer.stop()


def test_from_a_pasted_schedule_to_two_details_a_calculation_and_drawings(engineer, mouse):
    window = engineer.window
    QApplication.clipboard().setText(SCHEDULE)
    mouse.click(window.menus.tool_bar.widgetForAction(window.menus.actions["Job"]))
    page = window.job
    mouse.click(page.buttons["Paste schedule"])
    mouse.click(page.value)
    QTest.keyClicks(page.value, "22")
    for name in ("Set", "Lay out", "Calculation PDF", "Drawings"):
        mouse.click(page.buttons[name])

    assert mouse.clicks < 25
    members = engineer.document.project.members
    assert [(each.name, each.concrete.fc, each.basis) for each in members] == [
        (f"B{number}", 22, "aci-318-19") for number in range(1, 13)
    ]
    assert sorted(letters(members).values()) == ["A", "B"]
    assert {check(member).status for member in members} == {"pass"}
    calculation, drawings = ([page.extract_text() for page in PdfReader(path).pages] for path in mouse.saved)
    assert all(member.name in calculation[0] for member in members) and "To install" in calculation[0]
    # The schedule, and one member each of A, of B and of those that need nothing.
    assert len(calculation) <= 1 + 3 * 5
    assert all(member.name in "".join(drawings) for member in members if member.strengthening)

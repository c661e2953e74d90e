from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QProgressDialog

from app.engine.model import Project
from app.report.pdf import render_pdf
from app.ui.output import printing, sheets
from app.ui.output.preview import PreviewDialog
from app.ui.output.sheets import export_pdf, print_project
from app.ui.shell.document import Document
from tests.beams import T_BEAM

SECOND = replace(T_BEAM, name="second")
IMPOSSIBLE = replace(T_BEAM, name="B7", section=replace(T_BEAM.section, h=500))


def document(*members):
    return Document(Project(members=members, level="summary"))


@pytest.fixture
def warnings(monkeypatch):
    told = []
    for module in (sheets, printing):
        monkeypatch.setattr(module, "warn", lambda parent, *texts: told.append(" ".join(texts)))
    return told


@pytest.fixture
def target(monkeypatch, tmp_path):
    monkeypatch.setattr(sheets, "choose_save", lambda *_: tmp_path / "calc.pdf")
    return tmp_path / "calc.pdf"


@pytest.fixture
def open_dialog(qtbot):
    def opened(*members):
        dialog = PreviewDialog(document(*members))
        qtbot.addWidget(dialog)
        dialog.show()
        settled(qtbot, dialog)
        return dialog

    return opened


def settled(qtbot, dialog):
    qtbot.waitUntil(lambda: dialog.rendered is not None, timeout=60_000)
    return dialog.view.document()


def print_to(monkeypatch, path, pages="", then=None):
    def choose(dialog):
        printer = dialog.printer()
        printer.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        printer.setOutputFileName(str(path))
        printer.setResolution(72)
        if pages:
            printer.setPrintRange(QPrinter.PrintRange.PageRange)
            printer.setPageRanges(QPageRanges.fromString(pages))
        if then:
            QTimer.singleShot(0, then)
        return 1

    monkeypatch.setattr(printing, "QPrintDialog", type("Chosen", (QPrintDialog,), {"exec": choose}))


def test_level_and_paper_are_undoable_edits_of_the_project(qtbot, open_dialog):
    dialog = open_dialog(T_BEAM)
    assert dialog.view.document().pageCount() == 1
    qtbot.keyClick(dialog.level, Qt.Key.Key_Down)
    assert not dialog.export_button.isEnabled()
    qtbot.keyClick(dialog.paper, Qt.Key.Key_Down)
    pdf = settled(qtbot, dialog)
    assert (dialog.document.project.level, dialog.document.project.paper) == ("standard", "letter")
    assert pdf.pageCount() > 1 and pdf.pagePointSize(0).width() == 612
    dialog.document.undo_stack.setIndex(0)
    assert settled(qtbot, dialog).pageCount() == 1
    assert (dialog.level.currentData(), dialog.paper.currentData()) == ("summary", "a4")


def test_export_writes_the_pages_in_view(qtbot, open_dialog, target):
    dialog = open_dialog(T_BEAM, SECOND)
    qtbot.mouseClick(dialog.export_button, Qt.MouseButton.LeftButton)
    assert len(PdfReader(target).pages) == 1
    qtbot.keyClick(dialog.scope, Qt.Key.Key_Down)
    assert settled(qtbot, dialog).pageCount() == 3
    qtbot.mouseClick(dialog.export_button, Qt.MouseButton.LeftButton)
    assert target.read_bytes() == render_pdf(dialog.document.project).data


def test_unreadable_input_takes_the_pages_away_with_the_reason(qtbot, open_dialog):
    dialog = open_dialog(T_BEAM)
    dialog.document.set_unreadable("field", "Height: not a number")
    assert "Height: not a number" in dialog.remark.text()
    assert not (dialog.view.isVisible() or dialog.export_button.isEnabled() or dialog.print_button.isEnabled())
    dialog.document.set_unreadable("field", None)
    assert settled(qtbot, dialog).pageCount() == 1


def test_another_member_that_is_impossible_is_named(qtbot, open_dialog):
    dialog = open_dialog(T_BEAM, IMPOSSIBLE)
    qtbot.keyClick(dialog.scope, Qt.Key.Key_Down)
    qtbot.waitUntil(lambda: "B7" in dialog.remark.text(), timeout=60_000)
    assert not dialog.export_button.isEnabled()


@pytest.mark.parametrize("action", [export_pdf, print_project])
def test_the_menu_actions_refuse_bad_input_with_the_reason(qtbot, action, warnings, target):
    stale = document(T_BEAM)
    stale.set_unreadable("field", "Height: not a number")
    assert not action(stale, None) and not action(document(T_BEAM, IMPOSSIBLE), None)
    assert "not a number" in warnings[0] and "B7" in warnings[1]
    assert not target.exists()


def test_export_tells_of_a_missing_letter_and_of_a_failed_write(qtbot, warnings, target):
    assert export_pdf(document(replace(T_BEAM, name="\U0010fffd")), None)
    assert "U+10FFFD" in warnings[0]
    target.unlink()
    target.mkdir()
    assert not export_pdf(document(T_BEAM), None)
    assert "it is a folder" in warnings[1]


@pytest.mark.parametrize(("pages", "count"), [("", 3), ("2-3", 2)])
def test_print_sends_the_chosen_pages(qtbot, monkeypatch, tmp_path, pages, count):
    print_to(monkeypatch, tmp_path / "printed.pdf", pages)
    assert print_project(document(T_BEAM, SECOND), None)
    printed = PdfReader(tmp_path / "printed.pdf").pages
    assert len(printed) == count
    assert "second" in printed[-1].extract_text() and not printed[-1].images


def test_a_file_for_another_program_is_whole_by_the_next_turn_of_the_event_loop(qtbot, monkeypatch, tmp_path):
    """That is when macOS opens it in Preview."""
    path, seen = tmp_path / "printed.pdf", []
    shown = type("Shown", (QProgressDialog,), {"setValue": lambda *_: QApplication.processEvents()})
    monkeypatch.setattr(printing, "QProgressDialog", shown)
    print_to(monkeypatch, path, then=lambda: seen.append(path.read_bytes()))
    assert print_project(document(T_BEAM, SECOND), None)
    qtbot.waitUntil(lambda: bool(seen))
    assert seen[0].rstrip().endswith(b"%%EOF")


def test_a_printer_that_refuses_is_reported(qtbot, monkeypatch, tmp_path, warnings):
    print_to(monkeypatch, tmp_path / "nowhere" / "printed.pdf")
    assert not print_project(document(T_BEAM), None)
    assert "Nothing was printed" in warnings[0]


def test_the_title_block_is_filled_in_from_the_preview(qtbot, open_dialog):
    def fill():
        form = QApplication.activeModalWidget()
        qtbot.keyClicks(form.inputs["job"], "J-2417")
        form.accept()

    dialog = open_dialog(T_BEAM)
    QTimer.singleShot(0, fill)
    qtbot.mouseClick(dialog.title_button, Qt.MouseButton.LeftButton)
    assert "J-2417" in settled(qtbot, dialog).getAllText(0).text()

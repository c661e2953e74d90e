from dataclasses import replace

import pytest
from pypdf import PdfReader

from app.engine.model.project import Installation, SiteNotes
from app.ui.output.drawings import InstallationDialog
from tests.engine.design.beams import loaded
from tests.report.test_drawings import BEAM, at_both_ends


@pytest.mark.parametrize(("name", "opening"), [("a.pdf", b"%PDF"), ("a.dxf", b"  0")])
def test_the_file_menu_writes_the_drawings(engineer, prompts, tmp_path, name, opening):
    engineer.load(BEAM)
    prompts.path = tmp_path / name
    engineer.menu("Export Drawings")
    assert prompts.path.read_bytes().startswith(opening)


def test_a_selection_keeps_the_letters_that_it_has_in_the_job(engineer, prompts, tmp_path):
    engineer.load(BEAM, at_both_ends(loaded(26, name="B2"), plies=2))
    prompts.path = tmp_path / "a.pdf"
    engineer.window.exports.drawings([1])
    text = "".join(page.extract_text() for page in PdfReader(prompts.path).pages)
    assert "Detail B" in text and "Detail A" not in text


def test_an_impossible_member_is_named_and_nothing_is_written(engineer, prompts, tmp_path):
    engineer.load(BEAM, replace(BEAM, name="Thin", section=replace(BEAM.section, bw=-1)))
    prompts.path = tmp_path / "a.pdf"
    engineer.menu("Export Drawings")
    assert "Thin" in prompts.said[-1] and not prompts.path.exists()


def test_only_the_notes_that_were_changed_are_stored_and_a_bad_lap_is_refused(engineer, qtbot):
    engineer.load(BEAM)
    qtbot.addWidget(dialog := InstallationDialog(engineer.document))
    dialog.texts["nsm"].setPlainText("One.\n\nTwo.")
    dialog.lap.setText("-5")
    dialog.accept()
    assert dialog.fault.text().startswith("Lap: ") and engineer.document.project.installation == Installation()
    dialog.lap.setText("8 in")
    dialog.accept()
    stored = engineer.document.project.installation
    assert (stored.lap, stored.notes) == (pytest.approx(203.2), (SiteNotes(topic="nsm", text="One.\nTwo."),))
    engineer.menu("Undo")
    assert engineer.document.project.installation == Installation()

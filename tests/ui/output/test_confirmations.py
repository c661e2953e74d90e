import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt

from app.engine.model import Project
from app.files.stored.settings import load_settings
from app.ui.output.confirmations import ConfirmationsDialog
from app.ui.output.sheets import export_pdf
from app.ui.shell.document import Document
from tests.beams import T_BEAM


@pytest.fixture
def opened(qtbot):
    def dialog():
        document = Document(Project(members=(T_BEAM,)))
        qtbot.addWidget(shown := ConfirmationsDialog(document))
        shown.show()
        return shown, document

    return dialog


def click(qtbot, dialog, name):
    qtbot.mouseClick(dialog.buttons[name], Qt.MouseButton.LeftButton)


def confirm(qtbot, dialog):
    qtbot.keyClicks(dialog.fields["by"], "QB")
    qtbot.keyClicks(dialog.fields["clause"], "9.7.6.2")
    click(qtbot, dialog, "Confirm")


def test_a_confirmation_goes_into_the_settings_this_project_and_the_next(qtbot, opened, prompts, tmp_path):
    dialog, document = opened()
    assert "As worked for t-beam" in dialog.working.toPlainText()
    click(qtbot, dialog, "Confirm")
    assert "clause number" in dialog.status.text() and not load_settings().confirmations
    confirm(qtbot, dialog)
    (made,) = load_settings().confirmations
    assert (made.by, made.clause, document.project.confirmations) == ("QB", "9.7.6.2", (made,))
    following, prompts.path = Document(Project(members=(T_BEAM,))), tmp_path / "next.pdf"
    assert export_pdf(following, None) and following.project.confirmations == (made,)
    assert "9.7.6.2" in "".join(page.extract_text() for page in PdfReader(prompts.path).pages)
    click(qtbot, dialog, "Withdraw")
    assert load_settings().confirmations == document.project.confirmations == ()


def test_a_colleague_takes_them_from_a_file(qtbot, opened, prompts, tmp_path, monkeypatch):
    dialog, ours = opened()
    confirm(qtbot, dialog)
    prompts.path = tmp_path / "office.json"
    click(qtbot, dialog, "Export…")
    monkeypatch.setenv("SHEARWRIGHT_HOME", str(tmp_path / "colleague"))
    dialog, theirs = opened()
    assert dialog.list.currentItem().text(1) == "Not yet"
    click(qtbot, dialog, "Import…")
    assert load_settings().confirmations == theirs.project.confirmations == ours.project.confirmations
    assert "confirmed by QB" in dialog.list.currentItem().text(1)

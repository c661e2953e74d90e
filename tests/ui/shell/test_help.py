import re

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QImage, QTextDocument

from app.ui.shell import help
from app.ui.shell.about import notices


@pytest.fixture
def manual(tmp_path, monkeypatch, qtbot):
    docs = tmp_path / "my docs é"
    (docs / "images").mkdir(parents=True)
    (docs / "first-design.md").write_text("# First\n\n![A beam](images/beam.png)\n\n[On](a.md#far-down)\n")
    (docs / "a.md").write_text("# Another\n\n" + "Filler.\n\n" * 200 + "## Far down\n\nEnd.\n")
    (tmp_path / "outside.md").write_text("# Outside\n")
    QImage(1400, 100, QImage.Format.Format_RGB32).save(str(docs / "images" / "beam.png"))
    monkeypatch.setattr(help, "manual", docs.joinpath)
    window = help.HelpWindow()
    qtbot.addWidget(window)
    window.show()
    return window


def test_the_first_page_shows_with_its_picture_fitted(manual):
    assert manual.page.toPlainText().startswith("First")
    picture = manual.page.document().resource(QTextDocument.ResourceType.ImageResource, QUrl("images/beam.png"))
    assert 0 < picture.deviceIndependentSize().width() < manual.page.viewport().width()


def test_a_link_leads_to_a_heading_on_another_page_and_back(manual):
    manual.page.anchorClicked.emit(QUrl("a.md#far-down"))
    assert manual.contents.currentItem().text() == "Another"
    assert manual.page.verticalScrollBar().value() > 1000
    manual.page.backward()
    assert manual.contents.currentItem().text() == "First"


@pytest.mark.parametrize("link", ["../outside.md", "missing.md", "mailto:nobody"])
def test_only_the_manual_is_followed(manual, link):
    manual.page.anchorClicked.emit(QUrl(link))
    assert manual.page.toPlainText().startswith("First")


def test_the_notices_cover_qt_and_the_font():
    assert "LGPL" in notices()
    assert "fonts/" in notices()


def test_every_link_and_picture_of_the_real_manual_is_found(qtbot):
    window = help.HelpWindow()
    qtbot.addWidget(window)
    assert window.contents.currentItem().text() == "A first design in ten minutes"
    for page in help.pages():
        for picture, link in re.findall(r"(!?)\[[^]]*\]\(([\w/-]+\.(?:md|png))", page.read_text(encoding="utf-8")):
            window.show_page(page.name)
            if picture:
                assert window.page.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(link)).width()
            else:
                window.page.anchorClicked.emit(QUrl(link))
                assert window.page.source().fileName() == link

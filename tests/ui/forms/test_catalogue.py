from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.engine.model import Material, Project
from app.files.stored import catalogue, folders
from app.ui.forms.catalogue import CatalogueDialog
from app.ui.forms.product_dialog import ProductDialog
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from tests.beams import CARBON_SHEET, LAMINATE, T_BEAM

MINE = replace(CARBON_SHEET, name="Mine", source="<i>Data</i> & sheet")


@pytest.fixture
def browse(use):
    def start(*own):
        if own:
            catalogue.save_user(own, catalogue.load_user())
        document = Document(Project(members=(T_BEAM,)))
        return use(CatalogueDialog(document), document)

    return start


@pytest.fixture
def filling(use, monkeypatch):
    """Has the next product dialog worked by a function, in place of its own event loop."""
    return lambda work: monkeypatch.setattr(ProductDialog, "exec", lambda dialog: work(use(dialog)))


def choose(user, name):
    table = user.widget.table
    (item,) = table.findItems(name, Qt.MatchFlag.MatchExactly)
    table.scrollToItem(item)
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualItemRect(item).center())


def press(user, name):
    QTest.mouseClick(user.widget.buttons[name], Qt.MouseButton.LeftButton)


def test_it_shows_sources_and_generic_labels(browse):
    user = browse(MINE)
    choose(user, "Mine")
    assert "Source: <i>Data</i> & sheet" in user.widget.details.toPlainText()
    choose(user, next(product.name for product in catalogue.bundled() if product.generic))
    assert "Generic values" in user.widget.details.toPlainText()
    assert not user.widget.buttons["Edit"].isEnabled() and not user.widget.buttons["Delete"].isEnabled()


def test_a_product_that_the_search_hides_cannot_be_used(browse):
    user = browse(MINE)
    choose(user, "Mine")
    user.type("Search", "basalt")
    assert not user.widget.buttons["Use"].isEnabled()


def test_using_a_product_of_another_system_lays_the_zone_out_afresh(browse):
    user = browse(LAMINATE)
    choose(user, "Laminate")
    press(user, "Use")
    zone = user.member.strengthening[0]
    assert (zone.material, zone.scheme, user.document.problems) == (LAMINATE, "side", ())


def test_a_new_product_is_saved_only_when_it_is_whole(browse, filling):
    def work(user):
        user.type("Name", "Mine")
        user.press(Qt.Key.Key_Return)
        assert "another product has this name" in user.text()
        for name, text in (("Name", "Theirs"), ("Thickness", "0,2"), ("Strength", "3000"), ("Modulus", "230")):
            user.type(name, text)
        user.press(Qt.Key.Key_Return)
        assert "Did you mean 230 GPa?" in user.text() and catalogue.load_user() == (MINE,)
        user.type("Modulus", "230 GPa")
        user.press(Qt.Key.Key_Return)

    filling(work)
    press(browse(MINE), "New")
    assert catalogue.load_user() == (MINE, Material(name="Theirs", system="sheet", tf=0.2, Ef=230_000, ffu=3000))


def test_a_product_is_edited_in_place_and_deleted(browse, filling, monkeypatch):
    filling(lambda user: (user.type("Thickness", "0.3"), user.press(Qt.Key.Key_Return)))
    user = browse(MINE, LAMINATE)
    choose(user, "Mine")
    press(user, "Edit")
    assert catalogue.load_user() == (replace(MINE, tf=0.3), LAMINATE)
    monkeypatch.setattr(dialogs, "ask", lambda *_: "Delete")
    press(user, "Delete")
    assert catalogue.load_user() == (LAMINATE,)


def test_a_copy_of_a_bundled_product_does_not_claim_its_paper(browse, filling):
    paper = next(product for product in catalogue.bundled() if not product.generic)
    filling(lambda user: user.widget.accept())
    user = browse()
    choose(user, paper.name)
    press(user, "Copy")
    assert catalogue.load_user() == (replace(paper, name=f"{paper.name} (copy)", source="", research=False),)


def test_import_replaces_nothing_and_repeats_nothing(browse, monkeypatch, tmp_path, told):
    path, other = tmp_path / "products.json", replace(MINE, tf=0.3)
    for chooser in ("choose_open", "choose_save"):
        monkeypatch.setattr(dialogs, chooser, lambda *_: path)
    press(browse(other, LAMINATE), "Export")
    user = browse(MINE, LAMINATE)
    press(user, "Import")
    press(user, "Import")
    assert catalogue.load_user() == (MINE, LAMINATE, replace(other, name="Mine (2)"))
    assert "Imported 1 product" in told[0] and "already has" in told[1]


def test_a_damaged_catalogue_is_reported_and_left_alone(browse, filling, told):
    catalogue.save_user([MINE])
    folders.catalogue_file().write_text("{")
    filling(lambda user: user.widget.accept())
    user = browse()
    press(user, "Copy")
    assert "cannot be read" in user.text() and "not changed" in told[0]
    assert folders.catalogue_file().read_text() == "{"


def test_roll_widths_are_listed(browse):
    user = browse(replace(MINE, rolls=(300, 600)))
    choose(user, "Mine")
    assert "Roll widths: 300 mm, 600 mm" in user.widget.details.toPlainText()

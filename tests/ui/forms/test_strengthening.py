from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from app.engine.model.starters import add_zone, new_member
from app.engine.model.strengthening import SYSTEMS
from app.files.stored import catalogue
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone


def published(system):
    return next(item for item in catalogue.bundled() if item.system == system and not item.generic and item.properties)


def product(user):
    return user.member.strengthening[0].material


def test_strengthening_is_added_and_removed(edit):
    user = edit(new_member("us"), units="us", tab="Strengthening")
    user.click("Add strengthening")
    assert (user.input("Strip width").text(), user.document.result.governing.Vf > 0) == ("5", True)
    user.click("Remove this strengthening zone")
    assert user.member == new_member("us")


@pytest.mark.parametrize("system", ["nsm", "frcm", "grid"])
def test_another_system_gives_a_valid_zone_over_the_same_extent(edit, system):
    user = edit(TWO_SPANS, tab="Strengthening")
    user.pick("System", SYSTEMS[system])
    zone = user.member.strengthening[0]
    assert (zone.system, zone.start, zone.end, user.document.problems) == (system, 4000, 8000, ())
    nsm = system == "nsm"
    assert [bool(user.all(name)) for name in ("Groove depth", "Plies", "Tow area")] == [nsm, not nsm, not nsm]


def test_arrowing_through_the_systems_and_back_loses_nothing(edit):
    user = edit(tab="Strengthening")
    user.input("System").setFocus()
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_Up):
        user.press(key)
    assert user.member == T_BEAM


def test_the_form_follows_the_documents_zone(edit):
    user = edit(add_zone(TWO_SPANS, "strengthening", "si")[0], tab="Strengthening")
    user.type("Plies", "many")
    user.document.select_zone(1)
    assert (user.input("From").text(), user.document.stale_reasons) == ("4", [])
    user.pick("Zone of strengthening", "Zone 1 of 2: 0 to 4000 mm")
    assert user.document.zone == 0


def test_strips_or_continuous(edit):
    user = edit(tab="Strengthening")
    user.pick("Layout", "Continuous")
    assert user.member.strengthening[0].continuous and user.all("Strip width") == []
    user.leave()
    user.pick("Layout", "Strips")
    assert (user.input("Strip width").text(), user.input("Spacing").text()) == ("125", "250")


def test_tilted_fibres_lean_the_helpful_way(edit):
    user = edit(with_zone(TWO_SPANS, start=4000, end=6000), tab="Strengthening")
    assert user.all("Lean") == []
    user.type("Fibre angle", "45")
    assert user.member.strengthening[0].lean == "right" and user.input("Lean").currentText().startswith("Top to the r")


def test_products_come_from_the_project_the_user_and_the_bundle(edit):
    mine, theirs = replace(CARBON_SHEET, name="<b>Mine</b>"), replace(CARBON_SHEET, name="B2's", tf=0.3)
    catalogue.save_user([mine, LAMINATE])
    user = edit(T_BEAM, with_zone(T_BEAM, material=theirs), tab="Strengthening")
    for material in (mine, theirs, published("sheet")):
        user.pick("From the catalogue", material.name)
        assert user.member == with_zone(T_BEAM, material=material)
    assert user.input("From the catalogue").findText(LAMINATE.name) == -1


def test_an_edited_product_no_longer_claims_its_paper(edit):
    paper = published("sheet")
    user = edit(with_zone(T_BEAM, material=paper), tab="Strengthening")
    user.type("Modulus", "240000")
    assert (product(user).name, product(user).source) == (f"{paper.name} (edited)", "")
    user.type("Source", "Data sheet")
    user.type("Modulus", "235000")
    assert (product(user).name, product(user).source) == (f"{paper.name} (edited)", "Data sheet")


def test_any_other_source_is_marked_as_departed_from(edit):
    user = edit(with_zone(T_BEAM, material=replace(CARBON_SHEET, source="Data sheet")), tab="Strengthening")
    user.type("Thickness", "0.2")
    user.type("Modulus", "235000")
    assert product(user).source == "Edited; no longer the values of: Data sheet"


def test_dry_fibre_values_do_not_become_a_cured_laminates(edit):
    user = edit(with_zone(T_BEAM, material=published("sheet")), tab="Strengthening")
    assert user.input("Values are for").findText("not stated") == -1
    user.pick("Values are for", "Cured laminate")
    assert [user.input(name).text() for name in ("Thickness", "Modulus", "Strength", "Rupture strain")] == [""] * 4
    assert user.document.result is None and "do not carry over" in user.text()
    assert (product(user).name, product(user).source) == ("", "")
    for name, text in (("Thickness", "1"), ("Modulus", "70 GPa"), ("Strength", "850")):
        user.type(name, text)
    assert user.document.result is not None


def test_stating_the_kind_for_the_first_time_keeps_the_values(edit):
    user = edit(tab="Strengthening")
    user.pick("Values are for", "Dry fibre")
    assert product(user) == replace(CARBON_SHEET, properties="dry-fibre")


def test_the_last_typed_of_thickness_tows_and_strength_per_width_counts(edit):
    user = edit(with_zone(T_BEAM, material=FABRIC), tab="Strengthening")
    user.type("Tow area", "1.2")
    user.type("Tow spacing", "20")
    assert product(user).thickness == pytest.approx(0.06) and "0.06 mm, from the tows" in user.text()
    user.type("Strength per width", "368")
    assert product(user).thickness == pytest.approx(368 / (230_000 * 0.016))
    user.type("Thickness", "0.05")
    assert (product(user).thickness, user.input("Strength per width").text()) == (0.05, "")


def test_an_nsm_laminate_becomes_a_round_bar(edit):
    user = edit(with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=150), tab="Strengthening")
    user.pick("Form", "Round bar")
    assert user.document.result is None and user.all("Laminate width") == []
    user.type("Bar diameter", "8")
    assert user.document.result is not None and "12 mm deep, in 40 mm of cover" in user.text()


def test_a_long_product_name_keeps_its_ending_in_view(edit):
    name = "A carbon sheet with a very long trade name indeed (edited)"
    user = edit(with_zone(T_BEAM, material=replace(T_BEAM.strengthening[0].material, name=name)), tab="Strengthening")
    shown = user.input("From the catalogue").shown_text()
    assert "…" in shown and shown.endswith("(edited)")


def test_a_product_value_holds_for_every_zone_of_that_product(edit):
    first = TWO_SPANS.strengthening[0]
    other = replace(first.material, name="Other")
    zones = (replace(first, start=0, end=2000), replace(first, start=3000, end=5000))
    beam = replace(TWO_SPANS, strengthening=(*zones, replace(first, material=other, start=7000, end=9000)))
    user = edit(beam, tab="Strengthening")
    user.type("Roll widths", "300; 600")
    assert [zone.material.rolls for zone in user.member.strengthening] == [(300, 600), (300, 600), ()]
    user.type("Roll widths", "")
    assert user.member == beam

from app.engine.model.starters import new_member
from tests.beams import T_BEAM, TWO_SPANS


def test_area_and_depth_follow_from_the_bars(edit):
    user = edit(new_member("si"), tab="Steel")
    user.pick("Bottom steel, Bar size", "Ø20")
    user.type("Bars", "3")
    # 3 × π × 10² = 942.5, and 600 − 40 − 10 − 10 = 540.
    assert "942.5 mm²" in user.text() and "540 mm" in user.text()
    user.type("Effective depth", "520")
    assert "520 mm (typed)" in user.text()


def test_picking_bars_replaces_a_typed_area(edit):
    user = edit(T_BEAM, tab="Steel")
    user.pick("Stirrups, Bar size", "10M")
    assert (user.member.stirrups[0].total_area, user.input("Area of all legs").text()) == (200, "")


def test_corrosion_loss_is_typed_in_per_cent(edit):
    user = edit(tab="Steel")
    user.click("Corrosion and web steel")
    user.type("Corrosion loss", "25")
    assert user.member.stirrups[0].loss == 0.25


def test_one_section_has_no_extents_and_one_zone_of_each(edit):
    user = edit(tab="Steel")
    assert user.all("From") == user.all("Add stirrups") == user.all("Split this zone of stirrups in two") == []
    user.click("Remove this stirrups zone")
    assert user.member.stirrups == ()
    user.click("Add stirrups")
    assert (len(user.member.stirrups), user.document.problems) == (1, ())


def test_zones_are_split_edited_and_removed_one_at_a_time(edit):
    user = edit(TWO_SPANS, tab="Steel")
    user.click("Split this zone of stirrups in two")
    assert user.input("Zone of stirrups").currentText() == "Zone 2 of 2: 6000 to 12000 mm"
    user.type("Stirrup spacing", "150")
    user.click("Add stirrups")
    assert ([zone.s for zone in user.member.stirrups], user.document.problems) == ([250, 150, 150], ())
    user.type("Stirrup spacing", "close")
    user.pick("Zone of stirrups", "Zone 1 of 3: 0 to 6000 mm")
    assert (user.input("Stirrup spacing").text(), user.document.stale_reasons) == ("250", [])
    user.click("Remove this stirrups zone")
    assert [zone.start for zone in user.member.stirrups] == [6000, 9000]

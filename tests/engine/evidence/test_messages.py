from dataclasses import replace

from app.engine.check.member import check
from tests.beams import LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.outcomes import codes


def test_a_thick_side_bonded_sheet_is_warned_of_where_aci_440_counts():
    thick = with_zone(T_BEAM, scheme="side", plies=4, wf=None, sf=None)
    assert "side-bonded-tests" in codes(check(thick, "si"), "warning")
    for other in (with_zone(T_BEAM, scheme="side"), with_zone(thick, scheme="u"), replace(thick, basis="ec2")):
        assert "side-bonded-tests" not in codes(check(other, "si"))


def test_each_zone_is_held_against_the_tests_though_a_bare_station_governs():
    sheet = replace(TWO_SPANS.strengthening[0], start=2000, end=3000)
    grooves = replace(sheet, material=LAMINATE, scheme="side", wf=None, sf=100, start=9000, end=10_000)
    result = check(replace(TWO_SPANS, strengthening=(sheet, grooves)), "si")
    assert result.governing.zone is None
    outside = [message.text for message in result.messages if message.code == "outside-tested-range"]
    assert any(text.startswith("Zone 2: ") and "NSM" in text for text in outside)
    assert "stirrups-reduce-gain" in codes(result)

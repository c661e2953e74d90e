from dataclasses import replace

from app.engine.check.member import check
from tests.beams import LAMINATE, TWO_SPANS
from tests.outcomes import codes


def test_each_zone_is_held_against_the_tests_though_a_bare_station_governs():
    sheet = replace(TWO_SPANS.strengthening[0], start=2000, end=3000)
    grooves = replace(sheet, material=LAMINATE, scheme="side", wf=None, sf=100, start=9000, end=10_000)
    result = check(replace(TWO_SPANS, strengthening=(sheet, grooves)), "si")
    assert result.governing.zone is None
    outside = [message.text for message in result.messages if message.code == "outside-tested-range"]
    assert any(text.startswith("Zone 2: ") and "NSM" in text for text in outside)
    assert "stirrups-reduce-gain" in codes(result)

"""The beam without its strengthening, which carries 174.49 kN: if that is lost, and in a fire."""

import re
from dataclasses import replace

import pytest

from app.engine.bases.registry import BASES
from app.engine.check.lesser_load import splits
from app.engine.check.member import check
from app.engine.model import Combination, Fire, LineLoad, Options
from tests.calculator import assert_redone, substituted
from tests.hand_beam import BARE, MEMBER, loaded, section, strengthened
from tests.outcomes import codes, said

WRAPPED = strengthened({"scheme": "full", "plies": 3})


def under(V, member=WRAPPED, **parts):
    return section(member, V=V * 1e3, M=50e6, **{name: part * 1e3 for name, part in parts.items()})


def beam(dead, live, member=WRAPPED):
    return loaded(member, combinations=(), line_loads=(LineLoad(w=dead), LineLoad(case="live", w=live)))


def test_on_aci_the_split_lies_between_all_live_and_the_crossing_of_the_combinations():
    shares = [split.under(Combination(dead=1.1, live=0.75)) for split in splits(BASES["aci-318-19"].combinations)]
    # 1.4 D = 1.2 D + 1.6 L where L = D/8.
    assert (min(shares), max(shares)) == pytest.approx((0.75 / 1.6, (1.1 + 0.75 / 8) / 1.4))


@pytest.mark.parametrize(("V", "verdict"), [(204, "pass"), (205, "conditional"), (372, "conditional"), (373, "fail")])
def test_a_missing_split_is_bounded(V, verdict):
    """174.49/0.8527 = 204.6, and 174.49/0.4688 = 372.2."""
    result = check(under(V))
    assert result.utilisation < 1
    assert (result.verdict, "existing-strength" in codes(result)) == (verdict, verdict != "pass")


def test_the_condition_gives_its_limit_and_leads_to_the_field():
    condition = said(check(under(300)), "existing-strength")
    assert "1.1 D + 0.75 L ≤ 174.5 kN" in condition.text
    assert condition.path == ("forces", "V_dead")


@pytest.mark.parametrize(
    ("parts", "verdict"),
    [
        ({"V_dead": 100, "V_live": 85}, "pass"),  # 173.75
        ({"V_dead": 102, "V_live": 85}, "fail"),  # 175.95
        ({"V_dead": 95}, "pass"),  # L is at most 91.25, which gives 172.9.
        ({"V_dead": 100}, "fail"),  # L = 87.5 gives 175.6.
        ({"V_live": 95}, "pass"),  # D = 90 gives 170.25.
    ],
)
def test_known_parts_settle_it(parts, verdict):
    assert check(under(260, **parts)).verdict == verdict


def test_sustained_live_load_counts_in_full():
    member = under(260, V_dead=100, V_live=85)
    assert codes(check(replace(member, options=Options(sustained_live=True))), "fail") == ["existing-strength"]


def test_it_applies_only_where_the_strengthening_is_needed():
    # 1.1 × 70 × 2.3 = 177.1 kN is too much, but under the engineer's own factors of 1 the bare beam is enough.
    assert "existing-strength" not in codes(check(loaded(WRAPPED, line_loads=(LineLoad(w=70),))))


def test_a_beam_uses_its_real_loads_and_the_sheet_works_it():
    result = check(beam(70, 0))
    assert codes(result, "fail") == ["existing-strength"]
    assert "177.1 kN > 174.5 kN" in [each.comparison for each in result.checks]
    (working,) = (each for each in result.workings if each.title.startswith("Existing strength"))
    assert working.lines[-1].value == pytest.approx(177.1 / BARE)
    for step in substituted(working.lines):
        assert_redone(step)


def test_there_is_no_fire_check_without_a_rating():
    assert "fire" not in [each.code for each in check(under(200)).checks]


@pytest.mark.parametrize(("dead", "verdict"), [(100, "pass"), (102, "fail")])
def test_in_a_fire_the_hot_bare_beam_carries_the_service_load(dead, verdict):
    """With φ = 1: 140.25 √0.64 + 0.5 × 92.4 = 158.4 kN, against 1.2 D + 0.5 L = 157.5 or 159.9."""
    member = replace(WRAPPED, fire=Fire(rating=90, concrete=0.64, steel=0.5))
    result = check(under(245, member, V_dead=dead, V_live=75))
    (fire,) = (each for each in result.checks if each.code == "fire")
    assert (result.verdict, fire.comparison[-8:]) == (verdict, "158.4 kN")


def test_strengths_that_are_not_given_become_a_condition():
    """140.25 √k + 92.4 k = 133.5 at k = 0.439."""
    result = check(under(230, replace(WRAPPED, fire=Fire(rating=60)), V_dead=80, V_live=75))
    condition = said(result, "fire")
    assert (result.verdict, condition.path) == ("conditional", ("fire", "concrete"))
    assert int(re.search(r"at least (\d+)", condition.text)[1]) == 44


def test_a_beam_that_is_too_weak_even_cold_fails_in_a_fire():
    """Cold, it carries 232.65 kN, against 237."""
    result = check(under(340, replace(WRAPPED, fire=Fire(rating=60)), V_dead=160, V_live=90))
    assert said(result, "fire").outcome == "fail"


def test_a_bare_beam_is_checked_for_fire_too():
    member = replace(MEMBER, fire=Fire(rating=120, concrete=0.25, steel=0.25))
    assert codes(check(under(170, member, V_dead=70, V_live=50)), "fail") == ["fire"]

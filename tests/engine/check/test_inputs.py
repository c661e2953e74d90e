"""Inputs that disagree, look wrong, or lie beyond what the check covers."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Bars, EnvelopePoint
from app.engine.model.spec import replace_at
from tests.hand_beam import MEMBER, loaded, section
from tests.outcomes import codes, said

SOUND = section(V=100e3, M=50e6)


def test_the_sound_beam_is_a_plain_pass():
    assert check(SOUND).verdict == "pass"


@pytest.mark.parametrize(("V", "verdict"), [(139, "pass"), (138, "incomplete")])
def test_the_shear_may_not_lie_below_its_own_parts(V, verdict):
    """1.2 × 50 + 1.6 × 50 = 140, and 1 % less is 138.6."""
    result = check(section(V=V * 1e3, M=50e6, V_dead=50e3, V_live=50e3))
    assert (result.verdict, result.status) == (verdict, "pass" if verdict == "pass" else "fail")
    assert [each.path for each in result.failures] == [("forces", "V")] * (verdict != "pass")


def test_a_failure_outranks_a_missing_input():
    assert check(section(V=180e3, M=50e6, V_dead=100e3, V_live=100e3)).verdict == "fail"


@pytest.mark.parametrize(("T", "verdict"), [(5.5, "pass"), (-5.7, "incomplete")])
def test_a_torque_above_the_threshold_is_not_covered(T, verdict):
    """0.75 × 0.083 × 5 × 180 000² / 1800 = 5.60 kN·m, however the forces are given."""
    points = tuple(EnvelopePoint(x=x, V=V, M=M, T=T * 1e6) for x, V, M in ((0, 1e5, 0), (2000, 1e5, 2e8)))
    for member in (
        section(V=100e3, M=50e6, T=T * 1e6),
        loaded(line_loads=(), self_weight=True, T=T * 1e6),
        replace(MEMBER, demand="envelope", envelope=points),
    ):
        result = check(member)
        assert (result.verdict, "torsion" in codes(result)) == (verdict, verdict != "pass")


@pytest.mark.parametrize(
    ("path", "value", "code", "field"),
    [
        (("stirrups", 0, "loss"), 0.11, "heavy-corrosion", "loss"),
        (("section", "cover"), 9, "implausible-input", "cover"),
        (("stirrups", 0, "s"), 25, "implausible-input", "s"),
        (("bottom", 0, "d"), 590, "implausible-input", "d"),
        (("bottom", 0, "area"), 12_000, "implausible-input", "area"),
        (("bottom", 0), Bars(count=8, size="Ø25", fy=420), "implausible-input", "count"),
    ],
)
def test_a_doubtful_input_is_a_condition_that_leads_to_its_field(path, value, code, field):
    result = check(replace_at(SOUND, path, value))
    assert (result.verdict, said(result, code).path[-1]) == ("conditional", field)


@pytest.mark.parametrize(
    ("path", "value"),
    [(("stirrups", 0, "loss"), 0.1), (("section", "cover"), 10), (("bottom", 0), Bars(count=5, size="Ø25", fy=420))],
)
def test_an_input_at_its_limit_is_not(path, value):
    assert check(replace_at(SOUND, path, value)).verdict == "pass"

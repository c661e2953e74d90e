"""Hand calculations on Azam's deep beam: tan θ = (317 − 52.5)/500, fc = 63, bw = 250."""

from dataclasses import replace

import pytest

from app.engine.model import Stirrups
from tests.engine.methods.cases import DEEP, assert_steps, run, with_part

WEB_STEEL = replace(DEEP, stirrups=(Stirrups(area=100, s=160, fyt=420, rho_h=0.0025),))


def test_strut_with_no_web_steel():
    result = run("aci-stm", DEEP)
    assert_steps(result, {"θ": 27.88, "w_1": 139.6, "w_2": 193.5, "w_s": 139.6, "β_s": 0.4, "V": 349_500})
    assert_steps(result, {"V_tie": 784_000, "V_n1": 873_700, "V_n2": 969_000})
    assert result.governs == "the strut"


def test_strengthening_earns_no_credit():
    assert run("aci-stm", replace(DEEP, strengthening=())).V == run("aci-stm", DEEP).V


def test_web_steel_must_run_both_ways():
    assert_steps(run("aci-stm", WEB_STEEL), {"β_s": 0.75, "V": 655_300})
    assert_steps(run("aci-stm", with_part(WEB_STEEL, "stirrups", rho_h=0.002)), {"β_s": 0.4})
    assert_steps(run("aci-stm", with_part(WEB_STEEL, "stirrups", s=170)), {"β_s": 0.4})


@pytest.mark.parametrize(
    ("member", "capacity", "limit"),
    [
        (with_part(DEEP, "bottom", area=1000), 784_000 / 3, "the tie"),
        (with_part(DEEP, "forces", plate_support=20), 0.85 * 0.8 * 63 * 250 * 20, "a node"),
    ],
)
def test_other_limits(member, capacity, limit):
    result = run("aci-stm", member)
    assert_steps(result, {"V": capacity})
    assert result.governs == limit


@pytest.mark.parametrize(
    ("changes", "reason"),
    [({"a": 570}, "25°"), ({"a": 1000}, "not deep"), ({"a": None}, "(a)"), ({"plate_load": None}, "both bearing")],
)
def test_outside_its_range(changes, reason):
    assert reason in run("aci-stm", with_part(DEEP, "forces", **changes)).not_applicable

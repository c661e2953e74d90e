from dataclasses import replace

import pytest

from app.engine.check.departures import accept, acceptable, withdraw
from app.engine.check.member import check
from app.engine.model import Departure, LineLoad, Project
from app.engine.model.spec import replace_at
from app.files.stored.project_file import decode, encode
from tests.hand_beam import loaded, section
from tests.outcomes import codes, said

REASON = "Shown by a load test <in 2019>"
# The bars resist 511.6 kN·m, or less where they yield too late.
BENT = section(V=100e3, M=700e6)


def accepted(member=BENT, code="bending-governs"):
    return accept(check(member), code, REASON)


def test_an_accepted_breach_is_a_condition_that_prints_the_reason():
    assert (check(BENT).verdict, [each.code for each in acceptable(check(BENT))]) == ("fail", ["bending-governs"])
    result = check(decode(encode(Project(members=(accepted(),)))).members[0])
    assert (result.verdict, result.status) == ("conditional", "pass")
    assert REASON in said(result, "bending-governs").text
    assert check(withdraw(accepted(), "bending-governs")).verdict == "fail"


@pytest.mark.parametrize(
    ("path", "value", "stands"),
    [(("forces", "M"), 690e6, True), (("forces", "M"), 710e6, False), (("bottom", 0, "fy"), 400, False)],
)
def test_it_lapses_if_the_breach_grows(path, value, stands):
    result = check(replace_at(accepted(), path, value))
    assert (result.verdict, "departure-lapsed" in codes(result)) == (
        ("conditional", False) if stands else ("fail", True)
    )


def test_it_lapses_if_the_breach_spreads_to_another_span():
    def spans(*loads):
        lines = tuple(LineLoad(w=w, start=14e3 * n, end=14e3 * (n + 1)) for n, w in enumerate(loads))
        return loaded(spans=(14e3, 14e3), support_widths=(300,) * 3, line_loads=lines)

    first = accepted(replace_at(spans(15, 0), ("bottom", 0, "area"), 800))
    assert check(first).verdict == "conditional"
    assert "departure-lapsed" in codes(check(replace(first, beam=spans(0, 14).beam)))


def test_the_shear_capacity_can_never_be_accepted():
    weak = section(V=200e3, M=50e6)
    assert acceptable(check(weak)) == ()
    with pytest.raises(ValueError, match="no rule"):
        accept(check(weak), "shear-capacity", REASON)
    forged = replace(weak, departures=(Departure(code="shear-capacity", reason=REASON, breach=(9.0,)),))
    assert check(forged).verdict == "fail"


def test_a_departure_needs_a_reason():
    with pytest.raises(ValueError, match="reason"):
        accept(check(BENT), "bending-governs", " ")
    assert check(replace_at(accepted(), ("departures", 0, "reason"), "")).verdict == "fail"


def test_one_that_is_no_longer_needed_is_a_note():
    result = check(replace_at(accepted(), ("forces", "M"), 100e6))
    assert (result.verdict, "unused-departure" in codes(result, "note")) == ("pass", True)

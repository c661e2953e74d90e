"""The branches of TR55's third edition, CNR-DT 200, fib Bulletin 90 and Mofidi and Chaallal, by hand.

The sheet has t Ef = 40 000, on fc = 25, so fct = 1.7955 and fctm = 2.565. A stress of 1 MPa over d carries 200 N.
"""

import pytest

from tests.engine.bases.plain import beam
from tests.engine.methods.cases import assert_steps, run

STRIPS = {"wf": 100, "sf": 200}


def predicted(method, stirrups=(), **frp):
    return run(method, beam("ec2", stirrups=stirrups, frp=frp))


def test_tr55s_third_edition_gives_22_percent_less_where_bond_governs():
    assert predicted("tr55-3", plies=2).Vf / predicted("tr55", plies=2).Vf == pytest.approx(0.5 / 0.64)
    assert_steps(predicted("tr55-3", scheme="side", angle=30), {"l_t": 104.48, "z_f": 500 - 104.48 / 3})


@pytest.mark.parametrize(
    ("frp", "expected"),
    [
        ({}, {"Γ_F": 0.29629, "l_ed": 200, "f_fdd": 769.8, "f_fe": 769.8 * 23 / 27, "V_f": 180 * 655.75}),
        ({"wf": 20, "sf": 200}, {"r": 0.25, "k_b": 1.1832}),
        ({"plies": 10}, {"l_ed": 258.1}),
        ({"df": 200}, {"z_f": 250, "q": 0.8}),
        ({"df": 10}, {"V_f": 0}),
        ({"scheme": "full", "corner_radius": 0}, {"φ_R": 0.2, "f_fe": 769.8 * 25 / 27}),
        ({"scheme": "full", "corner_radius": 200}, {"φ_R": 1, "Δf": (3000 - 769.8) * 5 / 18}),
    ],
)
def test_cnr(frp, expected):
    assert_steps(predicted("cnr-dt-200", **frp), expected)


@pytest.mark.parametrize(
    ("frp", "expected"),
    [
        ({"scheme": "full"}, {"k_R": 0.32, "V_f": 200 * 768}),
        ({"scheme": "full", "corner_radius": 80}, {"k_R": 0.5}),
        ({"corner_radius": 50}, {"l_e": 64.10, "f_fb": 1176.3, "f_fe": 1176.3 * (1 - 64.10 / 1500)}),
        ({"df": 50}, {"k_b": 100 / 192.3}),
        (STRIPS, {"n_s": 2, "m_s": 0, "k_b": 1}),
        ({"wf": 25, "sf": 50}, {"k_b": 1 - (1 - 100 / 192.3) / 10}),
        ({"wf": 25, "sf": 50, "df": 60}, {"k_b": 100 / 192.3}),
        (STRIPS | {"df": 150}, {"V_f": 0}),
    ],
)
def test_fib_90(frp, expected):
    assert_steps(predicted("fib-90", **frp), expected)


@pytest.mark.parametrize(
    ("stirrups", "frp", "expected"),
    [
        # ρf Ef = 0.26667 GPa and ρs Es = 0.33333 GPa; Le = 89.44.
        ((), {}, {"β_c": 1, "ε_fe": 0.31 * 0.70711 * 0.011180}),
        ({}, {}, {"β_c": 0.6 / 0.6**0.5}),
        ({}, {"scheme": "side", "df": 89.44}, {"β_c": 0.43 / 0.6**0.5, "β_L": 0.75}),
    ],
)
def test_mofidi_and_chaallal(stirrups, frp, expected):
    assert_steps(predicted("mofidi-chaallal", stirrups, **frp), expected)


@pytest.mark.parametrize(
    ("method", "scheme"), [("cnr-dt-200", "side"), ("fib-90", "side"), ("mofidi-chaallal", "full")]
)
def test_a_scheme_outside_the_range(method, scheme):
    assert "side bonding" in predicted(method, scheme=scheme).not_applicable

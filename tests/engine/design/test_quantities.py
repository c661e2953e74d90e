"""Hand calculations. The two-span beam's web stands 500 mm clear of its slab and is 300 mm wide.

Its zone has 1800 mm on each side of the middle support, which holds seven strips.
"""

from dataclasses import replace

import pytest

from app.engine.design.quantities import job_totals, quantities
from app.engine.model import Obstruction, UnitCost
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone

IN_ROLLS = replace(CARBON_SHEET, rolls=(500.0, 600.0))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"plies": 2}, {"strips": 14, "pieces": 28, "cut_length": 1300, "area": 28 * 1300 * 150}),
        ({"end": 8100, "scheme": "side"}, {"strips": 15, "pieces": 30, "cut_length": 500}),
        ({"scheme": "full"}, {"cut_length": 1900}),
        ({"df": 349.5}, {"cut_length": 1100}),
        ({"material": IN_ROLLS}, {"roll_length": 14 * 1300 / 4}),
        ({"material": IN_ROLLS, "wf": None, "sf": None}, {"pieces": 6, "roll_length": 6 * 1300}),
        (
            # Each groove takes 866 + 8 mm of the beam's length, so four fit on each side.
            {"material": LAMINATE, "scheme": "side", "wf": None, "angle": 30},
            {"groove_length": 16_000, "area": 0, "fibre_volume": 16_000 * 14},
        ),
        (
            {"material": FABRIC, "wf": None, "sf": None, "plies": 2, "mortar_t": 20},
            {"strips": 0, "area": 2 * 3600 * 1300, "mortar_volume": 3600 * 1300 * 10},
        ),
    ],
)
def test_a_zone(changes, expected):
    (found,) = quantities(with_zone(TWO_SPANS, **changes))
    assert {key: getattr(found, key) for key in expected} == pytest.approx(expected)


def test_strips_under_a_duct_are_cut_shorter():
    (found,) = quantities(replace(TWO_SPANS, obstructions=(Obstruction(start=6200, end=6700, free_depth=300),)))
    assert [(cut.length, cut.number) for cut in found.cuts] == [(1300, 12), (900, 2)]


def test_one_section_is_measured_over_a_foot_in_us_units():
    (found,) = quantities(T_BEAM, "us")
    assert (found.strips, found.area) == pytest.approx((1, 254 * (2 * 457 + 450)))


def test_a_job_buys_with_an_allowance_and_costs_what_is_laid():
    member, costs = with_zone(TWO_SPANS, material=IN_ROLLS), [UnitCost(material="Carbon sheet", cost=100)]
    total = job_totals([member, member, T_BEAM], costs)
    (bought,) = total.purchases
    assert (total.strips, total.area, total.cost) == pytest.approx((28, 5.46e6, 546))
    assert (bought.roll, bought.length) == pytest.approx((600, 7 * 1300 * 1.15))
    assert job_totals([member], [UnitCost(material="Other", cost=100)]).cost is None

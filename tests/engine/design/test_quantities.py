"""Hand calculations. The two-span beam's web stands 500 mm clear of its slab and is 300 mm wide."""

import pytest

from app.engine.design.placement import centres
from app.engine.design.quantities import quantities
from app.engine.model import UnitCost
from tests.beams import FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"plies": 2}, {"strips": 16, "pieces": 32, "cut_length": 1300, "area": 32 * 1300 * 150}),
        ({"end": 8010, "scheme": "side"}, {"strips": 17, "pieces": 34, "cut_length": 500}),
        ({"scheme": "full"}, {"cut_length": 1900}),
        (
            {"material": LAMINATE, "scheme": "side", "wf": None, "angle": 30},
            {"groove_length": 32_000, "area": 0, "fibre_volume": 32_000 * 14},
        ),
        (
            {"material": FABRIC, "wf": None, "sf": None, "plies": 2, "mortar_t": 20},
            {"strips": 0, "area": 2 * 4000 * 1300, "mortar_volume": 4000 * 1300 * 10},
        ),
    ],
)
def test_a_zone(changes, expected):
    (found,) = quantities(with_zone(TWO_SPANS, **changes))
    assert {key: getattr(found, key) for key in expected} == pytest.approx(expected)


def test_one_section_is_measured_over_a_foot_in_us_units():
    (found,) = quantities(T_BEAM, "us")
    assert (found.strips, found.area) == pytest.approx((1, 254 * (2 * 457 + 450)))


def test_cost_is_by_area_and_only_of_a_priced_product():
    (found,) = quantities(TWO_SPANS)
    assert found.cost([UnitCost(material="Carbon sheet", cost=100)]) == pytest.approx(312)
    assert found.cost([UnitCost(material="Other", cost=100)]) is None


def test_strips_lie_centred_at_their_true_spacing():
    assert centres(0, 700, 250) == [100, 350, 600]

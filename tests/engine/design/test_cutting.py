"""The web is 300 × 650 under a slab of 150, so a face is 500 high."""

from dataclasses import replace

import pytest

from app.engine.design.cutting import cutting_list, orders
from app.engine.model import Obstruction
from tests.beams import CARBON_SHEET, LAMINATE, with_zone
from tests.engine.design.beams import SPAN

ROLLED = replace(CARBON_SHEET, rolls=(300, 600))
FOUR = with_zone(SPAN, material=ROLLED, start=1000, end=1900)
"""Four strips of 150 at 250."""


def cut(member):
    return cutting_list([member], 200.0, "si", lambda member, run: "A")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, (4, 150, 1300, 600)),
        ({"plies": 2, "scheme": "side"}, (16, 150, 500, 600)),
        ({"scheme": "full"}, (4, 150, 2 * 650 + 2 * 300 + 200, 600)),
        ({"wf": 300, "sf": 400, "end": 2100}, (3, 300, 1300, 300)),
        # Two strips, each of two pieces: (500 + 300) √2 + 150 = 1281.4 from tip to tip.
        ({"angle": 45, "sf": 300, "end": 2100}, (4, 150, 1285, 600)),
        ({"wf": None, "sf": None}, (3, 300, 1300, 300)),
        ({"material": LAMINATE, "scheme": "side", "wf": None, "sf": 200}, (10, None, 500, None)),
    ],
)
def test_pieces(changes, expected):
    (piece,) = cut(with_zone(FOUR, **changes))
    assert (piece.number, piece.width, piece.length, piece.roll) == expected


def test_a_strip_under_a_duct_is_cut_shorter():
    pieces = cut(replace(FOUR, obstructions=(Obstruction(start=1300, end=1350, free_depth=400),)))
    assert {(piece.number, piece.length) for piece in pieces} == {(3, 1300), (1, 1100)}


def test_the_order_has_the_allowance_or_else_what_the_list_takes():
    five = with_zone(FOUR, end=2150)
    lengths = [orders([member], cut(member))[0].length for member in (FOUR, five)]
    assert lengths == pytest.approx([1.15 * 1300, 2 * 1300])

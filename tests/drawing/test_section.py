from dataclasses import replace

import pytest

from app.drawing.fit import fit
from app.drawing.section import section_drawing
from app.engine.check.member import check
from app.engine.model import Bars, Material, Section, Stirrups
from tests.beams import FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.drawing.looking import assert_tidy, box, circles, labels, polylines, words

ROD = Material(system="nsm", diameter=10, Ef=130_000, ffu=1900)
NSM = with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=150)
MORTAR = with_zone(T_BEAM, material=FABRIC, wf=None, sf=None, plies=3, mortar_t=30)


def draw(member, units="si"):
    return section_drawing(member, units, 40)


def test_the_dimensions_are_written_in_either_units():
    si, us = words(draw(T_BEAM)), words(draw(T_BEAM, "us"))
    for text in ("b w = 450 mm", "b f = 1800 mm", "h = 610 mm", "h f = 153 mm", "d = 559 mm", "d f = 406"):
        assert text in si
    assert 'b w = 17 11/16"' in us and '10" @ 12"' in us and "mm" not in us


@pytest.mark.parametrize(
    ("shape", "bf", "ends"),
    [("t", 650, (-100, 550)), ("l", 550, (0, 550)), ("t", 1800, (-122, 572)), ("rectangle", 1800, (0, 450))],
)
def test_a_flange_is_whole_until_it_is_wide(shape, bf, ends):
    (concrete,) = polylines(draw(replace(T_BEAM, section=replace(T_BEAM.section, shape=shape, bf=bf))), "concrete")
    assert box(concrete) == pytest.approx((ends[0], 0, ends[1], 610))


def test_bars_lie_in_their_rows():
    # 30 cover + 8 stirrup + 10 radius, and the next row 20 + 25 further in.
    member = replace(TWO_SPANS, top=(), bottom=(Bars(count=5, layers=2, size="Ø20"),))
    centres = sorted(bar.centre for bar in circles(draw(member), "bar"))
    assert centres == [pytest.approx(centre) for centre in ((48, 48), (48, 93), (150, 48), (252, 48), (252, 93))]


def test_a_typed_depth_moves_the_bars_and_a_typed_area_shows_none():
    moved = draw(replace(TWO_SPANS, top=(), bottom=(Bars(count=3, size="Ø20", d=500),)))
    assert {bar.centre[1] for bar in circles(moved, "bar")} == {150}
    typed = draw(replace(TWO_SPANS, top=(), bottom=(Bars(count=3, size="Ø20", area=1500),)))
    assert not circles(typed, "bar") and "A s = 1500 mm²" in words(typed) and "Ø20" not in words(typed)


def test_inner_stirrup_legs_are_drawn():
    drawing = draw(replace(TWO_SPANS, stirrups=(Stirrups(size="Ø10", legs=4, s=200, fyt=420),)))
    assert [leg.closed for leg in polylines(drawing, "leg")] == [True, False, False]
    assert "No stirrups" in words(draw(replace(TWO_SPANS, stirrups=())))


def test_each_scheme_has_its_own_shape():
    side, u, anchored, full = (draw(with_zone(T_BEAM, scheme=name)) for name in ("side", "u", "u-anchored", "full"))
    assert [box(face)[1::2] for face in polylines(side, "wrap")] == [(0, 457), (0, 457)]
    (wrap,), (ring,) = polylines(u, "wrap"), polylines(full, "wrap")
    assert box(wrap)[1] < 0 and box(wrap)[3] == 457
    assert box(ring)[1] < 0 and box(ring)[3] > 610
    assert polylines(anchored, "anchor") and not polylines(u, "anchor")


def test_a_typed_bonded_depth_lowers_the_top_edge():
    (wrap,) = polylines(draw(with_zone(T_BEAM, df=300)), "wrap")
    assert box(wrap)[3] == 610 - 559 + 300


def test_nsm_lies_within_the_concrete_and_shows_its_bar():
    laminate, rod = draw(NSM), draw(with_zone(NSM, material=ROD))
    for groove in polylines(laminate, "groove")[:2]:
        assert 0 <= box(groove)[0] < box(groove)[2] <= 450
    assert circles(rod, "laminate") and not circles(laminate, "laminate")
    assert "15 mm deep" in words(laminate)


def test_mortar_shows_its_layers():
    drawing = draw(MORTAR)
    assert len(polylines(drawing, "layer")) == 3 and "mortar 15 mm a face" in words(drawing)


def test_a_station_shows_what_counts_there():
    result = check(TWO_SPANS)
    over_support, midspan = (section_drawing(TWO_SPANS, "si", 40, result.at(x)) for x in (5500, 2000))
    assert polylines(over_support, "wrap") and not polylines(midspan, "wrap")
    assert polylines(section_drawing(TWO_SPANS, "si", 40, result.at(2000), zone=0), "wrap")


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("member", [T_BEAM, TWO_SPANS, NSM, MORTAR, with_zone(T_BEAM, scheme="full", wf=100, angle=45)])
def test_it_reads_in_a_small_view(member, units):
    drawing, scale = fit(lambda size: section_drawing(member, units, size), 312, 182, 11)
    assert_tidy(drawing)
    assert max(label.size for label in labels(drawing)) * scale == pytest.approx(11)
    assert member.section.h * scale > 80


def test_an_impossible_member_gets_words_instead():
    drawing = draw(replace(T_BEAM, section=Section(bw=float("nan"), h=-1)))
    assert [shape.text for shape in drawing.shapes] == ["No drawing until the input is mended"]

import math
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from app.drawing.elevation import elevation_drawing
from app.drawing.fit import fit
from app.drawing.section import section_drawing
from app.engine.check.member import check
from app.engine.model import (
    Bars,
    Beam,
    InputError,
    LineLoad,
    Material,
    PointLoad,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
    problems,
)
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.drawing.looking import assert_tidy, box, polylines, words

GRID = Material(
    system="grid", tow_area=4, tow_spacing=50, cross_tow_area=4, cross_tow_spacing=100, Ef=230_000, efu=0.014
)


def draw(member, x=None, size=20, units="si"):
    result = check(member, units)
    return elevation_drawing(member, units, size, result, None if x is None else result.at(x))


def middles(shapes):
    return [(box(shape)[0] + box(shape)[2]) / 2 for shape in shapes]


def crosses(line, crack):
    def side(ends, point):
        (x1, y1), (x2, y2) = ends
        return (x2 - x1) * (point[1] - y1) - (y2 - y1) * (point[0] - x1)

    return side(line, crack[0]) * side(line, crack[1]) <= 0 and side(crack, line[0]) * side(crack, line[1]) <= 0


def test_strips_are_to_scale_and_stop_under_the_flange():
    strips = polylines(draw(TWO_SPANS), "sheet")
    # The zone is 1800 long beside each face of the middle support: seven strips, the first half a gap from the face.
    edges = [*(4100 + 250 * n for n in range(7)), *(6250 + 250 * n for n in range(7))]
    assert [box(strip) for strip in strips] == [(edge, 0, edge + 150, 500) for edge in edges]


@pytest.mark.parametrize(("lean", "shift"), [("left", -500), ("right", 500)])
def test_inclined_strips_lean_and_keep_their_width_across_the_fibres(lean, shift):
    foot, next_foot, _, head = polylines(draw(with_zone(TWO_SPANS, angle=45, lean=lean)), "sheet")[3].points
    assert head[0] - foot[0] == pytest.approx(shift)
    assert next_foot[0] - foot[0] == pytest.approx(150 * math.sqrt(2))


@pytest.mark.parametrize(("x", "rises_to_the_right"), [(1000, True), (5000, False), (7000, True), (11_000, False)])
def test_the_crack_is_centred_on_the_station_and_follows_the_shear(x, rises_to_the_right):
    at = check(TWO_SPANS).at(x)
    (x1, y1), (x2, y2) = polylines(draw(TWO_SPANS, x), "crack")[0].points
    assert (x1 + x2) / 2 == pytest.approx(at.x)
    assert (y2 - y1) / (x2 - x1) == pytest.approx(1 if rises_to_the_right else -1)


@pytest.mark.parametrize("angle", [90, 45])
def test_just_the_strips_that_the_crack_meets_are_marked(angle):
    drawing = draw(with_zone(TWO_SPANS, angle=angle, lean="left"), 7000)
    (crack,) = polylines(drawing, "crack")
    met = [
        strip.points
        for strip in polylines(drawing, "sheet")
        if any(crosses((strip.points[n - 1], strip.points[n]), crack.points) for n in range(4))
    ]
    assert len(met) >= 2 and [strip.points for strip in polylines(drawing, "crossed")] == met


def test_fibres_that_do_not_count_are_not_marked():
    assert not polylines(draw(with_zone(TWO_SPANS, angle=60, lean="right"), 7000), "crossed")


@pytest.mark.parametrize("V", [250e3, -250e3])
def test_one_sections_fibres_lean_across_its_crack(V):
    member = replace(with_zone(T_BEAM, angle=45, wf=100), forces=SectionForces(V=V, M=1e8))
    foot, _, _, head = polylines(draw(member), "crossed")[0].points
    assert (head[0] - foot[0]) * V < 0


def test_grooves_lie_at_their_spacing_and_those_crossed_are_marked():
    drawing = draw(with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=100))
    # The crack enters the web at x = 915 − 279.5, and leaves it 406 further on. One groove lies at 366.
    assert middles(polylines(drawing, "crossed")) == pytest.approx([666, 766, 866, 966])
    assert len(polylines(drawing, "laminate")) + 4 == len(polylines(drawing, "groove"))


def test_tows_are_real_until_they_would_blur():
    member = with_zone(T_BEAM, material=GRID, wf=None, sf=None)
    close, far = draw(member), draw(member, size=200)
    tows = [box(tow) for role in ("tow", "crossed") for tow in polylines(close, role)]
    assert sorted(left for left, bottom, right, top in tows if left == right) == [25 + 50 * n for n in range(37)]
    assert sorted({bottom for _, bottom, _, top in tows if bottom == top}) == [50, 150, 250, 350, 450]
    assert "tows drawn" not in words(close) and "1 in 2 tows drawn" in words(far)


def test_inclined_cross_tows_are_square_to_the_main_ones():
    drawing = draw(with_zone(T_BEAM, material=GRID, wf=None, sf=None, angle=60))
    angles = {
        round(math.degrees(math.atan2(y2 - y1, x2 - x1)) % 180)
        for (x1, y1), (x2, y2) in (tow.points for tow in polylines(drawing, "tow"))
    }
    assert angles == {120, 30}


def test_the_member_is_dimensioned_and_loaded():
    text = words(draw(TWO_SPANS, size=150))
    for part in ("Span 6000 mm", "Zone 1: U-wrap, 1 ply, 150 @ 250 mm", "D 18 kN/m", "L 30 kN/m", "Ø8 @ 250 mm"):
        assert part in text
    assert "Span 19'-8 1/4\"" in words(draw(TWO_SPANS, size=150, units="us"))


def test_a_deep_section_shows_its_strut_between_the_plates():
    forces = SectionForces(V=250e3, M=1e8, a=900, plate_load=200, plate_support=100)
    drawing = draw(replace(T_BEAM, forces=forces))
    # Each node is as wide as its plate, and twice as high as the 51 mm to that face's steel.
    assert [box(node) for node in polylines(drawing, "node")] == [(-50, 0, 50, 102), (800, 508, 1000, 610)]
    assert polylines(drawing, "strut") and not polylines(drawing, "crack")


def test_a_window_leaves_out_what_lies_beyond_it():
    drawing = elevation_drawing(TWO_SPANS, "si", 20, window=(4000, 5000))
    assert 4 <= len(polylines(drawing, "sheet")) <= 6 and "Zone 1" in words(drawing)


@pytest.mark.parametrize("size", [0.5, 5000])
@pytest.mark.parametrize(
    "zone",
    [
        Strengthening(material=CARBON_SHEET, wf=5, sf=20, scheme="u-anchored"),
        Strengthening(material=LAMINATE, scheme="side", sf=20),
        Strengthening(material=replace(GRID, tow_spacing=1, cross_tow_spacing=1), angle=30),
        Strengthening(material=replace(GRID, tow_spacing=1, cross_tow_spacing=1), wf=300, sf=600),
    ],
)
def test_the_longest_member_has_a_bounded_number_of_shapes(zone, size):
    member = replace(
        TWO_SPANS,
        stirrups=(Stirrups(size="Ø6", s=20, fyt=420),),
        strengthening=(zone,),
        beam=Beam(spans=(50_000,) * 10, support_widths=(300,) * 11, line_loads=(LineLoad(w=1),) * 500),
    )
    assert not problems(member)
    assert len(elevation_drawing(member, "si", size).shapes) < 12_000


def test_an_impossible_member_gets_words_instead():
    assert words(elevation_drawing(with_zone(TWO_SPANS, sf=0), "si", 20)) == "No drawing until the input is mended"


@st.composite
def members(draw):
    def one(*options):
        return draw(st.sampled_from(options))

    h, spans = one(150, 600, 3000), tuple(draw(st.lists(st.sampled_from([900, 4000, 12_000]), min_size=1, max_size=4)))
    stops = sorted(draw(st.sets(st.integers(0, 40), min_size=2, max_size=8)))
    zones = []
    for start, end in zip(stops[::2], stops[1::2], strict=False):
        material, sf = one(CARBON_SHEET, LAMINATE, FABRIC, GRID), one(None, 30, 200, 5000)
        layout = {"scheme": one("side", "u", "u-anchored", "full"), "wf": sf and sf / 2, "sf": sf, "plies": one(1, 7)}
        zones.append(
            Strengthening(
                material=material,
                **({"scheme": "side", "sf": sf or 100} if material is LAMINATE else layout),
                angle=one(30, 55, 90),
                lean=one("left", "right"),
                df=one(None, 10, h / 2),
                start=sum(spans) * start / 40,
                end=sum(spans) * end / 40,
            )
        )
    bars = (one(Bars(count=4, layers=2, size="Ø10", fy=420), Bars(area=300, d=0.9 * h, fy=420), Bars(d=0.9 * h)),)
    member = replace(
        TWO_SPANS,
        section=Section(shape=one("rectangle", "t", "l"), bw=one(100, 2000), h=h, hf=one(0, h / 4), bf=2500, cover=10),
        bottom=bars,
        top=bars,
        stirrups=one((), (Stirrups(size="Ø6", legs=one(1, 2, 5), s=150, fyt=420, loss=0.1, end=450),)),
        strengthening=tuple(zones),
        demand=one("section", "beam"),
        forces=SectionForces(V=one(-1e5, 1e5), M=one(-1e7, 1e7)),
        beam=Beam(
            spans=spans,
            support_widths=(one(0, 400),) * (len(spans) + 1),
            left=one("pinned", "fixed"),
            right=one("pinned", "fixed", "free"),
            line_loads=(LineLoad(w=one(0, 10), w_end=one(None, -20)), LineLoad(case="live", w=5, end=300)),
            point_loads=(PointLoad(P=one(-1e4, 1e5), x=one(0, 500), bearing=100), PointLoad(P=1e4, x=520)),
        ),
    )
    assume(not problems(member))
    return member


@given(members(), st.sampled_from(["si", "us"]))
def test_any_sound_member_is_drawn_tidily(member, units):
    result = None
    with suppress(InputError):
        result = check(member, units)
    for make, room in (
        (lambda size: elevation_drawing(member, units, size, result), (600, 330)),
        (lambda size: section_drawing(member, units, size, result and result.governing), (312, 182)),
    ):
        drawing, scale = fit(make, *room, 11)
        assert_tidy(drawing)
        assert (drawing.right - drawing.left) * scale <= room[0] + 1e-6
        assert (drawing.top - drawing.bottom) * scale <= room[1] + 1e-6

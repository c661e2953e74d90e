"""The contractor's drawings, read back from their files."""

from dataclasses import replace

import ezdxf
import pytest
from ezdxf import bbox
from pypdf import PdfReader

from app import api
from app.engine.check.member import check
from app.engine.design.search import design
from app.engine.formula.units import FOOT, INCH
from app.engine.model import Bars, Beam, LineLoad, Obstruction, PointLoad, Project, Section, Stirrups
from app.engine.model.project import Installation, SiteNotes
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, with_zone
from tests.engine.design.beams import SPAN, loaded
from tests.report.reading import squeezed


def at_both_ends(member, length=1400, **changes):
    """The faces are at 200 and 6800."""
    zone = replace(member.strengthening[0], **changes)
    left, right = replace(zone, start=250, end=250 + length), replace(zone, start=6750 - length, end=6750, lean="right")
    return replace(member, strengthening=(left, right))


BEAM = at_both_ends(loaded(26, name="B1"))
"""Six strips of 150 at 250, the first 50 from each face."""
SPANDREL = replace(
    with_zone(SPAN, material=replace(CARBON_SHEET, rolls=(12 * INCH, 24 * INCH))),
    section=Section(shape="l", bw=14 * INCH, h=30 * INCH, hf=6 * INCH, bf=40 * INCH, cover=1.5 * INCH),
    bottom=(Bars(count=6, layers=2, size="#10", fy=414),),
    stirrups=(Stirrups(size="#3", s=12 * INCH, fyt=276),),
    obstructions=(Obstruction(name="Duct", start=3 * FOOT, end=5 * FOOT, free_depth=18 * INCH),),
    beam=Beam(
        spans=(26 * FOOT,), support_widths=(18 * INCH,) * 2, line_loads=(LineLoad(w=26), LineLoad(case="live", w=28))
    ),
)


@pytest.fixture
def pdf(tmp_path):
    def read(*members, **settings):
        api.write_drawings(Project(members=members, **settings), tmp_path / "a.pdf")
        return PdfReader(tmp_path / "a.pdf").pages

    return read


@pytest.fixture
def says(pdf):
    """Gives a test of whether the drawings hold all of some phrases."""

    def read(*members, **settings):
        text = squeezed("".join(page.extract_text() for page in pdf(*members, **settings)))
        return lambda *phrases: all(squeezed(phrase) in text for phrase in phrases)

    return read


@pytest.fixture
def dxf(tmp_path):
    def read(*members, **settings):
        api.write_drawings(Project(members=members, **settings), tmp_path / "a.dxf")
        return ezdxf.readfile(tmp_path / "a.dxf")

    return read


@pytest.mark.parametrize(("paper", "inches"), [("a4", (420 / 25.4, 297 / 25.4)), ("letter", (17, 11))])
def test_the_paper_is_a3_or_tabloid(pdf, paper, inches):
    sizes = {(float(page.mediabox.width) / 72, float(page.mediabox.height) / 72) for page in pdf(BEAM, paper=paper)}
    assert list(sizes) == [pytest.approx(inches, abs=0.01)]


def test_strips_are_set_out_from_the_faces_and_listed_for_cutting(says):
    holds = says(BEAM)
    assert holds("5 × 250 = 1250", "6600 clear", "Shear check: PASS", "Corner radius 20 mm", "Applies to B1.")
    for face in ("Right face of support 1", "Left face of support 2"):
        assert holds(f"{face} 500 mm Near edges: 50, 300, 550, 800, 1050, 1300")
    # 12 × 0.15 × 1.3 = 2.34 m², and 12 × 1.3 × 1.15 = 17.94 m.
    assert holds("A Carbon sheet 12 150 mm 1300 mm", "all plies 2.4 m²", "18.0 m", "15 % for laps and waste")
    assert holds("0.165 mm", "3790 MPa", "1.7 %")
    assert not any(holds(word) for word in ("x =", "45° crack", "et al", "utilisation", "NOT FOR"))


def test_like_members_share_an_elevation_and_a_bare_one_is_only_scheduled(says):
    members = BEAM, replace(BEAM, name="B2"), at_both_ends(loaded(26, name="B3"), 1650)
    holds = says(*members, loaded(10, name="B4", strengthening=()))
    assert holds("B1, B2 Shear check", "2 members", "B3 Shear check", "Applies to B1, B2, B3.", "None needed")
    assert not holds("Detail B")


def test_a_spandrel_with_a_duct_is_drawn_in_feet_and_inches_from_its_rolls(says):
    member = design(SPANDREL, "us").member
    holds = says(member, units="us", paper="letter")
    assert check(member, "us").status == "pass"
    assert holds("24'-6\" clear", 'Duct: 18" free below', "2'-3\"", 'Top edge 6" below the slab', "ends differ")
    assert holds("4'-2\"", "5'-2\"", '" roll')  # 2 × 18 + 14 and 2 × 24 + 14 in.
    assert not holds("mm Near")


@pytest.mark.parametrize(
    ("changes", "phrases"),
    [
        ({"scheme": "full"}, ["Lap 150 mm, each ply", "2050 mm, with a 150 mm lap", "not checked for the slots"]),
        ({"scheme": "u-anchored"}, ["Anchor each end", "Anchors are not designed here"]),
        # Three strips take 500 + 150 √2 + 600 = 1312 of the zone's 1400, and are centred in it.
        ({"angle": 45, "sf": 300}, ["in two pieces, crossed on the soffit", "soffit: 594, 894", "top: 94, 394"]),
        (
            {"material": LAMINATE, "scheme": "side", "wf": None, "sf": 100, "slot_width": 5, "groove_depth": 15},
            ["Detail A: groove", "Laminate, 1.4 mm × 10 mm", "Centre lines:", "Locating bars", "14 grooves"],
        ),
        (
            {"material": FABRIC, "plies": 2, "wf": None, "sf": None, "mortar_t": 24},
            ["Detail A: layers", "Fabric 2", "12 mm in all on each face", "From 50 to 1450", "Cure the mortar"],
        ),
    ],
)
def test_each_system_has_its_section_and_its_notes(says, changes, phrases):
    holds = says(at_both_ends(SPAN, **changes))
    assert [phrase for phrase in phrases if not holds(phrase)] == []


def test_a_cantilever_is_set_out_from_its_support_and_not_its_tip(says):
    beam = Beam(
        spans=(2000,), support_widths=(400, 0), left="fixed", right="free", point_loads=(PointLoad(P=1e4, x=1900),)
    )
    holds = says(with_zone(replace(SPAN, beam=beam), start=1300, end=1950))
    assert holds("Right face of support 1 500 mm Near edges: 1100, 1350, 1600")


def test_one_section_has_no_extent_and_is_in_no_total(says):
    holds = says(T_BEAM)
    assert holds("extent to be given", "1364 mm") and not holds("Cutting list Detail")


def test_a_member_that_does_not_pass_is_stamped_on_every_sheet(pdf):
    failing = replace(loaded(60, member=BEAM), name="B2"), loaded(60, name="B3", strengthening=())
    texts = [squeezed(page.extract_text()) for page in pdf(BEAM, *failing)]
    assert all(squeezed("not to be built: B2, B3") in text for text in texts)
    assert "".join(texts).count(squeezed("NOT FOR CONSTRUCTION")) == 3  # each of the two, and the detail
    assert squeezed("B1 Shear check: PASS") in "".join(texts)


def test_a_condition_is_printed_under_its_elevation(says):
    member = design(with_zone(loaded(40), scheme="u-anchored")).member
    assert says(member)("PASS, provided that", "Condition 1. Provided that the anchors")


def test_the_engineers_own_notes_and_lap_replace_the_defaults(says):
    own = Installation(notes=(SiteNotes(topic="sheet", text="Use <b>blue</b> resin.\nWait a day."),), lap=250)
    holds = says(at_both_ends(SPAN, scheme="full"), installation=own)
    assert holds("7. Use <b>blue</b> resin.", "8. Wait a day.", "Lap 250 mm", "1. Follow the maker")
    assert not holds("Pull-off") and not holds("Shearwright’s default")


def test_the_dxf_has_the_checked_strips_hatched_and_real_dimensions(dxf):
    drawing = dxf(BEAM)
    space = drawing.modelspace()
    assert not drawing.audit().has_errors
    strips = [bbox.extents([each]) for each in space.query("LWPOLYLINE[layer=='SW-SHEET']")]
    starts = [250 + 250 * index for index in range(6)] + [5350 + 250 * index for index in range(6)]
    assert [(*each.extmin.vec2, *each.size.vec2) for each in strips] == [
        pytest.approx((x, 0, 150, 500)) for x in starts
    ]
    assert len(space.query("HATCH")) == 12
    measured = {round(each.get_measurement()) for each in space.query("DIMENSION")}
    assert measured == {50, 1250, 150, 6600, 650, 500, 300}
    assert {drawing.styles.get(each.dxf.style).dxf.font for each in space.query("TEXT")} == {"arial.ttf"}
    assert drawing.layout_names_in_taborder()[1:] == ["Sheet 1", "Sheet 2"]


def test_no_dxf_text_is_too_long_for_autocad_and_none_is_lost(dxf):
    texts = [each.dxf.text for each in dxf(replace(BEAM, name="ž" * 140)).modelspace().query("TEXT")]
    assert max(len(text.encode()) for text in texts) <= 255
    assert "ž" * 140 in "".join(texts)

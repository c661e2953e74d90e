"""Schedules in an office's own words. Bar areas are π d² / 4, or those of the bar tables."""

from collections import Counter
from dataclasses import replace

import pytest

from app.engine.model import Project
from app.files.errors import FileError, UnitsQuestion
from app.files.stored import catalogue
from app.files.tables.columns import marked
from app.files.tables.schedules.beam_columns import COLUMNS
from app.files.tables.schedules.table import parse_table
from tests.beams import T_BEAM
from tests.files.samples import BARE, text

DRAWN = {"Mark": "B1", "Size": "300x600", "Concrete": "C25/30", "Bottom bars": "3T20", "Links": "R8-150"}
SECTION = {name: value for name, value in BARE.items() if name != "V"}
US = {"Mark": "B1", "b": 12, "h": 24, "d": 21.5, "f'c": 4000, "As": 3.16, "fy": 60}
KIP, TONF = 4448.22, 9806.65


def member(row, **options):
    return parse_table(row if isinstance(row, str) else text(row), **options).project.members[0]


def said(row):
    return "\n".join(parse_table(text(row)).warnings)


def refusal(row):
    with pytest.raises(FileError) as refused:
        member(row)
    return str(refused.value)


def near(value):
    return pytest.approx(value, rel=2e-3)


def test_no_title_names_two_columns():
    titles = Counter(key for column in COLUMNS.values() for key in {*map(marked, (column.name, *column.aliases))})
    assert [title for title, count in titles.items() if count > 1] == []


@pytest.mark.parametrize(
    ("title", "size", "bw", "h"),
    [
        ("Size", "300x600", 300, 600),
        ("Section", "B300X600", 300, 600),
        ("b x h (mm)", "300 × 600", 300, 600),
        ("SIZE (WxD)", "300*600", 300, 600),
        ("Size (D x B)", "600x300", 300, 600),
        ("Size (D x B)", "300Wx600D", 300, 600),
        ("Size", "600 deep x 300 wide", 300, 600),
        ("Size", "30x60", 300, 600),
        ("Size", "0.3x0.6", 300, 600),
        ("Size", '12"x24"', 304.8, 609.6),
        ("Size", "1'-0\" x 2'-6\"", 304.8, 762),
    ],
)
def test_sizes(title, size, bw, h):
    row = {name: value for name, value in DRAWN.items() if name != "Size"}
    section = member(row | {title: size}).section
    assert (section.bw, section.h) == near((bw, h))


@pytest.mark.parametrize(
    ("callout", "area"),
    [
        ("3T20", 942.5),
        ("4-#8", 4 * 0.79 * 645.16),
        ("(3) #6", 3 * 0.44 * 645.16),
        ("4Ø25", 1963.5),
        ("4φ20", 1256.6),
        ("2-25M", 1000),
        ("2T25+2T20", 981.7 + 628.3),
        ("4 Nos 20mm dia", 1256.6),
        ("4 HA 20", 1256.6),
        ("3N24", 1357.2),
    ],
)
def test_bars(callout, area):
    assert member(DRAWN | {"Bottom bars": callout}).bottom[0].total_area == near(area)


def test_the_depth_follows_from_the_bars_and_their_layers():
    one, two = (member(DRAWN | {"Bottom bars": bars}) for bars in ("3T20", "8T25"))
    assert one.depth(one.bottom[0]) == 600 - 40 - 8 - 10
    assert two.depth(two.bottom[0]) == 600 - 40 - 8 - 12.5 - 25


@pytest.mark.parametrize(
    ("callout", "area", "s", "fyt"),
    [
        ("R8-150", 100.5, 150, 250),
        ("T10-200", 157.1, 200, 460),
        ("H10@200", 157.1, 200, 500),
        ("B8 @ 200 c/c", 100.5, 200, 500),
        ("4L-H10@200", 314.2, 200, 500),
        ("1 leg R8@200", 50.27, 200, 250),
        ("2L-8mm @ 150 c/c", 100.5, 150, 220),
        ("Ø8/20", 100.5, 200, 220),
        ('#3 @ 12" O.C.', 141.9, 304.8, 275.8),
        ("10M@200", 200, 200, 300),
    ],
)
def test_stirrups(callout, area, s, fyt):
    links = member(DRAWN | {"Links": callout}).stirrups[0]
    assert (links.total_area, links.s, links.fyt) == near((area, s, fyt))
    assert "stirrups take the lowest usual one" in said(DRAWN | {"Links": callout})


@pytest.mark.parametrize(
    "cells",
    [
        {"Links": "R8", "Spacing": "150 c/c"},
        {"Stirrups": 100.5, "Spacing": 150},
        {"Links (mm)": 8, "Spacing (mm)": 150},
        {"Link size": 8, "Legs": 2, "Link spacing": 150},
        {"Asv": 100.5, "sv": 150},
    ],
)
def test_stirrups_over_several_columns(cells):
    links = member(BARE | cells | {"fyv": "Fe415"}).stirrups[0]
    assert (links.total_area, links.s, links.fyt) == near((100.5, 150, 415))


@pytest.mark.parametrize(
    ("title", "cell", "fc", "cube"),
    [
        ("fck", "C25/30", 25, False),
        ("Concrete", "M25", 20, True),
        ("Grade", "C40", 32, True),
        ("fcu", 30, 24, True),
        ("fck (cube)", 30, 24, True),
        ("f'c", "N32", 32, False),
        ("f'c (kg/cm2)", 250, 24.52, False),
    ],
)
def test_concrete(title, cell, fc, cube):
    row = {name: value for name, value in BARE.items() if name != "fc"} | {title: cell}
    assert (member(row).concrete.fc, "cube strength" in said(row)) == (near(fc), cube)


@pytest.mark.parametrize(("cell", "fy"), [("Grade 60", 413.7), ("Fe415", 415), ("B500B", 500), ("400W", 400)])
def test_steel_grades(cell, fy):
    assert member(BARE | {"fy": cell}).bottom[0].fy == near(fy)


@pytest.mark.parametrize("title", ["Mu-", "Mu (-)", "Mu_neg", "-Mu", "M−", "Mu(-ve) [kNm]", "Hogging moment", "-ve M"])
@pytest.mark.parametrize("cell", [80, -80])
def test_a_minus_in_the_title_means_hogging(title, cell):
    assert member(BARE | {title: cell}).forces.M == -80e6


def test_both_moments_are_kept_each_with_its_own_steel():
    beam = member(SECTION | {"As": "", "As-": 900, "As+": 1500, "V+": 80, "V-": -95, "Mu+": 60, "Mu-": 90})
    assert (beam.forces.V, beam.forces.M, beam.forces.M_other) == (-95e3, -90e6, 60e6)
    assert (beam.top[0].area, beam.bottom[0].area) == (900, 1500)


def test_a_prime_means_the_compression_steel_and_a_capital_the_height():
    beam = member("b,D,d,d',fck,Ast,As',Vu,NEd,Tu\n300,600,540,50,25,1960,400,80,-30,4\n")
    assert (beam.section.h, beam.bottom[0].d, beam.bottom[0].area) == (600, 540, 1960)
    assert (beam.top[0].d, beam.top[0].area, beam.forces.N, beam.forces.T) == (550, 400, -30e3, 4e6)


@pytest.mark.parametrize(
    ("table", "V"),
    [
        (text(SECTION | {"V (tonf)": 24}), 24 * TONF),
        (text(SECTION | {"V [daN]": 2400}), 24_000),
        (text(SECTION | {"V": "0.24 MN"}), 240_000),
        ("All forces in kips\n" + text(BARE), 100 * KIP),
        ("Beam,Section,,,,Steel,,Forces (tf)\n" + text(BARE), 100 * TONF),
        (text(BARE) + "Note: shears are in kN\n", 100_000),
        (text(US | {"Vu": 55}), 55 * KIP),
        (text({"Mark": "B1", "Size": "12x24", "f'c": 4, "Bars": "4-#8", "fy": 60, "Vu": 55}), 55 * KIP),
    ],
)
def test_the_unit_of_the_shear(table, V):
    assert near(V) == member(table).forces.V


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (text(BARE) + "Note: shears are in tonf\n", "while the table says “Note: shears are in tonf”"),
        ("Forces: kips\nJob 12\nLevel 2\nRev A\n" + text(BARE), "while the table says “Forces: kips”"),
        (text(BARE | {"Units": "tonf"}), "while the table says “tonf”"),
        (text(SECTION | {"V (ton)": 24}), "“ton” is not a unit of force"),
        (text(SECTION | {"V (tonf)": 24, "M": 18}), "column M: has numbers with no unit, while V is in tonf"),
        (text(BARE | {"V": "54 kip"}, BARE), "Is V in kN or kip?"),
        (text(BARE | {"Case": "Dead"}, BARE | {"Case": "Live"}), "“Dead” marks a load that is not factored"),
        ("b,h,d,fc,As,Av,s,Steel grade,V\n30,60,35,C25/30,9.4,0.57,15,B500B,180\n", "30 mm is outside the range"),
        (text(DRAWN | {"Links": "R10-150/200"}), "stirrups at one spacing"),
        (text(DRAWN | {"Links": "R8-150 single"}), "stirrups at one spacing"),
        (text(DRAWN | {"Bottom bars": "3T20 + cranks"}), "cannot be read as bars"),
        (text(DRAWN | {"b": 450}), "column size: disagrees with bw"),
        (text(DRAWN | {"Concrete": "C30/25"}), "the cylinder strength comes first"),
        (text(DRAWN | {"Span": 3, "gk": 30, "Type": "Cantilever"}), "a row with loads is a simple span"),
        (text(DRAWN | {"Span": 6, "gk": 30, "Vu": 100}), "give either the forces at one section, or a span"),
        (text(DRAWN | {"gk": 30}), "column span: is blank, but line loads need it"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_what_could_be_misread_is_refused(table, cause):
    assert cause in refusal(table)


@pytest.mark.parametrize(
    "title", ["P", "Pu-", "M support", "M span", "G", "DL (kPa)", "w", "Links (end)", "Asw/s", "Point load", "V3"]
)
def test_an_unknown_column_that_could_govern_is_never_passed_over(title):
    assert f"column “{title}”: is not understood" in refusal(DRAWN | {"Vu": 100, title: 45})


def test_a_bar_number_is_not_taken_for_square_inches():
    assert "column “Stirrups”: is not understood" in refusal(US | {"Stirrups": 4, "s": 12, "fyt": 60, "Vu": 55})


@pytest.mark.parametrize("title", ["φVn", "VRd", "As,req", "Utilisation", "Level", "Asx"])
def test_other_unknown_columns_get_a_warning_with_no_misleading_hint(title):
    assert said(BARE | {title: 45}) == f"Unknown column “{title}” was ignored."


def test_a_row_can_be_a_simple_span():
    beam = member(DRAWN | {"span": 6, "support": 400, "dead": 30, "live": 20})
    assert (beam.demand, beam.beam.spans, beam.beam.support_widths) == ("beam", (6000,), (400, 400))
    assert [(load.case, load.w) for load in beam.beam.line_loads] == [("dead", 30), ("live", 20)]
    assert beam.beam.self_weight


def test_inclined_fibres_on_a_span_lean_towards_each_support():
    nsm = {"system": "nsm", "tf": 1.4, "wf": 10, "sf": 160, "Ef": 166600, "ffu": 2952, "angle": 45}
    zones = member(DRAWN | nsm | {"span": 6, "dead": 30}).strengthening
    assert [(zone.start, zone.end, zone.lean) for zone in zones] == [(None, 3000, "left"), (3000, None, "right")]


def test_a_row_can_name_a_product():
    product = next(each for each in catalogue.bundled() if each.system == "sheet")
    zone = member(BARE | {"product": product.name.upper(), "wf": 100, "sf": 200, "roll": 300}).strengthening[0]
    assert (zone.material, zone.wf) == (replace(product, rolls=(300,)), 100)
    assert "“Nonesuch” is not in the catalogue" in refusal(BARE | {"product": "Nonesuch"})


def test_pasted_rows_take_the_projects_basis_and_products():
    project = Project(members=(replace(T_BEAM, basis="ec2-tr55", annex="uk"),))
    row = BARE | {"product": T_BEAM.strengthening[0].material.name}
    beam = member(row, into=project)
    assert (beam.basis, beam.annex, beam.strengthening[0].material.tf) == ("ec2-tr55", "uk", 0.1651)
    own = member(row | {"basis": "csa"}, into=project)
    assert (own.basis, own.annex) == ("csa", None)


def test_pasted_rows_in_the_other_system_raise_a_question():
    project = Project(units="us", members=(T_BEAM,))
    assert near(55 * KIP) == member(US | {"Vu": 55}, into=project).forces.V
    with pytest.raises(UnitsQuestion, match="the table looks SI but the project is inch-pound"):
        member(DRAWN | {"Vu": 55}, into=project)
    answers = [member(DRAWN | {"Vu": 55}, into=project, bare=units).forces.V for units in ("si", "us")]
    assert answers == near([55_000, 55 * KIP])


def test_the_columns_for_the_other_checks():
    beam = member(BARE | {"basis": "ec2", "annex": "de", "Fire rating": "R90", "N": 50, "T": 6})
    assert (beam.annex, beam.fire.rating, beam.forces.N, beam.forces.T) == ("de", 90, 50e3, 6e6)


@pytest.mark.parametrize("delimiter", "\t;,|")
def test_titles_of_several_words_are_not_split(delimiter):
    row = DRAWN | {"Top bars": "2T16", "Span [m]": 6, "Dead [kN/m]": 30, "Live [kN/m]": 20}
    assert member(text(row, delimiter=delimiter)).top[0].count == 2


@pytest.mark.parametrize(
    ("cell", "basis"),
    [("Eurocode 2 with TR55", "ec2"), ("CSA A23.3", "csa"), ("ACI 318-14", "aci-318-14"), ("EC2 TR55", "ec2-tr55")],
)
def test_a_basis_by_its_title(cell, basis):
    assert member(BARE | {"Code": cell}).basis == basis

from dataclasses import replace

import pytest

from app.engine.model import Bars, problems
from app.files.errors import FileError
from app.files.tables.schedules.table import parse_table, read_table, write_template
from tests.beams import T_BEAM
from tests.files.samples import BARE, WRAPPED, text

NSM = BARE | {"system": "nsm", "tf": 1.4, "wf": 10, "sf": 160, "Ef": 166600, "ffu": 2952}
US = {"name": "B1", "bw [in]": 12, "h (in.)": 24, "d, in": 22, "fc (psi)": 3000, "As [in²]": 3, "V_kips": 57}


def member(beam):
    return parse_table(text(beam)).project.members[0]


def faults(table):
    with pytest.raises(FileError) as refused:
        parse_table(table)
    return str(refused.value)


def test_a_row_is_a_member():
    opened = parse_table(text(WRAPPED | {"name": "t-beam", "product": "Carbon sheet"}))
    assert opened.project.members == (replace(T_BEAM, top=()),)
    assert (opened.project.units, opened.warnings, opened.rows) == ("si", (), ("row 2",))


def test_blank_cells_take_the_defaults():
    beam = member(BARE | {"name": "", "V": "", "hf": "-", "Av": 0, "s": 0})
    assert (beam.name, beam.basis, beam.section.shape, beam.section.cover) == ("Row 2", "aci-318-19", "rectangle", 40)
    assert (beam.stirrups, beam.strengthening, beam.forces.V, beam.specimen) == ((), (), None, None)


def test_the_steel_goes_to_the_face_in_tension():
    beam = member(BARE | {"M": -50})
    assert (beam.top, beam.bottom) == ((Bars(area=2400, d=800, fy=420),), ())


def test_inclined_fibres_lean_the_right_way_for_either_sign():
    assert [member(NSM | {"angle": 45, "V": V}).strengthening[0].lean for V in (100, -100)] == ["left", "right"]


def test_nsm_and_grids_are_precured_and_side_bonded():
    zone = member(NSM).strengthening[0]
    assert (zone.material.tf, zone.material.width, zone.wf, zone.sf) == (1.4, 10, None, 160)
    grid = member(BARE | {"system": "Grid", "tow_area": 2, "tow_spacing": 40, "Ef": 230000, "efu": 0.012})
    assert {(each.scheme, each.material.precured) for each in (zone, *grid.strengthening)} == {("side", True)}


def test_the_rarer_columns():
    extra = {"lambda": 0.85, "pull_off": 1.6, "loss": "15 %", "rho_h": 0.003, "V_dead": 40, "notes": "a, b"}
    beam = member(
        WRAPPED | extra | {"properties": "Dry fibre", "precured": "Yes", "scheme": "Full wrap", "plies": "2.0"}
    )
    zone, stirrups = beam.strengthening[0], beam.stirrups[0]
    assert (beam.concrete.lightweight, beam.concrete.pull_off, stirrups.loss, stirrups.rho_h) == (
        0.85,
        1.6,
        0.15,
        0.003,
    )
    assert (zone.material.properties, zone.material.precured, zone.scheme, zone.plies) == ("dry-fibre", True, "full", 2)
    assert (beam.forces.V_dead, beam.notes) == (40_000, "a, b")


@pytest.mark.parametrize("unknown", ["wf sf", "wf", "sf", "tf", "Ef", "ffu efu", "h", "D", "bw fc", "Av s fyt", "s"])
def test_unknown_cells_get_valid_stand_ins(unknown):
    names = tuple(name for name in WRAPPED for word in unknown.split() if name.lower() == word.lower())
    beam = member(WRAPPED | dict.fromkeys(names, "") | {"unknown": unknown, "V_test": 300, "derived": "as"})
    assert problems(beam) == []
    assert (beam.specimen.unknown, beam.specimen.derived, beam.specimen.V_test) == (names, ("As",), 300_000)
    assert beam.stirrups and beam.strengthening


def test_an_unknown_cover_gets_a_stand_in_that_fits_a_thin_web():
    thin = {"bw": 70, "h": 110, "d": 100, "fc": 30}
    assert "column cover: the default, 40 mm, leaves no concrete" in faults(text(thin))
    assert problems(member(thin | {"unknown": "cover"})) == []


def test_units_may_stand_above_the_header():
    beam = parse_table("Level 2\n,cm,,,,,,kip\n" + text(BARE | {"bw": 30})).project.members[0]
    assert (beam.section.bw, beam.forces.V) == pytest.approx((300, 444_822.2))


def test_a_schedule_in_the_engineers_own_words():
    row = {name: value for name, value in BARE.items() if name != "V"}
    beam = member(row | {"name": "B\u00a02", "basis": "Eurocode 2", "VEd": 90, "Mu (kNm)": -500})
    assert (beam.name, beam.basis, beam.forces.V, beam.forces.M) == ("B 2", "ec2", 90_000, -500e6)


def test_zeros_fill_the_strengthening_cells_of_a_bare_beam_only():
    zeros = {"tf": 0, "wf": "0.0", "sf": 0, "Ef": 0}
    assert member(BARE | zeros | {"system": "none"}) == member(BARE)
    assert "column wf: must be greater than zero" in faults(text(WRAPPED | {"wf": 0, "sf": 0}))


def test_rows_are_vetted_only_on_request_or_beside_a_bad_cell(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(text(BARE | {"d": 900}))
    assert read_table(path, vet=False).project.members[0].bottom[0].d == 900
    path.write_text(text(BARE | {"d": 900}, BARE | {"fc": "x"}))
    with pytest.raises(FileError, match=r"(?s)row 2.*column d.*row 3.*column fc"):
        read_table(path, vet=False)


def test_inch_pound_headers_give_a_us_project():
    opened = parse_table(text(US))
    beam = opened.project.members[0]
    assert (opened.project.units, opened.project.paper) == ("us", "letter")
    assert (beam.section.bw, beam.section.h, beam.bottom[0].d, beam.bottom[0].area) == (304.8, 609.6, 558.8, 1935.48)
    assert (beam.concrete.fc, beam.forces.V) == pytest.approx((20.6843, 253_549), rel=1e-5)
    assert "US customary" in opened.warnings[0]
    overridden = parse_table(text(US), "si")
    assert (overridden.project.units, overridden.project.members, overridden.warnings) == ("si", (beam,), ())


def test_one_inch_pound_header_does_not():
    assert parse_table(text(WRAPPED).replace(",fc,", ",fc [ksi],").replace("20.7", "3")).project.units == "si"


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        (text(BARE | {"exposre": "exterior"}), "“exposre” was ignored. The nearest known one is “exposure”"),
        (text(BARE | {"V_n": 300}), "Unknown column “V_n”"),
        (text(BARE | {"": 7}), "Column number 9 has no header"),
        (text(WRAPPED | {"system": ""}), "row 2 (“B1”): system is blank, so the beam is not strengthened, and tf, Ef"),
        (text(WRAPPED | {"system": "none"}), "system is none"),
        (text(WRAPPED | {"Av": ""}), "there is no Av, so the beam has no stirrups, and s is not used"),
        (text(WRAPPED | {"hf": ""}), "there is no hf"),
        (text(US | {"cover": 1.5}), "as the rest of the table suggests: cover [in.]"),
        (text(BARE, BARE), "More than one row is named “B2”"),
        (text(BARE, {"name": "Level 2"}), "not checked: row 3 (“Level 2”)"),
        (text(BARE, BARE | {"name": "Total"}), "not checked: row 3 (“Total”)"),
        ("B0,300,860,800,25\n" + text(BARE), "row 1 lie above the header"),
        (text(BARE).replace(",420,100", ",420"), "fewer cells"),
    ],
    ids=lambda value: value[-20:],
)
def test_nothing_is_left_out_silently(table, warning):
    assert warning in "\n".join(parse_table(table).warnings)


def test_every_bad_cell_is_reported_at_once_by_row_and_column():
    rows = [
        WRAPPED | {"fc": "NaN", "Ef": 230, "d": 700},
        WRAPPED,
        WRAPPED | {"efu": 1.7, "scheme": "v", "plies": 1.5},
        WRAPPED | {"wf": 400},
        BARE | {"bw": "", "Av": 100, "fyt": -420},
        NSM | {"wf": ""},
    ]
    first, *lines = faults(text(*rows)).splitlines()
    found = {(int(line.split()[1]), line.split("column ")[1].split(":")[0]) for line in lines}
    wanted = {2: "fc Ef d", 4: "efu scheme plies", 5: "wf", 6: "bw s fyt", 7: "wf"}
    assert found == {(row, column) for row, columns in wanted.items() for column in columns.split()}
    assert first == "11 problems"
    assert all(words in "".join(lines) for words in ("Did you mean 230 GPa?", "Did you mean 1.7 %?", "overlap"))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "the table is empty"),
        ("a,b\n1,2", "no row names the columns"),
        ("name,bw,h,d,fc\n", "no beams"),
        ("name,bw,h,d\nA,200,400,350\nB,200,400,350", "row 1: the header has no column fc"),
        (text(BARE | {"FC": 30}), "column fc: comes twice"),
        (text(BARE).replace(",V", ",V [mm]"), "column V: “mm” is not a unit of force"),
        (text(BARE).replace(",100", ",100,5"), "has 9 cells, but the header has 8"),
        (text(BARE | {"M": ""}, BARE).replace(",100,", ",100,5,", 1), "has 10 cells"),
        (text(BARE) + "B3;300;860;800;25;2400;420;100\n", "row 3"),
        (text(BARE, BARE, BARE).replace("B2", '"B2'), "row 2: a cell begins with a quotation mark"),
        (text(BARE, {"V": "kip"}, BARE), "row 3, column V: “kip” is not a number"),
        (text(BARE) + text(BARE).replace("bw,h", "h,bw"), "row 3: is a second header"),
        (text(BARE | {"M": "(50.5)"}), "if it is negative, write -50.5"),
        (text(WRAPPED | {"loss": 20}), "Give a ratio, or type the % sign"),
        (text(NSM | {"diameter": 8}), "column diameter: give either"),
        (text(BARE | {"unknown": "fcc"}), "“fcc” is not a column; the nearest is “fc”"),
        ("bw,h,d,fc\n" + "200,400,350,30\n" * 20_001, "limit of 20 000 rows"),
        ("%PDF-1.4\0\1", "not a text table"),
    ],
    ids=lambda value: ascii(value[-20:]),
)
def test_a_bad_table_names_the_cause(table, message):
    assert message in faults(table)


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@pytest.mark.parametrize(("units", "bw"), [("si", 300), ("us", 304.8)])
def test_the_template_reads_back(tmp_path, suffix, units, bw):
    write_template(tmp_path / f"t{suffix}", units)
    opened = read_table(tmp_path / f"t{suffix}", units)
    assert opened.warnings == ()
    assert [beam.section.bw for beam in opened.project.members] == [bw] * 3
    assert [zone.system for beam in opened.project.members for zone in beam.strengthening] == ["sheet", "nsm"]

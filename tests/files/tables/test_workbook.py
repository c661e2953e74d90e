import datetime
import zipfile

import pytest

from app.files.errors import FileError
from app.files.tables.grid import unwatched
from app.files.tables.schedules.table import parse_table, read_table
from app.files.tables.workbook import workbook_sheets
from tests.files.samples import BARE, WRAPPED, cells, text, workbook

SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def read(tmp_path):
    def save_and_read(book, *edits):
        """Each edit replaces bytes in the workbook's XML, to write what openpyxl cannot."""
        path = tmp_path / "beams.xlsx"
        book.save(path)
        with zipfile.ZipFile(path) as archive:
            parts = {
                name: archive.read(name).replace(b" />", b"/>").replace(b"<v></v>", b"<v/>")
                for name in archive.namelist()
            }
        for name, old, new in edits:
            assert old in parts[name]
            parts[name] = parts[name].replace(old, new)
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, data in parts.items():
                archive.writestr(name, data)
        return read_table(path)

    return save_and_read


def test_the_same_members_as_text(read):
    opened = read(workbook(WRAPPED, BARE), (SHEET, b'ref="A1:V3"', b'ref="A1:B2"'))
    assert opened == parse_table(text(WRAPPED, BARE))


def test_a_number_is_never_ambiguous_and_a_numeric_name_is_text(read):
    beam = read(workbook(BARE | {"name": 101, "V": 1.255, "fc": "25,5"})).project.members[0]
    assert (beam.name, beam.forces.V, beam.concrete.fc) == ("101", 1255, 25.5)


@pytest.mark.parametrize(
    ("title", "value", "shown"), [("efu", 0.017, "0.0%"), ("efu [%]", 0.017, "0%"), ("efu [%]", 1.7, '0.0"%"')]
)
def test_a_percent_cell_means_what_it_shows(read, title, value, shown):
    book = workbook(WRAPPED)
    book.active["T1"], book.active["T2"] = title, value
    book.active["T2"].number_format = shown
    assert read(book).project.members[0].strengthening[0].material.efu == 0.017


def test_a_formula_gives_its_saved_value(read):
    book = workbook(BARE | {"V": "=2*60", "M": '=""'})
    edits = (SHEET, b"60</f><v/>", b"60</f><v>120</v>"), (SHEET, b'<c r="I2">', b'<c r="I2" t="str">')
    forces = read(book, *edits).project.members[0].forces
    assert (forces.V, forces.M) == (120_000, 0)


@pytest.mark.parametrize("saved", [b"<v/>", b"<v>0</v>"])
def test_a_formula_that_was_never_worked_out_is_no_blank_and_no_zero(read, saved):
    with pytest.raises(FileError, match=r"row 2 .*column M: is a formula with no saved value"):
        read(workbook(BARE | {"M": "=-2*60"}), (SHEET, b"<v/>", saved))


def test_dates_and_errors_are_named(read):
    with pytest.raises(FileError, match=r"(?s)column fc: is the date or time 2024-07-20.*column V: .*error #REF!"):
        read(workbook(BARE | {"fc": datetime.date(2024, 7, 20), "V": "#REF!"}))


def test_a_cell_merged_down_holds_for_each_row(read):
    book = workbook(BARE | {"exposure": "aggressive"}, BARE | {"name": "B3"})
    book.active.merge_cells("I2:I3")
    assert [beam.exposure for beam in read(book).project.members] == ["aggressive"] * 2


def test_every_visible_table_is_read(read):
    book = workbook(BARE)
    book.create_sheet("Cover", 0).append(["Job 12"])
    for title in ("Level 2", "Old"):
        sheet = book.create_sheet(title)
        for row in cells(WRAPPED):
            sheet.append(row)
    book["Old"].sheet_state = "hidden"
    opened = read(book)
    assert opened.rows == ("sheet “Sheet”, row 2", "sheet “Level 2”, row 2")
    assert "hidden sheet “Old”" in opened.warnings[0]
    assert "2 sheets" in opened.warnings[1]


def test_the_limits(read):
    with pytest.raises(FileError, match="unpacked, the workbook is larger than the limit of 50 MB"):
        read(workbook(BARE), (SHEET, b"</sheetData>", b" " * 50 * 1024**2 + b"</sheetData>"))
    with pytest.raises(FileError, match="limit of 20 000 rows"):
        read(workbook(BARE), (SHEET, b"</sheetData>", b"<row><c><v>1</v></c></row>" * 21_000 + b"</sheetData>"))


def test_damaged_and_old_workbooks(read, tmp_path):
    with pytest.raises(FileError, match="damaged"):
        read(workbook(BARE), (SHEET, b"</sheetData>", b""))
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")
    with pytest.raises(FileError, match="save it as plain xlsx"):
        read_table(tmp_path / "old.xls")


def test_a_strict_workbook(tmp_path):
    workbook(WRAPPED).save(usual := tmp_path / "usual.xlsx")
    with zipfile.ZipFile(usual) as source, zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as strict:
        for name in source.namelist():
            data = source.read(name)
            for part in (b"spreadsheetml/2006/main", b"officeDocument/2006/relationships"):
                data = data.replace(
                    b"schemas.openxmlformats.org/" + part, b"purl.oclc.org/ooxml/" + part.replace(b"/2006", b"")
                )
            strict.writestr(name, data)
    assert read_table(tmp_path / "strict.xlsx").project == parse_table(text(WRAPPED)).project


def test_an_escaped_carriage_return_never_reaches_a_name(read):
    assert read(workbook(BARE | {"name": "B1_x000D_\nnorth"})).project.members[0].name == "B1\nnorth"


def test_cells_that_are_only_formatted_are_not_kept(tmp_path):
    book = workbook(BARE)
    for row in (1, 2, 1_000_000):
        book.active.cell(row, 16_384).number_format = "0.0"
    book.save(tmp_path / "a.xlsx")
    (sheet,) = workbook_sheets((tmp_path / "a.xlsx").read_bytes(), 10**6, unwatched)
    assert [len(row.cells) for row in sheet.rows] == [len(BARE)] * 2

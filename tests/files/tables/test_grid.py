"""A table as people really save it gives the same members as a clean one."""

import pytest

from app.files.errors import FileError
from app.files.tables.schedules.table import parse_table, read_table
from tests.files.samples import BARE, WRAPPED, text

BEAMS = (WRAPPED, BARE)
CLEAN = text(*BEAMS)
HEADER, BODY = CLEAN.split("\n", 1)
UNITS = ",,mm,mm,mm,mm,mm,MPa,mm2,MPa,mm²,[mm],MPa,,mm,mm,mm,MPa,N/mm2,-,kN,kN.m"


def german(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Unicode text": text(*BEAMS, delimiter="\t").encode("utf-16"),
    "unmarked UTF-16": CLEAN.encode("utf-16-be"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "German numbers": text(*BEAMS, delimiter=";", number=german),
    "French numbers": text(*BEAMS, delimiter=";", number=lambda number: german(number).replace(".", "\xa0")),
    "quoted decimal commas": text(*BEAMS, number=german),
    "thousands commas": text(*BEAMS, number="{:,}".format),
    "sep line": "sep=;\n" + text(*BEAMS, delimiter=";"),
    "capitals": HEADER.upper() + "\n" + BODY.upper(),
    "stray spaces": CLEAN.replace(",", " , ").replace("B1", ' "B1"  '),
    "title": 'Job 12; "Mill", beams\nname,Mill\n\n' + CLEAN,
    "empty rows": f"{HEADER}\n\n,,,\n{BODY},,,,\n \n-,-,-\n",
    "trailing separators": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "repeated header": text(WRAPPED) + HEADER + "\n" + BODY.split("\n")[1],
    "units in headers": CLEAN.replace("Ef", "E_f [GPa]").replace("227530", "227.53").replace("fc", "f'c (MPa)"),
    "units under headers": f"{HEADER}\n{UNITS}\n{BODY}",
    "units in cells": CLEAN.replace("0.017", "1.7%").replace(",254,", ",10 in,"),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_members(tmp_path, form):
    data = FORMS[form]
    (tmp_path / "beams.CSV").write_bytes(data if isinstance(data, bytes) else data.encode())
    opened = read_table(tmp_path / "beams.CSV")
    assert (opened.project, opened.warnings) == (parse_table(CLEAN).project, ())


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Träger Ø25", "cp1252"),
        ("Poutre à côté", "cp1252"),
        ("Nosník ščř", "cp1250"),
        ("Belka główna", "cp1250"),
        ("Балка 1", "cp1251"),
    ],
)
def test_a_code_page_is_worked_out_and_named(tmp_path, name, page):
    (tmp_path / "a.csv").write_bytes(text(BARE | {"name": name}).encode(page))
    opened = read_table(tmp_path / "a.csv")
    assert opened.project.members[0].name == name
    assert page in opened.warnings[0]


def test_a_code_page_can_be_given(tmp_path):
    (tmp_path / "a.csv").write_bytes(text(BARE | {"name": "Δοκός"}).encode("cp1253"))
    opened = read_table(tmp_path / "a.csv", encoding="cp1253")
    assert (opened.project.members[0].name, opened.warnings) == ("Δοκός", ())
    with pytest.raises(FileError, match="not a known text encoding"):
        read_table(tmp_path / "a.csv", encoding="greek please")


def test_one_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "a.csv").write_bytes(text(BARE | {"name": "Gaë côté"}).encode().replace("ë".encode(), b"\xeb"))
    assert read_table(tmp_path / "a.csv").project.members[0].name == "Gaë côté"


@pytest.mark.parametrize(
    ("delimiter", "V", "fc", "kN"),
    [
        (";", "1,250", "25,5", 1.25),
        (";", "1.250", "25,5", 1250),
        ("\t", "1,250", "25.5", 1250),
        (",", "1.250", "25", 1.25),
    ],
)
def test_other_numbers_settle_the_decimal_mark(delimiter, V, fc, kN):
    assert kN * 1000 == parse_table(text(BARE | {"V": V, "fc": fc}, delimiter=delimiter)).project.members[0].forces.V


@pytest.mark.parametrize(
    ("delimiter", "cells"),
    [
        (",", {"V": "1,250"}),
        (";", {"V": "1,250"}),
        (";", {"V": "1.250"}),
        ("\t", {"V": "1.250"}),
        (";", {"V": "1,250", "fc": "25,5", "fy": "420.5"}),
    ],
)
def test_a_shear_that_could_be_a_thousand_times_more_is_refused(delimiter, cells):
    with pytest.raises(FileError, match=r"row 2 .*column V: .* could mean 1250 kN or 1.25 kN"):
        parse_table(text(BARE | cells, delimiter=delimiter))


def test_a_reading_that_is_impossible_is_no_rival():
    assert parse_table(text(BARE | {"As": "2,400"})).project.members[0].bottom[0].area == 2400

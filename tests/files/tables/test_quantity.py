import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.engine.formula import units as u
from app.files.tables.quantity import Ambiguous, QuantityError, parse_quantity

DIMENSIONS = [value for value in vars(u).values() if isinstance(value, u.Dimension)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,165", 0.165),
        ("0.165", 0.165),
        ("1.250", 1.25),
        ("1,25", 1.25),
        ("1234,567", 1234.567),
        (",5", 0.5),
        ("5.", 5),
        (" +5 ", 5),
        ("−5", -5),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,250,000", 1_250_000),
        ("1.250.000", 1_250_000),
        ("2,27,530", 227_530),
        ("1 250,5", 1250.5),
        ("227\u202f530", 227_530),
        ("1'250", 1250),
        ("2,275E+05", 227_500),
        ("２０．７", 20.7),
        ("12 in", 304.8),
        ('12"', 304.8),
        ("6'", 1828.8),
        ("1/4 in", 6.35),
        ("1 1/2 in.", 38.1),
        ('1½"', 38.1),
        ("2 ft 6 in", 762),
        ("2'-6 1/2\"", 774.7),
        ("-2′ 6″", -762),
        ("0,3m", 300),
        ("45 CM", 450),
    ],
)
def test_lengths_as_people_type_them(text, value):
    assert parse_quantity(text, u.LENGTH, "si") == value


@pytest.mark.parametrize(
    ("text", "dimension", "units", "value"),
    [
        ("230 GPa", u.MODULUS, "us", 230_000),
        ("33 Msi", u.MODULUS, "si", 227_527),
        ("3000", u.STRESS, "us", 20.6843),
        ("60", u.STRENGTH, "us", 413.685),
        ("30 N/mm2", u.STRESS, "us", 30),
        ("1.7 %", u.STRAIN, "si", 0.017),
        ("4‰", u.STRAIN, "si", 0.004),
        ("4000 µε", u.STRAIN, "si", 0.004),
        ("15", u.PERCENT, "si", 0.15),
        ("57 kips", u.FORCE, "si", 253_549),
        ("100 kNm", u.MOMENT, "us", 1e8),
        ("1 ft-kip", u.MOMENT, "si", 1.35582e6),
        ("1 klf", u.LINE_LOAD, "si", 14.5939),
        ("150 pcf", u.UNIT_WEIGHT, "si", 2.35631e-5),
        ("1 sq in", u.AREA, "si", 645.16),
        ("45°", u.ANGLE, "si", 45),
        ("6", u.DISTANCE, "us", 1828.8),
    ],
)
def test_units_against_conversion_tables(text, dimension, units, value):
    assert parse_quantity(text, dimension, units) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        *("", "-", "nan", "inf", "Infinity", "1e999", "12abc", "12 34", "1,2,3", "1.2.3", "1,25.5", "1_000", "0x10"),
        *("12 kN", "10²", "1/0", "250/300", "100-200", "2 ft 14 in", "--5", "5 %", "9" * 500),
    ],
)
def test_nothing_is_truncated_or_guessed(text):
    with pytest.raises(QuantityError):
        parse_quantity(text, u.LENGTH, "si")


def test_a_count_is_whole():
    assert parse_quantity("2.0", u.COUNT, "si") == 2
    with pytest.raises(QuantityError, match="whole number"):
        parse_quantity("1,5", u.COUNT, "si")


def test_a_comma_before_three_digits_is_asked_about():
    with pytest.raises(Ambiguous) as asked:
        parse_quantity("-1,250", u.FORCE, "si")
    assert asked.value.readings == (("−1250 kN", -1_250_000), ("−1.25 kN", -1250))
    assert all(parse_quantity(text, u.FORCE, "si") == value for text, value in asked.value.readings)


@given(st.integers(-(10**7), 10**7), st.sampled_from(DIMENSIONS), st.sampled_from(["si", "us"]))
def test_what_the_program_shows_reads_back(whole, dimension, units):
    value = whole if dimension is u.COUNT else whole / 1000 * dimension.shown(units).size
    assert parse_quantity(u.show(value, dimension, units, 12), dimension, units) == pytest.approx(value, rel=1e-10)


@given(st.lists(st.text("0123456789.,' /-+eE\"%½inft٣²", max_size=12), min_size=20), st.sampled_from(DIMENSIONS))
def test_any_text_gives_a_finite_number_or_a_reason(texts, dimension):
    for text in texts:
        try:
            assert math.isfinite(parse_quantity(text, dimension, "si"))
        except QuantityError as error:
            assert str(error)

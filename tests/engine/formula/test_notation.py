"""A checker who keys the printed numbers into a calculator gets the printed result."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.engine.check.compare import compare
from app.engine.check.member import check
from app.engine.formula import notation
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import Symbol, choose, cos, fraction, maximum, minimum, sin, sqrt
from app.engine.formula.units import ANGLE, FORCE, GROUP, LENGTH, RATIO, number, show_utilisation
from app.engine.model import InputError
from tests.calculator import assert_redone, substituted
from tests.strategies import section_members


@given(section_members(), st.sampled_from(["si", "us"]))
def test_every_printed_substitution_gives_the_printed_result(member, units):
    lines = [line for comparison in compare(member, units) for line in comparison.lines]
    try:
        lines += check(member, units).governing.lines
    except InputError as error:
        assert error.problems[0].path[-1] in ("fy", "lightweight", "fc")
    assert substituted(lines)
    for step in substituted(lines):
        assert_redone(step)


def leaves():
    return st.floats(-1e4, 1e4).filter(lambda x: abs(x) > 1e-2).map(lambda x: Symbol("x", np.float64(x)))


def branches(children):
    pairs = st.tuples(children, children)
    return st.one_of(
        pairs.map(lambda p: p[0] + p[1]),
        pairs.map(lambda p: p[0] - p[1]),
        pairs.map(lambda p: p[0] * p[1]),
        pairs.filter(lambda p: abs(p[1].value) > 1e-3).map(lambda p: p[0] / p[1]),
        pairs.map(lambda p: minimum(*p)),
        children.map(lambda term: term**2),
        children.filter(lambda term: term.value > 1e-3).map(lambda term: term ** fraction(2, 3)),
        children.filter(lambda term: term.value > 1e-3).map(sqrt),
    )


@given(branches(st.recursive(leaves(), branches, max_leaves=6)))
def test_any_expression_keeps_its_brackets(term):
    calc = Calc()
    calc.step("y", term, RATIO, "", GEOMETRY)
    assert_redone(calc.lines[0])


a, b, c = (Symbol(name, np.float64(value)) for name, value in (("a", 2), ("b", -3), ("c", 4)))
alpha = Symbol("α", np.float64(60), ANGLE)


@pytest.mark.parametrize(
    ("term", "symbols", "numbers"),
    [
        (a - (b + c), "a − (b + c)", "2 − (−3 + 4)"),
        ((a + c) * b, "(a + c) b", "(2 + 4) × (−3)"),
        (a / (b * c), "a/(b c)", "2/((−3) × 4)"),
        (b**2, "b^2", "(−3)^2"),
        ((a / c) ** fraction(2, 3), "(a/c)^(2/3)", "(2/4)^(2/3)"),
        (a * 2 * c, "a × 2 c", "2 × 2 × 4"),
        (sin(alpha) * a + cos(alpha), "sin α × a + cos α", "sin 60° × 2 + cos 60°"),
    ],
)
def test_notation(term, symbols, numbers):
    assert notation.plain(notation.symbols(term)) == symbols
    assert notation.plain(notation.numbers(term)) == numbers


def test_the_governing_candidate_is_marked():
    brackets = notation.numbers(maximum(a, c, b)).items[1]
    marked = [notation.plain(item) for item in brackets.body.items if isinstance(item, notation.Governs)]
    assert marked == ["4"]


def test_a_branch_prints_the_case_that_applied():
    calc = Calc()
    calc.step("y", choose(a >= c, a + 1, c + 1), RATIO, "", GEOMETRY)
    assert str(calc.lines[0]) == "y = c + 1 = 4 + 1 = 5, since a = 2 < c = 4"


def test_a_small_difference_is_printed_with_the_digits_that_it_needs():
    near, far = Symbol("p", np.float64(1000.123)), Symbol("q", np.float64(1000.1))
    assert notation.plain(notation.numbers(near - far)) == "1000.123 − 1000.1"


def test_an_si_equation_gives_its_result_in_us_units_too():
    calc = Calc("us")
    calc.step("V", 1000 * calc.given("d", 25.4, LENGTH, ""), FORCE, "", GEOMETRY)
    assert (calc.lines[0].result, calc.lines[0].converted) == (f"25{GROUP}400 N", "5.71 kip")


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (999.96, "1000"), (-0.00123456, "−0.001235"), (194_562, f"194{GROUP}600"), (2.5, "2.5")],
)
def test_number(value, text):
    assert number(value) == text


def test_a_half_goes_up_in_any_unit():
    assert (number(-372.15), number(-372_150_000)) == ("−372.2", f"−372{GROUP}200{GROUP}000")
    assert number(0.85 * 20.7) == "17.6"


@pytest.mark.parametrize(("value", "text"), [(1.0, "1.000"), (1.0000001, "1.001"), (0.9641, "0.965"), (0.5, "0.500")])
def test_utilisation_never_rounds_a_failure_down(value, text):
    assert show_utilisation(value) == text

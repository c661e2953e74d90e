import pytest

from app.drawing.boxes import Text, marks
from app.drawing.working import citation, equation
from app.engine.check.compare import compare
from app.engine.check.member import check
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY, Reference, Step
from app.engine.formula.terms import choose
from app.engine.formula.units import FORCE, LENGTH
from app.files.stored.project_file import read_project
from app.paths import resource


def test_a_step_reads_name_symbols_numbers_result_and_its_branch():
    calc = Calc()
    d = calc.given("d", 500, LENGTH, "Depth")
    calc.step("V", choose(d > 200, 30 * d, 0), FORCE, "Shear", GEOMETRY)
    found = [mark for _, _, mark in marks(equation(calc.lines[0], 10, 400)) if isinstance(mark, Text)]
    assert "".join("".join(mark.text for mark in found).split()) == "V=30d=30×500=15000N=15kNsinced=500>200"
    assert [mark.text for mark in found if mark.font.face == "bold"] == ["15 kN"]


def test_a_citation_carries_its_evidence_mark():
    assert citation(Reference("TR55, section 7", "U")).split() == ["TR55,", "section", "7", "[U]"]
    assert citation(GEOMETRY) == "Geometry"


@pytest.mark.parametrize("path", sorted(resource("examples").glob("*.shear")), ids=lambda path: path.stem)
def test_every_step_of_the_examples_fits_a_narrow_panel(path):
    project = read_project(path)
    worked = [
        each
        for member in project.members
        for each in (check(member, project.units).governing, *compare(member, project.units))
    ]
    steps = [line for each in worked for line in each.lines if isinstance(line, Step)]
    assert steps
    assert [str(step) for step in steps if equation(step, 13, 330).width > 330.01] == []

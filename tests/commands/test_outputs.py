"""The commands that write a file."""

from pathlib import Path

import ezdxf
import pytest
from pypdf import PdfReader

from app.files.stored.project_file import read_project
from app.files.tables.schedules.table import read_table
from tests.files.samples import BARE, WRAPPED


def test_import_keeps_the_members(run):
    assert run("import beams.csv -o job.shear", WRAPPED, BARE).status == 0
    assert read_project("job.shear") == read_table("beams.csv").project


def test_design_gives_a_project_that_passes(run):
    assert run("check beams.csv", WRAPPED | {"sf": 600}).status == 1
    assert run("design beams.csv -o job.shear").status == 0
    assert run("check job.shear").status == 0


def test_design_keeps_a_member_that_nothing_can_save(run):
    status, out, _ = run("design beams.csv -o job.shear", WRAPPED | {"V": 900}, WRAPPED | {"name": "Light", "V": 50})
    hopeless, light = read_project("job.shear").members
    assert (status, hopeless, light.strengthening) == (1, read_table("beams.csv").project.members[0], ())
    assert "NO LAYOUT  B1" in out and "needs no strengthening" in out


def test_report_takes_a_level_a_paper_and_a_failing_member(run):
    status, out, _ = run("report beams.csv -o calc.pdf --level summary --paper letter --member B2", WRAPPED, BARE)
    (page,) = PdfReader("calc.pdf").pages
    assert (status, page.mediabox.width, page.mediabox.height) == (0, 612, 792)
    assert "FAIL" in page.extract_text() and "1 failed" in out


def test_a_drawing_is_of_one_member(run):
    assert "--member" in run("export beams.csv -o a.dxf", WRAPPED, BARE).err
    assert [run(f"export beams.csv -o a.{kind} --member B1").status for kind in ("dxf", "svg")] == [0, 0]
    assert len(ezdxf.readfile("a.dxf").modelspace()) > 5
    assert b"<svg" in Path("a.svg").read_bytes()


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_templates_examples_pass_and_it_replaces_nothing(run, units):
    assert run(f"template -o t.xlsx --units {units}").status == 0
    assert run("check t.xlsx").status == 0
    assert "it exists" in run("template -o t.xlsx").err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("export beams.csv -o ./beams.csv", "it is the input file"),
        ("import beams.csv -o beams.csv", "it is the input file"),
        ("report beams.csv -o job.shear", "must end in .pdf"),
        ("export beams.csv -o a.doc", "must end in .csv or"),
        ("report beams.csv -o gone/a.pdf", "folder does not exist"),
    ],
)
def test_a_wrong_output_changes_nothing(run, tmp_path, line, cause):
    status, _, err = run(line, WRAPPED)
    assert (status, cause in err) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["beams.csv"]
    assert read_table("beams.csv").project.members[0].name == "B1"


@pytest.mark.parametrize(
    "line", ["report beams.csv -o a.pdf", "design beams.csv -o a.shear", "export beams.csv -o a.csv"]
)
def test_bad_input_names_the_member_and_writes_nothing(run, tmp_path, line):
    status, _, err = run(line, WRAPPED | {"V": ""})
    assert (status, "“B1”" in err, len(list(tmp_path.iterdir()))) == (2, True, 1)

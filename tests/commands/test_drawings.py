from dataclasses import replace
from pathlib import Path

from pypdf import PdfReader

from app.engine.model import Project
from app.files.stored.project_file import write_project
from tests.engine.design.beams import loaded
from tests.report.test_drawings import BEAM


def test_it_draws_a_failing_member_too_and_says_so(run):
    write_project(Project(members=(BEAM, loaded(60, member=BEAM, name="B2"))), "job.shear")
    status, out, _ = run("drawings job.shear -o a.pdf --paper tabloid")
    assert status == 0 and "B2 does not pass, and is stamped so." in out
    assert PdfReader("a.pdf").pages[0].mediabox.width == 17 * 72
    assert "1 member." in run("drawings job.shear -o a.dxf --member B1").out


def test_bad_input_is_named_and_nothing_is_written(run):
    write_project(Project(members=(BEAM, replace(BEAM, name="B2", bottom=(), top=()))), "job.shear")
    status, _, err = run("drawings job.shear -o a.pdf")
    assert status == 2 and "B2" in err and not Path("a.pdf").exists()
    assert ".pdf or .dxf" in run("drawings job.shear -o a.dwg").err

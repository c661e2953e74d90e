from dataclasses import replace

import pytest

from app.engine.formula.units import INCH, PSI
from app.engine.model import Project, TitleBlock
from app.engine.model.starters import new_member
from app.files.stored.project_file import write_project
from app.files.stored.settings import Settings, load_settings
from app.ui.shell.habits import new_project
from tests.beams import LAMINATE, T_BEAM


def test_the_next_project_starts_as_the_last_was_set(start, prompts):
    first = start()
    document = first.document
    title = TitleBlock(firm="Beams Ltd", job="41", logo=b"picture")
    document.set_project(replace(document.project, title=title), "Title")
    first.menu("US Customary Units")
    document.set_project(replace(document.project, paper="a4"), "Paper")
    document.edit(("basis",), "csa", "Basis")
    document.edit(("strengthening", 0, "material"), sheet := replace(T_BEAM.strengthening[0].material, name="Mine"), "")
    prompts.answers = ["Don’t Save"]
    first.window.close()
    second = start()
    assert second.document.units == "us" and not second.window.isWindowModified()
    second.menu("New")
    project = second.document.project
    assert project.title == TitleBlock(firm="Beams Ltd", logo=b"picture")
    assert (project.units, project.paper, project.members[0].basis) == ("us", "a4", "csa")
    second.window.workspace.canvas.setFocus()
    second.press("A")
    assert second.document.member.strengthening[0].material == load_settings().product == sheet


def test_opening_a_colleagues_file_changes_no_habit(start, tmp_path):
    member = replace(T_BEAM, basis="csa", strengthening=(replace(T_BEAM.strengthening[0], material=LAMINATE),))
    write_project(Project(units="us", title=TitleBlock(firm="Others"), members=(member,)), tmp_path / "theirs.shear")
    engineer = start(tmp_path / "theirs.shear")
    engineer.menu("New")
    assert engineer.document.project == Project(members=(new_member("si"),))


def test_a_new_eurocode_project_starts_on_the_third_edition_of_tr55():
    (member,) = new_project(Settings(basis="ec2", annex="uk")).members
    assert (member.basis, member.annex) == ("ec2-tr55", "uk")


def test_a_new_project_switched_to_us_units_has_round_values_and_letter_paper(engineer):
    engineer.menu("New")
    engineer.document.edit(("name",), "G7", "Rename")
    engineer.menu("US Customary Units")
    member = engineer.document.member
    assert (member.name, member.section.bw, member.concrete.fc) == ("G7", 12 * INCH, pytest.approx(4000 * PSI))
    assert engineer.document.project.paper == "letter"


def test_a_member_with_one_typed_value_keeps_every_size(engineer):
    engineer.menu("New")
    engineer.type(("concrete", "fc"), "31")
    before = engineer.document.member
    engineer.menu("US Customary Units")
    assert engineer.document.member is before

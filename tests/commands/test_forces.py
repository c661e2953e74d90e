from dataclasses import replace

from app import api
from app.cli import main
from app.engine.model import Project
from tests.files.tables.forces.writing import MEMBER, span, written


def forces(tmp_path, groups, *options, members=(MEMBER,)):
    api.save_project(Project(members=members), tmp_path / "in.shear")
    (tmp_path / "a.tsv").write_text(written("SAP2000", groups), encoding="utf-8")
    files = [str(tmp_path / name) for name in ("in.shear", "a.tsv", "out.shear")]
    status = main(["forces", *files[:2], "-o", files[2], *options])
    return api.open_project(files[2]).members if status == 0 else status


def test_importing_again_lists_the_verdicts_that_changed_and_the_beams_left_over(tmp_path, capsys):
    members = forces(tmp_path, {("B7", "ULS1"): span(6, 20)})
    forces(tmp_path, {("B7", "ULS1"): span(6, 150), ("B9", "ULS1"): span(6, 20)}, members=members)
    printed = capsys.readouterr().out
    assert "1 verdict changed" in printed and "→ FAIL" in printed and "--new would make: B9" in printed


def test_a_line_of_elements_is_joined_and_found_again(tmp_path):
    groups = {("11", "ULS1"): span(6, 20, 0, -70), ("12", "ULS1"): span(4, 20, -70, 0)}
    members = forces(tmp_path, groups, "--label", "11+12", "--member", "B7")
    assert [support.x for support in members[0].supports] == [0, 6000, 10_000]
    wide = replace(members[0], supports=tuple(replace(each, width=300) for each in members[0].supports))
    (again,) = forces(tmp_path, groups, members=(wide,))
    assert (again.supports, again.cases) == (wide.supports, wide.cases)


def test_new_members_have_a_trial_section(tmp_path):
    old, new = forces(tmp_path, {("B7", "ULS1"): span(6, 20), ("B9", "ULS1"): span(5, 20)}, "--new")
    assert (new.name, new.extent, new.section, old.trial) == ("B9", (0, 5000), old.section, ()) and new.trial


def test_a_question_names_the_option_that_answers_it_and_writes_nothing(tmp_path, capsys):
    groups = {("B7", "SLS"): span(6, 20)}
    assert forces(tmp_path, groups) == 2 and not (tmp_path / "out.shear").exists()
    assert "--kind" in capsys.readouterr().err
    assert forces(tmp_path, groups, "--kind", "SLS=factored")[0].cases[0].kind == "factored"

"""The Python surface, and the examples in the manual."""

import re
from dataclasses import fields, is_dataclass, replace

import numpy as np
import pytest
from pypdf import PdfReader

from app import api
from app.files.stored.catalogue import read_materials
from app.files.tables.schedules.titles import BEAM_COLUMNS
from app.paths import manual, resource
from tests.beams import T_BEAM, with_zone
from tests.files.samples import BARE, text
from tests.files.tables.forces.writing import imported

SCRIPTING, FORMATS, FORCES = (
    manual(f"{page}.md").read_text(encoding="utf-8") for page in ("scripting", "formats", "forces")
)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def test_the_scripting_example_prints_what_the_manual_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(blocks(SCRIPTING, "python")[0], {})
    assert capsys.readouterr().out == blocks(SCRIPTING, "text")[0]
    assert api.check(api.open_project("b1.shear").members[0]).status == "pass"
    assert "B1" in PdfReader("b1.pdf").pages[0].extract_text()


def test_the_examples_of_each_format_open(tmp_path):
    project, catalogue = blocks(FORMATS, "json")
    for name, content in {"a.csv": blocks(FORMATS, "csv")[0], "a.shear": project, "a.json": catalogue}.items():
        (tmp_path / name).write_text(content, encoding="utf-8")
    assert api.open_project(tmp_path / "a.csv").members[1:] == api.open_project(tmp_path / "a.shear").members
    (tmp_path / "b.csv").write_text(blocks(FORMATS, "csv")[1], encoding="utf-8")
    with pytest.warns(UserWarning, match="no grade is given"):
        assert api.open_project(tmp_path / "b.csv").members[0].forces.M == -140e6
    assert read_materials(tmp_path / "a.json")[0].tf == 0.165
    assert max(point.M for point in imported(blocks(FORCES, "text")[0]).cases[0].points) == 270e6


def test_the_manual_names_every_public_name_and_column():
    assert [name for name in api.__all__ if f"`{name}" not in SCRIPTING] == []
    assert [column.name for column in BEAM_COLUMNS.all if f"`{column.name}`" not in FORMATS] == []


def test_compare_is_keyed_by_method():
    assert api.compare(T_BEAM)["aci-318-14"].Vs == pytest.approx(100 * 420 * 559 / 270)


def test_errors_and_warnings(tmp_path):
    with pytest.raises(api.InputError) as refused:
        api.check(with_zone(T_BEAM, wf=400))
    assert refused.value.problems[0].path == ("strengthening", 0, "wf")
    with pytest.raises(ValueError, match="units must be"):
        api.check(T_BEAM, "SI")
    with pytest.raises(api.FileError, match="no such file"):
        api.open_project(tmp_path / "gone.shear")
    (tmp_path / "a.csv").write_text(text(BARE | {"covr": 30}))
    with pytest.warns(UserWarning, match="covr"):
        api.open_project(tmp_path / "a.csv")


def test_lists_and_numpy_numbers_are_checked_like_any_others():
    (zone,) = T_BEAM.strengthening
    listed = replace(T_BEAM, strengthening=[replace(zone, plies=np.int64(1))])
    assert api.check(listed).governing.capacity == pytest.approx(262_650, rel=1e-3)
    with pytest.raises(api.InputError, match="Fibre angle"):
        api.check(replace(T_BEAM, strengthening=[replace(zone, angle=100)]))


@pytest.mark.parametrize("wrong", [{"paper": "A4"}, {"level": "Full"}, {"units": "SI"}, {"members": ()}])
def test_a_sheet_is_not_written_on_a_guess(tmp_path, wrong):
    with pytest.raises(ValueError, match=r"must be|at least one"):
        api.write_pdf(replace(api.Project(members=(T_BEAM,)), **wrong), tmp_path / "a.pdf")
    assert list(tmp_path.iterdir()) == []


def test_a_departure_is_accepted_from_a_script():
    result = api.check(replace(T_BEAM, forces=api.SectionForces(V=100e3, M=900e6)))
    accepted = api.check(api.accept_departure(result, "bending-governs", "Plated"))
    assert (result.verdict, accepted.verdict) == ("fail", "conditional")
    assert [each.code for each in accepted.conditions] == ["bending-governs"]


def with_numpy(node):
    if is_dataclass(node):
        return replace(node, **{each.name: with_numpy(getattr(node, each.name)) for each in fields(node)})
    if type(node) is tuple:
        return tuple(map(with_numpy, node))
    return np.float64(node) if isinstance(node, float) else node


@pytest.mark.parametrize("path", sorted(resource("examples").glob("*.shear")), ids=lambda path: path.stem)
def test_a_scripts_numbers_may_be_numpys(path, tmp_path):
    project = api.open_project(path)
    scripted = with_numpy(project)
    assert api.check(scripted.members[0]).utilisation == api.check(project.members[0]).utilisation
    assert api.design(scripted.members[0]) is not None
    api.write_pdf(scripted, tmp_path / "sheet.pdf")
    api.write_drawings(scripted, tmp_path / "drawings.pdf")
    api.save_project(scripted, tmp_path / "saved.shear")
    assert api.open_project(tmp_path / "saved.shear") == project

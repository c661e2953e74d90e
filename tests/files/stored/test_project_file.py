import json
import math
from dataclasses import astuple, dataclass, fields, is_dataclass, replace
from typing import Literal, get_args, get_origin, get_type_hints

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.engine.bases.registry import BASES
from app.engine.model import Concrete, Member, Project, problems
from app.files.errors import FileError
from app.files.opening import open_file
from app.files.stored.format import Format
from app.files.stored.project_file import decode, encode, fingerprint, read_project, write_project
from tests.beams import T_BEAM, TWO_SPANS, with_zone
from tests.files.samples import SAVED

PROJECT = Project(members=(T_BEAM, TWO_SPANS))
TEXT = encode(PROJECT).decode()
VERSION_1, VERSION_2 = SAVED / "project-v1.shear", SAVED / "project-v2.shear"


@pytest.mark.parametrize("path", [VERSION_1, VERSION_2], ids=lambda path: path.stem)
def test_each_version_keeps_its_values(path):
    project = read_project(path)
    assert (project.units, project.level, project.paper) == ("us", "full", "letter")
    assert astuple(project.title) == ("<b>1</b> & Co", "Nosník ščř", "J-12", "AB", "CD", "1 May", "C", b"\x89PNG")
    member = project.members[0]
    assert astuple(member.section) == ("l", 300, 650, 150, 900, 30)
    assert astuple(member.stirrups[0]) == ("10M", 4, 380, 250, 400, 0.15, 0.003, 200, 8000)
    assert (member.forces.V, member.beam.point_loads[0].P, member.beam.spans) == (-250_000, 90_000, (7000, 2000))

    def holds(node, written):
        if isinstance(written, dict):
            return all(holds(getattr(node, key), value) for key, value in written.items())
        if isinstance(written, list):
            return len(node) == len(written) and all(map(holds, node, written))
        return node == written

    written = json.loads(path.read_bytes())
    for key in written.keys() - {"format", "version", "stored_units", "title"}:
        assert holds(getattr(project, key), written[key]), key
    assert decode(encode(project)) == project and b'"version": 2' in encode(project)


def test_version_1_keeps_the_meaning_of_keys_that_are_left_out():
    member = read_project(VERSION_1).members[1]
    assert (member.basis, member.exposure, member.demand) == ("aci-318-19", "interior", "section")
    assert astuple(member.section) == ("rectangle", 200, 400, 0, None, 40)
    assert astuple(member.concrete) == (30, 1, 20, None)
    assert astuple(member.bottom[0]) == (2, None, 1, None, 350, None, None, None)
    assert astuple(member.stirrups[0]) == ("Ø8", 2, None, 200, 420, 0, 0, None, None)
    assert astuple(member.strengthening[0])[1:7] == ("u", 1, None, None, 90, "left")
    assert astuple(member.forces)[:2] == (None, 0)
    assert astuple(member.options) == (False, "method-2", False, False)
    assert astuple(member.limits) == ((), True, (90, 60, 45), False, 4, 50, 600, 25, True, None, None, None, 0.95, 1)
    assert astuple(member.beam) == ((6000,), (300, 300), "pinned", "pinned", True, 2.5e-5, True, (), (), (), 0, 0)
    assert (member.annex, member.fire.rating, member.source, member.forces.N, member.forces.T) == (
        None,
        None,
        None,
        0,
        0,
    )
    assert member.obstructions == member.cases == member.supports == member.departures == member.trial == ()
    assert (member.strengthening[0].locked, member.strengthening[0].material.rolls) == (False, ())


def test_the_saved_sample_uses_every_field():
    def unused(node, written):
        for entry in fields(node):
            value, kept = getattr(node, entry.name), written.get(entry.name)
            value, kept = (value[0], kept[0]) if kept and isinstance(kept, list) else (value, kept)
            if kept is None:
                yield entry.name
            elif is_dataclass(value) and entry.name != "top":
                yield from unused(value, kept)

    assert list(unused(read_project(VERSION_2), json.loads(VERSION_2.read_bytes()))) == []


def anything(hint):
    """Any value of a model's type, possible or not."""
    origin, args = get_origin(hint), get_args(hint)
    if is_dataclass(hint):
        parts = {name: anything(part) for name, part in get_type_hints(hint).items()}
        return st.builds(hint, **parts | ({"basis": st.sampled_from(list(BASES))} if hint is Member else {}))
    if origin is Literal:
        return st.sampled_from(args)
    if origin is tuple:
        return st.lists(anything(args[0]), min_size=args[0] is Member, max_size=1).map(tuple)
    if args:
        return st.one_of(*map(anything, args))
    return st.floats(allow_nan=False) if hint is float else st.from_type(hint)


@given(anything(Project))
def test_any_project_comes_back_as_it_was(project):
    data = encode(project)
    assert decode(data) == project
    assert encode(decode(data)) == data


def test_impossible_values_are_kept_and_refused_by_field(tmp_path):
    member = replace(with_zone(T_BEAM, df=math.nan, wf=-1.0), concrete=Concrete(fc=math.inf))
    write_project(Project(members=(member,)), tmp_path / "a.shear")
    back = read_project(tmp_path / "a.shear").members[0]
    assert {problem.path[-1] for problem in problems(back)} == {"fc", "wf", "df"}


def test_what_could_not_be_opened_is_not_saved(tmp_path):
    with pytest.raises(FileError, match=r"plies.*whole number"):
        write_project(Project(members=(with_zone(T_BEAM, plies=1.5),)), tmp_path / "a.shear")
    with pytest.raises(FileError, match="at least one member"):
        write_project(Project(members=()), tmp_path / "a.shear")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"exposure"', '"exposre"', r"members\[0\] \(in “t-beam”\): unknown key “exposre”.*“exposure”"),
        ('"loss"', '"Loss"', r"members\[0\].stirrups\[0\] .*unknown key “Loss”"),
        ('"paper"', '"papers"', "top level: unknown key “papers”"),
        ('"bw": 450', '"bw": 450, "bw": 900', r"members\[0\].section .*“bw” comes twice"),
        ('"version": 2', '"version": 2, "version": 1', "“version” comes twice"),
        ('"bw": 450', '"bw": "450"', r"members\[0\].section.bw .*must be a number, not text"),
        ('"bw": 450', '"bw": true', "must be a number, not true or false"),
        ('"bw": 450, ', "", "the key “bw” is missing"),
        ('"bw": 450', f'"bw": {"9" * 400}', "section.bw"),
        ('"bw": 450', f'"bw": {"9" * 5000}', "too long"),
        ('"plies": 1', '"plies": 1.5', "must be a whole number, not a number with a fraction"),
        ('"scheme": "u"', '"scheme": "w"', "“w” is not one of side, u, u-anchored, full"),
        ('"t-beam"', r'"\ud800"', "broken character"),
        ('"version": 2', '"version": 3, "new": 1', "newer Shearwright.*version 3"),
        ('"version": 2', '"version": true', "“version” must be a whole number"),
        ("shearwright-project", "shearwright-catalogue", "not a Shearwright project"),
        ("N, mm, MPa", "lb, in., psi", "stored_units"),
        ('"bw": 450,', '"bw": 450', r"damaged at line \d+, column \d+"),
        (TEXT[900:], "", "ends too soon"),
        (TEXT, "", "is empty"),
        (TEXT, "[1]", "not a Shearwright project"),
        (TEXT, '{"format": "shearwright-project", "version": 1, "members": []}', "at least one member"),
        ('"demand"', '"cases": [' + "{}," * 500 + '{}], "demand"', "limit of 500 load cases"),
        ("450", "[" * 100_000, "limit of 32 levels"),
        ('"members": [', '"members": [' + "{}," * 19_999, "limit of 20 000 members"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_the_cause_and_left_alone(tmp_path, old, new, message):
    path, data = tmp_path / "a.shear", TEXT.replace(old, new, 1).encode()
    path.write_bytes(data)
    with pytest.raises(FileError, match=f"^a.shear: .*{message}"):
        read_project(path)
    assert path.read_bytes() == data


def test_brackets_in_text_are_not_nesting():
    project = Project(members=(replace(T_BEAM, name="\\", notes='"' + "[{" * 100 + '\\"'),))
    assert decode(encode(project)) == project


def test_a_file_over_the_size_limit(tmp_path):
    with (tmp_path / "a.shear").open("wb") as file:
        file.truncate(50 * 1024**2 + 1)
    with pytest.raises(FileError, match="limit of 50 MB"):
        read_project(tmp_path / "a.shear")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_copy_from_an_editor_is_known_by_its_content(tmp_path, encoding):
    text = json.dumps(json.loads(TEXT, parse_int=float), sort_keys=True)
    (tmp_path / "a.bak").write_text(text, encoding=encoding)
    assert encode(open_file(tmp_path / "a.bak").project).decode() == TEXT


def test_migrations_run_in_order():
    @dataclass
    class Third:
        size: float

    steps = {1: lambda tree: {"mm": tree["cm"] * 10}, 2: lambda tree: {"size": tree["mm"]}}
    assert Format("x", Third, 3, steps).decode(b'{"format": "shearwright-x", "version": 1, "cm": 4}') == Third(40)


def test_the_fingerprint_follows_values_and_not_their_types():
    mark = fingerprint(T_BEAM, "si")
    assert fingerprint(decode(TEXT.encode()).members[0], "si") == mark
    assert fingerprint(with_zone(T_BEAM, wf=np.float64(254), plies=np.int64(1)), "si") == mark
    assert fingerprint(with_zone(T_BEAM, wf=254.001), "si") != mark != fingerprint(T_BEAM, "us")

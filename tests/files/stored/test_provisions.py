import re
import sys
from types import ModuleType

import pytest

from app.engine.check.member import check
from app.files.stored.project_file import read_project
from app.files.stored.provisions import fingerprints, fingerprints_of, sources
from app.paths import resource

SHARED = """
from typing import NamedTuple
from app.engine.formula.steps import Reference

class Block(NamedTuple):
    source: Reference

def bend(calc, block):
    return calc.step("M", 0.9 * calc.d, None, "Moment", block.source)

def cap(value):
    return min(value, 600)
"""
BASIS = """
from app.engine.bases.shared import Block, cap
from app.engine.formula.steps import Reference

SPACING, BENDING = Reference("spacing", "U"), Reference("bending", "U")
FACTORS = {kind: (value, Reference(f"{kind} factor", "U")) for kind, value in [("glass", 0.65)]}
HALF = 0.5

def spacing(calc, depth: float):
    '''The greatest.'''
    limit = cap(HALF * depth)
    return calc.step("s", limit if depth > 250 else block(), None, "Greatest spacing", SPACING)

def block():
    return Block(BENDING)
"""


def prints(monkeypatch, old="", new=""):
    modules = {"app.engine.bases.shared": SHARED.replace(old, new), "app.engine.bases.basis": BASIS.replace(old, new)}
    for name, text in modules.items():
        monkeypatch.setitem(sys.modules, name, ModuleType(name))
        exec(text, vars(sys.modules[name]))
    return fingerprints_of(modules)


@pytest.mark.parametrize(
    ("old", "new", "lapsed"),
    [
        ("HALF * depth", "HALF / depth", {"spacing"}),
        ("depth > 250", "depth >= 250", {"spacing"}),
        ("HALF = 0.5", "HALF = 0.75", {"spacing"}),
        ("600", "500", {"spacing"}),
        ("0.65", "0.66", {"glass factor"}),
        ("0.9 * calc.d", "0.9 * calc.h", {"bending"}),
        ("Greatest spacing", "Largest spacing", set()),
        ("The greatest.", "Reworded", set()),
        ("limit", "most", set()),
        ("HALF", "SHARE", set()),
        ("depth: float", "depth: int", set()),
    ],
)
def test_a_provision_lapses_with_its_equations_and_values_and_with_nothing_else(monkeypatch, old, new, lapsed):
    before, after = prints(monkeypatch), prints(monkeypatch, old, new)
    assert set(before) == set(after) == {"spacing", "bending", "glass factor"}
    assert {provision for provision in before if before[provision] != after[provision]} == lapsed


def test_every_provision_of_the_engine_rests_on_its_numbers():
    changed = fingerprints_of(
        {name: re.sub(r"(?<=[ (]\d\.\d)|(?<=[ (][1-9])(?=\d*[,)\n ])", "1", text) for name, text in sources().items()}
    )
    assert len(changed) > 15 and [each for each, digest in changed.items() if fingerprints().get(each) == digest] == []


def test_every_provision_that_an_example_cites_can_be_confirmed():
    members = [member for path in resource("examples").glob("*.shear") for member in read_project(path).members]
    cited = {each.text for member in members for each in check(member).references if each.evidence == "U"}
    assert cited and cited - set(fingerprints()) == set()

import re
import sys
from contextlib import suppress
from dataclasses import replace
from itertools import product
from types import ModuleType

import pytest

from app.engine.bases.registry import BASES
from app.engine.check.member import check
from app.engine.formula.calc import Calc
from app.engine.model import InputError
from app.engine.model.judgement import Fire
from app.files.stored.citations import Citations
from app.files.stored.project_file import read_project
from app.files.stored.provisions import fingerprints, fingerprints_of, sources, spelt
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

SPACING = Reference("spacing", "U")
BENDING = Reference("bending", "U")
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


def test_a_fingerprint_covers_all_the_code_that_is_seen_to_work_its_provision(monkeypatch):
    seen = set()

    def spy(name, source_of):
        real = getattr(Calc, name)

        def spying(*args, **named):
            source, caller = source_of(*args, **named), sys._getframe(1)
            if source is not None and source.evidence == "U":
                seen.add((source, caller.f_globals["__name__"], caller.f_lineno))
            return real(*args, **named)

        monkeypatch.setattr(Calc, name, spying)

    spy("step", lambda *args, reference=None: reference or args[-1])
    for name in ("at_most", "at_least"):
        spy(name, lambda calc, rule, *_, **__: rule.reference)
    members = [member for path in resource("examples").glob("*.shear") for member in read_project(path).members]
    cited = set()
    for member, (name, basis) in product(members, BASES.items()):
        for annex in (None, *basis.annexes) if member.demand == "section" else (None,):
            forces = replace(member.forces, N=-20e3, T=1e6, M=member.forces.M or 1e6)
            with suppress(InputError):
                varied = replace(member, basis=name, annex=annex, forces=forces, fire=Fire(rating=60), overrides=())
                cited.update(each.text for each in check(varied).references if each.evidence == "U")
    assert len(cited) > 15 and cited - set(fingerprints()) == set()
    engine = Citations(sources())
    covered = {
        source: [each for _, found in spelt(engine, source) for each in found] for source in {each[0] for each in seen}
    }
    assert {
        (source.text, module, line)
        for source, module, line in seen
        if not any(
            each.module == module and each.node.lineno <= line <= each.node.end_lineno for each in covered[source]
        )
    } == set()

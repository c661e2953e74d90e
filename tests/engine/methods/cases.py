"""Beams from the papers, and short ways to run one method on a member."""

from dataclasses import replace
from pathlib import Path

import pytest

from app.engine.check.compare import predict
from app.engine.check.station import section_station
from app.engine.formula.steps import Step
from app.engine.methods.registry import METHODS
from app.engine.model import Material, Stirrups, Strengthening, problems
from app.files.tables.schedules.table import read_table
from tests.beams import FABRIC, T_BEAM

PUBLISHED = Path(__file__).parent / "published"
BEAMS = {member.name: member for member in read_table(PUBLISHED / "beams.csv").project.members}

BARE = replace(T_BEAM, strengthening=())
NO_STIRRUPS = replace(BARE, stirrups=())
IN_FABRIC = replace(T_BEAM, strengthening=(Strengthening(material=FABRIC),))

# Azam, chapter 5: 80 kN/m of grid in 16 mm of mortar, on beams with 6 mm stirrups at 250.
GRID = Material(system="grid", strength_per_width=80, Ef=234_500, efu=0.0076)
AZAM_GRID = replace(
    BEAMS["S0-CM"],
    stirrups=(Stirrups(area=56.5, s=250, fyt=365),),
    strengthening=(Strengthening(material=GRID, scheme="side", mortar_t=16, mortar_ft=3.5),),
)


def run(method_id, member, units="si"):
    assert not problems(member)
    return predict(METHODS[method_id], section_station(member), units)


def steps(comparison):
    """The value of each step in stored units, by its symbol."""
    assert not comparison.not_applicable
    return {line.symbol.name: line.value for line in comparison.lines if isinstance(line, Step)}


def assert_steps(comparison, expected, rel=5e-4):
    """The default tolerance is that of a hand calculation to four figures."""
    found = steps(comparison)
    assert {name: found.get(name) for name in expected} == pytest.approx(expected, rel=rel)


def with_part(member, part, **changes):
    """The member with fields of its section, concrete or forces changed, or of its first zone of bars or stirrups."""
    old = getattr(member, part)
    return replace(
        member, **{part: (replace(old[0], **changes),) if isinstance(old, tuple) else replace(old, **changes)}
    )


# Azam's deep beams, with plates of 100 mm: his text gives no plate sizes.
DEEP = with_part(BEAMS["S0-CM"], "forces", a=500, plate_load=100, plate_support=100, d_top=52.5)

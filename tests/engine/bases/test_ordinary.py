"""Sound beams of the textbook kind, with their loads, get a plain PASS on every basis."""

from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import (
    Bars,
    Beam,
    Concrete,
    LineLoad,
    Member,
    PointLoad,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
)
from tests.beams import CARBON_SHEET, LAMINATE
from tests.engine.bases.plain import CODES


def member(size, bottom, top, links, loads, *, fc=30, fy=500, flange=None, frp=None):
    """Bars are a count and a diameter; links are legs, a diameter and a spacing."""
    shape = {"shape": "t", "hf": flange[0], "bf": flange[1]} if flange else {}
    return Member(
        section=Section(bw=size[0], h=size[1], cover=30, **shape),
        concrete=Concrete(fc=fc),
        bottom=(Bars(count=bottom[0], size=f"Ø{bottom[1]}", fy=fy),),
        top=(Bars(count=top[0], size=f"Ø{top[1]}", fy=fy),),
        stirrups=(Stirrups(legs=links[0], size=f"Ø{links[1]}", s=links[2], fyt=fy),),
        strengthening=(frp,) if frp else (),
        **({"forces": loads} if isinstance(loads, SectionForces) else {"demand": "beam", "beam": loads}),
    )


def spans(lengths, dead, live, *points, **ends):
    return Beam(
        spans=lengths,
        support_widths=(300,) * (len(lengths) + 1),
        line_loads=(LineLoad(case="dead", w=dead), LineLoad(case="live", w=live)),
        point_loads=tuple(PointLoad(case="live", P=P * 1000, x=x) for P, x in points),
        **ends,
    )


SLAB = (150, 1500)
STRIPS = Strengthening(material=CARBON_SHEET, wf=150, sf=220)
BEAMS = {
    "simple span": member((300, 550), (4, 25), (2, 16), (2, 10, 200), spans((6000,), 29, 22)),
    "lintel": member((200, 350), (2, 16), (2, 12), (2, 8, 150), spans((3000,), 16, 11), fc=25),
    "mild steel": member((300, 600), (4, 28), (2, 16), (2, 10, 175), spans((6000,), 22, 16), fc=20, fy=280),
    "T-beam": member((350, 700), (5, 28), (2, 16), (2, 10, 200), spans((8000,), 32, 27), flange=SLAB),
    "band beam": member((900, 450), (10, 25), (4, 16), (6, 10, 175), spans((7000,), 37, 30)),
    "girder": member(
        (400, 900), (5, 32), (3, 20), (2, 12, 200), spans((9000,), 19, 6, (175, 3000), (175, 6000)), fc=40
    ),
    "two spans": member((300, 600), (3, 25), (4, 25), (2, 10, 175), spans((6000, 6000), 29, 24), flange=SLAB),
    "three spans": member((300, 550), (3, 25), (4, 25), (2, 10, 175), spans((5000, 6000, 5000), 34, 29)),
    "cantilever": member(
        (300, 550), (2, 16), (4, 25), (2, 10, 200), spans((2500,), 44, 36, left="fixed", right="free")
    ),
    "built in": member((300, 600), (3, 20), (4, 25), (2, 10, 200), spans((7000,), 34, 24, left="fixed", right="fixed")),
    "one section": member((300, 550), (4, 25), (2, 16), (2, 10, 200), SectionForces(V=215e3, M=130e6)),
    "in tension": member((300, 550), (4, 25), (3, 20), (2, 10, 125), SectionForces(V=255e3, M=150e6, N=-200e3)),
    "U-wraps": member((300, 650), (4, 32), (2, 16), (2, 8, 275), spans((6000,), 26, 39), flange=SLAB, frp=STRIPS),
    "grooves": member(
        (300, 650),
        (4, 32),
        (2, 16),
        (2, 8, 275),
        spans((6000,), 30, 40),
        frp=Strengthening(material=LAMINATE, scheme="side", sf=80),
    ),
}


@pytest.mark.parametrize(("basis", "annex"), CODES)
@pytest.mark.parametrize("name", BEAMS)
def test_a_plain_pass(name, basis, annex):
    for units in ("si", "us") if basis == "aci-318-19" else ("si",):
        result = check(replace(BEAMS[name], basis=basis, annex=annex), units)
        assert result.verdict == "pass", [message.text for message in result.messages]


@pytest.mark.parametrize("name", BEAMS)
def test_each_is_well_used(name):
    """So that a plain PASS is no mere sign of a light load: a sixth more is too much on some basis."""
    usual = BEAMS[name]
    loads, forces = usual.beam, usual.forces
    heavier = replace(
        usual,
        forces=replace(forces, V=(forces.V or 0) * 7 / 6, M=forces.M * 7 / 6, N=forces.N * 7 / 6),
        beam=replace(
            loads,
            line_loads=tuple(replace(load, w=load.w * 7 / 6) for load in loads.line_loads),
            point_loads=tuple(replace(load, P=load.P * 7 / 6) for load in loads.point_loads),
        ),
    )
    assert any(check(replace(heavier, basis=basis, annex=annex)).verdict == "fail" for basis, annex in CODES)

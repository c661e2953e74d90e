"""Beams to lay out, and what it takes to build them."""

from dataclasses import replace

from app.engine.check.member import check
from app.engine.design.quantities import quantities
from app.engine.model import Bars, Beam, LineLoad, SectionForces, Stirrups, problems
from tests.beams import T_BEAM, TWO_SPANS, with_zone
from tests.outcomes import codes

SPAN = replace(
    with_zone(TWO_SPANS, start=None, end=None),
    name="span",
    bottom=(Bars(count=8, layers=2, size="Ø25", fy=500),),
    top=(Bars(count=2, size="Ø16", fy=500),),
    stirrups=(Stirrups(size="Ø8", s=250, fyt=300),),
    beam=Beam(spans=(7000,), support_widths=(400, 400), line_loads=(LineLoad(w=16), LineLoad(case="live", w=26))),
)
"""Its faces are at 200 and 6800, and d is 574.5."""


def loaded(live, dead=16, member=SPAN, **changes):
    loads = (LineLoad(w=dead), LineLoad(case="live", w=live))
    return replace(member, beam=replace(member.beam, line_loads=loads), **changes)


def under(V, member=T_BEAM):
    return replace(member, forces=SectionForces(V=V, M=100e6))


def effort(member):
    """Each piece is weighed as 10 mm wider than it is, for its handling, and at its full depth."""
    member = replace(member, obstructions=())
    return sum(each.groove_length or each.area * (1 + 10 / (each.zone.wf or 500)) for each in quantities(member))


def will_do(member, target=0.95):
    if problems(member):
        return False
    result = check(member)
    return (
        result.status == "pass" and result.utilisation <= target and "strip-spacing-stirrup-rule" not in codes(result)
    )

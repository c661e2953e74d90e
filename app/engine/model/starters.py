"""Sound values to start from: a new member, a new zone, a first set of loads. They are round in the user's units."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Literal, TypeVar

from app.engine.formula.units import FOOT, FORCE, INCH, LINE_LOAD, MOMENT, POUND, PSI, Units
from app.engine.model import trial
from app.engine.model.envelope import EnvelopePoint, Support
from app.engine.model.limits import DesignLimits
from app.engine.model.loads import Beam, LineLoad, PointLoad, SectionForces
from app.engine.model.member import Demand, Member, Zone
from app.engine.model.project import Paper, Project
from app.engine.model.section import Bars, Concrete, Section, Stirrups
from app.engine.model.spec import replace_at
from app.engine.model.strengthening import Lean, Material, Strengthening
from app.engine.model.validation import value_faults

ZoneKind = Literal["bottom", "top", "stirrups", "strengthening"]
_Z = TypeVar("_Z", Bars, Stirrups, Strengthening)
_Value = TypeVar("_Value")

CARBON_SHEET = Material(
    name="Carbon sheet",
    system="sheet",
    properties="dry-fibre",
    tf=0.1651,
    Ef=227_530,
    ffu=3790,
    efu=0.017,
    source="The shear example of ACI 440.2R",
)
PAPERS: dict[Units, Paper] = {"si": "a4", "us": "letter"}
_SHORTEST_ZONE = 100.0
_KSI = 1000 * PSI


def _pick(units: Units, si: _Value, us: _Value) -> _Value:
    return si if units == "si" else us


def _nearest(value: float, step: float) -> float:
    return round(value / step) * step


def new_member(units: Units) -> Member:
    """An unstrengthened beam that is a little weak in shear."""
    us_section = Section(bw=12 * INCH, h=24 * INCH, cover=1.5 * INCH)
    return Member(
        section=_pick(units, Section(bw=300.0, h=600.0), us_section),
        concrete=_pick(units, Concrete(fc=25.0), Concrete(fc=4000 * PSI, aggregate=0.75 * INCH)),
        bottom=(new_bars(units),),
        stirrups=(new_stirrups(units),),
        forces=SectionForces(V=_pick(units, 230e3, 55e3 * POUND), M=_pick(units, 100e6, 75e3 * POUND * FOOT)),
        beam=_bare_beam(units),
        limits=_pick(units, DesignLimits(), DesignLimits(min_width=4 * INCH, max_width=24 * INCH, min_gap=2 * INCH)),
    )


def _as_started(member: Member, units: Units) -> Member:
    """A new member with this one's name, basis and kind of demand."""
    kept = ("name", "basis", "annex", "exposure", "notes")
    new = replace(new_member(units), **{key: getattr(member, key) for key in kept})
    return trial.noting(replace(new, demand=member.demand), with_demand(new, member.demand, units))


def is_untouched(member: Member, units: Units) -> bool:
    """Whether every size and force is still the one that a new member has."""
    return member.section == new_member(units).section and member == _as_started(member, units)


def in_units(project: Project, units: Units) -> Project:
    """A project that is not yet saved, switched to other units. Only untouched members change, to round values."""
    before = project.units
    members = (_as_started(member, units) if is_untouched(member, before) else member for member in project.members)
    paper = PAPERS[units] if project.paper == PAPERS[before] else project.paper
    return replace(project, units=units, paper=paper, members=tuple(members))


def new_bars(units: Units) -> Bars:
    return _pick(units, Bars(count=4, size="Ø25", fy=420.0), Bars(count=4, size="#8", fy=60 * _KSI))


def new_stirrups(units: Units) -> Stirrups:
    return _pick(units, Stirrups(size="Ø10", s=250.0, fyt=420.0), Stirrups(size="#3", s=10 * INCH, fyt=60 * _KSI))


def _bare_beam(units: Units) -> Beam:
    us = Beam(spans=(20 * FOOT,), support_widths=(12 * INCH, 12 * INCH), unit_weight=150 * POUND / FOOT**3)
    return _pick(units, Beam(), us)


def with_shape(member: Member, shape: str, units: Units) -> Member:
    """A flanged shape gets a flange if it has none."""
    section = replace_at(member.section, ("shape",), shape)
    if shape != "rectangle" and not section.hf:
        hf = min(_pick(units, 150.0, 6 * INCH), _nearest(section.h / 4, _pick(units, 10, INCH / 2)))
        section = replace(section, hf=hf, bf=section.bf or section.bw * (4 if shape == "t" else 2))
    return replace(member, section=section)


def sound_depth(member: Member, bars: Bars) -> float | None:
    """The effective depth, or None while the values that it follows from are impossible."""
    parts = (bars, member.section, *member.stirrups)
    if (bars.d is None and bars.size is None) or any(any(value_faults(part, (), "si")) for part in parts):
        return None
    return member.depth(bars)


def new_zone(
    member: Member, units: Units, material: Material | None = None, start: float | None = None, end: float | None = None
) -> Strengthening:
    """A zone within the spacing rules, of the member's own product unless another is given."""
    material = material or (member.strengthening[0].material if member.strengthening else CARBON_SHEET)
    scheme: Literal["side", "u"] = "side" if material.system in ("nsm", "grid") else "u"
    zone = Strengthening(material=material, scheme=scheme, start=start, end=end, corner_radius=_pick(units, 20.0, INCH))
    zone = replace(zone, lean=helpful_lean(member, zone))
    if material.system == "nsm":
        return replace(zone, sf=max(_strip_width(member, units), _pick(units, 20.0, INCH)))
    return zone if material.in_mortar else in_strips(member, zone, units)


def in_strips(member: Member, zone: Strengthening, units: Units) -> Strengthening:
    """Strips that cover half the web: they obey both spacing rules, and overlap at no angle."""
    width = _strip_width(member, units)
    return replace(zone, wf=width, sf=2 * width)


def _strip_width(member: Member, units: Units) -> float:
    depths = [depth for bars in (*member.bottom, *member.top) if (depth := sound_depth(member, bars))]
    limit = min(min(depths, default=0.8 * member.section.h) / 4, 300)
    coarse, fine = _pick(units, (25.0, 5.0), (INCH, INCH / 4))
    step = coarse if limit >= 2 * coarse else fine
    return max(math.floor(limit / step + 1e-9), 2) * step


def _points(member: Member) -> list[EnvelopePoint]:
    return [*member.envelope, *(point for case in member.cases for point in case.points)]


def helpful_lean(member: Member, zone: Zone) -> Lean:
    """The lean that crosses the cracks in a zone: its top points at the support that the shear flows to."""
    if member.demand == "section":
        return "right" if (member.forces.V or 0) < 0 else "left"
    start, end = member.bounds(zone)
    middle = (start + end) / 2
    if member.demand == "envelope":
        within = [point for point in _points(member) if start < point.x < end]
        points = within or sorted(_points(member), key=lambda point: abs(point.x - middle))[:1]
        return "right" if max((point.V for point in points), key=abs, default=0) < 0 else "left"
    beam = member.beam
    span = sum(x < middle for x in beam.nodes[1:-1])
    if not beam.spans or not beam.is_supported(span + 1):
        return "left"
    nearer_right = middle > beam.nodes[span] + beam.spans[span] / 2
    return "right" if nearer_right or not beam.is_supported(span) else "left"


def add_zone(
    member: Member, kind: ZoneKind, units: Units, like: int = 0, product: Material | None = None
) -> tuple[Member, int]:
    """The member with one more zone, and its index. It copies zone `like` into the longest gap, or else splits it.

    A first zone of strengthening is of `product`.
    """
    zones = getattr(member, kind)
    if not zones:
        return replace_at(member, (kind,), (_first_zone(member, kind, units, product),)), 0
    start, end = _longest_gap(member, zones)
    if end - start < _SHORTEST_ZONE:
        return split_zone(member, kind, like, units)
    first, last = member.extent
    zone = _placed(member, zones[like], None if start == first else start, None if end == last else end)
    index = sum(member.bounds(other)[0] < start for other in zones)
    return replace_at(member, (kind,), (*zones[:index], zone, *zones[index:])), index


def split_zone(member: Member, kind: ZoneKind, index: int, units: Units) -> tuple[Member, int]:
    """The member with a zone cut in two near its middle, and the index of the second part."""
    zones = getattr(member, kind)
    start, end = member.bounds(zones[index])
    step = _pick(units, 50.0, FOOT / 4)
    middle = _nearest((start + end) / 2, step) if end - start > 4 * step else (start + end) / 2
    halves = replace(zones[index], end=middle), replace(zones[index], start=middle)
    return replace_at(member, (kind,), (*zones[:index], *halves, *zones[index + 1 :])), index + 1


def _first_zone(
    member: Member, kind: ZoneKind, units: Units, product: Material | None
) -> Bars | Stirrups | Strengthening:
    if kind == "strengthening":
        return new_zone(member, units, product)
    if kind == "stirrups":
        return new_stirrups(units)
    opposite = member.top if kind == "bottom" else member.bottom
    return replace(opposite[0], start=None, end=None) if opposite else new_bars(units)


def _placed(member: Member, zone: _Z, start: float | None, end: float | None) -> _Z:
    zone = replace(zone, start=start, end=end)
    return replace_at(zone, ("lean",), helpful_lean(member, zone)) if isinstance(zone, Strengthening) else zone


def _longest_gap(member: Member, zones: tuple[Zone, ...]) -> tuple[float, float]:
    reached, last = member.extent
    gaps = []
    for start, end in (*sorted(map(member.bounds, zones)), (last, last)):
        gaps.append((reached, max(start, reached)))
        reached = max(reached, end)
    return max(gaps, key=lambda gap: gap[1] - gap[0])


def with_demand(member: Member, demand: Demand, units: Units) -> Member:
    """The member under another kind of demand, with trial loads where it has none of that kind."""
    shear = min(abs(member.forces.V or 0), 1e7) or _pick(units, 200e3, 45e3 * POUND)
    switched = replace(member, demand=demand)
    if demand == "section" and member.forces.V is None:
        switched = replace(switched, forces=replace(member.forces, V=shear))
    elif demand == "envelope" and not _points(member):
        switched = replace(switched, envelope=_trial_envelope(_trial_length(member, units), shear, units))
    elif demand == "beam" and not (member.beam.line_loads or member.beam.point_loads):
        switched = replace(switched, beam=_trial_beam(member, shear, units))
    return with_tension_steel(switched, units)


def _trial_length(member: Member, units: Units) -> float:
    """The member's length if it has one, or else a slender span that holds every zone."""
    if member.extent[1] >= 200:
        return member.extent[1]
    step = _pick(units, 500.0, FOOT)
    zones: tuple[Zone, ...] = (*member.bottom, *member.top, *member.stirrups, *member.strengthening)
    reach = max((max(zone.end or 0, (zone.start or 0) + step) for zone in zones), default=0)
    return min(max(_nearest(10 * member.section.h, step), math.ceil(reach / step) * step, step), 50_000)


def _trial_envelope(length: float, shear: float, units: Units) -> tuple[EnvelopePoint, ...]:
    """A simple span under uniform load."""
    force, moment = FORCE.shown(units).size, MOMENT.shown(units).size
    return tuple(
        EnvelopePoint(
            x=share * length,
            V=_nearest(shear * (1 - 2 * share), force),
            M=_nearest(shear * length * share * (1 - share), moment),
        )
        for share in (0, 0.25, 0.5, 0.75, 1)
    )


def _trial_beam(member: Member, shear: float, units: Units) -> Beam:
    """Equal dead and live load, whose factored reaction is about the section's shear."""
    beam = member.beam
    if beam in (_bare_beam("si"), _bare_beam("us")):
        beam = replace(_bare_beam(units), spans=(min(_trial_length(member, units), 50_000),))
    step = LINE_LOAD.shown(units).size * _pick(units, 1, 0.1)
    w = max(_nearest(shear / max((*beam.spans, 200)) / 1.4, step), step)
    return replace(beam, line_loads=(LineLoad(case="dead", w=w), LineLoad(case="live", w=w)))


def with_tension_steel(member: Member, units: Units) -> Member:
    """A face that the demand puts in tension, and that has no steel, gets a copy of the other face's."""
    if member.demand == "beam":
        beam = member.beam
        hogs = len(beam.spans) > 1 or "fixed" in (beam.left, beam.right)
        sags = len(beam.spans) > 1 or "free" not in (beam.left, beam.right)
    else:
        moments = [point.M for point in _points(member)] if member.demand == "envelope" else [member.forces.M]
        hogs, sags = min(moments, default=0) < 0, max(moments, default=0) > 0
    if hogs and not member.top:
        member, _ = add_zone(member, "top", units)
    if sags and not member.bottom:
        member, _ = add_zone(member, "bottom", units)
    return member


def with_span_added(member: Member, units: Units) -> Member:
    """One more span like the last, at the right."""
    beam, bare = member.beam, _bare_beam(units)
    spans = (*beam.spans, (beam.spans or bare.spans)[-1])
    widths = (*beam.support_widths, *[(beam.support_widths or bare.support_widths)[-1]] * (len(spans) + 1))
    longer = replace(beam, spans=spans, support_widths=widths[: len(spans) + 1])
    return with_tension_steel(replace(member, beam=longer), units)


def new_line_load(beam: Beam, units: Units) -> LineLoad:
    has_dead = any(load.case == "dead" for load in beam.line_loads)
    return LineLoad(case="live" if has_dead else "dead", w=_pick(units, 10.0, 1000 * POUND / FOOT))


def new_point_load(beam: Beam, units: Units) -> PointLoad:
    middle = _nearest(sum(beam.spans[:1]) / 2, _pick(units, 50.0, FOOT / 4))
    return PointLoad(case="live", P=_pick(units, 50e3, 10e3 * POUND), x=middle)


def next_envelope_point(envelope: tuple[EnvelopePoint, ...], units: Units) -> EnvelopePoint:
    if not envelope:
        return EnvelopePoint(x=0.0, V=0.0)
    return replace(envelope[-1], x=envelope[-1].x + _pick(units, 500.0, FOOT))


def next_support(member: Member) -> Support:
    """At an end that has none, or else in the middle of the longest span. No width is the safe one."""
    (first, last), held = member.extent, member.bearings
    if not held or held[0].faces[0] > first:
        return Support(x=first)
    if held[-1].faces[1] < last or len(held) == 1:
        return Support(x=last)
    left, right = max(pairwise(each.x for each in held), key=lambda span: span[1] - span[0])
    return Support(x=(left + right) / 2)

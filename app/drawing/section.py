"""The dimensioned cross-section. The web runs from x = 0 to bw, and y rises from the soffit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from app.drawing import captions
from app.drawing.callouts import Callout, write_callouts
from app.drawing.section_strengthening import draw_strengthening, thickness
from app.drawing.shapes import Drawing, Point
from app.drawing.sketch import Sketch, notice
from app.engine.check.results import StationResult
from app.engine.check.station import Station
from app.engine.design.placement import bonded_top, runs
from app.engine.formula.units import Units
from app.engine.model import Bars, Member, Section, Stirrups, Strengthening, problems
from app.engine.model.bar_sizes import BAR_SIZES
from app.engine.model.member import Zone

AnyZone = TypeVar("AnyZone", bound=Zone)


@dataclass(frozen=True)
class _Cut:
    """What the section passes through."""

    bottom: Bars | None
    top: Bars | None
    stirrups: Stirrups | None
    station: Station


def section_drawing(
    member: Member,
    units: Units,
    text_size: float,
    at: StationResult | None = None,
    zone: int | None = None,
    *,
    sound: bool = False,
) -> Drawing:
    """The section at a station, with the strengthening that counts there, or else with that of `zone`.

    With no station it shows the first zone of each kind. `sound` says that the member is known to be possible.
    """
    if not sound and at is None and problems(member, units):
        return notice(captions.IMPOSSIBLE, text_size)
    sketch, cut = Sketch(text_size), _cut(member, at, zone)
    section, laid = member.section, cut.station.strengthening
    left, right = _concrete(sketch, section)
    steel = [
        _bars(sketch, member, cut.top, units, at_top=True),
        _stirrups(sketch, section, cut.stirrups, units),
        _bars(sketch, member, cut.bottom, units, at_top=False),
    ]
    added = draw_strengthening(sketch, section, laid, bonded_top(member, laid), units) if laid else None
    skin = thickness(laid, text_size) if laid else 0.0
    _widths(sketch, section, laid, (left, right), units)
    _depths(sketch, cut.station, left, skin, units)
    edge, flange = max(right, section.bw + skin), None
    if section.flange_depth:
        edge += 0.9 * text_size
        sketch.upright(section.h - section.hf, section.h, edge, (right, right))
        flange = Callout([f"h_f = {captions.length(section.hf, units)}"], section.h - section.hf / 2)
    callouts = [callout for callout in (steel[0], flange, steel[1], added, steel[2]) if callout]
    write_callouts(sketch, callouts, edge, section.h + 1.6 * text_size, -1.9 * text_size)
    return sketch.finish()


def section_subject(member: Member, at: StationResult | None, zone: int | None) -> object:
    """Equal for equal drawings. Loads and strengths are no part of it."""
    cut = _cut(member, at, zone)
    shown = cut.station.d, cut.station.hogging, cut.station.strengthening
    return member.section, member.bar_cover, (member.bottom or member.top)[0], cut.bottom, cut.top, cut.stirrups, shown


def draw_steel(sketch: Sketch, member: Member, units: Units) -> None:
    """The first zone of each kind, with no labels."""
    cut = _cut(member, None, None)
    _stirrups(sketch, member.section, cut.stirrups, units)
    _bars(sketch, member, cut.top, units, at_top=True)
    _bars(sketch, member, cut.bottom, units, at_top=False)


def _cut(member: Member, at: StationResult | None, zone: int | None) -> _Cut:
    x = at.x if at else None

    def here(zones: Sequence[AnyZone]) -> AnyZone | None:
        covering = (one for one in zones if x is None or member.bounds(one)[0] <= x <= member.bounds(one)[1])
        return next(covering, None)

    bottom, top, stirrups = here(member.bottom), here(member.top), here(member.stirrups)
    if at is None:
        hogging = bottom is None or (top is not None and member.demand == "section" and member.forces.M < 0)
        bars, laid = (member.top if hogging else member.bottom)[0], here(member.strengthening)
    else:
        hogging, bars, laid = at.station.hogging, at.station.bars, at.station.strengthening
        stirrups = at.station.stirrups or stirrups
    station = Station(
        section=member.section,
        concrete=member.concrete,
        bars=bars,
        d=at.station.d if at else member.depth(bars),
        hogging=hogging,
        strengthening=laid if zone is None else _built(member, zone, x),
    )
    return _Cut(bottom if hogging else bars, bars if hogging else top, stirrups, station)


def _built(member: Member, zone: int, x: float | None) -> Strengthening:
    """A zone as it is built at x, where an obstruction may lower it."""
    there = (run.built for run in runs(member) if run.zone == zone and x is not None and run.start <= x <= run.end)
    return next(there, member.strengthening[zone])


def _concrete(sketch: Sketch, section: Section) -> tuple[float, float]:
    """Draw the outline, with a wide flange broken off. Gives x at the flange's two ends."""
    bw, h, web = section.bw, section.h, section.h - section.flange_depth
    overhang = (section.flange_width - bw) / (2 if section.shape == "t" else 1)
    most = max(0.2 * h, 0.1 * bw)
    broken = overhang > 1.5 * most
    drawn = most if broken else overhang
    left, right = -drawn if section.shape == "t" else 0.0, bw + drawn
    under: list[Point] = [(left, web), (0, web), (0, 0), (bw, 0), (bw, web), (right, web)]
    sketch.polygon("concrete", [*under, (right, h), (left, h)])
    if not broken:
        sketch.polygon("outline", [*under, (right, h), (left, h)])
    elif left:
        sketch.line("outline", *under)
        sketch.line("outline", (left, h), (right, h))
        sketch.break_line(left, web, h)
    else:
        sketch.line("outline", (right, h), (0, h), *under[2:])
    if broken:
        sketch.break_line(right, web, h)
    return left, right


def _stirrups(sketch: Sketch, section: Section, stirrups: Stirrups | None, units: Units) -> Callout:
    level = 0.8 * (section.h - section.flange_depth)
    if stirrups is None:
        return Callout(["No stirrups"], level)
    inset = min(section.cover + stirrups.diameter / 2, 0.48 * min(section.bw, section.h))
    left, right, bottom, top = inset, section.bw - inset, inset, section.h - inset
    if stirrups.legs == 1:
        right = section.bw / 2
        sketch.line("leg", (right, bottom), (right, top))
    else:
        radius = min(2 * stirrups.diameter, (right - left) / 4, (top - bottom) / 4)
        near, far, low, high = left + radius, right - radius, bottom + radius, top - radius
        corners = (far, high), (near, high), (near, low), (far, low)
        turns = (
            (x, y, (quarter + step / 4) * math.pi / 2) for quarter, (x, y) in enumerate(corners) for step in range(5)
        )
        sketch.polygon("leg", [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for x, y, turn in turns])
        for leg in range(1, stirrups.legs - 1):
            x = left + (right - left) * leg / (stirrups.legs - 1)
            sketch.line("leg", (x, bottom), (x, top))
    return Callout(captions.stirrups(stirrups, units), level, (right, min(max(level, bottom), top)))


def _bars(sketch: Sketch, member: Member, bars: Bars | None, units: Units, *, at_top: bool) -> Callout | None:
    """Real bars are drawn one by one. A typed area is a flat band, since nothing is known of its bars."""
    if bars is None:
        return None
    section, depth = member.section, member.depth(bars)
    clear, centroid = min(member.bar_cover, 0.45 * section.bw), depth if at_top else section.h - depth
    left, right = clear, section.bw - clear
    target = right, centroid
    if bars.area is not None:
        half = min(max(bars.area / (right - left) / 2, 0.1 * sketch.t), section.h - depth)
        sketch.rectangle("bar", left, centroid - half, right, centroid + half)
    elif bars.size is None:
        sketch.line("axis", (left, centroid), (right, centroid))
    else:
        radius, rows = BAR_SIZES[bars.size].diameter / 2, bars.rows(member.bar_cover)
        mean = sum(count * inset for count, inset in rows) / bars.count
        for count, inset in reversed(rows):
            y = centroid + (mean - inset) * (1 if at_top else -1)
            room = max(right - left - 2 * radius, 0.0)
            for index in range(count):
                target = section.bw / 2 + (room * (index / (count - 1) - 0.5) if count > 1 else 0.0), y
                sketch.circle("bar", *target, max(radius, 0.12 * sketch.t))
    level = section.h + 0.6 * sketch.t if at_top and section.flange_depth else target[1]
    return Callout([captions.bars(bars, units)], level, target)


def _widths(
    sketch: Sketch, section: Section, zone: Strengthening | None, flange: tuple[float, float], units: Units
) -> None:
    t = sketch.t
    below = thickness(zone, t) if zone and zone.scheme != "side" else 0.0
    y = -below - 0.8 * t
    sketch.across(0, section.bw, y, -below)
    sketch.text(f"b_w = {captions.length(section.bw, units)}", section.bw / 2, y - 1.1 * t)
    if section.flange_width > section.bw:
        y = section.h + (below if zone and zone.scheme == "full" else 0.0) + t
        sketch.across(*flange, y)
        sketch.text(f"b_f = {captions.length(section.flange_width, units)}", sum(flange) / 2, y + 0.45 * t)


def _depths(sketch: Sketch, station: Station, flange: float, skin: float, units: Units) -> None:
    """Dimension df, d and h on the left, from the inside outward."""
    t, h, d = sketch.t, station.section.h, station.d
    web = h - station.section.flange_depth
    spans = [("d", *((0.0, d) if station.hogging else (h - d, h))), ("h", 0.0, h)]
    if station.strengthening:
        top = min(d, web) if station.hogging else h - d + station.df
        if web == h and station.df == d:
            spans[0] = ("d = d_f", *spans[0][1:])
        else:
            spans.insert(0, ("d_f", top - station.df, top))
    x = -skin - 0.7 * t
    for name, bottom, top in spans:
        if top > web:
            x = min(x, flange - 0.9 * t)
        sketch.upright(bottom, top, x, (-skin if bottom < web else flange, -skin if top < web else min(flange, -skin)))
        texts = [f"{name} = {captions.length(top - bottom, units, bare=bare)}" for bare in (False, True)]
        text = texts[sketch.width(texts[0]) > top - bottom - 0.5 * t]
        while not sketch.text(text, x - 0.45 * t, (bottom + top) / 2, upright=True):
            x -= 0.5 * t
        x -= 1.65 * t

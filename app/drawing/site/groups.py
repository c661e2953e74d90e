"""Which members are built alike, and the sections that their details need."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.engine.design.details import Detail, detail_of, letters
from app.engine.design.placement import bonded_top, runs
from app.engine.model import Member, Strengthening


class Variant(NamedTuple):
    """A detail on one size of beam, with all else that its section shows. Sizes that do not apply are nothing."""

    detail: Detail
    web: tuple[str, float, float, float]
    """The shape, width, height and flange depth."""
    top: float
    radius: float
    groove: tuple[float, float]
    mortar: float


@dataclass(frozen=True)
class Built:
    """A variant, and the first place where it is built."""

    name: str
    member: Member
    zone: Strengthening
    top: float


def variant(member: Member, zone: Strengthening, top: float) -> Variant:
    section, grooved = member.section, zone.system == "nsm"
    return Variant(
        detail_of(zone),
        (section.shape, round(section.bw, 1), round(section.h, 1), round(section.flange_depth, 1)),
        round(top, 1),
        round(zone.corner_radius, 1) * (zone.scheme != "side"),
        (round(zone.groove_width, 2) * grooved, round(zone.groove, 2) * grooved),
        round(zone.mortar_t or 0.0, 2) * zone.material.in_mortar,
    )


def built_on(member: Member) -> list[tuple[Strengthening, float]]:
    """Each zone as it is built, with the height of its top edge."""
    if member.demand == "section":
        return [(zone, bonded_top(member, zone)) for zone in member.strengthening[:1]]
    return [(run.built, run.top) for run in runs(member)]


def variants_of(member: Member) -> list[Variant]:
    return list(dict.fromkeys(variant(member, zone, top) for zone, top in built_on(member)))


def name_variants(members: Sequence[Member]) -> dict[Variant, Built]:
    """In the order of their names. Each has its detail's letter, and a number too where that detail has several."""
    lettered, first = letters(members), dict[Variant, tuple[Member, Strengthening, float]]()
    for member in members:
        for zone, top in built_on(member):
            first.setdefault(variant(member, zone, top), (member, zone, top))
    order = {detail: index for index, detail in enumerate(lettered)}
    several, seen, named = Counter(each.detail for each in first), Counter[Detail](), {}
    for each in sorted(first, key=lambda each: order[each.detail]):
        seen[each.detail] += 1
        named[each] = Built(lettered[each.detail] + str(seen[each.detail]) * (several[each.detail] > 1), *first[each])
    return named


def name_of(named: Mapping[Variant, Built], member: Member, zone: Strengthening, top: float) -> str:
    return named[variant(member, zone, top)].name


def likeness(member: Member) -> object:
    """Equal for members that one elevation serves."""
    if member.demand == "section":
        return tuple(variants_of(member))

    def places(xs: Iterable[float]) -> tuple[float, ...]:
        return tuple(round(x - member.clear_spans[0][0], 1) for x in xs)

    laid = (
        (variant(member, run.built, run.top), places((run.start, run.end)), run.count, run.slope)
        for run in runs(member)
    )
    return (
        tuple(laid),
        tuple(map(places, member.clear_spans)),
        tuple(places(support.faces) for support in member.bearings),
        tuple((each.name, places(member.bounds(each)), each.free_depth) for each in member.obstructions),
    )


def symmetric(member: Member) -> bool:
    """Whether the layout is the same from either end."""
    first, last = member.clear_spans[0][0], member.clear_spans[-1][1]
    laid = runs(member)
    return all(
        variant(member, one.built, one.top) == variant(member, other.built, other.top)
        and (one.count, one.slope) == (other.count, -other.slope)
        and abs(one.start - first - (last - other.end)) < 1
        for one, other in zip(laid, reversed(laid), strict=True)
    )

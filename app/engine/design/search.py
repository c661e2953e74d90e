"""Finds the layout with the least material that passes: one uniform zone for each shortfall of the bare beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.engine.check.member import check
from app.engine.check.results import Result, StationResult
from app.engine.design.candidates import Need, evaluate, families, pick
from app.engine.design.extents import Stretch, needs, shortfalls
from app.engine.design.quantities import Quantities, piece_length, quantities
from app.engine.formula.units import DISTANCE, FORCE, INCH, Units, show
from app.engine.model import DesignLimits, InputError, Member, Strengthening, problems
from app.engine.model.strengthening import SCHEMES_OF, Scheme

_WIDEST_SPACING = 24 * INCH
_LIMITS = {
    "the cap": "the code's cap on shear reinforcement stops it, so the section must be enlarged or the load reduced",
    "the strut": "the strut of a deep region stops it",
    "the tie": "the tie of a deep region yields first",
    "a node": "a node of a deep region crushes first",
    "the bond length": "the web leaves no bond length for this scheme",
}


@dataclass(frozen=True)
class Proposal:
    member: Member | None
    """The member with the new layout, which has passed the full check. None where nothing passes."""
    result: Result | None
    reason: str
    quantities: tuple[Quantities, ...] = ()


def allowed_schemes(member: Member, template: Strengthening) -> tuple[Scheme, ...]:
    limits = member.limits
    wanted = [scheme for scheme in SCHEMES_OF[template.system] if scheme in limits.schemes] or [template.scheme]
    return tuple(scheme for scheme in wanted if scheme != "full" or has_room_to_wrap(member))


def has_room_to_wrap(member: Member) -> bool:
    return member.limits.through_slab or not member.section.flange_depth


def design(
    member: Member, units: Units = "si", template: Strengthening | None = None, schemes: Sequence[Scheme] | None = None
) -> Proposal:
    """Replaces the member's strengthening. The product and scheme are the template's, or else the first zone's."""
    bare = replace(member, strengthening=())
    result = check(bare, units)
    if result.status == "pass" and result.utilisation <= member.limits.max_utilisation:
        return Proposal(bare, result, "The existing beam needs no strengthening.")
    template = template or next(iter(member.strengthening), None)
    if template is None:
        return _none("The beam needs strengthening, but names no system and product to design with.")
    # Only the product and its details carry over: the layout is searched for.
    spacing = None if template.continuous and template.system != "nsm" else _WIDEST_SPACING
    width = None if spacing is None or template.system == "nsm" else _WIDEST_SPACING / 4
    template = replace(template, plies=1, wf=width, sf=spacing, start=None, end=None)
    if found := problems(replace(bare, strengthening=(template,)), units):
        raise InputError(found)
    schemes = allowed_schemes(member, template) if schemes is None else schemes
    if not schemes:
        return _none("A full wrap needs access through the slab, which the limits forbid.")

    stretches = (Stretch(None, None, frozenset({1})),) if member.demand == "section" else shortfalls(bare, units)
    zones = []
    for stretch, demands in zip(stretches, needs(bare, units, template, stretches), strict=True):
        zone = _leanest(bare, units, template, schemes, stretch, demands)
        if zone is None:
            return _none("No layout fits both the limits on width, gap and angle and the rules on spacing.")
        zones.append(zone)
    proposed = replace(bare, strengthening=tuple(zones))
    result = check(proposed, units)
    if result.status == "pass" and result.utilisation <= member.limits.max_utilisation:
        return Proposal(proposed, result, "This layout takes the least material.", quantities(proposed, units))
    return _none(_why_not(result))


def _none(reason: str) -> Proposal:
    return Proposal(None, None, reason)


def _angles(limits: DesignLimits, template: Strengthening, scheme: Scheme) -> list[float]:
    """An inclined wrap cannot turn the soffit in one piece, so it is tried only where the engineer asks for it."""
    angles = sorted(set(limits.angles)) or [90.0]
    if limits.inclined_wraps or template.angle < 90 or (scheme == "side" and not template.material.in_mortar):
        return angles
    return angles[-1:]


def _leanest(
    bare: Member,
    units: Units,
    template: Strengthening,
    schemes: Sequence[Scheme],
    stretch: Stretch,
    demands: list[Need],
) -> Strengthening | None:
    """The passing zone with the least fibre; failing that the strongest, whose check then shows what stops it."""
    limits, whole = bare.limits, stretch.start is not None
    lean = template.lean if not whole else "right" if stretch.signs == {-1} else "left"
    placed = replace(template, start=stretch.start, end=stretch.end, lean=lean)
    length = (stretch.end or 0.0) - (stretch.start or 0.0) if whole else 1.0
    widest = min([_WIDEST_SPACING, *(need.station.d / 2 for need in demands)])
    best: tuple[tuple[float, ...], Strengthening] | None = None
    for scheme in schemes:
        angles = [angle for angle in _angles(limits, template, scheme) if angle == 90 or len(stretch.signs) == 1]
        for zone, candidates in (
            families(replace(placed, scheme=scheme), limits, angles, widest, units) if angles else ()
        ):
            outcome = evaluate(bare, units, zone, candidates, demands)
            # The margin keeps an array's last bit from passing what the full check then fails.
            passes = outcome.obeys & (outcome.utilisation <= limits.max_utilisation * (1 - 1e-12))
            piece = piece_length(bare.section, scheme, bare.section.h - bare.section.flange_depth, candidates.angle)
            share = np.sin(np.radians(candidates.angle)) if candidates.sf is None else 1 / candidates.sf
            volume = piece * candidates.plies * (2 if scheme == "side" else 1) * share * length
            volume = volume if candidates.wf is None else volume * candidates.wf
            spacing = np.full(len(passes), np.inf) if candidates.sf is None else candidates.sf
            # Of layouts with equal material, the simplest to build: fewer plies, upright, fewer strips.
            merit = np.round(np.log(np.where(passes, volume, np.maximum(outcome.utilisation, 1e-9))), 9)
            keys = (~passes, ~outcome.obeys, merit, candidates.plies, -candidates.angle, -spacing)
            index = int(np.lexsort(keys[::-1])[0])
            rank = tuple(float(key[index]) for key in keys)
            if best is None or rank < best[0]:
                best = rank, pick(zone, candidates, index)
    return None if best is None else best[1]


def _at_the_cap(result: Result) -> StationResult | None:
    """The station that fails under any amount of the product, if there is one. Raising a limit would not mend it."""
    member = result.member
    if any(zone.system == "nsm" for zone in member.strengthening):
        return None
    heaviest = tuple(
        replace(zone, plies=20, wf=None, sf=None, scheme="full" if zone.scheme == "full" else "u-anchored")
        for zone in member.strengthening
    )
    at = check(replace(member, strengthening=heaviest), result.units).governing
    return at if at.governs == "the cap" and at.utilisation > member.limits.max_utilisation else None


def _why_not(result: Result) -> str:
    """From the check of the strongest layout that the limits allow."""
    rules = [
        message.text for message in result.messages if message.level == "fail" and message.code != "shear-capacity"
    ]
    if rules:
        return f"No layout can pass. {' '.join(rules)}"
    units, limits = result.units, result.member.limits
    at = result.governing if result.governing.governs in _LIMITS else _at_the_cap(result) or result.governing
    where = "" if at.x is None else f" at x = {show(at.x, DISTANCE, units)}"
    zone = at.station.strengthening
    grooves = zone is not None and zone.system == "nsm"
    own = (
        "the closest spacing of the grooves stops it" if grooves else f"the limit of {limits.max_plies} plies stops it"
    )
    target = "" if limits.max_utilisation == 1 else f", at a utilisation of at most {limits.max_utilisation:g}"
    return (
        f"No layout can pass{where}: {_LIMITS.get(at.governs, own)}. The strongest one gives "
        f"{show(at.capacity, FORCE, units)} against {show(at.demand, FORCE, units)}{target}."
    )

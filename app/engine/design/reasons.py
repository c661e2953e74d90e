"""Says what stops a layout, from the check of the strongest one that the limits allow."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from app.engine.check.member import check
from app.engine.check.results import Result, StationResult
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, Units, show
from app.engine.model import Obstruction
from app.engine.rules.shear import CAPACITY

NO_PRODUCT = "The beam needs strengthening, but names no system and product to design with."
NO_ACCESS = "A full wrap needs access through the slab, which the limits forbid."
NO_FIT = "No layout fits both the limits on width, gap and angle and the rules on spacing."
_LIMITS = {
    "the cap": "the code's cap on shear reinforcement stops it, so the section must be enlarged or the load reduced",
    "the strut": "the strut of a deep region stops it",
    "the tie": "the tie of a deep region yields first",
    "a node": "a node of a deep region crushes first",
    "the bond length": "the web leaves no bond length for this scheme",
}


def is_short(result: Result) -> bool:
    return result.utilisation > result.member.limits.max_utilisation


def why_not(result: Result, curable: Collection[str], stoppers: Sequence[Obstruction]) -> str:
    """`curable` are the codes of rules that a strong enough layout would have met."""
    skipped = {CAPACITY.code, *(curable if is_short(result) else ())}
    rules = [message.text for message in result.failures if message.code not in skipped]
    named = " and ".join(_named(each, result.units) for each in stoppers)
    cause = f"{named} {'stop' if len(stoppers) > 1 else 'stops'} it" if stoppers else ""
    if is_short(result):
        return " ".join([_shear(result, cause), *rules])
    broken = (each.x for each in result.checks if each.outcome == "fail" and each.code in curable)
    cause = cause or next(filter(None, (_locked(result, x) for x in broken)), "")
    return " ".join([f"No layout can pass: {cause}." if cause else "No layout can pass.", *rules])


def _named(obstruction: Obstruction, units: Units) -> str:
    name = f"“{obstruction.name}”" if obstruction.name else "the obstruction"
    return f"{name} from {tape(obstruction.start, units)} to {tape(obstruction.end, units)}"


def _shear(result: Result, cause: str) -> str:
    member, units, at = result.member, result.units, result.governing
    locked = _locked(result, at.x) if at.zone is None or member.strengthening[at.zone].locked else ""
    if not cause and at.governs not in _LIMITS and not locked:
        at = _at_the_cap(result) or at
    zone, limits = at.station.strengthening, member.limits
    if not cause and at.governs in _LIMITS:
        cause = _LIMITS[at.governs]
    elif not cause and locked:
        cause = locked
    elif not cause and zone is None:
        return NO_FIT
    elif not cause and zone is not None:
        own = "the closest spacing of the grooves" if zone.system == "nsm" else f"the limit of {limits.max_plies} plies"
        cause = f"{own} stops it" + (", with the bonded depth that is typed" if zone.df is not None else "")
    where = "" if at.x is None else f" at x = {tape(at.x, units)}"
    most = "" if limits.max_utilisation == 1 else f", at a utilisation of at most {limits.max_utilisation:g}"
    return (
        f"No layout can pass{where}: {cause}. The strongest one gives "
        f"{show(at.capacity, FORCE, units)} against {show(at.demand, FORCE, units)}{most}."
    )


def _locked(result: Result, x: float | None) -> str:
    """Names a locked zone that lies at x, or so near that its end leaves x bare."""
    member = result.member
    for zone in (zone for zone in member.strengthening if zone.locked):
        start, end = member.bounds(zone)
        if x is None:
            return "the locked zone stops it"
        if start - member.section.h <= x <= end + member.section.h:
            return f"the locked zone from {tape(start, result.units)} to {tape(end, result.units)} stops it"
    return ""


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

"""The stretch of beam that an elevation shows, and the strengthening laid along it."""

from dataclasses import dataclass

from app.drawing.band import Band, endless_band, zone_band
from app.engine.check.results import Result, Strut
from app.engine.design.placement import runs
from app.engine.model import Member

_HEIGHTS_SHOWN = 3.0
"""The length of beam that stands for one section."""


@dataclass(frozen=True)
class Frame:
    left: float
    right: float
    bands: tuple[Band, ...]
    """One for each strengthening zone that the check counts, in the member's order."""
    sample: float = 0.0
    """For one section, x of the strip that is dimensioned. It stays put when the spacing changes."""
    struts: tuple[Strut, ...] = ()


def frame(member: Member, result: Result | None = None) -> Frame:
    if member.demand == "section":
        strut = result.governing.strut if result else None
        left, right = _stretch(member.section.h, strut)
        sample = left + 0.2 * (right - left)
        endless = (endless_band(member, left, right, sample),) if member.strengthening else ()
        return Frame(left, right, endless, sample, (strut,) if strut else ())
    left, right = member.extent
    for support in member.bearings:
        left, right = min(left, support.faces[0]), max(right, support.faces[1])
    laid, zones = runs(member), enumerate(member.strengthening)
    bands = tuple(zone_band(member, zone, (run for run in laid if run.zone == index)) for index, zone in zones)
    return Frame(left, right, bands, struts=result.struts if result else ())


def _stretch(h: float, strut: Strut | None) -> tuple[float, float]:
    if strut is None:
        return 0.0, _HEIGHTS_SHOWN * h
    ends = strut.x_support, strut.x_support + strut.direction * strut.a
    past = max(strut.plate_load, strut.plate_support) / 2 + 0.4 * h
    return min(ends) - past, max(ends) + past

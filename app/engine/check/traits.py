"""The few figures by which one beam is like another, or unlike every tested one."""

import math
from typing import NamedTuple

from app.engine.check.station import Station
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import PI, Term
from app.engine.formula.units import AREA, LENGTH
from app.engine.methods.aci_stm import is_deep
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web

# How far apart two beams are for each doubling of a figure.
_DOUBLING = {"d": 1.0, "bw": 0.5, "fc": 1.0, "rigidity": 0.75}
_UNKNOWN = 0.75


class Traits(NamedTuple):
    """None stands for a value that the source lacks, or that a bare beam does not have."""

    d: float | None
    bw: float | None
    fc: float | None
    lightweight: float
    stirrups: float | None
    """ρv fyt, in MPa."""
    has_stirrups: bool
    deep: bool
    system: str | None = None
    scheme: str | None = None
    fibre: str | None = None
    angle: float | None = None
    rigidity: float | None = None
    """ρf Ef, in MPa."""


def fibre_area(frp: Layout) -> Term:
    """The area of strengthening on both faces for each unit length of beam, in any system."""
    if frp.zone.system != "nsm":
        return frp.area_per_length
    given, material = frp.web.given, frp.material
    if material.diameter:
        area = PI * given("diameter", "d_b", material.diameter, LENGTH, "Bar diameter") ** 2 / 4
    else:
        area = frp.t_f * given("wf", "b_l", material.width, LENGTH, "Laminate width")
    return frp.calc.step("A_fv", 2 * area, AREA, "Area of one laminate or bar on each face", GEOMETRY) / frp.s_f


def traits(station: Station) -> Traits:
    def known(column: str, value: float) -> float | None:
        return None if column in station.unknown else value

    bare = Traits(
        d=known("d", station.d),
        bw=known("bw", station.section.bw),
        fc=known("fc", station.concrete.fc),
        lightweight=station.concrete.lightweight,
        stirrups=_stirrups(station),
        has_stirrups=station.stirrups is not None,
        deep="a" not in station.unknown and is_deep(station),
    )
    zone = station.strengthening
    if zone is None:
        return bare
    return bare._replace(
        system=zone.system,
        scheme=zone.scheme,
        fibre=zone.material.fibre,
        angle=known("angle", zone.angle),
        rigidity=_rigidity(station),
    )


def _stirrups(station: Station) -> float | None:
    zone = station.stirrups
    if station.unknown & {"Av", "s", "fyt", "bw"}:
        return None
    return 0.0 if zone is None else (1 - zone.loss) * zone.total_area * zone.fyt / (station.section.bw * zone.s)


def _rigidity(station: Station) -> float | None:
    web = Web(Calc(), station)
    frp = Layout(web)
    try:
        return float((fibre_area(frp) * frp.E_f / web.b_w).value)
    except NotApplicable:
        return None


def distance(one: Traits, other: Traits) -> float:
    """How unlike two beams of one system are: 0 for twins, and 1 for twice the depth."""
    total = 2.0 * (one.deep != other.deep) + 0.75 * (one.has_stirrups != other.has_stirrups)
    total += 0.75 * (one.scheme != other.scheme) + 0.75 * (one.fibre != other.fibre)
    total += abs((one.angle or 90) - (other.angle or 90)) / 60
    total += _UNKNOWN / 2 if one.stirrups is None or other.stirrups is None else abs(one.stirrups - other.stirrups) / 4
    for name, weight in _DOUBLING.items():
        first, second = getattr(one, name), getattr(other, name)
        if first and second:
            total += weight * abs(math.log2(first / second))
        elif first or second:
            total += 2 * _UNKNOWN
    return total

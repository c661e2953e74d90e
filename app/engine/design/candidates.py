"""The buildable details of one product: widths that divide a roll, and spacings in whole steps."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.check.results import Floats
from app.engine.formula.units import INCH, Units
from app.engine.methods.layout import Candidates
from app.engine.model import DesignLimits, Material, Member, Strengthening
from app.engine.model.strengthening import SCHEMES_OF, Scheme

WIDEST = 24 * INCH
"""Of any spacing."""
FINEST: dict[Units, float] = {"si": 1.0, "us": INCH / 4}
"""What a width is cut to, and a strip set out to."""
_STEP: dict[Units, float] = {"si": 25.0, "us": INCH}


class Family(NamedTuple):
    """A zone of one scheme, in strips or continuous, and the values to try in it."""

    zone: Strengthening
    values: Candidates


def multiples(low: float, high: float, step: float) -> Floats:
    return np.round(np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1) * step, 6)


def spacing_step(limits: DesignLimits, units: Units) -> float:
    return limits.spacing_step or _STEP[units]


def widths(material: Material, limits: DesignLimits, units: Units) -> Floats:
    """Those that divide a roll with no waste. Where none does, equal shares of a roll, rounded down."""
    if not material.rolls:
        return multiples(limits.min_width, limits.max_width, limits.width_step or _STEP[units])
    fine = FINEST[units]
    shares = np.array([roll / n for roll in material.rolls for n in range(1, math.floor(roll / 10) + 1)]) / fine
    cut = np.floor(shares + 1e-3)
    within = (cut * fine >= limits.min_width - 1e-6) & (cut * fine <= limits.max_width + 1e-6)
    exact = within & (shares - cut < 1e-3)
    return np.unique(np.round(cut[exact if (exact & (cut * fine <= WIDEST / 2)).any() else within] * fine, 6))


def has_room_to_wrap(member: Member) -> bool:
    return member.limits.through_slab or not member.section.flange_depth


def allowed_schemes(member: Member, template: Strengthening) -> tuple[Scheme, ...]:
    wanted = [scheme for scheme in SCHEMES_OF[template.system] if scheme in member.limits.schemes] or [template.scheme]
    return tuple(scheme for scheme in wanted if scheme != "full" or has_room_to_wrap(member))


def _angles(limits: DesignLimits, template: Strengthening, scheme: Scheme) -> list[float]:
    """An inclined wrap cannot turn the soffit in one piece, so it is tried only where the engineer asks for it."""
    angles = set(limits.angles) | ({template.angle} - {90.0})
    if limits.inclined_wraps or template.angle < 90 or (scheme == "side" and not template.material.in_mortar):
        return sorted(angles | {90.0})
    return sorted({max(angles, default=90.0), 90.0})


def families(member: Member, units: Units, template: Strengthening, schemes: Sequence[Scheme]) -> Iterator[Family]:
    """Upright ones are always among them, for where fibres have no sure way to lean."""
    limits, grooves = member.limits, template.system == "nsm"
    widest = min(WIDEST, max(map(member.depth, (*member.bottom, *member.top))))
    plies = np.arange(1.0, 2 if grooves else limits.max_plies + 1)
    for scheme in schemes:
        zone, angles = replace(template, scheme=scheme, plies=1), np.array(_angles(limits, template, scheme))
        # Mortar is trowelled over the whole web, unless the engineer has asked for strips.
        if not (template.material.in_mortar and template.continuous and limits.continuous):
            across = np.zeros(1) if grooves else widths(template.material, limits, units)
            spacings = multiples(20, widest, spacing_step(limits, units))
            n, wf, sf, angle = (axis.ravel() for axis in np.meshgrid(plies, across, spacings, angles, indexing="ij"))
            least = _closest_grooves(zone, limits, units) if grooves else wf + limits.min_gap
            fits = sf * np.sin(np.radians(angle)) >= least - 1e-6
            if fits.any():
                strips = replace(zone, wf=None if grooves else float(wf[fits][0]), sf=widest)
                yield Family(strips, Candidates(n[fits], None if grooves else wf[fits], sf[fits], angle[fits]))
        # Unless it is asked for, no continuous wrap goes through a slab, which it would cut off.
        severs = scheme == "full" and member.section.flange_depth and not template.continuous
        if limits.continuous and not grooves and not severs:
            n, angle = (axis.ravel() for axis in np.meshgrid(plies, angles, indexing="ij"))
            yield Family(replace(zone, wf=None, sf=None), Candidates(n, None, None, angle))


def _closest_grooves(zone: Strengthening, limits: DesignLimits, units: Units) -> float:
    """Between centres, square to the grooves: room for the saw, and concrete twice as wide as they are deep."""
    return max(limits.min_groove_spacing or 3 * _STEP[units], zone.groove_width + max(limits.min_gap, 2 * zone.groove))

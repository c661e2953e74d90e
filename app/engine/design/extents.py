"""Where along a member strengthening is needed, and what it must carry there."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.engine.along.rows import NONE, Mask, station_of
from app.engine.along.stations import reach
from app.engine.along.survey import Survey, demands_of
from app.engine.bases.registry import BASES
from app.engine.check.station import section_station
from app.engine.design.candidates import Need, multiples
from app.engine.design.placement import STEP
from app.engine.formula.units import Units
from app.engine.model import Member, Strengthening


class Stretch(NamedTuple):
    """The shortest zone that covers every crack of one shortfall. A member that is one section has no ends."""

    start: float | None
    end: float | None
    signs: frozenset[int]
    """Of the shears that the bare beam cannot carry there."""


def _short(survey: Survey) -> tuple[Mask, Mask]:
    """For each station, whether a positive and whether a negative shear is too much."""
    rows, stations = survey.rows, np.arange(len(survey.demands.stations.x))
    over = survey.utilisation > survey.member.limits.max_utilisation
    return np.isin(stations, rows.at[over & (rows.V > 0)]), np.isin(stations, rows.at[over & (rows.V < 0)])


@lru_cache(maxsize=4)
def shortfalls(bare: Member, units: Units) -> tuple[Stretch, ...]:
    step, run = STEP[units], reach(bare).strengthening
    coarse = Survey(bare, units, demands_of(bare))
    short, x, span = np.logical_or(*_short(coarse)), coarse.demands.stations.x, coarse.demands.stations.span
    # Where the verdict changes between two stations, try each place at which a zone's end would stop counting.
    extra: list[float] = []
    for index in np.flatnonzero((short[:-1] != short[1:]) & (span[:-1] == span[1:])).tolist():
        offset = run if short[index] else -run
        extra += list(multiples(x[index] + offset, x[index + 1] + offset, step) - offset)
    fine = Survey(bare, units, demands_of(bare, extra=extra))
    (positive, negative), stations = _short(fine), fine.demands.stations
    stretches: list[Stretch] = []
    for index in np.flatnonzero(positive | negative).tolist():
        before, after = (stations.x[min(max(index + side, 0), len(stations.x) - 1)] for side in (-1, 1))
        start = max(math.floor((before - run) / step + 1e-6) * step, stations.first[index])
        end = min(math.ceil((after + run) / step - 1e-6) * step, stations.last[index])
        signs = frozenset(sign for sign, found in ((1, positive), (-1, negative)) if found[index])
        last = stretches[-1] if stretches else None
        if last and last.start is not None and last.end is not None and start < last.end - 1e-6:
            start, signs = last.start, signs | stretches.pop().signs
        stretches.append(Stretch(round(float(start), 6), round(float(end), 6), signs))
    return tuple(stretches)


def needs(bare: Member, units: Units, zone: Strengthening, stretches: tuple[Stretch, ...]) -> list[list[Need]]:
    """For each stretch, the demands that can govern a zone there."""
    if bare.demand == "section":
        return [[Need(section_station(bare), np.array([bare.forces.V]), np.array([bare.forces.M]))]]
    placed = tuple(replace(zone, angle=90.0, start=stretch.start, end=stretch.end) for stretch in stretches)
    member = replace(bare, strengthening=placed)
    survey = Survey(member, units, demands_of(member))
    found: list[list[Need]] = [[] for _ in stretches]
    for state, group in survey.rows.groups():
        if state.strengthening != NONE:
            V, M = np.abs(survey.rows.V[group]), np.abs(survey.rows.M[group])
            order = np.lexsort((-M, -V))
            # On a basis where the moment matters, keep each demand that no other exceeds in both.
            rising = M[order] > np.append(-1, np.maximum.accumulate(M[order])[:-1])
            keep = order[rising] if BASES[bare.basis].uses_moment else order[:1]
            found[state.strengthening].append(Need(station_of(member, survey.demands, state), V[keep], M[keep]))
    return found

"""Forces from spans and loads: each combination, under the patterns of live load that can govern each station."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.engine.along.analysis import TOUCHING, Analysis, analyse
from app.engine.along.demands import PointShears, Uplift
from app.engine.along.patterns import Patterns, crossings
from app.engine.along.statics import Acting, statics
from app.engine.along.stations import End, Indices, Stations
from app.engine.check.results import Floats, Working
from app.engine.formula.units import Units
from app.engine.model import Combination, Member
from app.engine.model.spec import FieldPath

_NOTHING = 1e-6
"""N, or N·m, below which a load has no effect."""
_HEAVIER = 1.1
"""A line load is concentrated by a support if it is this much heavier there than its trend from further out."""


def load_changes(member: Member) -> list[float]:
    analysis = analyse(member.beam, member.section.area)
    places: list[float] = analysis.x.tolist()
    for line, span in zip(analysis.lines, analysis.span, strict=False):
        places += [analysis.nodes[span] + x for x in (*line.start, *(line.start + line.length))]
    return places


class _Span(NamedTuple):
    """A span's forces at its stations. Its live steps are those of `groups`, then of its own line load in two parts."""

    groups: list[Indices]
    dead: Floats
    live: Floats


def _groups(analysis: Analysis, span: int) -> list[Indices]:
    """The live loads that act together. All loads on one side of a span bend it to one shape, or to its opposite."""
    shear, moment = analysis.left_ends[span]
    nearer = np.where(analysis.span < span, moment, moment + shear * analysis.beam.spans[span])
    kind = np.sign(analysis.span - span) * (1 + (nearer > 0)) * (analysis.live & (np.abs(nearer) > 1e3 * _NOTHING))
    own = np.flatnonzero(analysis.live & (analysis.span == span))[1:]
    return [*(np.flatnonzero(kind == each) for each in (-2, -1, 1, 2) if each in kind), *own[:, None]]


def _span(analysis: Analysis, span: int, x: Floats, side: Floats) -> _Span:
    forces, groups = np.array(analysis.effects(span, x, side)), _groups(analysis, span)
    steps = [forces[:, group].sum(axis=1) for group in groups]
    if len(analysis.lines[line := span + len(analysis.beam.spans)].start):
        left = np.array(analysis.left_part(span, x)[:2])
        steps += [left, forces[:, line] - left]
    live = np.array(steps).reshape(-1, 2, len(x)).transpose(1, 0, 2)
    live[np.abs(live) < np.array([_NOTHING, 1e3 * _NOTHING])[:, None, None]] = 0.0
    return _Span(groups, forces[:, ~analysis.live].sum(axis=1), live)


class BeamLoading:
    def __init__(self, member: Member, combinations: Sequence[Combination], stations: Stations) -> None:
        self.member, self.combinations, self.stations = member, combinations, stations
        self.analysis = analysis = analyse(member.beam, member.section.area)
        owns = [stations.of(span) for span in range(len(member.beam.spans))]
        self._spans = [_span(analysis, span, stations.x[own], stations.side[own]) for span, own in enumerate(owns)]
        self._live = np.zeros((2, max(span.live.shape[1] for span in self._spans), len(stations.x)))
        for span, own in zip(self._spans, owns, strict=True):
            self._live[:, : span.live.shape[1], own] = span.live
        self._dead, self._patterns = np.hstack([span.dead for span in self._spans]), Patterns(*self._live)
        self._cases: list[tuple[Combination, Floats | float | None]] = []
        """Each one's combination, and its place among the patterns if it has live load."""
        self.V, self.M = np.concatenate([self._combine(combination) for combination in combinations], axis=1)
        self.N = np.broadcast_to(member.beam.N, self.V.shape)
        self.sure = np.broadcast_to(True, self.V.shape)

    def _combine(self, combination: Combination) -> Floats:
        dead = combination.dead * self._dead[:, None]
        if not (combination.live and self._live.size):
            self._cases.append((combination, None))
            return dead
        corners = dead + combination.live * np.array([self._patterns.V, self._patterns.M])
        places, *between = crossings(corners[0], corners[1], 0.999 * self.stations.band)
        self._cases += [(combination, place) for place in (*range(len(corners[0])), *places)]
        return np.concatenate([corners, between], axis=1)

    def acting(self, case: int, at: int) -> Acting:
        analysis, span, (combination, place) = self.analysis, int(self.stations.span[at]), self._cases[case]
        shares, left = np.where(analysis.live, 0.0, 1.0), 0.0
        if place is not None:
            groups, _, live = self._spans[span]
            steps = self._patterns.shares(place[at] if isinstance(place, np.ndarray) else place, at)[: live.shape[1]]
            # A load of this span that does nothing here goes with the others.
            own = np.array([analysis.span[group[0]] == span for group in groups] + [True, True])[: len(steps)]
            idle = ~self._live[:, : len(steps), at].any(axis=0)
            steps[idle] = own[idle] * (steps[own & ~idle].min() if (own & ~idle).any() else 0.0)
            for group, share in zip(groups, steps, strict=False):
                shares[group] = share
            if len(steps) > len(groups):
                left, shares[span + len(self._spans)] = steps[-2:]
        return Acting(combination, span, float(self.stations.x[at]), float(self.stations.side[at]), shares, left)

    def name(self, case: int, at: int) -> str:
        acting = self.acting(case, at)
        spans = [_on_span(self.analysis, acting, span) for span in range(len(self._spans))]
        loaded = [f"{span + 1}{words}" for span, words in enumerate(spans) if words is not None]
        if not loaded:
            return f"{acting.combination.dead:g} D"
        if all(words == "" for words in spans):
            return acting.combination.name + (", live load on all spans" if len(spans) > 1 else "")
        return f"{acting.combination.name}, live load on span{'s' if loaded[1:] else ''} {', '.join(loaded)}"

    def derive(self, case: int, at: int, units: Units) -> Working:
        return statics(self.member, self.analysis, self.acting(case, at), self.name(case, at), units)

    def point_shears(self, end: End, face: int) -> PointShears | None:
        analysis, first, last = self.analysis, self.stations.first[face], self.stations.last[face]
        on_span = [
            index
            for index, point in enumerate(analysis.points)
            if point.P and not point.on_support and first - TOUCHING <= point.x <= last + TOUCHING
        ]
        if not on_span:
            return None
        points, loads = [analysis.points[index] for index in on_span], np.array(on_span) + len(analysis.lines)
        live, place = analysis.live[loads], slice(face, face + 1)
        unit = analysis.effects(end.span, self.stations.x[place], self.stations.side[place])[0][loads, 0] * end.inward
        dead, own = np.array([(each.dead, each.live) for each in self.combinations]).T
        factors = np.where(live, own[:, None] * (unit > 0), dead[:, None])
        steps, fixed = self._live[0, :, face] * end.inward, dead * self._dead[0, face] * end.inward
        bearings: list[tuple[float | None, FieldPath]] = [
            (point.bearing, ("beam", "point_loads", point.number - 1, "bearing")) for point in points
        ]
        greatest, least = fixed + own * steps[steps > 0].sum(), fixed + own * steps[steps < 0].sum()
        P = factors * analysis.P[on_span]
        return PointShears(analysis.x[on_span], bearings, P, factors * unit, greatest, least, live)

    def is_concentrated(self, end: End) -> bool:
        analysis, held = self.analysis, abs(end.critical - end.face)
        face, critical = (x - analysis.nodes[end.span] for x in (end.face, end.critical))
        far = face + end.inward * (2 * self.member.section.h + 1e-3)
        dead, live = max((each.dead, each.live) for each in self.combinations if each.live == self._most_live)
        near = trend = 0.0
        for factor, line in zip((dead, live), analysis.lines[end.span :: len(self._spans)], strict=True):
            near += factor * abs(float(np.diff(line.passed(np.array([face, critical]))[0])[0])) / held
            beyond = (line.start <= far) & (far < line.start + line.length)
            onward = [(line.w + line.slope * (x - line.start))[beyond].sum() for x in (far, (face + critical) / 2)]
            trend += factor * float(np.abs(onward).max())
        return near > _HEAVIER * trend + 1e-9

    @property
    def _most_live(self) -> float:
        return max(each.live for each in self.combinations)

    def uplifts(self) -> list[Uplift]:
        analysis, found = self.analysis, []
        for node, reactions in enumerate(analysis.reactions()):
            dead, live = float(reactions[~analysis.live].sum()), float(np.minimum(reactions[analysis.live], 0).sum())
            worst = min(self.combinations, key=lambda each: each.dead * dead + each.live * live)
            if self.member.beam.is_supported(node) and worst.dead * dead + worst.live * live < -1:
                parts = (("D", worst.dead, dead), ("L", worst.live, live))
                found.append(Uplift(analysis.nodes[node], worst.name, parts[: 1 + (worst.live * live < 0)]))
        return found


def _on_span(analysis: Analysis, acting: Acting, span: int) -> str | None:
    """Which of a span's live load acts, in words to follow its number. None for none of it, and no words for all."""
    count, line = len(analysis.lines), span + len(analysis.beam.spans)
    points = count + np.flatnonzero(analysis.live[count:] & (analysis.span[count:] == span))
    shares, right = (
        acting.shares[points].tolist(),
        (analysis.x[points - count] > acting.x - 1e-3 * acting.side).tolist(),
    )
    if len(analysis.lines[line].start):
        shares += [acting.left if span == acting.span else acting.shares[line], acting.shares[line]]
        right += [False, True]
    if not any(shares):
        return None
    if min(shares) == max(shares):
        return "" if shares[0] == 1 else f" (at {100 * shares[0]:.0f} %)"
    if span == acting.span and shares in (right, [not each for each in right]):
        return f" ({'right' if shares == right else 'left'} of the section)"
    return " (in part)"

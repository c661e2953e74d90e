"""The longitudinal bars along a member: bending, the force that shear adds, cut-offs, and the ties of struts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.along.cover import NONE, steel_partition
from app.engine.along.demands import ZERO_MOMENT
from app.engine.along.rows import State, station_of, steel_at
from app.engine.along.stations import Indices, Mask
from app.engine.along.survey import Survey
from app.engine.bases.registry import BASES
from app.engine.check.assessment import assess, assess_bending, assess_tension
from app.engine.check.results import Floats
from app.engine.check.verdict import Verdict
from app.engine.design.placement import FIT
from app.engine.formula.calc import Calc
from app.engine.formula.tape import tape
from app.engine.formula.terms import Value
from app.engine.model import Bars
from app.engine.rules import zones
from app.engine.rules.bars import BENDING_GOVERNS
from app.engine.rules.rule import Finding

_FACES = ("bottom", "top")
_ARMS = (0.0, 0.2, 0.4, -0.2, -0.4)
"""In h: how much moment a unit of axial force is worth, from pure tension to past the balance point."""


class _Worked(NamedTuple):
    ratio: float
    calc: Calc
    x: float


def check_bars(survey: Survey, verdict: Verdict) -> None:
    steel = steel_at(survey.member, survey.demands.stations)
    for hogging in (0, 1):
        face = _Face(survey, hogging, steel)
        _print_worst(verdict, list(face.bending()), f"Greatest {('sagging', 'hogging')[hogging]} moment")
        _print_worst(verdict, list(face.cut_offs(verdict)), f"The {_FACES[hogging]} bars beyond a cut-off")
    if BASES[survey.member.basis].truss_tension:
        _check_tension(survey, verdict, steel)
    _check_ties(survey, verdict)


def _print_worst(verdict: Verdict, found: list[_Worked], title: str) -> None:
    """All count, and the sheet works the one that is most highly used."""
    worst = max(found, key=lambda each: round(each.ratio, 9), default=None)
    for each in found:
        if each is worst:
            verdict.add_working(each.calc, each.x, f"{title}, at x = {tape(each.x, verdict.units)}")
        else:
            verdict.add(each.calc, each.x)


def _ratio(calc: Calc) -> float:
    """Of demand to resistance."""
    return float(max((each.value / max(each.limit, 1.0) for each in calc.findings if each.rule.title), default=0.0))


class _Face:
    """The bars of one face, under the moments that stretch it."""

    def __init__(self, survey: Survey, hogging: int, steel: Indices) -> None:
        self.survey, self.member, self.hogging = survey, survey.member, hogging
        self.zones, self.opposite = (self.member.bottom, self.member.top)[:: 1 - 2 * hogging]
        self.own, self.other = steel[hogging], steel[1 - hogging]
        self.M, self.x = survey.demands.M * (1 - 2 * hogging), survey.demands.stations.x
        self._moments = self.M.max(axis=0)

    def _worked(self, zone: int, among: Mask) -> Iterator[_Worked]:
        """A zone's resistance against the worst demands at some stations, for each kind of compression steel."""
        member, demands = self.member, self.survey.demands
        for other in np.unique(self.other[among]).tolist():
            station = station_of(member, demands, State(self.hogging, zone))
            if other != NONE:
                bars = self.opposite[other]
                station = replace(station, compression=bars, d_compression=member.section.h - member.depth(bars))
            at = np.flatnonzero(among & (self.other == other))
            M, N = self.M[:, at], demands.N[:, at]
            stretched = (M > ZERO_MOMENT) | ((N != 0) & (M >= 0))
            arms = _ARMS if N.any() and np.ptp(N) else _ARMS[:1]
            places = {int(np.argmax(np.where(stretched, M - arm * member.section.h * N, -np.inf))) for arm in arms}
            for place in sorted(places) if stretched.any() else ():
                calc = assess_bending(member, station, self.survey.units, M.flat[place], N.flat[place])
                yield _Worked(_ratio(calc), calc, float(self.x[at[place % len(at)]]))

    def bending(self) -> Iterator[_Worked]:
        for zone in np.unique(self.own[self.own != NONE]).tolist():
            yield from self._worked(zone, self.own == zone)

    def cut_offs(self, verdict: Verdict) -> Iterator[_Worked]:
        """Bars count only from d inside a cut-off. Where there is a truss, it checks the bars that run on."""
        pieces, has_truss = steel_partition(self.member, self.zones), BASES[self.member.basis].truss_tension
        words = (("face", _FACES[self.hogging]),)
        for index, edge in enumerate(pieces.edges.tolist()):
            left, right = pieces.owners[index : index + 2].tolist()
            for cut, rest, inward in ((left, right, -1), (right, left, 1)):
                if cut == NONE or self._is_anchored(edge, inward, rest):
                    continue
                inside = (self.x - edge) * inward
                near = (inside >= 0) & (inside <= self.member.depth(self.zones[cut]) + 1e-6) & (self.own == cut)
                if (moment := self._moments[near].max(initial=0)) <= ZERO_MOMENT:
                    continue
                if rest == NONE:
                    rule = zones.BARS_STOP_SHIFTED if has_truss else zones.BARS_STOP
                    verdict.add_finding(Finding(rule, True, moment, 0.0, words=words, breach=moment / 1e6), edge)
                elif not has_truss and self._strength(self.zones[rest]) < self._strength(self.zones[cut]):
                    for worked in self._worked(rest, near):
                        worked.calc.findings[:] = [
                            each._replace(rule=zones.CUT_OFF, words=words)
                            if each.rule.text == BENDING_GOVERNS.text
                            else each
                            for each in worked.calc.findings
                        ]
                        yield worked

    def _strength(self, bars: Bars) -> float:
        return (bars.total_area or 0.0) * (bars.fy or 0.0) * self.member.depth(bars)

    def _is_anchored(self, edge: float, inward: int, rest: int) -> bool:
        """Bars that reach the member's end or run into a support are not cut off, unless top bars lap there."""
        member = self.member
        tip = member.extent[inward < 0]
        if abs(edge - tip) <= FIT or (abs(edge - tip) <= 2 * member.bar_cover and not _is_supported(self.survey, tip)):
            return True
        if self.hogging and rest != NONE:
            return False
        depths = (((support.faces[inward > 0] - edge) * inward, support.width) for support in member.bearings)
        return any(min(FIT, width / 2 - FIT) < depth <= width + FIT for depth, width in depths)


def _is_supported(survey: Survey, x: float) -> bool:
    return any(abs(support.x - x) <= support.width / 2 + FIT for support in survey.member.bearings)


def _peaks(survey: Survey) -> Floats:
    """For each row, the greatest moment on its face from there to the end of the span, the way that moment grows."""
    demands, rows = survey.demands, survey.rows
    moments = np.maximum(np.array([demands.M.max(axis=0), -demands.M.min(axis=0)]), 0)
    leftward, rightward = np.empty((2, *moments.shape))
    for span in range(demands.stations.span[-1] + 1):
        own = demands.stations.of(span)
        leftward[:, own] = np.maximum.accumulate(moments[:, own], axis=1)
        rightward[:, own] = np.maximum.accumulate(moments[:, own][:, ::-1], axis=1)[:, ::-1]
    hogging = rows.column("hogging")
    growth = rows.lean * (1 - 2 * hogging)
    reached: Floats = np.maximum(
        (growth <= 0) * leftward[hogging, rows.at], (growth >= 0) * rightward[hogging, rows.at]
    )
    return reached


def _check_tension(survey: Survey, verdict: Verdict, steel: Indices) -> None:
    member, rows, units = survey.member, survey.rows, survey.units
    hogging = rows.column("hogging")
    # The shift of the force is in its formula, so only the bars at the station itself are checked against it.
    own = rows.column("steel") == steel[hogging, rows.at]
    peaks, ratios = np.where(own, _peaks(survey), 0.0), np.zeros(len(own))

    def peak(at: Indices | int) -> Value:
        return peaks[at] if survey.demands.M.any() else None

    for group, shear in survey.assessed:
        at = group.rows
        calc = assess_tension(
            member, group.station, units, rows.V[at], rows.M[at], rows.N[at], M_peak=peak(at), shear=shear
        )
        verdict.add(calc, survey.x[at])
        for finding in calc.findings:
            if finding.rule.title:
                ratios[at] = np.maximum(ratios[at], finding.value / np.maximum(finding.limit, 1.0))
    if ratios.any():
        row = int(np.where(ratios >= ratios.max() - 1e-9, survey.x, np.inf).argmin())
        V, M, N, x = (float(each[row]) for each in (rows.V, rows.M, rows.N, survey.x))
        shear = assess(member, survey.station(row), units, V, M, N=N, covered=float(rows.covered[row]))
        calc = assess_tension(member, survey.station(row), units, V, M, N, M_peak=peak(row), shear=shear)
        verdict.add_working(calc, x, f"Force in the {_FACES[hogging[row]]} bars, at x = {tape(x, units)}")


def _check_ties(survey: Survey, verdict: Verdict) -> None:
    for index, strut in survey.struts.items():
        end = survey.demands.struts[index].end
        low, high = end.support.faces if end.support.width else (end.face - 2 * FIT, end.face + 2 * FIT)
        reaching = (
            (bars.start is None or bars.start < high - FIT) and (bars.end is None or bars.end > low + FIT)
            for bars in survey.member.bottom
        )
        if not any(reaching):
            V = np.abs(survey.rows.V[survey.rows.column("strut") == index]).max()
            force = float(V / np.tan(np.radians(strut.theta)))
            verdict.add_finding(Finding(zones.NO_TIE, True, force, 0.0, breach=force / 1e3), end.face)

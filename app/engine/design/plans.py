"""The ways to cover one shortfall with whole strips: one zone of each detail, and two or three where that pays.

Lengths here are measured from the end of the span that the shortfall is set out from.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.along.stations import Indices, Mask
from app.engine.check.results import Floats
from app.engine.design.details import Detail
from app.engine.design.needs import Needs, Trial
from app.engine.design.placement import FIT
from app.engine.design.shortfalls import Ends, Shortfall
from app.engine.design.table import Table
from app.engine.formula.terms import Value
from app.engine.model import Strengthening
from app.engine.model.strengthening import Lean
from app.engine.rules.rule import Rule

WORTHWHILE = 0.9
"""A further zone, or a further detail on a member, must bring the effort below this share."""
MOST_ZONES = 3
_SHORTLIST, _MOST_PLANS = 12, 40
_NONE = -1


class Plans(NamedTuple):
    """Arrays have a row for each plan, and but for `effort`, a column for each of its zones."""

    effort: Floats
    detail: Indices
    start: Floats
    end: Floats

    def where(self, kept: Mask | Indices) -> "Plans":
        return Plans(self.effort[kept], self.detail[kept], self.start[kept], self.end[kept])


class Menu(NamedTuple):
    """The plans of one shortfall, from the least effort up. A plan with fewer zones has -1 for the others' details."""

    span: int
    template: Strengthening
    details: list[Detail]
    plans: Plans
    lean: Lean
    whole: bool
    """False for a member that is one section, whose zone has no ends."""

    def zones(self, plan: int) -> list[Strengthening]:
        found = []
        for index, start, end in zip(*(each[plan].tolist() for each in self.plans[1:]), strict=True):
            if index != _NONE:
                _, scheme, plies, wf, sf, angle = self.details[index]
                zone = replace(self.template, scheme=scheme, plies=plies, wf=wf, sf=sf, angle=angle)
                placed = replace(
                    zone, start=round(start, 6), end=round(end, 6), lean=self.lean if angle < 90 else "left"
                )
                found.append(placed if self.whole else zone)
        return found


class Planner:
    """For one shortfall, one goal of utilisation and one set of rules."""

    def __init__(
        self, table: Table, needs: Needs, shortfall: Shortfall, ends: Ends, goal: float, obeyed: Callable[[Rule], bool]
    ) -> None:
        self.table, self.shortfall, member = table, shortfall, table.member
        self.whole = member.demand != "section"
        self._must_lean = bool(member.limits.angles) and 90 not in member.limits.angles
        self.origin, self.direction = _datum(table, shortfall, ends) if self.whole else (0.0, 1)
        self.near, self.far = (wall._replace(x=self._along(wall.x)) for wall in shortfall.walls[:: self.direction])
        self.first, self.last = sorted(map(self._along, ends))
        left, right = np.sort([self._along(needs.left), self._along(needs.right)], axis=0)
        self._rows = np.flatnonzero((right > self.near.x) & (left < self.far.x))
        self._rows = self._rows[np.argsort(right[self._rows], kind="stable")]
        self._left, self._right = left[self._rows], right[self._rows]

        def furthest(trial: Trial) -> Floats:
            """For each detail, and each need that a zone starts within or before, how far it can run."""
            stops = np.where(trial.fails(goal, obeyed)[:, self._rows], self._left, np.inf)
            stops = np.column_stack([stops, np.full(len(stops), np.inf)])
            return np.minimum.accumulate(stops[:, ::-1], axis=1)[:, ::-1]

        self._furthest = furthest(table.trial)
        self._ducts = [(sorted(map(self._along, (each.start, each.end))), furthest(low)) for each, low in table.lowered]
        self._ducts = [each for each in self._ducts if each[0][0] < self.far.x and each[0][1] > self.near.x]

    def menu(self) -> Menu:
        single = self._single()
        # Plans of several zones are upright.
        if not self.whole or (self._must_lean and (self.table.angle[single.detail] < 90).any()):
            return self._menu([single])
        found, to_beat = [single], single.effort.min(initial=np.inf) * WORTHWHILE
        shortlist, begun = self._shortlist(to_beat), None
        for _ in range(MOST_ZONES - 1 if len(shortlist) > 1 else 0):
            begun = self._extended(begun, shortlist)
            done = self._closed(begun, shortlist)
            found.append(_best_of_each_kind(done.where(done.effort < to_beat)))
            to_beat = min(to_beat, found[-1].effort.min(initial=np.inf) * WORTHWHILE)
        return self._menu(found)

    def utilisations(self) -> Floats:
        """The worst in the shortfall, under each detail at its full depth."""
        needed = (self._left < self.last) & (self._right > self.first)
        found: Floats = self.table.trial.utilisation[:, self._rows[needed]].max(axis=1, initial=0.0)
        return found

    def strongest(self) -> Menu:
        """The one zone that comes nearest to passing, for its check to show what stops it."""
        plans, worst = self._single(), self.utilisations()
        return self._menu([plans.where(np.lexsort((plans.effort, np.round(worst[plans.detail[:, 0]], 6)))[:1])])

    def _along(self, x: Value) -> Value:
        return (x - self.origin) * self.direction

    def _menu(self, found: list[Plans]) -> Menu:
        table, effort = self.table, np.concatenate([plans.effort for plans in found])
        detail, start, end = (
            np.concatenate(
                [np.column_stack([each, np.full((len(each), MOST_ZONES - each.shape[1]), _NONE)]) for each in column]
            )
            for column in list(zip(*found, strict=True))[1:]
        )
        start, end = np.sort([self.origin + self.direction * start, self.origin + self.direction * end], axis=0)
        # Of plans with equal effort, the simplest to build: upright, with fewer plies and fewer strips.
        plies = np.array([each.plies for each in table.details], dtype=int)[detail[:, 0]]
        simple = (-table.pitch[detail[:, 0]], plies, -table.angle[detail[:, 0]], np.round(np.log(effort), 9))
        plans = Plans(effort, detail, start, end).where(np.lexsort(simple))
        lean: Lean = "right" if self.shortfall.lean < 0 else "left"
        return Menu(self.shortfall.span, table.template, table.details, plans, lean, self.whole)

    def _single(self) -> Plans:
        table = self.table
        may_lean = self.shortfall.lean != 0 and not self._ducts and "edge" not in (self.near.kind, self.far.kind)
        c = np.flatnonzero((table.angle == 90) | may_lean)
        if self.whole:
            start, end = self._fit(c, *self._starts(c))
            effort = self._effort(c, start, end)
            clean = self._passes(c, start, end, np.minimum(start, self.first), np.maximum(end, self.last))
        else:
            start = end = np.zeros(len(c))
            effort, clean = 1000 * table.effort[c] / table.pitch[c], np.isinf(self._furthest[c, 0])
        # Upright fibres that the limits leave out serve only where no inclined ones will.
        if self._must_lean and (clean & (table.angle[c] < 90)).any():
            clean &= table.angle[c] < 90
        return Plans(effort, c[:, None], start[:, None], end[:, None]).where(clean)

    def _inset(self, c: Indices) -> Floats:
        """From a zone's end to where its strips fill the height."""
        inset: Floats = np.maximum(self.table.skew[c] - self.table.gap[c] / 2, 0.0)
        return inset

    def _starts(self, c: Indices) -> tuple[Floats, Floats]:
        """The nearest and the furthest place for a first strip. At a support that is half a gap off."""
        table, near = self.table, self.near
        low, high = near.x + self._saw(c, near.kind == "span"), self.first - self._inset(c)
        if near.kind == "span":
            pinned = self.far.kind != "open" and self.last >= self.far.x - FIT
            off = self._snapped(c, table.gap[c] / (1 if pinned else 2), table.step)
            return low, np.maximum(np.maximum(high, off), low)
        return low, np.maximum(high, near.x + table.stand_off(near.thickness)[c]) if near.kind == "edge" else high

    def _saw(self, c: Indices, at_support: bool) -> Floats:
        """A groove cannot be cut against a support."""
        grooves = at_support and self.table.template.system == "nsm"
        margin: Floats = np.minimum(self.table.gap[c] / 2, 20.0) * grooves
        return margin

    def _ends(self, c: Indices) -> tuple[Floats, Floats]:
        table, far = self.table, self.far
        short_of = {"span": table.gap, "edge": table.stand_off(far.thickness), "open": table.gap - np.inf}[far.kind]
        return np.minimum(self.last + self._inset(c), far.x - short_of[c]), far.x - self._saw(c, far.kind == "span")

    def _snapped(self, c: Indices, x: Floats, step: float) -> Floats:
        """Rounded down, so that a strip's edge or a groove's centre is a whole number of steps from the datum."""
        centre = self.table.width[c] / 2 * (self.table.template.system == "nsm")
        found: Floats = np.floor((x + centre) / step + 1e-6) * step - centre
        return found

    def _fit(self, c: Indices, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """The fewest strips that start between `low` and `high` and finish the shortfall. NaN where they do not fit."""
        table, (least, most) = self.table, self._ends(c)
        one = table.width[c] + table.skew[c]
        length = one + np.maximum(np.ceil((least - high - one) / table.pitch[c] - 1e-9), 0) * table.pitch[c]
        length = np.where(table.continuous[c], np.minimum(length, most - low), length)
        low, high = np.maximum(low, least - length), np.minimum(high, most - length)
        between_supports = (
            self.near.kind == self.far.kind == "span" and self.first <= FIT and self.last >= self.far.x - FIT
        )
        start = wish = np.clip((self.far.x - length) / 2, low, high) if between_supports else high
        for step in (table.fine, table.step):
            below = self._snapped(c, wish, step)
            start = np.where(below >= low - 1e-6, below, np.where(below + step <= high + 1e-6, below + step, start))
        start = np.where((low <= high + 1e-6) & (length > FIT), start, np.nan)
        return start, start + length

    def _effort(self, c: Indices, start: Floats, end: Floats) -> Floats:
        table = self.table
        found: Floats = table.effort[c] * (end - start - table.skew[c] + table.gap[c]) / table.pitch[c]
        return found

    def _passes(self, c: Indices, start: Floats, end: Floats, first: Floats, last: Floats) -> Mask:
        """Whether strips from `start` to `end` meet every need from `first` to `last`."""

        def reaches(furthest: Floats, first: Floats, last: Floats) -> Mask:
            found: Mask = furthest[c, np.searchsorted(self._right, first + 1e-6)] >= last - 1e-6
            return found

        passes, pitch, gap = reaches(self._furthest, first, last), self.table.pitch[c], self.table.gap[c]
        for (left, right), furthest in self._ducts:
            # The strips that reach under it are cut short, and each serves half the gap on either side.
            before = np.floor((left - start + gap) / pitch + 1e-9) * pitch
            beyond = np.ceil((right - start) / pitch - 1e-9) * pitch
            low = np.where(self.table.continuous[c], left, start + before - gap / 2)
            high = np.where(self.table.continuous[c], right, start + beyond - gap / 2)
            low, high = np.where(low <= start, first, low), np.where(high >= end, last, high)
            passes &= (high <= low + 1e-6) | reaches(furthest, low, high)
        return passes

    def _shortlist(self, to_beat: float) -> Indices:
        """Upright details worth mixing: the leanest that will do at each place, then the next leanest."""
        table, places = self.table, np.linspace(self.first, self.last, 41)[1::2]
        index = np.searchsorted(self._right, places)
        serves = (self._furthest[:, index] > places) & (table.angle == 90)[:, None]
        for (left, right), furthest in self._ducts:
            serves &= (furthest[:, index] > places) | (places < left) | (places > right)
        rates = np.where(serves, (table.effort / table.pitch)[:, None], np.inf)
        if not len(rates) or rates.min(axis=0).mean() * (self.last - self.first - table.depth / 2) >= to_beat:
            return np.zeros(0, dtype=np.intp)
        ranked = np.argsort(rates, axis=0, kind="stable")[:_SHORTLIST]
        ranked = ranked[np.isfinite(np.take_along_axis(rates, ranked, axis=0))]
        return np.array(list(dict.fromkeys(ranked.tolist()))[:_SHORTLIST], dtype=np.intp)

    def _following(self, begun: Plans | None, shortlist: Indices) -> tuple[Plans, Indices, Floats]:
        """Each plan so far with each detail that could come next, and where that would start."""
        if begun is None:
            low, high = self._starts(shortlist)
            if self.near.kind == "span" and self.first <= FIT:
                high = np.minimum(high, self.table.gap[shortlist] / 2)
            start, none = self._snapped(shortlist, high, self.table.step), np.zeros((len(shortlist), 0))
            start = np.where(start >= low - 1e-6, start, low)
            return Plans(np.zeros(len(none)), none.astype(np.intp), none, none), shortlist, start
        plan, column = np.nonzero(begun.detail[:, -1:] != shortlist)
        before, c, gap = begun.where(plan), shortlist[column], self.table.gap
        return before, c, before.end[:, -1] + np.minimum(gap[before.detail[:, -1]], gap[c])

    def _with_zone(self, before: Plans, c: Indices, start: Floats, end: Floats, last: Floats) -> Plans:
        """Those that pass. A zone counts from the middle of the gap before it, and is at least as long as d."""
        first = (before.end[:, -1] + start) / 2 if before.detail.shape[1] else np.minimum(start, self.first)
        kept = (end - start >= self.table.depth) & self._passes(c, start, end, first, last)
        before, c, start, end = before.where(kept), c[kept], start[kept], end[kept]
        return Plans(
            before.effort + self._effort(c, start, end),
            np.column_stack([before.detail, c]),
            np.column_stack([before.start, start]),
            np.column_stack([before.end, end]),
        )

    def _extended(self, begun: Plans | None, shortlist: Indices) -> Plans:
        """With one more zone, of any length that leaves room for another. Of those that end alike, the leanest."""
        table, (before, c, start) = self.table, self._following(begun, shortlist)
        stop = np.minimum(self._furthest[c, np.searchsorted(self._right, start + 1e-6)], self.last - table.depth / 2)
        # Continuous cover tries fewer lengths than its steps allow.
        pitch = table.pitch[c] * np.where(table.continuous[c], np.ceil(table.depth / 4 / table.pitch[c]), 1)
        counts = np.maximum((stop - start + table.gap[c] + 1e-6) // pitch, 0).astype(np.intp)
        plan = np.repeat(np.arange(len(c)), counts)
        strips = np.arange(len(plan)) - np.repeat(np.cumsum(counts) - counts, counts) + 1
        end = start[plan] + strips * pitch[plan] - table.gap[c[plan]]
        plans = self._with_zone(before.where(plan), c[plan], start[plan], end, end + table.gap[c[plan]] / 2)
        return _leanest_of(plans, np.round(plans.end[:, -1]) * len(table.details) + plans.detail[:, -1])

    def _closed(self, begun: Plans, shortlist: Indices) -> Plans:
        before, c, start = self._following(begun, shortlist)
        start, end = self._fit(c, start, start)
        return self._with_zone(before, c, start, end, np.maximum(end, self.last))


def _datum(table: Table, shortfall: Shortfall, ends: Ends) -> tuple[float, int]:
    """The end of the span to set out from, and the way into the span: the wall that strips must meet, or the nearer."""
    (first, last), (left, right) = table.member.clear_spans[shortfall.span], shortfall.walls
    faces = [x for support in table.member.bearings for x in support.faces]

    def merit(end: float, distance: float, to_wall: float) -> tuple[bool, bool, float]:
        return to_wall > FIT, not any(abs(face - end) <= FIT for face in faces), distance

    from_left = merit(first, ends[0] - first, ends[0] - left.x) <= merit(last, last - ends[1], right.x - ends[1])
    return (first, 1) if from_left else (last, -1)


def _leanest_of(plans: Plans, kind: Value) -> Plans:
    order = np.argsort(plans.effort, kind="stable")
    return plans.where(order[np.sort(np.unique(kind[order], return_index=True)[1])])


def _best_of_each_kind(plans: Plans) -> Plans:
    """The leanest plan for each set of details, for a job to choose from."""
    kind = np.sort(plans.detail, axis=1) @ (plans.detail.max(initial=0) + 1) ** np.arange(plans.detail.shape[1])
    found = _leanest_of(plans, kind)
    return found.where(np.arange(min(len(found.effort), _MOST_PLANS)))

"""Chooses a few details that serve many shortfalls with the least effort."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import copy
from itertools import groupby

import numpy as np

from app.engine.along.stations import Mask
from app.engine.check.results import Floats
from app.engine.design.details import Detail
from app.engine.design.plans import WORTHWHILE, Menu

_SEEDS = 12


class Chooser:
    """Details are known by their numbers. One or two are chosen exactly; more by adding and swapping one at a time."""

    def __init__(self, menus: Sequence[Menu]) -> None:
        numbers: dict[Detail, int] = {}
        columns, known = [], dict[int, np.ndarray]()
        for menu in menus:
            if id(menu.details) not in known:
                known[id(menu.details)] = np.array([*(numbers.setdefault(d, len(numbers)) for d in menu.details), -1])
            columns.append(known[id(menu.details)][menu.plans.detail])
        self.details, uses = list(numbers), np.concatenate(columns)
        uses[:, 2] = np.where(uses[:, 2] == uses[:, 0], -1, uses[:, 2])
        sizes = [len(each) for each in columns]
        owner, place = np.repeat(np.arange(len(menus)), sizes), np.concatenate([np.arange(size) for size in sizes])
        effort = np.concatenate([menu.plans.effort for menu in menus])
        self.unserved = float(effort.max(initial=1.0)) * (len(menus) + 1) * 10
        """What a shortfall with no plan counts as: more than all the others together."""
        # Menus are in order of merit, which settles ties.
        self._effort = effort * (1 + 1e-10 * place)
        self._numbers, self._uses, self._owner, self._place = numbers, uses, owner, place
        self._spans = [menu.span for menu in menus]

    def numbers(self, details: Iterable[Detail]) -> list[int]:
        """Of those that are on the menus."""
        return sorted(self._numbers[each] for each in details if each in self._numbers)

    def within(self, allowed: Collection[Detail]) -> "Chooser":
        """With only the plans that those details can build."""
        other, kept = copy(self), ~self._lacking(self.numbers(allowed)).any(axis=1)
        other._effort, other._uses = self._effort[kept], self._uses[kept]
        other._owner, other._place = self._owner[kept], self._place[kept]
        return other

    def _lacking(self, chosen: Collection[int]) -> Mask:
        lacks = np.ones(len(self.details) + 1, dtype=bool)
        lacks[[*chosen, -1]] = False
        found: Mask = lacks[self._uses]
        return found

    def _efforts(self, usable: Mask) -> Floats:
        least = np.full(len(self._spans), self.unserved)
        np.minimum.at(least, self._owner[usable], self._effort[usable])
        return least

    def total(self, chosen: Collection[int]) -> float:
        return float(self._efforts(~np.logical_or.reduce(self._lacking(chosen), axis=1)).sum())

    def _with_one_more(self, chosen: Collection[int]) -> Floats:
        """The total with each detail added in turn."""
        lacking = self._lacking(chosen)
        count = lacking.sum(axis=1)
        least = np.repeat(self._efforts(count == 0)[:, None], len(self.details), axis=1)
        one = count == 1
        np.minimum.at(least, (self._owner[one], self._uses[one][lacking[one]]), self._effort[one])
        totals: Floats = least.sum(axis=0)
        return totals

    def _improved(self, fixed: list[int], chosen: list[int]) -> list[int]:
        total, unchanged = self.total(fixed + chosen), 0
        while unchanged < len(chosen):
            totals = self._with_one_more(fixed + chosen[1:])
            better = totals.min() < total * (1 - 1e-12)
            chosen = [*chosen[1:], int(totals.argmin()) if better else chosen[0]]
            total, unchanged = min(total, totals.min()), 1 if better else unchanged + 1
        return chosen

    def sets(self, fixed: Collection[int] = (), *, thorough: bool = False) -> Iterator[list[int]]:
        """The best details to add to those that are fixed: one, then two, for as long as more would help."""
        held, chosen, least = list(fixed), list[int](), self.total(range(len(self.details)))
        while self.total(held + chosen) > least * (1 + 1e-9) and len(chosen) < len(self.details):
            starts = [chosen]
            if thorough and len(chosen) == 1:
                starts = [[each] for each in np.unique(self._uses[self._uses >= 0]).tolist()]
            tries = [[*each, int(self._with_one_more(held + each).argmin())] for each in starts]
            # A plan of several zones helps only once all its details are there.
            mixed = self._uses[(self._uses >= 0).sum(axis=1) == len(chosen) + 1][: _SEEDS * bool(chosen)]
            tries += [[each for each in uses if each >= 0] for uses in mixed.tolist()]
            chosen = self._improved(held, min(tries, key=lambda each: self.total(held + each)))
            yield chosen

    def for_one_member(self) -> list[int] | None:
        """A plan from each menu, with a further detail only where it saves a tenth. None where a menu offers none."""
        least = self.total(range(len(self.details)))
        if least >= self.unserved:
            return None
        best: list[int] = []
        for chosen in self.sets():
            if self.total(best) >= self.unserved or self.total(chosen) < WORTHWHILE * self.total(best):
                best = chosen
            if self.total(best) < self.unserved and least >= WORTHWHILE * self.total(best):
                break
        picks = self._picks(best)
        for _, group in groupby(range(len(picks)), self._spans.__getitem__):
            span = list(group)
            alike = min((self._picks([each])[span] for each in best), key=self._effort_of)
            if self._effort_of(alike) * WORTHWHILE <= self._effort_of(picks[span]):
                picks[span] = alike
        return [int(place) for place in self._place[picks]]

    def _picks(self, chosen: Collection[int]) -> np.ndarray:
        """For each menu, its first plan that uses only those details, or -1."""
        usable = np.flatnonzero(~self._lacking(chosen).any(axis=1))[::-1]
        picks = np.full(len(self._spans), -1)
        picks[self._owner[usable]] = usable
        return picks

    def _effort_of(self, picks: np.ndarray) -> float:
        return float(np.where(picks < 0, self.unserved, self._effort[picks]).sum())

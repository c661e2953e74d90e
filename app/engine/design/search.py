"""Finds the layout of one member that passes with the least effort. Every proposal goes through the ordinary check."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from app.engine.check.member import check
from app.engine.check.results import Message, Result
from app.engine.design import reasons
from app.engine.design.candidates import allowed_schemes
from app.engine.design.choosing import Chooser
from app.engine.design.details import Detail
from app.engine.design.needs import Needs, needs_of, target
from app.engine.design.placement import bonded_top
from app.engine.design.plans import Menu, Planner
from app.engine.design.quantities import Quantities, quantities
from app.engine.design.shortfalls import Ends, Shortfall, blank, shortfalls, template_for
from app.engine.design.table import Table
from app.engine.formula.units import Units, number, show_utilisation
from app.engine.model import InputError, Member, Obstruction, Strengthening, problems
from app.engine.model.strengthening import Scheme
from app.engine.rules.rule import Rule

Outcome = Literal["not-needed", "strengthened", "no-layout"]
_RETRIES = 6


@dataclass(frozen=True)
class Proposal:
    member: Member | None
    """The member with the new layout, which has passed the full check. None where nothing passes."""
    result: Result | None
    reason: str
    quantities: tuple[Quantities, ...] = ()
    tight: bool = False
    """Whether it passes above the target utilisation."""
    pending: Result | None = None
    """The check of a layout that fails only on rules whose breach the engineer can accept."""

    @property
    def offered(self) -> Result | None:
        """The check of the layout, whether it passes or awaits a departure."""
        return self.result or self.pending

    @property
    def outcome(self) -> Outcome:
        return "no-layout" if self.member is None else "strengthened" if self.member.strengthening else "not-needed"


class _Aim(NamedTuple):
    """What the plans of a menu should achieve."""

    ends: Ends
    utilisation: float
    rules: frozenset[str]
    """The codes of those that they obey."""


def design(
    member: Member, units: Units = "si", template: Strengthening | None = None, schemes: Sequence[Scheme] | None = None
) -> Proposal:
    """Replaces the zones that are not locked. The product is the template's, or else that of the old zones."""
    return Search(member, units, template, schemes).best


class Search:
    """A member's shortfalls, each with its menu of plans. Raises InputError."""

    def __init__(
        self,
        member: Member,
        units: Units,
        template: Strengthening | None = None,
        schemes: Sequence[Scheme] | None = None,
    ) -> None:
        self.member, self.units, self._template, self._schemes = member, units, template, schemes
        zones = member.strengthening[:1] if member.demand == "section" else member.strengthening
        self.fixed = replace(member, strengthening=tuple(zone for zone in zones if zone.locked))
        """What the search starts from."""
        self.menus: list[Menu] = []
        self.lacks = ""
        """Why it cannot begin."""
        self._results: dict[Member, Result] = {}
        self._aims: list[_Aim] = []
        self._curable: set[str] = set()
        start = self._check(self.fixed)
        if not _passes(start) and not (member.demand == "section" and self.fixed.strengthening):
            self._plan({message.code for message in start.messages if message.departure})

    def _check(self, member: Member) -> Result:
        if member not in self._results:
            self._results[member] = check(member, self.units)
        return self._results[member]

    def _plan(self, excused: set[str]) -> None:
        limits, needs = self.member.limits, needs_of(replace(self.member, strengthening=()), self.units)
        bare, tables = needs.trial(), dict[Strengthening, Table]()

        def find() -> list[Shortfall]:
            short = bare.fails(limits.max_utilisation / (1 - 1e-12), lambda rule: _binds(rule, excused))[0]
            return shortfalls(self.fixed, needs, short, bare.utilisation[0] > target(limits))

        def table(shortfall: Shortfall) -> Table | None:
            template = self._template_for(shortfall)
            schemes = template and (allowed_schemes(self.member, template) if self._schemes is None else self._schemes)
            if not template or not schemes:
                self.lacks = reasons.NO_ACCESS if template else reasons.NO_PRODUCT
                return None
            if template not in tables:
                if found := problems(replace(self.member, strengthening=(template,)), self.units):
                    raise InputError(found)
                tables[template] = Table(self.member, self.units, needs, template, schemes)
            return tables[template]

        if None in [table(each) for each in find()]:
            return
        # A rule that no detail meets, where it matters, is left for the engineer to accept.
        matters = bare.fails(limits.max_utilisation, lambda rule: _binds(rule, excused))[0]
        for each in tables.values():
            self._curable |= {rule.code for rule in each.trial.broken}
            hopeless = (rule for rule, broken in each.trial.broken.items() if (broken.all(axis=0) & matters).any())
            excused |= {rule.code for rule in hopeless if rule.acceptable}
        for shortfall in find():
            if own := table(shortfall):
                menu, aim = self._menu(own, needs, shortfall, excused)
                if len(menu.plans.effort):
                    self.menus.append(menu)
                    self._aims.append(aim)

    def _template_for(self, shortfall: Shortfall) -> Strengthening | None:
        own = template_for(self.member, shortfall)
        if self._template is None:
            return own
        return replace(blank(self._template), df=own.df if own else self._template.df)

    def _menu(self, table: Table, needs: Needs, shortfall: Shortfall, excused: set[str]) -> tuple[Menu, _Aim]:
        """Gives up the target, then the warnings, then the rules that can be accepted, until some plan will do."""
        rungs: list[Callable[[Rule], bool]] = [
            lambda rule: rule.level == "warning" or _binds(rule, excused),
            lambda rule: _binds(rule, excused),
            lambda rule: rule.level == "fail" and not rule.acceptable,
        ]
        aim, most = target(self.member.limits), self.member.limits.max_utilisation

        def planners(obeyed: Callable[[Rule], bool]) -> Iterator[tuple[Planner, float]]:
            yield (first := Planner(table, needs, shortfall, shortfall.wanted, aim, obeyed)), aim
            nearest = max(math.ceil(100 * first.utilisations().min(initial=most)) / 100, aim + 0.01)
            for goal in np.arange(nearest, most - 1e-9, max(0.01, (most - nearest) / 5)).tolist():
                yield Planner(table, needs, shortfall, shortfall.wanted, goal, obeyed), goal
            yield Planner(table, needs, shortfall, shortfall.needed, most, obeyed), most

        for obeyed in rungs:
            for planner, goal in planners(obeyed):
                if len((menu := planner.menu()).plans.effort):
                    rules = (rule.code for rule in table.trial.broken if rule.level == "fail" and obeyed(rule))
                    return menu, _Aim(shortfall.wanted, goal, frozenset(rules))
        strongest = Planner(table, needs, shortfall, shortfall.needed, np.inf, rungs[-1]).strongest()
        return strongest, _Aim(shortfall.wanted, np.inf, frozenset())

    @cached_property
    def _chooser(self) -> Chooser:
        return Chooser(self.menus)

    def layout(self, allowed: Collection[Detail] | None = None) -> Member | None:
        """Not yet checked. None where the details that are allowed do not serve."""
        if not self.menus:
            return self.fixed
        picks = _picks(self._chooser, allowed)
        return self._built(self.menus, picks) if picks else None

    def _built(self, menus: Sequence[Menu], picks: Sequence[int]) -> Member:
        new = [zone for menu, pick in zip(menus, picks, strict=True) for zone in menu.zones(pick)]
        zones = tuple(sorted((*self.fixed.strengthening, *new), key=self.member.bounds))
        return replace(self.member, strengthening=zones, obstructions=self.member.obstructions + self._depths(new))

    def _depths(self, new: list[Strengthening]) -> tuple[Obstruction, ...]:
        """A bonded depth that was typed where no strips are needed any more stays with the member."""
        member, kept = self.member, []
        for zone in member.strengthening if member.demand != "section" else ():
            start, end = member.bounds(zone)
            if zone.df is not None and not zone.locked and not any(each.df and each.df <= zone.df for each in new):
                top = bonded_top(member, replace(zone, scheme="u"))
                kept.append(Obstruction(name="Typed bonded depth", start=start, end=end, free_depth=top))
        return tuple(kept)

    def _checked(self, allowed: Collection[Detail] | None) -> Result | None:
        """Plans foresee the check but for small things, such as a locked zone's last gap. Those take a heavier plan."""
        if not self.menus:
            return self._check(self.fixed)
        menus, chooser, tried = list(self.menus), self._chooser, list[Result]()
        while len(tried) < _RETRIES and (picks := _picks(chooser, allowed)):
            tried.append(self._check(self._built(menus, picks)))
            if not (misses := self._misses(tried[-1])):
                break
            for index, excess in misses.items():
                plans = menus[index].plans
                heavier = plans.effort > plans.effort[picks[index]] * max(excess**3, 1.03 ** len(tried))
                menus[index] = menus[index]._replace(plans=plans.where(heavier))
            chooser = Chooser(menus)
        return min(tried, key=lambda result: (len(_faults(result)), len(self._misses(result))), default=None)

    def _misses(self, result: Result) -> dict[int, float]:
        """The shortfalls whose plans fall short of their aim in the check, and by what ratio."""

        def nearest(x: float | None) -> int:
            return int(np.argmin([max(aim.ends[0] - (x or 0), (x or 0) - aim.ends[1]) for aim in self._aims]))

        found: dict[int, float] = {}
        for at in result.stretches if result.utilisation > min(aim.utilisation for aim in self._aims) else ():
            excess = at.utilisation / self._aims[index := nearest(at.x)].utilisation
            if excess > 1 and at.zone is not None and not result.member.strengthening[at.zone].locked:
                found[index] = max(excess, found.get(index, 1.0))
        for each in result.checks:
            if each.outcome == "fail" and each.code in self._aims[index := nearest(each.x)].rules:
                found.setdefault(index, 1.0)
        return found

    @cached_property
    def best(self) -> Proposal:
        return self.propose()

    @cached_property
    def offers(self) -> Literal["passing", "pending"] | None:
        """What kind of layout `best` is."""
        return "passing" if self.best.member else "pending" if self.best.pending else None

    def lighten(self) -> None:
        """Lets go of its checks, which are most of its memory, and which cannot be sent to another process."""
        vars(self)["offers"] = self.offers
        vars(self).pop("best", None)
        self._results.clear()

    def propose(self, allowed: Collection[Detail] | None = None) -> Proposal:
        """With `allowed`, in those details alone."""
        if self.lacks:
            return Proposal(None, None, self.lacks)
        result = self._checked(allowed)
        if result is None:
            return Proposal(None, None, "None of the job's details will do for it: allow one more.")
        if _passes(result):
            return self._passing(result)
        reason = reasons.why_not(result, self._curable, self._stoppers(result))
        acceptable = not reasons.is_short(result) and all(message.acceptable for message in result.failures)
        return Proposal(None, None, reason, pending=result if acceptable else None)

    def _passing(self, result: Result) -> Proposal:
        member, aim = result.member, target(self.member.limits)
        if not member.strengthening:
            return Proposal(member, result, "The existing beam needs no strengthening.")
        reason = "This is the leanest layout that can be built." if self.menus else "The locked zones are enough."
        worst = max((each.utilisation for each in result.stretches), default=0) if result.utilisation > aim else 0
        if tight := worst > aim:
            opening = "No layout within the limits reaches" if self.menus else "The locked zones do not reach"
            reached = show_utilisation(result.utilisation)
            reason = f"{opening} the target utilisation of {number(aim)}. This one passes at {reached}."
        return Proposal(member, result, reason, quantities(member, self.units), tight)

    def _stoppers(self, result: Result) -> list[Obstruction]:
        """The obstruction without which fewer things would fail, or failing that, all that are in the way together."""
        member = self.member

        def helps(gone: Sequence[Obstruction]) -> bool:
            rest = tuple(each for each in member.obstructions if each not in gone)
            other = Search(replace(member, obstructions=rest), self.units, self._template, self._schemes)._checked(None)
            return other is not None and _faults(other) < _faults(result)

        near = list(member.obstructions if member.demand != "section" else ())
        if not near or not helps(near):
            return []
        for each in list(near):
            if len(near) > 1 and helps(fewer := [other for other in near if other is not each]):
                near = fewer
        return near


def _picks(chooser: Chooser, allowed: Collection[Detail] | None) -> list[int] | None:
    return (chooser if allowed is None else chooser.within(allowed)).for_one_member()


def _binds(rule: Rule, excused: Collection[str]) -> bool:
    return rule.level == "fail" and rule.code not in excused


def _passes(result: Result) -> bool:
    return result.status == "pass" and not reasons.is_short(result)


def _faults(result: Result) -> set[str]:
    failures: tuple[Message, ...] = result.failures
    return {message.code for message in failures} | ({"shear-capacity"} if reasons.is_short(result) else set())

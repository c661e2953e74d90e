"""Finds the layout of one member that passes with the least effort. Every proposal goes through the ordinary check."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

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
from app.engine.design.shortfalls import Shortfall, blank, shortfalls, template_for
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
        self._places: list[Shortfall] = []
        self._curable: set[str] = set()
        self._hopeless = False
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
            if (own := table(shortfall)) and len((menu := self._menu(own, needs, shortfall, excused)).plans.effort):
                self.menus.append(menu)
                self._places.append(shortfall)

    def _template_for(self, shortfall: Shortfall) -> Strengthening | None:
        own = template_for(self.member, shortfall)
        if self._template is None:
            return own
        return replace(blank(self._template), df=own.df if own else self._template.df)

    def _menu(self, table: Table, needs: Needs, shortfall: Shortfall, excused: set[str]) -> Menu:
        """Gives up the target, then the warnings, then the rules that can be accepted, until some plan will do."""
        limits = self.member.limits
        goals = [(shortfall.wanted, target(limits)), (shortfall.needed, limits.max_utilisation)]
        rungs: list[Callable[[Rule], bool]] = [
            lambda rule: rule.level == "warning" or _binds(rule, excused),
            lambda rule: _binds(rule, excused),
            lambda rule: rule.level == "fail" and not rule.acceptable,
        ]
        for obeyed in rungs:
            for ends, goal in dict.fromkeys(goals):
                menu = Planner(table, needs, shortfall, ends, goal, obeyed).menu()
                if len(menu.plans.effort):
                    return menu
        self._hopeless = True
        return Planner(table, needs, shortfall, shortfall.needed, np.inf, rungs[-1]).strongest()

    def layout(self, allowed: Collection[Detail] | None = None, menus: Sequence[Menu] = ()) -> Member | None:
        """Not yet checked. None where the details that are allowed do not serve."""
        menus = menus or self.menus
        picks = Chooser(menus, allowed).for_one_member() if menus else []
        if not picks:
            return None if menus else self.fixed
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
        menus, result = list(self.menus), None
        for _ in range(_RETRIES):
            member = self.layout(allowed, menus)
            if member is None:
                break
            before, result = result, self._check(member)
            mendable = reasons.is_short(result) and result.governing.zone is not None and not self._hopeless
            if not mendable or not menus or (before is not None and result.utilisation >= before.utilisation):
                break
            at, used = result.governing.x or 0.0, result.governing.station.strengthening
            index = int(np.argmin([max(each.wanted[0] - at, at - each.wanted[1]) for each in self._places]))
            if used is not None and used.locked:
                break
            plans = menus[index].plans
            heavier = plans.effort > plans.effort[0] * max(result.utilisation**3, 1.05)
            menus[index] = menus[index]._replace(plans=plans.where(heavier))
        return result

    @cached_property
    def best(self) -> Proposal:
        return self.propose()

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
        worst = (
            max((each.result.utilisation for each in result.stretches), default=0) if result.utilisation > aim else 0
        )
        if tight := worst > aim:
            opening = "No layout within the limits reaches" if self.menus else "The locked zones do not reach"
            reason = f"{opening} the target utilisation of {number(aim)}. This one passes at {show_utilisation(worst)}."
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


def _binds(rule: Rule, excused: Collection[str]) -> bool:
    return rule.level == "fail" and rule.code not in excused


def _passes(result: Result) -> bool:
    return result.status == "pass" and not reasons.is_short(result)


def _faults(result: Result) -> set[str]:
    failures: tuple[Message, ...] = result.failures
    return {message.code for message in failures} | ({"shear-capacity"} if reasons.is_short(result) else set())

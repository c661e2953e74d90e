"""Lays out many members, with as few details as the engineer will have."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from app.engine.design.choosing import Chooser
from app.engine.design.details import Detail, details_of, letters
from app.engine.design.plans import WORTHWHILE
from app.engine.design.quantities import Totals, quantities, totals
from app.engine.design.search import Outcome, Proposal, Search
from app.engine.formula.units import counted
from app.engine.model import UnitCost


class Choice(NamedTuple):
    """The job in at most so many details."""

    most: int
    details: frozenset[Detail]
    """That the members may use."""
    used: tuple[Detail, ...]
    totals: Totals
    """Of the members that those details serve. One section counts as a metre or a foot of beam."""
    unserved: int
    """Members that need a further detail."""
    saving: float | None
    """The share of material that is saved over one detail fewer, where both serve the same members."""


class Job:
    def __init__(self, searches: Sequence[Search], *, with_pending: bool = False) -> None:
        """`with_pending` also serves the members that would pass once a departure is accepted."""
        self.searches = searches
        wanted = ("passing", "pending") if with_pending else ("passing",)
        self._served = [search for search in searches if search.offers in wanted]
        self._locked = frozenset(detail for search in searches for detail in details_of(search.fixed))

    @property
    def free(self) -> list[Proposal]:
        """Each member's own best layout."""
        return [search.best for search in self.searches]

    def _sets(self) -> Iterator[frozenset[Detail]]:
        menus = [menu for search in self._served for menu in search.menus]
        if self._locked or not menus:
            yield self._locked
        if menus:
            chooser = Chooser(menus)
            for chosen in chooser.sets(chooser.numbers(self._locked), thorough=len(menus) <= 100):
                yield self._locked | {chooser.details[index] for index in chosen}

    def choices(self, up_to: int, costs: Sequence[UnitCost] = ()) -> list[Choice]:
        """From the fewest details up, for as long as a further one changes anything."""
        found: list[Choice] = []
        for details in islice(self._sets(), up_to):
            laid = [(search.layout(details), search.units) for search in self._served]
            amounts = totals((each for member, units in laid if member for each in quantities(member, units)), costs)
            unserved, before = sum(member is None for member, _ in laid), found[-1] if found else None
            saving = None
            if before is not None and before.unserved == unserved and before.totals.material:
                saving = 1 - amounts.material / before.totals.material
                if saving <= 1e-9:
                    break
            used = tuple(letters(member for member, _ in laid if member))
            found.append(Choice(len(details), details, used, amounts, unserved, saving))
        return found

    def proposals(
        self, choice: Choice | None = None, report: Callable[[int, int], None] = lambda done, total: None
    ) -> list[Proposal]:
        """One for each member. With no choice, each has the details that suit it best."""
        if choice is None:
            return self.free
        found, served = list[Proposal](), set(map(id, self._served))
        for search in self.searches:
            report(len(found), len(self.searches))
            found.append(search.propose(choice.details) if id(search) in served else search.best)
        return found


def at_most(choices: Sequence[Choice], details: int) -> Choice:
    """The leanest choice within that number, or the one with the fewest where locked zones have more already."""
    return [choices[0], *(choice for choice in choices if choice.most <= details)][-1]


def advised(choices: Sequence[Choice]) -> Choice:
    """The last before a further detail would neither serve another member nor save a tenth."""
    best = choices[0]
    for choice in choices[1:]:
        if choice.saving is not None and choice.saving < 1 - WORTHWHILE:
            break
        best = choice
    return best


def tally(outcomes: Iterable[Outcome]) -> str:
    """As in `9 members strengthened, 2 needed nothing, 1 could not be laid out.`"""
    counts = Counter(outcomes)
    return (
        f"{counted(counts['strengthened'], 'member')} strengthened, {counts['not-needed']} needed nothing, "
        f"{counts['no-layout']} could not be laid out."
    )

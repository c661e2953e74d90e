"""The factored design check of each tested beam, at the shear under which it failed."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from statistics import fmean

from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.evidence.records import Record
from app.engine.evidence.statistics import failed_in_shear
from app.engine.model import InputError, Member
from app.engine.model.basis import BasisId

# A design check takes stand-ins as they are, so a beam counts only if it has none but these.
_SECONDARY = frozenset(("h", "hf", "bf", "cover", "aggregate", "As", "fy", "a", "plate_load", "plate_support", "d_top"))


@dataclass(frozen=True)
class Margins:
    basis: BasisId
    ratios: tuple[tuple[Member, float], ...]
    """Each beam that the basis has the data for, with its test over its design capacity."""
    passing: tuple[Member, ...]
    """Those that the whole check, with its rules, passes at the shear under which they failed."""

    @property
    def mean(self) -> float | None:
        return fmean(ratio for _, ratio in self.ratios) if self.ratios else None

    @property
    def lowest(self) -> float | None:
        return min((ratio for _, ratio in self.ratios), default=None)

    @property
    def unsafe(self) -> tuple[Member, ...]:
        """The beams that failed below their design capacity."""
        return tuple(member for member, ratio in self.ratios if ratio < 1)


def margins(basis: BasisId, records: Iterable[Record]) -> Margins:
    results = list(_results(basis, records))
    ratios = tuple((member, result.utilisation) for member, result in results)
    return Margins(basis, ratios, tuple(member for member, result in results if result.status == "pass"))


def _results(basis: BasisId, records: Iterable[Record]) -> Iterator[tuple[Member, Result]]:
    for record in records:
        member, test = record.member, record.test
        if test.V_test is not None and _SECONDARY.issuperset(test.unknown) and failed_in_shear(test.failure):
            V = -test.V_test if (member.forces.V or 0) < 0 else test.V_test
            # A basis refuses a beam that lacks something it needs, as Eurocode 2 needs As.
            with suppress(InputError):
                yield member, check(replace(member, basis=basis, specimen=None, forces=replace(member.forces, V=V)))

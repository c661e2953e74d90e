"""A body of tested beams, and the questions that it answers."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from app.engine.check.results import Message, gravest_first
from app.engine.check.station import Station
from app.engine.check.tested import FIGURES, KINDS, Coverage, remarks
from app.engine.check.traits import distance, traits
from app.engine.check.wording import message
from app.engine.evidence.margins import Margins, margins
from app.engine.evidence.records import Record, record, with_gains
from app.engine.evidence.statistics import Statistics, statistics
from app.engine.evidence.stirrups import Pair, pairs, stirrup_effect
from app.engine.formula.units import Units
from app.engine.methods.base import Method
from app.engine.methods.registry import METHODS
from app.engine.model import Member
from app.engine.model.basis import BASES
from app.engine.model.strengthening import SYSTEMS


class Evidence:
    """Each specimen is a sound member of one section. Every answer is worked out when first asked for."""

    def __init__(self, specimens: Sequence[Member]) -> None:
        self.specimens = with_gains(specimens)
        self._records = tuple(map(record, self.specimens))
        self._statistics: dict[str, Statistics] = {}

    @property
    def statistics(self) -> tuple[Statistics, ...]:
        """One entry for each method, in the registry's order, whether or not any beam counts for it."""
        return tuple(map(self.statistics_of, METHODS.values()))

    def statistics_of(self, method: Method) -> Statistics:
        return self._worked(method, self._records)

    def work_out(self, progress: Callable[[int, int], None]) -> None:
        """Work out all the statistics now, calling `progress(done, total)` before each beam of each method."""
        done, total = itertools.count(), len(METHODS) * len(self._records)

        def watched() -> Iterator[Record]:
            for tested in self._records:
                progress(next(done), total)
                yield tested

        for method in METHODS.values():
            self._worked(method, watched())

    def _worked(self, method: Method, records: Iterable[Record]) -> Statistics:
        if method.id not in self._statistics:
            self._statistics[method.id] = statistics(method, records)
        return self._statistics[method.id]

    @cached_property
    def margins(self) -> tuple[Margins, ...]:
        """One entry for each design basis."""
        return tuple(margins(basis, self._records) for basis in BASES)

    def similar(self, station: Station, count: int = 5) -> tuple[Member, ...]:
        """The tested beams with the station's system, or with none as it has none, the most like it first."""
        beam = traits(station)
        kin = [record for record in self._records if record.traits.system == beam.system]
        kin.sort(key=lambda record: distance(beam, record.traits))
        return tuple(record.member for record in kin[:count])

    def messages(self, station: Station, units: Units = "si") -> tuple[Message, ...]:
        """Of a strengthened station: whether it lies outside the tested range, and what its stirrups do to the gain."""
        return gravest_first(message(finding, units) for finding in remarks(self.coverage, {0: station}, units))

    @cached_property
    def coverage(self) -> dict[str, Coverage]:
        """By system. The check holds that of the bundled beams as a table, so that it reads no file."""
        found = pairs(self._records)
        return {system: self._coverage(system, found) for system in SYSTEMS}

    def _coverage(self, system: str, found: Sequence[Pair]) -> Coverage:
        # A beam whose amount of strengthening is unknown shows nothing about any range.
        tested = [each.traits for each in self._records if each.traits.system == system and each.traits.rigidity]
        values = {name: sorted({getattr(beam, name) for beam in tested} - {None}) for name in (*FIGURES, *KINDS)}
        limits = {name: (round(values[name][0], 4), round(values[name][-1], 4)) for name in FIGURES if values[name]}
        kinds = {name: tuple(values[name]) for name in KINDS}
        return Coverage(len(tested), limits, kinds, stirrup_effect(system, found))

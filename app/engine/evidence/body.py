"""A body of tested beams, and the questions that it answers."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import get_args

from app.engine.check.results import Message, Result
from app.engine.check.station import Station
from app.engine.check.traits import distance, traits
from app.engine.evidence.margins import Margins, margins
from app.engine.evidence.ranges import TestedRange
from app.engine.evidence.records import Record, record, with_gains
from app.engine.evidence.side_bonding import overrated
from app.engine.evidence.statistics import Statistics, statistics
from app.engine.evidence.stirrups import pairs, stirrup_note
from app.engine.formula.units import Units
from app.engine.methods.base import Method
from app.engine.methods.registry import METHODS
from app.engine.model import Member
from app.engine.model.member import BasisId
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
        return tuple(margins(basis, self._records) for basis in get_args(BasisId))

    def similar(self, station: Station, count: int = 5) -> tuple[Member, ...]:
        """The tested beams with the station's system, or with none as it has none, the most like it first."""
        beam = traits(station)
        kin = [record for record in self._records if record.traits.system == beam.system]
        kin.sort(key=lambda record: distance(beam, record.traits))
        return tuple(record.member for record in kin[:count])

    def messages(self, station: Station, units: Units = "si") -> tuple[Message, ...]:
        """Of a strengthened station: a warning if it lies outside the tested range, and a note if it has stirrups."""
        if station.strengthening is None:
            return ()
        system = station.strengthening.system
        warning = self._ranges[system].warning(traits(station), units)
        note = self._stirrup_notes[system] if station.stirrups else None
        return tuple(message for message in (warning, note) if message)

    def messages_for(self, result: Result) -> tuple[Message, ...]:
        """What the tests add to a check, over all its zones. A warning that only some zones earn names them."""
        zones: dict[Message, list[str]] = {}
        for index, station in result.strengthened.items():
            thick = overrated(station, result.units) if result.member.basis != "ec2" else None
            for message in (*self.messages(station, result.units), *filter(None, [thick])):
                zones.setdefault(message, []).append(str(index + 1))
        return tuple(
            message
            if len(own) == len(result.strengthened) or message.level == "note"
            else replace(message, text=f"Zone{'s' * (len(own) > 1)} {', '.join(own)}: {message.text}")
            for message, own in zones.items()
        )

    @cached_property
    def _ranges(self) -> dict[str, TestedRange]:
        # A beam whose amount of strengthening is unknown shows nothing about any range.
        tested = [record.traits for record in self._records if record.traits.rigidity is not None]
        return {system: TestedRange(system, [beam for beam in tested if beam.system == system]) for system in SYSTEMS}

    @cached_property
    def _stirrup_notes(self) -> dict[str, Message | None]:
        found = pairs(self._records)
        return {system: stirrup_note(system, found) for system in SYSTEMS}

"""A tested beam, ready to be set against a prediction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from app.engine.check.station import Station, section_station
from app.engine.check.traits import Traits, traits
from app.engine.model import Member, Specimen


@dataclass(frozen=True, eq=False)
class Record:
    member: Member
    test: Specimen

    @property
    def authors(self) -> str:
        """The source up to its first comma, which names the test programme."""
        return self.test.source.partition(",")[0].strip()

    @property
    def only_ratio(self) -> bool:
        """Whether the source gives ρf alone: the real thickness is unknown, and `tf` is a derived equivalent."""
        return "tf" in self.test.unknown and "tf" in self.test.derived

    @cached_property
    def station(self) -> Station:
        station = section_station(self.member)
        return replace(station, unknown=station.unknown - {"tf"}) if self.only_ratio else station

    @cached_property
    def traits(self) -> Traits:
        return traits(self.station)


def record(member: Member) -> Record:
    return Record(member, member.specimen or Specimen())


def with_gains(members: Sequence[Member]) -> tuple[Member, ...]:
    """The members, with each missing gain taken over the control beam that it names, where just one has that name."""
    controls: dict[str, list[Specimen]] = {}
    for member in members:
        if member.specimen and not member.strengthening:
            controls.setdefault(member.name, []).append(member.specimen)
    return tuple(_with_gain(member, controls) for member in members)


def _with_gain(member: Member, controls: dict[str, list[Specimen]]) -> Member:
    test = member.specimen
    if test is None or test.Vf_test is not None or test.V_test is None or not member.strengthening:
        return member
    named = controls.get(test.control, [])
    if len(named) > 1:
        named = [control for control in named if control.source == test.source]
    if len(named) != 1 or named[0].V_test is None:
        return member
    gain = test.V_test - named[0].V_test
    return replace(member, specimen=replace(test, Vf_test=gain, derived=(*test.derived, "Vf_test")))

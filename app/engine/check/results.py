"""What a design check answers. Values are in stored units; texts are in the units that the check was asked for."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.engine.check.station import Station
from app.engine.formula.steps import Line, Reference, Step
from app.engine.formula.terms import Value
from app.engine.formula.units import Units
from app.engine.model import Member
from app.engine.model.spec import FieldPath
from app.engine.rules.rule import LEVELS, Level, Outcome

Floats: TypeAlias = NDArray[np.float64]
VerdictId = Literal["pass", "conditional", "incomplete", "fail"]
VERDICTS: dict[VerdictId, str] = {
    "pass": "PASS",
    "conditional": "PASS, provided that…",
    "incomplete": "INCOMPLETE",
    "fail": "FAIL",
}


def utilisation(demand: Value, capacity: Value) -> Value:
    """Finite even where axial tension leaves no capacity, which then counts as one newton."""
    return demand / np.maximum(capacity, 1.0)


@dataclass(frozen=True)
class Message:
    outcome: Outcome
    code: str
    text: str
    path: FieldPath | None = None
    """The input to give or mend."""
    acceptable: bool = False
    """Whether the engineer can accept it as a departure."""
    research: bool = False
    """A remark on tests or methods, which a client's first page leaves out."""
    departure: bool = False
    """A breach that the engineer has accepted. It is a condition, and its text holds the reason."""
    title: str = ""
    """The rule's name, where it has one."""
    breach: tuple[float, ...] = ()
    """Of a rule that can be accepted: how badly it is broken in each span."""

    @property
    def level(self) -> Level:
        return LEVELS[self.outcome]


def gravest_first(messages: Iterable[Message]) -> tuple[Message, ...]:
    return tuple(sorted(messages, key=lambda message: list(LEVELS).index(message.outcome)))


@dataclass(frozen=True)
class Check:
    """One comparison, at its worst along the member."""

    code: str
    title: str
    outcome: Literal["pass"] | Outcome
    comparison: str
    """As in `253.3 kN ≤ 262.7 kN`."""
    reference: Reference | None
    x: float | None = None

    @property
    def status(self) -> Literal["pass"] | Level:
        return "pass" if self.outcome == "pass" else LEVELS[self.outcome]


@dataclass(frozen=True)
class Factor:
    """A factor that the engineer can replace, with an `Override` of the same key."""

    key: str
    symbol: str
    label: str
    default: float
    value: float
    low: float
    high: float
    reference: Reference


@dataclass(frozen=True)
class Strut:
    """The direct strut of a deep region. Heights are measured from the soffit."""

    a: float
    theta: float
    plate_support: float
    plate_load: float
    tie_height: float
    top_height: float
    width_support: float
    width_load: float
    x_support: float = 0.0
    direction: Literal[1, -1] = 1
    """1 where the load lies to the right of the support."""


@dataclass(frozen=True, kw_only=True)
class StationResult:
    """The check at one station, with its working."""

    x: float | None
    """None for a member that is one section."""
    case: str
    """The combination and pattern that give this demand."""
    station: Station
    zone: int | None
    """The index of the strengthening zone that counts here."""
    V: float
    M: float
    demand: float
    capacity: float
    bare_capacity: float
    Vc: float
    Vs: float
    Vf: float
    """With Vc and Vs: after caps, before resistance factors. On the Eurocode basis they are design values."""
    shares: tuple[float, float, float]
    """What concrete, stirrups and strengthening add to `capacity`. A strut counts as concrete."""
    governs: str
    advice: str
    inputs: tuple[Step, ...]
    lines: tuple[Line, ...]
    strut: Strut | None = None
    derivation: "Callable[[], Working] | None" = field(default=None, repr=False, compare=False)
    """Along a member: works out where V and M come from."""

    @property
    def utilisation(self) -> float:
        return float(utilisation(self.demand, self.capacity))


@dataclass(frozen=True)
class Diagram:
    """Magnitudes along the member, as a polyline. x never falls, repeats at a jump, and skips the supports' widths."""

    x: Floats
    demand: Floats
    bare: Floats
    capacity: Floats
    sign: Floats
    """Of the shear that governs."""
    span: NDArray[np.intp]
    """The span that each point lies in: the line breaks where it changes."""


@dataclass(frozen=True)
class ZoneResult:
    """The governing station of a stretch with one strengthening zone, or with none."""

    title: str
    start: float
    end: float
    result: StationResult


@dataclass(frozen=True)
class Stretch:
    """A stretch that is strengthened, or that falls short without being so, at its worst station."""

    start: float | None
    end: float | None
    x: float | None
    """With `start` and `end`, None for a member that is one section."""
    zone: int | None
    demand: float
    bare_capacity: float
    capacity: float
    _work: Callable[[], StationResult] = field(repr=False, compare=False)

    @property
    def utilisation(self) -> float:
        return float(utilisation(self.demand, self.capacity))

    @cached_property
    def result(self) -> StationResult:
        """That station with its working."""
        return self._work()


@dataclass(frozen=True)
class Working:
    """A calculation other than a station's shear, such as the bending of one zone of steel."""

    title: str
    x: float | None
    inputs: tuple[Step, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Outline:
    """The shear check of a section or a whole member, before the verdict. What is costly is worked out on request."""

    governing: StationResult
    strengthened: Mapping[int, Station] = field(default_factory=dict)
    diagram: Diagram | None = None
    struts: tuple[Strut, ...] = ()
    at: Callable[[float], StationResult] | None = None
    zones: Callable[[], tuple[ZoneResult, ...]] = tuple
    stretches: Callable[[], tuple[Stretch, ...]] = tuple

    @property
    def bare_utilisation(self) -> float:
        along = 0.0 if self.diagram is None else float(utilisation(self.diagram.demand, self.diagram.bare).max())
        return max(along, float(utilisation(self.governing.demand, self.governing.bare_capacity)))


@dataclass(frozen=True, kw_only=True, eq=False)
class Result:
    member: Member
    units: Units
    governing: StationResult
    checks: tuple[Check, ...]
    messages: tuple[Message, ...]
    """Failures first, then warnings, then notes."""
    factors: tuple[Factor, ...]
    assumptions: tuple[str, ...]
    references: tuple[Reference, ...]
    """Every source that the check drew on, anywhere along the member."""
    diagram: Diagram | None = None
    struts: tuple[Strut, ...] = ()
    """Along a member. One section has its strut in `governing`."""
    strengthened: Mapping[int, Station] = field(default_factory=dict)
    """By the index of each strengthening zone that counts, the beam where that zone is most highly used."""
    _outline: Outline = field(repr=False)
    _workings: tuple[Working | Callable[[], Working], ...] = field(repr=False)

    @cached_property
    def workings(self) -> tuple[Working, ...]:
        """For the sheet to print after the stations' shear."""
        return tuple(each if isinstance(each, Working) else each() for each in self._workings)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def verdict(self) -> VerdictId:
        outcomes = {message.outcome for message in self.messages}
        if "fail" in outcomes:
            return "fail"
        return "incomplete" if "incomplete" in outcomes else "conditional" if "condition" in outcomes else "pass"

    @property
    def status(self) -> Literal["pass", "fail"]:
        return "pass" if self.verdict in ("pass", "conditional") else "fail"

    @property
    def conditions(self) -> tuple[Message, ...]:
        """What a pass rests on, accepted departures included."""
        return tuple(message for message in self.messages if message.outcome == "condition")

    @property
    def failures(self) -> tuple[Message, ...]:
        """What fails or is missing. The first is what governs the verdict."""
        return tuple(message for message in self.messages if message.level == "fail")

    @property
    def bending_governs(self) -> bool:
        """Whether bending is the worst of what fails."""
        return any(message.code == "bending-governs" for message in self.failures[:1])

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        """What needed help, from left to right: the headline."""
        return self._outline.stretches()

    @property
    def focus(self) -> StationResult:
        """The station to show first: the worst one if it fails, or else the worst strengthened one."""
        if self.utilisation > 1 or self.governing.zone is not None:
            return self.governing
        worst = max(self.stretches, key=lambda each: round(each.utilisation, 9), default=None)
        return worst.result if worst else self.governing

    @property
    def bare_utilisation(self) -> float:
        """The greatest, without any strengthening."""
        return self._outline.bare_utilisation

    @cached_property
    def zones(self) -> tuple[ZoneResult, ...]:
        """From left to right. Empty for a member that is one section."""
        return self._outline.zones()

    def at(self, x: float) -> StationResult:
        """The worst case at the checked station nearest to x."""
        return self._outline.at(x) if self._outline.at else self.governing

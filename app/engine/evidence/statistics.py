"""Test over prediction, for one method and a set of tested beams."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from app.engine.check.compare import Comparison, predict
from app.engine.check.results import Floats
from app.engine.check.station import Station
from app.engine.evidence.records import Record
from app.engine.methods.base import Method
from app.engine.model import Member

SMALL_SAMPLE = 30
"""A sample of fewer beams than this is called small."""
MEASURES = {
    "existing": "Capacity of bare beams, V",
    "gain": "Gain from the strengthening, Vf",
    "whole": "Capacity of the whole beam, V",
}
"""What each kind of method is set against."""

_OTHER_FAILURE = re.compile(r"flex|bending|anchorage|bearing", re.IGNORECASE)
_DENIAL = re.compile(r"\b(no|not|without|non)\b[\s-]+(fail|(in )?shear)", re.IGNORECASE)
_SHEAR_FAILURE = re.compile(r"shear|diagonal", re.IGNORECASE)


class Point(NamedTuple):
    """One beam's measured and predicted force, in N."""

    member: Member
    authors: str
    test: float
    predicted: float

    @property
    def ratio(self) -> float | None:
        """Test over prediction. A prediction of zero has none."""
        return self.test / self.predicted if self.predicted else None


class LeftOut(NamedTuple):
    """A beam of the method's own kind that does not count."""

    member: Member
    reason: str


@dataclass(frozen=True)
class Statistics:
    """Each figure is of test over prediction, and None where there are too few beams to give it.

    A prediction of zero is among the `points` and counted in `zeros`, but in no other figure.
    """

    method: Method
    points: tuple[Point, ...]
    left_out: tuple[LeftOut, ...]

    @cached_property
    def ratios(self) -> Floats:
        return np.array([point.ratio for point in self.points if point.ratio is not None], dtype=float)

    @property
    def count(self) -> int:
        return len(self.ratios)

    @property
    def zeros(self) -> int:
        return len(self.points) - self.count

    @property
    def small(self) -> bool:
        return self.count < SMALL_SAMPLE

    @property
    def programmes(self) -> int:
        """How many sets of authors tested the beams that count."""
        return len({point.authors for point in self.points if point.predicted})

    @property
    def mean(self) -> float | None:
        return float(self.ratios.mean()) if self.count else None

    @property
    def median(self) -> float | None:
        return float(np.median(self.ratios)) if self.count else None

    @property
    def lowest(self) -> float | None:
        return float(self.ratios.min()) if self.count else None

    @property
    def cov(self) -> float | None:
        """The coefficient of variation: the sample's standard deviation over its mean."""
        mean = self.mean
        return float(self.ratios.std(ddof=1)) / mean if mean is not None and mean > 0 and self.count > 1 else None

    @property
    def unsafe(self) -> float | None:
        """The share of predictions that exceed the test."""
        return float((self.ratios < 1).mean()) if self.count else None

    @property
    def measure(self) -> str:
        """What is set against the prediction, in words."""
        return MEASURES[self.method.predicts]

    @property
    def reasons(self) -> dict[str, list[Member]]:
        """The beams that were left out, by reason, the commonest first."""
        grouped: dict[str, list[Member]] = {}
        for member, reason in self.left_out:
            grouped.setdefault(reason, []).append(member)
        return dict(sorted(grouped.items(), key=lambda item: -len(item[1])))


def statistics(method: Method, records: Iterable[Record]) -> Statistics:
    outcomes = [_outcome(method, record) for record in records if _of_its_kind(method, record)]
    return Statistics(
        method,
        tuple(outcome for outcome in outcomes if isinstance(outcome, Point)),
        tuple(outcome for outcome in outcomes if isinstance(outcome, LeftOut)),
    )


def failed_in_shear(failure: str) -> bool:
    """Whether a failure mode, in the tester's words, is one of shear. A blank counts as shear."""
    if _DENIAL.search(failure):
        return False
    return not _OTHER_FAILURE.search(failure) or bool(_SHEAR_FAILURE.search(failure))


def _of_its_kind(method: Method, record: Record) -> bool:
    if method.predicts == "gain":
        return record.traits.system in method.systems
    if method.predicts == "whole":
        return record.test.V_test is not None or record.test.Vf_test is None
    return record.traits.system is None


def _outcome(method: Method, record: Record) -> Point | LeftOut:
    member, station = record.member, record.station
    test, column = (record.test.Vf_test, "Vf_test") if method.predicts == "gain" else (record.test.V_test, "V_test")
    if test is None or column in station.unknown:
        return LeftOut(member, f"The measured {'gain' if column == 'Vf_test' else 'capacity'} ({column}) is not given.")
    if not failed_in_shear(record.test.failure):
        return LeftOut(member, "The beam did not fail in shear, so its test is only a lower bound.")
    answer = predict(method, station)
    if record.only_ratio and _needs_thickness(answer, station):
        return LeftOut(member, "It needs the real thickness (tf), and only ρf is given.")
    if answer.value is None:
        return LeftOut(member, answer.not_applicable)
    if record.traits.deep and _is_sectional(method, station):
        return LeftOut(member, "A deep beam carries its load by a strut, which this method does not model.")
    return Point(member, record.authors, test, answer.value)


def _is_sectional(method: Method, station: Station) -> bool:
    """A strut runs between bearing plates, so a method that answers without them has none."""
    return predict(method, replace(station, plate_load=None, plate_support=None)).value is not None


def _needs_thickness(answer: Comparison, station: Station) -> bool:
    """Whether the answer changes when the same ρf comes as thicker strips, further apart."""
    zone = station.strengthening
    if zone is None:
        return False
    sf = zone.sf or 100.0
    wf = zone.wf or sf * math.sin(math.radians(zone.angle))
    for times in (2, 20):
        thicker = replace(zone, plies=zone.plies * times, wf=wf, sf=sf * times)
        other = predict(answer.method, replace(station, strengthening=thicker))
        if other.value is None or answer.value is None:
            if other.not_applicable != answer.not_applicable:
                return True
        elif not other.value or not math.isclose(other.value, answer.value, rel_tol=1e-9):
            return True
    return False

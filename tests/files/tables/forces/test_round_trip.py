"""Any beam's forces, in any layout, signs and units, come back as they were or are refused."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from app.engine.check.member import check
from app.engine.model import EnvelopePoint, LoadCase
from app.files.tables.forces.answers import Question
from tests.files.tables.forces.writing import FORMS, MEMBER, SYSTEMS, imported, random_beam, rows_of, written

BASES = ("aci-318-19", "csa", "ec2-tr55")


def round_trip(seed, magnitudes=False):
    """The true rows, and the member that their export gave or the question that it raised."""
    random = Random(seed)
    rows, layout = random_beam(random), random.choice(list(FORMS))
    shown = rows * (1, random.choice((1, -1)), random.choice((1, -1)))
    for force in random.choice(((1,), (2,), (1, 2))) if magnitudes else ():
        shown[:, force] = np.abs(shown[:, force])
    shown = shown[::-1] if random.random() < 0.1 else shown
    text = written(
        layout, {("B7", "ULS1"): shown}, random.choice(SYSTEMS), random.choice((4, 6)), random.choice("\t,;")
    )
    length = rows[-1, 0] * 1000 if layout in ("Robot", "midas") and random.random() < 0.7 else None
    try:
        return rows, imported(text, replace(MEMBER, basis=random.choice(BASES)), length=length)
    except Question as question:
        return rows, question


def same(found, rows):
    """The sign of a force that is next to nothing may be lost."""
    if found.shape != rows.shape:
        return False
    peaks = np.abs(rows).max(axis=0)
    errors = np.where(np.abs(rows) < 0.02 * peaks, np.abs(found) - np.abs(rows), found - rows)
    return (np.abs(errors) <= 0.006 * peaks).all()


def as_typed(member, rows):
    """Over the length that was read, which rounding may have changed."""
    points = tuple(EnvelopePoint(x=x / rows[-1, 0] * member.extent[1], V=V * 1e3, M=M * 1e6) for x, V, M in rows)
    return replace(member, cases=(LoadCase(points=points),))


@pytest.mark.parametrize(("magnitudes", "least"), [(False, 0.85), (True, 0.8)])
def test_forces_come_back_as_they_were_or_are_refused(magnitudes, least):
    trips = {seed: round_trip(seed, magnitudes) for seed in range(500)}
    read = {seed: trip for seed, trip in trips.items() if not isinstance(trip[1], Question)}
    assert [seed for seed, (rows, member) in read.items() if not same(rows_of(member.cases[0]), rows)] == []
    assert len(read) > least * len(trips)
    for rows, member in list(read.values())[:40]:
        assert check(member).utilisation == pytest.approx(check(as_typed(member, rows)).utilisation, rel=0.01)


@pytest.mark.parametrize("seed", [*range(40), 72, 113, 203, 515])
def test_an_envelope_is_never_less_used_than_the_cases_within_it(seed):
    random = Random(seed)
    heavy = random_beam(random)
    sway = random.uniform(0, 0.6) * np.abs(heavy[:, 1]).max()
    lateral = np.column_stack([0 * heavy[:, 0], 0 * heavy[:, 0] + sway, sway * (heavy[:, 0] - heavy[-1, 0] / 2)])
    cases = np.array([heavy, heavy * (1, 0.6, 0.6) + lateral, heavy * (1, 0.6, 0.6) - lateral])
    shown = cases * (1, random.choice((1, -1)), random.choice((1, -1)))
    groups = {("B7", "ENV Max"): shown.max(axis=0), ("B7", "ENV Min"): shown.min(axis=0)}
    member = replace(MEMBER, basis=random.choice(BASES))
    try:
        member = imported(written(random.choice(("SAP2000", "SCIA or SAF")), groups, random.choice(SYSTEMS)), member)
    except Question as question:
        assert question.about == "signs"
        return
    found = np.array([rows_of(case) for case in member.cases])
    assert same(found.max(axis=0), cases.max(axis=0)) and same(found.min(axis=0), cases.min(axis=0))
    assert check(member).utilisation >= 0.995 * max(check(as_typed(member, rows)).utilisation for rows in cases)

"""What holds for every method, over the whole range of valid input. These bypass the guard in `compare`."""

import math
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.engine.check.station import section_station
from app.engine.formula.calc import Calc, NotApplicable
from app.engine.formula.steps import Step
from app.engine.formula.terms import Symbol
from app.engine.methods.layout import Candidates, Layout
from app.engine.methods.registry import METHODS
from app.engine.methods.web import Web
from app.engine.model.strengthening import SYSTEMS
from tests.strategies import section_members

UNITS = st.sampled_from(["si", "us"])


def answers(station, units="si", kinds=("existing", "gain", "whole")):
    """Each method that applies, with its calculation and its prediction."""
    system = station.strengthening.system if station.strengthening else None
    for method in METHODS.values():
        if method.predicts in kinds and (method.predicts != "gain" or system in method.systems):
            calc = Calc(units, inch_pound=method.inch_pound)
            try:
                yield method, calc, method.predict(calc, Web(calc, station))
            except NotApplicable as reason:
                assert str(reason).endswith("."), method.id


def forces(station, units="si", kinds=("existing", "gain", "whole")):
    """In N, by method and quantity."""
    return {
        (method.id, name): calc.stored(symbol)
        for method, calc, prediction in answers(station, units, kinds)
        for name in ("Vc", "Vs", "Vf", "V")
        if (symbol := getattr(prediction, name)) is not None
    }


@settings(max_examples=300)
@given(section_members(), UNITS)
def test_no_valid_input_gives_nan_a_warning_or_a_negative_resistance(member, units):
    station = section_station(member)
    with np.errstate(over="raise", divide="raise", invalid="raise"):
        for method, calc, prediction in answers(station, units):
            assert all(math.isfinite(line.value) for line in calc.lines if isinstance(line, Step)), method.id
            assert all(0 <= symbol.value < math.inf for symbol in prediction[:4] if symbol is not None), method.id
            assert (prediction.Vf if method.predicts == "gain" else prediction.V) is not None, method.id
            assert prediction.theta is None or 0 < prediction.theta.value < 90, method.id


def _symbols(term):
    return [term] if isinstance(term, Symbol) else [symbol for arg in term.args for symbol in _symbols(arg)]


@given(section_members(), UNITS)
def test_every_step_prints_and_uses_only_values_shown_before_it(member, units):
    for method, calc, _ in answers(section_station(member), units):
        shown = {step.symbol.name: step.symbol.value for step in calc.inputs}
        for step in (line for line in calc.lines if isinstance(line, Step)):
            for symbol in _symbols(step.term) if step.term else ():
                assert shown.get(symbol.name) == symbol.value, (method.id, symbol.name, str(step))
            shown[step.symbol.name] = step.symbol.value
            assert str(step).startswith(f"{step.symbol.name} = ")


@given(section_members())
def test_the_choice_of_units_changes_only_the_inch_pound_methods(member):
    si, us = (forces(section_station(member), units) for units in ("si", "us"))
    for key, value in si.items():
        if not METHODS[key[0]].inch_pound:
            assert us[key] == value, key


@given(section_members(systems=tuple(SYSTEMS)))
def test_the_bare_beam_ignores_the_strengthening(member):
    station = section_station(member)
    assert forces(station, kinds=["existing"]) == forces(replace(station, strengthening=None), kinds=["existing"])


def _variants(zone, vertical):
    """The zone, and valid layouts near it. Steeper fibres and wider spacings never make strips overlap."""
    for plies, stretch, steepen in [(0, 1, 0), (1, 1.3, 0.5), (2, 2.7, 1), (0, 6, 0.2)]:
        yield replace(
            zone,
            plies=1 if zone.system == "nsm" else zone.plies + plies,
            sf=zone.sf and zone.sf * stretch,
            angle=90.0 if vertical else zone.angle + (90 - zone.angle) * steepen,
        )


@settings(max_examples=120)
@given(section_members(systems=tuple(SYSTEMS)), st.booleans(), UNITS)
def test_arrays_of_candidates_agree_with_one_layout_at_a_time(member, vertical, units):
    station = section_station(member)
    zones = list(_variants(station.strengthening, vertical))
    columns = ([getattr(zone, field) for zone in zones] for field in Candidates._fields)
    candidates = Candidates(*(None if column[0] is None else np.array(column, dtype=float) for column in columns))
    singly = [forces(replace(station, strengthening=zone), units, ["gain", "whole"]) for zone in zones]
    with patch.object(Layout.__init__, "__defaults__", (candidates,)):
        together = forces(station, units, ["gain", "whole"])
    assert set(together) == set.intersection(*map(set, singly))
    for key, values in together.items():
        expected = [each[key] for each in singly]
        assert list(np.broadcast_to(values, len(zones))) == pytest.approx(expected, rel=1e-9, abs=1e-6), key

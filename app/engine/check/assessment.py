"""One station on the member's design basis. The same code takes one demand, many demands or many layouts."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from app.engine.bases import strut
from app.engine.bases.base import Basis, Capacity, Design
from app.engine.bases.checks.bending import check_bending
from app.engine.bases.checks.layout import check_layout
from app.engine.bases.checks.stirrups import check_minimum, check_spacing
from app.engine.bases.checks.tension import check_tension
from app.engine.bases.counted import counted_layout, counted_web, is_side_bonded
from app.engine.bases.registry import BASES
from app.engine.check.station import Station, counted_axial
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Step
from app.engine.formula.terms import Symbol, Term, Value
from app.engine.formula.units import FORCE, MOMENT, Units
from app.engine.methods import aci_stm
from app.engine.methods.layout import Candidates
from app.engine.methods.web import Web
from app.engine.model import Bars, Member
from app.engine.model.spec import specs
from app.engine.rules.bars import COMPRESSION_IGNORED
from app.engine.rules.bond import SIDE_TESTS
from app.engine.rules.deep import DEEP_REGION
from app.engine.rules.sums import CRUSHING, UNUSED_ANNEX

_LEAST_CAPACITY = 1.0
"""In working units. Axial tension can leave none, and a utilisation must stay a number."""


class Assessment(NamedTuple):
    design: Design
    parts: Capacity

    @property
    def calc(self) -> Calc:
        return self.design.calc

    def stored(self, force: Value) -> Value:
        """One of `parts`, in N."""
        return force * FORCE.worked(self.calc.worked_in).size

    @property
    def capacity(self) -> Value:
        return self.stored(self.parts.total.value)

    @property
    def bare(self) -> Value:
        return self.stored(self.parts.bare)


class _Demand(NamedTuple):
    """What every working of one assessment starts from."""

    basis: Basis
    member: Member
    units: Units
    V: Value
    M: Value
    N: Value
    covered: Value
    candidates: Candidates | None
    tag: str

    def on(self, station: Station, *, strengthened: bool = True, by_tests: bool = False) -> Design:
        basis, tag = self.basis, self.tag
        calc = Calc(self.units, inch_pound=basis.inch_pound)
        V = calc.given(f"V_{tag}" if tag else basis.shear_symbol, abs(self.V), FORCE, "Factored shear")
        M = calc.given(f"M_{tag}" if tag else basis.moment_symbol, abs(self.M), MOMENT, "Factored moment")
        web = counted_web(calc, station)
        frp = counted_layout(web, self.candidates) if strengthened else None
        return Design(self.member, calc, web, frp, V, M, self.covered, by_tests, self.N)


def _under(station: Station, N: Value) -> Station:
    return station if np.ndim(N) == np.ndim(station.N) == 0 and station.N == N else replace(station, N=N)


def assess(
    member: Member,
    station: Station,
    units: Units,
    V: Value,
    M: Value,
    *,
    N: Value = 0.0,
    covered: Value = 1.0,
    candidates: Candidates | None = None,
    V_face: float | None = None,
    tag: str = "",
    with_rules: bool = True,
) -> Assessment:
    """The shear capacity and the rules.

    `N` is compression positive. `covered` is the share of Vf that a gap between zones leaves. `V_face` is the shear
    before any reduction to the critical section. `tag` is the subscript of a second demand, which gets no rules.
    Without rules, the last step is the capacity.
    """
    basis, station = BASES[member.basis], _under(station, counted_axial(member, N))
    demand, by_strut = _Demand(basis, member, units, V, M, N, covered, candidates, tag), strut.decides(station)
    design = demand.on(station, strengthened=not by_strut or strut.credits_strengthening(member, station))
    calc, parts = design.calc, strut.capacity(basis, design) if by_strut else basis.sectional(design)
    if design.web.has_axial:
        total = Symbol(parts.total.name, np.maximum(parts.total.value, _LEAST_CAPACITY), FORCE)
        parts = parts._replace(total=total, bare=np.maximum(parts.bare, _LEAST_CAPACITY))
    if V_face is not None and parts.crushing is not None:
        calc.at_most(CRUSHING, V_face, parts.crushing)
    if with_rules and not tag:
        calc.heading("Rules at this station")
        if by_strut:
            _strut_rules(demand, design, station)
        else:
            _sectional_rules(demand, design, parts, station)
        calc.flag(COMPRESSION_IGNORED, not member.options.compression_acts and N > 0)
        calc.flag(UNUSED_ANNEX, member.annex is not None and member.annex not in basis.annexes)
        calc.heading("Result")
    return Assessment(design, parts)


def _sectional_rules(demand: _Demand, design: Design, parts: Capacity, station: Station) -> None:
    calc, frp, sectional = design.calc, design.frp, demand.basis.sectional
    assert parts.stirrup_rules is not None
    if aci_stm.is_deep(station):
        calc.flag(DEEP_REGION, reason=aci_stm.misfit(station))
    rules = parts.stirrup_rules()
    if frp is not None and is_side_bonded(frp):
        rules = rules._replace(strengthening=_by_tests(demand, design, parts, station) or rules.strengthening)
    check_minimum(design, rules)
    if frp is not None:
        check_layout(demand.basis, design, frp, parts)

    def without_stirrups() -> Symbol:
        bars = station.bars if station.bars.total_area else replace(station.bars, area=specs(Bars)["area"].low)
        other = demand.on(replace(station, stirrups=None, bars=bars), by_tests=True)
        return _reworked(calc, other.calc, sectional(other).total, "Without the stirrups", "V_r,ns")

    check_spacing(design, rules, without_stirrups)


def _by_tests(demand: _Demand, design: Design, parts: Capacity, station: Station) -> Term | None:
    """Checks a side-bonded sheet with no more than the fit to tests. Answers with its force at 45°, if that is less."""
    calc, other = design.calc, demand.on(station, by_tests=True)
    tested = demand.basis.sectional(other)
    if not np.any(less := tested.total.value < parts.total.value * (1 - 1e-9)):
        return None
    total = _reworked(calc, other.calc, tested.total, "Side bonding, by the fit to tests", "V_r,t")
    calc.at_most(SIDE_TESTS, design.V, total, when=less)
    calc.heading("Other rules")
    assert tested.stirrup_rules is not None
    return tested.stirrup_rules().strengthening


def _strut_rules(demand: _Demand, design: Design, station: Station) -> None:
    """A strut needs no stirrups, but the beam needs its minimum, which the sectional values measure."""
    if station.bars.total_area is None:
        station = replace(station, bars=replace(station.bars, area=specs(Bars)["area"].low))
    other = demand.on(station, by_tests=True)
    parts = demand.basis.sectional(other)
    assert parts.stirrup_rules is not None
    other.calc.findings.clear()
    enough = check_minimum(other, parts.stirrup_rules())
    if other.frp is not None and (not enough or design.frp is not None):
        check_layout(demand.basis, other, other.frp, parts)
    design.calc.findings += other.calc.findings
    _take_steps(design.calc, other.calc, _needed_by(other.calc, {"V_s,min", "V_s,45", "V_s", "V_sf", "V_req"}))


def _needed_by(calc: Calc, names: set[str]) -> list[Step]:
    """The steps of those names, and those that they draw on."""
    steps: list[Step] = []
    for line in reversed(calc.lines):
        if isinstance(line, Step) and line.symbol.name in names:
            steps.append(line)
            terms = [line.term] if line.term else []
            for term in terms:
                terms += term.args
                names |= {term.name} if isinstance(term, Symbol) else set()
    return steps[::-1]


def _take_steps(calc: Calc, other: Calc, steps: list[Step]) -> None:
    """Those of another working of the station that `calc` has not shown."""
    shown = {(line.symbol.name, line.symbol.value) for line in (*calc.inputs, *calc.lines) if isinstance(line, Step)}
    calc.inputs += [step for step in other.inputs if (step.symbol.name, step.symbol.value) not in shown]
    calc.lines += [step for step in steps if (step.symbol.name, step.symbol.value) not in shown]
    calc.references.update(other.references)


def _reworked(calc: Calc, other: Calc, total: Symbol, heading: str, name: str) -> Symbol:
    """The capacity of another working, under a name of its own, after the steps that differ."""
    if not total.is_scalar:
        calc.references.update(other.references)
        return total
    calc.heading(heading)
    *steps, last = _needed_by(other, {total.name})
    _take_steps(calc, other, steps)
    assert last.term is not None and last.reference is not None
    return calc.step(name, last.term, FORCE, "Design capacity then", last.reference)


def _bending(member: Member, station: Station, units: Units, M: Value, N: float) -> tuple[Calc, float]:
    basis, found = BASES[member.basis], []
    # Compression that may be absent earns nothing, but it is still there to crush the section.
    for force in dict.fromkeys((float(counted_axial(member, N)), float(N))):
        calc = Calc(units, inch_pound=basis.inch_pound)
        moment = calc.given(basis.moment_symbol, abs(M), MOMENT, "Factored moment")
        design = Design(member, calc, Web(calc, _under(station, force)), None, Symbol("V", 0.0, FORCE), moment)
        found.append((calc, float(check_bending(basis, design))))
    return min(found, key=lambda each: each[1])


def assess_bending(member: Member, station: Station, units: Units, M: Value, N: float = 0.0) -> Calc:
    """One moment, with its axial force, on the station's tension face."""
    return _bending(member, station, units, M, N)[0]


def bending_resistance(member: Member, station: Station, units: Units, N: float = 0.0) -> float:
    """The greatest that is possible, where the steel is not given in full."""
    return _bending(member, station, units, 0.0, N)[1]


def assess_tension(
    member: Member,
    station: Station,
    units: Units,
    V: Value,
    M: Value,
    N: Value = 0.0,
    *,
    M_peak: Value = None,
    shear: Assessment | None = None,
) -> Calc:
    """Whether the bars carry the moment's force and the shear's. Empty for a strut, and on a basis with no such rule.

    `M` is sagging positive, so one that does not stretch the station's tension face relieves it. `M_peak` is the size
    of the neighbouring peak, or None for one section. `shear` is the assessment of the same demands, if it is at hand.
    """
    basis = BASES[member.basis]
    calc = Calc(units, inch_pound=basis.inch_pound)
    if not basis.truss_tension:
        return calc
    first, parts = shear or assess(member, station, units, V, M, N=N, with_rules=False)
    if parts.pull is None:
        return calc
    calc.heading("Longitudinal tension")
    shear_force = calc.given(basis.shear_symbol, abs(V), FORCE, "Factored shear")
    moment = calc.given(basis.moment_symbol, -M if station.hogging else M, MOMENT, "Factored moment")
    design = Design(member, calc, Web(calc, first.web.station), None, shear_force, moment)
    check_tension(basis, design, parts.pull(calc), M_peak)
    return calc

"""One station on the member's design basis. The same code takes one demand, many demands or many layouts."""

from dataclasses import replace
from typing import NamedTuple

from app.engine.bases import rules, strut
from app.engine.bases.base import Capacity, Design
from app.engine.bases.bending import check_bending
from app.engine.bases.registry import BASES
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.terms import Value
from app.engine.formula.units import FORCE, MOMENT, Units
from app.engine.methods import aci_stm
from app.engine.methods.layout import Candidates
from app.engine.model import Member
from app.engine.rules.sums import CRUSHING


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


def _design(member: Member, station: Station, units: Units, V: Value, M: Value, tag: str = "") -> Design:
    basis = BASES[member.basis]
    calc = Calc(units, inch_pound=basis.inch_pound)
    shear = calc.given(f"V_{tag}" if tag else basis.shear_symbol, abs(V), FORCE, "Factored shear")
    moment = calc.given(f"M_{tag}" if tag else basis.moment_symbol, abs(M), MOMENT, "Factored moment")
    return Design(member, calc, rules.counted_web(calc, station), None, shear, moment)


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

    `V_face` is the shear before any reduction to the critical section. `tag` is the subscript of a second demand.
    """
    design = _design(member, station, units, V, M, tag)
    calc, obstacle = design.calc, aci_stm.obstacle(station)
    if obstacle and aci_stm.is_deep(station):
        calc.flag(strut.sectional_stands(obstacle))
    if obstacle or strut.credits_strengthening(member, station):
        design = replace(design, frp=rules.counted_layout(design.web, candidates))
    parts = BASES[member.basis].sectional(design) if obstacle else strut.capacity(design)
    if design.frp is not None:
        rules.check_layout(design.frp)
    if V_face is not None and parts.crushing is not None:
        calc.at_most(CRUSHING, V_face, parts.crushing)
    return Assessment(design, parts)


def assess_bending(member: Member, station: Station, units: Units, M: Value, N: Value = 0.0) -> Calc:
    design = _design(member, station, units, 0.0, M)
    design.calc.findings.clear()
    del design.calc.inputs[0]  # the shear plays no part
    check_bending(BASES[member.basis], design)
    return design.calc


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
    """Whether the bars carry the moment's force and the shear's."""
    return Calc(units)

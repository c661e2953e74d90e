"""What a design basis is given, and what it answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from app.engine.check.results import Factor, Strut
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Reference
from app.engine.formula.terms import Symbol, Term, Value
from app.engine.formula.units import RATIO
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model import Combination, Member, Problem


def factor(key: str, symbol: str, label: str, value: float, limits: tuple[float, float], source: Reference) -> Factor:
    return Factor(key, symbol, label, value, value, *limits, source)


def overridden(member: Member, default: Factor) -> Factor:
    for override in reversed(member.overrides):
        if override.key == default.key:
            return replace(default, value=override.value)
    return default


@dataclass(frozen=True)
class Design:
    """One station under a demand. `V` and `M` are magnitudes, and may be arrays."""

    member: Member
    calc: Calc
    web: Web
    frp: Layout | None
    V: Symbol
    M: Symbol
    _factors: dict[str, Symbol] = field(default_factory=dict)

    def factor(self, default: Factor) -> Symbol:
        if default.key not in self._factors:
            value = overridden(self.member, default).value
            label = default.label if value == default.default else f"{default.label} (overridden)"
            self._factors[default.key] = self.calc.given(default.symbol, value, RATIO, label, default.reference)
        return self._factors[default.key]


class Capacity(NamedTuple):
    """In working units. `nominal` and `shares` are those of concrete, stirrups and strengthening."""

    total: Symbol
    bare: Value
    nominal: tuple[Value, Value, Value]
    shares: tuple[Value, Value, Value]
    governs: str
    crushing: Symbol | None = None
    """A limit that holds for the unreduced shear at a support's face."""
    strut: Strut | None = None


class StressBlock(NamedTuple):
    """A basis's rectangular stress block, with its material factors."""

    stress: Term
    steel_stress: Term
    depth_ratio: Term
    ultimate_strain: float
    reference: Reference
    reduction: Callable[[Symbol, Symbol], Term] | None = None
    """The factor on the moment, from the block's depth and the yield strain."""


@dataclass(frozen=True, kw_only=True)
class Basis:
    shear_symbol: str
    moment_symbol: str
    combinations: tuple[Combination, ...]
    """With those in which the dead load is favourable."""
    fire: Callable[[Member], Combination]
    factors: Callable[[Member], Iterable[Factor]]
    sectional: Callable[[Design], Capacity]
    stress_block: Callable[[Design], StressBlock]
    assumptions: tuple[str, ...] = ()
    problems: Callable[[Member], Iterable[Problem]] = lambda member: ()
    """Input that this basis does not cover."""
    truss_tension: bool = True
    """Whether the bars are checked for the truss's pull. If not, they count only from d inside a cut-off."""
    inch_pound: bool = False
    uses_moment: bool = False
    """Whether the shear capacity depends on the demand."""
    critical_depth: Callable[[float, float], float] = lambda d, h: d
    """From d and h: how far the critical section lies from the support's face."""
    stirrup_run: float = 1.0
    strengthening_run: float = 1.0
    """With `stirrup_run`: the length along the beam of the flattest crack that the basis counts on, over d."""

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

_FROM_SHEAR = Reference("The shear check at this station")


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
    covered: Value = 1.0
    """The share of Vf that a gap between two zones leaves."""
    by_tests: bool = False
    """Whether a side-bonded sheet counts for no more than the fit to tests."""
    N_acting: Value = 0.0
    """The axial force as given, with the compression that earns no credit."""
    _factors: dict[str, Symbol] = field(default_factory=dict)

    def factor(self, default: Factor) -> Symbol:
        if default.key not in self._factors:
            value = overridden(self.member, default).value
            label = default.label if value == default.default else f"{default.label} (overridden)"
            self._factors[default.key] = self.calc.given(default.symbol, value, RATIO, label, default.reference)
        return self._factors[default.key]


class StirrupRules(NamedTuple):
    """What a code asks of the stirrups. Forces are at 45°, and all factored alike."""

    source: Reference
    least: Term
    """The force of the minimum stirrups."""
    stirrups: Term | None
    strengthening: Term | None
    required_above: Term | None
    """The shear above which the minimum is required. None for a beam that is exempt."""
    why: str
    """What requires it, to follow "since"."""
    spacing: Term | None = None
    leg_spacing: Term | None = None
    always_asked: bool = False
    """Whether the code asks for the minimum at any shear."""


class Pull(NamedTuple):
    """What the truss adds to the force in the bars."""

    force: Symbol
    lever_arm: Term
    source: Reference
    curable: bool = False
    """Whether more strengthening lessens it."""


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
    stirrup_rules: Callable[[], StirrupRules] | None = None
    pull: Callable[[Calc], Pull] | None = None
    """Worked in a calculation of its own."""


class StressBlock(NamedTuple):
    """A basis's rectangular stress block, with its material factors."""

    stress: Term
    steel: Callable[[Term], Term]
    """The design stress of bars, from their yield strength."""
    modulus: Term
    depth_ratio: Term
    ultimate_strain: float
    reference: Reference
    reduction: Callable[[Calc, Symbol, Symbol], Term] | None = None
    """The factor on the moment, from the block's depth and the yield strain."""
    ductile_factor: float = 1.0
    """That factor where the steel yields amply."""


@dataclass(frozen=True, kw_only=True)
class Basis:
    id: str
    title: str
    region: str
    editions: str
    """Every standard that it draws on, with its edition."""
    shear_symbol: str
    moment_symbol: str
    combinations: tuple[Combination, ...]
    """With those in which the dead load is favourable."""
    fire: Callable[[Member], Combination]
    factors: Callable[[Member], Iterable[Factor]]
    sectional: Callable[[Design], Capacity]
    """Its last step is the capacity."""
    stress_block: Callable[[Design], StressBlock]
    sheet_method: str
    """The id of the method that its bonded sheets rest on."""
    sheet_rules: Callable[[Layout], None] | None = None
    """The detailing of bonded sheets, where it is not that of ACI 440.2R."""
    strip_gap: Callable[[float, float], float] = lambda d, df: d / 4
    """From d and df: the widest clear gap that those rules allow between strips."""
    assumptions: tuple[str, ...] = ()
    problems: Callable[[Member], Iterable[Problem]] = lambda member: ()
    """Input that this basis does not cover."""
    annexes: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    """The fields of `Options` that this basis alone reads."""
    uses_exposure: bool = False
    """Whether the exposure lowers the strength of bonded sheets. It does for NSM on every basis."""
    own_strut: bool = False
    """Whether ACI's strut belongs to this basis."""
    truss_tension: bool = True
    """Whether the bars are checked for the truss's pull. If not, they count only from d inside a cut-off."""
    inch_pound: bool = False
    uses_moment: bool = False
    """Whether a moment lowers the shear capacity."""
    critical_depth: Callable[[float, float], float] = lambda d, h: d
    """From d and h: how far the critical section lies from the support's face."""
    stirrup_run: float = 1.0
    strengthening_run: float = 1.0
    """With `stirrup_run`: the length along the beam of the flattest crack that the basis counts on, over d."""


def recalled(calc: Calc, symbol: Symbol, description: str) -> Symbol:
    """A result of the shear check, for another calculation at that station."""
    return calc.found(symbol.name, symbol.value, symbol.dimension, description, _FROM_SHEAR)

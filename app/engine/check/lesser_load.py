"""The bare beam under a combination that is less than the design load, as when the strengthening is lost."""

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from app.engine.along.survey import demands_of, has_parts
from app.engine.bases.registry import usual_combinations
from app.engine.check.results import StationResult, Working
from app.engine.check.what_if import Tried, boundary, tried, with_forces
from app.engine.formula.calc import Calc
from app.engine.formula.steps import Heading, Reference, Step
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, Units
from app.engine.model import Combination, Member

_SPLIT = Reference("The basis's load combinations")


class Split(NamedTuple):
    """Unfactored dead and live load, as shares of the factored load."""

    dead: float
    live: float

    def under(self, combination: Combination) -> float:
        return combination.dead * self.dead + combination.live * self.live


def splits(usual: tuple[Combination, ...], dead: float | None = None, live: float | None = None) -> list[Split]:
    """The corners of the range of splits whose greatest combination is 1. A known share settles the other."""
    if dead is not None:
        rest = min((1 - each.dead * dead) / each.live for each in usual if each.live)
        return [Split(dead, max(rest, 0.0) if live is None else live)]
    if live is not None:
        return [Split(max(min((1 - each.live * live) / each.dead for each in usual), 0.0), live)]
    crossings = (Split(a.live - b.live, b.dead - a.dead) for a, b in combinations(usual, 2))
    corners = [Split(1, 0), Split(0, 1), *(Split(abs(d), abs(li)) for d, li in crossings if d * li > 0)]
    return [Split(each.dead / (size := max(map(each.under, usual))), each.live / size) for each in corners]


class LesserLoad:
    """`least` and `most` bound the combination, as shares of the factored forces. They are equal where it is known."""

    def __init__(self, member: Member, units: Units, combination: Combination, source: Reference) -> None:
        self.member, self.units, self.combination, self.source = member, units, combination, source
        forces, usual = member.forces, usual_combinations(member.basis)
        self._V = max(abs(forces.V or 0.0), 1.0)
        self._analysed = member.demand != "section" and has_parts(member)
        parts = (forces.V_dead, forces.V_live) if member.demand == "section" else (None, None)
        known = splits(usual, *(None if part is None else abs(part) / self._V for part in parts))
        self._splits = sorted(known, key=lambda split: split.under(combination))
        self.least, self.most = (1.0 if self._analysed else self._splits[end].under(combination) for end in (0, -1))
        # The axial force has a split of its own, which is not known.
        self._axial = [bound(split.under(combination) for split in splits(usual)) for bound in (min, max)]

    def tried(self, bare: Member, share: float) -> Tried:
        least, most = self._axial
        if bare.demand == "section":
            forces, bending = bare.forces, min(share, 1.0)
            M, other = (None if M is None else M * max(bending, 1e-9) for M in (forces.M, forces.M_other))
            N = forces.N * (least if forces.N > 0 else most)
            return tried(with_forces(bare, V=share * self._V, M=M, M_other=other, N=N), self.units, tag="0")
        if self._analysed:
            bare = replace(bare, beam=replace(bare.beam, N=bare.beam.N * (least if bare.beam.N > 0 else most)))
            return tried(bare, self.units, demands_of(bare, [self.combination]), tag="0")
        demands = demands_of(bare)
        axial = demands.N * np.where(demands.N > 0, least, most)
        return tried(bare, self.units, replace(demands.scaled(share), N=axial), tag="0")

    def carried(self, bare: Member, at_most: Tried) -> tuple[float, Tried]:
        """The greatest share that the beam carries, and the beam under it. `least` where even that is too much."""
        at_least = at_most if self.least == self.most else self.tried(bare, self.least)
        if at_least.excess() > 0:
            return self.least, at_least
        share = 1 / boundary(
            lambda inverse: self.tried(bare, 1 / inverse).excess(),
            (1 / self.least, at_least.excess()),
            (1 / self.most, at_most.excess()),
        )
        return share, self.tried(bare, share)

    def working(self, title: str, at: StationResult, share: float, printed: StationResult) -> Working:
        """The demand, and the capacity in those steps that differ from a station that is already `printed`."""
        calc = Calc(self.units, inch_pound=at.lines[-1].worked_in == "us")  # type: ignore[union-attr]
        if self._analysed and at.derivation is not None:
            statics = at.derivation()
            calc.inputs, calc.lines = [*statics.inputs], [*statics.lines]
        elif share in (self.least, self.most):
            self._demand(calc, at.demand / share if share else self._V, self._splits[0 if share < self.most else -1])
        else:
            limit = at.demand / FORCE.worked(calc.worked_in).size
            calc.found("V_0", limit, FORCE, f"Greatest {self.combination.name} that it carries", self.source)
        inputs, lines = ([each for each in both if isinstance(each, Step)] for both in (at.inputs, at.lines))
        same = {(step.symbol.name, step.value) for step in (*printed.inputs, *printed.lines) if isinstance(step, Step)}
        known = same | {(step.symbol.name, step.value) for step in calc.inputs}
        named = {line.symbol.name for line in calc.lines if isinstance(line, Step)}
        calc.inputs += [s for s in inputs if (s.symbol.name, s.value) not in known and s.symbol.name not in named]
        calc.lines.append(Heading("Bare beam, in the steps that differ from the governing station's"))
        calc.lines += [step for step in lines[:-2] if (step.symbol.name, step.value) not in same] + lines[-2:]
        where = "" if at.x is None else f" at x = {tape(at.x, self.units)}"
        load = at.case if self._analysed else self.combination.name
        return Working(f"{title}: the bare beam{where}, under {load}", at.x, tuple(calc.inputs), tuple(calc.lines))

    def _demand(self, calc: Calc, V: float, split: Split) -> None:
        forces, size = self.member.forces, FORCE.worked(calc.worked_in).size
        typed = (forces.V_dead, forces.V_live) if self.member.demand == "section" else (None, None)
        which = "worst" if split is self._splits[-1] else "best"
        how = f"in the {which} split of V" if len(self._splits) > 1 else "that V leaves room for"
        dead, live = (
            calc.found(name, share * V / size, FORCE, f"{kind} shear {how}", _SPLIT)
            if given is None
            else calc.given(name, abs(given), FORCE, f"Unfactored {kind.lower()} shear")
            for name, kind, share, given in zip(("V_D", "V_L"), ("Dead-load", "Live-load"), split, typed, strict=True)
        )
        formula = self.combination.dead * dead + self.combination.live * live
        calc.step("V_0", formula, FORCE, "Shear that the bare beam must carry", self.source)

"""The checks of the beam without its strengthening: the limit on strengthening, and fire."""

import math
from dataclasses import replace

import numpy as np

from app.engine.bases.registry import BASES, without_factors
from app.engine.check.lesser_load import LesserLoad
from app.engine.check.results import Outline, StationResult
from app.engine.check.verdict import Verdict
from app.engine.check.what_if import Reliance, Tried, boundary
from app.engine.formula.calc import Calc
from app.engine.formula.units import RATIO
from app.engine.model import Combination, Member
from app.engine.rules import bare_beam as rules
from app.engine.rules.rule import Finding, Rule

_COLDEST, _HOTTEST = 1.0, 0.05
"""The range in which the share of strength that a fire must leave is sought."""


def check_bare_beam(verdict: Verdict, outline: Outline) -> list[Reliance]:
    """Returns what the verdict then relies on."""
    return [each for each in (_existing_strength(verdict, outline), _fire(verdict, outline)) if each]


def _existing_strength(verdict: Verdict, outline: Outline) -> Reliance | None:
    member = verdict.member
    if not member.strengthening:
        return None
    combination = Combination(dead=1.1, live=1.0 if member.options.sustained_live else 0.75)
    load = LesserLoad(member, verdict.units, combination, rules.LIMIT_SOURCE)
    share = load.most
    if outline.bare_utilisation > 1:
        share, found = _judge(verdict, load, _bare(member), rules.EXISTING, rules.EXISTING_IF)
        verdict.workings.append(lambda: load.working("Existing strength", found.worst(), share, outline.governing))
        if found.excess() > 0:
            return None
    return lambda other: load.tried(_bare(other), share).excess()


def _fire(verdict: Verdict, outline: Outline) -> Reliance | None:
    member, fire = verdict.member, verdict.member.fire
    if fire.rating is None:
        return None
    load = LesserLoad(member, verdict.units, BASES[member.basis].fire(member), rules.FIRE_SOURCE)
    missing = [name for name in ("concrete", "steel") if getattr(fire, name) is None]
    materials, left = " and ".join(f"the {name}'s" for name in missing), _COLDEST
    cold = load.tried(_hot(member, left), load.most)
    if missing and cold.excess() <= 0:

        def excess(share: float) -> float:
            return load.tried(_hot(member, share), load.most).excess()

        left = _HOTTEST if (hot := excess(_HOTTEST)) <= 0 else boundary(excess, (left, cold.excess()), (_HOTTEST, hot))
        left = math.ceil(left * 100 - 1e-9) / 100
        share, found = load.most, load.tried(_hot(member, left), load.most)
        at = found.worst()
        words = {"share": f"{left:.0%}".replace("%", " %"), "materials": materials, "rating": str(fire.rating)}
        finding = _finding(rules.FIRE_IF_STRONG, True, at, load=load.combination.name, **words)
        verdict.add_finding(finding._replace(path=("fire", missing[0])))
    else:
        whole = f" that leaves all of {materials} strength" if missing else ""
        state = f"Even with all of {materials} strength" if missing else "When hot"
        share, found = _judge(
            verdict, load, _hot(member, left), rules.FIRE, rules.FIRE_IF_LIGHT, whole=whole, state=state
        )
        at = found.worst()
    shares = Calc(verdict.units)
    for symbol, name, typed in (("k_c", "concrete", fire.concrete), ("k_s", "steel", fire.steel)):
        shares.given(symbol, typed or left, RATIO, f"Share of the {name}'s strength that is taken to remain")
    working = load.working(f"Fire, {fire.rating} minutes", at, share, outline.governing)
    verdict.workings.append(replace(working, inputs=(*shares.inputs, *working.inputs)))
    verdict.assumptions.append(
        "The fire check is of shear alone, on the whole section, with strengths cut by the shares that remain. "
        "It finds no temperatures, and does not check cover or bending in a fire."
    )
    return None if found.excess() > 0 else lambda other: load.tried(_hot(other, left), share).excess()


def _bare(member: Member) -> Member:
    return replace(member, strengthening=())


def _hot(member: Member, unknown: float) -> Member:
    """The bare beam with no resistance factors, where a share of strength that is not typed is `unknown`."""
    concrete, steel = member.fire.concrete or unknown, member.fire.steel or unknown
    bottom, top = (
        tuple(replace(bars, fy=bars.fy and bars.fy * steel) for bars in face) for face in (member.bottom, member.top)
    )
    return replace(
        without_factors(member),
        concrete=replace(member.concrete, fc=member.concrete.fc * concrete),
        stirrups=tuple(replace(zone, fyt=zone.fyt * steel) for zone in member.stirrups),
        bottom=bottom,
        top=top,
    )


def _judge(
    verdict: Verdict, load: LesserLoad, bare: Member, rule: Rule, condition: Rule, **words: str
) -> tuple[float, Tried]:
    """Passes under the worst split, fails under the best, and else gives the limit. Returns the deciding share."""
    share, found = load.most, load.tried(bare, load.most)
    words |= {"load": load.combination.name, "bound": "at least " if load.least < load.most else ""}
    if found.excess() > 0:
        greatest = found
        share, found = load.carried(bare, greatest)
        if found.excess() <= 0:
            at, whole = found.worst(), found.x is not None
            words["everywhere"] = f", and everywhere at most {math.floor(share * 100)} % of the factored shear" * whole
            finding = _finding(condition, True, at, **words)._replace(value=at.demand * load.most / share)
            verdict.add_finding(finding._replace(path=None if whole else ("forces", "V_dead")), at.x)
            return share, found
    broken = np.maximum(found.capacity, 1.0) < found.V
    verdict.add_finding(Finding(rule, broken, found.V, found.capacity, words=tuple(words.items())), found.x)
    return share, found


def _finding(rule: Rule, broken: bool, at: StationResult, **words: str) -> Finding:
    return Finding(rule, broken, at.demand, at.capacity, words=tuple(words.items()))

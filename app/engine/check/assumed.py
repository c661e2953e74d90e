"""Bounds what a pass takes for granted: a moment that is left out, anchors, and a cracked modulus."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from app.engine.bases.registry import BASES
from app.engine.check.assessment import bending_resistance
from app.engine.check.results import Outline
from app.engine.check.station import section_station
from app.engine.check.verdict import Verdict
from app.engine.check.what_if import Reliance, boundary, tried, with_forces
from app.engine.formula.calc import Calc
from app.engine.formula.steps import OWN_CHOICE
from app.engine.formula.terms import minimum
from app.engine.formula.units import COUNT, FORCE, LENGTH, LINE_LOAD, MODULUS, MOMENT, STRAIN, show
from app.engine.model import Material, Member, Strengthening
from app.engine.model.spec import specs
from app.engine.rules import assumed as rules
from app.engine.rules.rule import Finding

_SLIGHT = 1.0
"""N·mm: enough to put one face in tension."""


def check_assumed(verdict: Verdict, outline: Outline, relied: Sequence[Reliance]) -> None:
    """A member that lacks the capacity as it stands has nothing to bound."""
    member, forces = verdict.member, verdict.member.forces
    passes = outline.governing.utilisation <= 1
    if member.demand == "section" and not forces.M and not forces.M_other:
        verdict.flag(rules.NO_BENDING)
        if passes:
            _moment(verdict, relied)
    if passes:
        _anchors(verdict, outline)
        _cracked_modulus(verdict, outline)


def _excess(verdict: Verdict, member: Member) -> float:
    return tried(member, verdict.units).excess(verdict.failing)


def _moment(verdict: Verdict, relied: Sequence[Reliance]) -> None:
    """With steel on one face only, that steel is taken to lie wherever the tension is."""
    member = verdict.member
    bottom, top = (face if face and face[0].total_area else () for face in (member.bottom, member.top))
    member = replace(member, bottom=bottom or top or member.bottom or member.top)
    member = replace(member, top=top or member.bottom)
    (hogging, whole_hogging), (sagging, whole_sagging) = (
        _passing_moment(verdict, member, sign, relied) for sign in (-1, 1)
    )
    if whole_hogging and whole_sagging:
        return
    low, high = (
        show(_down(size, MOMENT.shown(verdict.units).size), MOMENT, verdict.units) for size in (hogging, sagging)
    )
    if hogging and sagging:
        words = {"range": f"lies between {low} hogging and {high} sagging", "otherwise": "a greater one fails"}
    else:
        kind, other, most, whole = (
            ("sagging", "hogging", high, whole_sagging) if sagging else ("hogging", "sagging", low, whole_hogging)
        )
        words = {"range": f"is {kind}" + f", and at most {most}" * (not whole), "otherwise": f"it fails in {other}"}
    verdict.flag(rules.NO_MOMENT, None, ("forces", "M"), **words)


def _passing_moment(verdict: Verdict, member: Member, sign: int, relied: Sequence[Reliance]) -> tuple[float, bool]:
    """The greatest moment of one sign with which the shear passes, and whether that is all that the bars can resist."""

    def excess(size: float) -> float:
        bent = with_forces(member, M=sign * size)
        return max([_excess(verdict, bent), *(reliance(bent) for reliance in relied)])

    if (slight := excess(_SLIGHT)) > 0:
        return 0.0, False
    if not BASES[member.basis].uses_moment:
        return math.inf, True
    station = section_station(with_forces(member, M=sign * _SLIGHT))
    most = max(bending_resistance(member, station, verdict.units, member.forces.N), _SLIGHT)
    greatest = excess(most)
    return (most, True) if greatest <= 0 else (boundary(excess, (_SLIGHT, slight), (most, greatest)), False)


def _changed(member: Member, change: Callable[[Strengthening], Strengthening]) -> Member:
    return replace(member, strengthening=tuple(map(change, member.strengthening)))


def _anchors(verdict: Verdict, outline: Outline) -> None:
    zones = {index: verdict.member.strengthening[index] for index in outline.strengthened}
    anchored = [zone for zone in zones.values() if zone.scheme == "u-anchored"]

    def loose(zone: Strengthening) -> Strengthening:
        return replace(zone, scheme="u") if zone.scheme == "u-anchored" else zone

    if not anchored or _excess(verdict, _changed(verdict.member, loose)) <= 0:
        return
    for material, plies, wf in dict.fromkeys((zone.material, zone.plies, zone.wf) for zone in anchored):
        calc = Calc(verdict.units, inch_pound=BASES[verdict.member.basis].inch_pound)
        n = calc.given("n", plies, COUNT, "Plies on each face")
        stiffness = n * calc.given("t_f", material.thickness, LENGTH, "Thickness of one ply")
        stiffness *= calc.given("E_f", material.Ef, MODULUS, "Modulus of the fibres")
        strain = minimum(0.004, calc.given("ε_fu", material.rupture_strain, STRAIN, "Rupture strain"))
        pull = stiffness * strain * calc.given("w_f", wf, LENGTH, "Strip width") if wf else stiffness * strain
        dimension = FORCE if wf else LINE_LOAD
        force = calc.step("F_a", pull, dimension, "Force at the greatest strain that counts", OWN_CHOICE)
        what = f"each {show(wf, LENGTH, verdict.units)} strip" if wf else "the continuous wrap"
        what += f" of {plies} plies" * bool(plies > 1)
        calc.flag(rules.ANCHORS, what=what, force=show(calc.stored(force), dimension, verdict.units))
        verdict.add_working(calc, None, f"Force on the anchors of {what}, on one face")


def _cracked_modulus(verdict: Verdict, outline: Outline) -> None:
    member = verdict.member

    def lacks(material: Material) -> bool:
        return material.system == "frcm" and material.Ef_cracked is None

    lacking = [index for index in outline.strengthened if lacks(member.strengthening[index].material)]
    if not lacking:
        return

    def excess(modulus: float) -> float:
        def cracked(zone: Strengthening) -> Strengthening:
            material = replace(zone.material, Ef_cracked=min(modulus, zone.material.Ef))
            return replace(zone, material=material) if lacks(zone.material) else zone

        return _excess(verdict, _changed(member, cracked))

    softest = specs(Material)["Ef_cracked"].low or 0.0
    if (worst := excess(softest)) > 0:
        stiffest = max(member.strengthening[index].material.Ef for index in lacking)
        least = boundary(excess, (stiffest, 1 - 1 / outline.governing.utilisation), (softest, worst))
        least = min(-_down(-least, MODULUS.shown(verdict.units).size), stiffest)
        path = ("strengthening", lacking[0], "material", "Ef_cracked")
        verdict.add_finding(Finding(rules.CRACKED_MODULUS, True, softest, least, "≥", path=path))


def _down(value: float, unit: float) -> float:
    """Rounded down to three digits in the unit shown, so that a printed limit is itself safe."""
    if not 0 < abs(value) < math.inf:
        return 0.0
    step = unit * 10.0 ** (math.floor(math.log10(abs(value) / unit)) - 2)
    return math.floor(value / step) * step

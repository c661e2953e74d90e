"""Looks for inputs that disagree, look wrong, or lie beyond what the check covers."""

import math

from app.engine.along.survey import greatest_torque
from app.engine.bases.registry import BASES, usual_combinations
from app.engine.check.station import in_use
from app.engine.check.verdict import Verdict
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.terms import sqrt
from app.engine.formula.units import AREA, LENGTH, MOMENT, RATIO, STRESS, show
from app.engine.model import Bars, Member, trial
from app.engine.model.bar_sizes import BAR_SIZES
from app.engine.model.spec import FieldPath
from app.engine.rules import inputs as rules
from app.engine.rules.rule import Finding

_LEAST_COVER = 10.0
_LEAST_GAP = 20.0
"""Between bars or stirrups: the size of a usual aggregate."""
_THIN_SIDE = 25.0
"""From the side to the bars in a tightly detailed old beam. The typed cover may be only the default."""


def check_inputs(verdict: Verdict) -> None:
    member = verdict.member
    if member.demand == "section":
        _parts(verdict)
    _torsion(verdict)
    cover = member.section.cover
    verdict.add_finding(
        Finding(rules.THIN_COVER, cover < _LEAST_COVER, cover, _LEAST_COVER, "≥", path=("section", "cover"))
    )
    for index, zone in enumerate(in_use(member, member.stirrups)):
        path = ("stirrups", index)
        verdict.add_finding(Finding(rules.CORROSION, zone.loss > 0.1 + 1e-9, zone.loss, 0.1, path=(*path, "loss")))
        least = zone.diameter + _LEAST_GAP
        verdict.add_finding(Finding(rules.STIRRUPS_TOUCH, zone.s < least, zone.s, least, "≥", path=(*path, "s")))
    for face in ("bottom", "top"):
        for index, bars in enumerate(in_use(member, getattr(member, face))):
            _bars(verdict, bars, (face, index))
    if names := trial.names(member):
        verdict.flag(rules.TRIAL, values=" and ".join(names))


def _parts(verdict: Verdict) -> None:
    """The live load may be absent, so one that opposes the dead load does not help."""
    forces = verdict.member.forces
    V, dead, live = abs(forces.V or 0.0), forces.V_dead or 0.0, forces.V_live or 0.0
    parts, name = max(
        (max(abs(each.dead * dead + each.live * live), abs(each.dead * dead)), each.name)
        for each in usual_combinations(verdict.member.basis)
    )
    words = (("combination", name),)
    verdict.add_finding(Finding(rules.BELOW_PARTS, 0.99 * parts > V, V, parts, "≥", words, ("forces", "V")))


def _torsion(verdict: Verdict) -> None:
    member = verdict.member
    torque, x = (abs(member.forces.T), None) if member.demand == "section" else greatest_torque(member)
    if not torque:
        return
    calc, source = Calc(verdict.units, inch_pound=BASES[member.basis].inch_pound), rules.TORSION_SOURCE
    T = calc.given("T_u", torque, MOMENT, "Factored torque")
    b_w, h = (
        calc.given("b_w", member.section.bw, LENGTH, "Web width"),
        calc.given("h", member.section.h, LENGTH, "Height"),
    )
    f_c = calc.given("f_c", member.concrete.fc, STRESS, "Concrete strength")
    lam = calc.given("λ", member.concrete.lightweight, RATIO, "Lightweight factor")
    area = calc.step("A_cp", b_w * h, AREA, "Area of the web's rectangle", GEOMETRY)
    perimeter = calc.step("p_cp", 2 * (b_w + h), LENGTH, "Its perimeter", GEOMETRY)
    threshold = 0.75 * calc.constant(0.083, 1) * lam * sqrt(f_c) * area**2 / perimeter
    calc.at_most(rules.TORSION, T, calc.step("T_th", threshold, MOMENT, "Torque that may be neglected", source))
    path = {"section": ("forces", "T"), "beam": ("beam", "T")}.get(member.demand)
    calc.findings[-1] = calc.findings[-1]._replace(path=path)
    verdict.add_working(calc, x, "Torsion: ACI's threshold, which Shearwright takes on every basis")


def _bars(verdict: Verdict, bars: Bars, path: FieldPath) -> None:
    member, words = verdict.member, (("face", str(path[0])),)
    width = member.section.flange_width if path[0] == "top" else member.section.bw
    diameter = BAR_SIZES[bars.size].diameter if bars.size else 10.0
    if bars.d is None:
        count = bars.count if bars.area is None else math.ceil(bars.area / (math.pi * diameter**2 / 4) - 0.1)
        across = math.ceil(count / bars.layers)
        needed = across * diameter + (across - 1) * _LEAST_GAP + 2 * min(member.bar_cover, _THIN_SIDE)
        verdict.add_finding(Finding(rules.BARS_TOO_WIDE, needed > width, needed, width, "≤", words, (*path, "count")))
        return
    inset = member.section.h - bars.d
    cover = inset - diameter / 2 - _stirrup(member)
    verdict.add_finding(Finding(rules.NO_COVER, cover < _LEAST_COVER, cover, _LEAST_COVER, "≥", words, (*path, "d")))
    # The steel lies in a band centred on d, in layers that touch, with a bar's width between bars.
    room = math.pi / 8 * 2 * (inset - _LEAST_COVER) * (width - 2 * _LEAST_COVER)
    if cover >= _LEAST_COVER and (area := bars.total_area or 0.0) > room:
        verdict.flag(rules.STEEL_TOO_LARGE, None, (*path, "area"), area=show(area, AREA, verdict.units), **dict(words))


def _stirrup(member: Member) -> float:
    """Its diameter. One that follows from an area alone may belong to more than two legs."""
    return min(member.bar_cover - member.section.cover, 10.0)

"""Hypothesis strategies for valid members, over the whole range that validation allows."""

import math
from dataclasses import replace

from hypothesis import assume
from hypothesis import strategies as st

from app.engine.model import (
    Bars,
    Concrete,
    Material,
    Member,
    Options,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
    problems,
)
from app.engine.model.basis import BASES
from app.engine.model.spec import specs
from app.engine.model.strengthening import SCHEMES_OF, SYSTEMS


class _Picker:
    """Draws a field from its spec's range. One member in three keeps to the sizes of real beams."""

    def __init__(self, draw, usual):
        self.draw, self.usual = draw, usual

    def number(self, cls, key, usual=None, low=-math.inf, high=math.inf):
        spec = specs(cls)[key]
        low, high = max(low, spec.low), min(high, spec.high)
        assume(low <= high)
        if usual and max(low, usual[0]) <= min(high, usual[1]) and (self.usual or self.chance()):
            low, high = max(low, usual[0]), min(high, usual[1])
        part = self.draw(st.integers(0, 1000) | st.integers(0, 1000) | st.sampled_from([0, 1000])) / 1000
        value = low * (high / low) ** part if low > 0 else low + (high - low) * part
        return float(min(max(value, low), high))

    def optional(self, *args, **limits):
        return self.number(*args, **limits) if self.chance() else None

    def choice(self, cls, key):
        return self.one_of(specs(cls)[key].choices)

    def one_of(self, values):
        return self.draw(st.sampled_from(list(values)))

    def chance(self):
        return self.draw(st.booleans())

    def mostly(self):
        return self.draw(st.integers(0, 4)) < 4


def _section(pick):
    bw, h = pick.number(Section, "bw", (150, 600)), pick.number(Section, "h", (300, 1200))
    return Section(
        shape=pick.choice(Section, "shape"),
        bw=bw,
        h=h,
        hf=pick.number(Section, "hf", (0.1 * h, 0.3 * h), high=0.95 * h),
        bf=pick.optional(Section, "bf", (2 * bw, 6 * bw), low=bw),
        cover=pick.number(Section, "cover", (20, 50), high=0.499 * min(bw, h)),
    )


def _bars(pick, section):
    h = section.h
    return Bars(
        d=pick.number(Bars, "d", (0.8 * h, 0.93 * h), low=1.001 * section.flange_depth, high=0.999 * h),
        area=pick.number(Bars, "area", (0.005 * section.bw * h, 0.03 * section.bw * h), high=0.149 * section.area),
        fy=pick.number(Bars, "fy", (250, 600)) if pick.mostly() else None,
    )


def _stirrups(pick, section):
    s = pick.number(Stirrups, "s", (100, 400))
    return Stirrups(
        area=pick.number(Stirrups, "area", (50, 250), high=0.099 * section.bw * s),
        s=s,
        fyt=pick.number(Stirrups, "fyt", (250, 600)),
        loss=pick.optional(Stirrups, "loss", (0, 0.3)) or 0.0,
        rho_h=pick.optional(Stirrups, "rho_h", (0, 0.005)) or 0.0,
    )


def _sizes(pick, system):
    """One of the ways in which a product of this system states its size."""
    if system == "nsm":
        if pick.chance():
            return {"diameter": pick.number(Material, "diameter", (6, 12))}
        return {"tf": pick.number(Material, "tf", (1, 3)), "width": pick.number(Material, "width", (8, 20))}
    ways = [{"tf": (0.04, 0.4)}, {"tow_area": (0.5, 4), "tow_spacing": (8, 50)}, {"strength_per_width": (50, 400)}]
    way = ways[0] if system == "sheet" else pick.one_of(ways)
    if system != "sheet" and pick.chance():
        way = {**way, "cross_tow_area": (0.5, 4), "cross_tow_spacing": (8, 50)}
    return {key: pick.number(Material, key, usual) for key, usual in way.items()}


def _material(pick, system):
    Ef = pick.number(Material, "Ef", (60_000, 260_000))
    efu = pick.number(Material, "efu", (0.008, 0.025))
    ffu = None
    if 31 < Ef * efu < 7900 and pick.chance():
        ffu = pick.number(Material, "ffu", low=Ef * max(0.51 * efu, 0.00101), high=Ef * min(1.99 * efu, 0.0799))
    return Material(
        system=system,
        fibre=pick.choice(Material, "fibre"),
        precured=pick.chance(),
        Ef=Ef,
        ffu=ffu,
        efu=None if ffu and pick.chance() else efu,
        Ef_cracked=pick.optional(Material, "Ef_cracked", high=1.24 * Ef) if system in ("frcm", "grid") else None,
        **_sizes(pick, system),
    )


def _strengthening(pick, section, system):
    angle = 90.0 if pick.chance() else pick.number(Strengthening, "angle")
    zone = Strengthening(
        material=_material(pick, system),
        scheme=pick.one_of(SCHEMES_OF[system]),
        angle=angle,
        lean=pick.choice(Strengthening, "lean"),
        df=pick.optional(Strengthening, "df", (0.5 * section.h, 0.9 * section.h), high=section.h),
        eps_max=pick.optional(Strengthening, "eps_max", (0.003, 0.006)),
    )
    sf = pick.number(Strengthening, "sf", (100, 400))
    if system == "nsm":
        return replace(zone, sf=sf, tau_b=pick.optional(Strengthening, "tau_b", (5, 17)))
    zone = replace(zone, plies=pick.draw(st.integers(1, 3 if pick.usual else 20)))
    if zone.material.in_mortar and pick.mostly():
        mortar = {key: pick.number(Strengthening, key, (3, 20)) for key in ("mortar_t", "mortar_ft")}
        zone = replace(zone, **mortar)
    if pick.chance():
        return zone
    return replace(zone, sf=sf, wf=pick.number(Strengthening, "wf", (50, 300), high=sf * math.sin(math.radians(angle))))


def _forces(pick, section, d):
    V = pick.number(SectionForces, "V", (0.2 * section.bw * d, 3 * section.bw * d))
    forces = SectionForces(
        V=V,
        M=pick.number(SectionForces, "M", (-3 * abs(V) * d, 3 * abs(V) * d)),
        a=pick.number(SectionForces, "a", (0.8 * d, 5 * d)) if pick.mostly() else None,
        d_top=pick.optional(SectionForces, "d_top", (40, 70), high=0.999 * d),
        theta=pick.optional(SectionForces, "theta", (25, 45)),
    )
    if pick.chance():
        plates = {key: pick.number(SectionForces, key, (80, 400)) for key in ("plate_load", "plate_support")}
        forces = replace(forces, **plates)
    if pick.chance():
        loads = {key: pick.number(SectionForces, key, (0.1 * abs(V), 0.5 * abs(V))) for key in ("V_dead", "V_live")}
        forces = replace(forces, **loads)
    return forces


@st.composite
def section_members(draw, systems=(*SYSTEMS, None), bases=tuple(BASES)):
    """Valid members of one section, with a shear force and both faces' steel. A system of None is a bare beam."""
    pick = _Picker(draw, usual=draw(st.integers(0, 2)) == 0)
    system = pick.one_of(systems)
    section = _section(pick)
    bottom, top = _bars(pick, section), _bars(pick, section)
    member = Member(
        basis=pick.one_of(bases),
        exposure=pick.choice(Member, "exposure"),
        section=section,
        concrete=Concrete(
            fc=pick.number(Concrete, "fc", (20, 65)),
            lightweight=pick.optional(Concrete, "lightweight") or 1.0,
            aggregate=pick.number(Concrete, "aggregate", (10, 25)),
            pull_off=pick.optional(Concrete, "pull_off", (1, 4)),
        ),
        bottom=(bottom,),
        top=(top,),
        stirrups=(_stirrups(pick, section),) if pick.mostly() else (),
        strengthening=(_strengthening(pick, section, system),) if system else (),
        forces=_forces(pick, section, min(bottom.d, top.d)),
        options=Options(
            sustained_live=pick.chance(),
            ec2_method=pick.choice(Options, "ec2_method"),
            strengthened_strut=pick.chance(),
        ),
    )
    assume(not problems(member))
    return member

"""The rules that hold on every basis, and the symbols of a station as a design check counts them."""

from dataclasses import replace

from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.steps import OWN_CHOICE
from app.engine.formula.symbols import on_first_use
from app.engine.formula.terms import Symbol, Term, minimum, sin
from app.engine.formula.units import LENGTH, STRAIN, STRESS
from app.engine.methods.layout import Candidates, Layout
from app.engine.methods.web import Web
from app.engine.model.strengthening import NSM_BOND_STRESS, NSM_STRAIN_LIMIT
from app.engine.rules.bond import (
    ANCHORS,
    BONDED_DEPTH,
    CORNERS,
    HOGGING_WRAP,
    INCLINED_WRAP,
    SIDE_MORTAR,
    THROUGH_SLAB,
    WEAK_CONCRETE,
    WEAK_SURFACE,
)
from app.engine.rules.products import GENERIC, MIXED_PROPERTIES, OPTIMISTIC_BOND, UNTABULATED_FIBRE
from app.engine.rules.rule import Finding
from app.engine.rules.stirrups import STIRRUPS_IGNORED
from app.engine.rules.strips import CLOSE_GROOVES, GROOVE_COVER, GROOVE_SPACING, STIRRUP_RULE, STRIP_SPACING

# Above these, a hand-laid ply is too thick to be dry fibre and too stiff to be a cured laminate.
_DRY_PLY = 0.75
_CURED_MODULUS = {"carbon": 170_000, "glass": 55_000, "aramid": 85_000, "basalt": 65_000, "pbo": 170_000}


def counted_web(calc: Calc, station: Station) -> Web:
    """The existing beam, without stirrups that a crack can miss."""
    web = Web(calc, station)
    if station.stirrups is not None and station.stirrups.s > station.d * (1 + 1e-9):
        calc.at_most(STIRRUPS_IGNORED, web.s, web.d)
        return web.having(station=replace(station, stirrups=None))
    return web


class _Counted(Layout):
    @on_first_use
    def eps_fu(self) -> Symbol:
        """A data sheet's strain may be well above its strength over its modulus. The fibre cannot reach it."""
        material = self.material
        if material.ffu is None or material.rupture_strain <= 1.05 * material.ffu / material.Ef:
            return self.eps_product
        least = minimum(self.eps_product, self.f_fu / self.E_product)
        return self.calc.step("ε_fu,lim", least, STRAIN, "Rupture strain, within the strength", OWN_CHOICE)


def counted_layout(web: Web, candidates: Candidates | None) -> Layout | None:
    """The strengthening, with no more depth than the web has and no anchorage in the tension zone."""
    station, zone = web.station, web.station.strengthening
    if zone is None:
        return None
    frp = _Counted(web, candidates)
    if zone.df is not None and zone.df > station.df * (1 + 1e-9):
        web.calc.findings.append(Finding(BONDED_DEPTH, True, zone.df, station.df))
        frp = frp.having(zone=replace(zone, df=None))
    if station.hogging and zone.system == "sheet" and zone.scheme == "u":
        web.calc.flag(HOGGING_WRAP)
        frp = frp.having(free_ends=2)
    return frp


def check_layout(frp: Layout) -> None:
    calc, web, zone, material = frp.calc, frp.web, frp.zone, frp.material
    if not frp.continuous:
        as_stirrups = half_depth(calc, web)
        if zone.system == "nsm":
            calc.at_most(GROOVE_SPACING, frp.s_f, as_stirrups)
        else:
            calc.at_most(STRIP_SPACING, frp.s_f, frp.w_f + web.d / 4)
            calc.at_most(STIRRUP_RULE, frp.s_f, as_stirrups)
    if material.in_mortar:
        calc.flag(SIDE_MORTAR, zone.scheme == "side")
    else:
        calc.at_least(WEAK_CONCRETE, web.f_c, calc.constant(17, 2500))
        if (pull_off := web.station.concrete.pull_off) is not None:
            calc.at_least(
                WEAK_SURFACE, calc.given("f_po", pull_off, STRESS, "Pull-off strength"), calc.constant(1.4, 200)
            )
        calc.flag(UNTABULATED_FIBRE, material.fibre in ("basalt", "pbo"))
    if zone.system == "nsm":
        depth = calc.given("d_g", zone.groove, LENGTH, "Groove depth")
        calc.at_most(GROOVE_COVER, depth, web.c)
        width = calc.given("w_g", zone.groove_width, LENGTH, "Groove width")
        calc.at_least(CLOSE_GROOVES, frp.s_f * sin(frp.alpha) - width, 2 * depth)
        calc.flag(OPTIMISTIC_BOND, (zone.tau_b or 0) > NSM_BOND_STRESS or (zone.eps_max or 0) > NSM_STRAIN_LIMIT)
    elif not material.precured:
        calc.flag(MIXED_PROPERTIES, material.thickness > _DRY_PLY and material.Ef > _CURED_MODULUS[material.fibre])
    calc.flag(ANCHORS, zone.scheme == "u-anchored")
    calc.flag(CORNERS, zone.scheme != "side")
    calc.flag(INCLINED_WRAP, zone.scheme != "side" and zone.angle < 90)
    calc.flag(THROUGH_SLAB, zone.scheme == "full" and web.station.section.flange_depth > 0)
    calc.flag(GENERIC, material.generic)


def half_depth(calc: Calc, web: Web) -> Term:
    """The usual greatest spacing of shear reinforcement."""
    return minimum(web.d / 2, calc.constant(600, 24))

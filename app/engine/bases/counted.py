"""A station's symbols and shares as a design check counts them, on every basis."""

from dataclasses import replace

import numpy as np

from app.engine.bases.base import Design
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.steps import OWN_CHOICE, Reference
from app.engine.formula.symbols import on_first_use
from app.engine.formula.terms import Symbol, Term, choose, maximum, minimum
from app.engine.formula.units import FORCE, LENGTH, RATIO, STRAIN, STRENGTH
from app.engine.methods import bukhari
from app.engine.methods.aci_318 import root_strength
from app.engine.methods.base import Share
from app.engine.methods.layout import Candidates, Layout
from app.engine.methods.web import Web
from app.engine.rules.bond import BONDED_DEPTH, HOGGING_WRAP
from app.engine.rules.rule import Finding
from app.engine.rules.stirrups import STIRRUPS_IGNORED
from app.engine.rules.sums import SHORT_SPAN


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


def with_stirrup_limit(web: Web, ceiling: Term, source: Reference) -> Web:
    """The web with no more stirrup strength than the code counts."""
    if not web.has_stirrups or web.f_yt.value <= ceiling.value * (1 + 1e-9):
        return web
    limited = web.calc.step("f_yt,d", minimum(web.f_yt, ceiling), STRENGTH, "Stirrup strength that counts", source)
    return web.having(f_yt=limited)


def short_span_limit(web: Web, z: Term, flattest: float) -> Symbol | None:
    """The greatest cot θ whose truss fits between a point load and its support. None where `flattest` fits."""
    calc, span = web.calc, web.station.short_span
    if span is None or 0.75 * span >= flattest * z.value:
        return None
    a = web.a if span == web.station.a else calc.given("a", span, LENGTH, "Shear span")
    calc.flag(SHORT_SPAN)
    return calc.step("cotθ_a", maximum(0.75 * a / z, 1), RATIO, "Flattest truss that fits the shear span", OWN_CHOICE)


def is_side_bonded(frp: Layout) -> bool:
    return frp.zone.system == "sheet" and frp.free_ends == 2


def counted_share(design: Design, frp: Layout, share: Share) -> Share:
    """A method's share for the factored layout `frp`, less what tests or a gap between zones take from it."""
    calc, V_f = design.calc, share.Vf
    if design.by_tests and is_side_bonded(frp):
        lesser = minimum(V_f, bukhari.share(calc, frp, ",B").Vf)
        V_f = calc.step("V_f,t", lesser, FORCE, "The lesser of the code and the tests", OWN_CHOICE)
    if np.any(design.covered < 1):
        left = calc.given("k_gap", design.covered, RATIO, "Share of the crack that a gap between zones leaves covered")
        V_f = calc.step("V_f,gap", left * V_f, FORCE, "Its share beside the gap", OWN_CHOICE)
    return Share(V_f, share.governs)


def half_depth(calc: Calc, web: Web) -> Term:
    """The usual greatest spacing of shear reinforcement."""
    return minimum(web.d / 2, calc.constant(600, 24))


def halved_if_heavy(web: Web, spacing: Term, force: Term) -> Term:
    """ACI's spacing, where the shear reinforcement carries `force`."""
    heavy = force > web.calc.constant(0.33, 4) * root_strength(web.calc, web) * web.b_w * web.d
    return choose(heavy, spacing / 2, spacing)

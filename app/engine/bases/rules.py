"""The rules that hold on every basis, and the symbols of a station as a design check counts them."""

from dataclasses import replace
from functools import cached_property

from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.steps import GEOMETRY, OWN_CHOICE, Reference
from app.engine.formula.terms import Symbol, Term, minimum, sin
from app.engine.formula.units import LENGTH, STRAIN, STRESS
from app.engine.methods.layout import Candidates, Layout
from app.engine.methods.web import Web
from app.engine.model.strengthening import NSM_BOND_STRESS, NSM_STRAIN_LIMIT
from app.engine.rules.rule import OWN, Finding, Rule

_DETAILING = Reference("ACI 440.2R, chapter 11", "U")
_SUBSTRATE = Reference("ACI 440.2R, chapter 1", "U")

STRIP_SPACING = Rule(
    "fail",
    "strip-spacing",
    "The strips are at {value}, beyond their width plus d/4, {limit}: a crack can pass between them.",
    "Strip spacing, at most wf + d/4",
    LENGTH,
    _DETAILING,
    curable=True,
)
GROOVE_SPACING = Rule(
    "fail",
    "strip-spacing",
    f"The grooves are at {{value}}, beyond the limit for stirrups, {{limit}}. {OWN}",
    "Groove spacing, as for stirrups",
    LENGTH,
    OWN_CHOICE,
    curable=True,
)
STIRRUP_RULE = Rule(
    "warning",
    "strip-spacing-stirrup-rule",
    "The strips are at {value}, beyond the limit for stirrups, {limit}. "
    "Editions of ACI 440.2R differ on whether that limit holds for strips.",
    "Strip spacing, as for stirrups",
    LENGTH,
    _DETAILING,
    curable=True,
)
WEAK_CONCRETE = Rule(
    "fail",
    "weak-substrate",
    "Bonded FRP needs concrete of at least {limit}; this is {value}.",
    "Concrete strength for bonding",
    STRESS,
    _SUBSTRATE,
)
WEAK_SURFACE = WEAK_CONCRETE._replace(
    text="Bonded FRP needs a pull-off strength of at least {limit}; this is {value}.", title="Pull-off strength"
)
GROOVE_COVER = Rule(
    "fail",
    "groove-cover",
    "A groove {value} deep does not fit within the cover, {limit}: it would cut the stirrups.",
    "Groove within the cover",
    LENGTH,
    GEOMETRY,
)
_CLOSE_GROOVES = Rule(
    "warning",
    "groove-gap",
    "The concrete between two grooves is {value} wide, less than twice their depth, {limit}. It can peel off with "
    f"them, which the method does not allow for. {OWN}",
    "",
    LENGTH,
)
REINFORCEMENT_LIMIT = Rule(
    "warning", "reinforcement-limit", "A cap cuts the share of the strengthening, so more material adds nothing."
)
MIXED_CODES = Rule(
    "warning",
    "mixed-codes",
    "This basis has no rule for this system, so the ACI value is added with its φ and ψf. Codes are mixed.",
)
_STIRRUPS_IGNORED = Rule(
    "warning",
    "stirrup-spacing",
    f"The stirrups are at {{value}}, more than d = {{limit}}, so a crack can miss them: they are not counted. {OWN}",
    "Stirrups close enough to count",
    LENGTH,
    OWN_CHOICE,
)
_HOGGING_WRAP = Rule(
    "warning",
    "hogging-wrap",
    f"Under hogging a U-wrap's free ends lie in the tension zone, so it is counted as side-bonded. {OWN}",
)
_BONDED_DEPTH = Rule(
    "warning",
    "bonded-depth",
    "The bonded depth is given as {value}; the check counts only d − hf = {limit}.",
    "",
    LENGTH,
)
_ANCHORS = Rule("note", "anchors", "The anchors need their own design, which this check does not include.")
_CORNERS = Rule("note", "anchors", "Round the corners under the wrap to a radius of at least 13 mm (1/2 in.).")
_INCLINED_WRAP = Rule(
    "note", "anchors", "An inclined wrap cannot turn the soffit in one piece: it needs two pieces with a full lap."
)
_THROUGH_SLAB = Rule("note", "anchors", "A full wrap on a flanged beam passes through the slab, which must be cut.")
_SIDE_MORTAR = Rule(
    "note", "side-bonded-mortar", "Counting side-bonded fabric or grid in full rests on Azam's tests, not on a code."
)
_OPTIMISTIC_BOND = Rule(
    "warning",
    "nsm-bond-values",
    "The NSM bond stress or strain limit is above the design default. Dias and Barros's mean values "
    "overestimate two of their nine beams, even after reduction factors.",
)
_UNTABULATED_FIBRE = Rule(
    "warning", "fibre-factors", f"The basis gives no factors for this fibre, so the least favourable are used. {OWN}"
)
_MIXED_PROPERTIES = Rule(
    "warning",
    "mixed-properties",
    "The ply is as thick as a cured laminate but as stiff as dry fibre. Take the thickness and the modulus "
    "from the same column of the data sheet, or the capacity will be several times too high.",
)
_GENERIC = Rule("note", "generic-material", "The product's values are generic. Use the maker's before you build.")
# Above these, a hand-laid ply is too thick to be dry fibre and too stiff to be a cured laminate.
_DRY_PLY = 0.75
_CURED_MODULUS = {"carbon": 170_000, "glass": 55_000, "aramid": 85_000, "basalt": 65_000, "pbo": 170_000}


def stirrup_spacing(reference: Reference) -> Rule:
    text = "The stirrups are at {value}, beyond the code's greatest spacing, {limit}."
    return Rule("warning", "stirrup-spacing", text, "Stirrup spacing", LENGTH, reference)


def counted_web(calc: Calc, station: Station) -> Web:
    """The existing beam, without stirrups that a crack can miss."""
    web = Web(calc, station)
    if station.stirrups is not None and station.stirrups.s > station.d * (1 + 1e-9):
        calc.at_most(_STIRRUPS_IGNORED, web.s, web.d)
        web.station, web.has_stirrups = replace(station, stirrups=None), False
    return web


class _Counted(Layout):
    @cached_property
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
        web.calc.findings.append(Finding(_BONDED_DEPTH, True, zone.df, station.df))
        frp.zone = replace(zone, df=None)
    if station.hogging and zone.system == "sheet" and zone.scheme == "u":
        web.calc.flag(_HOGGING_WRAP)
        frp.free_ends = 2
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
        calc.flag(_SIDE_MORTAR, zone.scheme == "side")
    else:
        calc.at_least(WEAK_CONCRETE, web.f_c, calc.constant(17, 2500))
        if (pull_off := web.station.concrete.pull_off) is not None:
            calc.at_least(
                WEAK_SURFACE, calc.given("f_po", pull_off, STRESS, "Pull-off strength"), calc.constant(1.4, 200)
            )
        calc.flag(_UNTABULATED_FIBRE, material.fibre in ("basalt", "pbo"))
    if zone.system == "nsm":
        depth = calc.given("d_g", zone.groove, LENGTH, "Groove depth")
        calc.at_most(GROOVE_COVER, depth, web.c)
        width = calc.given("w_g", zone.groove_width, LENGTH, "Groove width")
        calc.at_least(_CLOSE_GROOVES, frp.s_f * sin(frp.alpha) - width, 2 * depth)
        calc.flag(_OPTIMISTIC_BOND, (zone.tau_b or 0) > NSM_BOND_STRESS or (zone.eps_max or 0) > NSM_STRAIN_LIMIT)
    elif not material.precured:
        calc.flag(_MIXED_PROPERTIES, material.thickness > _DRY_PLY and material.Ef > _CURED_MODULUS[material.fibre])
    calc.flag(_ANCHORS, zone.scheme == "u-anchored")
    calc.flag(_CORNERS, zone.scheme != "side")
    calc.flag(_INCLINED_WRAP, zone.scheme != "side" and zone.angle < 90)
    calc.flag(_THROUGH_SLAB, zone.scheme == "full" and web.station.section.flange_depth > 0)
    calc.flag(_GENERIC, material.generic)


def half_depth(calc: Calc, web: Web) -> Term:
    """The usual greatest spacing of shear reinforcement."""
    return minimum(web.d / 2, calc.constant(600, 24))

"""A member's inputs as words and figures. Labels, symbols and dimensions are those of the forms."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.engine.bases.registry import BASES, basis_title, usual_combinations
from app.engine.check.station import in_use
from app.engine.formula.tape import tape
from app.engine.formula.units import DISTANCE, SURFACE, Unit, Units, number, rounded, with_unit
from app.engine.model import Bars, Beam, LineLoad, Material, Member, SectionForces, Stirrups, Strengthening
from app.engine.model.member import Zone
from app.engine.model.spec import Spec, specs

_TYPED_DIGITS, _DIGITS = 7, 5
_NO_UNIT = Unit("")
_AREA = Spec("Section area", "A_c", SURFACE)


class Fact(NamedTuple):
    label: str
    symbol: str
    text: str
    unit: Unit = _NO_UNIT
    given: bool = True
    """If not, it is left out, except in a table's column that others fill."""
    worded: bool = False
    """The text says what it is without its label, as `U-wrap` does."""

    @property
    def value(self) -> str:
        return with_unit(self.text, self.unit)


class Listing(NamedTuple):
    """Things of one kind. Each row holds the same facts."""

    title: str
    rows: list[list[Fact]]
    remark: str = ""


def listings(member: Member, units: Units) -> list[Listing]:
    """Every input that the check reads, except an envelope's load cases, and nothing that it ignores."""
    section = member.section
    flange = ("hf", "bf") if section.shape != "rectangle" else ()
    found = [
        Listing("Basis", [_basis(member, units)]),
        Listing("Section", [_facts(section, units, "shape", "bw", "h", *flange, "cover")]),
        Listing("Concrete", [_facts(member.concrete, units, "fc", "lightweight", "aggregate", "pull_off")]),
        Listing("Bottom steel", [_bars(member, bars, units) for bars in in_use(member, member.bottom)]),
        Listing("Top steel", [_bars(member, bars, units) for bars in in_use(member, member.top)]),
        Listing("Stirrups", [_stirrups(member, zone, units) for zone in in_use(member, member.stirrups)]),
        *_strengthening(member, units),
        *_obstructions(member, units),
        *_demand(member, units),
        *_fire(member, units),
    ]
    return [listing if listing.rows else listing._replace(remark="None") for listing in found]


def fact(spec: Spec, value: object, units: Units) -> Fact:
    unit = spec.dimension.shown(units) if spec.dimension else _NO_UNIT
    if value is None:
        return Fact(spec.label, spec.symbol, spec.blank, given=False)
    if isinstance(value, tuple):
        return Fact(spec.label, spec.symbol, ", ".join(_figure(each / unit.size) for each in value), unit, bool(value))
    if isinstance(value, bool):
        return Fact(spec.label, spec.symbol, "yes" if value else "no")
    if isinstance(value, int | float) and spec.dimension is DISTANCE:
        return Fact(spec.label, spec.symbol, tape(value, units, bare=True), Unit("mm" * (units == "si")))
    if isinstance(value, int | float):
        return Fact(spec.label, spec.symbol, _figure(value / unit.size), unit)
    return Fact(
        spec.label, spec.symbol, (spec.choices or {}).get(str(value), str(value)), given=value != "", worded=True
    )


def _figure(value: float) -> str:
    """What was typed keeps its digits. What was converted or derived needs fewer."""
    typed = math.isclose(rounded(value, _TYPED_DIGITS), value, rel_tol=1e-11)
    return number(value, _TYPED_DIGITS if typed else _DIGITS)


def _facts(thing: object, units: Units, *names: str, **instead: object) -> list[Fact]:
    kind: type = type(thing)
    return [fact(specs(kind)[name], instead.get(name, getattr(thing, name)), units) for name in names]


def _extent(member: Member, zone: Zone, units: Units) -> list[Fact]:
    if member.demand == "section":
        return []
    start, end = member.bounds(zone)
    facts = _facts(zone, units, "start", "end", start=start, end=end)
    return [each._replace(given=(start, end) != member.extent) for each in facts]


def _unless(default: bool, facts: list[Fact]) -> list[Fact]:
    """Facts that are only worth their space when they differ from what anyone would assume."""
    return [each._replace(given=False, text="–", unit=_NO_UNIT) for each in facts] if default else facts


def _basis(member: Member, units: Units) -> list[Fact]:
    options = member.options
    basis, exposure = _facts(member, units, "basis", "exposure")
    return [
        basis._replace(text=basis_title(member)),
        *_unless(not BASES[member.basis].uses_exposure, [exposure._replace(worded=False)]),
        *_unless(not options.sustained_live, _facts(options, units, "sustained_live")),
        *_unless("ec2_method" not in BASES[member.basis].options, _facts(options, units, "ec2_method")),
        *_unless(not options.strengthened_strut, _facts(options, units, "strengthened_strut")),
        *_unless(not options.compression_acts, _facts(options, units, "compression_acts")),
    ]


def _bars(member: Member, bars: Bars, units: Units) -> list[Fact]:
    typed = bars.size is None or (bars.area is not None and bars.d is not None)
    count, size, layers = _facts(bars, units, "count", "size", "layers")
    return [
        *_extent(member, bars, units),
        *_unless(typed, [count._replace(text=f"{count.text} × {size.text}", symbol="", worded=True)]),
        *_unless(bars.size is None or bars.d is not None or bars.layers == 1, [layers]),
        *_facts(bars, units, "area", "d", "fy", area=bars.total_area, d=member.depth(bars)),
    ]


def _stirrups(member: Member, zone: Stirrups, units: Units) -> list[Fact]:
    return [
        *_extent(member, zone, units),
        *_unless(zone.size is None, _facts(zone, units, "size", "legs")),
        *_facts(zone, units, "area", "s", "fyt", area=zone.total_area),
        *_unless(not zone.loss, _facts(zone, units, "loss")),
        *_unless(not zone.rho_h, _facts(zone, units, "rho_h")),
    ]


def _strengthening(member: Member, units: Units) -> Iterator[Listing]:
    zones = in_use(member, member.strengthening)
    products = list(dict.fromkeys(zone.material for zone in zones))
    rows = []
    for index, zone in enumerate(zones):
        numbered = _unless(member.demand == "section", [Fact("Zone", "", str(index + 1))])
        product = _unless(len(products) == 1, [Fact("Product", "", str(products.index(zone.material) + 1))])
        rows.append([*numbered, *_extent(member, zone, units), *product, *_layout(zone, units)])
    yield Listing("Strengthening", rows)
    for index, material in enumerate(products):
        yield _product("Product" + (f" {index + 1}" if len(products) > 1 else ""), material, units)


def _layout(zone: Strengthening, units: Units) -> list[Fact]:
    nsm, in_mortar = zone.system == "nsm", zone.material.in_mortar
    width, spacing, lean = _facts(zone, units, "wf", "sf", "lean")
    return [
        *_facts(zone, units, "scheme"),
        *_unless(nsm and zone.plies == 1, _facts(zone, units, "plies")),
        *_unless(nsm, [width]),
        spacing if spacing.given else spacing._replace(given=True, worded=True),
        *_facts(zone, units, "angle"),
        *_unless(zone.angle == 90, [lean._replace(text=lean.text.split("  ")[0])]),
        *_facts(zone, units, "df", "eps_max"),
        *_unless(not nsm, _facts(zone, units, "tau_b", "groove_depth", groove_depth=zone.groove)),
        *_unless(not nsm, _facts(zone, units, "slot_width", slot_width=zone.groove_width)),
        *_unless(not in_mortar, _facts(zone, units, "mortar_t", "mortar_ft")),
        *_unless(zone.scheme == "side", _facts(zone, units, "corner_radius")),
    ]


def _product(title: str, material: Material, units: Units) -> Listing:
    name, system, fibre, properties = _facts(material, units, "name", "system", "fibre", "properties")
    figures = [key for key, spec in specs(Material).items() if spec.dimension]
    facts = [
        name._replace(label="Name"),
        system,
        fibre,
        properties._replace(given=True, worded=False),
        *_unless(not material.precured, _facts(material, units, "precured")),
        *_facts(material, units, *figures),
    ]
    generic = "GENERIC VALUES: typical of their kind, and no maker's data. " if material.generic else ""
    return Listing(title, [facts], f"{generic}Source: {material.source or 'not stated'}")


def _obstructions(member: Member, units: Units) -> Iterator[Listing]:
    if member.obstructions and member.demand != "section":
        rows = [_facts(each, units, "name", "start", "end", "free_depth") for each in member.obstructions]
        yield Listing("Obstructions", [[*row[:-1], row[-1]._replace(given=True)] for row in rows])


def _fire(member: Member, units: Units) -> Iterator[Listing]:
    if member.fire.rating is not None:
        rating, *left, psi = _facts(member.fire, units, "rating", "concrete", "steel", "psi")
        on_aci_or_csa = member.basis.startswith(("aci", "csa"))
        yield Listing("Fire", [[rating._replace(unit=Unit("min")), *left, *_unless(on_aci_or_csa, [psi])]])


def _axial_and_torque(forces: SectionForces | Beam, units: Units) -> list[Fact]:
    return [each for name in "NT" for each in _unless(not getattr(forces, name), _facts(forces, units, name))]


def _demand(member: Member, units: Units) -> Iterator[Listing]:
    if member.demand == "section":
        forces = member.forces
        names = (name for name in specs(SectionForces) if name not in ("theta", "N", "T"))
        yield Listing("Demand", [[*_facts(forces, units, *names), *_axial_and_torque(forces, units)]])
    elif member.demand == "beam":
        yield from _beam(member, units)
    else:
        yield Listing("Supports", [_facts(each, units, "x", "width", "direct") for each in member.bearings])
        if any(case.kind != "factored" for case in member.load_cases):
            yield _combinations(member, "dead and live cases")


def _line_load(member: Member, load: LineLoad, units: Units) -> list[Fact]:
    extent = (each._replace(given=True) for each in _extent(member, load, units))
    return [*_facts(load, units, "case", "w", "w_end"), *extent]


def _beam(member: Member, units: Units) -> Iterator[Listing]:
    beam, described = member.beam, specs(Beam)

    def series(name: str, label: str, values: Sequence[float]) -> Fact:
        each = [fact(described[name], value, units) for value in values]
        text = ", ".join([*(one.value for one in each[:-1]), each[-1].text])
        return each[0]._replace(label=label + "s" * (len(each) > 1), text=text)

    widths = [width for node, width in enumerate(beam.support_widths) if beam.is_supported(node)]
    facts = [
        series("spans", "Span", beam.spans),
        series("support_widths", "Support width", widths),
        *(end._replace(worded=False) for end in _facts(beam, units, "left", "right")),
        *_facts(beam, units, "direct_supports", "self_weight"),
        *_unless(not beam.self_weight, [*_facts(beam, units, "unit_weight"), fact(_AREA, member.section.area, units)]),
        *_axial_and_torque(beam, units),
    ]
    yield Listing("Beam", [facts])
    if beam.line_loads:
        yield Listing("Line loads", [_line_load(member, load, units) for load in beam.line_loads])
    if beam.point_loads:
        yield Listing("Point loads", [_facts(load, units, "case", "P", "x", "bearing") for load in beam.point_loads])
    yield _combinations(member, "loads above")


def _combinations(member: Member, loads: str) -> Listing:
    own = member.beam.combinations
    names = "; ".join(each.name for each in own or usual_combinations(member.basis))
    whose = "The engineer's own" if own else "The basis's usual ones"
    return Listing("Combinations", [[]], f"{names}. {whose}, on the unfactored {loads}.")

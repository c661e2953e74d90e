"""Makes a member of one row of a beam table."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from app.engine.formula.units import Units, show
from app.engine.model import (
    Beam,
    Concrete,
    LineLoad,
    Material,
    Member,
    Options,
    Problem,
    Section,
    SectionForces,
    Specimen,
    Stirrups,
    Strengthening,
    problems,
)
from app.engine.model.judgement import Fire
from app.engine.model.spec import specs, value_at
from app.files.tables.callouts import Size, Steel
from app.files.tables.grades import Strength
from app.files.tables.quantity import QuantityError
from app.files.tables.records import Record
from app.files.tables.schedules.beam_columns import ABSENT, FIELDS, SIZES
from app.files.tables.schedules.products import named_product
from app.files.tables.schedules.row_steel import gather_steel, stirrups_of, with_bars

REQUIRED = ("bw", "h", "d", "fc")
STANDING_FOR = {"bw": SIZES, "h": SIZES, "fc": ("fcu",), "d": ("As", "As_top", "As_bottom", "bar_size")}
"""The columns that can take a required one's place."""
_Values = dict[str, Any]
_STIRRUP_COLUMNS = ("s", "legs", "loss", "rho_h")
_THICKNESS_COLUMNS = {"diameter", "tow_area", "tow_spacing", "strength_per_width"}
_ZONE_COLUMNS = tuple(name for name in (*FIELDS[Material], *FIELDS[Strengthening]) if name != "system")
_SECTION_FORCES = ("V", "V_other", "M", "M_other", "M_hog", "M_sag", "V_dead", "V_live")


@dataclass(frozen=True)
class Setting:
    """What the rows take from outside their table."""

    units: Units
    defaults: _Values
    """The basis and the annex."""
    products: Callable[[], Sequence[Material]]


def row_member(record: Record, setting: Setting) -> Member:
    """The member, which is of no use if the record has faults. Those of blank cells are added to it."""
    values = {"name": f"Row {record.row}"} | _plain_values(record, setting.units)
    if "basis" not in values:
        values = setting.defaults | values
    product = _product(values, record, setting)
    values = _with_stand_ins(values, set(values.get("unknown", ())))
    if not _is_strengthened(values):
        for name in record.zeros.intersection(_ZONE_COLUMNS):
            del record.faults[name]
    if not _is_loaded(values):
        for name in FIELDS[Beam]:
            record.faults.pop(name, None)
    for name, cause in _gaps(values, product):
        if not record.faults.keys() & STANDING_FOR.get(name, ()):
            record.faults.setdefault(name, cause)
    # Stand-ins for the bad cells let the rest of the row be judged too, so that one round of mending is enough.
    bad = set(record.faults)
    bad |= {name for name, others in STANDING_FOR.items() if bad.intersection(others)}
    filled = _with_stand_ins(values, bad | {"tf", "wf"} if bad & _THICKNESS_COLUMNS else bad)
    member = with_bars(_member(filled, product), filled, record, setting.units)
    record.warnings += _unused(record.values, member)
    return _as_span(member, values) if _is_loaded(values) and "span" in values else member


def add_problems(record: Record, member: Member, units: Units) -> None:
    for problem in problems(member, units):
        column, cause = fault_of(member, problem, units)
        typed = next((name for name in (column, *STANDING_FOR.get(column, ())) if name in record.values), column)
        record.faults.setdefault(typed, problem.cause if column in record.values else cause)


def fault_of(member: Member, problem: Problem, units: Units) -> tuple[str, str]:
    """The column that holds a problem's field, if any does, and the cause, which says where the value is a default."""
    path = problem.path[:-1] if isinstance(problem.path[-1], int) else problem.path
    key, node = str(path[-1]), value_at(member, path[:-1])
    column = (
        "wf"
        if key == "width"
        else next((name for name, field in FIELDS.get(type(node), {}).items() if field == key), "")
    )
    if isinstance(node, LineLoad):
        column = node.case
    value, spec = getattr(node, key), specs(type(node)).get(key)
    if (
        spec
        and spec.dimension
        and value
        and any(field.name == key and field.default == value for field in fields(node))
    ):
        first = value[0] if isinstance(value, tuple) else value
        return column, f"the default, {show(first, spec.dimension, units)}, {problem.cause}"
    return column, problem.cause


def column_of(member: Member, problem: Problem) -> str:
    return fault_of(member, problem, "si")[0]


def _plain_values(record: Record, units: Units) -> _Values:
    """With sizes and grades as numbers, and each group of columns that say the same thing as one."""
    values = {name: value for name, value in record.values.items() if value is not ABSENT}
    if "fc" in values and values.pop("fcu", None):
        record.warnings.append("fc is given, so fcu is not used")
    for name, value in list(values.items()):
        if isinstance(value, Strength):
            values["fc" if name == "fcu" else name] = value.value
            record.warnings += filter(None, [value.notice])
        elif isinstance(value, Size):
            values = _with_size(values, name, value, record)
        elif isinstance(value, Steel):
            record.warnings += value.notices
    gather_steel(values, record, units)
    if shears := [values[name] for name in ("V", "V_other") if name in values]:
        values["V"] = max(shears, key=abs)
    if values.keys() & {"M_hog", "M_sag"}:
        typed = [values.pop(name, 0.0) for name in ("M", "M_other")]
        extremes = min(-abs(values.get("M_hog", 0.0)), *typed), max(abs(values.get("M_sag", 0.0)), *typed)
        values |= dict(zip(("M", "M_other"), sorted(filter(None, extremes), key=abs, reverse=True), strict=False))
    elif values.get("M_other") and not values.get("M"):
        values["M"] = values.pop("M_other")
    return values


def _with_size(values: _Values, name: str, size: Size, record: Record) -> _Values:
    for key, length in size._asdict().items():
        if key in values and not math.isclose(values[key], length, rel_tol=0.01):
            record.faults[name] = f"disagrees with {key}"
    if size.bw > size.h:
        record.warnings.append("the beam is read as wider than it is high; title a column of heights first “h x b”")
    return size._asdict() | values


def _product(values: _Values, record: Record, setting: Setting) -> Material | None:
    """The catalogue's, for a row that names a product and does not describe it."""
    if "product" not in values or "Ef" in values or "Ef" in record.faults or values.get("system") == "none":
        return None
    if "Ef" in values.get("unknown", ()):
        return None
    try:
        product = named_product(values["product"], setting.products())
    except QuantityError as error:
        record.faults["product"] = f"{error}; or give its system, tf, Ef and ffu"
        values["system"] = "none"
        return None
    if values.setdefault("system", product.system) != product.system:
        record.faults["system"] = f"is {values['system']}, but the product's is {product.system}"
    del values["product"]
    own = {name: key for name, key in FIELDS[Material].items() if name in values and name not in ("system", "roll")}
    if changed := [name for name, key in own.items() if values[name] != getattr(product, key)]:
        record.warnings.append(f"the row's own {', '.join(changed)} replaces the catalogue's")
    return product


def _is_loaded(values: _Values) -> bool:
    return "dead" in values or "live" in values


def _is_strengthened(values: _Values) -> bool:
    return bool(values.get("system", "none") != "none")


def _gaps(values: _Values, product: Material | None) -> Iterator[tuple[str, str]]:
    needed = dict.fromkeys(("bw", "h", "fc"), "every beam needs it")
    if "Av" in values:
        needed |= dict.fromkeys(("s", "fyt"), "stirrups need it")
    if _is_strengthened(values) and not product:
        needed["Ef"] = "strengthening needs it, or a product from the catalogue"
    if _is_loaded(values):
        needed["span"] = "line loads need it"
        if forces := [name for name in _SECTION_FORCES if values.get(name)]:
            yield forces[0], "give either the forces at one section, or a span with its dead and live loads"
    yield from ((name, f"is blank, but {reason}") for name, reason in needed.items() if name not in values)
    if values.get("system") == "nsm" and "diameter" in values and values.keys() & {"tf", "wf"}:
        yield "diameter", "give either a round bar's diameter, or a laminate's tf and wf"


def _member(values: _Values, product: Material | None) -> Member:
    """Without its bars."""

    def given(cls: type) -> _Values:
        return {field: values[column] for column, field in FIELDS[cls].items() if column in values}

    forces, links = SectionForces(**given(SectionForces)), given(Stirrups)
    zones = (_zone(given(Material), given(Strengthening), forces, product),) if _is_strengthened(values) else ()
    return Member(
        **given(Member),
        section=Section(shape="t" if values.get("hf") else "rectangle", **given(Section)),
        concrete=Concrete(**given(Concrete)),
        stirrups=(stirrups_of(links.pop("area"), **links),) if "Av" in values else (),
        strengthening=zones,
        forces=forces,
        fire=Fire(**given(Fire)),
        options=Options(**given(Options)),
        specimen=Specimen(**measured) if (measured := given(Specimen)) else None,
    )


def _zone(typed: _Values, layout: _Values, forces: SectionForces, product: Material | None) -> Strengthening:
    if "rolls" in typed:
        typed["rolls"] = (typed["rolls"],)
    if typed["system"] in ("nsm", "grid"):
        typed.setdefault("precured", product.precured if product else True)
        layout.setdefault("scheme", "side")
    if typed["system"] == "nsm" and "wf" in layout:
        typed["width"] = layout.pop("wf")
    material = replace(product, **typed) if product else Material(**typed)
    return Strengthening(material=material, lean="right" if (forces.V or 0) < 0 else "left", **layout)


def _as_span(member: Member, values: _Values) -> Member:
    """Inclined fibres lean towards the nearer support."""
    span, forces = values["span"], member.forces
    beam = Beam(
        spans=(span,),
        support_widths=(values["support"],) * 2 if "support" in values else Beam.support_widths,
        line_loads=tuple(LineLoad(case=case, w=values[case]) for case in ("dead", "live") if values.get(case)),
        N=forces.N,
        T=forces.T,
    )
    zones = member.strengthening
    if zones and zones[0].angle != 90:
        zones = (replace(zones[0], end=span / 2), replace(zones[0], start=span / 2, lean="right"))
    return replace(member, demand="beam", beam=beam, strengthening=zones)


def _unused(values: _Values, member: Member) -> Iterator[str]:
    if not member.strengthening and (filled := [name for name in _ZONE_COLUMNS if name in values]):
        state = "none" if "system" in values else "blank"
        yield f"system is {state}, so the beam is not strengthened, and {_are(filled)} not used"
    if not member.stirrups and (
        filled := [name for name in _STIRRUP_COLUMNS if values.get(name, ABSENT) is not ABSENT]
    ):
        yield f"there is no Av, so the beam has no stirrups, and {_are(filled)} not used"
    if not member.section.hf and values.get("bf", 0) > member.section.bw:
        yield "there is no hf, so the section is a rectangle with its whole depth free, and bf is not used"
    if not _is_loaded(values) and (filled := [name for name in FIELDS[Beam] if name in values]):
        yield f"there is no dead or live load, so the row is one section, and {_are(filled)} not used"
    if "annex" in values and not member.basis.startswith("ec2"):
        default = "" if "basis" in values else " by default"
        yield f"the basis is {member.basis}{default}, so annex is not used"


def _are(names: list[str]) -> str:
    return f"{', '.join(names)} {'is' if len(names) == 1 else 'are'}"


def _with_stand_ins(given: _Values, unknown: set[str]) -> _Values:
    """Fill the needed cells among `unknown` with values that fit the rest of the row. No method uses them."""
    if not unknown:
        return given
    values = dict(given)

    def fill(name: str, value: float) -> None:
        if name in unknown:
            values.setdefault(name, value)

    fill("bw", min(values.get("bf", 300.0), 300.0))
    fill("h", 1.15 * max(values.get("d", 400.0), values.get("df", 0.0), 2 * values.get("hf", 0.0), 100.0))
    fill("d", 0.87 * values.get("h", 460.0))
    fill("cover", min(Section.cover, values.get("bw", 300.0) / 4, values.get("h", 460.0) / 4))
    fill("fc", 30.0)
    if all(name in values or name in unknown for name in ("s", "fyt")):
        fill("Av", 10.0)
    if "Av" in values:
        fill("s", 200.0)
        fill("fyt", 420.0)
    if not _is_strengthened(values):
        return values
    nsm, strain = values["system"] == "nsm", values.get("efu", 0.015)
    fill("Ef", values.get("ffu", 3000.0) / strain)
    if unknown & {"ffu", "efu"} and "ffu" not in values:
        values["efu"] = strain
    if "diameter" not in values:
        fill("tf", 1.4 if nsm else 0.1)
        if nsm or "sf" in values or "sf" in unknown:
            fill("wf", 10.0)
    if nsm or "wf" in values:
        fill("sf", max(2 * values.get("wf", 0.0), 200.0))
    return values

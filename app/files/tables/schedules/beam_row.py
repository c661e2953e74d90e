"""Makes a member of one row of a beam table."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from app.engine.formula.units import Units
from app.engine.model import (
    Bars,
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
from app.engine.model.spec import value_at
from app.files.tables.records import Record
from app.files.tables.schedules.beam_columns import FIELDS

REQUIRED = ("bw", "h", "d", "fc")
_Values = dict[str, Any]
_STIRRUP_COLUMNS = ("s", "loss", "rho_h")
_THICKNESS_COLUMNS = {"diameter", "tow_area", "tow_spacing", "strength_per_width"}
_ZONE_COLUMNS = tuple(name for name in (*FIELDS[Material], *FIELDS[Strengthening]) if name != "system")


def row_member(record: Record) -> Member:
    """The member, which is of no use if the record has faults. Those of blank cells are added to it."""
    values = _with_stand_ins({"name": f"Row {record.row}"} | record.values, set(record.values.get("unknown", ())))
    if not _is_strengthened(values):
        for name in record.zeros.intersection(_ZONE_COLUMNS):
            del record.faults[name]
    for name, cause in _gaps(values):
        record.faults.setdefault(name, cause)
    # Stand-ins for the bad cells let the rest of the row be judged too, so that one round of mending is enough.
    bad = set(record.faults)
    member = _member(_with_stand_ins(values, bad | {"tf", "wf"} if bad & _THICKNESS_COLUMNS else bad))
    record.warnings += _unused(record.values, member)
    return member


def add_problems(record: Record, member: Member, units: Units) -> None:
    for problem in problems(member, units):
        record.faults.setdefault(column_of(member, problem), problem.cause)


def column_of(member: Member, problem: Problem) -> str:
    """The column that holds a problem's field. Nothing where no column does."""
    key = problem.path[-1]
    names = FIELDS.get(type(value_at(member, problem.path[:-1])), {})
    return "wf" if key == "width" else next((name for name, field in names.items() if field == key), "")


def _is_strengthened(values: _Values) -> bool:
    return bool(values.get("system", "none") != "none")


def _gaps(values: _Values) -> Iterator[tuple[str, str]]:
    needed = dict.fromkeys(REQUIRED, "every beam needs it")
    if "Av" in values:
        needed |= dict.fromkeys(("s", "fyt"), "stirrups need it")
    if _is_strengthened(values):
        needed["Ef"] = "strengthening needs it"
    yield from ((name, f"is blank, but {reason}") for name, reason in needed.items() if name not in values)
    if values.get("system") == "nsm" and "diameter" in values and values.keys() & {"tf", "wf"}:
        yield "diameter", "give either a round bar's diameter, or a laminate's tf and wf"


def _member(values: _Values) -> Member:
    def given(cls: type) -> _Values:
        return {field: values[column] for column, field in FIELDS[cls].items() if column in values}

    forces = SectionForces(**given(SectionForces))
    bars = (Bars(**given(Bars)),)
    member = Member(
        **given(Member),
        section=Section(shape="t" if values.get("hf") else "rectangle", **given(Section)),
        concrete=Concrete(**given(Concrete)),
        bottom=() if forces.M < 0 else bars,
        top=bars if forces.M < 0 else (),
        stirrups=(Stirrups(**given(Stirrups)),) if "Av" in values else (),
        strengthening=(_zone(given(Material), given(Strengthening), forces),) if _is_strengthened(values) else (),
        forces=forces,
        specimen=Specimen(**measured) if (measured := given(Specimen)) else None,
        options=Options(**given(Options)),
        fire=Fire(**given(Fire)),
    )
    if "span" not in values or not values.keys() & {"dead", "live"}:
        return member
    loads = tuple(LineLoad(case=case, w=values[case]) for case in ("dead", "live") if values.get(case))
    widths = (values.get("support", 300.0),) * 2
    beam = Beam(spans=(values["span"],), support_widths=widths, line_loads=loads, N=forces.N, T=forces.T)
    return replace(member, demand="beam", beam=beam)


def _zone(product: _Values, layout: _Values, forces: SectionForces) -> Strengthening:
    if "rolls" in product:
        product["rolls"] = (product["rolls"],)
    if product["system"] in ("nsm", "grid"):
        product.setdefault("precured", True)
        layout.setdefault("scheme", "side")
    if product["system"] == "nsm":
        product["width"] = layout.pop("wf", None)
    return Strengthening(material=Material(**product), lean="right" if (forces.V or 0) < 0 else "left", **layout)


def _unused(values: _Values, member: Member) -> Iterator[str]:
    if not member.strengthening and (filled := [name for name in _ZONE_COLUMNS if name in values]):
        state = "none" if "system" in values else "blank"
        yield f"system is {state}, so the beam is not strengthened, and {_are(filled)} not used"
    if not member.stirrups and (filled := [name for name in _STIRRUP_COLUMNS if name in values]):
        yield f"there is no Av, so the beam has no stirrups, and {_are(filled)} not used"
    if not member.section.hf and values.get("bf", 0) > member.section.bw:
        yield "there is no hf, so the section is a rectangle with its whole depth free, and bf is not used"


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

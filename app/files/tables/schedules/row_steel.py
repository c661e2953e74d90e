"""The bars and stirrups that a row's areas, callouts and grades describe."""

from dataclasses import replace
from typing import Any

from app.engine.formula.units import STRENGTH, Units, show
from app.engine.model import Bars, Member, Stirrups
from app.engine.model.bar_sizes import BAR_SIZES
from app.files.tables.callouts import Steel
from app.files.tables.records import Record

Values = dict[str, Any]
_CLEAR = 20.0
"""The least gap between two bars of a layer, unless they are thicker."""
_FACES = ("bottom", "top")


def gather_steel(values: Values, record: Record, units: Units) -> None:
    """Bring what several columns say of the same steel under As, Av, s and fyt."""
    if "bar_size" in values and "bar_count" in values:
        values.setdefault("As", values["bar_size"]._replace(number=values["bar_count"]))
    elif "As" not in values and values.keys() & {"bar_size", "bar_count"}:
        record.faults.setdefault("As", "is blank, and the bars need both bar_count and bar_size")
    named = [values[name] for name in ("Av", "s", "stirrup_size") if isinstance(values.get(name), Steel)]
    spacings: set[Any] = {each.spacing for each in named if each.spacing} | {values.get("s")} - {*named, None}
    legs: set[Any] = {each.number for each in named if each.number} | {values.get("legs")} - {None}
    if max(len(spacings), len(legs), len({each.size for each in named})) > 1:
        record.faults.setdefault("Av", "disagrees with another cell on the stirrups' size, legs or spacing")
    if spacings:
        values["s"] = max(spacings)
    if named and not isinstance(values.get("Av"), float):
        letter = next((each.letter for each in named if each.letter), "")
        values["Av"] = named[0]._replace(number=min(legs, default=2), letter=letter)
    if "Av" in values and "fyt" not in values:
        _stirrup_grade(values, record, units)


def _stirrup_grade(values: Values, record: Record, units: Units) -> None:
    """The grade of the bars says nothing of the stirrups', except that they are seldom stronger."""
    steel = values["Av"] if isinstance(values["Av"], Steel) else None
    if "steel" in values and not (steel and steel.letter.startswith("R")):
        values["fyt"] = values["steel"]
    elif steel:
        values["fyt"] = min(steel.least_grade, values.get("fy", 1e9), values.get("steel", 1e9))
        record.warnings.append(grade_notice("stirrups", "fyt", steel, values["fyt"], units))


def grade_notice(what: str, column: str, steel: Steel, grade: float, units: Units) -> str:
    kind = f"{steel.letter} " if steel.letter else ""
    return f"no grade is given, so {kind}{what} take the lowest usual one, {column} = {show(grade, STRENGTH, units)}"


def stirrups_of(steel: Steel | float, **others: Any) -> Stirrups:
    if not isinstance(steel, Steel):
        return Stirrups(area=steel, **others)
    legs = steel.number or others.get("legs", 2)
    others.update(size=steel.size, legs=legs, area=steel.area(legs))
    return Stirrups(**others)


def bars_of(steel: Steel, member: Member, like: Bars, notices: list[str]) -> Bars:
    """In as many layers as the web needs, unless the callout says."""
    count, thick = steel.number or like.count, BAR_SIZES[steel.size].diameter
    gap = max(thick, _CLEAR)
    abreast = max(int((member.section.bw - 2 * member.bar_cover + gap) / (thick + gap) + 0.25), 2)
    layers = steel.layers or min(-(-count // abreast), 6)
    if layers > 1 and not steel.layers and like.d is None:
        notices.append(
            f"{count} bars of this size do not fit side by side in the web, and are taken in {layers} layers"
        )
    return replace(like, count=count, size=steel.size, layers=layers, area=steel.area(count))


def with_bars(member: Member, values: Values, record: Record, units: Units) -> Member:
    """`As` and `d` belong to each face that a moment puts in tension, and `d_top` to the other."""
    moments = [member.forces.M, member.forces.M_other or 0.0]
    first = "top" if moments[0] < 0 else "bottom"
    other = "bottom" if first == "top" else "top"
    pulled = [first, other] if moments[0] * moments[1] < 0 else [first]
    columns = {face: f"As_{face}" for face in _FACES if f"As_{face}" in values}
    if "As" in values:
        columns[first] = "As"
    if "As_comp" in values:
        columns.setdefault(other, "As_comp")
    if len(pulled) > 1 and other not in columns and "As" in values:
        columns[other] = "As"
        record.warnings.append("both faces are in tension in turn, so each is taken to have the steel As")
    elif len(pulled) > 1 and first == "top" and columns.get(other) == "As_comp":
        record.faults.setdefault(
            "As", "could be the top or the bottom steel, as the moment reverses; use As_top and As_bottom"
        )
    if spare := [
        name for name in ("As_top", "As_bottom", "As_comp") if name in values and name not in columns.values()
    ]:
        record.warnings.append(f"another column gives the same steel, so {spare[0]} is not used")
    faces = {}
    for face in _FACES:
        steel = values.get(columns.get(face, ""))
        if steel is None and face != first:
            continue
        own = face == first or (face in pulled and columns[face] != "As_comp")
        d = values.get("d") if own else member.section.h - values["d_top"] if "d_top" in values else None
        if d is None and not isinstance(steel, Steel):
            d = values.get("d")
        bars = Bars(d=d, fy=values.get("fy", values.get("steel")))
        if isinstance(steel, Steel):
            steel = steel._replace(layers=steel.layers or (values.get("layers") if own else None))
            bars = bars_of(steel, member, bars, record.warnings)
            if steel.grade and (bars.fy is None or ("fy" not in values and steel.letter.startswith("R"))):
                bars = replace(bars, fy=steel.grade)
                record.warnings.append(grade_notice("bars", "fy", steel, steel.grade, units))
        else:
            bars = replace(bars, area=steel)
        faces[face] = (bars,)
    member = replace(member, bottom=faces.get("bottom", ()), top=faces.get("top", ()))
    return _mirrored(member, first, other, record)


def _mirrored(member: Member, first: str, other: str, record: Record) -> Member:
    """Steel that is given by its area alone lies as far from its face as the tension steel does from its own."""
    tension: Bars = getattr(member, first)[0]
    if tension.d is None and tension.size is None:
        record.faults.setdefault("d", f"is blank, but every beam needs it, or the {first} bars by size, as in 3T20")
        tension = replace(tension, d=0.87 * member.section.h)
    sized = tuple(
        replace(bars, d=member.depth(tension)) if bars.d is None and bars.size is None else bars
        for bars in getattr(member, other)
    )
    faces: dict[str, Any] = {first: (tension,), other: sized}
    return replace(member, **faces)

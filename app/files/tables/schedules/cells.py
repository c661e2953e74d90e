"""One cell of a beam table, typed onto a member that exists: in the job's table, or in a form's field."""

from dataclasses import fields, replace
from typing import Any

from app.engine.formula.units import COUNT, GROUP, LENGTH, Dimension, Unit, Units, number
from app.engine.model import (
    Bars,
    Beam,
    Concrete,
    Material,
    Member,
    Options,
    Section,
    SectionForces,
    Stirrups,
    Strengthening,
)
from app.engine.model.bar_sizes import BAR_SIZES
from app.engine.model.judgement import Fire
from app.engine.model.spec import FieldPath, replace_at, value_at
from app.engine.model.validation import out_of_range
from app.files.tables.callouts import Size, Steel, size_parts
from app.files.tables.grades import Strength
from app.files.tables.grid import BLANKS
from app.files.tables.quantity import QuantityError, parse_quantity
from app.files.tables.records import read_word
from app.files.tables.schedules.beam_columns import ABSENT, CALLOUTS, COLUMNS, FIELDS
from app.files.tables.schedules.products import known_products, named_product
from app.files.tables.schedules.row_steel import bars_of, grade_notice, stirrups_of

Typed = tuple[Member, tuple[str, ...]]
"""The changed member, and notices of what was assumed."""
_HOMES: dict[type, FieldPath] = {
    Member: (),
    Section: ("section",),
    Concrete: ("concrete",),
    SectionForces: ("forces",),
    Options: ("options",),
    Fire: ("fire",),
}
_SAME = {"size": "bw", "fcu": "fc", "As_top": "As", "As_bottom": "As"}
_ONE_ZONE = ("As", "As_top", "As_bottom", "d", "Av", "s")


def with_cell(member: Member, column: str, text: str, units: Units) -> Typed:
    """A value goes to every zone of its kind, but steel and spacings only to a lone one. Raises QuantityError."""
    text, paths = text.strip(), _paths(member, column)
    if text == cell_of(member, column, units):
        return member, ()
    if column in _ONE_ZONE and len(paths) > 1:
        raise QuantityError("differs along this member; change its zones in the Steel form")
    value = None if text in BLANKS else _read(column, text, units)
    if column in ("As_top", "As_bottom", "Av") and (value is None or value is ABSENT):
        return replace_at(member, ("stirrups" if column == "Av" else column[3:],), ()), ()
    if not paths:
        return _with_first(member, column, value, units)
    if value is None or value is ABSENT:
        node = value_at(member, paths[0][:-1])
        value = next(field.default for field in fields(node) if field.name == paths[0][-1])
        if not isinstance(value, str | float | int | tuple | None) or column == "name":
            raise QuantityError("cannot be blank")
    notices: list[str] = []
    for path in paths:
        member, said = with_value(member, path, (value,) if column == "roll" and value else value, units)
        notices += said
    if column == "hf" and (member.section.shape == "rectangle") == bool(value):
        member = replace_at(member, ("section", "shape"), "t" if value else "rectangle")
    return member, tuple(dict.fromkeys(notices))


def with_value(member: Member, path: FieldPath, value: object, units: Units) -> Typed:
    """Put a value at a path. A callout also fills the fields beside it."""
    home, node = path[:-1], value_at(member, path[:-1])
    if isinstance(value, Strength):
        return replace_at(member, path, value.value), (value.notice,) * bool(value.notice)
    if isinstance(value, Size):
        return replace_at(member, home, replace(node, bw=value.bw, h=value.h)), ()
    if isinstance(value, Material):
        return replace_at(member, home, value), ()
    if not isinstance(value, Steel):
        return replace_at(member, path, value), ()
    notices, grade = list(value.notices), "fy" if isinstance(node, Bars) else "fyt"
    if isinstance(node, Bars):
        node = bars_of(value, member, node, notices)
    else:
        others = {key: each for key, each in vars(node).items() if key not in ("area", "size")}
        node = stirrups_of(value._replace(number=value.number or 2), **others | {"s": value.spacing or node.s})
    # A grade that the member has stays, unless the letter names mild steel.
    had = getattr(node, grade)
    if value.grade and (had is None or (value.letter.startswith("R") and had > 1.25 * value.grade)):
        node = replace(node, **{grade: value.grade})
        notices.append(grade_notice("bars" if grade == "fy" else "stirrups", grade, value, value.grade, units))
    return replace_at(member, home, node), tuple(notices)


def called_out(column: str, text: str, units: Units) -> object:
    """What a callout in a form's field stands for. None for any other text."""
    if column == "size" and not size_parts(text):
        return None
    dimension = COLUMNS[column].spec.dimension
    called = CALLOUTS[column](text.strip(), dimension.shown(units), units) if dimension else None
    return None if called is ABSENT else called


def cell_of(member: Member, column: str, units: Units) -> str:
    """As it would be typed. Nothing where the member has no such value, and `varies` where its zones differ."""
    texts = {_text(member, column, path, units) for path in _paths(member, column)}
    return "varies" if len(texts) > 1 else texts.pop() if texts else ""


def _text(member: Member, column: str, path: FieldPath, units: Units) -> str:
    node, value, dimension = value_at(member, path[:-1]), value_at(member, path), COLUMNS[column].spec.dimension
    if column == "size":
        return f"{_plain(node.bw, LENGTH, units)}x{_plain(node.h, LENGTH, units)}"
    if path[-1] == "area" and value is None and node.size in BAR_SIZES:
        if isinstance(node, Bars):
            layers = f" in {node.layers} layers" if node.layers > 1 else ""
            return f"{node.count}{'-' * (str(node.size)[0] != 'Ø')}{node.size}{layers}"
        inch = '"' * (units == "us")
        return f"{f'{node.legs}L ' * (node.legs != 2)}{node.size}@{_plain(node.s, LENGTH, units)}{inch}"
    value = next(iter(value), None) if isinstance(value, tuple) else value
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else _plain(value, dimension, units) if dimension else str(value)


def _plain(value: float, dimension: Dimension, units: Units) -> str:
    return number(value / dimension.shown(units).size, 6).replace(GROUP, "").replace("−", "-")


def _read(name: str, text: str, units: Units) -> object:
    column = COLUMNS[name]
    if name == "product":
        return named_product(text, known_products())
    if (dimension := column.spec.dimension) is None:
        return text if column.kind == "text" else read_word(text, column)
    unit: Unit = dimension.shown(units)
    called = CALLOUTS[name](text, unit, units) if name in CALLOUTS else None
    value = parse_quantity(text, dimension, units) if called is None else called
    sizes = {"bw": value.bw, "h": value.h} if isinstance(value, Size) else {name: getattr(value, "value", value)}
    for key, size in sizes.items():
        if isinstance(size, float | int) and (cause := out_of_range(COLUMNS[key].spec, size, units)):
            raise QuantityError(cause)
    return int(value) if dimension is COUNT and isinstance(value, float) else value


def _paths(member: Member, column: str) -> list[FieldPath]:
    """Where a column's value is kept. Nowhere, if the member lacks that part."""
    name = _SAME.get(column, column)
    cls, key = next(((cls, keys[name]) for cls, keys in FIELDS.items() if name in keys), (object, ""))
    along = member.demand != "section"
    if cls is SectionForces and along:
        return [("beam", key)] if member.demand == "beam" and key in ("N", "T") else []
    if cls in _HOMES:
        return [(*_HOMES[cls], key)]
    if cls is Beam:
        count = len(getattr(member.beam, key)) if member.demand == "beam" else 0
        return [("beam", key, index) for index in range(count)]
    hogging = not along and member.forces.M < 0 and member.top
    faces = ("bottom", "top") if key == "fy" else (column[3:],) if column != name else ("top" if hogging else "bottom",)
    kinds = {Bars: faces, Stirrups: ("stirrups",), Strengthening: ("strengthening",), Material: ("strengthening",)}
    inner = ("material",) if cls is Material else ()
    return [
        (kind, index, *inner, key)
        for kind in kinds.get(cls, ())
        for index in range(len(getattr(member, kind)[: None if along else 1]))
    ]


def _with_first(member: Member, column: str, value: Any, units: Units) -> Typed:
    """A callout can make the steel that a member lacks."""
    if value is None or value is ABSENT:
        return member, ()
    if isinstance(value, Steel) and column in ("Av", "s") and value.spacing:
        first = replace(member, stirrups=(Stirrups(s=value.spacing, fyt=value.least_grade),))
        member, notices = with_value(first, ("stirrups", 0, "area"), value, units)
        return member, (*notices, grade_notice("stirrups", "fyt", value, value.least_grade, units))
    if isinstance(value, Steel) and column in ("As_top", "As_bottom"):
        fy = None if value.grade else next((bars.fy for bars in (*member.bottom, *member.top)), None)
        return with_value(replace_at(member, (column[3:],), (Bars(fy=fy),)), (column[3:], 0, "area"), value, units)
    if column in FIELDS[SectionForces]:
        raise QuantityError("follows from this member's loads; change them in the Loads form")
    wanted = {"Av": "; type stirrups with their spacing, as in R8-150", "As_top": "; type bars, as in 3T20"}
    raise QuantityError(f"this member has no {COLUMNS[column].spec.label.lower()}{wanted.get(column, '')}")

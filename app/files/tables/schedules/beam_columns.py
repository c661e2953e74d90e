"""The columns of a beam table, and the field of the model that each fills."""

import re
from dataclasses import replace

from app.engine.formula.units import LENGTH, PERCENT, STRESS, Unit, Units
from app.engine.model import (
    Bars,
    Beam,
    Concrete,
    LineLoad,
    Material,
    Member,
    Options,
    Section,
    SectionForces,
    Specimen,
    Stirrups,
    Strengthening,
)
from app.engine.model.basis import FORMER_TITLES
from app.engine.model.judgement import Fire
from app.engine.model.spec import Spec, specs
from app.engine.model.strengthening import SYSTEMS
from app.files.errors import quoted
from app.files.tables import callouts, grades
from app.files.tables.columns import Callout, Column, Kind, plain
from app.files.tables.quantity import QuantityError, read_quantity

# A column has its field's name, unless it is written column=field.
_LAYOUT: dict[type, str] = {
    Member: "name basis annex exposure notes",
    Section: "bw h hf bf cover",
    Concrete: "fc aggregate lambda=lightweight pull_off",
    Bars: "d As=area fy bar_count=count layers",
    Stirrups: "Av=area s fyt legs loss rho_h",
    Material: "system product=name fibre properties precured tf diameter Ef ffu efu Ef_cracked "
    "tow_area tow_spacing cross_tow_area cross_tow_spacing strength_per_width roll=rolls",
    Strengthening: "scheme plies wf sf angle df tau_b eps_max groove_depth mortar_t mortar_ft corner_radius",
    SectionForces: "V M M_other N T V_dead V_live a plate_load plate_support d_top theta",
    Beam: "span=spans support=support_widths",
    Options: "compression_acts sustained_live",
    Fire: "fire=rating fire_concrete=concrete fire_steel=steel fire_psi=psi",
    Specimen: "V_test Vf_test strain_test stirrup_strain_test theta_test source failure control derived unknown",
}
FIELDS: dict[type, dict[str, str]] = {
    cls: {word.partition("=")[0]: word.rpartition("=")[2] for word in words.split()} for cls, words in _LAYOUT.items()
}
"""For each class, its fields by column."""

_TEXTS = {
    "source": Spec("Source", tip="Who tested the beam, and where it is published"),
    "failure": Spec("Failure", tip="How the beam failed"),
    "control": Spec("Control beam", tip="The name of its unstrengthened twin"),
    "derived": Spec("Derived", tip="Columns that were worked out, with spaces between"),
    "unknown": Spec("Unknown", tip="Columns that the source lacks, with spaces between"),
}


def _like(cls: type, key: str, label: str, tip: str) -> Spec:
    return replace(specs(cls)[key], label=label, tip=tip)


_SPECS = {name: specs(cls).get(key) or _TEXTS[key] for cls, keys in FIELDS.items() for name, key in keys.items()} | {
    "system": replace(specs(Material)["system"], choices={"none": "None", **SYSTEMS}),
    "product": _like(Material, "name", "Product", "With Ef blank, the catalogue's product of this name"),
    "As": _like(Bars, "area", "Tension steel", "An area, or bars such as 3T20"),
    "Av": _like(Stirrups, "area", "Stirrups", "The area of all legs, or a callout such as R8-150"),
    "size": Spec("Size", "", LENGTH, "Width and height, as in 300x600, in place of bw and h"),
    "size_hxb": Spec("Size, height first", "", LENGTH, "As in 600x300, in place of h and bw"),
    "fcu": _like(Concrete, "fc", "Cube strength", f"In place of fc, which is {grades.CUBE_TO_CYLINDER} of it"),
    "As_top": _like(Bars, "area", "Top steel", "With As_bottom, in place of As"),
    "As_bottom": _like(Bars, "area", "Bottom steel", "With As_top, in place of As"),
    "As_comp": _like(Bars, "area", "Compression steel", "On the face opposite As"),
    "bar_size": Spec("Bar size", "", LENGTH, "With bar_count, in place of As"),
    "stirrup_size": Spec("Stirrup size", "", LENGTH, "With legs, in place of Av"),
    "steel": _like(Bars, "fy", "Steel grade", "Of both bars and stirrups, in place of fy and fyt"),
    "V_other": _like(SectionForces, "V", "Other shear", "As at the other end; the greater is checked"),
    "M_hog": _like(SectionForces, "M", "Hogging moment", "Of either sign. With M_sag, both are checked"),
    "M_sag": _like(SectionForces, "M", "Sagging moment", "Of either sign. With M_hog, both are checked"),
    "dead": _like(LineLoad, "w", "Dead load", "Unfactored, on the whole span; self-weight is added"),
    "live": _like(LineLoad, "w", "Live load", "Unfactored, on the whole span"),
}

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("precured", "compression_acts", "sustained_live"), "flag"),
    **dict.fromkeys(("derived", "unknown"), "columns"),
}
_STEEL = "bars|bar|steel|reinforcement|reinf|rebar|rft|As|Ast"
_LINKS = "stirrup|stirrups|link|links|tie|ties|shear links|shear reinforcement|shear reinf|shear steel"


def _each(firsts: str, seconds: str) -> str:
    return "|".join(f"{first} {second}" for first in firsts.split("|") for second in seconds.split("|"))


_SIZES = "beam|section|size|beam size|dimensions"
_WIDTHS, _HEIGHTS = "b|w|bw|width", "h|d|height|depth"
_ACROSS = _each(_each(_WIDTHS, "x|×"), _HEIGHTS)
_DOWN = _each(_each(_HEIGHTS, "x|×"), _WIDTHS)
_ALIASES = {
    "name": f"mark|beam|member|id|label|ref|reference|{_each('beam|member', 'mark|name|id|no|number|ref|label')}",
    "basis": "code|design code|standard|design basis",
    "annex": "national annex|NA",
    "size": f"section|b/h|dimensions|beam size|section size|{_ACROSS}|{_each(_SIZES, _ACROSS)}",
    "size_hxb": f"{_DOWN}|{_each(_SIZES, _DOWN)}",
    "bw": "b|w|width|breadth|web width|beam width",
    "h": "height|depth|overall depth|total depth|beam depth|beam height",
    "d": "effective depth|eff depth|deff",
    "hf": "flange depth|flange thickness|slab|slab depth|slab thickness|ts|hs",
    "bf": "flange width|beff|be",
    "cover": "clear cover|nominal cover|concrete cover|cnom|cc",
    "fc": "fck|concrete|conc|mix|grade|grade of concrete|" + _each("concrete|conc", "grade|class|strength|mix"),
    "fcu": "cube strength|fck,cube|Rck",
    "aggregate": "aggregate size|ag|dg",
    "lambda": "λ|lightweight|lightweight factor",
    "As": f"Asl|Ast|As1|As,prov|Ast,prov|bars|reinforcement|rebar|{_each('main|tension|longitudinal', _STEEL)}",
    "As_top": f"top|{_each('top', _STEEL)}|{_each(_STEEL, 'top')}",
    "As_bottom": f"bottom|bot|btm|{_each('bottom|bot|btm', _STEEL)}|{_each(_STEEL, 'bottom|bot|btm')}",
    "As_comp": f"As'|Asc|As2|{_each('compression|comp', _STEEL)}",
    "d_top": "d'|d2",
    "bar_count": "no of bars|number of bars|bars no|nbars",
    "bar_size": "bar dia|bar diameter|bars size|bars dia|db",
    "fy": "fyk|fyl|yield strength",
    "steel": "steel grade|rebar grade|grade of steel|reinforcement grade|bar grade",
    "Av": f"Asw|Asv|{_LINKS}",
    "s": f"sv|sw|spacing|{_each(_LINKS, 'spacing|centres|pitch')}|stirrups s|links s",
    "fyt": f"fywk|fyw|fyv|fys|{_each(_LINKS, 'grade|fy')}",
    "legs": f"no of legs|number of legs|{_each(_LINKS, 'legs')}",
    "stirrup_size": _each(_LINKS, "size|dia|diameter|bar"),
    "loss": "corrosion|corrosion loss|section loss",
    "fibre": "fiber",
    "product": "FRP product",
    "plies": "no of plies|number of plies|FRP layers",
    "wf": "strip width",
    "sf": "strip spacing",
    "efu": "εfu",
    "a": "shear span",
    "theta": "θ",
    "angle": "α",
    "roll": "roll width|rolls",
    "V": "Vu|VEd|Vf|Vz|V2|VSd|Vd|V*|Vz,Ed|VEd,z|Vmax|Vu,max|VEd,max|shear|shear force|factored shear|design shear|"
    + _each("V|Vu|VEd|Vf|shear", "left|start"),
    "V_other": "Vmin|Vu,min|VEd,min|" + _each("V|Vu|VEd|Vf|shear", "right|end"),
    "M": "Mu|MEd|Mf|M3|My|MSd|M*|My,Ed|MEd,y|Mmax|moment|bending moment|BM|factored moment|design moment",
    "M_other": "Mmin",
    "N": "NEd|Nu|Pu|Nf|Pf|NSd|N*|axial|axial force|axial load",
    "T": "TEd|Tu|TSd|T*|Mt|torque|torsion",
    "span": "L|span length|length",
    "support": "support width",
    "dead": "DL|SDL|wD|wDL|gk|dead load|permanent|permanent load",
    "live": "LL|wL|wLL|qk|live load|imposed|imposed load",
    "compression_acts": "compression always acts",
    "fire": "fire rating|fire resistance|FRR",
}
_WORDS = {
    "basis": {
        **dict.fromkeys(("aci", "aci318"), "aci-318-19"),
        **dict.fromkeys(("eurocode", "eurocode2", "en1992", "en199211"), "ec2"),
        "a233": "csa",
        **{plain(name): key for title, key in FORMER_TITLES.items() for name in (title, title.partition(" with ")[0])},
    },
    "annex": {"gb": "uk", "bs": "uk", "din": "de", "nf": "fr"},
}
_ZERO_IS_NONE = ("Av", "s", "fyt", "bf", "As_top", "As_bottom", "As_comp", "legs", "fire", "roll")
_NONE = ("none", "nil", "no", "n/a")
SIZES = ("size", "size_hxb")
ABSENT = object()
"""What a cell holds that says there is none."""


def _size(text: str, unit: Unit, _: Units) -> callouts.Size:
    if (size := callouts.section_size(text, unit)) is None:
        raise QuantityError(f'{quoted(text)} is not a width and a height, such as 300x600 or 12"x24"')
    return size


def _size_turned(text: str, unit: Unit, units: Units) -> callouts.Size:
    """Letters in the cell, as in 600Dx300W, already say which is which."""
    size = _size(text, unit, units)
    return size if re.search(r"\d ?(w|d|h)", text, re.I) else callouts.Size(size.h, size.bw)


def _cube(text: str, unit: Unit, units: Units) -> grades.Strength:
    if named := grades.concrete_class(text):
        return named
    return grades.from_cube(read_quantity(text, STRESS, unit, unsure=","), f"fcu {text}", units)


def _bars(text: str, _: Unit, units: Units) -> object:
    return ABSENT if text.lower() in _NONE else callouts.bars(text, units)


def _links(text: str, _: Unit, units: Units) -> object:
    return ABSENT if text.lower() in _NONE else callouts.links(text, units)


def _spacing(text: str, unit: Unit, units: Units) -> object:
    if (called := _links(text, unit, units)) is ABSENT or (isinstance(called, callouts.Steel) and called.spacing):
        return called
    length = callouts.without_centres(text)
    return None if length == text else read_quantity(length, LENGTH, unit, unsure=",")


def _fire(text: str, *_: object) -> object:
    """In minutes, from `R60`, `90 min` or `2 h`. A bare number up to 4 is in hours."""
    if text.lower() in _NONE:
        return ABSENT
    found = re.fullmatch(
        r"(?:R|REI|F|FRR)? ?(\d{1,3}(?:[.,]\d+)?)[ -]?(?:(h|hrs?|hours?)|(mins?|minutes))?\.?", text, re.I
    )
    size = float(found[1].replace(",", ".")) if found else 0
    return round(size * (60 if found[2] or (size <= 4 and not found[3]) else 1)) if found and size else None


CALLOUTS: dict[str, Callout] = {
    "size": _size,
    "size_hxb": _size_turned,
    "fc": lambda text, *_: grades.concrete_class(text),
    "fcu": _cube,
    **dict.fromkeys(("fy", "fyt", "steel"), lambda text, *_: grades.steel_grade(text)),
    **dict.fromkeys(("As", "As_top", "As_bottom", "As_comp"), _bars),
    "bar_size": lambda text, _, units: callouts.one_bar(text, units),
    "stirrup_size": lambda text, _, units: callouts.one_bar(text, units, link=True),
    "Av": _links,
    "s": _spacing,
    "fire": _fire,
}


def _column(name: str, spec: Spec) -> Column:
    kind: Kind = "number" if spec.dimension else "choice" if spec.choices else _KINDS.get(name, "text")
    unit = spec.dimension.si if spec.dimension and spec.dimension is not PERCENT else Unit("")
    aliases = tuple(_ALIASES[name].split("|")) if name in _ALIASES else ()
    return Column(name, spec, kind, unit, aliases, name in _ZERO_IS_NONE, CALLOUTS.get(name), _WORDS.get(name))


COLUMNS = {name: _column(name, spec) for name, spec in _SPECS.items()}

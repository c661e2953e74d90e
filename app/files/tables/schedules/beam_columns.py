"""The columns of a beam table, and the field of the model that each fills."""

from dataclasses import replace

from app.engine.formula.units import PERCENT, Unit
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
from app.engine.model.judgement import Fire
from app.engine.model.spec import Spec, specs
from app.engine.model.strengthening import SYSTEMS
from app.files.tables.header import Column, Columns, Kind

# A column has its field's name, unless it is written column=field.
_LAYOUT: dict[type, str] = {
    Member: "name basis annex exposure notes",
    Section: "bw h hf bf cover",
    Concrete: "fc aggregate lambda=lightweight pull_off",
    Bars: "d As=area fy",
    Stirrups: "Av=area s fyt loss rho_h",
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

_KINDS: dict[str, Kind] = {
    "precured": "flag",
    "compression_acts": "flag",
    "sustained_live": "flag",
    "derived": "columns",
    "unknown": "columns",
}
FORCE_ALIASES = {"V": ("Vu", "VEd"), "M": ("Mu", "MEd")}
_ALIASES = {"fibre": ("fiber",), "lambda": ("λ",), "efu": ("εfu",), "theta": ("θ",), "angle": ("α",), **FORCE_ALIASES}
_ZERO_IS_NONE = ("Av", "s", "fyt", "bf")
_TEXTS = {
    "source": Spec("Source", tip="Who tested the beam, and where it is published"),
    "failure": Spec("Failure", tip="How the beam failed"),
    "control": Spec("Control beam", tip="The name of its unstrengthened twin"),
    "derived": Spec("Derived", tip="Columns that were worked out, with spaces between"),
    "unknown": Spec("Unknown", tip="Columns that the source lacks, with spaces between"),
}


def _column(name: str, spec: Spec) -> Column:
    if name == "system":
        spec = replace(spec, choices={"none": "None", **SYSTEMS})
    kind: Kind = "number" if spec.dimension else "choice" if spec.choices else _KINDS.get(name, "text")
    unit = spec.dimension.si if spec.dimension and spec.dimension is not PERCENT else Unit("")
    return Column(name, spec, kind, unit, _ALIASES.get(name, ()), zero_is_blank=name in _ZERO_IS_NONE)


BEAM_COLUMNS = Columns(
    tuple(
        _column(name, specs(cls).get(key) or _TEXTS[key]) for cls, keys in FIELDS.items() for name, key in keys.items()
    )
    + tuple(_column(case, replace(specs(LineLoad)["w"], label=f"{case.title()} load")) for case in ("dead", "live")),
    least=3,
)

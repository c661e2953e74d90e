"""What a table holds beside its known columns, and whether it may be passed over."""

import re
from collections.abc import Iterable, Iterator

from app.engine.formula.units import FORCE, LINE_LOAD, MOMENT
from app.files.errors import quoted
from app.files.tables.columns import plain
from app.files.tables.grid import BLANKS
from app.files.tables.header import cell_text, cells_under
from app.files.tables.quantity import bare_number
from app.files.tables.records import Reader
from app.files.tables.unit_names import find_unit
from app.files.tables.upper_rows import units_in

_DEMAND = re.compile(
    r"[-+±]?(?:[VMNPTQFG](?:u|f|d|k|ed|sd|\*)?[xyztijlr123]?(?:ed|u)?|w[ufdl]{0,2}|s?[idl]l|udl|sfd?|bmd?)"
    r"(?:[-+]|max|min|left|right|mid|span|sup|support|start|end|top|bot|uls|face|d|l|dl|ll|e|w|eq|wind|neg|pos|\d)*",
    re.I,
)
_DEMAND_WORDS = re.compile(r"shear|moment|axial|tors?ion|torque|load|force|dead|live|imposed|hogging|sagging", re.I)
_RESULTS = re.compile(
    r"[φϕΦ]|phi|capacit|resist|strength|ratio|utili|check|test|exp|pred|case|combo|combination|shear span|Rd"
    r"|^[VMT]_?[rnc]\b",
    re.I,
)
_BUILT = re.compile(
    r"stirrup|\blinks?\b|\bties\b|\bbars\b|^as[vw]?/s|^av/s|corro|slab|flange|cover|opening|density"
    r"|^(?:steel|depth|top|bottom|d['′]?)$",
    re.I,
)
_REQUIRED = re.compile(r"req|min|max|limit", re.I)
_UNFACTORED = re.compile(
    r"(?:dead|live|imposed|s?dl|ll|sls|service|unfactored|characteristic)(?: ?loads?| ?\d+)?", re.I
)
_NOT_SIMPLE = re.compile(r"cantilever|\bcant\b|continuous|fixed|propped|overhang|encastr|(?:end|interior) span", re.I)
_FORCE_WORDS = re.compile(
    r"(?<![a-z])(?:tonf|tonnes?|tons?|kips?|kgf|dan|lbs?|lbf|kn|(?<=in )(?:tf|t|mn|kg))(?![a-z])", re.I
)
_LOADS = (FORCE, MOMENT, LINE_LOAD)


def unknown_columns(reader: Reader) -> tuple[list[str], list[str]]:
    """Faults for the columns that could change a verdict, and warnings for the others."""
    present = {heading.column.name for heading in reader.header.headings.values()}
    checked = bool(present & {"V", "V_other", "dead", "live"}) or not present & {"V_test", "Vf_test"}
    titles = {plain(cell_text(cell)) for cell in reader.header.row.cells}
    faults, warnings = [], []
    for place, title, cells in reader.unknown_columns():
        texts = list(dict.fromkeys(cell_text(cell) for cell in cells if cell not in BLANKS))
        share = plain(title) == "vf" and titles & {"vc", "vs"}
        if checked and not share and (cause := next(_objections(title, texts, present), "")):
            faults.append(f"{reader.grid.place(reader.header.row)}, column {place}: {cause}")
        elif not title:
            warnings.append(f"Column {place} has no header, and was ignored.")
        else:
            near = reader.columns.nearest(title)
            warnings.append(f"Unknown column {place} was ignored.{f' The nearest known one is “{near}”.' * bool(near)}")
        if "unit" in title.lower():
            faults += stray_units(reader, texts)
    return faults, warnings


def _objections(title: str, texts: list[str], present: set[str]) -> Iterator[str]:
    if any(re.search(r"\d", text) and bare_number(text) != 0 for text in texts):
        for advice in _advice(title, present):
            yield f"is not understood, and could change the verdict. {advice}"
    for text in texts:
        if "V" in present and _UNFACTORED.fullmatch(text):
            yield f"{quoted(text)} marks a load that is not factored. Give each beam one row, with its factored V"
        if present & {"dead", "live"} and _NOT_SIMPLE.search(text):
            yield f"says {quoted(text)}, but a row with loads is a simple span. Give that beam's V and M instead"


def _advice(title: str, present: set[str]) -> Iterator[str]:
    name = re.sub(r"\s*[\[(][^\])]*[\])]$", "", title[:100])
    forces = any(find_unit(unit, kind) for unit in units_in(title) for kind in _LOADS)
    symbol = _DEMAND.fullmatch(re.sub(r"[\s_,.()]|\b(?:at|kn|knm|kip|kips)\b", "", name.lower().replace("_", " ")))
    if _BUILT.search(name) and not _REQUIRED.search(name):
        yield "Give one value for the section under a title of the template, or a callout such as 3T20 or R8-150"
    elif (symbol or forces or _DEMAND_WORDS.search(name)) and not _RESULTS.search(name):
        yield (
            "Name it V or V_other (shear), M (sagging positive), Mu- or Mu+, N (compression positive), T, "
            "or dead or live (line loads); or remove it"
        )
    elif name == "L" and present & {"dead", "span"}:
        yield "Name it span or live, or remove it"


def stray_units(reader: Reader, notes: Iterable[str]) -> list[str]:
    """A fault where a note names a unit of force, and bare forces are being read in another."""
    header = reader.header
    bare = [
        heading
        for index, heading in header.headings.items()
        if heading.column.spec.dimension in _LOADS
        and not heading.system
        and any(map(bare_number, cells_under(header.body, index)))
    ]
    used = FORCE.shown(reader.system).size
    for note in notes if bare else ():
        units = [find_unit(word, FORCE) for word in _FORCE_WORDS.findall(note[:300])]
        if units and not any(unit and unit.size == used for unit in units):
            name = bare[0].column.name
            return [
                f"{reader.grid.place(header.row)}, column {name}: has numbers with no unit, while the table says "
                f"{quoted(note)}; name their unit in the header, as in “{name} [{bare[0].unit.label}]”"
            ]
    return []

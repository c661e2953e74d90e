"""The job table's columns: what each shows, sorts by, and changes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from app.engine.design.details import Detail
from app.engine.design.quantities import Totals
from app.engine.formula.units import (
    DISTANCE,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    STRESS,
    SURFACE,
    Dimension,
    Units,
    number,
    show_utilisation,
)
from app.engine.model import Member
from app.files.tables.schedules.cells import cell_of
from app.ui.job.summaries import Summary
from app.ui.job.verdicts import WORDS


class Row(NamedTuple):
    member: Member
    summary: Summary
    units: Units
    letters: Mapping[Detail, str]


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    tip: str
    sample: str
    """As wide as the column starts."""
    dimension: Dimension | None = None
    field: str = ""
    """The beam table's column that it edits."""
    applies: Callable[[Member], bool] = lambda member: True
    """Whether a member has that field."""
    result: Callable[[Row], str] | None = None
    """What it shows where there is no field."""
    key: Callable[[Row], Any] | None = None
    """What it sorts by, if not its text. None comes last."""
    numeric: bool = True

    def title(self, units: Units) -> str:
        return f"{self.label} [{self.dimension.shown(units).label}]" if self.dimension else self.label

    def edits(self, member: Member) -> bool:
        return bool(self.field) and self.applies(member)

    def text(self, row: Row) -> str:
        if self.edits(row.member):
            return row.member.name if self.field == "name" else cell_of(row.member, self.field, row.units)
        return self.result(row) if self.result else ""

    def sort_key(self, row: Row) -> Any:
        return self.key(row) if self.key else _natural(self.text(row))


def _natural(text: str) -> tuple[Any, ...] | None:
    """B2 comes before B10."""
    parts = re.split(r"(\d{1,15}(?:\.\d+)?)", text.casefold())
    return tuple(float(part) if place % 2 else part for place, part in enumerate(parts)) if text else None


def _is_section(member: Member) -> bool:
    return member.demand == "section"


def _is_simple_span(member: Member) -> bool:
    return member.demand == "beam" and len(member.beam.spans) == 1


def _has_plain(case: str) -> Callable[[Member], bool]:
    def applies(member: Member) -> bool:
        loads = [load for load in member.beam.line_loads if load.case == case]
        plain = all((load.w_end, load.start, load.end) == (None, None, None) for load in loads)
        return member.demand == "beam" and len(loads) <= 1 and plain

    return applies


def _several(count: int, plural: str) -> str:
    return f"{count} {plural}" if count > 1 else ""


def _demand(row: Row) -> float | None:
    shear = row.member.forces.V if _is_section(row.member) else row.summary.demand
    return None if shear is None else abs(shear)


def _strengthened(row: Row) -> float | None:
    verdict = row.summary.verdict
    return verdict.utilisation if row.summary.details and verdict.mark != "incomplete" else None


def _ratio(value: float | None) -> str:
    return "" if value is None else show_utilisation(value)


def _shown(value: float | None, dimension: Dimension | None, units: Units) -> str:
    return "" if value is None else number(value / (dimension.shown(units).size if dimension else 1))


def _severity(row: Row) -> tuple[int, float] | None:
    verdict = row.summary.verdict
    return (list(WORDS).index(verdict.mark), verdict.utilisation or 0.0) if verdict.mark in WORDS else None


def _details(row: Row) -> str:
    words = ((row.letters.get(detail), detail.describe(row.units, product=False)) for detail in row.summary.details)
    return "; ".join(f"{letter}: {text}" if letter else text for letter, text in words)


def _quantity(label: str, tip: str, dimension: Dimension | None, pick: Callable[[Totals], float]) -> Column:
    def amount(row: Row) -> float | None:
        return (pick(row.summary.totals) or None) if row.summary.totals else None

    def text(row: Row) -> str:
        shown = _shown(amount(row), dimension, row.units)
        return f"{shown} /{DISTANCE.shown(row.units).label}" if shown and _is_section(row.member) else shown

    return Column(label, tip, "00.00 /m", dimension, result=text, key=amount)


NAME = Column("Member", "Its name", "B000-00", field="name", numeric=False)
SIZE = Column(
    "Size",
    "Web width × height",
    "0000x0000",
    LENGTH,
    "size",
    key=lambda row: (row.member.section.bw, row.member.section.h),
)
CONCRETE = Column("Concrete", "Cylinder strength", "00000", STRESS, "fc", key=lambda row: row.member.concrete.fc)
VERDICT = Column(
    "Verdict",
    "Point at one to see why",
    "PASS, provided… 00",
    result=lambda row: row.summary.verdict.word,
    key=_severity,
    numeric=False,
)
DETAIL = Column(
    "Detail",
    "What to build, lettered as on the drawings",
    "A: U-wrap, 2 plies, 000 mm strips at 000 mm centres",
    result=_details,
    numeric=False,
)
COLUMNS = (
    NAME,
    SIZE,
    CONCRETE,
    Column(
        "Demand",
        "Factored shear. Along a member, at the station that its headline starts on",
        "0000.0",
        FORCE,
        "V",
        _is_section,
        lambda row: _shown(_demand(row), FORCE, row.units),
        _demand,
    ),
    Column(
        "Bare",
        "The greatest utilisation without strengthening",
        "00.000",
        result=lambda row: _ratio(row.summary.bare),
        key=lambda row: row.summary.bare,
    ),
    Column(
        "Strengthened",
        "The greatest utilisation with it, anywhere on the member",
        "0.000",
        result=lambda row: _ratio(_strengthened(row)),
        key=_strengthened,
    ),
    VERDICT,
    DETAIL,
    _quantity("Strips", "Strips, or grooves on both faces", None, lambda totals: totals.strips + totals.grooves),
    _quantity("Area", "Of sheet, fabric or grid over all plies, net", SURFACE, lambda totals: totals.area),
    _quantity("Roll", "To buy, with the allowance for laps and waste", DISTANCE, lambda totals: totals.roll_length),
    _quantity("Grooves", "To cut, on both faces together", DISTANCE, lambda totals: totals.groove_length),
    Column(
        "Stirrups",
        "As in R8-150, or the area of all legs",
        "4 legs Ø00-000",
        field="Av",
        applies=lambda member: len(member.stirrups) <= 1,
        result=lambda row: _several(len(row.member.stirrups), "zones"),
    ),
    Column(
        "Span",
        "Of a single span",
        "00.000",
        DISTANCE,
        "span",
        _is_simple_span,
        lambda row: _several(len(row.member.beam.spans) * (row.member.demand == "beam"), "spans"),
    ),
    Column("Dead", "Unfactored uniform load, beyond self-weight", "000.00", LINE_LOAD, "dead", _has_plain("dead")),
    Column("Live", "Unfactored uniform load", "000.00", LINE_LOAD, "live", _has_plain("live")),
    Column(
        "Moment",
        "Factored, at one section; sagging positive",
        "00000.0",
        MOMENT,
        "M",
        _is_section,
        key=lambda row: row.member.forces.M if _is_section(row.member) else None,
    ),
    Column("Basis", "The design basis", "aci-318-19 0", field="basis", numeric=False),
    Column(
        "Why",
        "What governs the verdict",
        "0" * 70,
        result=lambda row: " ".join(row.summary.verdict.remarks[:1]),
        numeric=False,
    ),
)

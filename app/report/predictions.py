"""The full sheet's last parts: what every method predicts, and how each fares against tested beams."""

from collections.abc import Iterator, Sequence

from app.drawing.boxes import Box, rectangle
from app.drawing.working import place
from app.engine.check.compare import Comparison, compare
from app.engine.check.results import Result
from app.engine.evidence import SMALL_SAMPLE, Evidence
from app.engine.evidence.records import record
from app.engine.evidence.statistics import MEASURES
from app.engine.evidence.wording import HEADINGS, cells, ratio
from app.engine.formula.units import ANGLE, FORCE, LENGTH, MODULUS, STRESS, Dimension, Units, show
from app.engine.model import Member
from app.engine.model.strengthening import SCHEMES
from app.files.tables.schedules.specimens import bundled_evidence
from app.report.flow import Block, bullets, prose, subheading
from app.report.look import BODY, SMALL, STRONG
from app.report.tables import Cell, Column, Styled, spare, table

_GROUPS = {
    "existing": "Predicted strength of the bare beam",
    "gain": "Predicted gain from the strengthening",
    "whole": "Predicted strength of the whole beam",
}
_BAR, _FIGURES = 70.0, 44.0


def comparisons(result: Result) -> tuple[Comparison, ...]:
    return compare(result.member, result.units, result.focus.station)


def method_tables(result: Result, found: Sequence[Comparison], width: float) -> Iterator[Block]:
    units = result.units
    warning = "These are predictions, with all factors 1 and no design caps or rules. None is a design capacity."
    yield from prose(warning, width, STRONG, keep=True)
    yield from prose(f"{place(result.focus, units)}.", width, keep=True)
    longest = max((each.value or 0.0 for each in found), default=0.0) or 1.0
    for kind, title in _GROUPS.items():
        if group := [each for each in found if each.method.predicts == kind and not each.not_applicable]:
            yield subheading(title, width)
            columns = [Column("Method"), Column("Prediction", "right"), Column(""), Column("Shares, angle and limit")]
            yield from table(columns, [_method_row(each, longest, units) for each in group], width, (186, 52, _BAR))
    reasons: dict[str, list[str]] = {}
    for each in found:
        if each.not_applicable:
            reasons.setdefault(each.not_applicable, []).append(each.method.title)
    if reasons:
        yield subheading("Methods that do not apply", width)
        yield from bullets([f"{'; '.join(titles)}: {reason}" for reason, titles in reasons.items()], width)


def _method_row(each: Comparison, longest: float, units: Units) -> list[Cell]:
    value = each.value or 0.0
    shares = {} if each.method.predicts == "gain" else {"Vc": each.Vc, "Vs": each.Vs, "Vf": each.Vf}
    details = [f"{name} {show(force, FORCE, units)}" for name, force in shares.items() if force]
    details += [] if each.theta is None else [f"θ {show(each.theta, ANGLE, units, 3)}"]
    bar = rectangle(_BAR * value / longest, 5.5, "muted", 0.35, "paper" if each.method.research else "concrete")
    return [
        f"{each.method.title}{', research' * each.method.research}\u00a0[{each.evidence}]",
        show(value, FORCE, units),
        Box(_BAR, 5.5, 0.0, ((0.0, -5.5, bar),)),
        Styled("; ".join(filter(None, (*details, each.note or each.governs))), SMALL),
    ]


def evidence_tables(result: Result, found: Sequence[Comparison], width: float) -> Iterator[Block]:
    evidence = bundled_evidence()
    applied = [evidence.statistics_of(each.method) for each in found if not each.not_applicable]
    text = "Test over prediction, for the tested beams that come with the program. Under 1, the prediction was unsafe."
    yield from prose(text, width, keep=True)
    for kind, measure in MEASURES.items():
        rows = [
            [each.method.title, *cells(each), ratio(each.lowest)] for each in applied if each.method.predicts == kind
        ]
        if rows:
            columns = [Column(measure), *(Column(title, "right") for title in (*HEADINGS, "Lowest"))]
            first, *rest = table(columns, rows, width, (spare(width, len(columns)) - 5 * _FIGURES, *[_FIGURES] * 4))
            yield from (first._replace(space=7.0), *rest)
    key = f"CoV is the coefficient of variation. * A small sample, of fewer than {SMALL_SAMPLE} beams."
    yield from prose(key, width, SMALL)
    yield from _similar(result, evidence, width)


def _similar(result: Result, evidence: Evidence, width: float) -> Iterator[Block]:
    if beams := evidence.similar(result.focus.station):
        yield subheading("The tested beams most like this one", width)
        figures = (Column(title, "right") for title in ("Width", "Depth d", "Concrete", "ρf Ef", "Failed at", "Gain"))
        columns = [Column("Beam"), Column("Tested by"), Column("Scheme"), *figures]
        yield from table(columns, [_beam_row(beam, result.units) for beam in beams], width)


def _beam_row(beam: Member, units: Units) -> list[Cell]:
    def figure(value: float | None, dimension: Dimension) -> str:
        return "–" if value is None else show(value, dimension, units, 3)

    tested = record(beam)
    traits, test = tested.traits, tested.test
    return [
        beam.name,
        Styled(tested.authors, BODY),
        SCHEMES[traits.scheme] if traits.scheme else "Bare",
        *(figure(traits.bw, LENGTH), figure(traits.d, LENGTH), figure(traits.fc, STRESS)),
        *(figure(traits.rigidity, MODULUS), figure(test.V_test, FORCE), figure(test.Vf_test, FORCE)),
    ]

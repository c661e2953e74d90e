"""`shearwright validate`: every method set against the bundled tests, or against the user's own."""

import json
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from app.commands.console import aligned, one_line, paragraph
from app.commands.job import warn
from app.engine.evidence import MEASURES, SMALL_SAMPLE, Evidence, Statistics, findings
from app.engine.evidence.margins import Margins
from app.engine.evidence.wording import FLATTERING, HEADINGS, cells, ratio
from app.engine.formula.units import FORCE, counted
from app.engine.model import Member, Specimen
from app.files.errors import some
from app.files.tables.schedules.specimens import bundled_evidence, read_evidence

_KN = FORCE.si.size
_MOST_NAMED = 6
_KEY = (
    f"* A small sample: fewer than {SMALL_SAMPLE} beams. Unsafe is the share of predictions above the test. "
    "Zero counts further beams for which the method predicts nothing; no other figure includes them."
)


def run(options: Namespace) -> int:
    evidence, warnings = (
        (bundled_evidence(), ()) if options.file is None else read_evidence(options.file, options.encoding)
    )
    warn(warnings)
    caution = [paragraph(FLATTERING, indent=0)] if options.file is None else []
    print(
        json.dumps(_as_json(evidence), allow_nan=False)
        if options.json
        else "\n\n".join([*caution, *_as_text(evidence)])
    )
    return 0


def _as_json(evidence: Evidence) -> dict[str, Any]:
    return {
        "methods": {entry.method.id: _method_json(entry) for entry in evidence.statistics},
        "bases": {entry.basis: _basis_json(entry) for entry in evidence.margins},
        "specimens": [_specimen_json(member) for member in evidence.specimens],
    }


def _method_json(entry: Statistics) -> dict[str, Any]:
    return {
        "against": "Vf_test" if entry.method.predicts == "gain" else "V_test",
        "count": entry.count,
        "mean": entry.mean,
        "cov": entry.cov,
        "unsafe": entry.unsafe,
        "median": entry.median,
        "lowest": entry.lowest,
        "small_sample": entry.small,
        "zero_predictions": entry.zeros,
        "points": [
            {"name": point.member.name, "test_kN": point.test / _KN, "predicted_kN": point.predicted / _KN}
            for point in entry.points
        ],
        "left_out": [{"name": member.name, "reason": reason} for member, reason in entry.left_out],
    }


def _basis_json(entry: Margins) -> dict[str, Any]:
    return {
        "count": len(entry.ratios),
        "mean": entry.mean,
        "lowest": entry.lowest,
        "unsafe_beams": [member.name for member in entry.unsafe],
        "passing_beams": [member.name for member in entry.passing],
    }


def _specimen_json(member: Member) -> dict[str, Any]:
    test = member.specimen or Specimen()
    figures = {
        f"{key}_kN" if dimension is FORCE else key: value / _KN if dimension is FORCE else value
        for key, value, dimension in findings(member).figures
    }
    return {"name": member.name, "source": test.source, "failure": test.failure, **figures}


def _as_text(evidence: Evidence) -> Iterator[str]:
    yield f"Test over prediction for {counted(len(evidence.specimens), 'tested beam')}, with all factors 1."
    concerned = [entry for entry in evidence.statistics if entry.points or entry.left_out]
    for kind, measure in MEASURES.items():
        if rows := [_row(entry) for entry in concerned if entry.method.predicts == kind]:
            headings = ["Method", *HEADINGS, "Median", "Lowest", "Zero", "Left out"]
            yield f"{measure}\n{aligned([headings, *rows], right=range(1, len(headings)))}"
    if rows := [_basis_row(entry) for entry in evidence.margins if entry.ratios]:
        headings = ["Basis", "Beams", "Mean", "Lowest", "Failed below the design capacity", "Passes the check"]
        yield f"Test over the design capacity, with each basis's factors\n{aligned([headings, *rows], range(1, 4))}"
    yield paragraph(_KEY, indent=0)
    if lines := list(_left_out(concerned)):
        yield "\n".join(["Left out (--json names every beam)", *lines])


def _row(entry: Statistics) -> list[str]:
    count, *figures = cells(entry)
    extras = [ratio(entry.median), ratio(entry.lowest), str(entry.zeros), str(len(entry.left_out))]
    return [entry.method.id, count if count.endswith("*") else f"{count} ", *figures, *extras]


def _basis_row(entry: Margins) -> list[str]:
    names = (one_line(some([each.name for each in beams], _MOST_NAMED)) for beams in (entry.unsafe, entry.passing))
    return [entry.basis, str(len(entry.ratios)), ratio(entry.mean), ratio(entry.lowest), *(n or "none" for n in names)]


def _left_out(entries: list[Statistics]) -> Iterator[str]:
    """Each reason once, with the methods and the beams that it concerns."""
    reasons: dict[str, tuple[list[str], dict[int, str]]] = {}
    for entry in entries:
        for reason, members in entry.reasons.items():
            methods, beams = reasons.setdefault(reason, ([], {}))
            methods.append(entry.method.id)
            beams.update((id(member), member.name) for member in members)
    for reason, (methods, beams) in reasons.items():
        yield paragraph(f"{reason} Methods: {', '.join(methods)}. Beams: {some(list(beams.values()), _MOST_NAMED)}.")

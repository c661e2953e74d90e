"""An envelope's forces among the inputs: where they came from, the load cases, and their points as room allows."""

import math
from collections.abc import Iterator, Sequence

from app.drawing.boxes import Box, Font
from app.drawing.paragraphs import lines
from app.engine.check.results import Result
from app.engine.formula.units import FORCE, MOMENT, Units, counted, show
from app.engine.model import EnvelopePoint, Member
from app.engine.model.envelope import CASE_KINDS, LoadCase
from app.engine.model.spec import specs
from app.files.errors import some
from app.report.facts import fact
from app.report.flow import Block, prose
from app.report.inputs import as_lines, beside_titles, column_of, titled
from app.report.look import DENSE, SMALL
from app.report.tables import Cell, Column, table

_MOST_CASES = {False: 8, True: 60}
_MOST_POINTS = {False: 60, True: 600}
"""On the standard sheet, and on the full one."""
_MOST_LABELS = 12
_FIGURES = Font(6.6)
_IN_A_ROW = 12


def source(member: Member, width: float, font: Font = DENSE) -> Iterator[Block]:
    """The file that the forces came from, and what was flipped, paired or combined on the way."""
    if member.demand != "envelope":
        return
    cases, given = member.load_cases, member.source
    texts = [f"{counted(sum(len(case.points) for case in cases), 'point')} in {counted(len(cases), 'load case')}."]
    if given is not None:
        named = (given.file, given.layout, some(list(given.labels), _MOST_LABELS))
        texts += [f"Imported from {', '.join(filter(None, named)) or 'a table'}.", *given.notes]
    yield from titled("Forces", as_lines(lines(" ".join(texts), font, beside_titles(width, font)), font), width, font)


def load_cases(result: Result, width: float, *, full: bool) -> Iterator[Block]:
    """The cases that govern come first, and are the last to be left out."""
    room, units = beside_titles(width), result.units
    governing = [at.case for at in (result.governing, *(zone.result for zone in result.zones))]
    cases = sorted(result.member.load_cases, key=lambda case: not any(case.name in name for name in governing))
    if len(cases) > 1:
        yield from titled("Load cases", _case_table(cases, units, room, _MOST_CASES[full]), width)
    left, listed = _MOST_POINTS[full], 0
    for case in cases[: _MOST_CASES[full]]:
        left -= max(len(case.points), _IN_A_ROW)
        if left < 0:
            break
        listed += 1
        kind = "factored" if case.kind == "factored" else "unfactored"
        title = f"{case.name or 'Envelope'}, {kind}. Read down each column."
        yield from titled("Points", [*prose(title, room, DENSE, keep=True), *_points(case.points, units, room)], width)
    if listed < len(cases):
        which = "The other cases' points are" if listed else "The points are"
        text = f"{which} in the project file. The working quotes those that give each station's demand."
        yield from titled("Points", as_lines(lines(text, DENSE, room)), width)


def _case_table(cases: Sequence[LoadCase], units: Units, width: float, most: int) -> list[Block]:
    forces = (("V", FORCE), ("M", MOMENT), ("N", FORCE), ("T", MOMENT))
    used = [each for each in forces if any(getattr(point, each[0]) for case in cases for point in case.points)]
    rows: list[list[Cell]] = []
    for case in cases[:most]:
        kind = CASE_KINDS[case.kind] + ", extremes paired" * (not case.concurrent)
        ranges = (([getattr(point, name) for point in case.points] or [0.0], dimension) for name, dimension in used)
        spreads = (
            f"{show(min(values), kind_of, units)} to {show(max(values), kind_of, units)}" for values, kind_of in ranges
        )
        rows.append([case.name or "Envelope", kind, str(len(case.points)), *spreads])
    columns = [
        Column("Name"),
        Column("Kind"),
        *(Column(title, "right") for title in ("Points", *(name for name, _ in used))),
    ]
    more = f"And {counted(len(cases) - most, 'more case')}, all of them checked." * (len(cases) > most)
    return [*table(columns, rows, width, font=_FIGURES), *prose(more, width, SMALL, 2.0)]


def _points(points: Sequence[EnvelopePoint], units: Units, width: float) -> list[Block]:
    described = specs(EnvelopePoint).items()
    used = [(key, spec) for key, spec in described if key in "xVM" or any(getattr(point, key) for point in points)]
    facts = [[fact(spec, getattr(point, key), units) for key, spec in used] for point in points]
    titles = [column_of([fact(spec, 0.0, units)._replace(label="")]) for _, spec in used]
    abreast = max(_IN_A_ROW // (len(used) + 1), 1)
    length = math.ceil(len(facts) / abreast)
    rows: list[list[Cell]] = [[] for _ in range(length)]
    for index in range(length * abreast):
        texts = [each.text for each in facts[index]] if index < len(facts) else [""] * len(titles)
        rows[index % length] += [*texts, Box(6.0)]
    columns = [*titles, Column("")] * abreast
    return table(columns[:-1], [cells[:-1] for cells in rows], width, font=_FIGURES)

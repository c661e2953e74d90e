"""The parts of a calculation step, typeset alike for the screen and the sheet."""

import re
from collections.abc import Sequence

from app.drawing.boxes import Box, Font, beside, padded, stack, word
from app.drawing.equations import governing, typeset
from app.drawing.paragraphs import paragraph
from app.engine.check.results import StationResult
from app.engine.formula.steps import EVIDENCE, Reference, Step
from app.engine.formula.tape import tape
from app.engine.formula.units import Units

EVIDENCE_KEY = "; ".join(f"[{mark}]\u00a0{meaning}" for mark, meaning in EVIDENCE.items())
_BEFORE_NUMBER = re.compile(r"(?<=[\w.]) (?=\d)")


def equation(step: Step, size: float, width: float, *, symbols: bool = True) -> Box:
    """Name = symbols = numbers = result, on one line or aligned at the equals signs, then why this branch applies."""
    font = Font(size)
    name, equals = typeset(step.name, font), word(" = ", font)
    room = width - name.width - equals.width
    sides = [
        typeset(node, font, room) for node in (step.symbols if symbols else None, step.numbers) if node is not None
    ]
    results = [word(step.result, font)] if step.converted else []
    results.append(word(step.converted or step.result, font._replace(face="bold")))
    rows = [beside(row) for row in _rows(sides, results, equals, width - name.width)]
    since = word("since ", font._replace(ink="muted"))
    for case in step.cases:
        condition = typeset(case, font._replace(ink="muted"), room - since.width)
        rows.append(padded(beside((since, condition)), left=equals.width))
    return beside((name, stack(rows, 0.34 * size)))


def _rows(sides: Sequence[Box], results: Sequence[Box], equals: Box, width: float) -> list[list[Box]]:
    """The result in both units stays together where it fits, and nothing follows a side that was wrapped."""
    result = beside([part for box in results for part in (equals, box)][1:])
    tail = [result] if equals.width + result.width <= width else results
    rows: list[list[Box]] = []
    used = width
    for box in (*sides, *tail):
        if used + equals.width + box.width > width:
            rows.append([])
            used = 0.0
        rows[-1] += (equals, box)
        used = width if box.descent > box.ascent + equals.height else used + equals.width + box.width
    return rows


def citation(reference: Reference | None) -> str:
    """As in `ACI 440.2R, 11.4 [T]`."""
    if reference is None:
        return ""
    text = _BEFORE_NUMBER.sub("\u00a0", reference.text)
    return f"{text}\u00a0[{reference.evidence}]" if reference.evidence else text


def governing_key(font: Font, width: float) -> Box:
    """What the frame in an equation means."""
    sample = governing(word("Framed", font), font.size)
    return beside(
        (sample, paragraph(" is the candidate that governs a minimum or maximum.", font, width - sample.width))
    )


def place(at: StationResult, units: Units) -> str:
    """Which station and load case this is, as in `x = 5220 mm, hogging, 1.2 D + 1.6 L`."""
    where = "The given section" if at.x is None else f"x = {tape(at.x, units)}"
    return ", ".join(filter(None, (where, "hogging" if at.station.hogging else "sagging", at.case)))

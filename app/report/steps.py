"""The working at each station that governs: description, equation and reference, side by side."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from app.drawing.boxes import Box, aligned, beside, padded, stack, underlined, word
from app.drawing.paragraphs import paragraph
from app.drawing.working import citation, equation, governing_key, place
from app.engine.check.results import Result, StationResult
from app.engine.formula.steps import Heading, Line, Step
from app.engine.formula.units import DISTANCE, FORCE, LENGTH, STRESS, show, show_utilisation
from app.report.flow import Block, half, paired, prose, run_in, subheading
from app.report.inputs import symbol
from app.report.look import BODY, EQUATION_SIZE, SMALL, STRONG
from app.report.tables import Cell, Column, Styled, table
from app.report.verdict import reference_cell, status_cell

_DESCRIPTIONS, _REFERENCES, _VALUES, _GAP = 104.0, 80.0, 100.0, 8.0
_LEAST_REPEAT = 3
_DESCRIPTION = BODY._replace(size=7.2)


class Worked(NamedTuple):
    """A station whose working is printed, and the stretches whose working is the same in every figure."""

    at: StationResult
    stretches: list[int]

    def title(self, result: Result) -> str:
        if self.at.x is None:
            return "Working"
        if self.at is result.governing:
            return "Working at the governing station"
        return f"Working: {result.zones[self.stretches[0]].title}"


def worked_stations(result: Result) -> list[Worked]:
    """The governing station first, then those of the other stretches from left to right."""
    found = {_figures(result.governing): Worked(result.governing, [])}
    for index, zone in enumerate(result.zones):
        found.setdefault(_figures(zone.result), Worked(zone.result, [])).stretches.append(index)
    return list(found.values())


def _printed(line: Line) -> tuple[str, ...]:
    return (line.symbol.name, line.description, line.result) if isinstance(line, Step) else line


def _figures(at: StationResult) -> tuple[tuple[str, ...], ...]:
    return tuple(map(_printed, (*at.inputs, *at.lines)))


def stretch_table(result: Result, width: float, parts: dict[int, str]) -> list[Block]:
    """The worst station of each stretch. `parts` says where each one's working is printed."""
    units = result.units
    titles = ("Worst at", "Demand", "Bare beam", "Capacity", "Utilisation")
    columns = [Column("Stretch"), *(Column(title, "right") for title in titles), Column("Shear")]
    rows = []
    for index, zone in enumerate(result.zones):
        at = zone.result
        cells: list[Cell] = [
            zone.title,
            show(at.x or 0.0, DISTANCE, units),
            *(show(force, FORCE, units) for force in (at.demand, at.bare_capacity, at.capacity)),
            Styled(show_utilisation(at.utilisation), STRONG),
            status_cell("pass" if at.utilisation <= 1 else "fail"),
        ]
        rows.append([*cells, parts[index]])
    blocks = table([*columns, Column("Working", "right")], rows, width)
    if any(not zone.start <= (zone.result.x or 0.0) <= zone.end for zone in result.zones):
        text = (
            "A zone counts only where it covers the crack, so a stretch's worst station can lie just inside the next."
        )
        blocks += prose(text, width, SMALL)
    return blocks


def station_opening(result: Result, worked: Worked, width: float) -> list[Block]:
    at, units = worked.at, result.units
    others = [result.zones[index].result for index in worked.stretches if result.zones[index].result.x != at.x]
    text = f"{place(at, units)}."
    if others:
        xs = ", ".join(show(other.x or 0.0, DISTANCE, units) for other in others)
        text += f" Every figure is the same at x = {xs}."
    if at is not result.governing:
        return prose(text, width, keep=True)
    force, length, stress = (each.worked(at.inputs[0].worked_in).label for each in (FORCE, LENGTH, STRESS))
    text += f" The numbers in the equations are in {force}, {length} and {stress}."
    return [*prose(text, width, keep=True), Block(governing_key(SMALL, width), 4.0, keep=True)]


class Workings:
    """Lays out the parts of one sheet's working in turn, from the governing station's, and repeats little."""

    def __init__(self, width: float) -> None:
        self._width = width
        self._listed: set[tuple[str, ...]] = set()
        self._parts: dict[tuple[str, str], int] = {}

    def part(self, number: int, inputs: Sequence[Step], lines: Sequence[Line]) -> list[Block]:
        blocks = list(self._values(inputs))
        keyed = [(line, (line.description, str(line)) if isinstance(line, Step) else ("", "")) for line in lines]
        for earlier, group in groupby(keyed, lambda each: self._parts.get(each[1], number)):
            run = list(group)
            if earlier != number and len(run) >= _LEAST_REPEAT:
                blocks.append(
                    Block(_repeated([line for line, _ in run if isinstance(line, Step)], earlier, self._width))
                )
                continue
            for line, key in run:
                if isinstance(line, Heading):
                    blocks.append(subheading(line.text, self._width))
                else:
                    blocks.append(Block(_step(line, self._width)))
                    self._parts.setdefault(key, number)
        return [block._replace(keep=True) if index == len(blocks) - 2 else block for index, block in enumerate(blocks)]

    def _values(self, inputs: Sequence[Step]) -> Iterator[Block]:
        """Those that the governing station lists are not listed again."""
        fresh = [step for step in inputs if _printed(step) not in self._listed]
        self._listed = self._listed or set(map(_printed, inputs))
        if fresh:
            title = "Values used" if len(fresh) == len(inputs) else "Values used, where not as at the governing station"
            values = [_value(step) for step in fresh]
            indent, width = max(*(value.width + _GAP for value in values), _VALUES), self._width
            yield subheading(title, width)
            yield from paired([_given(*each, indent, half(width)) for each in zip(fresh, values, strict=True)], width)


def _value(step: Step) -> Box:
    return beside((symbol(step.symbol.name), word(f" = {step.result}", BODY)))


def _repeated(steps: Sequence[Step], part: int, width: float) -> Box:
    """The results of steps that an earlier part works through with the same numbers."""
    room = width - _DESCRIPTIONS - _GAP
    results = aligned(stack(run_in(map(_value, steps), room, 1.5 * _GAP), 4.0), room)
    return _ruled((paragraph(f"As worked in part {part}", _DESCRIPTION, _DESCRIPTIONS), results))


def _given(step: Step, value: Box, indent: float, width: float) -> Box:
    label = f"{step.description} ({citation(step.reference)})" if step.reference else step.description
    meaning = paragraph(label, SMALL._replace(ink="text"), width - indent)
    return padded(beside((aligned(value, indent), meaning)), top=2.2, bottom=2.2)


def _step(step: Step, width: float) -> Box:
    room = width - _DESCRIPTIONS - _REFERENCES - 2 * _GAP
    cells = (
        paragraph(step.description, _DESCRIPTION, _DESCRIPTIONS),
        aligned(equation(step, EQUATION_SIZE, room), room),
        paragraph(*reference_cell(step.reference), _REFERENCES, "right"),
    )
    return _ruled(cells)


def _ruled(cells: Sequence[Box]) -> Box:
    return underlined(padded(beside(cells, _GAP), top=4.0, bottom=3.6))

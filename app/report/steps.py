"""The working, set for a narrow column. Nothing is printed twice: not a value, an equation or a whole step."""

from collections.abc import Iterator, Sequence

from app.drawing.boxes import Box, Font, aligned, beside, padded, stack, underlined, word
from app.drawing.paragraphs import lines, paragraph
from app.drawing.working import equation, governing_key
from app.engine.check.results import Result, Working
from app.engine.formula import notation
from app.engine.formula.steps import Heading, Line, Reference, Step
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, LENGTH, STRESS
from app.report.flow import Block, prose, run_in
from app.report.inputs import symbol
from app.report.look import SMALL, SUBHEADING
from app.report.provisions import Confirmed, reference_cell
from app.report.stations import Worked

_CAPTION = Font(6.3)
_GAP = 7.0


def working(
    result: Result, stations: Sequence[Worked], first_part: int, confirmed: Confirmed, width: float, size: float
) -> list[Block]:
    """Each station with the derivation of its demand, then every other calculation, as numbered parts."""
    parts, units = _Parts(confirmed, width, size), result.units
    blocks = _key(result, width)
    for number, (at, alike) in enumerate(stations, first_part):
        worst = any(each is result.governing for each in alike)
        title = (
            "Shear at the section"
            if at.x is None
            else f"Shear at x = {tape(at.x, units)}{', the worst station' * worst}"
        )
        others = dict.fromkeys(tape(each.x or 0.0, units) for each in alike if each.x != at.x)
        said = ["Hogging." if at.station.hogging else "Sagging."]
        said += [f"The demand and the capacity are the same at x = {', '.join(others)}."] * bool(others)
        blocks += [parts.begin(number, title), *prose(" ".join(said), width, _CAPTION, 2.5, keep=True)]
        if at.derivation:
            demand = at.derivation()
            blocks += [*parts.caption(demand.title), *parts.of(demand), *parts.caption("The capacity")]
        blocks += parts.of(Working("", at.x, at.inputs, at.lines))
    for number, each in enumerate(result.workings, first_part + len(stations)):
        blocks += [parts.begin(number, each.title), *parts.of(each)]
    return blocks


def _key(result: Result, width: float) -> list[Block]:
    force, length, stress = (
        each.worked(result.governing.inputs[0].worked_in).label for each in (FORCE, LENGTH, STRESS)
    )
    text = (
        f"The numbers in the equations are in {force}, {length} and {stress}. A value or a source holds until "
        "another is given. An equation is written in symbols where it first appears."
    )
    return [*prose(text, width, SMALL, keep=True), Block(governing_key(SMALL, width), 2.0, keep=True)]


class _Parts:
    """Remembers what the parts so far have printed."""

    def __init__(self, confirmed: Confirmed, width: float, size: float) -> None:
        self._confirmed, self._width, self._font = confirmed, width, Font(size)
        self._number = 0
        self._source: Reference | None = None
        self._values: dict[str, tuple[str, str]] = {}
        self._steps: dict[tuple[str, str], int] = {}
        self._equations: dict[tuple[str, str], int] = {}

    def begin(self, number: int, title: str) -> Block:
        self._number, self._source = number, None
        text = f"{number}  {title}"
        box = underlined(padded(paragraph(text, SUBHEADING, self._width), bottom=2.0), "text", 0.7)
        return Block(box, 8.0, keep=True, bookmark=text)

    def caption(self, text: str) -> list[Block]:
        return prose(text, self._width, _CAPTION._replace(face="bold"), 3.5, keep=True)

    def of(self, calculation: Working) -> Iterator[Block]:
        yield from self._given(calculation.inputs)
        yield from self._lines(calculation.lines)

    def _given(self, inputs: Sequence[Step]) -> Iterator[Block]:
        fresh = [step for step in inputs if self._values.get(step.symbol.name) != (step.description, step.result)]
        self._values.update((step.symbol.name, (step.description, step.result)) for step in fresh)
        for index, line in enumerate(run_in(map(self._named, fresh), self._width, _GAP)):
            yield Block(line, 1.8 if index else 3.0, keep=index < 1)

    def _named(self, step: Step) -> Box:
        value, source = padded(self._value(step), right=3.0), reference_cell(step.reference, self._confirmed).text
        text = step.description + f" ({source})" * bool(source)
        meaning = lines(text, _CAPTION._replace(ink="muted"), self._width - value.width)
        return beside((value, stack(meaning, 1.4)))

    def _lines(self, found: Sequence[Line]) -> Iterator[Block]:
        title = ""
        repeats: list[tuple[int, Step]] = []
        for line in found:
            if isinstance(line, Heading):
                title = line.text
                continue
            self._values[line.symbol.name] = line.description, line.result
            if earlier := self._steps.get(key := (line.description, str(line))):
                repeats.append((earlier, line))
                continue
            yield from self._repeated(repeats)
            yield from self.caption(title)
            yield self._step(line)
            self._steps[key], title, repeats = self._number, "", []
        yield from self._repeated(repeats)

    def _value(self, step: Step) -> Box:
        return beside((symbol(step.symbol.name, self._font), word(f" = {step.result}", self._font)))

    def _repeated(self, repeats: Sequence[tuple[int, Step]]) -> Iterator[Block]:
        """The results of steps that are already worked with the same numbers."""
        if repeats:
            parts = ", ".join(map(str, sorted({part for part, _ in repeats})))
            boxes = [word(f"As worked in part {parts}:", _CAPTION), *(self._value(step) for _, step in repeats)]
            yield Block(stack(run_in(boxes, self._width, _GAP), 2.2), 3.5)

    def _step(self, step: Step) -> Block:
        symbols = step.symbols if step.numbers is not None else None
        key = step.symbol.name, notation.plain(symbols) if symbols is not None else ""
        earlier = self._equations.get(key) if key[1] else None
        self._equations.setdefault(key, self._number)
        text = step.description + f", as in part {earlier}" * bool(earlier)
        source = reference_cell(step.reference if step.reference != self._source else None, self._confirmed)
        self._source = step.reference
        worked = equation(step, self._font.size, self._width, symbols=not earlier)
        return Block(
            _captioned(text, lines(source.text, source.font._replace(size=6.0), self._width), worked, self._width), 3.4
        )


def _captioned(text: str, source: Sequence[Box], worked: Box, width: float) -> Box:
    """The description over the equation, or before a short one, and the source at the right."""
    caption = lines(text, _CAPTION._replace(ink="muted"), width)
    cited = sum(box.width + _GAP for box in source)
    if len(caption) == 1 and caption[0].width + _GAP + worked.width + cited <= width:
        rows = [beside((caption[0], worked), _GAP)]
    else:
        rows = [*caption, worked]
    if len(source) == 1 and rows[0].width + cited <= width:
        rows[0] = beside((aligned(rows[0], width - source[0].width), source[0]))
    elif len(source) == 1 and rows[-1].width + cited <= width:
        rows[-1] = beside((aligned(rows[-1], width - source[0].width), source[0]))
    else:
        rows += [aligned(box, width, "right") for box in source]
    return stack(rows, 1.4)

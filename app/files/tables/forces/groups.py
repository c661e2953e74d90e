"""Sorts a table's rows into beams and load cases. Rows of different beams never come together."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from app.engine.statics.trace import Floats
from app.files.errors import FileError, quoted
from app.files.tables.forces.kinds import Kind, kind_of, names_a_case, warns_of_service
from app.files.tables.forces.numbers import split_place
from app.files.tables.forces.parts import Part
from app.files.tables.grid import BLANKS, Cell, Unreadable
from app.files.tables.header import cell_text

_NAMING = ("storey", "beam", "id", "case", "combination", "type", "step", "node", "beam/x/case")
_BOUND = re.compile(r"(.+?)(?:[\s_(-]+(max|min)\)?|(?<=[A-Za-z])([+-]))", re.I)
_EXTREME = re.compile(r"max|min", re.I)


@dataclass
class Beam:
    name: str
    """Unlike any other's, as in `Level3/B7`."""
    label: str
    storey: str
    id: str
    relative: bool = False
    """Whether its positions are known to be fractions of its length."""
    cases: dict[str, dict[str, Floats]] = field(default_factory=dict)
    """By load case and step, rows of x, V, M, N, T and the sideways shear."""


class _Key(NamedTuple):
    storey: str = ""
    label: str = ""
    id: str = ""
    case: str = ""
    type: str = ""
    step: str = ""


class Grouping:
    def __init__(self, parts: Sequence[Part]) -> None:
        self._captioned = {part.sheet.name for part in parts if part.caption}
        self._first = {part.sheet.name: part for part in reversed(parts)}
        self._rows: dict[tuple[str, _Key], list[Floats]] = {}
        self._relative: set[tuple[str, _Key]] = set()
        self._last: tuple[str, _Key] = ("", _Key())
        self.kinds: dict[str, Kind] = {}

    def add(self, part: Part, least: Floats, most: Floats, relative: bool) -> Floats:
        """Gives the number of each row's group."""
        block, case = self._context(part)
        roles = {index: part.head.columns[index].role for index in part.head.find(*_NAMING)}
        numbers: dict[_Key, int] = {}
        groups = np.zeros(len(least))
        key, before = self._last[1] if self._last[0] == part.sheet.name else _Key(), None
        for row, cells in enumerate(zip(*(part.cells[index] for index in roles), strict=True)):
            if cells != before:
                key, before = _next_key(key, part, row, dict(zip(roles, cells, strict=True))), cells
                number = numbers.setdefault(key, len(numbers))
            groups[row] = number
        self._last = part.sheet.name, key
        order = np.argsort(groups, kind="stable")
        paired = not np.array_equal(least, most)
        for key, rows in zip(
            numbers or [_Key()], np.split(order, np.flatnonzero(np.diff(groups[order])) + 1), strict=True
        ):
            named = key._replace(case=key.case or case)
            for step, values in (("Min", least), ("Max", most)) if paired else (("", least),):
                full = block, named._replace(step=f"{step} {key.step}".strip())
                self._rows.setdefault(full, []).append(values[rows])
                self._relative |= {full} if relative else set()
        return groups

    def _context(self, part: Part) -> tuple[str, str]:
        """What the sheet's name and the caption say: which beams these are, and which load case."""
        sheet, above = part.sheet.name, self._first[part.sheet.name].head.above
        caption = part.caption or (above[-1] if above and sheet in self._captioned else "")
        has_cases = bool(part.head.find("case", "combination", "beam/x/case"))
        cases = [] if has_cases else [text for text in (caption, sheet) if text and names_a_case(text)]
        titles = [] if has_cases else [text for text in above if warns_of_service(text) and text != caption]
        # A caption may name a beam as well as its case, so it tells beams apart unless a column does.
        only_case = bool(part.head.find("beam")) or not re.search(r"\b(beam|member|bar|frame|B\d+)\b", caption, re.I)
        blocks = [sheet if len(self._first) > 1 else "", caption]
        blocks = [text for text in blocks if text and (text not in cases or (text == caption and not only_case))]
        case = next(iter(cases or ([] if caption else titles)), "")
        return "/".join(blocks), re.sub(r" - \d+\.\d+ .*", "", case)

    def beams(self) -> dict[str, Beam]:
        blocks: dict[tuple[str, ...], set[str]] = {}
        for block, key in self._rows:
            blocks.setdefault(key[:4], set()).add(block)
        # A sheet or a caption names a beam that nothing else does, and tells apart those of one name.
        split = {key[:3] for key, found in blocks.items() if len(found) > 1 or not (key[1] or key[2])}
        names = {key.case for _, key in self._rows}
        found: dict[tuple[str, ...], Beam] = {}
        for (block, key), rows in self._rows.items():
            storey = "/".join(filter(None, (block if key[:3] in split else "", key.storey)))
            label, storey = (key.label or key.id, storey) if key.label or key.id else (storey, "")
            beam = found.setdefault((storey, label, key.id), Beam("", label, storey, key.id))
            beam.relative |= (block, key) in self._relative
            case, step = _without_bound(key.case, key.step, names)
            steps = beam.cases.setdefault(case, {})
            steps[step] = np.concatenate([*([steps[step]] if step in steps else []), *rows])
            kind = kind_of(case, key.type)
            self.kinds[case] = kind if self.kinds.get(case, kind) == kind else "unclear"
        counts = Counter(key[:2] for key in found)
        for parts, beam in found.items():
            beam.name = "/".join(filter(None, parts if counts[parts[:2]] > 1 else parts[:2]))
        named = {beam.name: beam for beam in found.values()}
        if len(named) < len(found):
            twice = Counter(beam.name for beam in found.values()).most_common(1)[0][0]
            raise FileError(f"two beams are both named {quoted(twice)}; rename one")
        return named


def _without_bound(case: str, step: str, names: set[str]) -> tuple[str, str]:
    """`ULS (max)` is one bound of `ULS`, if the table has the other."""
    if found := _BOUND.fullmatch(case):
        side, start = found[2] or found[3], found.start(2 if found[2] else 3)
        other = side.translate(str.maketrans("axinAXIN+-", "inaxINAX-+"))
        if case[:start] + other + case[start + len(side) :] in names:
            return found[1], f"{'Max' if side.lower() in ('max', '+') else 'Min'} {step}".strip()
    return case, step


def _next_key(last: _Key, part: Part, row: int, cells: dict[int, Cell]) -> _Key:
    """A name that is given on a group's first row alone holds for the rows under it."""
    said: dict[str, str] = {}
    for index, cell in cells.items():
        role = part.head.columns[index].role
        if isinstance(cell, Unreadable) and not cell.text:
            raise FileError(f"{part.place(row, index)}: {cell.cause}")
        if role == "beam/x/case":
            said["beam"], _, said["case"] = split_place(cell)
        elif (text := " ".join(cell_text(cell).split())) not in BLANKS and (role != "node" or _EXTREME.match(text)):
            said[role] = f"{said.get(role, '')} {text}".strip()
    if "combination" in said:
        said |= {"case": said["combination"], "type": "combination"}
    label, case = said.get("beam", last.label), said.get("case", last.case)
    for role, name in (("beam", label), ("case", case)):
        if not name and not row and (empty := part.head.find(role)) and set(part.cells[empty[0]]) - BLANKS:
            raise FileError(f"{part.place(row, empty[0])}: is blank, and no row above it names the {role}")
    fresh = "beam" in said or "case" in said
    step = said.get("step") or said.get("node") or ("" if fresh or not part.head.find("step") else last.step)
    id_ = said.get("id", "" if label != last.label else last.id)
    type_ = said.get("type", "" if case != last.case else last.type)
    return _Key(said.get("storey", last.storey), label, id_, case, type_, step)

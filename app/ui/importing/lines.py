"""The rows of the import dialog's list of beams, and where each goes."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from app.engine.model import Member
from app.files.tables.forces.export import Export
from app.files.tables.forces.matching import Match, by_name

Target = int | Literal["new", "none"]


class Line(NamedTuple):
    beams: tuple[str, ...]
    """One, or elements from left to right."""
    target: Target = "none"

    @property
    def name(self) -> str:
        return " + ".join(self.beams) or "The beam"

    @property
    def match(self) -> Match | None:
        return None if self.target == "none" else Match(self.beams, None if self.target == "new" else self.target)


def proposed(
    export: Export, members: Sequence[Member], among: Sequence[int], current: int
) -> tuple[list[Line], list[str]]:
    """Every beam, those that match by name first, and the doubts. A lone beam goes on the current member."""
    matches, doubts = by_name(export, members, among)
    if not matches and not doubts and len(export.beams) == 1:
        matches = [Match(tuple(export.beams), current)]
    used = {name for match in matches for name in match.beams}
    lines = [Line(match.beams, match.member) for match in matches if match.member is not None]
    return [*lines, *(Line((name,)) for name in export.beams if name not in used)], doubts


def sent(lines: Sequence[Line], rows: Collection[int], target: Target) -> list[Line]:
    """A member takes the forces of one line alone."""
    if isinstance(target, int):
        rows = list(rows)[:1]
        lines = [Line(line.beams) if line.target == target else line for line in lines]
    return [Line(line.beams, target) if row in rows else line for row, line in enumerate(lines)]


def joined(lines: Sequence[Line], rows: Sequence[int]) -> list[Line]:
    """In the order of `rows`, and in place of the highest of them."""
    beams = tuple(dict.fromkeys(name for row in rows for name in lines[row].beams))
    targets = [lines[row].target for row in rows if isinstance(lines[row].target, int)]
    rest = [line for row, line in enumerate(lines) if row not in rows]
    rest.insert(min(rows), Line(beams, targets[0] if targets else "new"))
    return rest


def separated(lines: Sequence[Line], rows: Collection[int]) -> list[Line]:
    return [
        part
        for row, line in enumerate(lines)
        for part in ([Line((name,)) for name in line.beams] if row in rows and len(line.beams) > 1 else [line])
    ]

"""Which beams of an export belong to which members of a project."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from app.engine.model import Member
from app.files.errors import nearest, quoted, some
from app.files.tables.forces.answers import Question
from app.files.tables.forces.export import Export


class Match(NamedTuple):
    beams: tuple[str, ...]
    """One, or a line of elements from left to right."""
    member: int | None
    """None for a member that is to be made."""


def _key(name: str) -> tuple[str, ...]:
    """`b 7` is `B7`, but `B1-1` is not `B11`."""
    return tuple(re.findall(r"[^\W\d_]+|\d+|[^\w\s/@,:()\[\]-]", name.casefold()))


class Names:
    """Finds a beam by its name, its label with or without its storey, or its number."""

    def __init__(self, export: Export) -> None:
        self._beams = export.beams
        self._ranks: list[dict[tuple[str, ...], list[str]]] = [{}, {}, {}]
        for name, beam in export.beams.items():
            whole = {_key(name), _key(f"{beam.storey} {beam.label}"), _key(f"{beam.label} {beam.storey}")}
            short = {_key(beam.label), _key(re.sub(r"(?i)^(beam|member|frame|bar)\b", "", beam.label))}
            for rank, keys in zip(self._ranks, (whole, short, {_key(beam.id)}), strict=True):
                for key in keys - {()}:
                    rank.setdefault(key, []).append(name)

    def find(self, name: str) -> list[str]:
        if name in self._beams:
            return [name]
        return next((rank[_key(name)] for rank in self._ranks if _key(name) in rank), [])

    def line(self, text: str) -> tuple[str, ...]:
        """A beam, or several with `+` between them. Raises Question."""
        line = []
        for name in [text] if self.find(text) else [part.strip() for part in text.split("+")]:
            if not (found := self.find(name)):
                hint = f"the nearest is {quoted(nearest(name, self._beams))}" if any(self._beams) else "it names none"
                raise Question("", f"no beam is named {quoted(name)}; {hint}")
            if len(found) > 1:
                raise Question("label", f"{quoted(name)} could be {some([*map(quoted, found)])}")
            line += found
        if len(set(line)) < len(line):
            raise Question("", f"{quoted(text)} names a beam twice")
        return tuple(line)

    def for_member(self, member: Member) -> list[tuple[str, ...]]:
        """What it could take: the beams that it had before, or one of its name. More than one is a question."""
        before, named = member.source.labels if member.source else (), self.find(member.name)
        if before and all(name in self._beams for name in before):
            return [before] if not named or set(named) & set(before) else [before, *((name,) for name in named)]
        # A line that has lost an element must not shrink to the one that bears its name.
        return [(name,) for name in named] + [before] * (len(before) > 1 and bool(named))


def by_name(
    export: Export, members: Sequence[Member], among: Sequence[int], *, lone: bool = True
) -> tuple[list[Match], list[str]]:
    """The matches for some of the members, and the doubts about others. A lone beam goes on a lone member."""
    names, matches, doubts = Names(export), [], []
    for index in among:
        found = names.for_member(members[index])
        if len(found) == 1:
            matches.append(Match(found[0], index))
        elif found:
            lines = some([quoted("+".join(line)) for line in found])
            doubts.append(f"the member {quoted(members[index].name)} could take the forces of {lines}")
    if lone and not matches and not doubts and len(among) == len(export.beams) == 1:
        matches.append(Match(tuple(export.beams), among[0]))
    return matches, doubts


def new_name(export: Export, beams: Sequence[str], taken: set[str], repeated: set[str]) -> str:
    """A beam's label, with its storey if the label is among those `repeated`."""
    first, last = (export.beams[beams[at]] for at in (0, -1))
    name = (first.name if first.label in repeated else first.label) or "Beam"
    name += f"–{last.label}" if len(beams) > 1 else ""
    numbered = (f"{name} ({number})" if number > 1 else name for number in range(1, len(taken) + 2))
    return next(each for each in numbered if each not in taken)

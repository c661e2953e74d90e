"""How much less strengthening adds to a beam with stirrups, from beams that differ in nothing else."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from app.engine.evidence.records import Record
from app.engine.evidence.statistics import failed_in_shear
from app.engine.formula.units import counted
from app.engine.model.strengthening import SYSTEM_WORDS


class Pair(NamedTuple):
    """A beam with stirrups, and its gain as a share of the gain of its twin without."""

    record: Record
    share: float


def pairs(records: Iterable[Record]) -> tuple[Pair, ...]:
    twins: dict[Hashable, list[tuple[Record, float]]] = {}
    for record in records:
        member, gain = record.member, record.test.Vf_test
        if member.strengthening and gain is not None and failed_in_shear(record.test.failure):
            key = (
                record.authors,
                member.section,
                member.concrete,
                member.bottom,
                member.strengthening,
                member.forces.a,
            )
            twins.setdefault(key, []).append((record, gain))
    found: list[Pair] = []
    for group in twins.values():
        without = [gain for record, gain in group if not record.member.stirrups]
        if without and (mean := sum(without) / len(without)) > 0:
            found += [Pair(record, gain / mean) for record, gain in group if record.member.stirrups]
    return tuple(found)


def stirrup_effect(system: str, found: Sequence[Pair]) -> tuple[str, str] | None:
    """The beams and their gain in words: the system's own pairs, or where it has none the other systems'."""
    own = [pair for pair in found if pair.record.traits.system == system]
    used = own or found
    if not used:
        return None
    shares = [100 * pair.share for pair in used]
    authors = "; ".join(sorted({pair.record.authors for pair in used} - {""}))
    beams = f"{counted(len(used), 'beam')} with stirrups and "
    beams += SYSTEM_WORDS[system] if own else f"systems other than {SYSTEM_WORDS[system]}"
    spread = f"{min(shares):.0f} % to {max(shares):.0f} %" if len(used) > 1 else f"{shares[0]:.0f} %"
    return beams + f" ({authors})" * bool(authors), spread

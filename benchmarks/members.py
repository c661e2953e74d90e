"""The members that are timed: the bundled examples, made longer or more numerous."""

from dataclasses import replace

from app.engine.model import Member
from app.files.stored.project_file import read_project
from app.paths import resource


def section() -> Member:
    return read_project(resource("examples", "t-beam.shear")).members[0]


def three_spans() -> Member:
    """With patterned live load, and a zone of strips over each inner support."""
    member = read_project(resource("examples", "two-span.shear")).members[0]
    zone = member.strengthening[0]
    return replace(
        member,
        beam=replace(member.beam, spans=(6000.0,) * 3, support_widths=(300.0, 400.0, 400.0, 300.0)),
        bottom=(replace(member.bottom[0], start=None, end=None),),
        top=(replace(max(member.top, key=lambda bars: bars.total_area or 0), start=None, end=None),),
        stirrups=(replace(member.stirrups[0], start=None, end=None),),
        strengthening=tuple(replace(zone, start=x - 1800, end=x + 1800) for x in (6000.0, 12_000.0)),
    )


def sections(count: int) -> tuple[Member, ...]:
    """No two are alike, so that no cache can answer for another."""
    first = section()
    return tuple(
        replace(first, name=f"B{index + 1}", concrete=replace(first.concrete, fc=21 + 20 * index / count))
        for index in range(count)
    )

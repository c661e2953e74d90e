"""A job's drawings, sheet by sheet, ready for a PDF or a CAD file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from app.drawing.boxes import Box, word
from app.drawing.site.groups import Variant, likeness, name_variants, variants_of
from app.engine.design import cutting
from app.engine.formula.units import Units
from app.engine.model import InputError, Member, Problem, Project, problems
from app.report.drawings import schedules
from app.report.drawings.frame import Frame
from app.report.drawings.notes import TOPICS, notes
from app.report.drawings.panels import GAP, Packer, Placed, panels
from app.report.drawings.standing import Standing, condition_blocks, names, standing
from app.report.drawings.views import bare_panels, bare_section, detail_panels, elevation_panels
from app.report.flow import Block, heading, item, subheading
from app.report.look import BODY

Progress = Callable[[int, int], object]


@dataclass(frozen=True)
class Sheet:
    frame: Box
    panels: Sequence[Placed]
    """From the paper's top left corner."""


@dataclass(frozen=True)
class DrawingSet:
    project: Project
    size: tuple[float, float]
    sheets: Sequence[Sheet]
    members: Sequence[Standing]
    warnings: Sequence[str]


def drawing_set(project: Project, job: Sequence[Member] = (), progress: Progress | None = None) -> DrawingSet:
    """Raises InputError, naming every member that cannot be checked.

    Where the project holds only some of a `job`'s members, their details keep the names that they have in all of it.
    """
    members, units = _standings(project, progress), project.units
    whole = [*(member for member in job if not problems(member)), *project.members]
    named, lap = name_variants(whole), cutting.lap(project)
    failing = [each for each in members if each.stamp]
    frame = Frame(project, f"Not passed, and not to be built: {names(failing, 3)[:50]}" if failing else "")
    packer, (width, height) = Packer(frame.room), frame.room
    groups: dict[object, list[int]] = {}
    users: dict[Variant, list[Standing]] = {}
    bare: list[Standing] = []
    for index, each in enumerate(members):
        used = variants_of(each.member)
        if used or len(members) == 1:
            groups.setdefault((each.stamp, likeness(each.member)), []).append(index)
        else:
            bare.append(each)
        for one in used:
            users.setdefault(one, []).append(each)
    for panel in bare_panels(bare, frame.room):
        packer.add(panel)
    drawn_on: list[int | None] = [None] * len(members)
    for group in groups.values():
        first, *_ = map(packer.add, elevation_panels([members[index] for index in group], named, units, frame.room))
        for index in group:
            drawn_on[index] = first
    details = []
    for one, built in named.items():
        if one in users:
            first, *_ = map(packer.add, detail_panels(built, users[one], project, lap, height))
            details.append((built, users[one], first))
    if groups and not users:
        packer.add(next(bare_section(project.members[0], units, height)))
    column = (width - GAP) / 2, height
    tables = [
        *schedules.member_schedule(members, drawn_on, named, units, column[0]),
        *_bare_conditions(bare, column[0]),
        *schedules.detail_schedule(details, units, column[0]),
        *schedules.product_schedule(list(dict.fromkeys(one.detail.material for one in users)), units, column[0]),
        *schedules.cutting(members, named, lap, units, column[0]),
    ]
    texts = [
        *panels(tables, column, None, "Schedules"),
        *panels(_notes(project, users, column[0]), column, None, "Notes"),
    ]
    packer.new_row(max(panel.box.height for panel in texts[:2]))
    for panel in texts:
        packer.add(panel)
    sheets = [_sheet(frame, placed, number, len(packer.sheets)) for number, placed in enumerate(packer.sheets, 1)]
    return DrawingSet(project, frame.size, sheets, members, tuple(dict.fromkeys(frame.warnings)))


def member_set(member: Member, units: Units, within: Project | None) -> DrawingSet:
    """One member's drawings, with the title block, notes and letters of the project that it is `within`."""
    project = within or Project(members=())
    return drawing_set(replace(project, units=units, members=(member,)), project.members)


def _standings(project: Project, progress: Progress | None) -> list[Standing]:
    found: list[Standing] = []
    faults: list[Problem] = []
    for done, member in enumerate(project.members, 1):
        try:
            found.append(standing(member, project.units))
        except InputError as error:
            faults += error.problems
        if progress:
            progress(done, len(project.members))
    if faults:
        raise InputError(faults)
    return found


def _bare_conditions(bare: Sequence[Standing], width: float) -> Iterator[Block]:
    if conditional := [each for each in bare if each.conditions]:
        yield subheading(f"Conditions for {names(conditional, 40)}", width)
        yield from condition_blocks(conditional, width)


def _notes(project: Project, used: Iterable[Variant], width: float) -> Iterator[Block]:
    systems = {one.detail.material.system for one in used}
    if not systems:
        return
    yield heading("Installation notes", width)
    number = 0
    for topic, title in TOPICS.items():
        texts = [line.strip() for line in notes(project.installation, topic).splitlines() if line.strip()]
        if texts and topic in ("general", *systems):
            yield subheading(title, width)
            for text in texts:
                number += 1
                yield item(word(f"{number}.", BODY), text, 18.0, width)


def _sheet(frame: Frame, placed: Sequence[Placed], number: int, sheets: int) -> Sheet:
    contents = ", ".join(dict.fromkeys(each.panel.kind.lower() for each in placed))
    moved = [Placed(each.panel, frame.origin[0] + each.x, frame.origin[1] + each.top) for each in placed]
    return Sheet(frame.sheet(contents, number, sheets), moved)

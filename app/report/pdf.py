"""A project's calculation sheets, as a PDF or for a printer. The same project always gives the same bytes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from app.drawing.boxes import Box
from app.engine.check.results import VERDICTS, Result
from app.engine.design.details import letters
from app.engine.model import InputError, Problem, Project
from app.engine.model.validation import problems
from app.files.stored.confirmations import standing
from app.files.stored.project_file import fingerprint
from app.files.stored.safe_write import write_bytes
from app.report.canvas import Pdf, lacking
from app.report.checking import checked
from app.report.flow import Page, paginate
from app.report.frame import Frame
from app.report.job import Job
from app.report.look import LEFT, TOP
from app.report.schedule import Entry, entry, schedule, worked
from app.report.sheet import member_pages

Progress = Callable[[int, int], object]
Placed: TypeAlias = tuple[Box, float, float]
"""A box with its x and its top."""
_CHECK_SHARE = 10
"""A sheet takes about this many times as long as its check."""
_SCHEDULE = "Schedule"


@dataclass(frozen=True)
class Rendered:
    data: bytes
    warnings: tuple[str, ...]
    pages: int
    boxes: tuple[list[Placed], ...] = ()
    """What is on each page, where that was asked for."""


def render_pdf(
    whole: Project, progress: Progress | None = None, chosen: Sequence[int] | None = None, *, keep_boxes: bool = False
) -> Rendered:
    """Of all members or the `chosen` ones, whose details keep the letters that they have in the whole job.

    Raises InputError, naming every member that cannot be checked. `progress` is called with (done, total).
    """
    project = whole.only(chosen)
    members, frame, report = project.members, Frame(project), progress or (lambda done, total: None)
    total = len(members) * (1 + _CHECK_SHARE)
    # Results are not kept: checking twice costs less than holding every member's working in memory.
    entries = _entries(project, lambda done: report(done, total)) if len(members) > 1 else []
    lettered = letters(each for each in whole.members if not problems(each)) if len(whole.members) > 1 else {}
    job = Job(lettered=lettered, confirmed=standing(project.confirmations), scheduled=bool(entries))
    pdf = Pdf(frame.size, project.title.project or members[0].name, project.title.firm)
    kept: list[list[Placed]] = []

    def finish_page(*boxes: Placed) -> None:
        for placed in boxes:
            pdf.paint(*placed)
        pdf.end_page()
        kept.append(list(boxes) * keep_boxes)

    starts = dict.fromkeys(worked(entries, project) if entries else [0], 0)
    front = frame.title_block(_SCHEDULE)
    for index, _ in enumerate(_schedule_pages(entries, starts, project, job, frame, front)):
        if index == 0:
            pdf.bookmark(_SCHEDULE, 0.0, 0)
        finish_page((front, LEFT, TOP), (frame.footer(""), LEFT, frame.footer_top()))
    warnings = lacking(pdf, "Title block")
    for done, index in enumerate(starts, 1):
        starts[index], result = pdf.pages + 1, checked(members[index], project.units)
        for boxes in _member_pages(pdf, frame, result, project, job):
            finish_page(*boxes)
        warnings += lacking(pdf, f"Member “{result.member.name}”")
        report(len(members) + done * len(members) * _CHECK_SHARE // len(starts), total)
    bodies = _schedule_pages(entries, starts, project, job, frame, front)
    for number, boxes_kept in enumerate(kept, 1):
        body = [(page.body, LEFT, frame.body_top(front))] if (page := next(bodies, None)) else []
        pdf.complete(number, last := [frame.page_number(number, pdf.pages), *body])
        boxes_kept += last * keep_boxes
    warnings = [*frame.warnings, *warnings, *lacking(pdf, _SCHEDULE), *_lapsed(project, job)]
    return Rendered(pdf.data(open_bookmarks=bool(entries)), tuple(warnings), pdf.pages, tuple(kept))


def write_pdf(project: Project, path: Path | str) -> tuple[str, ...]:
    """Gives the warnings. Raises InputError or FileError, and then leaves any old file whole."""
    rendered = render_pdf(project)
    write_bytes(path, rendered.data)
    return rendered.warnings


def _entries(project: Project, report: Callable[[int], object]) -> list[Entry]:
    entries: list[Entry] = []
    found: list[Problem] = []
    for index, member in enumerate(project.members):
        try:
            entries.append(entry(checked(member, project.units)))
        except InputError as error:
            found += error.problems
        report(index + 1)
    if found:
        raise InputError(found)
    return entries


def _schedule_pages(
    entries: list[Entry], starts: dict[int, int], project: Project, job: Job, frame: Frame, title_block: Box
) -> Iterator[Page]:
    return paginate(schedule(entries, starts, project, job, frame.width) if entries else (), frame.room(title_block))


def _member_pages(pdf: Pdf, frame: Frame, result: Result, project: Project, job: Job) -> Iterator[list[Placed]]:
    """Marks each page's place in the PDF as it comes up."""
    member = result.member
    title_block, footer = (
        frame.title_block(member.name, result.verdict),
        frame.footer(fingerprint(member, project.units)),
    )
    top = frame.body_top(title_block)
    pdf.bookmark(member.name + f" ({VERDICTS[result.verdict]})" * (result.status == "fail"), 0.0, 0)
    for page in member_pages(result, project.level, frame.width, frame.room(title_block), job):
        for title, y in page.bookmarks:
            pdf.bookmark(title, top + y - 6.0, 1)
        yield [(title_block, LEFT, TOP), (page.body, LEFT, top), (footer, LEFT, frame.footer_top())]


def _lapsed(project: Project, job: Job) -> list[str]:
    return [
        f"The confirmation of “{each.provision}” by {each.by} has lapsed: this version works it differently."
        for each in project.confirmations
        if each.provision not in job.confirmed
    ]

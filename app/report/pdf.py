"""A project's calculation sheets as one PDF. The same project always gives the same bytes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from app.drawing.boxes import Box
from app.engine.check.results import Result
from app.engine.model import InputError, Problem, Project
from app.files.stored.project_file import fingerprint
from app.files.stored.safe_write import write_bytes
from app.report.canvas import Pdf, lacking
from app.report.checking import checked
from app.report.flow import Page, paginate
from app.report.frame import Frame
from app.report.look import LEFT, TOP
from app.report.schedule import Entry, entry, schedule
from app.report.sheet import member_pages

Progress = Callable[[int, int], object]
_CHECK_SHARE = 10
"""A sheet takes about this many times as long as its check."""


@dataclass(frozen=True)
class Rendered:
    data: bytes
    warnings: tuple[str, ...]
    pages: int


def render_pdf(project: Project, progress: Progress | None = None) -> Rendered:
    """Raises InputError, naming every member that cannot be checked. `progress` is called with (done, total)."""
    members, frame = project.members, Frame(project)
    total = len(members) * (1 + _CHECK_SHARE)
    report = progress or (lambda done, total: None)
    pdf = Pdf(frame.size, project.title.project or members[0].name, project.title.firm)
    # Results are not kept: checking twice costs less than holding every member's working in memory.
    entries = _entries(project, lambda done: report(done, total)) if len(members) > 1 else []
    front = frame.title_block("Summary schedule", fails=False)
    for index, _ in enumerate(_schedule_pages(entries, [0] * len(entries), frame, front)):
        if index == 0:
            pdf.bookmark("Summary schedule", 0.0, 0)
        _finish_page(pdf, frame, front, frame.footer(""))
    warnings, starts = lacking(pdf, "Title block or schedule"), []
    for index, member in enumerate(members):
        starts.append(pdf.pages + 1)
        _paint_member(pdf, frame, checked(member, project.units), project)
        warnings += lacking(pdf, f"Member “{member.name}”")
        report(len(members) + (index + 1) * _CHECK_SHARE, total)
    bodies = _schedule_pages(entries, starts, frame, front)
    for number in range(1, pdf.pages + 1):
        body = [(page.body, LEFT, frame.body_top(front))] if (page := next(bodies, None)) else []
        pdf.complete(number, [frame.page_number(number, pdf.pages), *body])
    return Rendered(pdf.data(open_bookmarks=bool(entries)), (*frame.warnings, *warnings), pdf.pages)


def write_pdf(project: Project, path: Path | str) -> tuple[str, ...]:
    """Gives the warnings. Raises InputError or FileError, and then leaves any old file whole."""
    rendered = render_pdf(project)
    write_bytes(path, rendered.data)
    return rendered.warnings


def _entries(project: Project, report: Callable[[int], object]) -> list[Entry]:
    entries: list[Entry] = []
    problems: list[Problem] = []
    for index, member in enumerate(project.members):
        try:
            entries.append(entry(checked(member, project.units)))
        except InputError as error:
            problems += error.problems
        report(index + 1)
    if problems:
        raise InputError(problems)
    return entries


def _schedule_pages(entries: list[Entry], starts: list[int], frame: Frame, title_block: Box) -> Iterator[Page]:
    return paginate(schedule(entries, starts, frame.width) if entries else (), frame.room(title_block))


def _paint_member(pdf: Pdf, frame: Frame, result: Result, project: Project) -> None:
    member, fails = result.member, result.status == "fail"
    title_block, footer = frame.title_block(member.name, fails=fails), frame.footer(fingerprint(member, project.units))
    top = frame.body_top(title_block)
    pdf.bookmark(member.name + " (FAIL)" * fails, 0.0, 0)
    for page in member_pages(result, project.level, frame.width, frame.room(title_block)):
        for title, y in page.bookmarks:
            pdf.bookmark(title, top + y - 6.0, 1)
        _finish_page(pdf, frame, title_block, footer, page)


def _finish_page(pdf: Pdf, frame: Frame, title_block: Box, footer: Box, page: Page | None = None) -> None:
    pdf.paint(title_block, LEFT, TOP)
    if page is not None:
        pdf.paint(page.body, LEFT, frame.body_top(title_block))
    pdf.paint(footer, LEFT, frame.footer_top())
    pdf.end_page()

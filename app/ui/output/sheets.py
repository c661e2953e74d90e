"""Setting out the calculation sheets from the window, and sending them to a file or a printer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from app.engine.model import InputError, Project
from app.files.errors import FileError
from app.files.stored.confirmations import merged, standing
from app.files.stored.safe_write import write_bytes
from app.ui.output.printing import print_pages
from app.ui.shell.document import Document
from app.ui.shell.preferences import current_settings
from app.ui.widgets.dialogs import choose_save, warn
from app.ui.widgets.tasks import Progress, run_with_progress

if TYPE_CHECKING:
    from app.report.pdf import Rendered

REFUSAL = "There is no sheet until the input is put right."
BUSY = "Setting out the sheets…"


def export_pdf(document: Document, parent: QWidget | None, indices: Sequence[int] | None = None) -> bool:
    """Ask where to save the sheets, and write them. True if a file was written."""
    rendered = _rendered(document, parent, indices)
    return rendered is not None and save(rendered, document.project.only(indices), parent)


def print_project(document: Document, parent: QWidget | None, indices: Sequence[int] | None = None) -> bool:
    """Print the sheets through the system's dialog. True if they were sent."""
    rendered = _rendered(document, parent, indices, keep_boxes=True)
    if rendered is None:
        return False
    if rendered.warnings:
        warn(parent, "Not everything will print as given.", "\n".join(rendered.warnings))
    return print_pages(rendered.boxes, document.project.paper, _name(document.project.only(indices)), parent)


def adopt_confirmations(document: Document) -> None:
    """Copy the office's confirmations into the project, so that it prints the same on any computer."""
    project = document.project
    confirmations = merged(project.confirmations, standing(current_settings().confirmations).values())
    document.set_project(replace(project, confirmations=confirmations), "Add the office's confirmations")


def render(
    project: Project, indices: Sequence[int] | None, progress: Progress, *, keep_boxes: bool = False
) -> Rendered | list[str]:
    """The sheets, or why there are none."""
    from app.report.pdf import render_pdf

    try:
        return render_pdf(project, progress, indices, keep_boxes=keep_boxes)
    except InputError as error:
        return [str(problem) for problem in error.problems]


def _rendered(
    document: Document, parent: QWidget | None, indices: Sequence[int] | None, *, keep_boxes: bool = False
) -> Rendered | None:
    answer: Rendered | list[str] | None = document.unreadable
    if not answer:
        adopt_confirmations(document)
        project = document.project
        answer = run_with_progress(
            parent, BUSY, lambda progress: render(project, indices, progress, keep_boxes=keep_boxes)
        )
    if isinstance(answer, list):
        warn(parent, REFUSAL, "\n".join(answer))
        return None
    return answer


def _name(project: Project) -> str:
    title = project.title
    subject = project.members[0].name if len(project.members) == 1 else title.project
    return " ".join(filter(None, (title.job, subject))) or "Calculations"


def save(rendered: Rendered, project: Project, parent: QWidget | None) -> bool:
    path = choose_save(parent, "Export PDF", f"{_name(project)}.pdf", "PDF (*.pdf)")
    if path is None:
        return False
    try:
        write_bytes(path, rendered.data)
    except FileError as error:
        warn(parent, "The PDF was not written.", str(error))
        return False
    if rendered.warnings:
        warn(parent, f"{path.name} was written, but not everything is printed as given.", "\n".join(rendered.warnings))
    return True

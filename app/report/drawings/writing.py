"""The drawings as a file. The same project always gives the same PDF."""

from pathlib import Path

from app.engine.formula.units import counted
from app.engine.model import Project
from app.files.stored.safe_write import write_bytes
from app.report.canvas import Pdf, lacking
from app.report.drawings.sheets import DrawingSet, drawing_set
from app.report.drawings.standing import names


def write_drawings(project: Project, path: Path | str) -> tuple[str, ...]:
    """As DXF where the name ends in `.dxf`, and otherwise as PDF. Gives the warnings.

    Raises InputError or FileError, and then leaves any old file whole.
    """
    return write_set(drawing_set(project), Path(path))


def write_set(drawings: DrawingSet, path: Path) -> tuple[str, ...]:
    if path.suffix.lower() == ".dxf":
        from app.report.dxf import dxf_data

        data, warnings = dxf_data(drawings), list[str]()
    else:
        data, warnings = _pdf(drawings)
    write_bytes(path, data)
    return (*drawings.warnings, *warnings)


def summary(drawings: DrawingSet) -> str:
    """As in `3 sheets for 12 members. B4 does not pass, and is stamped so.`"""
    text = f"{counted(len(drawings.sheets), 'sheet')} for {counted(len(drawings.members), 'member')}."
    if failing := [each for each in drawings.members if each.stamp]:
        does = "does not pass, and is" if len(failing) == 1 else "do not pass, and are"
        text += f" {names(failing, 5)} {does} stamped so."
    return text


def _pdf(drawings: DrawingSet) -> tuple[bytes, list[str]]:
    title = drawings.project.title
    pdf = Pdf(
        drawings.size, title.project or drawings.project.members[0].name, title.firm, "Shear strengthening drawings"
    )
    for sheet in drawings.sheets:
        for panel, x, top in sheet.panels:
            pdf.paint(panel.box, x, top)
            if panel.title:
                pdf.bookmark(panel.title, top, 0)
        pdf.end_page()
    for number, sheet in enumerate(drawings.sheets, 1):
        pdf.complete(number, [(sheet.frame, 0.0, 0.0)])
    return pdf.data(open_bookmarks=False), lacking(pdf, "The drawings")

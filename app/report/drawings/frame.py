"""The border and the title block of a sheet. Lengths are in points."""

from app import __version__
from app.drawing.boxes import Box, Font, Part, aligned, beside, framed, hung, padded, rectangle, stack, word
from app.drawing.fonts import Face
from app.drawing.paragraphs import lines
from app.engine.model import Project
from app.engine.model.project import Paper
from app.report.drawings.panels import MM
from app.report.logo import logo_picture

PAPERS: dict[Paper, tuple[float, float]] = {"a4": (420 * MM, 297 * MM), "letter": (1224.0, 792.0)}
"""A3 goes with calculations on A4, and 11 × 17 in. with Letter."""

_LEFT, _EDGE, _INSET = 16 * MM, 8 * MM, 5 * MM
_STRIP, _PAD = 16 * MM, 4.0
_CAPTION = Font(6.0, ink="muted")
_SIZES = (9.0, 7.5, 6.0)


class Frame:
    """`warnings` gathers what could not be printed as given."""

    def __init__(self, project: Project, status: str) -> None:
        self.size = PAPERS[project.paper]
        self._inner = self.size[0] - _LEFT - _EDGE, self.size[1] - 2 * _EDGE
        self.origin = _LEFT + _INSET, _EDGE + _INSET
        self.room = self._inner[0] - 2 * _INSET, self._inner[1] - _STRIP - 2 * _INSET
        """With `origin`, the space for panels."""
        self.warnings: list[str] = []
        title, units = project.title, "millimetres" if project.units == "si" else "feet and inches"
        paper = "A3" if project.paper == "a4" else "11 × 17 in."
        remark = f"Dimensions are in {units}. Do not scale. Scales hold on {paper.removesuffix('.')}."
        self._before = [self._firm(project, 165.0), self._cell("Project", title.project, 185.0, "bold")]
        self._after = [
            self._cell(f"Shearwright {__version__}", remark, 125.0, largest=6.0),
            *([self._cell("Status", status, 150.0, "bold", "fail", 7.5)] if status else []),
            self._cell("Job number", title.job, 70.0),
            self._cell("By", title.by, 48.0),
            self._cell("Checked", title.checked, 48.0),
            self._cell("Date", title.date, 66.0),
            self._cell("Revision", title.revision, 40.0),
        ]

    def sheet(self, contents: str, number: int, sheets: int) -> Box:
        """All that is on a sheet but its panels, hanging from the paper's top left corner."""
        last = self._cell("Sheet", f"{number} of {sheets}", 58.0, "bold")
        spare = self._inner[0] - sum(cell.width for cell in (*self._before, *self._after, last))
        drawing = self._cell("Drawing", f"Shear strengthening: {contents}", spare, "bold")
        parts: tuple[Part, ...] = (
            (_LEFT, _EDGE + self._inner[1] - _STRIP, beside((*self._before, drawing, *self._after, last))),
            (_LEFT, _EDGE, rectangle(*self._inner, "text", 1.0)),
        )
        return Box(self.size[0], 0.0, self.size[1], parts)

    def _firm(self, project: Project, width: float) -> Box:
        title = project.title
        logo = (
            logo_picture(title.logo, 60.0 if title.firm else width - 2 * _PAD, _STRIP - 2 * _PAD)
            if title.logo
            else None
        )
        if logo is None:
            if title.logo:
                self.warnings.append("The logo is not a readable PNG or JPEG picture, so it is left out.")
            return self._cell("Firm", title.firm, width, "bold")
        picture = Box(logo.width + _PAD, 0.0, _STRIP, ((_PAD, (_STRIP - logo.height) / 2, logo),))
        name = (
            self._text("Firm", title.firm, width - picture.width, Font(_SIZES[0], "bold")) if title.firm else Box(0.0)
        )
        return framed(aligned(beside((picture, name)), width), "text", 0.5)

    def _cell(
        self, caption: str, text: str, width: float, face: Face = "regular", ink: str = "text", largest: float = 9.0
    ) -> Box:
        return framed(self._text(caption, text, width, Font(largest, face, ink)), "text", 0.5)

    def _text(self, caption: str, text: str, width: float, font: Font) -> Box:
        """Long text is set smaller, and then cut short."""
        for size in (size for size in _SIZES if size <= font.size):
            found, most = lines(text, font._replace(size=size), width - 2 * _PAD), int((_STRIP - 14) / (1.15 * size))
            if len(found) <= most:
                break
        else:
            found = [*found[: most - 1], word("…", font._replace(size=size))]
            self.warnings.append(f"{caption}: the text is too long for the title block, and is cut short there.")
        body = stack((word(caption, _CAPTION), stack(found, 0.15 * size)), 2.5)
        return aligned(hung(padded(body, _PAD, 3.5)), width)._replace(descent=_STRIP)

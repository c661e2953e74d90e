"""What stands on every page: the title block above the body, and the footer below it."""

from collections.abc import Sequence

from app import __version__
from app.drawing.boxes import Box, Font, Part, Picture, aligned, beside, framed, hung, padded, stack, underlined, word
from app.drawing.fonts import Face, text_width
from app.drawing.paragraphs import lines
from app.drawing.working import EVIDENCE_KEY
from app.engine.check.results import VERDICTS, VerdictId
from app.engine.model import Member, Project, TitleBlock
from app.engine.model.spec import specs
from app.report.logo import logo_picture
from app.report.look import BOTTOM, LEFT, PAPERS, RIGHT, SMALL, TOP

_FIRM, _INITIALS, _DATE, _PAGE = 112.0, 54.0, 68.0, 62.0
_PAD = 4.0
_ROW = 25.0
_LOGO_HEIGHT = 30.0
_CAPTION = Font(6.0, ink="muted")
_SIZES = ((8.2, 1), (7.0, 2), (6.2, 0))
"""Sizes of text to try in turn, each with the most lines that it may take."""
_MOST_LINES = 30
_ABOVE_BODY, _BELOW_BODY = 11.0, 8.0


def verdict_tag(verdict: VerdictId, size: float) -> Box:
    """What does not pass is white on a solid ground, so that it stands out in black and white too."""
    ink, fill = (verdict, None) if verdict in ("pass", "conditional") else ("paper", verdict)
    first, _, rest = VERDICTS[verdict].partition(" ")
    words = [word(first, Font(size, "bold", ink))]
    words += [word(rest, Font(max(0.55 * size, 6.0), "bold", ink))] * bool(rest)
    text = padded(
        stack(words, 0.05 * size, "centre"), 0.5 * size, 0.36 * size, 0.5 * size, (0.3 if rest else 0.14) * size
    )
    return framed(text, verdict, 0.08 * size, fill)


class Frame:
    """The pages of one project. `warnings` gathers what could not be printed as given."""

    def __init__(self, project: Project) -> None:
        self.size = PAPERS[project.paper]
        self.width = self.size[0] - LEFT - RIGHT
        self.warnings: list[str] = []
        self._title = project.title
        self._firm = self._firm_cell()
        self._upper = [
            self._field("project", self.width - _FIRM - _DATE - _PAGE),
            self._field("job", _DATE),
            _captioned("Page", Box(0.0), _PAGE),
        ]
        widths = {"by": _INITIALS, "checked": _INITIALS, "date": _DATE, "revision": _PAGE}
        self._lower = [self._field(name, width) for name, width in widths.items()]

    def title_block(self, name: str, verdict: VerdictId = "pass") -> Box:
        width = self.width - _FIRM - sum(cell.width for cell in self._lower)
        tag = [verdict_tag(verdict, 8.0)] if verdict in ("fail", "incomplete") else []
        room = width - 2 * _PAD - sum(box.width + _PAD for box in tag)
        label = self._fitted(specs(Member)["name"].label, name, room, "bold")
        member = _captioned("Member", label, width)
        flags: list[Part] = [(width - _PAD - box.width, _ROW / 2 + 3, box) for box in tag]
        lower = [member._replace(parts=(*member.parts, *flags)), *self._lower]
        upper = _ruled(self._upper, _ROW)
        rows = hung(stack((upper, _ruled(lower, max(_ROW, self._firm.height - upper.height)))))
        firm = padded(self._firm, top=(rows.height - self._firm.height) / 2)
        return framed(beside((_ruled([hung(firm)], rows.height), rows)), "text", 0.9)

    def footer(self, fingerprint: str) -> Box:
        """Without a fingerprint, it is the footer of the schedule."""
        font = SMALL._replace(size=6.0)
        program = word(f"Shearwright {__version__}" + (f" · inputs {fingerprint}" if fingerprint else ""), font)
        key = word(EVIDENCE_KEY if fingerprint else "", font)
        line = beside((aligned(program, self.width - key.width), key))
        return stack((underlined(Box(self.width), "muted"), line), 3.5)

    def body_top(self, title_block: Box) -> float:
        return TOP + title_block.height + _ABOVE_BODY

    def footer_top(self) -> float:
        return self.size[1] - BOTTOM - 10.0

    def room(self, title_block: Box) -> float:
        """The height that is left for the body."""
        return self.footer_top() - _BELOW_BODY - self.body_top(title_block)

    def page_number(self, page: int, pages: int) -> tuple[Box, float, float]:
        """`3 of 7`, with its x and its top."""
        box = self._fitted("Page", f"{page} of {pages}", _PAGE - 2 * _PAD)
        return box, LEFT + self.width - _PAGE + _PAD, TOP + _captioned("Page", Box(0.0), _PAGE).height - _PAD

    def _field(self, name: str, width: float) -> Box:
        label = specs(TitleBlock)[name].label
        text = self._fitted(label, getattr(self._title, name), width - 2 * _PAD)
        return _captioned(label, text, width)

    def _fitted(self, label: str, text: str, width: float, face: Face = "regular", spare_lines: int = 0) -> Box:
        """Long text is set smaller, and then makes the title block taller."""
        for size, most in _SIZES:
            found = lines(text, Font(size, face), width)
            if len(found) <= most + spare_lines and all(text_width(part, size, face) <= width for part in text.split()):
                break
        if len(found) > _MOST_LINES:
            found = [*found[: _MOST_LINES - 1], word("…", Font(size))]
            self._warn(f"{label}: the text is too long for the title block, and is cut short there.")
        return stack(found, 0.15 * size)

    def _firm_cell(self) -> Box:
        width = _FIRM - 2 * _PAD
        parts = [_picture_box(logo)] if (logo := self._logo(width)) else []
        if self._title.firm:
            parts.append(self._fitted("Firm", self._title.firm, width, "bold", 0 if parts else 2))
        body = stack(parts, 3.0) if parts else self._fitted("Firm", "Shear calculation", width, "bold")
        return padded(aligned(body, width), _PAD, _PAD, _PAD, _PAD)

    def _logo(self, width: float) -> Picture | None:
        if not self._title.logo:
            return None
        picture = logo_picture(self._title.logo, width, _LOGO_HEIGHT if self._title.firm else 2 * (_ROW - _PAD))
        if picture is None:
            self._warn("The logo is not a readable PNG or JPEG picture of under 50 megapixels, so it is left out.")
        return picture

    def _warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


def _picture_box(picture: Picture) -> Box:
    return Box(picture.width, 0.0, picture.height, ((0.0, 0.0, picture),))


def _captioned(caption: str, value: Box, width: float) -> Box:
    body = aligned(stack((word(caption, _CAPTION), value), 1.9), width - 2 * _PAD)
    return hung(padded(body, _PAD, 3.5, _PAD, _PAD))


def _ruled(cells: Sequence[Box], least: float) -> Box:
    height = max(least, *(cell.height for cell in cells))
    return beside(framed(cell._replace(descent=height), "muted", 0.35) for cell in cells)

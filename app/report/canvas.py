"""Paints typeset boxes into a PDF, as vectors and selectable text in embedded fonts."""

import io
import math
import threading
import unicodedata
from functools import cache
from typing import TYPE_CHECKING, Any

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from app import __version__
from app.drawing.boxes import Box, Disc, Ink, Path, Picture, Text, marks
from app.drawing.fonts import Face, font_file, has_letter
from app.files.errors import some
from app.report.look import INKS

if TYPE_CHECKING:
    from app.report.glyph_fonts import GlyphFonts

_ARC = 0.5523  # puts a Bézier curve on a quarter circle
_MOST_LETTERS = 12

rl_config.useA85 = 0
# reportlab cuts a font's subsets through one file position, and a cancelled preview may still be doing so.
_fonts_lock = threading.Lock()


@cache
def _font(face: Face) -> TTFont:
    font = TTFont(f"shearwright-{face}", io.BytesIO(font_file(face).read_bytes()))
    pdfmetrics.registerFont(font)
    return font


@cache
def _rgb(ink: Ink) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(INKS.get(ink, ink)[1:7]))


class Pdf:
    """Lengths are in points, from the top left corner of the page. The same calls give the same bytes."""

    def __init__(
        self, size: tuple[float, float], title: str, author: str, subject: str = "Shear strengthening calculations"
    ) -> None:
        self._height = size[1]
        with _fonts_lock:
            first = _font("regular").fontName
        self._file = io.BytesIO()
        # Starting in the bundled font keeps Helvetica, which would not be embedded, out of the file.
        options: dict[str, Any] = {"initialFontName": first, "lang": "en-GB"}
        self._canvas = Canvas(self._file, size, pageCompression=1, invariant=1, **options)
        self._canvas.setTitle(_encodable(title))
        self._canvas.setAuthor(_encodable(author))
        self._canvas.setSubject(subject)
        self._canvas.setCreator(f"Shearwright {__version__}")
        self._pictures: dict[Picture, str] = {}
        self._bookmarks = 0
        self.pages = 0
        """How many are finished."""
        self._missing: set[str] = set()
        self._reported: set[str] = set()
        self._document = self._canvas._doc  # type: ignore[attr-defined]
        self._glyph_fonts: GlyphFonts | None = None

    def paint(self, box: Box, x: float, top: float) -> None:
        code = [f"q 1 0 0 -1 {x:.2f} {self._height - top:.2f} cm 1 j"]
        for left, y, mark in marks(box, 0.0, box.ascent):
            if isinstance(mark, Text):
                code.append(self._text(mark, left, y))
            elif isinstance(mark, Path):
                code.append(_path(mark, left, y))
            elif isinstance(mark, Disc):
                code.append(_disc(mark, left, y))
            else:
                self._picture(mark, x + left, top + y)
        self._canvas.addLiteral("\n".join([*code, "Q"]))

    def bookmark(self, title: str, top: float, depth: int) -> None:
        self._bookmarks += 1
        key = f"mark{self._bookmarks}"
        self._canvas.bookmarkHorizontalAbsolute(key, self._height - top)
        self._canvas.addOutlineEntry(_encodable(title), key, depth, closed=True)

    def end_page(self) -> None:
        """`complete` must later add what is not yet known, such as the number of pages."""
        self.pages += 1
        self._canvas.doForm(f"rest{self.pages}")
        self._canvas.showPage()

    def complete(self, page: int, boxes: list[tuple[Box, float, float]]) -> None:
        """Paint boxes, each at its x and top, on a finished page. Pages count from 1."""
        self._canvas.beginForm(f"rest{page}")
        for box, x, top in boxes:
            self.paint(box, x, top)
        self._canvas.endForm()

    def take_missing(self) -> set[str]:
        """The letters that were painted as a stand-in, each given only once."""
        fresh = self._missing - self._reported
        self._reported |= fresh
        return fresh

    def data(self, *, open_bookmarks: bool) -> bytes:
        if open_bookmarks:
            self._canvas.showOutline()
        if self._glyph_fonts:
            self._glyph_fonts.embed(self._document)
        with _fonts_lock:
            self._canvas.save()
        return self._file.getvalue()

    def _text(self, mark: Text, x: float, y: float) -> str:
        text, (size, face, ink) = mark.text, mark.font
        if mark.angle:
            cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
            turn = f"{cos:.4f} {-sin:.4f} {-sin:.4f} {-cos:.4f}"
        else:
            turn = f"1 0 0 {-mark.stretch:.3f}"
        plain = text.isascii() or all(has_letter(letter, face) for letter in text)
        shown = (self._bundled if plain else self._any_script)(text, size, face)
        return f"BT {_rgb(ink)} rg {turn} {x:.2f} {y:.2f} Tm {shown} ET"

    def _bundled(self, text: str, size: float, face: Face) -> str:
        """Written here because reportlab's text objects take five times as long."""
        font = _font(face)
        return " ".join(
            f"{font.getSubsetInternalName(subset, self._document)} {size:.2f} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(text, self._document)
        )

    def _any_script(self, text: str, size: float, face: Face) -> str:
        from app.drawing.scripts import runs
        from app.report.glyph_fonts import GlyphFonts

        others = self._glyph_fonts = self._glyph_fonts or GlyphFonts()
        found = runs(text, face)
        self._missing.update(*(run.missing for run in found))
        return " ".join(
            others.shown(run.glyphs, size) if run.glyphs else self._bundled(run.text, size, face) for run in found
        )

    def _picture(self, picture: Picture, x: float, top: float) -> None:
        """A picture is stored once, however many pages show it."""
        canvas = self._canvas
        if picture not in self._pictures:
            self._pictures[picture] = f"picture{len(self._pictures)}"
            canvas.beginForm(self._pictures[picture])
            canvas.drawImage(ImageReader(io.BytesIO(picture.data)), 0, 0, picture.width, picture.height)
            canvas.endForm()
        canvas.saveState()
        canvas.translate(x, self._height - top - picture.height)
        canvas.doForm(self._pictures[picture])
        canvas.restoreState()


def lacking(pdf: Pdf, where: str) -> list[str]:
    """A warning about the letters that have gone missing since the last one."""
    described = [
        f"U+{ord(letter):04X}" if unicodedata.category(letter).startswith("C") else f"{letter} (U+{ord(letter):04X})"
        for letter in sorted(pdf.take_missing())
    ]
    listed = some(described, _MOST_LETTERS)
    return [f"{where}: no font on this computer can print {listed}. \ufffd stands in their place."] * bool(described)


def _encodable(text: str) -> str:
    return " ".join(text.encode(errors="replace").decode().split())


def _painted(outline: str, stroke: Ink | None, width: float, fill: Ink | None, dash: tuple[float, ...] = ()) -> str:
    pen = f"{_rgb(stroke)} RG {width:.2f} w [{' '.join(f'{part:.2f}' for part in dash)}] 0 d " if stroke else ""
    brush = f"{_rgb(fill)} rg " if fill else ""
    return f"{pen}{brush}{outline} {('B' if fill else 'S') if stroke else ('f' if fill else 'n')}"


def _path(path: Path, x: float, y: float) -> str:
    first, *rest = (f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in path.points)
    outline = f"{first} m {' '.join(f'{point} l' for point in rest)}{' h' if path.closed else ''}"
    return _painted(outline, path.stroke, path.width, path.fill, path.dash)


def _disc(disc: Disc, x: float, y: float) -> str:
    outline = [f"{x + disc.radius:.2f} {y:.2f} m"]
    for quarter in (1, 1j, -1, -1j):
        points = (disc.radius * quarter * corner for corner in (1 + _ARC * 1j, _ARC + 1j, 1j))
        outline += [*(f"{x + point.real:.2f} {y + point.imag:.2f}" for point in points), "c"]
    return _painted(" ".join([*outline, "h"]), disc.stroke, disc.width, disc.fill)

"""Glyphs from outside the bundled font, embedded as Type 3 fonts, which take any outline and stay selectable."""

from typing import Any

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream

from app.drawing.scripts import Glyph, outline

_IN_A_FONT = 100  # the most that one list of a map to Unicode may hold
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def /CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<00> <FF>
endcodespacerange
{count} beginbfchar
{pairs}
endbfchar
endcmap CMapName currentdict /CMap defineresource pop end end"""


class GlyphFonts:
    """Each glyph is stored with its own offset and advance, so a shaped word is a plain string of codes."""

    def __init__(self) -> None:
        self._places: dict[Glyph, int] = {}

    def shown(self, glyphs: tuple[Glyph, ...], size: float) -> str:
        """The operators that show the glyphs within a text object."""
        places = (divmod(self._places.setdefault(glyph, len(self._places)), _IN_A_FONT) for glyph in glyphs)
        return " ".join(f"/G{font} {size:.2f} Tf <{code + 33:02x}> Tj" for font, code in places)

    def embed(self, document: Any) -> None:
        glyphs = list(self._places)
        for font, first in enumerate(range(0, len(glyphs), _IN_A_FONT)):
            embedded = document.Reference(_font(document, dict(enumerate(glyphs[first : first + _IN_A_FONT], 33))))
            document.idToObject["BasicFonts"].dict[f"G{font}"] = embedded


def _font(document: Any, glyphs: dict[int, Glyph]) -> PDFDictionary:
    def stream(content: str) -> Any:
        return document.Reference(PDFStream(content=content))

    names = {code: f"g{code:02x}" for code in glyphs}
    # A glyph that only completes its neighbour copies as a space of no width.
    pairs = (f"<{code:02x}> <{(each.text or chr(0x200B)).encode('utf-16-be').hex()}>" for code, each in glyphs.items())
    entries = {
        "Type": PDFName("Font"),
        "Subtype": PDFName("Type3"),
        "FontBBox": PDFArray([-1000, -600, 2000, 1400]),
        "FontMatrix": PDFArray([0.001, 0, 0, 0.001, 0, 0]),
        "FirstChar": min(glyphs),
        "LastChar": max(glyphs),
        "Widths": PDFArray([round(1000 * each.advance) for each in glyphs.values()]),
        "Encoding": PDFDictionary({"Differences": PDFArray([min(glyphs), *map(PDFName, names.values())])}),
        "CharProcs": PDFDictionary({names[code]: stream(_procedure(each)) for code, each in glyphs.items()}),
        "ToUnicode": stream(_TO_UNICODE.format(count=len(glyphs), pairs="\n".join(pairs))),
    }
    return PDFDictionary(entries)


def _procedure(glyph: Glyph) -> str:
    _, path = outline(glyph.font, glyph.number) or (0.0, "")
    shape = f"1 0 0 1 {1000 * glyph.dx:.1f} {1000 * glyph.dy:.1f} cm {path} f" if path else ""
    return f"{round(1000 * glyph.advance)} 0 -1000 -600 2000 1400 d1 {shape}"

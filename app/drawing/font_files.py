"""Font files, read with fontTools: the bundled ones, and the system's for the letters that those lack."""

import json
import logging
import os
import sys
import threading
import unicodedata
from array import array
from bisect import bisect_left
from contextlib import closing
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTCollection, TTFont

from app.drawing.fonts import FILES, WIDTHS_FILE, Face, font_file
from app.drawing.shapes import Point

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_LAST_LETTER = 0xFFFF  # reportlab cannot map the letters beyond it back to text
_NO_EMBEDDING = 0x0002
# The starts of file names: each system's own plain fonts, tried before all others.
_JAPANESE = ("yugoth", "meiryo", "ヒラ", "notosanscjk")
_USUAL = (
    *("msyh", "msjh", "malgun", "yugoth", "simsun", "nirmala", "leelaw", "segoeui", "ebrima", "seguisym"),
    *("pingfang", "hiragino sans gb", "stheiti", "applesdgothic", "kohinoor", "thonburi", "geezapro", "arial unicode"),
    *("notosanscjk", "sourcehansans", "notosans", "wqy", "droidsans"),
)

logging.getLogger("fontTools").setLevel(logging.ERROR)
_lock = threading.RLock()


class _Pen(BasePen):  # type: ignore[misc]
    """Gathers PDF path operators, in thousandths of the font's size."""

    def __init__(self, glyphs: Any, scale: float) -> None:
        super().__init__(glyphs)
        self.code: list[str] = []
        self._scale = scale

    def _add(self, operator: str, *points: Point) -> None:
        self.code += [*(f"{value * self._scale:.1f}" for point in points for value in point), operator]

    def _moveTo(self, point: Point) -> None:
        self._add("m", point)

    def _lineTo(self, point: Point) -> None:
        self._add("l", point)

    def _curveToOne(self, *points: Point) -> None:
        self._add("c", *points)

    def _closePath(self) -> None:
        self._add("h")


class FontFile:
    """One face of a file, with TrueType or CFF outlines. Glyphs go by number, and lengths by the font's size."""

    def __init__(self, path: Path, index: int) -> None:
        self.path, self.index = path, index
        with closing(TTFont(path, fontNumber=index, lazy=True)) as font:
            drawable = any(table in font for table in ("glyf", "CFF ", "CFF2"))
            pictures = any(table in font for table in ("CBDT", "sbix"))
            barred = "OS/2" in font and font["OS/2"].fsType & 0xF == _NO_EMBEDDING
            # Its own names take long to read, and nothing needs them.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            found = (font.getBestCmap() or {}) if drawable and not pictures and not barred else {}
            pairs = sorted((code, int(name)) for code, name in found.items() if name.isdigit() and name != "0")
            self.em: int = font["head"].unitsPerEm
        self._codes, self._numbers = (array("I", (pair[side] for pair in pairs)) for side in (0, 1))

    def glyph(self, letter: str) -> int:
        """0 where the font lacks the letter."""
        at = bisect_left(self._codes, ord(letter))
        return self._numbers[at] if at < len(self._codes) and self._codes[at] == ord(letter) else 0

    @cached_property
    def _glyphs(self) -> tuple[Any, list[str]]:
        font = TTFont(self.path, fontNumber=self.index, lazy=True)
        return font.getGlyphSet(), font.getGlyphOrder()

    def drawn(self, glyph: int) -> tuple[float, str] | None:
        """A glyph's advance and its outline as a PDF path, or None where the file is damaged."""
        with _lock:
            try:
                glyphs, names = self._glyphs
                pen = _Pen(glyphs, 1000 / self.em)
                glyphs[names[glyph]].draw(pen)
                return glyphs[names[glyph]].width / self.em, " ".join(pen.code)
            except Exception:  # fontTools raises whatever its parser happens to meet
                return None


def font_folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        local = Path(os.environ.get("LOCALAPPDATA", home / "AppData" / "Local"))
        folders = [Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"), local / "Microsoft" / "Windows" / "Fonts"]
    elif sys.platform == "darwin":
        fetched = sorted(Path("/System/Library/AssetsV2").glob("com_apple_MobileAsset_Font*"))
        folders = [Path("/System/Library/Fonts"), Path("/Library/Fonts"), home / "Library" / "Fonts", *fetched]
    else:
        shared = (Path("/usr/share"), Path("/usr/local/share"), home / ".local" / "share")
        folders = [*(folder / "fonts" for folder in shared), home / ".fonts"]
    return folders


@cache
def _candidates(bold: bool, japanese: bool) -> list[Path]:
    preferred = (*(_JAPANESE if japanese else ()), *_USUAL, "")

    def rank(path: Path) -> tuple[int, bool, bool, int, str]:
        name = path.stem.lower()
        place = next(index for index, start in enumerate(preferred) if name.startswith(start))
        heavy = name.endswith(("bold", "bd", "gothb", "uib"))
        return place, heavy != bold, not (heavy or name.endswith("regular")), len(name), str(path)

    found = (Path(root, name) for folder in font_folders() for root, _, names in os.walk(folder) for name in names)
    return sorted((path for path in found if path.suffix.lower() in _SUFFIXES), key=rank)


@cache
def _opened(path: Path, bold: bool, japanese: bool) -> FontFile | None:
    """Of a collection, the face that is nearest in language and weight."""

    def rank(font: Any) -> tuple[bool, int]:
        weight = font["OS/2"].usWeightClass if "OS/2" in font else 400
        words = (font["name"].getBestFullName() or "").split()
        return ("JP" if japanese else "SC") not in words, abs(weight - (700 if bold else 400))

    try:
        if path.suffix.lower() in (".ttf", ".otf"):
            return FontFile(path, 0)
        with TTCollection(path, lazy=True) as collection:
            ranks = [rank(font) for font in collection.fonts]
        return FontFile(path, ranks.index(min(ranks)))
    except Exception:  # a damaged or unreadable font is just not used
        return None


def font_with(letters: str, face: Face, *, japanese: bool = False) -> FontFile | None:
    """The first font that has all the letters: the bundled one, or else one of the system's."""
    bold = face == "bold"
    with _lock:
        for path in (font_file("bold" if bold else "regular"), *_candidates(bold, japanese)):
            font = _opened(path, bold, japanese)
            if font is not None and all(map(font.glyph, letters)):
                return font
    return None


def bundled_widths() -> dict[Face, dict[str, str]]:
    """For each face, the letters of each width, of those that need no shaping."""
    table: dict[Face, dict[str, str]] = {}
    for face in FILES:
        widths = table[face] = {}
        with closing(TTFont(font_file(face))) as font:
            for code, name in sorted(font.getBestCmap().items()):
                letter = chr(code)
                joined = unicodedata.name(letter, "").startswith(("ARABIC", "HEBREW", "NKO"))
                if code <= _LAST_LETTER and not joined and letter != "\u200f":
                    width = str(font["hmtx"][name][0] / font["head"].unitsPerEm)
                    widths[width] = widths.get(width, "") + letter
    return table


if __name__ == "__main__":
    font_file().with_name(WIDTHS_FILE).write_bytes(json.dumps(bundled_widths(), ensure_ascii=False).encode() + b"\n")

"""The bundled font, DejaVu Sans, and the widths by which screen and paper lay text out alike."""

import json
import unicodedata
from functools import cache
from pathlib import Path
from typing import Literal

from app.paths import resource

Face = Literal["regular", "bold", "oblique"]

FAMILY = "DejaVu Sans"
FILES: dict[Face, str] = {
    "regular": "DejaVuSans.ttf",
    "bold": "DejaVuSans-Bold.ttf",
    "oblique": "DejaVuSans-Oblique.ttf",
}
ASCENT = 0.76
DESCENT = 0.24
"""With `ASCENT`, how far letters reach from the baseline, as a share of the font's size."""
WIDTHS_FILE = "widths.json"
"""Each letter's advance, read from the fonts beforehand because parsing them would slow every start.
`python -m app.drawing.font_files` writes it."""


def font_file(face: Face = "regular") -> Path:
    return resource("fonts", FILES[face])


@cache
def _table() -> dict[Face, dict[str, str]]:
    table: dict[Face, dict[str, str]] = json.loads(resource("fonts", WIDTHS_FILE).read_bytes())
    return table


@cache
def _widths(face: Face) -> dict[str, float]:
    widths: dict[str, float] = {}
    for width, letters in _table()[face].items():
        widths.update(dict.fromkeys(letters, float(width)))
    return widths


def text_width(text: str, size: float, face: Face = "regular") -> float:
    """The width of one line without kerning, in the unit of `size`."""
    widths = _widths(face)
    try:
        return size * sum(map(widths.__getitem__, text))
    except KeyError:
        if all(letter in widths or is_square(letter) for letter in text):
            return size * sum(widths.get(letter, 1.0) for letter in text)
    from app.drawing.scripts import runs

    return size * sum(run.width for run in runs(text, face))


def has_letter(letter: str, face: Face = "regular") -> bool:
    """Whether the bundled font prints it as it stands, with no shaping and from left to right."""
    return letter in _widths(face)


def is_square(letter: str) -> bool:
    """Chinese, Japanese and Korean letters are as wide as the font's size, so no font is needed to measure them."""
    return unicodedata.east_asian_width(letter) in "WF" and unicodedata.category(letter) not in ("Cn", "Mn")

"""Sets a line in any script: in the order that it is read, in whichever font has its letters, and shaped."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from app.drawing.font_files import FontFile, font_with
from app.drawing.fonts import Face, has_letter, is_square, text_width

STAND_IN = "\ufffd"
_KANA = re.compile("[\u3041-\u30fa]")
_JOINERS = "\u200c\u200d"
_CLASSES = {"L": "L", "R": "R", "AL": "R", "EN": "9", "AN": "9", "ES": ".", "CS": ".", "ET": "%", "NSM": "'"}


class Glyph(NamedTuple):
    """Lengths are shares of the font's size."""

    font: FontFile
    number: int
    text: str
    """What a reader who copies it gets."""
    advance: float
    dx: float = 0.0
    dy: float = 0.0


class Run(NamedTuple):
    """Either `text` in the bundled font, or `glyphs`."""

    width: float
    text: str = ""
    glyphs: tuple[Glyph, ...] = ()
    missing: str = ""
    """The letters that `text` stands in for."""


@lru_cache(maxsize=1024)
def runs(text: str, face: Face) -> tuple[Run, ...]:
    """From left to right."""
    japanese = bool(_KANA.search(text))
    found: list[Run] = []
    for part, backwards in _in_reading_order(text):
        pieces = [_set(piece, face, backwards, japanese) for piece in _by_script(part, face, backwards)]
        found += reversed(pieces) if backwards else pieces
    return tuple(found)


def _in_reading_order(text: str) -> list[tuple[str, bool]]:
    """Stretches from left to right, and whether each runs backwards: Unicode's rules, without their embeddings."""
    kinds = "".join(_CLASSES.get(unicodedata.bidirectional(letter), " ") for letter in text)
    if "R" not in kinds:
        return [(text, False)]
    base = re.findall("[LR]", kinds)[0]
    for pattern, kind in (("(.)'+", ""), (r"%*9+(?:\.9+)*%*", "9"), ("L[^R]*[L9]", "L")):
        kinds = re.sub(pattern, lambda run, kind=kind: (kind or run[1]) * len(run[0]), kinds)  # type: ignore[misc]
    if base == "L":
        kinds = re.sub("^[^R]*", lambda run: "L" * len(run[0]), kinds)
    kinds = re.sub("(?<=[R9])[^LR9]+(?=[R9])", lambda run: "R" * len(run[0]), kinds)
    levels = {"R": 1, "9": 2, "L": 2 * (base == "R")}
    by_level = groupby(zip(text, kinds, strict=True), lambda pair: levels[pair[1] if pair[1] in levels else base])
    parts = [("".join(letter for letter, _ in run), level) for level, run in by_level]
    ordered = []
    for turned, run in groupby(parts, lambda part: part[1] > 0):
        ordered += list(run)[:: -1 if turned else 1]
    return [(part, level == 1) for part, level in ordered]


def _by_script(text: str, face: Face, backwards: bool) -> Iterator[str]:
    """Pieces that one font should set. A square letter needs no neighbours, so it stands alone."""
    piece, last = "", None
    for index, letter in enumerate(text):
        script: object = unicodedata.name(letter, "?").split()[0]
        if piece and (letter in _JOINERS or unicodedata.category(letter).startswith("M")) and last != "":
            script = last
        elif has_letter(letter, face):
            script = "neutral" if backwards else ""
        elif is_square(letter):
            script = index
        if piece and script != last:
            yield piece
            piece = ""
        piece, last = piece + letter, script
    if piece:
        yield piece


def _set(text: str, face: Face, backwards: bool, japanese: bool) -> Run:
    if not backwards and all(has_letter(letter, face) for letter in text):
        return Run(text_width(text, 1.0, face), text)
    seen = "".join(letter for letter in text if not _is_unseen(letter))
    if not seen:
        return Run(0.0)
    font = font_with(seen, face, japanese=japanese)
    glyphs = (
        ()
        if font is None
        else _alone(font, seen)
        if len(seen) == 1 and not backwards
        else _shaped(font, text, backwards)
    )
    if glyphs and all(outline(glyph.font, glyph.number) for glyph in glyphs):
        return Run(sum(glyph.advance for glyph in glyphs), glyphs=glyphs)
    return Run(text_width(STAND_IN, len(seen), face), STAND_IN * len(seen), missing=seen)


def _is_unseen(letter: str) -> bool:
    return unicodedata.category(letter) == "Cf" or unicodedata.name(letter, "").startswith("VARIATION SELECTOR")


@cache
def outline(font: FontFile, glyph: int) -> tuple[float, str] | None:
    return font.drawn(glyph)


def _alone(font: FontFile, letter: str) -> tuple[Glyph, ...]:
    number = font.glyph(letter)
    own, _ = outline(font, number) or (0.0, "")
    advance = 1.0 if is_square(letter) else own
    return (Glyph(font, number, letter, advance, (advance - own) / 2),)


@cache
def _shaper(font: FontFile) -> Any:
    import uharfbuzz

    return uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob(font.path.read_bytes()), font.index))


def _shaped(font: FontFile, text: str, backwards: bool) -> tuple[Glyph, ...]:
    """Joined, reordered and with their marks placed. Nothing where HarfBuzz will not load."""
    try:
        import uharfbuzz
    except ImportError:
        return ()
    buffer = uharfbuzz.Buffer()
    buffer.add_codepoints([ord(letter) for letter in text])
    buffer.direction = "rtl" if backwards else "ltr"
    buffer.guess_segment_properties()
    uharfbuzz.shape(_shaper(font), buffer)
    starts = sorted({info.cluster for info in buffer.glyph_infos})
    texts = {start: text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True)}
    return tuple(
        Glyph(
            font,
            info.codepoint,
            texts.pop(info.cluster, ""),
            *(size / font.em for size in (at.x_advance, at.x_offset, at.y_offset)),
        )
        for info, at in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
    )

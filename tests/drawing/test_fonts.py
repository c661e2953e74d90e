import json
import subprocess
import sys

import pytest
from reportlab.pdfbase.ttfonts import TTFont

from app.drawing.font_files import bundled_widths
from app.drawing.fonts import FILES, WIDTHS_FILE, font_file, has_letter, text_width


@pytest.mark.parametrize("face", FILES)
def test_every_letter_is_as_wide_as_reportlab_finds_it(face):
    other = TTFont("other", str(font_file(face)))
    letters = [chr(code) for code in other.face.charToGlyph if code < 0xFFFF and other.face.charToGlyph[code]]
    letters = [letter for letter in letters if has_letter(letter, face)]
    assert len(letters) > 3000
    assert [text_width(letter, 10, face) for letter in letters] == pytest.approx(
        [other.stringWidth(letter, 10) for letter in letters], abs=1e-6
    )


@pytest.mark.parametrize("face", FILES)
def test_greek_cyrillic_and_central_european_letters_are_there_and_chinese_are_not(face):
    assert all(has_letter(letter, face) for letter in "εφψρΣЖяščřőłț≤×−′\u202f")
    assert not any(has_letter(letter, face) for letter in "梁\x00\U0010ffff")


def test_measuring_loads_no_heavy_library():
    code = "import sys, app.drawing.fonts as f; f.text_width('a' + chr(0x6881), 1); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "app.drawing.fonts" in loaded
    assert not {"reportlab", "PySide6", "fontTools", "uharfbuzz"} & set(loaded)


def test_the_stored_widths_are_those_of_the_fonts():
    stored = json.loads(font_file().with_name(WIDTHS_FILE).read_bytes())
    assert stored == bundled_widths(), "run python -m app.drawing.font_files"

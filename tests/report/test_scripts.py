import io

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection
from pypdf import PdfReader

from app.drawing import font_files, scripts
from app.drawing.boxes import Font, word
from app.drawing.fonts import text_width
from app.report.canvas import Pdf, lacking


def font(letters, *, cff=False, family="Test", right=900, embedding=0):
    """Each letter is a box from x = 100 to `right`."""
    names = [".notdef", *(f"u{ord(letter):X}" for letter in letters)]
    builder = FontBuilder(1000, isTTF=not cff)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict(zip(map(ord, letters), names[1:], strict=True)))
    glyphs = {}
    for name in names:
        pen = T2CharStringPen(1000, None) if cff else TTGlyphPen(None)
        pen.moveTo((100, 0))
        for point in ((100, 700), (right, 700), (right, 0)):
            pen.lineTo(point)
        pen.closePath()
        glyphs[name] = pen.getCharString() if cff else pen.glyph()
    builder.setupCFF("Test", {}, glyphs, {}) if cff else builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": family, "styleName": "Regular"})
    builder.setupOS2(fsType=embedding)
    builder.setupPost()
    return builder.font


def forget_fonts():
    font_files._candidates.cache_clear()
    scripts.runs.cache_clear()


@pytest.fixture
def system(monkeypatch, tmp_path):
    """The only folder of fonts, empty at first."""
    monkeypatch.setattr(font_files, "font_folders", lambda: [tmp_path, tmp_path / "absent"])
    forget_fonts()
    yield tmp_path
    forget_fonts()


def printed(text):
    """The text as a reader copies it, the outlines that were embedded, and the warnings."""
    pdf = Pdf((900, 100), "", "")
    pdf.paint(word(text, Font(5)), 10, 10)
    pdf.end_page()
    pdf.complete(1, [])
    (page,) = PdfReader(io.BytesIO(pdf.data(open_bookmarks=False))).pages
    fonts = [each.get_object() for each in page["/Resources"]["/Font"].values()]
    outlines = [glyph.get_data().decode() for each in fonts for glyph in each.get("/CharProcs", {}).values()]
    return page.extract_text().strip(), outlines, lacking(pdf, "B1")


@pytest.mark.parametrize("cff", [False, True], ids=["truetype", "cff"])
def test_letters_come_from_the_systems_font_and_can_be_copied(system, cff):
    letters = "".join(map(chr, range(0x6881, 0x6881 + 120))) + "\U00020bb7"
    (system / "a-damaged.ttf").write_bytes(b"\0\1\0\0 not a font")
    font(letters, cff=cff).save(system / "b.otf")
    text, outlines, warnings = printed(f"B1{letters}!")
    assert (text, len(outlines), warnings) == (f"B1{letters}!", 121, [])
    assert all("100.0 700.0 l 900.0 700.0 l" in each for each in outlines)


@pytest.mark.parametrize(("text", "right"), [("梁", "800.0"), ("梁の", "700.0")], ids=["chinese", "japanese"])
def test_a_collection_gives_the_face_of_the_texts_language(system, text, right):
    collection = TTCollection()
    faces = (("KR", 600), ("JP", 700), ("SC", 800))
    collection.fonts = [font("梁の", cff=True, family=f"Test {tag}", right=edge) for tag, edge in faces]
    collection.save(system / "all.ttc")
    assert f"{right} 700.0 l" in printed(text)[1][0]


def test_a_letter_that_no_font_may_lend_gets_a_stand_in_and_a_warning(system):
    font("梁", embedding=2).save(system / "barred.ttf")
    text, _, (warning,) = printed("a梁b")
    assert text == "a\ufffdb" and "B1" in warning and "梁 (U+6881)" in warning


@pytest.mark.parametrize(
    ("typed", "seen"),
    [
        ("B1 אבג דה", "B1 הד גבא"),
        ("אב 12.5 גד", "דג 12.5 בא"),
        ("אב B1 x", "B1 x בא"),
        ("No. 3: אב, end", "No. 3: בא, end"),
    ],
    ids=range(4),
)
def test_right_to_left_text_is_set_in_reading_order(system, typed, seen):
    assert (
        "".join(run.text or "".join(each.text for each in run.glyphs) for run in scripts.runs(typed, "regular")) == seen
    )


def test_arabic_letters_join(system):
    (run,) = scripts.runs("ببب", "regular")
    final, medial, initial = (run.glyphs[0].font.glyph(form) for form in "\ufe90\ufe92\ufe91")
    assert [each.number for each in run.glyphs] == [final, medial, initial]
    assert text_width("ببب", 10) == pytest.approx(10 * run.width)

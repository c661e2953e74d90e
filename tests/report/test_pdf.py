import io
import os
import re
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import pytest
from PIL import Image
from pypdf import PdfReader

from app import __version__, api
from app.drawing.boxes import Text, marks
from app.drawing.fonts import text_width
from app.engine.bases.registry import factors
from app.engine.check.member import check
from app.engine.formula.steps import Step
from app.engine.model import InputError, Override, Project, SectionForces, TitleBlock
from app.files.errors import FileError
from app.files.stored.project_file import fingerprint, read_project
from app.paths import resource
from app.report.frame import Frame
from app.report.pdf import render_pdf, write_pdf
from app.report.sheet import member_pages
from app.report.stations import worked_stations
from tests.beams import CARBON_SHEET, T_BEAM, TWO_SPANS, with_zone
from tests.report.reading import pages, read, squeezed, whole

LEVELS = ("summary", "standard", "full")
TITLE = TitleBlock(firm="Firm", project="Hall", job="J-77", by="QB", checked="ZC", date="2 May", revision="P3")
FAILING = replace(T_BEAM, name="weak", forces=SectionForces(V=400e3))
EXAMPLES = sorted(resource("examples").glob("*.shear"))


def picture(kind):
    file = io.BytesIO()
    Image.new("RGB", (90, 30), "navy").save(file, kind)
    return file.getvalue()


def test_every_page_has_the_whole_title_block():
    found = pages(T_BEAM, title=TITLE)
    assert len(found) > 2
    for number, page in enumerate(found, 1):
        fixed = ["Firm", "Hall", "J-77", "QB", "ZC", "2May", "P3", "t-beam", f"Shearwright{__version__}"]
        assert [
            text for text in (*fixed, fingerprint(T_BEAM, "si"), f"{number}of{len(found)}") if text not in page
        ] == []


def test_the_aci_example_prints_its_published_values_in_inch_pound():
    text = whole(T_BEAM, units="us")
    assert "=2.02" in text and "=102.8ksi" in text and "=0.825" in text
    assert "MPa" not in text and "kN" not in text


@pytest.mark.parametrize("member", [FAILING, with_zone(replace(FAILING, forces=SectionForces(V=50e3)), sf=600)])
def test_fail_is_on_every_page_of_a_failing_member_and_of_no_other(member):
    found = pages(T_BEAM, member)[1:]
    assert {("Memberweak" in page, "FAIL" in page) for page in found} == {(True, True), (False, False)}
    assert not any("PASS" in page for page in found if "Memberweak" in page)


@pytest.mark.parametrize("level", LEVELS[1:])
def test_a_sheet_leaves_out_no_message_assumption_override_or_note(level):
    factor = factors(TWO_SPANS)[0]
    member = replace(TWO_SPANS, notes="Cores taken on site.", overrides=(Override(key=factor.key, value=0.7123),))
    result, text = check(member, "si"), whole(member, level=level)
    said = [message.text for message in result.messages if not message.research]
    assert [each for each in (*said, *result.assumptions, member.notes) if squeezed(each) not in text] == []
    assert all("0.7123(OVERRIDDEN:usually" in each for each in (text, whole(member, level="summary")))


@pytest.mark.parametrize("level", LEVELS)
def test_research_is_on_the_full_sheet_alone_and_never_on_its_first_page(level):
    remarks = [squeezed(each.text) for each in check(TWO_SPANS).messages if each.research and each.outcome == "note"]
    first, *rest = pages(TWO_SPANS, level=level)
    assert remarks and not any(each in first for each in remarks)
    assert {each in "".join(rest) for each in remarks} == {level == "full"}


def test_every_step_is_printed_with_the_demand_of_every_station_that_is_worked():
    result, text = check(TWO_SPANS), whole(TWO_SPANS)
    stations = [each.at for each in worked_stations(result)]
    assert len(stations) > 1
    worked = (
        *stations,
        *(zone.result for zone in result.zones),
        *(at.derivation() for at in stations),
        *result.workings,
    )
    steps = [line for each in worked for line in each.lines if isinstance(line, Step)]
    assert [
        str(step) for step in steps if squeezed(step.description) not in text or squeezed(step.result) not in text
    ] == []


def test_steps_that_an_earlier_part_works_are_given_by_their_results():
    text = whole(TWO_SPANS)
    assert len(check(TWO_SPANS).zones) > 2 and text.count("Shearcarriedbythestirrups") == 1
    # Vs = 100.53 × 420 × 599.5/250, which no station changes.
    assert re.search(r"Asworkedinparts?\d+[^:]*:[^:]*Vs=101300N", text)


@pytest.mark.parametrize(
    ("units", "paper", "laid_out", "most"),
    [("si", "a4", False, 5), ("si", "a4", True, 5), ("us", "letter", False, 5), ("us", "letter", True, 6)],
)
def test_the_two_span_example_takes_few_pages_and_none_is_nearly_empty(units, paper, laid_out, most):
    """Laid out in US units it has four zones, and misses the aim of five pages by one."""
    project = replace(read_project(resource("examples", "two-span.shear")), paper=paper)
    member = api.design(project.members[0], units).member if laid_out else project.members[0]
    frame = Frame(project)
    room = frame.room(frame.title_block(member.name))
    found = member_pages(check(member, units), "standard", frame.width, room)
    assert len(found) <= most and min(page.body.height for page in found) > room / 4


def test_self_weight_can_be_worked_from_the_inputs():
    # 300 × 500 of web and 1200 × 150 of flange.
    assert "Unitweightγ=25kN/m³" in whole(TWO_SPANS) and "Ac=0.33m²" in whole(TWO_SPANS)


def test_a_section_says_why_it_leaves_out_the_zone_that_it_cuts():
    (short,) = read_project(resource("examples", "two-span.shear")).members
    assert "wherenozonecounts" in whole(short, level="summary")
    assert "wherenozonecounts" not in whole(T_BEAM)


@pytest.mark.parametrize("paper", ["a4", "letter"])
@pytest.mark.parametrize("name", ["two-span", "deep-beam"])
def test_a_crowded_summary_is_one_page_with_no_word_under_six_points(name, paper):
    (page,) = read(*read_project(resource("examples", f"{name}.shear")).members, level="summary", paper=paper).pages
    sizes = []

    def visit(text, matrix, _, font, size):
        if len(text.strip()) > 8:
            sizes.append(size * abs(matrix[0]))

    page.extract_text(visitor_text=visit)
    assert min(sizes) >= 6


def test_predictions_are_on_the_full_sheet_alone_and_are_called_predictions():
    full = whole(T_BEAM, level="full")
    assert "Noneisadesigncapacity" in full.partition("ChenandTeng")[0]
    assert "Evidencefromtests" in full and "smallsample" in full
    assert "ChenandTeng" not in whole(T_BEAM)


@pytest.mark.parametrize("level", LEVELS[:2])
def test_a_product_is_printed_with_its_source_and_labels(level):
    material = replace(CARBON_SHEET, generic=True, properties="dry-fibre", source="Data sheet 7")
    text = whole(with_zone(T_BEAM, material=material), level=level)
    assert "GENERICVALUES" in text and "Dryfibre" in text and "Source:Datasheet7" in text


def test_a_summary_runs_on_rather_than_drop_anything():
    notes = [f"Note number {index}." for index in range(150)]
    found = pages(replace(FAILING, notes="\n".join(notes)), level="summary")
    assert len(found) > 1 and all("FAIL" in page for page in found)
    assert all(squeezed(note) in "".join(found) for note in notes)


@pytest.mark.parametrize(
    "typed", ["<b>1</b> & Co", "Nosník ščř Балка", "=A1_b (x\\", ("Long title " * 20)[:200], "W" * 200]
)
def test_text_prints_as_typed(typed):
    title = TitleBlock(firm=typed, project=typed, job=typed, by=typed, checked=typed, date=typed, revision=typed)
    member = with_zone(replace(T_BEAM, name=typed, notes=typed), material=replace(CARBON_SHEET, name=typed))
    rendered = render_pdf(Project(title=title, members=(member,), level="summary"))
    first, *rest = (squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(rendered.data)).pages)
    assert rendered.warnings == ()
    assert (first + "".join(rest)).count(squeezed(typed)) == 8 * (1 + len(rest)) + 3


def test_text_too_long_for_the_title_block_gets_a_warning():
    (warning,) = render_pdf(Project(title=TitleBlock(by="word " * 2000), members=(T_BEAM,), level="summary")).warnings
    assert warning.startswith("By:") and "cut short" in warning


def test_a_letter_that_cannot_be_printed_gets_a_warning():
    letter = "\U0010fffd"
    rendered = render_pdf(Project(members=(T_BEAM, replace(FAILING, notes=f"a{letter}b")), level="summary"))
    (warning,) = rendered.warnings
    assert "weak" in warning and "U+10FFFD" in warning
    assert "a\ufffdb" in PdfReader(io.BytesIO(rendered.data)).pages[-1].extract_text()


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_the_logo_is_on_every_page_and_stored_once(kind):
    rendered = render_pdf(Project(title=TitleBlock(logo=picture(kind)), members=(T_BEAM,)))
    assert rendered.warnings == ()
    assert {len(page.images) for page in PdfReader(io.BytesIO(rendered.data)).pages} == {1}
    assert rendered.data.count(b"/Subtype /Image") == 1


@pytest.mark.parametrize("logo", [b"not a picture", picture("PNG")[:60], picture("GIF")], ids=["text", "cut", "gif"])
def test_an_unreadable_logo_gets_a_warning(logo):
    (warning,) = render_pdf(Project(title=TitleBlock(logo=logo), members=(T_BEAM,), level="summary")).warnings
    assert "logo" in warning


@pytest.mark.parametrize(("paper", "size"), [("a4", (595.28, 841.89)), ("letter", (612, 792))])
def test_paper_size_and_embedded_fonts(paper, size):
    for page in read(T_BEAM, paper=paper).pages:
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx(size)
        assert all("/FontFile2" in font["/FontDescriptor"] for font in page["/Resources"]["/Font"].values())


def test_another_process_writes_the_same_bytes(tmp_path):
    source, target = resource("examples", "schedule.shear"), tmp_path / "other.pdf"
    code = "import sys, app.api as s; s.write_pdf(s.open_project(sys.argv[1]), sys.argv[2])"
    subprocess.run([sys.executable, "-c", code, source, target], check=True, env={**os.environ, "PYTHONHASHSEED": "7"})
    render_pdf(Project(members=(replace(T_BEAM, name="Жшč"),), level="summary"))
    assert render_pdf(read_project(source)).data == target.read_bytes()


def test_impossible_members_are_all_named_and_the_old_file_stays(tmp_path):
    target = tmp_path / "calc.pdf"
    target.write_bytes(b"old")
    bad = [replace(T_BEAM, name=name, section=replace(T_BEAM.section, h=500)) for name in ("B7", "B9")]
    with pytest.raises(InputError, match=r"(?s)B7.*Effective depth.*B9"):
        write_pdf(Project(members=(T_BEAM, *bad)), target)
    with pytest.raises(InputError, match="B7"):
        write_pdf(Project(members=(bad[0],)), target)
    assert target.read_bytes() == b"old"


def test_a_failed_write_gives_a_plain_message(tmp_path):
    with pytest.raises(FileError, match="folder does not exist"):
        write_pdf(Project(members=(T_BEAM,), level="summary"), tmp_path / "nowhere" / "calc.pdf")


def test_progress_rises_to_its_total():
    calls = []
    render_pdf(Project(members=(T_BEAM, FAILING), level="summary"), lambda done, total: calls.append(done / total))
    assert calls == sorted(set(calls)) and calls[-1] == 1


def _extent(x, y, mark):
    size = mark.font.size
    lead = text_width(mark.text[: len(mark.text) - len(mark.text.lstrip())], size, mark.font.face)
    return x + lead, y - 0.55 * size, x + text_width(mark.text.rstrip(), size, mark.font.face), y


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_text_of_an_example_overlaps_or_leaves_the_page_and_a_summary_is_one_page(path, units):
    width, room = 509.0, 645.0  # the narrower and the shorter of the two papers
    for member in read_project(path).members:
        result = check(member, units)
        (summary,) = member_pages(result, "summary", width, room)
        for page in (summary, *member_pages(result, "full", width, room)):
            assert page.body.height <= room + 0.01
            texts = [each for each in marks(page.body) if isinstance(each[2], Text) and not each[2].angle]
            boxes = [(*_extent(*each), each[2].text) for each in texts if each[2].text.strip()]
            assert [box for box in boxes if box[0] < -0.5 or box[2] > width + 0.5] == []
            assert [
                (a[4], b[4])
                for a, b in combinations(boxes, 2)
                if a[1] < b[3] and b[1] < a[3] and a[0] < b[2] - 0.1 and b[0] < a[2] - 0.1
            ] == []

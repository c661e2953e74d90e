import io
from dataclasses import replace

from pypdf import PdfReader

from app.engine.model import Project, SectionForces
from app.files.stored.project_file import fingerprint
from app.report.pdf import render_pdf
from app.report.provisions import TASK
from tests.beams import T_BEAM, TWO_SPANS, with_zone
from tests.report.reading import pages, read, squeezed

FAILING = replace(T_BEAM, name="weak", forces=SectionForces(V=400e3))


def loaded(name, share, **zone):
    forces = replace(T_BEAM.forces, V=share * T_BEAM.forces.V)
    return replace(with_zone(T_BEAM, **zone), name=name, forces=forces)


def starts(reader):
    return {
        each.title: reader.get_destination_page_number(each) for each in reader.outline if not isinstance(each, list)
    }


def test_the_schedule_and_the_bookmarks_lead_to_each_member():
    members = (T_BEAM, FAILING, TWO_SPANS)
    reader = read(*members)
    found, first = [squeezed(page.extract_text()) for page in reader.pages], starts(reader)
    assert list(first) == ["Schedule", "t-beam", "weak (FAIL)", "two spans"]
    assert "Of3members" in found[0] and "1FAILS" in found[0] and "400kN" in found[0]
    for member, start in zip(members, list(first.values())[1:], strict=True):
        assert squeezed(f"Member{member.name}") in found[start]
        assert f"{fingerprint(member, 'si')}{start + 1}" in found[0]
    assert "".join(found).count(squeezed(TASK)) == 1


def test_a_schedule_of_several_pages_counts_them_in_its_page_numbers():
    members = [
        replace(T_BEAM, name=f"M{index}", forces=SectionForces(V=50e3 + index), strengthening=()) for index in range(70)
    ]
    found = pages(*members, level="summary", worked="governing")
    assert len(found) == 3 and f"{fingerprint(members[-1], 'si')}3" in found[1]


def test_only_the_governing_member_of_each_detail_and_those_that_fail_are_worked():
    members = [loaded("A1", 0.9), loaded("A2", 1.0), loaded("B1", 0.95, plies=2), loaded("B2", 0.9, plies=2)]
    members += [loaded("C1", 2.0, plies=3), loaded("C2", 1.9, plies=3)]
    reader = read(*members, level="summary", worked="governing")
    assert list(starts(reader)) == ["Schedule", "A2", "B1", "C1 (FAIL)", "C2 (FAIL)"]
    assert "B1,B2B1" in squeezed(reader.pages[0].extract_text())


def test_the_totals_add_up_the_members():
    zone = replace(TWO_SPANS.strengthening[0], start=1000, end=2000, wf=100, sf=300, plies=1)
    member = replace(TWO_SPANS, strengthening=(zone,))
    # Four strips fit in each, and each U is 2 × 500 + 300 long.
    assert "8strips;1.04m²" in pages(member, replace(member, name="twin"), level="summary")[0]


def test_a_selection_keeps_the_letters_of_the_whole_job():
    project = Project(members=(T_BEAM, loaded("other", 1.0, plies=2)), level="summary")
    rendered = render_pdf(project, chosen=[1])
    assert "DetailB" in squeezed(PdfReader(io.BytesIO(rendered.data)).pages[0].extract_text())

from dataclasses import replace

from app.engine.model import EnvelopePoint
from app.engine.model.envelope import ForcesSource, LoadCase, Support
from app.engine.model.judgement import Fire
from app.engine.model.strengthening import Obstruction
from app.report.facts import listings
from tests.beams import CARBON_SHEET, T_BEAM, TWO_SPANS, with_zone
from tests.report.reading import pages, whole


def curve(peak, count):
    """Of a simple span of 6 m under a uniform load."""
    xs = (6000 * index / (count - 1) for index in range(count))
    return tuple(EnvelopePoint(x=x, V=peak * (1 - x / 3000), M=peak * x * (1 - x / 6000)) for x in xs)


def imported(cases, count):
    return replace(
        TWO_SPANS,
        strengthening=(),
        demand="envelope",
        cases=tuple(LoadCase(name=f"ULS-{n}.", points=curve(100e3 + 1000 * n, count)) for n in range(cases)),
        supports=(Support(x=0, width=350), Support(x=6000, width=450)),
        source=ForcesSource(file="level 2.xlsx", layout="ETABS", labels=("B17",), notes=("The shear was flipped.",)),
    )


def values(member):
    return {
        (each.title, fact.label): fact.value
        for each in listings(member, "si")
        for row in each.rows
        for fact in row
        if fact.given
    }


def test_imported_forces_name_their_source_and_the_case_that_governs_in_few_pages():
    member = imported(40, 25)
    found = pages(member)
    assert len(found) <= 4 and "ULS-39." in found[0]
    assert all(
        text in "".join(found)
        for text in ("level2.xlsx,ETABS,B17", "Theshearwasflipped.", "1000pointsin40loadcases", "450")
    )
    assert "Theshearwasflipped." in whole(member, level="summary")
    assert len(pages(member, level="full")) <= 12


def test_a_long_envelope_is_listed_on_the_full_sheet():
    member = imported(1, 201)
    assert "201points" in whole(member)
    text = whole(member, level="full")
    assert all(f"{point.x:g}{point.V / 1000:g}".replace("-", "−") in text for point in member.cases[0].points)


def test_rare_inputs_are_listed_where_they_are_given():
    member = replace(
        with_zone(TWO_SPANS, corner_radius=32, material=replace(CARBON_SHEET, rolls=(300.0, 600.0))),
        beam=replace(TWO_SPANS.beam, N=-45e3, T=3e6),
        fire=Fire(rating=90, concrete=0.8),
        obstructions=(Obstruction(name="Duct", start=1000, end=1400, free_depth=320),),
    )
    expected = {"32 mm", "300, 600 mm", "−45 kN", "3 kN·m", "90 min", "80 %", "Duct", "320 mm"}
    assert expected - set(values(member).values()) == set()
    assert not {"Axial force", "Torque", "Fire rating"} & {label for _, label in values(T_BEAM)}


def test_a_crowded_summary_says_what_it_leaves_out_and_calls_nothing_drawn():
    (page,) = pages(replace(TWO_SPANS, notes="A line.\n" * 6), level="summary", paper="letter")
    assert "Thestandardsheethas" in page and "drawn" not in page

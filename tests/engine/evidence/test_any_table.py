import math
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from app.engine.check.station import section_station
from app.engine.evidence import Evidence, findings
from app.engine.model import Specimen
from app.files.tables.schedules.specimens import bundled_evidence
from tests.strategies import section_members


def maybe(low, high):
    return st.none() | st.floats(low, high)


tests = st.builds(
    Specimen,
    V_test=maybe(1, 1e8),
    Vf_test=maybe(-1e8, 1e8),
    strain_test=maybe(0, 0.08),
    stirrup_strain_test=maybe(0, 0.2),
    theta_test=maybe(5, 89),
    derived=st.sampled_from([(), ("tf",)]),
    unknown=st.sampled_from([(), ("tf",), ("d", "fyt")]),
)


@given(section_members(), tests, tests)
def test_any_sound_record_gives_finite_figures(member, first, second):
    evidence = Evidence([replace(member, specimen=test) for test in (first, second)])
    figures = [figure.value for specimen in evidence.specimens for figure in findings(specimen).figures]
    for entry in evidence.statistics:
        figures += [entry.mean, entry.median, entry.cov, entry.unsafe]
    figures += [entry.mean for entry in evidence.margins]
    assert all(figure is None or math.isfinite(figure) for figure in figures)


@given(section_members(), st.sampled_from(["si", "us"]))
def test_any_sound_beam_has_similar_ones_and_no_message_that_fails_it(member, units):
    evidence, station = bundled_evidence(), section_station(member)
    assert len(evidence.similar(station)) == 5
    assert all(message.level != "fail" for message in evidence.messages(station, units))

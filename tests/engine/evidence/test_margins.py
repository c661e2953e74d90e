from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import InputError
from app.files.tables.schedules.specimens import bundled_evidence
from tests.engine.bases.plain import CODES
from tests.specimens import BARE, evidence_of


def on_aci_318_14(*rows):
    (entry,) = (entry for entry in evidence_of(*rows).margins if entry.basis == "aci-318-14")
    return entry


def test_tests_over_the_design_capacity_by_hand():
    # 0.75 × 68 = 51 kN.
    entry = on_aci_318_14(BARE | {"V_test": 102}, BARE | {"V_test": 40.8})
    assert (entry.mean, entry.lowest) == pytest.approx((1.4, 0.8))
    assert [member.name for member in entry.unsafe] == ["T2"]


@pytest.mark.parametrize("change", [{"unknown": "d"}, {"unknown": "V_test"}, {"failure": "flexure"}, {"V_test": ""}])
def test_a_beam_with_no_sound_test_or_data_does_not_count(change):
    entry = on_aci_318_14(BARE | {"V_test": 40} | change)
    assert (entry.ratios, entry.mean, entry.lowest) == ((), None, None)


def test_a_beam_below_its_capacity_passes_only_if_it_obeys_the_rules():
    # Minimum stirrups are required above 25.5 kN.
    entry = on_aci_318_14(BARE | {"V_test": 40}, BARE | {"V_test": 25})
    assert ([each.name for each in entry.unsafe], [each.name for each in entry.passing]) == (["T1", "T2"], ["T2"])


@pytest.mark.parametrize(("basis", "annex"), CODES)
def test_no_bundled_specimen_passes_at_its_failure_load(basis, annex):
    """Stand-ins are taken as real, and the moment as nothing, so that neither excuses a beam."""
    checked = 0
    for specimen in bundled_evidence().specimens:
        if (V := specimen.specimen.V_test) is None:
            continue
        member = replace(specimen, basis=basis, annex=annex, specimen=None, forces=replace(specimen.forces, V=V, M=0))
        for units in ("si", "us") if basis.startswith("aci") else ("si",):
            try:
                assert check(member, units).verdict == "fail", member.name
            except InputError as error:
                assert "Steel area" in str(error)
            else:
                checked += 1
    assert checked >= 42

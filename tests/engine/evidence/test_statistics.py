import pytest

from app.engine.evidence import Evidence
from app.engine.evidence.statistics import failed_in_shear
from app.engine.evidence.wording import cells, remark
from app.engine.methods.registry import METHODS
from app.files.tables.schedules.specimens import bundled_evidence
from tests.specimens import BARE, WRAPPED, evidence_of


def statistics(method, *rows):
    return evidence_of(*rows).statistics_of(METHODS[method])


def gains(*values):
    return [WRAPPED | {"Vf_test": value} for value in values]


def test_figures_by_hand():
    # Ratios 0.8, 1.2 and 1.6: mean 1.2, and a sample standard deviation of 0.4.
    entry = statistics("aci-440", *gains(80, 120, 160))
    assert entry.count == 3
    assert (entry.mean, entry.cov, entry.unsafe) == pytest.approx((1.2, 1 / 3, 1 / 3))
    assert (entry.median, entry.lowest) == pytest.approx((1.2, 0.8))
    assert [point.test for point in entry.points] == [80e3, 120e3, 160e3]
    assert cells(entry) == ("3*", "1.20", "33 %", "33 %")


def test_a_method_for_the_existing_beam_meets_bare_beams_alone():
    entry = statistics("aci-318-14", BARE | {"V_test": 102}, WRAPPED | {"V_test": 400, "Vf_test": 100})
    assert (entry.count, entry.mean, entry.cov, entry.left_out) == (1, pytest.approx(1.5), None, ())


def test_a_gain_method_meets_its_own_systems_alone():
    entry = statistics("nanni", BARE | {"V_test": 102}, *gains(100))
    assert (entry.points, entry.left_out, entry.mean, entry.unsafe) == ((), (), None, None)
    assert cells(entry) == ("0", "–", "–", "–")
    assert remark(entry) == "No tested beam counts for this method."


def test_a_zero_prediction_is_plotted_and_counted_apart():
    no_bond = WRAPPED | {"scheme": "side", "df": 50, "Vf_test": 20}
    entry = statistics("aci-440", no_bond, *gains(90))
    assert (len(entry.points), entry.count, entry.zeros) == (2, 1, 1)
    assert (entry.mean, entry.unsafe) == pytest.approx((0.9, 1))
    assert "predicts zero for 1 other beam" in remark(entry)


def test_a_loss_in_place_of_a_gain_is_unsafe_and_has_no_coefficient_of_variation():
    entry = statistics("aci-440", *gains(-30, 10))
    assert (entry.mean, entry.unsafe, entry.cov) == (pytest.approx(-0.1), 1, None)


@pytest.mark.parametrize(("count", "small"), [(29, True), (30, False)])
def test_small_samples_are_called_small(count, small):
    entry = statistics("aci-440", *gains(*[110] * count))
    assert entry.small is small
    assert ("small sample" in remark(entry)) is small


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"failure": "Flexure"}, "did not fail in shear"),
        ({"a": 1100}, "deep beam"),
        ({"unknown": "Ef"}, "(Ef)"),
        ({"unknown": "Vf_test"}, "(Vf_test) is not given"),
        ({"Vf_test": "", "V_test": 300}, "(Vf_test) is not given"),
    ],
)
def test_a_beam_that_cannot_count_is_left_out_with_the_reason(change, reason):
    entry = statistics("aci-440", WRAPPED | {"Vf_test": 100} | change)
    assert not entry.points
    assert reason in entry.left_out[0].reason


@pytest.mark.parametrize("failure", ["", "Shear", "flexure-shear", "Debonding", "Diagonal tension", "FRP rupture"])
def test_failures_in_shear(failure):
    assert failed_in_shear(failure)


@pytest.mark.parametrize("failure", ["Flexural", "bending", "Anchorage", "did not fail", "no failure", "not in shear"])
def test_other_failures(failure):
    assert not failed_in_shear(failure)


def test_a_deep_beam_counts_for_a_strut():
    deep = BARE | {"a": 600, "fy": 500, "plate_load": 100, "plate_support": 100, "d_top": 50, "V_test": 300}
    assert statistics("azam-stm", deep).count == 1
    assert statistics("aci-318-14", deep).count == 0


def test_an_equivalent_thickness_serves_only_methods_that_need_the_ratio_alone():
    row = WRAPPED | {"scheme": "u", "Vf_test": 100, "derived": "tf", "unknown": "tf"}
    assert statistics("bukhari", row).count == 1
    for method in ("aci-440", "tr55", "khalifa-1998", "khalifa-2002", "chen-teng"):
        assert "only ρf is given" in statistics(method, row).left_out[0].reason


def test_a_missing_gain_is_taken_over_the_named_control():
    rows = BARE | {"name": "C", "V_test": 150}, WRAPPED | {"V_test": 270, "control": "C"}
    assert statistics("aci-440", *rows).mean == pytest.approx(1.2)
    assert evidence_of(*rows).specimens[1].specimen.derived == ("Vf_test",)


def test_a_control_that_is_not_one_beam_gives_no_gain():
    control, beam = BARE | {"name": "C", "V_test": 150}, WRAPPED | {"V_test": 270, "control": "C"}
    assert statistics("aci-440", beam).count == 0
    assert statistics("aci-440", control, control, beam).count == 0
    assert statistics("aci-440", control | {"source": "A"}, control, beam | {"source": "A"}).count == 1


def test_progress_is_reported_for_every_beam_of_every_method():
    calls = []
    evidence_of(*gains(90, 110)).work_out(lambda done, total: calls.append((done, total)))
    assert calls == [(done, 2 * len(METHODS)) for done in range(2 * len(METHODS))]


def test_every_method_has_an_entry():
    assert [entry.method for entry in bundled_evidence().statistics] == list(METHODS.values())


def test_spagnolo_table_4():
    points = bundled_evidence().statistics_of(METHODS["crack-sliding"]).points
    beams = [point.member for point in points if point.authors == "Spagnolo et al." and point.member.strengthening]
    entry = Evidence(beams).statistics_of(METHODS["crack-sliding"])
    assert (entry.count, entry.mean, entry.cov) == (6, pytest.approx(1.07, abs=0.005), pytest.approx(0.0679, abs=0.001))


def test_azam_table_4_3():
    points = bundled_evidence().statistics_of(METHODS["aci-549"]).points
    ratios = {point.member.name: point.ratio for point in points}
    assert [ratios[name] for name in ("S0-CM", "S150-CM", "S250-CM")] == pytest.approx([2.44, 1.52, 1.54], abs=0.006)

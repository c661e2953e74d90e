from dataclasses import replace

import pytest

from app.engine.check.compare import compare, predict
from app.engine.check.member import check
from app.engine.check.station import section_station
from app.engine.formula.steps import GEOMETRY
from app.engine.formula.units import FORCE
from app.engine.methods.base import Prediction
from app.engine.methods.registry import METHODS
from app.engine.model import InputError, Override, SectionForces, Specimen
from tests.beams import T_BEAM, TWO_SPANS, with_zone
from tests.engine.methods.cases import BARE, IN_FABRIC, with_part


def by_id(*args, **options):
    return {item.method.id: item for item in compare(*args, **options)}


def figures(*args, **options):
    return {key: (item.value, item.not_applicable) for key, item in by_id(*args, **options).items()}


def test_every_method_gives_a_figure_with_steps_or_a_reason():
    results = compare(T_BEAM)
    assert [item.method.id for item in results] == list(METHODS)
    for item in results:
        assert bool(item.not_applicable) == (item.value is None) == (not item.lines) == (not item.inputs)


def test_the_bare_beam_has_a_total():
    result = by_id(T_BEAM)["aci-318-14"]
    assert (result.Vc, result.Vs, result.V) == pytest.approx((194_562, 86_956, 281_518), abs=1)
    assert result.lines[-1].value == result.V


def test_basis_exposure_factors_and_demand_change_nothing():
    other = replace(T_BEAM, basis="csa", exposure="aggressive", overrides=(Override(key="phi_c", value=0.5),))
    assert figures(replace(other, forces=SectionForces(a=1500))) == figures(with_part(T_BEAM, "forces", a=1500))


def test_no_design_cap_applies():
    # Vs + Vf is far beyond 0.66 √fc bw d = 755 kN.
    result = by_id(with_zone(T_BEAM, scheme="full", plies=10))["aci-440"]
    assert result.Vf == pytest.approx(1_016_765, rel=1e-5)


def test_a_given_bonded_depth_counts_up_to_the_height():
    result = by_id(with_zone(T_BEAM, scheme="full", df=610))["aci-440"]
    assert result.Vf == pytest.approx(101_676 * 610 / 406, rel=1e-5)


def test_hogging_takes_the_top_steel_and_leaves_a_u_wrap_a_u_wrap():
    hogging = with_part(T_BEAM, "forces", M=-100e6)
    assert figures(hogging) == figures(T_BEAM)
    assert by_id(with_part(hogging, "top", d=500))["aci-318-14"].Vs == pytest.approx(100 * 420 * 500 / 270)


def test_results_are_in_newtons_whatever_the_units():
    si, us = by_id(T_BEAM), by_id(T_BEAM, "us")
    assert us["tr55"].Vf == si["tr55"].Vf
    assert us["aci-318-14"].Vc == pytest.approx(si["aci-318-14"].Vc * 0.16607 / 0.17, rel=1e-4)  # 2 √psi in √MPa


def test_a_method_for_another_system_says_so():
    assert by_id(IN_FABRIC)["tr55"].not_applicable == "It covers bonded sheets, not fabric in mortar."
    assert "no strengthening" in by_id(BARE)["tr55"].not_applicable


def test_a_specimens_stand_in_values_are_never_used():
    results = by_id(replace(T_BEAM, specimen=Specimen(unknown=("tf", "As"))))
    assert all(item.not_applicable for item in results.values() if item.method.predicts != "existing")
    assert "(As)" in results["ec2"].not_applicable
    assert results["aci-318-14"].V


def test_a_provision_to_be_confirmed_marks_the_whole_answer():
    assert by_id(T_BEAM)["aci-440"].evidence == "T"
    assert by_id(with_zone(T_BEAM, scheme="u-anchored"))["aci-440"].evidence == "U"


def test_a_whole_member_is_compared_at_its_governing_station_or_at_the_one_given():
    result = check(TWO_SPANS)
    assert figures(TWO_SPANS) == figures(TWO_SPANS, station=result.governing.station)
    assert by_id(TWO_SPANS, station=result.at(5000).station)["aci-440"].Vf > 0
    assert by_id(TWO_SPANS, station=result.at(1000).station)["aci-440"].not_applicable


@pytest.mark.parametrize(
    ("member", "place"),
    [
        (with_part(T_BEAM, "bottom", d=610), "(d)"),
        (with_part(T_BEAM, "concrete", fc=float("nan")), "(fc)"),
        (with_zone(T_BEAM, wf=400), "(wf)"),
        (replace(with_part(T_BEAM, "forces", M=-1e6), top=()), "Top steel"),
    ],
)
def test_impossible_input_is_refused_by_name(member, place):
    with pytest.raises(InputError) as error:
        compare(member)
    assert place in error.value.problems[0].place


@pytest.mark.parametrize("formula", [lambda d: 0 - d, lambda d: d / 0, lambda d: (d - d) / 0])
def test_a_negative_or_non_finite_resistance_never_comes_out(formula):
    def faulty(calc, web):
        return Prediction(Vf=calc.step("V_f", formula(web.d), FORCE, "Faulty", GEOMETRY))

    result = predict(replace(METHODS["tr55"], predict=faulty), section_station(T_BEAM))
    assert result.value is None
    assert "no meaningful resistance" in result.not_applicable

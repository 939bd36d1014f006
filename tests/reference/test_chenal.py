"""Chenal's quick estimate, against the two examples of his note."""

import pytest
from pytest import approx

from prefeas.reference import evaluate
from prefeas.reference.chenal import verdict
from prefeas.schema.chenal import KIND
from prefeas.schema.defaults import default_inputs

FIRST_EXAMPLE = {"power_kw": 200.0, "net_head_m": 100.0, "penstock_length_m": 300.0}


def study(**inputs):
    return evaluate(KIND, default_inputs(KIND) | FIRST_EXAMPLE | inputs).results


def test_first_example():
    results = study()
    assert results["total_cost_chf"] == approx(1_141_077, abs=0.5)
    assert results["quick_upkeep_chf"] == approx(21_620, abs=0.5)
    assert results["cost_price_ct_kwh"] == approx(10.9, abs=0.05)
    assert results["quick_verdict"] == "certain"


def test_second_example():
    results = study(penstock_length_m=900.0)
    assert results["quick_surcharge"] == approx(1.0904, abs=5e-5)
    assert results["total_cost_chf"] == approx(1_244_230, rel=5e-5)  # the note multiplies by the rounded surcharge
    assert results["cost_price_ct_kwh"] == approx(11.7, abs=0.05)
    assert results["quick_verdict"] == "possible"


def test_the_notes_table_of_annuities():
    results = study()
    assert results["quick_annuity_factors"] == approx([0.0665, 0.0782, 0.1193], abs=5e-5)
    assert results["quick_annuity_factor"] == approx(0.0767, abs=5e-5)


def test_energy_and_gross_head_stand_in_for_power_and_net_head():
    # The first example gives both forms.
    results = study(power_kw=None, annual_energy_kwh=1e6, net_head_m=None, gross_head_m=101.8)
    assert (results["quick_power_kw"], results["quick_head_m"]) == approx((200, 100))


def test_with_both_power_and_energy_each_is_used_as_typed():
    results, example = study(annual_energy_kwh=5e5), study()
    assert results["total_cost_chf"] == example["total_cost_chf"]
    assert results["cost_price_ct_kwh"] == approx(2 * example["cost_price_ct_kwh"])


def test_the_index_multiplies_cost_and_upkeep():
    indexed, example = study(quick_cost_index=1.3), study()
    for key in ("quick_base_cost_chf", "quick_upkeep_chf", "cost_price_ct_kwh"):
        assert indexed[key] == approx(1.3 * example[key])


@pytest.mark.parametrize(
    ("cost_price", "expected"), [(11, "certain"), (11.01, "possible"), (18, "possible"), (18.01, "unlikely")]
)
def test_the_notes_three_classes_include_their_upper_limits(cost_price, expected):
    assert verdict(cost_price, 11, 18) == expected


@pytest.mark.parametrize(
    ("power_kw", "head_m", "warns"),
    [(20, 5, False), (1000, 600, False), (19, 100, True), (1001, 100, True), (200, 4, True), (200, 601, True)],
)
def test_a_warning_outside_the_notes_range(power_kw, head_m, warns):
    assert study(power_kw=power_kw, net_head_m=head_m)["warning_quick_range"] is warns


@pytest.mark.parametrize(("energy_kwh", "warns"), [(200 * 8760, False), (200 * 8760 + 1, True), (None, False)])
def test_more_energy_than_200_kw_give_all_year(energy_kwh, warns):
    assert study(annual_energy_kwh=energy_kwh)["warning_too_many_hours"] is warns

"""The photovoltaic method, against the chapter's example and sums done by hand."""

import numpy as np
import pytest
from pytest import approx

from prefeas.reference import evaluate
from prefeas.reference.pv.utilisability import utilisability
from prefeas.schema.defaults import default_inputs
from prefeas.schema.pv import KIND

# Section 2.7.2 and table 3. The text says 50°, but the table was computed for 55°.
NEUQUEN = {
    "latitude_deg": -39,
    "tilt_deg": 55,
    "monthly_irradiation_kwh_m2_day": [6.33, 5.89, 4.58, 3.36, 2.33, 1.78, 2.00, 2.93, 3.72, 5.28, 6.33, 6.36],
    "monthly_temperature_c": [23.3, 22.0, 18.3, 13.2, 9.2, 6.1, 5.6, 8.0, 11.2, 15.3, 19.3, 22.2],
    "array_power_kw": 1,
}
STATION = {
    "system": "off_grid",
    "ac_load_kwh_day": 12,
    "ac_peak_load_kw": 0.5,
    "load_correlation": "zero",
    "battery_capacity_ah": 2500,
    "controller_efficiency": 1,
    "genset_power_kw": 7.5,
}
WELL = {"system": "water_pumping", "water_demand_m3_day": 20, "pumping_head_m": 30}
SVALBARD = {"latitude_deg": 78, "monthly_irradiation_kwh_m2_day": [0, 0.02, 0.7, 2.9, 4.9, 5.4, 4.3, 2.6, 1, 0.1, 0, 0]}
FEBRUARY, JUNE, DECEMBER = 1, 5, 11


def study(**inputs):
    return evaluate(KIND, default_inputs(KIND) | NEUQUEN | inputs).results


def test_table_3():
    results = study(**STATION)
    tilted = [4.94, 5.21, 4.82, 4.39, 3.88, 3.27, 3.51, 4.32, 4.17, 4.93, 5.08, 4.81]
    assert results["monthly_tilted_irradiation_kwh_m2_day"] == approx(tilted, rel=0.005)
    assert results["energy_delivered_mwh"] == approx(1.404, rel=0.035)
    assert results["annual_fuel_l"] == approx(2096, rel=0.02)
    assert results["energy_served_mwh"] == approx(0.012 * 365)


def test_a_roof_on_the_grid():
    # Worked out separately from the chapter's equations, to six digits.
    results = study(tilt_deg=30, array_power_kw=20)
    assert results["monthly_tilted_irradiation_kwh_m2_day"][JUNE] == approx(2.84969, abs=5e-6)
    assert results["energy_delivered_mwh"] == approx(26.7522, abs=5e-5)


def test_energy_counts_the_share_of_each_month_in_use_but_irradiation_does_not():
    half, whole = study(monthly_use=[0.5] * 12), study()
    assert half["energy_delivered_mwh"] == approx(whole["energy_delivered_mwh"] / 2)
    assert half["annual_tilted_irradiation_kwh_m2"] == whole["annual_tilted_irradiation_kwh_m2"]


@pytest.mark.parametrize(("latitude", "azimuth"), [(46, 180), (0, 180), (-39, 0)])
def test_a_blank_array_faces_the_equator(latitude, azimuth):
    results = study(latitude_deg=latitude, tilt_deg=None)
    assert (results["tilt_used_deg"], results["azimuth_used_deg"]) == (abs(latitude), azimuth)


@pytest.mark.parametrize(
    ("latitude", "azimuth", "warns"), [(46, 0, True), (46, 330, True), (46, 90, False), (-39, 180, True), (5, 0, False)]
)
def test_a_warning_when_the_array_faces_its_pole(latitude, azimuth, warns):
    assert study(latitude_deg=latitude, azimuth_deg=azimuth)["warning_faces_pole"] is warns


def test_polar_night_and_midnight_sun():
    results = study(**STATION, **SVALBARD)
    assert [results["monthly_sunset_angle_deg"][month] for month in (DECEMBER, JUNE)] == [0, 180]
    assert results["monthly_clearness_index"][DECEMBER] is None
    assert results["monthly_tilted_irradiation_kwh_m2_day"][FEBRUARY] == 0.02  # horizontal: section 2.2.4
    assert (results["monthly_critical_level"][FEBRUARY], results["monthly_utilisability"][FEBRUARY]) == (None, 1)
    assert results["warning_polar"]


def test_utilisability_follows_equation_29():
    # By hand, at a clearness of 0.5: a = −0.68475, b = −0.819 and c = 0.411.
    expected = np.exp((-0.68475 - 0.819 * 1.2) * (0.4 + 0.411 * 0.4**2))
    assert utilisability(np.array([0.4]), np.array([0.5]), np.array([1.2])) == approx([expected])


def test_loads_are_sorted_by_correlation_in_dc_terms():
    blank = [None] * 4
    results = study(
        **STATION,
        dc_load_kwh_day=1,
        other_load_kwh_day=[0.9, 2, *blank],
        other_load_current=["ac", "dc", *blank],
        other_load_correlation=["positive", "negative", *blank],
    )
    loads = [results[f"{name}_load_kwh_day"] for name in ("matched", "continuous", "battery", "end_use")]
    assert loads == approx([1, 1 + 12 / 0.9, 2, 15.9])  # equations 24 and 25


def test_the_suggested_battery_generator_and_inverter():
    results = study(**STATION, battery_temperature_c=0, autonomy_days=2.5)
    derating = (0.85 + 0.92) / 2  # 60 hours, midway between two rows of the default table
    assert results["suggested_battery_ah"] == approx(12_000 / 0.9 * 2.5 / (0.4 * 0.8 * derating) / 24)  # 45 and 46
    assert results["suggested_genset_kw"] == approx(60 / 8 / 0.95)  # equation 47
    assert results["suggested_inverter_kw"] == 0.5


def test_the_suggested_arrays_of_section_2_5_5():
    alone = STATION | {"genset_power_kw": 0}
    power_kw = study(**alone)["suggested_array_kw"]
    assert min(study(**alone, array_power_kw=power_kw)["monthly_array_kwh_day"]) == approx(1.2 * 12 / 0.9)
    assert study(**STATION)["suggested_array_kw"] == approx(power_kw / 4)

    power_kw = study(**STATION, **SVALBARD)["suggested_array_kw"]
    arctic = study(**STATION, **SVALBARD, array_power_kw=power_kw)
    assert max(arctic["monthly_array_kwh_day"]) == approx(0.75 * 12 / 0.9)


def test_no_array_is_suggested_for_use_in_polar_night():
    assert study(**STATION, **SVALBARD, monthly_use=[0] * 11 + [1])["suggested_array_kw"] is None


def test_a_small_generator_leaves_demand_unmet():
    results = study(**STATION | {"genset_power_kw": 0.1})
    assert results["monthly_genset_kwh_day"] == approx([24 * 0.1 * 0.95] * 12)  # section 2.5.4
    assert results["warning_unmet_demand"]


def test_the_suggested_array_pumps_all_the_water():
    results = study(**WELL, pump_type="ac")
    assert results["pump_demand_kwh_day"] == approx(9810 * 20 * 30 * 1.1 / 3.6e6 / (0.4 * 0.9))  # 48 and 50
    assert results["warning_unmet_water"]
    sized = study(**WELL, pump_type="ac", array_power_kw=results["suggested_array_kw"])
    assert sized["annual_water_m3"] == approx(20 * 365)
    assert not sized["warning_unmet_water"]

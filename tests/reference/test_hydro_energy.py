"""Flow, turbines and energy, against the small-hydro chapter of the RETScreen manual and cases worked by hand."""

import numpy as np
import pytest
from pytest import approx

from prefeas.reference import evaluate
from prefeas.reference.hydro.efficiency import reaction_runner_diameter
from prefeas.reference.hydro.load import daily_energy_delivered
from prefeas.schema import get_kind
from prefeas.schema.defaults import default_inputs

HYDRO = get_kind("hydro")
FLOWS = [14, 9.6, 8.2, 7.3, 6.6, 6, 5.5, 5, 4.6, 4.2, 3.9, 3.6, 3.3, 3, 2.7, 2.4, 2.1, 1.8, 1.5, 1.2, 0.8]
SITE = default_inputs(HYDRO) | {"gross_head_m": 100, "design_flow_m3s": 5.2, "flow_duration_m3s": FLOWS}
NO_ELECTRICAL_LOSSES = {"generator_efficiency": 1, "transformer_losses": 0, "parasitic_losses": 0}
# Gives 981 kW for each m³/s, from a river that falls evenly from 20 m³/s to nothing.
IDEAL = NO_ELECTRICAL_LOSSES | {
    "efficiency_source": "own",
    "own_efficiency_curve": [1] * 21,
    "max_hydraulic_losses": 0,
    "downtime_losses": 0,
    "flow_duration_m3s": list(range(20, -1, -1)),
}


def study(**changes):
    return evaluate(HYDRO, SITE | changes).results


def test_scottish_catchment():
    # Section 2.5.2.
    site = {"gross_head_m": 65, "max_hydraulic_losses": 0.1, "design_flow_m3s": 1.63, "turbine_type": "francis"}
    assert study(**site, **NO_ELECTRICAL_LOSSES)["capacity_kw"] == approx(819, abs=1)


def test_brown_lake_lies_within_five_points_of_the_maker():
    # Section 2.5.1, table 1: from 7.35 m³/s down to 3.5 by steps of 0.35.
    maker = [0.93, 0.93, 0.93, 0.92, 0.91, 0.90, 0.90, 0.88, 0.87, 0.85, 0.84, 0.82]
    flows = [7.35 - 0.35 * step for step in range(21)]
    results = study(gross_head_m=109.1, design_flow_m3s=7.35, turbine_type="francis", flow_duration_m3s=flows)
    assert results["turbine_efficiency"][:12] == approx(maker, abs=0.05)


def test_retscreen_3_printout():
    results = study(
        gross_head_m=110,
        design_flow_m3s=7.6,
        turbine_type="francis",
        max_hydraulic_losses=0.04,
        generator_efficiency=0.97,
        parasitic_losses=0.01,
    )
    assert results["peak_efficiency"] == approx(0.930, abs=0.001)
    assert results["capacity_kw"] == approx(6696, rel=0.002)


def test_isolated_village():
    # Worked out separately from the chapter's equations, to six digits.
    load = [820, 760, 720, 690, 660, 635, 610, 585, 560, 540, 520, 500, 480, 455, 430, 405, 380, 355, 330, 300, 260]
    results = study(
        grid="isolated",
        load_duration_kw=load,
        gross_head_m=18,
        max_hydraulic_losses=0.04,
        max_tailwater_m=1.5,
        residual_flow_m3s=1,
        turbine_type="kaplan",
        turbine_count=2,
    )
    expected = {"capacity_kw": 736.719, "energy_available_mwh": 3522.51, "energy_delivered_mwh": 2895.49}
    assert {key: float(f"{results[key]:.6g}") for key in expected} == expected
    assert results["efficiency_curve"][:4] == approx([0, 0, 0.415168, 0.762364], abs=5e-7)


def test_pelton_and_turgo_by_hand():
    # Appendix A with h = 100 m, Qd = 1 m³/s and one jet.
    site = {"max_hydraulic_losses": 0, "design_flow_m3s": 1, "jet_count": 1}
    pelton, turgo = study(**site, turbine_type="pelton"), study(**site, turbine_type="turgo")
    peak = 0.864 * (494 / 310) ** 0.04
    assert (pelton["rotation_speed_rpm"], pelton["specific_speed"]) == (approx(310), None)
    assert (pelton["peak_efficiency"], turgo["peak_efficiency"]) == approx((peak, peak - 0.03))
    assert pelton["design_efficiency"] == approx((1 - 1.335 * (0.337 / 0.663) ** 6) * peak)
    assert turgo["design_efficiency"] == approx(pelton["design_efficiency"] - 0.03)


def test_cross_flow_and_propeller_at_half_flow_by_hand():
    assert study(turbine_type="cross_flow")["efficiency_curve"][10] == approx(0.79 - 0.075 - 1.37 / 16384)
    propeller = study(turbine_type="propeller", gross_head_m=20)
    assert propeller["efficiency_curve"][10] == approx((1 - 1.25 * 0.5**1.13) * propeller["peak_efficiency"])


def test_a_large_runner_takes_the_smaller_coefficient():
    assert [reaction_runner_diameter(flow) / flow**0.473 for flow in (17.8, 18)] == approx([0.46, 0.41])


def test_the_adjustment_moves_the_curve_within_0_and_1_but_not_the_peak():
    plain, raised = study(), study(efficiency_adjustment=0.2)
    assert (raised["efficiency_curve"][0], max(raised["efficiency_curve"])) == (0, 1)
    assert raised["peak_efficiency"] == plain["peak_efficiency"]


@pytest.mark.parametrize("design_flow", [0.3, 0.7, 5.2, 6.1])
def test_rounding_never_starts_another_unit(design_flow):
    assert study(design_flow_m3s=design_flow, turbine_count=20)["units_running"] == list(range(21))


@pytest.mark.parametrize(
    ("head", "flow", "suggested", "warned"),
    [(40, 0.5, "kaplan", False), (41, 0.5, "francis", False), (600, 1, "pelton", False), (1, 1, "cross_flow", True)],
)
def test_suggested_turbine(head, flow, suggested, warned):
    results = study(gross_head_m=head, max_hydraulic_losses=0, design_flow_m3s=flow)
    assert (results["turbine_used"], results["warning_turbine_range"]) == (suggested, warned)


def test_flow_from_specific_runoff():
    runoff = {"flow_source": "specific_runoff", "specific_runoff_ls_km2": 20, "drainage_area_km2": 150}
    falling = [2 - step / 10 for step in range(21)]
    results = study(**runoff, normalised_flow_duration=falling, residual_flow_m3s=0.1, firm_flow_share=0.925)
    assert (results["mean_flow_m3s"], results["firm_flow_m3s"]) == approx((3, 0.15 * 3 - 0.1))
    assert not study(**runoff, normalised_flow_duration=[1.1] * 21)["warning_normalised_mean"]
    assert study(**runoff, normalised_flow_duration=[1.11] * 21)["warning_normalised_mean"]


@pytest.mark.parametrize("design_flow", [10, 10.5, 20])
def test_the_interval_is_split_at_the_design_flow(design_flow):
    # By hand: the mean of min(Q, Qd) is Qd − Qd² / 40.
    results = study(**IDEAL, design_flow_m3s=design_flow)
    assert results["energy_available_mwh"] == approx(981 * 8.76 * (design_flow - design_flow**2 / 40), rel=1e-12)
    assert results["firm_capacity_kw"] == approx(981)
    assert not results["warning_design_flow_unreached"]


def test_tailwater_follows_the_river_and_not_the_adjusted_flow():
    results = study(**IDEAL, design_flow_m3s=10, max_tailwater_m=4, residual_flow_m3s=2, flow_adjustment=0.5)
    assert results["net_head_m"][::5] == approx([96, 99, 100, 100, 100])
    assert results["turbined_flow_m3s"][::5] == approx([9, 6.5, 4, 1.5, 0])
    assert results["warning_design_flow_unreached"]


def test_the_load_curve_is_split_at_the_power_level():
    # By hand: under a load that falls evenly from 100 kW to nothing, the mean delivered is P − P² / 200.
    delivered = daily_energy_delivered(np.array([0, 33, 50, 100, 500]), np.linspace(100, 0, 21))
    assert delivered / 24 == approx([0, 27.555, 37.5, 50, 50], rel=1e-12)


def test_an_unlimited_load_takes_all_the_energy():
    results = study(grid="off_grid", load_duration_kw=[1e6] * 21, max_tailwater_m=3)
    assert results["energy_delivered_mwh"] == approx(results["energy_available_mwh"], rel=1e-12)
    assert (results["annual_demand_mwh"], results["load_factor"]) == approx((8.76e6, 1))


def test_a_dry_river_and_a_dead_turbine():
    assert study(residual_flow_m3s=20)["warning_no_energy"]
    dead = study(efficiency_source="own", own_efficiency_curve=[0] * 21, lump_sum_cost=1000)
    assert (dead["capacity_factor"], dead["initial_cost_per_kw"], dead["peak_efficiency"]) == (None, None, None)


@pytest.mark.parametrize(("head", "suggested"), [(20, "francis"), (19.9, "cross_flow")])
def test_francis_suits_from_20_m(head, suggested):
    # The method's ranges: 0.3 m³/s is too little for a Kaplan turbine.
    assert study(gross_head_m=head, max_hydraulic_losses=0, design_flow_m3s=0.3)["suggested_turbine"] == suggested


@pytest.mark.parametrize(("turbine", "penalty"), [("pelton", 0), ("turgo", 0.03)])
@pytest.mark.parametrize(("best", "warned"), [(0.93, False), (0.9301, True)])
def test_a_jet_turbine_above_93_percent(turbine, penalty, best, warned):
    # Appendix A with h = 100 m, Qd = 1 m³/s and one jet. The best point, at 65 %, is the nearest to the peak's 66.3 %.
    unadjusted = (1 - 1.335 * (0.013 / 0.663) ** 6) * 0.864 * (494 / 310) ** 0.04 - penalty
    site = {"max_hydraulic_losses": 0, "design_flow_m3s": 1, "jet_count": 1, "turbine_type": turbine}
    assert study(**site, efficiency_adjustment=best - unadjusted)["warning_small_jets"] is warned


def test_only_the_standard_curve_of_a_jet_turbine_is_doubted():
    assert not study(**IDEAL, turbine_type="pelton")["warning_small_jets"]
    assert not study(turbine_type="francis", efficiency_adjustment=0.2)["warning_small_jets"]

"""Inputs and results of a small-hydro study."""

from prefeas.schema import tables
from prefeas.schema.conditions import AnyOf, Filled, Is, Positive, Ready
from prefeas.schema.costs import (
    CLOSING_LINES,
    COST_RESULTS,
    RUNNING_COSTS,
    STUDY_LINES,
    CostLine,
    CostLines,
    detailed_costs_part,
)
from prefeas.schema.fields import (
    MONEY,
    YES_NO,
    Input,
    Kind,
    Part,
    Result,
    choice,
    count,
    efficiency,
    optional,
    positive,
    share,
    text,
    warning,
)
from prefeas.schema.finance import BACKUP_FUEL, FINANCE, FINANCE_HEADLINE, GHG, PROJECT_INPUTS, SENSITIVITY

POINTS = 21  # of a duration or efficiency curve: 0 to 100 % by 5 %
TURBINES = tuple(tables.TURBINE_RANGES)
CLASSES = ("small", "mini", "micro")
COST_METHODS = ("formula", "detailed")
FORMULA_CATEGORIES = (
    "feasibility",
    "development",
    "engineering",
    "equipment",
    "access_road",
    "line",
    "substation",
    "penstock",
    "canal",
    "tunnel",
    "civil_works",
    "miscellaneous",
)
COST_LINES: CostLines = {
    **STUDY_LINES,
    "equipment": (CostLine("turbine_generator", "kW"), CostLine("equipment_installation", "kW")),
    "balance_of_plant": (
        CostLine("road", "km"),
        CostLine("excavation", "m³"),
        CostLine("dam", "m³"),
        CostLine("intake"),
        CostLine("canal", "m"),
        CostLine("tunnel", "m"),
        CostLine("penstock", "m"),
        CostLine("powerhouse"),
        CostLine("fishway"),
        CostLine("power_line", "km"),
        CostLine("substation"),
    ),
    **CLOSING_LINES,
}

_RUNOFF = Is("flow_regime", "run_of_river") & Is("flow_source", "specific_runoff")
RIVER = Part(
    "river",
    inputs=(
        *PROJECT_INPUTS,
        choice("flow_regime", ("run_of_river", "regulated"), "run_of_river"),
        choice("flow_source", ("typed", "specific_runoff"), "typed", used=Is("flow_regime", "run_of_river")),
        text("flow_origin"),
        Input("flow_duration_m3s", "m³/s", high=1e6, length=POINTS, order="falling", used=~_RUNOFF),
        positive("specific_runoff_ls_km2", "l/s/km²", 500, typical=(5, 60), used=_RUNOFF),
        positive("drainage_area_km2", "km²", 1e7, used=_RUNOFF),
        Input("normalised_flow_duration", high=1000, length=POINTS, order="falling", used=_RUNOFF),
    ),
    results=(Result("river_flow_m3s", "m³/s", POINTS), Result("mean_flow_m3s", "m³/s"), warning("normalised_mean")),
)

FLOW = Part(
    "flow",
    after=("river",),
    inputs=(
        Input("residual_flow_m3s", "m³/s", high=1e5, default=0),
        share("firm_flow_share", 0.95, source="RETScreen 2.1.3", typical=(0.9, 1)),
    ),
    results=(Result("available_flow_m3s", "m³/s", POINTS), Result("firm_flow_m3s", "m³/s")),
)

_HAS_LOAD = Is("grid", "isolated") | Is("grid", "off_grid")
LOAD = Part(
    "load",
    started=_HAS_LOAD,
    inputs=(
        Input("load_duration_kw", "kW", high=1e8, length=POINTS, order="falling", total="positive", used=_HAS_LOAD),
    ),
    results=(Result("daily_demand_kwh", "kWh/day"), Result("annual_demand_mwh", "MWh/yr"), Result("load_factor", "%")),
)

_STANDARD = Is("efficiency_source", "standard")
_JETS = Is("turbine_type", "pelton") | Is("turbine_type", "turgo")
_REACTION = ~(_JETS | Is("turbine_type", "cross_flow"))
TURBINE = Part(
    "turbine",
    inputs=(
        Input("gross_head_m", "m", 0.5, 2000, typical=(2, 500)),
        Input("design_flow_m3s", "m³/s", 0.0001, 5000),
        share("max_hydraulic_losses", 0.05, 0.5, source="RETScreen 2.5.1", typical=(0.02, 0.07)),
        choice("turbine_type", TURBINES, None),
        count("turbine_count", "", 1, 50, 1, typical=(1, 3)),
        choice("efficiency_source", ("standard", "own"), "standard"),
        count("jet_count", "", 1, 6, 2, used=_STANDARD & (_JETS | ~Filled("turbine_type"))),
        Input(
            "design_coefficient", "", 2.8, 6.1, default=4.5, source="RETScreen A", digits=1, used=_STANDARD & _REACTION
        ),
        Input("efficiency_adjustment", "%", -0.2, 0.2, default=0, typical=(-0.05, 0.05), used=_STANDARD),
        share("own_efficiency_curve", None, length=POINTS, used=Is("efficiency_source", "own")),
    ),
    results=(
        Result("rated_head_m", "m"),
        Result("unit_flow_m3s", "m³/s"),
        Result("turbine_suits", length=len(TURBINES), options=YES_NO),
        Result("suggested_turbine", options=TURBINES),
        Result("turbine_used", options=TURBINES),
        Result("runner_diameter_m", "m", digits=2),
        Result("specific_speed", digits=1),
        Result("rotation_speed_rpm", "rpm"),
        Result("peak_efficiency", "%"),
        Result("peak_flow_m3s", "m³/s"),
        Result("units_running", length=POINTS, digits=0),
        Result("efficiency_curve", "%", POINTS),
        Result("design_efficiency", "%"),
        warning("turbine_range"),
        warning("small_jets"),
    ),
)

ENERGY = Part(
    "energy",
    after=("flow", "turbine"),
    beside=("load",),
    inputs=(
        choice("grid", ("central", "isolated", "off_grid"), "central"),
        Input("max_tailwater_m", "m", high=2000, default=0, at_most="gross_head_m"),
        efficiency("generator_efficiency", 0.95, typical=(0.93, 0.97)),
        share("transformer_losses", 0.01, 0.5, typical=(0.01, 0.02)),
        share("parasitic_losses", 0.02, 0.5, typical=(0.01, 0.03)),
        share("downtime_losses", 0.04, 0.95, typical=(0.02, 0.07)),
        Input("flow_adjustment", "", 0.1, 2, default=1, typical=(0.8, 1.2)),
        BACKUP_FUEL,
    ),
    results=(
        Result("electrical_efficiency", "%"),
        Result("capacity_kw", "kW"),
        Result("firm_capacity_kw", "kW"),
        Result("turbined_flow_m3s", "m³/s", POINTS),
        Result("net_head_m", "m", POINTS),
        Result("turbine_efficiency", "%", POINTS),
        Result("power_duration_kw", "kW", POINTS),
        Result("daily_delivered_kwh", "kWh/day", POINTS),
        Result("energy_available_mwh", "MWh/yr"),
        Result("energy_delivered_mwh", "MWh/yr"),
        Result("energy_excess_mwh", "MWh/yr"),
        Result("capacity_factor", "%"),
        warning("no_energy"),
        warning("design_flow_unreached"),
    ),
)

WORKS_LENGTHS = (
    "dam_crest_length_m",
    "access_road_km",
    "tunnel_length_m",
    "canal_soil_length_m",
    "canal_rock_length_m",
    "penstock_length_m",
    "line_length_km",
)
_ABROAD = Is("country", "other")
_ROAD, _TUNNEL, _PENSTOCK = Positive("access_road_km"), Positive("tunnel_length_m"), Positive("penstock_length_m")
FORMULA_COSTS = Part(
    "formula_costs",
    started=Is("cost_method", "formula") | AnyOf(tuple(Positive(key) for key in WORKS_LENGTHS)),
    after=("energy",),
    inputs=(
        choice("project_class", CLASSES, None),
        choice("country", ("canada", "other"), "canada"),
        Input("equipment_cost_ratio", "", 0.01, 10, default=1, used=_ABROAD),
        Input("fuel_cost_ratio", "", 0.01, 10, default=1, used=_ABROAD),
        Input("labour_cost_ratio", "", 0.01, 10, default=1, used=_ABROAD),
        Input("manufacture_coefficient", "", 0.1, 2, default=1, typical=(0.5, 1), used=_ABROAD),
        positive("cost_index", "", 20, default=1),
        positive("exchange_rate", f"{MONEY}/CAD", 1e7, default=1, digits=3),
        Input("frost_days", "days", high=364, default=0, digits=0),
        choice("existing_dam", YES_NO, "no"),
        Input("dam_crest_length_m", "m", high=1e4, default=0),
        choice("rock_at_dam", YES_NO, "yes"),
        Input("borrow_distance_km", "km", high=500, default=3, source="RETScreen 2.5.3"),
        Input("access_road_km", "km", high=500, default=0),
        choice("tote_road", YES_NO, "no", used=_ROAD),
        Input("road_difficulty", "", 1, 6, default=3, source="RETScreen 2.5.3", digits=1, used=_ROAD),
        Input("tunnel_length_m", "m", high=5e4, default=0),
        Input("tunnel_allowed_loss", "%", 0.001, 0.5, default=0.04, typical=(0.02, 0.07), used=_TUNNEL),
        share("tunnel_lined_share", 0.5, typical=(0.15, 1), used=_TUNNEL),
        Input("canal_soil_length_m", "m", high=1e5, default=0),
        Input("canal_soil_slope_deg", "°", high=80, default=10, used=Positive("canal_soil_length_m")),
        Input("canal_rock_length_m", "m", high=1e5, default=0),
        Input("canal_rock_slope_deg", "°", high=80, default=20, used=Positive("canal_rock_length_m")),
        Input("penstock_length_m", "m", high=5e4, default=0),
        count("penstock_count", "", 1, 20, 1, used=_PENSTOCK),
        Input(
            "penstock_allowed_loss",
            "%",
            0.001,
            0.5,
            default=0.04,
            source="RETScreen 2.5.3",
            typical=(0.01, 0.04),
            used=_PENSTOCK,
        ),
        optional("penstock_diameter_m", "m", 0.01, 20, digits=2, used=_PENSTOCK),
        optional("penstock_thickness_mm", "mm", 1, 300, used=_PENSTOCK),
        Input("line_length_km", "km", high=1000, default=0),
        Input("line_difficulty", "", 1, 2, default=1, source="RETScreen 2.5.3", digits=1),
        positive("line_voltage_kv", "kV", 800, default=25, typical=(11, 138)),
        share("construction_interest", 0.06, 0.5, typical=(0.03, 0.1)),
        Input("land_rights_cost", MONEY, default=0),
        *(Input(f"{category}_adjustment", high=20, default=1) for category in FORMULA_CATEGORIES),
    ),
    results=(
        Result("suggested_class", options=CLASSES),
        Result("class_used", options=CLASSES),
        Result("costing_runner_diameter_m", "m", digits=2),
        Result("costing_capacity_mw", "MW", digits=3),
        Result("frost_factor", digits=3),
        Result("civil_cost_factor", digits=3),
        Result("sized_penstock_diameter_m", "m", digits=2),
        Result("sized_penstock_thickness_mm", "mm"),
        Result("conduit_loss", "%"),
        Result("penstock_weight_kg", "kg"),
        Result("tunnel_rock_m3", "m³"),
        Result("tunnel_lining_m3", "m³"),
        Result("equation_base_cost", "CAD", 12),  # equations 3 to 14 as printed
        Result("equation_cost", MONEY, 12),  # the same after F, B, K, the index and the exchange rate
        *(Result(f"unadjusted_{category}", MONEY) for category in FORMULA_CATEGORIES),
        *(Result(f"cost_{category}", MONEY) for category in FORMULA_CATEGORIES),
        Result("formula_cost", MONEY),
        warning("conduit_loss"),
        warning("micro_tunnel"),
        warning("no_site_works"),
    ),
)

_FORMULA_READY, _DETAILED_READY = Ready("formula_costs"), Ready("detailed_costs")
COSTS = Part(
    "costs",
    started=(_FORMULA_READY & ~Is("cost_method", "detailed")) | (_DETAILED_READY & ~Is("cost_method", "formula")),
    after=("energy",),
    beside=("formula_costs", "detailed_costs"),
    inputs=(choice("cost_method", COST_METHODS, None),),
    results=(
        Result("cost_method_used", options=COST_METHODS),
        *COST_RESULTS,
        warning("methods_differ"),
        warning("exchange_rate"),
        warning("dated_costs"),
    ),
)

KIND = Kind(
    "hydro",
    language="en",
    parts=(
        TURBINE,
        RIVER,
        FLOW,
        LOAD,
        ENERGY,
        FORMULA_COSTS,
        detailed_costs_part(COST_LINES),
        COSTS,
        RUNNING_COSTS,
        GHG,
        FINANCE,
        SENSITIVITY,
    ),
    headline=("capacity_kw", "energy_delivered_mwh", "capacity_factor", *FINANCE_HEADLINE),
    topics=("finance", "hydro"),
    constants={
        "water_density": (tables.WATER_DENSITY, "kg/m³"),
        "gravity": (tables.GRAVITY, "m/s²"),
        "hours_per_year": (tables.HOURS_PER_YEAR, "h"),
        "tolerance": (tables.TOLERANCE, ""),
        "manning_roughness": (0.011, ""),
    },
)

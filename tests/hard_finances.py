"""Projects whose finances can be worked by hand, and that trip careless formulas."""

# One turbine that gives exactly 1,000 MWh a year, at 0.10 a kWh: 100,000 a year on an investment of 300,000.
PUBLISHED_EXAMPLE = {
    "kind": "wind",
    "mean_wind_speed_ms": 7,
    "measurement_height_m": 30,
    "hub_height_m": 30,
    "temperature_c": 14.95,
    "rated_power_kw": 400,
    "rotor_diameter_m": 35,
    "energy_curve_source": "typed",
    "own_energy_curve_mwh": [1000] * 13,
    **dict.fromkeys(("wake_losses", "icing_losses", "downtime_losses", "miscellaneous_losses"), 0),
    "lump_sum_cost": 300_000,
    "electricity_price_per_kwh": 0.1,
    "price_escalation": 0.02,
    "project_life_years": 20,
}
_FLAT = PUBLISHED_EXAMPLE | {"price_escalation": 0, "inflation": 0, "discount_rate": 0}

HARD_FINANCES = {
    # 20 × 100,000 − 300,000; the loan is repaid in ten equal parts.
    "zero rates": (
        _FLAT | {"debt_ratio": 0.5, "debt_interest": 0, "debt_term_years": 10},
        {
            "npv": 1_700_000,
            "annual_debt_payment": 15_000,
            "life_cycle_savings": 85_000,
            "levelised_cost_per_kwh": 0.015,
        },
    ),
    # Every flow is negative: 20 × (100,000 − 150,000) − 300,000.
    "never earns": (
        _FLAT | {"annual_om_cost": 150_000},
        {"npv": -1_300_000, "after_tax_equity_irr": None, "simple_payback_years": None, "equity_payback_years": None},
    ),
    # 300,000 brings back 100,000 a year later.
    "loses money": (_FLAT | {"project_life_years": 1}, {"after_tax_equity_irr": -2 / 3, "equity_payback_years": None}),
    # Nothing is put in, and every later flow is positive.
    "no equity": (
        _FLAT | {"debt_ratio": 1},
        {"after_tax_equity_irr": None, "benefit_cost_ratio": None, "equity_payback_years": 0},
    ),
    # Three years bring back exactly the investment.
    "breaks even": (
        _FLAT | {"project_life_years": 3},
        {"after_tax_equity_irr": 0, "equity_payback_years": 3, "debt_coverage": None},
    ),
    # −40,000 + 100,000/x − 56,000/x² is 0 at x = 1.25 ± √0.1625; the value falls through 0 at the higher root.
    "two roots": (
        _FLAT | {"lump_sum_cost": 40_000, "project_life_years": 2, "end_of_life_value": -156_000},
        {"after_tax_equity_irr": 0.25 + 0.1625**0.5, "warning_several_irr": True},
    ),
}

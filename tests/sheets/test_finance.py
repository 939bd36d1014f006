"""The financial and sensitivity sheets' own formulas."""

import pytest
from hard_finances import HARD_FINANCES, PUBLISHED_EXAMPLE
from workbooks import VILLAGE, entries, study

from prefeas.schema.tables import SENSITIVITY_STEPS


@pytest.mark.parametrize(
    ("debt", "equity_irr", "asset_irr", "payback"),
    [((0, 0.1, 5), 35.9, 35.9, 2.9), ((0.7, 0.1, 5), 61.2, 24.1, 1.9), ((0.7, 0.06, 15), 91.8, 29.1, 1.1)],
)
def test_the_published_financing_table(debt, equity_irr, asset_irr, payback):
    """The figures are those of a published RETScreen 4 example, to the digits that it prints."""
    results = study(
        PUBLISHED_EXAMPLE | dict(zip(("debt_ratio", "debt_interest", "debt_term_years"), debt, strict=True))
    )
    assert round(100 * results["pre_tax_equity_irr"], 1) == equity_irr
    assert round(100 * results["pre_tax_asset_irr"], 1) == asset_irr
    assert round(results["equity_payback_years"], 1) == payback
    assert results["simple_payback_years"] == pytest.approx(3)


@pytest.mark.parametrize("case", HARD_FINANCES)
def test_hard_finances_get_a_right_answer_or_none(case):
    project, expected = HARD_FINANCES[case]
    results = study(project)
    assert {key: results[key] for key in expected} == pytest.approx(expected, abs=1e-9)


def test_each_sensitivity_figure_is_what_retyping_gives():
    project = entries(
        VILLAGE,
        excess_price_per_kwh=0.05,
        capacity_price_per_kw=80,
        firm_flow_share=0.6,
        production_credit_per_kwh=0.01,
    )
    base = study(project)
    retyped = {
        "energy": lambda factor: {"downtime_losses": 1 - 0.7 * factor},
        "initial_cost": lambda factor: {"lump_sum_cost": 2e6 + (base["initial_cost"] + 2e6) * (factor - 1)},
        "annual_cost": lambda factor: {key: project[key] * factor for key in project if key.startswith("annual_")},
        "debt_interest": lambda factor: {"debt_interest": 0.06 * factor},
    }
    project |= {"downtime_losses": 0.3, "lump_sum_cost": 2e6}  # room to go up and down by 20 %
    results, factors = study(project), [1 + 0.2 * step for step in SENSITIVITY_STEPS]
    for row, (name, change) in enumerate(retyped.items(), 1):
        table = [
            study(project | change(factor) | {"electricity_price_per_kwh": 0.26 * price})["pre_tax_npv"]
            for factor in factors
            for price in factors
        ]
        assert results[f"npv_by_{name}_and_price"] == pytest.approx(table, rel=1e-9)
        assert (results["tornado_low_npv"][row], results["tornado_high_npv"][row]) == pytest.approx(
            (table[2], table[22]), rel=1e-9
        )
        assert (results["tornado_low_npv"][0], results["tornado_high_npv"][0]) == pytest.approx(
            (table[10], table[14]), rel=1e-9
        )

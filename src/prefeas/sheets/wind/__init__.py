"""The wind workbook. Equation numbers are those of RETScreen's wind chapter."""

from prefeas.schema.wind import COST_LINES
from prefeas.sheets.economics import cost_analysis, financial_summary, ghg_analysis, sensitivity
from prefeas.sheets.wind import energy_model, equipment

SHEETS = (
    energy_model.SHEET,
    equipment.SHEET,
    cost_analysis.sheet(COST_LINES),
    ghg_analysis.SHEET,
    financial_summary.sheet(asks=("firm_capacity_kw", "annual_fuel_l")),
    sensitivity.SHEET,
)

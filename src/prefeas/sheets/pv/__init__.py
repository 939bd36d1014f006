"""The photovoltaic workbook. Equation numbers are those of RETScreen's photovoltaic chapter."""

from prefeas.schema.pv import COST_LINES
from prefeas.sheets.economics import cost_analysis, financial_summary, ghg_analysis, sensitivity
from prefeas.sheets.pv import energy_model, solar_resource

SHEETS = (
    energy_model.SHEET,
    solar_resource.SHEET,
    cost_analysis.sheet(COST_LINES),
    ghg_analysis.SHEET,
    financial_summary.sheet("IF(storage_ready,energy_served_mwh,energy_delivered_mwh)", asks=("firm_capacity_kw",)),
    sensitivity.SHEET,
)

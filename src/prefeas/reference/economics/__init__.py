"""Costs, greenhouse gases, finance, sensitivity and risk, shared by hydro, wind and PV."""

from functools import partial

from prefeas.reference import Stage
from prefeas.reference.economics.costs import costs_stage, detailed_costs_stage, running_costs_stage
from prefeas.reference.economics.finance import finance_stage
from prefeas.reference.economics.ghg import ghg_stage
from prefeas.reference.economics.sensitivity import sensitivity_stage
from prefeas.schema.costs import CostLines


def stages(cost_lines: CostLines) -> dict[str, Stage]:
    """The stages that follow the energy model, for a kind with these lines in its detailed cost method."""
    return {
        "detailed_costs": partial(detailed_costs_stage, cost_lines),
        "costs": costs_stage,
        "running_costs": running_costs_stage,
        "ghg": ghg_stage,
        "finance": finance_stage,
        "sensitivity": sensitivity_stage,
    }

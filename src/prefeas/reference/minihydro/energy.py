"""Power and energy (chapter 3)."""

from typing import Any

import numpy as np

from prefeas.reference.minihydro.series import DAYS, Array, by_section
from prefeas.schema.conditions import Values
from prefeas.schema.tables import TOLERANCE

MONTH_HOURS = 24 * DAYS


def hydraulic_power_kw(flow_ls: Array, head_m: Array | float, density: float, gravity: float) -> Array:
    """Equation 3.1; with the gross head, equation 3.7."""
    return density * (flow_ls / 1000) * gravity * head_m / 1000


def stage(values: Values) -> dict[str, Any]:
    flow, design_flow = np.array(values["study_flow_ls"]), values["design_flow_ls"]
    turbined = np.minimum(flow, design_flow)
    piped = flow if values["bypass"] == "yes" else turbined
    head = np.where(piped < flow, values["net_head_m"], np.array(values["monthly_full_flow_head_m"]))

    water = (values["water_density"], values["gravity"])
    design_power = hydraulic_power_kw(design_flow, values["net_head_m"], *water)
    hydraulic_power = hydraulic_power_kw(turbined, head, *water)
    power = values["mean_efficiency"] * hydraulic_power  # equation 3.4
    energy = power * MONTH_HOURS  # equation 3.5
    gross_energy = hydraulic_power_kw(turbined, values["gross_head_m"], *water) * MONTH_HOURS  # equation 3.8
    return {
        "monthly_turbined_flow_ls": turbined,
        "monthly_net_head_m": head,
        "monthly_power_kw": power,
        "monthly_energy_kwh": energy,
        "annual_energy_kwh": energy.sum(),
        "hydraulic_power_kw": design_power,
        "max_power_kw": values["peak_efficiency"] * design_power,
        "mean_power_kw": energy.sum() / values["hours_per_year"],  # equation 3.6
        "mean_gross_power_kw": gross_energy.sum() / values["hours_per_year"],  # equation 3.9
        "warning_design_flow_high": design_flow > flow.max() + TOLERANCE,
        "warning_design_flow_low": design_flow < flow.max() - TOLERANCE,
        "warning_no_head": values["net_head_m"] <= TOLERANCE or (head[flow > 0] <= TOLERANCE).any(),
        "warning_past_peak_power": hydraulic_power.max() > design_power * (1 + TOLERANCE),
        **_stream_results(values, piped),
    }


def _stream_results(values: Values, piped_ls: Array) -> dict[str, Any]:
    """What stays in the stream, whose whole flow is the second series (section 1.4)."""
    if None in values["second_flow_ls"]:
        return {"monthly_left_flow_ls": None, "warning_residual_flow": False}
    taken = piped_ls + by_section(values, "pipe_extra_flow_ls").max()
    left = np.maximum(np.array(values["second_flow_ls"]) - taken, 0)
    minimum = values["residual_flow_ls"]
    return {
        "monthly_left_flow_ls": left,
        "warning_residual_flow": minimum is not None and (left[taken > 0] < minimum - TOLERANCE).any(),
    }

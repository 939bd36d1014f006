"""The flows available (chapter 1)."""

from typing import Any

import numpy as np

from prefeas.reference.minihydro.series import DAYS
from prefeas.schema.conditions import Values
from prefeas.schema.tables import RESIDUAL_FLOW_POINTS


def mean_of_extremes(max_flow: float, min_flow: float) -> float:
    """Equation 1.1: low flows last longer than high ones."""
    return (4 * max_flow + 8 * min_flow) / 12


def residual_flow_ls(q347_ls: float) -> float:
    """The least flow to leave in a stream: Swiss Water Protection Act (LEaux), article 31."""
    q347_points, residual_points = zip(*RESIDUAL_FLOW_POINTS, strict=True)
    return float(np.interp(q347_ls, q347_points, residual_points))


def stage(values: Values) -> dict[str, Any]:
    if values["flow_source"] == "monthly":
        flow = np.array(values["monthly_flow_ls"], dtype=float)
    else:
        flow = np.full(12, mean_of_extremes(values["max_flow_ls"], values["min_flow_ls"]))
    falling = np.argsort(-flow, kind="stable")  # figure 1.4
    return {
        "study_flow_ls": flow,
        "ranked_flow_ls": flow[falling],
        "ranked_days": DAYS[falling].cumsum(),
        "mean_flow_ls": flow @ DAYS / DAYS.sum(),
        "residual_flow_ls": None if values["q347_ls"] is None else residual_flow_ls(values["q347_ls"]),
    }

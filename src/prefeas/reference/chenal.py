"""Chenal's quick estimate of a small hydro plant, in Swiss francs of 2000.

From *Évaluation du coût de construction d'une petite centrale hydro-électrique nouvelle et complète et du prix de
revient du kWh* (Chenal, 2000). Its equations have no numbers, so its symbols are given.
"""

from typing import Any

from prefeas.reference import Stage
from prefeas.reference.annuity import annuity_factor
from prefeas.schema.conditions import Values
from prefeas.schema.tables import TOLERANCE

POWER_RANGE_KW = (20, 1000)
HEAD_RANGE_M = (5, 600)


def base_cost_chf(power_kw: float, net_head_m: float) -> float:
    """C1: the whole plant, with a penstock no longer than three times the head."""
    return float(1000 * (34.12 + 16.99 * power_kw**0.91 * net_head_m**-0.14))


def penstock_surcharge(length_m: float, net_head_m: float) -> float:
    """α: the factor on C1 for a longer penstock. One line of the note drops the sign of the exponent."""
    extra_length_m = max(length_m - 3 * net_head_m, 0)
    return float(0.006 * net_head_m**-0.8 * extra_length_m + 1)


def upkeep_chf(power_kw: float) -> float:
    """e: a year's upkeep."""
    return float(900 * power_kw**0.6)


def verdict(cost_price_ct_kwh: float, certain_ct_kwh: float, possible_ct_kwh: float) -> str:
    """The note's three classes of profitability. Each includes its upper limit."""
    if cost_price_ct_kwh <= certain_ct_kwh + TOLERANCE:
        return "certain"
    return "possible" if cost_price_ct_kwh <= possible_ct_kwh + TOLERANCE else "unlikely"


def is_in_range(power_kw: float, net_head_m: float) -> bool:
    """Whether the plant is like those that the formulas were fitted to."""
    checks = ((power_kw, POWER_RANGE_KW), (net_head_m, HEAD_RANGE_M))
    return all(low - TOLERANCE <= value <= high + TOLERANCE for value, (low, high) in checks)


def estimate(
    assumptions: Values, power_kw: float, energy_kwh: float, net_head_m: float, length_m: float, prefix: str = ""
) -> dict[str, Any]:
    """Every result of the estimate. The keys of the total cost and the cost price take `prefix`."""
    base_cost = assumptions["quick_cost_index"] * base_cost_chf(power_kw, net_head_m)
    upkeep = assumptions["quick_cost_index"] * upkeep_chf(power_kw)
    surcharge = penstock_surcharge(length_m, net_head_m)
    total_cost = surcharge * base_cost
    factors = annuity_factor(assumptions["quick_interest"], assumptions["quick_years"])
    mean_factor = float(factors @ assumptions["quick_shares"])  # a
    cost_price = 100 * (mean_factor * total_cost + upkeep) / energy_kwh  # r
    return {
        "quick_power_kw": power_kw,
        "quick_energy_kwh": energy_kwh,
        "quick_head_m": net_head_m,
        "quick_length_m": length_m,
        "quick_base_cost_chf": base_cost,
        "quick_surcharge": surcharge,
        f"{prefix}total_cost_chf": total_cost,
        "quick_annuity_factors": factors,
        "quick_annuity_factor": mean_factor,
        "quick_annuity_chf": mean_factor * total_cost,
        "quick_upkeep_chf": upkeep,
        f"{prefix}cost_price_ct_kwh": cost_price,
        "quick_verdict": verdict(cost_price, assumptions["quick_certain_ct_kwh"], assumptions["quick_possible_ct_kwh"]),
        "warning_quick_range": not is_in_range(power_kw, net_head_m),
    }


def stage(values: Values) -> dict[str, Any]:
    """The estimate alone, where the note's remarks 1 and 2 supply a blank head, power or energy."""
    length_m = values["penstock_length_m"]
    net_head_m = values["net_head_m"] or values["gross_head_m"] - values["economic_loss"] * length_m
    power_kw = values["power_kw"] or values["annual_energy_kwh"] / values["full_load_hours"]
    energy_kwh = values["annual_energy_kwh"] or power_kw * values["full_load_hours"]
    return {
        **estimate(values, power_kw, energy_kwh, net_head_m, length_m),
        "warning_too_many_hours": energy_kwh > power_kw * values["hours_per_year"] * (1 + TOLERANCE),
    }


STAGES: dict[str, Stage] = {"estimate": stage}

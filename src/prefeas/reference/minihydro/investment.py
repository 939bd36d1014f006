"""The investments (chapter 5)."""

from math import cbrt, sqrt
from typing import Any

from prefeas.schema.conditions import Values
from prefeas.schema.minihydro import CABLE_ITEMS, COST_CATEGORIES, LUMP_ITEMS, SECTIONS
from prefeas.schema.tables import TOLERANCE


def equipment_price_chf(hydraulic_power_kw: float, floor_chf: float) -> float:
    """Equation 5.1, in francs of 2009. The floor also holds at 5 kW and below, where the formula has no value."""
    above_5_kw = max(hydraulic_power_kw - 5, 0)
    return max(-20_000 + 350 * above_5_kw + 2_000 * sqrt(above_5_kw) + 55_000 * cbrt(above_5_kw), floor_chf)


def equipment_stage(values: Values) -> dict[str, Any]:
    price_of_2009 = equipment_price_chf(values["hydraulic_power_kw"], values["min_equipment_chf"])
    by_formula, quoted = values["equipment_price_index"] * price_of_2009, values["quoted_equipment_chf"]
    return {"formula_equipment_chf": by_formula, "equipment_price_chf": by_formula if quoted is None else quoted}


def stage(values: Values) -> dict[str, Any]:
    pipes = [_section_cost_chf(values, section) for section in range(SECTIONS)]
    cables = {
        f"{item}_chf": (values[f"{item}_length_m"] or 0.0) * (values[f"{item}_price_chf_m"] or 0.0)
        for item in CABLE_ITEMS
    }
    lines = {category: _typed_lines(values, category) for category in COST_CATEGORIES}
    lines["waterworks"] += pipes
    lines["machinery"] += [values["equipment_price_chf"], values["cable_cost_chf"], *cables.values()]
    costs = {category: sum(line or 0.0 for line in lines[category]) for category in COST_CATEGORIES}

    works = sum(costs.values())
    studies, contingency = values["studies_share"] * works, values["contingency"] * works  # section 5.5
    vat = values["vat_rate"] * (works + studies + contingency)
    return {
        "pipe_cost_chf": pipes,
        **cables,
        **{f"{category}_cost_chf": cost for category, cost in costs.items()},
        "works_cost_chf": works,
        "studies_chf": studies,
        "contingency_chf": contingency,
        "vat_chf": vat,
        "total_cost_chf": works + studies + contingency + vat,
        "waterworks_share": costs["waterworks"] / works if works > TOLERANCE else 0.0,
        "warning_no_pipe_price": _lacks_a_pipe_price(values),
        "warning_no_transformer_price": values["transformer_kva"] is not None and values["transformer_chf"] is None,
        "warning_no_connection": not values["connection_ready"],
    }


def _section_cost_chf(values: Values, section: int) -> float | None:
    """Pipe and trench, by the metre (section 5.2)."""
    length_m, pipe_price = values["pipe_length_m"][section], values["pipe_price_chf_m"][section]
    if length_m is None:
        return None
    if pipe_price is None:
        pipe_price = (values["pipe_price_chf_m_mm"] or 0.0) * values["pipe_diameter_mm"][section]
    return float(length_m * (pipe_price + (values["trench_price_chf_m"][section] or 0.0)))


def _lacks_a_pipe_price(values: Values) -> bool:
    """Only a blank is missing: a typed 0 is the price of a pipe that is already there."""
    sections = zip(values["pipe_length_m"], values["pipe_price_chf_m"], strict=True)
    unpriced = any(length_m is not None and price is None for length_m, price in sections)
    return unpriced and values["pipe_price_chf_m_mm"] is None


def _typed_lines(values: Values, category: str) -> list[float | None]:
    spare_rows = zip(values["spare_cost_chf"], values["spare_category"], strict=True)
    spare = [cost for cost, its_category in spare_rows if its_category == category]
    return [values[f"{item}_chf"] for item in LUMP_ITEMS[category]] + spare

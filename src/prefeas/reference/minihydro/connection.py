"""The connection to the grid (chapter 4)."""

from math import sqrt
from typing import Any

from prefeas.schema.conditions import Values
from prefeas.schema.tables import CABLE_CURRENTS_A, CABLE_RESISTANCES_OHM_KM, CABLE_SECTIONS_MM2, TOLERANCE

MEDIUM_VOLTAGE_SECTION_MM2 = 50.0


def line_current_a(power_kw: float, voltage_v: float, power_factor: float) -> float:
    """In each of three phases; the voltage is between two of them."""
    return 1000 * power_kw / (sqrt(3) * voltage_v * power_factor)


def voltage_drop(power_kw: float, length_km: float, resistance_ohm_km: float, voltage_v: float) -> float:
    """Equation 4.1, as a share of the voltage."""
    return 1000 * power_kw * length_km * resistance_ohm_km / voltage_v**2


def heat_loss(
    power_kw: float, length_km: float, resistance_ohm_km: float, voltage_v: float, power_factor: float
) -> float:
    """3 R I², as a share of the power (section 4.2)."""
    return 1000 * power_kw * length_km * resistance_ohm_km / (voltage_v * power_factor) ** 2


def stage(values: Values) -> dict[str, Any]:
    power_kw, power_factor = values["max_power_kw"], values["power_factor"]
    length_km, voltage_v = values["connection_length_m"] / 1000, values["grid_voltage_v"]
    current = line_current_a(power_kw, voltage_v, power_factor)
    drops = [
        voltage_drop(power_kw, length_km, resistance, voltage_v) + values["existing_voltage_drop"]
        for resistance in CABLE_RESISTANCES_OHM_KM
    ]
    suits = [
        _within(drop, values["max_voltage_drop"]) and _within(current, allowed_current)
        for drop, allowed_current in zip(drops, CABLE_CURRENTS_A, strict=True)
    ]
    loss = heat_loss(
        power_kw, length_km, values["medium_cable_ohm_km"], 1000 * values["medium_voltage_kv"], power_factor
    )

    section_mm2: float | None
    if any(suits):
        smallest = suits.index(True)
        connection, section_mm2 = "low_voltage", float(CABLE_SECTIONS_MM2[smallest])
        price, transformer_kva = values["cable_price_chf_m"][smallest], None
    else:
        standard = (  # section 4.4
            _within(power_kw, values["medium_cable_max_kw"])
            and _within(length_km, values["medium_cable_max_km"])
            and _within(loss, values["medium_cable_max_loss"])
        )
        connection = "medium_voltage" if standard else "medium_voltage_larger"
        section_mm2 = MEDIUM_VOLTAGE_SECTION_MM2 if standard else None
        price, transformer_kva = values["medium_cable_price_chf_m"], power_kw / power_factor
    return {
        "current_a": current,
        "cable_voltage_drop": drops,
        "cable_suits": ["yes" if suitable else "no" for suitable in suits],
        "medium_voltage_loss": loss,
        "connection_type": connection,
        "cable_section_mm2": section_mm2,
        "transformer_kva": transformer_kva,
        "cable_cost_chf": None if price is None else price * values["connection_length_m"],
        "warning_no_cable_price": price is None,
    }


def _within(value: float, limit: float) -> bool:
    return value <= limit + TOLERANCE

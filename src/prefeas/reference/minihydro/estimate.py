"""Chenal's quick estimate of the plant under study, to set beside its itemised cost."""

from typing import Any

from prefeas.reference import chenal
from prefeas.schema.conditions import Values


def stage(values: Values) -> dict[str, Any]:
    return chenal.estimate(
        values,
        power_kw=values["max_power_kw"],
        energy_kwh=values["annual_energy_kwh"],
        net_head_m=values["net_head_m"],
        length_m=values["penstock_length_m"],
        prefix="quick_",
    )

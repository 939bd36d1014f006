"""The workbook inputs that a record of daily flows gives."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from prefeas.importers.daily_flows import daily_flows
from prefeas.importers.model import Facts, Imported, Values
from prefeas.importers.months import MONTH_DAYS, MONTHS, yearly_mean
from prefeas.importers.numbers import Entry
from prefeas.importers.source import Source
from prefeas.importers.units import Unit

_EXCEEDANCES = np.linspace(0, 1, 21)
_Q347_EXCEEDANCE = 347 / 365
_LITRES_PER_M3 = 1000
_MOST_MISSING_SHARE = 0.1
_LEAST_MONTH_BALANCE = 0.8  # the least covered month against the best covered
_USUAL_AREA_RATIOS = (0.5, 1.5)


def summarise_flows(
    source: Source, dates: Sequence[Entry], readings: Sequence[Entry], unit: Unit, station: str
) -> Imported:
    by_day = daily_flows(source, dates, readings)
    area_ratio, scaling = _area_ratio(source)
    flows = np.array(list(by_day.values())) * unit.factor * area_ratio
    values: Values = {
        "flow_duration_m3s": np.quantile(flows, 1 - _EXCEEDANCES).tolist(),
        "mean_flow_m3s": float(flows.mean()),
        "q347_ls": float(np.quantile(flows, 1 - _Q347_EXCEEDANCE)) * _LITRES_PER_M3,
    }
    first, last = min(by_day), max(by_day)
    span = (last - first).days + 1
    missing = span - len(by_day)
    if len(by_day) < sum(MONTH_DAYS):
        source.warn("short_record", days=len(by_day))
    if missing > _MOST_MISSING_SHARE * span:
        source.warn("many_gaps", missing=missing, span=span)
    if monthly := _monthly_means(source, flows, np.array([day.month for day in by_day])):
        values["monthly_flow_ls"] = [flow * _LITRES_PER_M3 for flow in monthly]

    facts: Facts = {
        "station": station,
        "unit": unit.symbol,
        "days": len(by_day),
        "first_day": first.isoformat(),
        "last_day": last.isoformat(),
        "missing_days": missing,
    }
    if scaling:
        facts["area_ratio"] = area_ratio
    return source.result("flows", values, facts, [station, f"{first} – {last}", scaling])


def _area_ratio(source: Source) -> tuple[float, str]:
    """The factor from the gauge's flows to the site's, and how the origin line shows it."""
    gauge, site = source.options.gauge_area_km2, source.options.site_area_km2
    if gauge is None or site is None:
        return 1.0, ""
    low, high = _USUAL_AREA_RATIOS
    if not low <= site / gauge <= high:
        source.warn("distant_areas", ratio=f"{site / gauge:.3g}")
    return site / gauge, f"× {site:g} km² / {gauge:g} km²"


def _monthly_means(source: Source, flows: NDArray[np.float64], months: NDArray[np.int64]) -> list[float] | None:
    by_month = [flows[months == month] for month in MONTHS]
    if empty := [str(month) for month, days in zip(MONTHS, by_month, strict=True) if not days.size]:
        source.warn("months_without_flows", months=", ".join(empty))
        return None
    means = [float(days.mean()) for days in by_month]
    years = [days.size / length for days, length in zip(by_month, MONTH_DAYS, strict=True)]
    if thin := [str(month) for month in MONTHS if years[month - 1] < _LEAST_MONTH_BALANCE * max(years)]:
        source.warn(
            "uneven_seasons", months=", ".join(thin), mean=f"{flows.mean():.4g}", balanced=f"{yearly_mean(means):.4g}"
        )
    return means

"""The workbook inputs that a climate file gives, whatever its provider and its time step."""

from calendar import monthrange
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from prefeas.importers.model import Facts, Imported, Values
from prefeas.importers.months import MONTH_DAYS, MONTHS, yearly_mean
from prefeas.importers.numbers import Entry, meanings, whole_number
from prefeas.importers.refusal import Refusal
from prefeas.importers.source import Source

KWH_PER_DAY_AT_ONE_WATT = 0.024
STANDARD_MAST_HEIGHT_M = 10.0
_HOURS_OF_A_YEAR = (8760, 8784)
_LEAP_YEAR = 2000


class Period(NamedTuple):
    """The time that a value stands for; the parts that a file does not have are 0."""

    year: int
    month: int
    day: int = 0
    hour: int = 0


@dataclass(frozen=True)
class Series:
    """One quantity of a file. `factor` leads to the workbook's unit, and `gap_codes` are values that mean "none"."""

    title: str
    periods: Sequence[Period]
    entries: Sequence[Entry]
    factor: float | Sequence[float] = 1.0
    gap_codes: Collection[float] = ()


class _Bounds(NamedTuple):
    """What is possible on Earth, for a single value and for a month's mean. Past them, the unit is wrong."""

    unit: str
    low: float
    high: float
    monthly_high: float


_IRRADIATION = _Bounds("kWh/m²/d", -0.25, 40, 13.5)  # sensors read a few W/m² below zero at night
_TEMPERATURE = _Bounds("°C", -90, 60, 45)
_WIND = _Bounds("m/s", 0, 90, 30)
_PRESSURE = _Bounds("kPa", 30, 115, 110)


def summarise_climate(
    source: Source,
    *,
    latitude: Entry | None,
    irradiation: Series | None,
    temperature: Series | None,
    wind: Series | None = None,
    wind_height_m: float = STANDARD_MAST_HEIGHT_M,
    pressure: Series | None = None,
    station: str = "",
    period: str = "",
) -> Imported:
    values: Values = {}
    facts: Facts = {"station": station, "period": period}
    if monthly := _monthly_means(source, irradiation, _IRRADIATION):
        values["monthly_irradiation_kwh_m2_day"] = monthly = [max(0.0, mean) for mean in monthly]
        facts["mean_irradiation_kwh_m2_day"] = yearly_mean(monthly)
        facts["annual_irradiation_kwh_m2"] = yearly_mean(monthly) * sum(MONTH_DAYS)
    if monthly := _monthly_means(source, temperature, _TEMPERATURE):
        values["monthly_temperature_c"] = monthly
        values["temperature_c"] = yearly_mean(monthly)
    if monthly := _monthly_means(source, wind, _WIND):
        values["mean_wind_speed_ms"] = yearly_mean(monthly)
        values["measurement_height_m"] = wind_height_m
    if monthly := _monthly_means(source, pressure, _PRESSURE):
        values["pressure_kpa"] = yearly_mean(monthly)
    if not values:
        raise Refusal("no_climate_values")
    place = station
    if latitude is not None:
        values["latitude_deg"] = degrees = _latitude(latitude)
        place = f"{station} {abs(degrees):g}° {'S' if degrees < 0 else 'N'}".strip()
    return source.result("climate", values, facts, [place, period])


def period_of(line: int, *parts: str) -> Period:
    """The period in cells that hold a year, a month and perhaps a day and an hour."""
    numbers = [number for number in map(whole_number, parts) if number is not None]
    if len(numbers) == len(parts):
        period = Period(*numbers)
        if period.month in MONTHS and period.hour <= 24:
            days = range(1, monthrange(_LEAP_YEAR, period.month)[1] + 1)
            if len(parts) == 2 or period.day in days:
                return period
    raise Refusal("not_a_date", line, value=" ".join(parts))


def years_covered(periods: Sequence[Period]) -> str:
    first, last = min(period.year for period in periods), max(period.year for period in periods)
    return str(first) if first == last else f"{first} – {last}"


def require_whole_year(periods: Sequence[Period]) -> None:
    """A weather year that was cut short or padded would weigh the seasons wrongly."""
    hours = Counter(period.month for period in periods)
    if len(periods) not in _HOURS_OF_A_YEAR or any(hours[month] < 24 * MONTH_DAYS[month - 1] for month in MONTHS):
        raise Refusal("not_a_whole_year", count=len(periods))


def _latitude(entry: Entry) -> float:
    # A latitude has no thousands, so of two meanings only the smaller is possible.
    degrees = min(meanings(entry.text).values(), key=abs, default=None)
    if degrees is None or abs(degrees) > 90:
        raise Refusal("bad_latitude", entry.line, value=entry.text)
    return degrees


def _monthly_means(source: Source, series: Series | None, bounds: _Bounds) -> list[float] | None:
    """Means by month, taken hour of the day by hour of the day, so that gaps by day or by night favour neither."""
    if series is None:
        return None
    found = defaultdict(list)
    gaps = 0
    for period, value in _checked_values(source, series, bounds):
        if value is None:
            gaps += 1
        else:
            found[period.month, period.hour].append(value)
    hours = {period.hour for period in series.periods}
    if empty := [str(month) for month in MONTHS if any((month, hour) not in found for hour in hours)]:
        source.warn("months_without_values", title=series.title, months=", ".join(empty))
        return None
    if gaps:
        source.warn("climate_gaps", title=series.title, count=gaps, total=len(series.entries))
    means = [fmean(fmean(found[month, hour]) for hour in hours) for month in MONTHS]
    if max(means) > bounds.monthly_high:
        raise Refusal("impossible_mean", title=series.title, value=f"{max(means):.4g}", unit=bounds.unit)
    return means


def _checked_values(source: Source, series: Series, bounds: _Bounds) -> list[tuple[Period, float | None]]:
    factors = series.factor if isinstance(series.factor, Sequence) else [series.factor] * len(series.entries)
    numbers = source.numbers(series.entries)
    lines: dict[Period, int] = {}
    values: list[tuple[Period, float | None]] = []
    for period, entry, number, factor in zip(series.periods, series.entries, numbers, factors, strict=True):
        if period in lines:
            raise Refusal("repeated_period", entry.line, title=series.title, other_line=lines[period])
        lines[period] = entry.line
        value = None if number is None or number in series.gap_codes else number * factor
        if value is not None and not bounds.low <= value <= bounds.high:
            raise Refusal("impossible_value", entry.line, title=series.title, value=entry.text)
        values.append((period, value))
    return values

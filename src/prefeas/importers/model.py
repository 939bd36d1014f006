"""What an import is told, and what it gives back."""

from dataclasses import dataclass
from typing import Literal

Content = Literal["flows", "climate", "power_curve"]
Values = dict[str, float | list[float]]
Facts = dict[str, str | int | float]


@dataclass(frozen=True)
class ImportOptions:
    """What a file may leave unsaid. An option that has no bearing on the file's content is ignored."""

    unit: str | None = None
    date_order: str | None = None  # "dmy" or "mdy"
    decimal: str | None = None  # "point" or "comma"
    column: str | int | None = None  # a title, or a number counted from 1
    gauge_area_km2: float | None = None
    site_area_km2: float | None = None
    rated_power_kw: float | None = None
    cut_out_ms: float | None = None


@dataclass(frozen=True)
class Imported:
    """The input values of a file, by key, with the facts and warnings needed to judge them."""

    content: Content
    provider: str
    values: Values
    facts: Facts
    warnings: list[str]
    origin: str  # one line for the workbook, the same in every language

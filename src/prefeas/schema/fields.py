"""The terms in which a kind of study is declared: inputs, results, and the parts that group them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from prefeas.schema.conditions import ALWAYS, NEVER, Condition

MONEY = "¤"  # stands in a unit for the study's own currency
OURS = "prefeas"  # the source of a default that is this project's own choice
YES_NO = ("yes", "no")
MAX_TEXT_LENGTH = 250
TOTAL_TOLERANCE = 1e-6  # of shares that must add up to 100 %


@dataclass(frozen=True)
class Input:
    """A blue cell, or a column of them. Its value is a float, an option, a text, None if blank, or a list of these."""

    key: str
    unit: str = ""  # "%" marks a share, held as a fraction
    low: float = 0
    high: float = 1e15
    above: bool = False  # `low` itself is not allowed
    whole: bool = False
    default: Any = None
    source: str = OURS
    typical: tuple[float, float] | None = None
    options: tuple[str, ...] = ()
    text: bool = False
    digits: int | None = None  # decimals shown, where the unit's usual number would not do
    used: Condition = ALWAYS  # otherwise greyed
    required: Condition = ALWAYS  # wherever it is used
    at_most: str | None = None  # another input
    exceeds: tuple[float, str] | None = None  # a multiple of another input
    length: int | None = None
    # None: a series is filled whole. Otherwise it may have gaps, but not in a row where one of these is filled.
    needed_by: tuple[str, ...] | None = None
    order: Literal["falling", "rising"] | None = None  # a falling series may stay level; a rising one may not
    total: Literal["one", "positive"] | None = None

    @property
    def is_number(self) -> bool:
        return not (self.options or self.text)

    def allows(self, number: float) -> bool:
        is_within = self.low < number <= self.high or (number == self.low and not self.above)
        return is_within and self.is_number and not (self.whole and number % 1)


@dataclass(frozen=True)
class Result:
    """A named value that the workbook and the reference both compute. None where it does not apply."""

    key: str
    unit: str = ""
    length: int | None = None
    options: tuple[str, ...] = ()
    digits: int | None = None
    iterated: bool = False  # a root found by iteration, compared less strictly
    warning: bool = False  # true or false; the workbook shows a sentence where it is true
    minor: bool = False  # a warning that is not repeated beside the headline
    flatters: bool = False  # a warning that the results look better than any real plant's


@dataclass(frozen=True)
class Part:
    """Results that stand or fall together, with the inputs that they add to the study."""

    key: str
    inputs: tuple[Input, ...] = ()
    results: tuple[Result, ...] = ()
    started: Condition = ALWAYS  # otherwise nothing of it is required, and its results are None
    after: tuple[str, ...] = ()  # parts that must be ready
    beside: tuple[str, ...] = ()  # parts that may be left out, but not half filled

    @property
    def ready_key(self) -> str:
        return f"{self.key}_ready"


@dataclass(frozen=True, eq=False)
class Kind:
    key: str
    language: str
    parts: tuple[Part, ...]
    headline: tuple[str, ...]
    topics: tuple[str, ...]  # its files of text
    constants: Mapping[str, tuple[float, str]] = field(default_factory=dict)  # key: (value, unit)
    # Results in the same unit that say more than a headline figure, and are shown in its place where they apply.
    stand_ins: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def inputs(self) -> dict[str, Input]:
        return {spec.key: spec for part in self.parts for spec in part.inputs}

    @cached_property
    def ruled_inputs(self) -> list[Input]:
        """Those with a rule beyond each cell's own range."""
        return [spec for spec in self.inputs.values() if spec.at_most or spec.exceeds or spec.order or spec.total]

    @cached_property
    def results(self) -> dict[str, Result]:
        return {spec.key: spec for part in self.parts for spec in part.results}

    @cached_property
    def part_of(self) -> dict[str, Part]:
        specs: list[tuple[Input | Result, Part]] = [(spec, part) for part in self.parts for spec in part.inputs]
        specs += [(spec, part) for part in self.parts for spec in part.results]
        return {spec.key: part for spec, part in specs}


def positive(key: str, unit: str, high: float, **details: Any) -> Input:
    return Input(key, unit, 0, high, above=True, **details)


def optional(key: str, unit: str = "", low: float = 0, high: float = 1e15, **details: Any) -> Input:
    return Input(key, unit, low, high, required=NEVER, **details)


def share(key: str, default: float | None, high: float = 1, **details: Any) -> Input:
    return Input(key, "%", 0, high, default=default, **details)


def efficiency(key: str, default: float | None, **details: Any) -> Input:
    return Input(key, "%", 0.01, 1, default=default, **details)


def count(key: str, unit: str, low: int, high: int, default: int | None, **details: Any) -> Input:
    return Input(key, unit, low, high, whole=True, default=default, digits=0, **details)


def choice(key: str, options: tuple[str, ...], default: str | None, **details: Any) -> Input:
    details.setdefault("required", ALWAYS if default else NEVER)
    return Input(key, options=options, default=default, **details)


def text(key: str, **details: Any) -> Input:
    return Input(key, text=True, required=NEVER, needed_by=(), **details)


def warning(key: str, minor: bool = False, flatters: bool = False) -> Result:
    return Result(f"warning_{key}", warning=True, minor=minor, flatters=flatters)

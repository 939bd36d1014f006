"""The methods in plain numpy. Nothing here knows of spreadsheets."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from prefeas.schema.conditions import Values
from prefeas.schema.fields import Input, Kind
from prefeas.schema.progress import empty_cells

Stage = Callable[[Values], Mapping[str, Any]]
"""Computes one part's results from the constants, the inputs and the results of the parts before it."""


@dataclass(frozen=True)
class Study:
    results: dict[str, Any]  # every result and each part's `_ready` flag; None where there is none
    empty: list[tuple[Input, list[int]]]  # required inputs, with the positions of their empty cells
    waiting: list[str]  # parts that are filled, but need an earlier part that is not


def evaluate(kind: Kind, inputs: Values, spoiled: frozenset[str] = frozenset()) -> Study:
    """Compute every part that is ready. The inputs named in `spoiled` are unusable, and hold back their parts."""
    stages: Mapping[str, Stage] = import_module(f"prefeas.reference.{kind.key}").STAGES
    values = {key: value for key, (value, _) in kind.constants.items()} | dict(inputs)
    study = Study({}, [], [])
    unfinished = {kind.part_of[key].key for key in spoiled}
    for part in kind.parts:
        started = part.started.holds(values)
        if started and (empty := list(empty_cells(part, values))):
            study.empty.extend(empty)
            unfinished.add(part.key)
        ready = started and unfinished.isdisjoint((part.key, *part.beside))
        if ready and not all(values[f"{earlier}_ready"] for earlier in part.after):
            study.waiting.append(part.key)
            ready = False
        computed = stages[part.key](values) if ready else None
        results = {spec.key: None if computed is None else _plain(computed[spec.key]) for spec in part.results}
        results[part.ready_key] = ready
        values.update(results)
        study.results.update(results)
    return study


def _plain(value: Any) -> Any:
    """Python's own types in place of numpy's."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value

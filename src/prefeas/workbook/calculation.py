"""A workbook's inputs as settled values, and its results as an engine gives them."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from prefeas import engines
from prefeas.engines import Constant, EngineError, Outcome
from prefeas.inputs.settling import SPOILED, Settled, Settler
from prefeas.toolkit.layout import Layout
from prefeas.workbook.opening import Structure
from prefeas.xlsx.reader import CellError


def settle_inputs(structure: Structure, typed: Mapping[str, list[Any]], engine_order: Iterable[str]) -> Settled:
    """Settle the blue cells, after evaluating those that hold formulas."""
    layout = structure.layout
    settler = Settler(layout.kind, layout.words.language)
    if structure.input_model is not None:
        computed = {(formula.key, formula.position) for formula in structure.input_formulas}
        constants = cell_values(layout, settler.settle(typed).values)
        positions = ((key, position) for key, cells in structure.inputs.items() for position in range(len(cells)))
        given = [value for value, position in zip(constants, positions, strict=True) if position not in computed]
        typed = {key: list(cells) for key, cells in typed.items()}
        outcomes = _evaluate(structure.input_model, given, engine_order)
        for formula, outcome in zip(structure.input_formulas, outcomes, strict=True):
            typed[formula.key][formula.position] = outcome
    return settler.settle(typed)


def _evaluate(model: engines.Model, given: list[Constant], engine_order: Iterable[str]) -> list[Outcome]:
    unknown = CellError("#NAME?")
    outcomes: list[Outcome] = [unknown] * len(model.outputs)
    for engine in engine_order:
        try:
            outcomes = engines.calculate(engine, model, given)
        except EngineError:
            continue
        if unknown not in outcomes:  # else the next engine may know the function
            break
    return outcomes


def cell_values(layout: Layout, inputs: Mapping[str, Any]) -> list[Constant]:
    """The inputs as the blue cells hold them, in the order of `Layout.input_cells`."""
    cells: list[Constant] = []
    for key, spec in layout.kind.inputs.items():
        values = inputs[key] if spec.length else [inputs[key]]
        if SPOILED in values:
            values = [None if value is SPOILED else value for value in values]
        cells += [value and layout.words.option(value) for value in values] if spec.options else values
    return cells


def calculate_results(structure: Structure, inputs: Mapping[str, Any], engine: str) -> dict[str, Any]:
    """Each result as the reference would give it: options by key, warnings as true or false, None for no value."""
    layout, kind = structure.layout, structure.layout.kind
    outcomes = engines.calculate(engine, structure.model, cell_values(layout, inputs))
    words = _words(layout)
    outcomes = [value if type(value) is not str else words.get(value, value) for value in outcomes]
    results: dict[str, Any] = {}
    start = 0
    for key, cells in structure.results.items():
        spec = kind.results.get(key)
        found: Any = outcomes[start : start + len(cells)] if spec and spec.length else outcomes[start]
        start += len(cells)
        if spec and spec.options:
            options = _options(layout, spec.options)
            found = [options.get(cell, cell) for cell in found] if spec.length else options.get(found, found)
        results[key] = None if spec and spec.length and found.count(None) == len(found) else found
    for key, spec in kind.results.items():
        if spec.warning and results[kind.part_of[key].ready_key] is True and not isinstance(results[key], CellError):
            results[key] = results[key] is not None
    return results


@cache
def _words(layout: Layout) -> dict[str, None]:
    """The texts that stand for no value."""
    return dict.fromkeys(["", *(text for key, text in layout.words.text.items() if key.startswith("phrase."))])


@cache
def _options(layout: Layout, options: tuple[str, ...]) -> dict[Any, str]:
    return {layout.words.option(option): option for option in options}

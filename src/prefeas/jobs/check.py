"""Recalculate one workbook, and cross-check it against the reference."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from prefeas import reference
from prefeas.comparison import Difference, differences
from prefeas.engines import EngineError
from prefeas.errors import PrefeasError, Problem, SnapshotError, UnreadableError
from prefeas.files import read_workbook_bytes
from prefeas.inputs.settling import Finding
from prefeas.locales import message_language, say
from prefeas.report import Engine, Report
from prefeas.wording import Wording
from prefeas.workbook.calculation import calculate_results, settle_inputs
from prefeas.workbook.edits import problem_at
from prefeas.workbook.opening import Structure, open_workbook
from prefeas.workbook.refreshing import refreshed
from prefeas.xlsx.reader import CellError

ENGINE_ORDER = {"auto": ("formualizer", "formulas"), "formualizer": ("formualizer",), "formulas": ("formulas",)}


def check_file(file: str, data: bytes | None, engine: Engine, with_copy: bool) -> tuple[Report, bytes | None]:
    """A file's report and, if asked for, a copy with fresh stored results. The file is read unless `data` is given."""
    try:
        opened = open_workbook(read_workbook_bytes(Path(file)) if data is None else data)
    except UnreadableError as error:
        return Report(
            file, "unreadable", problems=[Problem(str(error))], is_snapshot=isinstance(error, SnapshotError)
        ), None
    report = check(file, opened.structure, opened.typed, engine)
    try:
        return report, refreshed(opened) if with_copy else None
    except PrefeasError as error:
        report.copy_error = f"{file}: {error}"
        return report, None


def check(file: str, structure: Structure, typed: Mapping[str, list[Any]], engine: Engine) -> Report:
    kind, changes = structure.layout.kind, structure.changes
    settled = settle_inputs(structure, typed, ENGINE_ORDER[engine])
    study = reference.evaluate(kind, settled.values, settled.spoiled)
    report = Report(file, "ok", kind.key, warnings=[*_located(structure, settled.remarks), *changes.remarks])
    name, currency = settled.values["name"], settled.values.get("currency", "CHF")
    report.name, report.currency = (text if isinstance(text, str) else None for text in (name, currency))

    blocked = {(obstacle.sheet, obstacle.cell) for obstacle in structure.obstacles}
    faults = [fault for fault in _located(structure, settled.faults) if (fault.sheet, fault.cell) not in blocked]
    empty = [problem for problem in _empty_cells(structure, study) if (problem.sheet, problem.cell) not in blocked]
    report.problems = [*structure.obstacles, *faults, *empty, *changes.edits]
    if structure.obstacles or faults:
        # Without its name, an input is only looked for where it should be: what stands there is no fault of the user's.
        report.status = "edited" if changes.lost_names else "invalid"
        return report

    report.reference = study.results
    moved = _calculate(report, structure, settled.values, engine)
    if changes.edits or (changes.stretched and moved):
        report.status = "incomplete" if empty and not changes.lost_names else "edited"
        report.problems += [*(changes.stretched.values() if moved else []), *_moved_results(structure, moved)]
    elif moved or not report.results:
        report.status = "mismatch"
        report.problems[:0] = [_mismatch(structure, difference) for difference in moved[:1]]
    elif empty:
        report.status = "incomplete"
    report.warnings += _warnings(structure, report.results, [] if empty else study.waiting)
    if moved:
        report.results = {key: _printable(value) for key, value in report.results.items()}
    return report


def _calculate(report: Report, structure: Structure, inputs: Mapping[str, Any], engine: Engine) -> list[Difference]:
    """Fill in the results from the first engine that can evaluate the file, and agrees if it is unedited."""
    failures: list[Problem] = []
    moved: list[Difference] = []
    is_changed = structure.changes.edits or structure.changes.stretched
    for name in ENGINE_ORDER[engine]:
        try:
            results = calculate_results(structure, inputs, name)
        except EngineError as error:
            failures.append(Problem(say("recalc.engine_failed", cause=error)))
            continue
        report.engine, report.results = name, results
        moved = differences(structure.layout.kind, results, report.reference)
        if is_changed or not moved:
            break
    if not report.results:
        report.problems += failures
    return moved


def _located(structure: Structure, findings: list[Finding]) -> Iterator[Problem]:
    return (problem_at(structure.inputs[key][position], key, message) for key, position, message in findings)


def _empty_cells(structure: Structure, study: reference.Study) -> Iterator[Problem]:
    for spec, positions in study.empty:
        cells = [structure.inputs[spec.key][position] for position in positions]
        is_run = len(cells) > 2 and positions[-1] - positions[0] == len(cells) - 1
        listed = f"{cells[0].cell}:{cells[-1].cell}" if is_run else ", ".join(cell.cell for cell in cells)
        message = say(
            "recalc.empty_cells" if cells[1:] else "recalc.empty_cell",
            label=structure.layout.labels[spec.key],
            cells=listed,
        )
        yield problem_at(cells[0], spec.key, message)


def _warnings(structure: Structure, results: Mapping[str, Any], waiting: list[str]) -> Iterator[Problem]:
    kind = structure.layout.kind
    words = Wording(kind, message_language())
    for key, spec in kind.results.items():
        if spec.warning and results.get(key) is True:
            yield problem_at(structure.results[key][0], key, words(key))
    for part in (part for part in kind.parts if part.key in waiting[:1]):
        earlier = next(key for key in part.after if not results.get(f"{key}_ready"))
        yield Problem(
            say("recalc.waiting", part=words(f"part.{part.key}"), earlier=words(f"part.{earlier}")), part.ready_key
        )


def _moved_results(structure: Structure, moved: list[Difference]) -> Iterator[Problem]:
    headline = structure.layout.kind.headline
    for difference in sorted(
        moved, key=lambda difference: (difference.key not in headline, difference.position is not None)
    ):
        _, _, found, expected = difference
        is_measurable = isinstance(found, float) and isinstance(expected, float) and expected != 0
        change = f" ({100 * (found - expected) / abs(expected):+.3g} %)" if is_measurable else ""
        yield Problem(
            _position(difference) + say("recalc.moved", found=_shown(found), expected=_shown(expected)) + change,
            difference.key,
        )


def _mismatch(structure: Structure, difference: Difference) -> Problem:
    key, position, found, expected = difference
    message = say("recalc.mismatch", found=_shown(found, 15), expected=_shown(expected, 15))
    return problem_at(structure.results[key][position or 0], key, message)


def _position(difference: Difference) -> str:
    return "" if difference.position is None else say("inputs.position", position=difference.position + 1)


def _shown(value: Any, digits: int = 8) -> str:
    return say("recalc.nothing") if value is None else f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def _printable(value: Any) -> Any:
    """An error value is no result; the problems name it."""
    if isinstance(value, list):
        return [_printable(cell) for cell in value]
    return None if isinstance(value, CellError) or (isinstance(value, float) and not math.isfinite(value)) else value
